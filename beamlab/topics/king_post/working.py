"""`king_post`: a trussed beam, worked as a beam on an elastic prop."""

from functools import cached_property
from typing import Any

from beamlab.arguments import explains_arguments
from beamlab.document.blocks import Block, Equation, Figure, Step, Words
from beamlab.maths.expression import Expr, Root, Var, num, over, product, total
from beamlab.model.beam import Beam
from beamlab.model.units import FORCE, INTENSITY, LENGTH
from beamlab.model.values import Value
from beamlab.solver.diagram import outward
from beamlab.solver.solution import Solution
from beamlab.topics.king_post.solver import Truss, read_truss
from beamlab.working.explain import Working
from beamlab.working.steps import steps_for

_SLACK = (
    "The loads lift the beam, so the ties would have to push. These figures hold only if they "
    "can act as struts: rods go slack, and the beam then carries the loads alone."
)


class KingPost(Working):
    """A trussed beam's forces, with their working. See `king_post`.

    `beam` is the equivalent beam on a spring of this `stiffness`. `post` and `thrust` are the
    compressions in the post and the beam, `ties` the tensions, and `reactions` the real ones.
    """

    def __init__(self, truss: Truss) -> None:
        self._truss, self.subject, self.title = truss, truss, truss.bare.title
        self.beam, resolved = truss.solution.beam, truss.bare.resolved
        left, right, post, bar = (member.pull * truss.push for member in truss.members)
        self.stiffness = outward(resolved, 1 / truss.flexibility)
        self.post, self.thrust = outward(resolved, -post), outward(resolved, -bar)
        self.ties = (outward(resolved, left), outward(resolved, right))
        letters = [point.letter for point in truss.solution.analysis.points]
        ends = Solution(truss.bare, truss.outside).reactions.values()
        self.reactions = dict(zip((letters[0], letters[-1]), ends, strict=True))

    @cached_property
    def steps(self) -> list[Step]:  # type: ignore[override]
        """The working."""
        truss = self._truss
        beam_steps = steps_for(truss.solution.analysis, deflection=False)
        return [_unit_step(truss), _stiffness_step(truss), *beam_steps, *_closing_steps(truss)]

    def __repr__(self) -> str:
        truss, amount = self._truss, self._truss.bare.resolved.amount
        lines = [f"Prop stiffness: {amount(1 / truss.flexibility, INTENSITY)}"]
        for member in truss.members:
            force = member.pull * truss.push
            lines.append(f"{member.name.capitalize()}: {amount(abs(force), FORCE)} {_sense(force)}")
        return "\n".join([*(line.strip() for line in lines), *[_SLACK] * (truss.push < 0)])

    def _repr_pretty_(self, printer: Any, cycle: bool) -> None:
        printer.text(repr(self))


def _sense(tension: Any) -> str:
    return "" if not tension else "tension" if tension > 0 else "compression"


def _unit_step(truss: Truss) -> Step:
    beam, depth, (*ties, _, bar) = truss.bare.resolved, truss.depth, truss.members
    runs, unit, thrust = (truss.at, beam.length - truss.at), beam.unit(LENGTH), -bar.pull
    lines: list[Block | str] = [
        Figure(truss, "The truss and its forces."),
        "The post props the beam, and the ties hang its foot from the two ends. Their lengths are:",
    ]
    for number, (tie, run) in enumerate(zip(ties, runs, strict=True), 1):
        length = Root(num(run) ** 2 + num(depth) ** 2)
        lines.append(Equation(Var("l", str(number), tie.length), length, tie.length, unit=unit))
    h = Var("h", value=thrust) if "h" not in beam.reader.symbols else Var("n", "H", thrust)
    slopes = over(depth, runs[0]) + over(depth, runs[1])
    lines += [
        Words(
            "Let the post carry one unit. At its foot both ties have the same horizontal pull ",
            h,
            ", and their vertical pulls add up to 1:",
        ),
        Equation(product(h, slopes), 1),
        Equation(h, over(1, slopes), thrust, note="also the thrust in the beam"),
    ]
    for number, (tie, run) in enumerate(zip(ties, runs, strict=True), 1):
        name = Var("t", str(number), tie.pull)
        lines.append(
            Equation(name, over(product(thrust, tie.length), run), tie.pull, note=tie.name)
        )
    return Step("Put a unit force in the post", lines)


