"""The working for a train of axle loads."""

from collections.abc import Iterator

from beamlab.document.blocks import Block, Equation, Figure, Grid, Step, Words
from beamlab.errors import listed
from beamlab.maths.expression import Var, num, over, polynomial, product, total
from beamlab.maths.numbers import ZERO
from beamlab.model.units import FORCE, LENGTH
from beamlab.topics.influence.solver import Line
from beamlab.topics.influence.solver_trains import Crossing, Snapshot, Stand, axles_on, worst
from beamlab.topics.influence.working import named, shape_steps, turning_lines

_MOST_TRIALS = 8


def crossing_steps(crossing: Crossing) -> list[Step]:
    """The whole working."""
    quantity, steps = crossing.quantity, [_train_step(crossing)]
    if quantity:
        steps += shape_steps(crossing.line(quantity), figure=False)
    steps.append(_trials_step(crossing))
    least, greatest = crossing.extremes
    for word, stand, way in (("greatest", greatest, 1), ("least", least, -1)):
        if way * stand.value > 0:
            steps.append(_worst_step(crossing, stand, word))
    if not quantity:
        words = (
            "At each section, the greatest and least values come from that section's own "
            "influence line. Plotted along the beam, they enclose every diagram that the train "
            "can cause."
        )
        steps.append(Step("Draw the envelopes", [words, Figure(crossing, "The envelopes.")]))
    return steps


def _train_step(crossing: Crossing) -> Step:
    structure, train = crossing.structure, crossing.trains[0]
    amount = structure.beam.amount
    rows = [
        [str(number), amount(weight, FORCE), amount(offset, LENGTH)]
        for number, (weight, offset) in enumerate(zip(*train, strict=True), 1)
    ]
    words = "The axles keep their spacing, and one that is off the beam does nothing."
    words += " The train may also be turned round." * (len(crossing.trains) > 1)
    words += " The beam's own loads are left out: add their effect." * structure.has_loads
    return Step("Describe the train", [words, Grid(["Axle", "Load", "From axle 1"], rows)])


def _standing(line: Line, stand: Stand) -> str:
    """Where the train is, told by an axle that stands on something."""
    structure = line.structure
    turned = ", turned round" if stand.train.offsets[-1] < 0 else ""
    marks = {p.x: p.letter or "the section" for p in structure.points}
    marks[stand.quantity.x] = structure.letter_at(stand.quantity.x) or "the section"
    places = list(enumerate((x for _, x in stand.train.at(stand.place)), 1))
    places.sort(key=lambda place: place[1] != stand.quantity.x)
    for number, x in places if stand.axle is None else ():
        if x in marks:
            jumps = line.under(x, stand.nudge) != line.under(x) or (
                stand.nudge and x == stand.quantity.x and stand.quantity.kind == "shear"
            )
            return f"axle {number} {f'just {stand.nudge} of' if jumps else 'at'} {marks[x]}{turned}"
    index = stand.axle or 0
    x = structure.beam.amount(stand.place + stand.train.offsets[index], LENGTH)
    return f"axle {index + 1} at x = {x}{turned}"


