"""The working for a trussed beam: the prop's stiffness, the beam on it, and then each member."""

from collections.abc import Iterator
from dataclasses import replace

from beamlab.document.blocks import (
    Block,
    Equation,
    Figure,
    Result,
    Step,
    Words,
    listing,
    paragraph,
    phrase,
    results_step,
    say,
)
from beamlab.document.notation import with_decimal
from beamlab.maths.expression import (
    Applied,
    Expr,
    Root,
    Var,
    given,
    num,
    over,
    product,
    quantity,
    total,
)
from beamlab.maths.numbers import Num
from beamlab.solver.analysis import Analysis
from beamlab.solver.quantities import quantities
from beamlab.topics.king_post.solver import Foot, Truss, Unsolved
from beamlab.topics.summary import moment_results
from beamlab.working.context import Sheet, by_sign
from beamlab.working.laws import force_law
from beamlab.working.opening import given_step
from beamlab.working.request import Request
from beamlab.working.steps import body_steps

SLACK = (
    "The loads lift the beam, so the ties would have to push. These figures hold only if they "
    "can act as struts: rods go slack, and the beam then carries the loads alone."
)


def sense_of(tension: Num) -> str:
    """The word "tension" or "compression"; empty for zero."""
    return by_sign(tension, "tension", "compression")


def truss_steps(truss: Truss) -> list[Step]:
    """The whole working."""
    writer = _Writer(truss)
    steps = [writer.problem(), writer.unit_force(), writer.stiffness()]
    steps += body_steps(writer.sheet, writer.request())
    forces, reactions = writer.forces(), writer.reactions()
    closing = results_step([*forces.results, *reactions.results, *moment_results(writer.sheet)])
    closing.add(Figure(truss, "The truss and its forces."))
    closing.add(*(say("Warning: {text}", text=text) for text in writer.sheet.analysis.warnings))
    decimal = writer.sheet.convention.decimal
    return [with_decimal(step, decimal) for step in (*steps, forces, reactions, closing)]


