"""The slope-deflection equations: each end moment in terms of the rotations, then the joints."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from beamlab.document.blocks import Block, Equation, paragraph, phrase, say
from beamlab.maths.expression import Expr, Var, over, product, times, total
from beamlab.maths.numbers import ONE, ZERO, Num
from beamlab.working.bending.simultaneous import Row, gathered, solve, solved
from beamlab.working.bending.worked import Worked, number, summed
from beamlab.working.reactions.joints.skeleton import End, Member, Notation, Skeleton


class Linear(NamedTuple):
    """So much of each unknown, and a constant."""

    terms: Mapping[Var, Num]
    constant: Num = ZERO

    @property
    def shown(self) -> Expr:
        """It as a sum."""
        return total([*(product(size, name) for name, size in self.terms.items()), self.constant])

    def put_in(self) -> Worked:
        """It with the values that the unknowns have been given."""
        terms = [Worked(times(c, name.value), c * name.value) for name, c in self.terms.items()]
        return summed([*terms, number(self.constant)])


def combined(parts: Sequence[tuple[Num, Linear]], constant: Num = ZERO) -> Linear:
    """The sum of some multiples, with its terms gathered."""
    terms: dict[Var, Num] = {}
    for factor, part in parts:
        constant += factor * part.constant
        for name, size in part.terms.items():
            terms[name] = terms.get(name, ZERO) + factor * size
    return Linear({name: size for name, size in terms.items() if size}, constant)


_NOTHING = Linear({})


@dataclass
class Rotations:
    """The equations of a skeleton under its `fixed` end moments and the `couples` on its joints.

    `chords` are the members' own rotations: known, or in terms of a sway. The unknowns are called
    `letter`. With `is_scaled` they are EI times that, and each member's rigidity is a multiple of
    EI. Call `member_lines`, `joint_lines` and `moment_lines` in that order.
    """

    skeleton: Skeleton
    notation: Notation
    fixed: Mapping[End, Num]
    couples: Mapping[str, Num] = field(default_factory=dict)
    chords: Mapping[Member, Linear] = field(default_factory=dict)
    letter: str = "θ"
    is_scaled: bool = False

    def __post_init__(self) -> None:
        skeleton = self.skeleton
        # A pinned end's rotation is left out, unless there would then be nothing to find.
        sways = any(chord.terms for chord in self.chords.values())
        self.pinned = skeleton.pinned if skeleton.shared_joints or sways else []
        pins = {skeleton.joint_of[end] for end in self.pinned}
        base = f"EI{self.letter}" if self.is_scaled else self.letter
        self.unknowns = {joint: Var(base, joint) for joint in skeleton.joints if joint not in pins}
        self.names = {end: Var(self.notation.moment, end.name) for end in skeleton.ends}
        self.forms = {end: Linear({}, self.fixed[end]) for end in skeleton.overhangs}

    def _laws(self) -> Iterator[Block]:
        notation, rigidity = self.notation, Var("EI")
        length = notation.general("L", "l", "λ").shown
        near, far = Var(self.letter, "n"), Var(self.letter, "f")
        chord: Expr = total([])
        if self.chords:
            chord = notation.general("ψ", "ρ").shown
        own, fixed = Var(notation.moment, "nf"), Var("FEM", "nf")
        yield say("The moment on the near end n of a member whose far end is f is:")
        bending = product(over(2 * rigidity, length), 2 * near + far - 3 * chord)
        yield Equation(own, bending + fixed)
        if any(end.other in self.pinned for end in self.skeleton.member_of):
            yield say("A pinned far end has a known moment, so its rotation can be left out:")
            released = over(Var(notation.moment, "fn") - Var("FEM", "fn"), 2)
            yield Equation(
                own, product(over(3 * rigidity, length), near - chord) + fixed + released
            )

    def member_lines(self) -> Iterator[Block]:
        """The law, then each end's equation with its numbers put in and its terms gathered."""
        skeleton = self.skeleton
        yield from self._laws()
        remarks = paragraph(
            bool(skeleton.walls) and "An end that cannot turn has no rotation.",
            any(member.is_mirrored for member in skeleton.members)
            and "The ends of a member that crosses the line of symmetry turn equally and "
            "oppositely.",
        )
        if remarks.parts:
            yield remarks
        yield from map(self._pinned_line, self.pinned)
        for end in skeleton.ends:
            if end not in self.forms:
                yield self._member_line(end)

    def _pinned_line(self, end: End) -> Equation:
        joint = self.skeleton.joint_of[end]
        overhangs = [number(-self.fixed[e]) for e in self.skeleton.joints[joint] if e != end]
        moment = summed([number(self.couples.get(joint, ZERO)), *overhangs])
        self.forms[end], self.names[end].value = Linear({}, moment.value), moment.value
        note = "a pinned end"
        if moment.value:
            note = phrase("to balance {joint}", joint=end.near)
        return moment.line(self.names[end], unit=self.notation.unit, note=note)

    def _rotation(self, end: End) -> Linear:
        name = self.unknowns.get(self.skeleton.joint_of.get(end, ""))
        return Linear({name: ONE}) if name else _NOTHING

    def _member_line(self, end: End) -> Equation:
        member, near = self.skeleton.member_of[end], self._rotation(end)
        chord, known = self.chords.get(member, _NOTHING), number(self.fixed.get(end, ZERO))
        if end.other in self.pinned:
            multiple, parts = 3, [(1, near), (-1, chord)]
            far_moment = number(self.forms[end.other].constant)
            known += (far_moment - number(self.fixed.get(end.other, ZERO))) / 2
        elif member.is_mirrored:
            multiple, parts = 2, [(2, near), (-1, near)]
        else:
            multiple, parts = 2, [(2, near), (1, self._rotation(end.other)), (-3, chord)]
        factor = number(multiple)
        if member.rigidity != 1 or not self.is_scaled:
            factor *= number(member.rigidity)
        factor /= number(member.length)
        turns = total(times(count, part.shown) for count, part in parts)
        form = combined([(factor.value * count, part) for count, part in parts], known.value)
        self.forms[end] = form
        return Equation(self.names[end], product(factor.shown, turns) + known.shown, form.shown)

    def joint_lines(
        self, state: Callable[[Var, Expr], Equation], sway_rows: Sequence[Row] = ()
    ) -> Iterator[Block]:
        """Each joint's balance, and the unknowns as `state` writes each from its sum.

        Any `sway_rows` are a frame's own equations, which it has already set out.
        """
        yield say("At a joint, the end moments add up to the clockwise couple on it, if any.")
        written, rows = [], []
        for joint in self.unknowns:
            ends, couple = self.skeleton.joints[joint], self.couples.get(joint, ZERO)
            law = total(self.names[end] for end in ends)
            written.append([Equation(law, couple, note=phrase("at {joint}", joint=joint))])
            if len(ends) > 1:
                written[-1].append(Equation(total(self.forms[end].shown for end in ends), couple))
            terms, constant = combined([(ONE, self.forms[end]) for end in ends])
            in_order = sorted(terms.items(), key=lambda term: self._place_of(term[0]))
            rows.append(Row(dict(in_order), couple - constant))
        rows += sway_rows
        solve(rows)
        for end, form in self.forms.items():
            self.names[end].value = form.put_in().value
        tidied = gathered(rows)
        for lines, row in zip(written, tidied, strict=False):
            yield from (*lines, row)
        yield from tidied[len(written) :]
        yield from solved(rows, state)

    def _place_of(self, unknown: Var) -> int:
        """Rotations are written in the order of their joints, and any sway after them."""
        rotations = list(self.unknowns.values())
        return rotations.index(unknown) if unknown in rotations else len(rotations)

    def moment_lines(self) -> Iterator[Equation]:
        """The end moments that depend on the unknowns, with those put in."""
        for end in self.skeleton.ends:
            if self.forms[end].terms:
                yield self.forms[end].put_in().line(self.names[end], unit=self.notation.unit)

    @property
    def moments(self) -> dict[End, Num]:
        """Every end moment, once the unknowns are found."""
        return {end: form.put_in().value for end, form in self.forms.items()}
