"""An indeterminate frame's forces by the force method and then statics."""

from collections.abc import Callable, Iterator

from beamlab.document.blocks import say
from beamlab.topics.frames.working.bending.compatibility import Compatibility
from beamlab.topics.frames.working.bending.from_moments import FromMoments
from beamlab.topics.frames.working.bending.work import Work
from beamlab.topics.frames.working.facts import Calc, Draft, Fact, added, needed_for, pruned
from beamlab.topics.frames.working.statics.apart import Apart
from beamlab.topics.frames.working.statics.case import Case
from beamlab.topics.frames.working.statics.layout import Tie, usual_layout
from beamlab.topics.frames.working.statics.solving import Solving


class ByForces(Solving):
    """The redundants from compatibility, and the rest from statics."""

    def drafts(self) -> Iterator[Draft]:
        sheet, frame = self.sheet, self.sheet.frame
        is_rigid = not any(bar.EA for bar in frame.bars) and not sheet.analysis.supports_move
        work = Work(sheet, is_uniform=frame.is_truss and is_rigid)
        method = Compatibility(usual_layout(sheet), self.loads, work)
        release = method.release_draft()
        if work.is_uniform:
            release.items.append(say("The forces are shared as if every member had the same EA."))
        yield release
        drafts = method.drafts()
        if method.undecided:
            yield from self._by_end_moments(method, drafts)
            return
        given = method.given()
        drafts = pruned(drafts, needed_for(method.sizes.values()))
        drafts[-1].items += [say("With these known, statics gives the rest."), *given.values()]
        yield from drafts
        plan = method.plan if sheet.is_partial else method.plan.rooted("")
        self.case = Case(plan, self.loads, given)
        yield from Apart(self.case).drafts()

    def _by_end_moments(self, method: Compatibility, drafts: list[Draft]) -> Iterator[Draft]:
        """Only what strains something is settled yet, so superpose that and go on from it."""
        sheet, rest = self.sheet, FromMoments(self.sheet, self.loads)
        moments = {
            member: (
                _superposed(method, _end("moment", member, 0)),
                _superposed(method, _end("moment", member, 1)),
            )
            for member in rest.members
            if not sheet.frame.is_link(member)
        }
        known: dict[Tie, Fact] = {}
        for tie in rest.layout.ties:
            if tie.kind == "link" and sheet.frame.bars[tie.index].EA:
                force = _superposed(method, _end("axial", tie.index, 0))
            elif tie.kind == "reaction" and sheet.analysis.unknowns[tie.index].restraint.stiffness:
                force = _superposed(method, _reaction(tie.index))
            else:
                continue
            known[tie] = force.found(rest.case.name(tie), rest.case.unit(tie))
        goals = [use for ends in moments.values() for end in ends for use in end.uses]
        drafts = pruned(drafts, needed_for([*goals, *known.values(), *method.sizes.values()]))
        words = say("Each end moment is now that of the loads, plus each redundant times its own.")
        drafts[-1].items += known.values()
        yield from drafts
        self.case = rest.case
        yield from rest.drafts(moments, words, known)


def _end(kind: str, member: int, side: int) -> Callable[[Case], Fact]:
    return lambda case: case.walks[member].end(kind, side)


def _reaction(index: int) -> Callable[[Case], Fact]:
    return lambda case: case.reaction(index)


def _superposed(method: Compatibility, pick: Callable[[Case], Fact]) -> Calc:
    loaded, *units = (pick(case).calc for case in method.cases)
    sizes = (size.calc for size in method.sizes.values())
    return added([loaded, *(unit * size for unit, size in zip(units, sizes, strict=True) if size)])