class _Writer:
    def __init__(self, truss: Truss) -> None:
        self.truss, self.sheet = truss, Sheet(truss.solution.analysis)
        self.runs = (truss.at, self.sheet.beam.length - truss.at)
        self.ties, self.thrust = truss.members[:2], -truss.members[3].pull
        self.top = self.sheet.letter(truss.at)

    def problem(self) -> Step:
        truss, sheet = self.truss, self.sheet
        sentences = [
            say(
                "A post {top}{foot}, {depth} long, stands under it on two ties, which run from "
                "{foot} to the ends of the beam.",
                top=self.top,
                foot=truss.foot,
                depth=quantity(given(truss.depth), sheet.length_unit),
            ),
            *self._rigidities(),
            say("Find the forces in the truss, the reactions and the bending moment."),
        ]
        letters = {point.letter: point.x for point in sheet.points}
        bare = Sheet(Analysis(replace(truss.bare.resolved, points=letters)))
        step = given_step(bare, None, bends=False, task=paragraph(*sentences))
        step.add(Figure(Unsolved(truss), "The trussed beam."))
        return step

    def _rigidities(self) -> Iterator[Words]:
        truss = self.truss
        for template, rigidity in (
            ("Each tie has {name} = {size}.", truss.tie_rigidity),
            ("The post has {name} = {size}.", truss.post_rigidity),
            ("The beam has {name} = {size}.", truss.beam_rigidity),
        ):
            if rigidity:
                size = quantity(given(rigidity), self.sheet.force_unit)
                yield say(template, name=Var("EA"), size=size)

    def unit_force(self) -> Step:
        truss, sheet, depth = self.truss, self.sheet, self.truss.depth
        lines: list[Block] = [say("The lengths of the ties are:")]
        pulls, level = [], []
        for number, tie, run in zip("12", self.ties, self.runs, strict=True):
            length = Root(num(run) ** 2 + num(depth) ** 2)
            name = Var("l", number, tie.length)
            lines.append(Equation(name, length, tie.length, unit=sheet.length_unit, note=tie.name))
            pulls.append(Var(truss.tension_symbol.lower(), number, tie.pull))
            level.append(over(product(run, pulls[-1]), tie.length))
        h = sheet.spare("h", self.thrust)
        lines += [
            Figure(Foot(truss), phrase("The forces on the joint {foot}.", foot=truss.foot)),
            say("Let the post push on {foot} with a force of 1.", foot=truss.foot),
            force_law("right"),
            Equation(level[1] - level[0], 0),
            say("So both ties have the same horizontal pull {h}, which squeezes the beam.", h=h),
            force_law("up"),
            Equation(total([*(over(product(depth, h), run) for run in self.runs), -1]), 0),
            Equation(h, over(product(*self.runs), product(depth, total(self.runs))), self.thrust),
        ]
        for name, tie, run in zip(pulls, self.ties, self.runs, strict=True):
            lines.append(Equation(name, _share(self.thrust, tie.length, run), tie.pull))
        return Step("Put a unit force in the post", lines)

    def stiffness(self) -> Step:
        truss, sheet, flexibility = self.truss, self.sheet, self.truss.flexibility
        terms = [
            over(num(abs(member.pull)) ** 2 * member.length, member.rigidity)
            for member in truss.members
            if member.rigidity
        ]
        neglected = None
        if rigid := [member.name for member in truss.members if not member.rigidity]:
            neglected = say("Any shortening of the {members} is neglected.", members=listing(rigid))
        per_force = f"{sheet.length_unit}/{sheet.force_unit}" if sheet.force_unit else ""
        give, k = Var("c", self.top, flexibility), Var("k", self.top, 1 / flexibility)
        law = Applied(Var("Σ"), over(Var("n") ** 2 * Var("l"), Var("EA")))
        why = say(
            "By virtual work, that force lowers the top of the post by {give}, where {n} is the "
            "force in each member and {l} its length.",
            give=give,
            n=Var("n"),
            l=Var("l"),
        )
        lines: list[Block] = [
            paragraph(why, neglected),
            Equation(give, law),
            Equation(give, total(terms), flexibility, unit=per_force),
            Equation(k, over(1, flexibility), k.value, unit=sheet.intensity_unit),
            say(
                "So the beam bends as if it stood on a spring of stiffness {k} at {top}. The next "
                "steps solve that equivalent beam. Each of its end reactions stands for a support "
                "and a tie together.",
                k=k,
                top=self.top,
            ),
        ]
        return Step("Find the stiffness of the prop", lines)

    def request(self) -> Request:
        """What is needed of the equivalent beam: all of it, if it has stresses to find."""
        sheet = self.sheet
        if sheet.beam.section is not None:
            return Request()
        words = [f"R_{point.letter}" for point in sheet.points if point.has("supports")]
        words += [f"M_{tag}" for tag in sheet.greatest_moments]
        return Request(find=quantities(words, sheet.analysis))

    def forces(self) -> Step:
        truss, push, unit = self.truss, self.truss.push, self.sheet.force_unit
        prop = Equation(Var("R", self.top, push), push, unit=unit)
        template = "The post carries the spring's reaction, {prop}. Multiply the unit forces by it:"
        step = Step("Find the forces in the truss", [say(template, prop=prop)])
        step.results.append(Result("Post", prop, sense_of(-push)))
        left, right, _, bar = truss.members
        tension = truss.tension_symbol
        for symbol, member in (((tension, "1"), left), ((tension, "2"), right), (("H", ""), bar)):
            size, sense = abs(member.pull) * push, sense_of(member.pull * push)
            name = Var(*symbol, size)
            note = phrase("{sense} in the {member}", sense=sense, member=member.name)
            sum_ = product(abs(member.pull), push)
            step.add(Equation(name, sum_, size, unit=unit, note=note if push else ""))
            step.results.append(
                Result(member.name.capitalize(), Equation(name, size, unit=unit), sense)
            )
        if push > 0:
            step.add("The thrust acts all along the beam, as well as its bending moment.")
        elif push < 0:
            step.add(SLACK)
        if push and self.sheet.beam.section is not None:
            step.add("The stresses above leave out the axial force in the beam.")
        return step

    def reactions(self) -> Step:
        truss, sheet, unit = self.truss, self.sheet, self.sheet.force_unit
        effect = "The ties carry nothing, so they add nothing."
        if truss.push > 0:
            effect = (
                "Each tie pulls its end of the beam down, so the support there carries that too."
            )
        elif truss.push < 0:
            effect = (
                "Each tie pushes its end of the beam up, so the support there carries that less."
            )
        why = paragraph(
            "Start from the equivalent beam's reactions.",
            effect,
            "The totals are those of a simple span.",
        )
        step = Step("Find the real reactions", [why, force_law("up")])
        for index, (_, real, _) in truss.outside.reactions.items():
            x = sheet.beam.supports[index].at
            pull = _share(self.thrust * truss.push, truss.depth, abs(x - truss.at))
            name, own = Var("R", sheet.letter(x), real, "′"), sheet.analysis.reactions[index][1]
            step.add(Equation(name, num(own) + pull, real, unit=unit))
            what = phrase("Reaction at {point}", point=sheet.letter(x))
            sense = by_sign(real, "upward", "downward")
            step.results.append(Result(what, Equation(name, real, unit=unit), sense))
        return step


def _share(force: Num, side: Num, run: Num) -> Expr:
    """A tie's horizontal pull, scaled to another side of its triangle."""
    return product(force, over(side, run))