def _trials_step(crossing: Crossing) -> Step:
    beam = crossing.structure.beam
    if crossing.quantity:
        why = (
            "The value is the sum of each load times the ordinate under it. It can peak only "
            "when an axle is on a corner, a jump or an end of the line, or where the sum is level."
        )
        ordered = sorted(crossing.trials_at(crossing.quantity), key=lambda s: -float(s.value))
        stands = list({float(stand.value): stand for stand in ordered if stand.value}.values())
        if len(stands) > _MOST_TRIALS:
            stands = stands[: _MOST_TRIALS // 2] + stands[-_MOST_TRIALS // 2 :]
            why += " These are the highest and the lowest."
    else:
        why = (
            "The moment diagram is straight between the axles and the supports, so it peaks at "
            "one of them. This is the most that each one gets as the train crosses."
            if crossing.kind == "moment"
            else "Along a span every axle steps the shear the same way, so it peaks at an end."
        )
        groups: dict[object, list[Stand]] = {}
        for stand in crossing.under_axles if crossing.kind == "moment" else ():
            groups.setdefault(stand.axle, []).append(stand)
        stands = [worst(group, 1) for group in groups.values()]
        ends: dict[object, list[Stand]] = {}
        for stand in crossing.at_supports(crossing.kind):
            ends.setdefault(crossing.line(stand.quantity).words, []).append(stand)
        for group in ends.values():
            stands += [s for way in (1, -1) if way * (s := worst(group, way)).value > 0]
        stands = sorted(stands, key=lambda stand: -abs(float(stand.value)))[: 2 * _MOST_TRIALS]
    rows = []
    for stand in stands:
        line = crossing.line(stand.quantity)
        what = line.words if stand.axle is None else f"the moment under axle {stand.axle + 1}"
        row = [what[4:], _standing(line, stand), beam.amount(stand.value, line.dimension)]
        rows.append(row[1:] if crossing.quantity else row)
    head = ["Train", "Value"] if crossing.quantity else ["Quantity", "Train", "Value"]
    table = Grid(head, rows) if rows else "Here it is zero wherever the train stands."
    return Step("Try the positions that could be worst", [why, table])


def _worst_step(crossing: Crossing, stand: Stand, word: str) -> Step:
    line = crossing.line(stand.quantity)
    lines: list[Block | str] = [f"It comes with {_standing(line, stand)}."]
    if stand.within:
        is_simple = stand.axle is not None and _is_simple_span(crossing)
        lines += _by_resultant(line, stand) if is_simple else _by_slope(line, stand)
    lines += [*sum_lines(line, stand), Figure(Snapshot(line, stand), "The train in that position.")]
    noun = line.words[4:] if crossing.quantity else f"{crossing.kind} anywhere"
    return Step(f"Find the {word} {noun}", lines)


def _is_simple_span(crossing: Crossing) -> bool:
    structure = crossing.structure
    kinds = [unknown.restraint.kind for unknown in structure.analysis.unknowns]
    is_plain = sorted(kinds) == ["horizontal", "vertical", "vertical"]
    return is_plain and len(crossing.spans) == 1


def _by_resultant(line: Line, stand: Stand) -> Iterator[Block | str]:
    beam, x = line.structure.beam, stand.quantity.x
    loads = [(w, at - x) for w, at in stand.train.at(stand.place) if 0 <= at <= beam.length]
    gap = sum((w * arm for w, arm in loads), ZERO) / sum(w for w, _ in loads)
    unit, e = beam.unit(LENGTH), Var("e", value=gap)
    yield Words(
        "On a simple span, the moment under an axle is greatest when midspan is halfway between "
        "that axle and the resultant of the loads on the span. The resultant is ",
        e,
        " to the right of the axle:",
    )
    moments = total(product(w, arm) for w, arm in loads)
    yield Equation(e, over(moments, total(w for w, _ in loads)), gap, unit=unit)
    yield Equation(Var("x", value=x), over(num(beam.length) - gap, 2), x, unit=unit)


def _by_slope(line: Line, stand: Stand) -> Iterator[Block | str]:
    part, beam = stand.within, line.structure.beam
    assert part
    s, start = Var("s", value=stand.place - part.start), beam.amount(part.start, LENGTH)
    moment = Var(*beam.name_at_cut("M"), stand.value)
    name = named(line, stand.value) if stand.axle is None else moment
    yield Words(
        "With axle 1 at ",
        s,
        f" beyond x = {start}, and until it reaches {beam.amount(part.end, LENGTH)}, the loads "
        "times their ordinates add up to:",
    )
    yield Equation(name, polynomial(part.poly, s), spare_digits=2)
    yield from turning_lines(line, part, s, "that stretch")


def sum_lines(line: Line, stand: Stand) -> list[Block | str]:
    """Each axle's load times the ordinate under it."""
    beam, on = line.structure.beam, axles_on(line, stand)
    if not on:
        return ["The train is off the beam."]
    places = listed(beam.amount(x, LENGTH) for _, x in on)
    terms = total(product(w, line.under(x, stand.nudge)) for w, x in on)
    off = "".join(
        f"Axle {number} is just off the {stand.nudge} end, so it does nothing. "
        for number, (w, x) in enumerate(stand.train.at(stand.place), 1)
        if x in (0, beam.length) and (w, x) not in on
    )
    return [
        f"{off}The beam is loaded at {places}. Multiply each load by the ordinate under it, on "
        f"the influence line for {line.words}:",
        Equation(named(line, stand.value), terms, stand.value, unit=beam.unit(line.dimension)),
    ]