def _stiffness_step(truss: Truss) -> Step:
    beam, flexibility = truss.bare.resolved, truss.flexibility
    terms: list[Expr] = [
        over(m.length if m.name == "post" else num(abs(m.pull)) ** 2 * m.length, m.rigidity)
        for m in truss.members
        if m.rigidity
    ]
    rigid = " and the ".join(m.name for m in truss.members if not m.rigidity)
    per_force = f"{beam.unit(LENGTH)}/{beam.unit(FORCE)}" if beam.unit(FORCE) else ""
    k = Var("k", value=1 / flexibility)
    letter = truss.solution.analysis.letter_at(truss.at)
    lines: list[Block | str] = [
        "By virtual work, the top of the post sinks by the sum over the members of force squared "
        "times length, over EA." + f" Any shortening of the {rigid} is neglected." * bool(rigid),
        Equation(Var("f", value=flexibility), total(terms), flexibility, unit=per_force),
        Equation(k, over(1, flexibility), k.value, unit=beam.unit(INTENSITY)),
        Words(
            "So the beam bends as if it stood on a spring of stiffness ",
            k,
            f" at {letter}. The next steps solve that equivalent beam, each of whose end "
            "reactions stands for a support and a tie together.",
        ),
    ]
    return Step("Find the stiffness of the prop", lines)


def _closing_steps(truss: Truss) -> list[Step]:
    analysis, push, beam = truss.solution.analysis, truss.push, truss.bare.resolved
    unit, prop = beam.unit(FORCE), Var("R", analysis.letter_at(truss.at), push)
    forces: list[Block | str] = [
        Words(
            "The post carries the spring's reaction, ",
            Equation(prop, push, unit=unit),
            ". Multiply the unit forces by it:",
        )
    ]
    left, right, _, bar = truss.members
    for symbol, member in ((("T", "1"), left), (("T", "2"), right), (("H", ""), bar)):
        size = abs(member.pull) * push
        note = f"{_sense(member.pull * push)} in the {member.name}" if push else ""
        sides = (Var(*symbol, size), product(abs(member.pull), push), size)
        forces.append(Equation(*sides, unit=unit, note=note))
    if push > 0:
        forces.append("The thrust acts all along the beam, as well as its bending moment.")
        effect = "Each tie pulls its end of the beam down, so the support there carries that too."
    elif push < 0:
        forces.append(_SLACK)
        effect = "Each tie pushes its end of the beam up, so the support there carries that less."
    else:
        effect = "The ties carry nothing, so they add nothing."
    ends: list[Block | str] = [
        f"Start from the equivalent beam's reactions. {effect} The totals are those of a simple "
        "span."
    ]
    for index, (_, real, _) in truss.outside.reactions.items():
        x = beam.supports[index].at
        run = abs(x - truss.at)
        pull = over(product(-bar.pull * push, truss.depth), run)
        name = Var("R", analysis.letter_at(x), real, "′")
        ends.append(Equation(name, num(analysis.reactions[index][1]) + pull, real, unit=unit))
    return [Step("Find the forces in the truss", forces), Step("Find the real reactions", ends)]


@explains_arguments
def king_post(
    beam: Beam | Solution,
    *,
    depth: Value,
    tie_EA: Value,
    post_EA: Value = None,
    beam_EA: Value = None,
    at: Value = None,
) -> KingPost:
    """A simple span with a post `depth` long under it, and a tie from its foot to each end.

    The beam needs an EI. Each EA is a force; without one, the post or the beam does not
    shorten. The post is at midspan unless `at` says otherwise.
    """
    return KingPost(read_truss(beam, depth, tie_EA, post_EA, beam_EA, at))
