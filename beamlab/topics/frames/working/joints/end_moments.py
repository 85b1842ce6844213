"""What slope-deflection and moment distribution share: all but the turning of the joints."""

from collections.abc import Iterator, Mapping
from dataclasses import replace

from beamlab.document.blocks import Block, Figure, paragraph, say
from beamlab.maths.expression import Var, num
from beamlab.maths.numbers import ZERO, Num
from beamlab.model.supports import Fixed
from beamlab.topics.frames.figures import FramePart
from beamlab.topics.frames.working.bending.from_moments import FromMoments
from beamlab.topics.frames.working.facts import (
    NOTHING,
    Calc,
    Draft,
    Fact,
    added,
    led,
    passage,
)
from beamlab.topics.frames.working.figures import Later
from beamlab.topics.frames.working.joints.locked import locked_frame
from beamlab.topics.frames.working.joints.sways import Sway
from beamlab.topics.frames.working.loading import Loads
from beamlab.topics.frames.working.sheet import FrameSheet
from beamlab.topics.frames.working.statics.apart import Apart
from beamlab.topics.frames.working.statics.solving import Solving
from beamlab.working.bending.acting import Point
from beamlab.working.bending.worked import number
from beamlab.working.loads.spreads import Spread
from beamlab.working.reactions.joints import fixed_ends
from beamlab.working.reactions.joints.skeleton import End

_LOCKED_HEIGHT = 130


class ByEndMoments(Solving):
    """A method that finds the clockwise moment on each member's ends, in `turning`.

    It may use the `fixed` end moments and the joints' `couples`, which the lines `locking` find.
    """

    uses_resultants = False

    def __init__(self, sheet: FrameSheet, loads: Loads, root: str = "") -> None:
        super().__init__(sheet, loads, root)
        self.locked = locked_frame(sheet.analysis)
        self.skeleton = self.locked.skeleton
        # The diagram's M is positive by the side that it stretches, so these need another name.
        self.notation = sheet.notation(f"{sheet.symbols['moment']}′")
        self.rest = FromMoments(sheet, loads, self.locked.overhangs)
        self.case = self.rest.case
        self.fixed = fixed_ends.FixedEnds(self.notation)
        self.couples: dict[str, Num] = {}
        self.locking = passage([])
        self.moments: dict[End, Fact] = {}

    def turning(self) -> Iterator[Draft]:
        """The steps that fill `moments`."""
        raise NotImplementedError

    def drafts(self) -> Iterator[Draft]:
        apart = Apart(self.case)
        first = say("Statics alone gives the forces in an overhang, so work that first.")
        for member, side in self.locked.overhangs.items():
            draft = apart.member_draft(member, side)
            draft.items.insert(0, first)
            yield draft
        yield self._locking_draft()
        yield from self.turning()
        bent = [k for k in self.locked.core if not self.sheet.frame.is_link(k)]
        words = say(
            "The diagram's {M} is {clockwise} at a member's first letter, and minus that at its "
            "second.",
            M=Var(self.sheet.symbols["moment"]),
            clockwise=Var(self.notation.moment),
        )
        ends = {k: (self._moment(k, 0), -self._moment(k, 1)) for k in bent}
        yield from self.rest.drafts(ends, lead=words)

    def known_movement(self, kind: str, letter: str) -> Fact | None:
        return dict(self._held()).get((kind, letter)) or super().known_movement(kind, letter)

    def _held(self) -> Iterator[tuple[tuple[str, str], Fact]]:
        """The movements that the supports, the members' lengths or symmetry leave at zero."""
        linkage, zero = self.locked.linkage, Fact(num(0), ZERO)
        for letter in self.skeleton.walls:
            if not self.sheet.frame.is_hinge(letter):
                yield ("slope", letter), zero
        if linkage.settles:
            return
        moving = {freedom for leader in self.locked.sways for freedom in linkage.shape(leader)}
        for letter in linkage.letters:
            for axis, kind in enumerate(("sway", "deflection")):
                if (letter, axis) not in moving:
                    yield (kind, letter), zero

    def _moment(self, member: int, side: int) -> Calc:
        fact = self.moments.get(self.locked.end(member, side))
        return fact.calc if fact else NOTHING

    def keep(self, moments: Mapping[End, Num], lines: Fact) -> list[Fact]:
        """Take the end moments that some lines found. Gives the lines for the other half's."""
        for end, value in moments.items():
            self.moments[end] = Fact(Var(self.notation.moment, end.name, value), value, [lines])
        images = []
        for end in self.skeleton.member_of if self.locked.mirror else ():
            image = self.locked.image(end)
            name = Var(self.notation.moment, image.name)
            self.moments[image] = (-self.moments[end].calc).found(name, self.notation.unit)
            images.append(self.moments[image])
        return led(
            [say("The other half is the mirror image, so its moments are opposite:")], images
        )

    def _locking_draft(self) -> Draft:
        uses, before, unloaded = list[Fact](), list[Block | Fact](), list[int]()
        drops = self._settling(before)
        for index, member in self.locked.members.items():
            loads = self._loads_on(index, uses)
            if drop := drops.get(index):
                loads = loads._replace(drop=drop.value)
                uses.append(drop)
            start, end = self.locked.end(index, 0)
            if any(loads):
                self.fixed.add(replace(member, start=start, end=end, is_mirrored=False), loads)
            else:
                self.fixed.moments |= dict.fromkeys(member.ends, ZERO)
                unloaded.append(index)
        for root, (index, side) in self.locked.roots.items():
            moment = self.case.walks[index].end("moment", side).calc.directed(1 - 2 * side)
            self.fixed.add_sum(root, moment.worked, "the overhang's own moment")
            uses += moment.uses
        lines = self.fixed.blocks()
        if unloaded:
            template = "There is no fixed-end moment in {members}, with no load across."
            lines = [*lines, say(template, members=self.sheet.labels(unloaded))]
        self.locking = passage([*lines, *self._couple_lines()], uses)
        words = paragraph(
            say(
                "{name} is the moment that the joint puts on a member's end, clockwise positive. "
                "With every joint locked it is the fixed-end moment, {FEM}.",
                name=Var(self.notation.moment),
                FEM=Var("FEM"),
            ),
            "A member is read from its first letter, with loads positive to its dashed side.",
            bool(self.locked.mirror)
            and "The frame and its loads are symmetrical, so it does not sway, and its left half "
            "is enough.",
        )
        items = [words, self._locked_figure(), *before, self.locking]
        return Draft("Lock the joints and find the fixed-end moments", items, ["frame"])

    def _settling(self, items: list[Block | Fact]) -> dict[int, Fact]:
        """How far the settlement moves each member's end past its start."""
        if not self.locked.linkage.settles:
            return {}
        sheet, drops = self.sheet, {}
        settled = Sway(sheet, self.locked.linkage, None, "")
        for index in self.locked.members:
            if drop := settled.drop(index):
                name = Var(self.notation.letter("Δ", "d"), sheet.frame.bars[index].label)
                drops[index] = drop.found(name, sheet.length_unit)
        words = say("The settlement carries the locked joints with it.")
        items += [words, settled.lines, *drops.values()]
        return drops

    def _loads_on(self, member: int, uses: list[Fact]) -> fixed_ends.Loads:
        points = self.loads.points.get(member, ())
        spreads = [s for s in self.loads.spreads.get(member, ()) if s.direction == "across"]
        calcs = [p.across for p in points] + [end for s in spreads for end in (s.first, s.last)]
        uses += [use for calc in (*calcs, self.sheet.slopes[member].length) for use in calc.uses]
        return fixed_ends.Loads(
            [Point(p.x, number(p.across.value)) for p in points if p.across],
            [Point(p.x, number(p.couple.value)) for p in points if p.couple],
            [Spread(-1, s.start, s.end, s.first.value, s.last.value) for s in spreads],
        )

    def _couple_lines(self) -> Iterator[Block]:
        """Add up the couples on each joint. One by a hinge is on that member's own end."""
        found: dict[str, list[Calc]] = {}
        for size, way, _, letter, member, _ in self.loads.actions:
            if not letter or not way.clockwise:
                continue
            joint = letter
            if member is not None:
                side = int(letter == self.sheet.frame.bars[member].end.letter)
                joint = self.locked.end(member, side).name
            if joint in self.skeleton.joints:
                found.setdefault(joint, []).append(size * way.clockwise)
        for joint, sizes in found.items():
            couple = added(sizes)
            self.couples[joint] = couple.value
            name = Var(self.notation.letter("C", "K", "T"), joint)
            yield from couple.found(name, self.notation.unit, "the clockwise couple there").blocks

    def _locked_figure(self) -> Figure:
        frame = self.sheet.frame

        def make() -> FramePart:
            joints = {end.near for end in self.skeleton.joint_of if not frame.is_hinge(end.near)}
            supports = [each for each in frame.supports if each.at not in joints]
            supports += [Fixed(letter) for letter in frame.points if letter in joints]
            return FramePart(
                replace(frame, supports=tuple(supports)),
                dimensions=False,
                size=self.sheet.drawn_size(_LOCKED_HEIGHT),
            )

        return Figure(Later(make), "The frame with its joints locked.")
