"""The stages of moment distribution and of slope-deflection.

The beam has walls or pinned ends, no overhang, and on each span point loads or a full uniform one.
"""

from collections.abc import Callable, Mapping
from functools import partial

from beamlab.exercises.methods.stages import FACTOR, Formula, Kind, Route, Stage, Values, constant
from beamlab.exercises.mistakes import Fault, fault
from beamlab.exercises.senses import CLOCKWISE
from beamlab.maths.expression import Var
from beamlab.model.units import MOMENT, RIGIDITY, ROTATION
from beamlab.working.context import Sheet
from beamlab.working.reactions.joints.distribution import distribute, stiffness_multiple
from beamlab.working.reactions.joints.skeleton import End
from beamlab.working.reactions.locked import Locked, rotation_letter
from beamlab.working.reactions.spans import Span

_FIXED = Kind(
    "fixed-end-moment",
    MOMENT,
    CLOCKWISE,
    "Find {name}, the fixed-end moment of the loads at {near} on span {span} ({positive} is "
    "positive).",
    "Take the span alone, built in at both ends.",
    "A uniform load gives wL²/12 at each end. A point load, a from this end and b from the other, "
    "gives Pab²/L². A downward load makes the left-hand one anticlockwise, and the right-hand one "
    "clockwise.",
)
_FACTOR = Kind(
    "distribution-factor",
    FACTOR,
    None,
    "Find {name}, the distribution factor at {near} for span {span}.",
    "Compare the stiffnesses of the two spans that meet there.",
    "A span's stiffness is 4EI/L, or 3EI/L if its far end is pinned. Its factor is its stiffness "
    "over the sum of those at the joint.",
)
_FROM_PIN = Kind(
    "carry-over",
    MOMENT,
    CLOCKWISE,
    "Release the pinned end {far}. Find {name}, the moment that this carries over to {near} "
    "({positive} is positive).",
    "A pinned end must finish with no moment.",
    "Add minus its fixed-end moment at the pinned end. Half of what you add goes to the other "
    "end, with the same sign.",
)
_SURPLUS = Kind(
    "out-of-balance-moment",
    MOMENT,
    CLOCKWISE,
    "Joint {near} is balanced first. Find {name}, the sum of its end moments just before that "
    "({positive} is positive).",
    "Add up everything in the joint's columns so far.",
    "Add the two fixed-end moments at the joint, with their signs, and anything that has been "
    "carried over from a pinned end.",
)
_CARRIED = _FROM_PIN._replace(
    prompt="Find {name}, the moment that this first balance of {far} carries over to {near} "
    "({positive} is positive).",
    nudge="First find this span's share of the balancing moment.",
    method="The share is its factor times minus the out-of-balance moment. Half of the share goes "
    "to the far end, with the same sign.",
)
_TOTAL = Kind(
    "end-moment",
    MOMENT,
    CLOCKWISE,
    "Find {name}, the final moment at {near} on span {span} ({positive} is positive).",
    "Go on until every joint is in balance, then add up this end's column.",
    "The column holds the fixed-end moment, each share of a balance, and each carry-over. At a "
    "joint, the totals are equal and opposite.",
)
_PUT_BACK = _TOTAL._replace(
    nudge="Put the rotation back into this end's slope-deflection equation.",
    method="The moment is 2EI/L times (twice the near rotation, plus the far one, less three "
    "times the chord's), plus the fixed-end moment.",
)
_CHORD = Kind(
    "chord-rotation",
    ROTATION,
    CLOCKWISE,
    "Find {name}, the angle through which settlement turns span {span} ({positive} is positive).",
    "Look at the straight line that joins the span's two ends.",
    "Divide how much further the right-hand end sinks than the left by the span, with both in the "
    "same unit.",
)
_ROTATION = Kind(
    "rotation",
    ROTATION,
    CLOCKWISE,
    "Find {name}, the rotation of joint {near} ({positive} is positive).",
    "The end moments at the joint add up to zero.",
    "Write each end's moment in terms of the rotation: 4EI/L times it, or 3EI/L if the far end is "
    "pinned, plus what it has with the joint locked. Add them, and solve.",
)
_SCALED_ROTATION = _ROTATION._replace(
    dimension=RIGIDITY,
    prompt="Find {name}, EI times the rotation of joint {near} ({positive} is positive).",
)
_REACTION_HINTS = (
    "Take each span beside the support as a free body, with its end moments.",
    "Moments about a span's far end give its force on this support. Add those of both spans.",
)
_AS_FIXED = fault("pinned-end-as-fixed")
_NO_CARRY, _WHOLE_CARRY = fault("carry-over-left-out"), fault("carry-over-not-halved")
_NOT_REVERSED = fault("balance-not-reversed")
# Far more releases than any answer's figures need.
_SWEEPS = 14


class _Joints:
    """What the two methods share: the fixed-end moments first, and a reaction last."""

    def __init__(self, sheet: Sheet) -> None:
        self.sheet, self.beam, self.route = sheet, Locked(sheet), Route(sheet)
        self.skeleton, self.fixed = self.beam.skeleton, self.beam.fixed_ends(settled=False).moments
        for member, span in self.beam.members:
            first, last = member.ends
            self._fixed_end(first, span)
            if self.fixed[last] == -self.fixed[first]:
                self.route.keep(f"FEM_{last.name}", Stage(partial(_minus, f"FEM_{first.name}")))
            else:
                self._fixed_end(last, span)

    def ask(self, letters: str, kind: Kind, end: End, stage: Stage, symbol: str = "") -> None:
        member = self.skeleton.member_of[end]
        slots = {"near": end.near, "far": end.far, "span": member.start + member.end}
        name = Var(symbol or letters, end.name)
        self.route.ask(f"{letters}_{end.name}", kind, name, stage, **slots)

    def _fixed_end(self, end: End, span: Span) -> None:
        moment, length = self.fixed[end], span.length.value
        free = sum(spread.first * length**2 / 8 for spread in span.loads.spreads)
        for at, size in span.loads.forces:
            free += size.value * (at - span.start) * (span.end - at) / length
        slips = {
            fault("free-moment-for-fixed"): constant(free if moment > 0 else -free),
            fault("fixed-ends-swapped"): constant(-self.fixed[end.other]),
        }
        self.ask("FEM", _FIXED, end, Stage(constant(moment), slips))

    def per_length(self, end: End) -> float:
        """EI/L."""
        member = self.skeleton.member_of[end]
        return float(member.rigidity / member.length)

    def finish(self, kind: Kind, stage_of: Callable[[End], Stage]) -> Route:
        """One end moment at each support that has any, and the first inner reaction."""
        skeleton, route = self.skeleton, self.route
        for end in skeleton.ends:
            before = next(other for other in skeleton.ends if other.near == end.near)
            if end in skeleton.pinned:
                route.keep(f"M_{end.name}", Stage(constant(0)))
            elif end == before:
                self.ask("M", kind, end, stage_of(end), self.sheet.convention.moment_symbol)
            else:
                route.keep(f"M_{end.name}", Stage(partial(_minus, f"M_{before.name}")))

        def reaction(values: Values) -> float:
            return self.beam.reactions({end: values[f"M_{end.name}"] for end in skeleton.ends})[1]

        simple = constant(self.beam.reactions(dict.fromkeys(skeleton.ends, 0))[1])
        stage = Stage(reaction, {fault("end-moments-left-out"): simple}, hints=_REACTION_HINTS)
        route.ask_usual(f"R_{skeleton.shared_joints[0]}", stage)
        return route


def _minus(key: str, values: Values) -> float:
    return -values[key]


def _carry_stage(half: Formula, beside: Var) -> Stage:
    slips: dict[Fault, Formula] = {
        _NO_CARRY: constant(0),
        _WHOLE_CARRY: lambda values: 2 * half(values),
    }
    return Stage(half, slips, beside=beside)


class _Distribution(_Joints):
    def __init__(self, sheet: Sheet) -> None:
        super().__init__(sheet)
        skeleton = self.skeleton
        joints = (release.joint for release, _ in distribute(skeleton, self.fixed, {}).stages())
        self.first = next(joint for joint in joints if joint in skeleton.shared_joints)
        self.surplus = Var(self.beam.notation.letter("U", "Z"), self.first)
        for joint in skeleton.shared_joints:
            self._factors(*skeleton.joints[joint])
        for pin in skeleton.pinned:
            stage = _carry_stage(partial(self._from_pin, pin), self.surplus)
            self.ask("CO", _FROM_PIN, pin.other, stage)
        self.route.ask(f"U_{self.first}", _SURPLUS, self.surplus, Stage(self._sum), near=self.first)
        for end in filter(skeleton.carries_over, skeleton.joints[self.first]):
            stage = _carry_stage(partial(self._half_share, end, -1), self.surplus)
            slips = dict(stage.slips)
            slips[_NOT_REVERSED] = partial(self._half_share, end, 1)
            self.ask("CO", _CARRIED, end.other, Stage(stage.formula, slips, beside=self.surplus))

    def _factors(self, end: End, other: End) -> None:
        def share(stiffness: Callable[[End], float]) -> Formula:
            return constant(stiffness(end) / (stiffness(end) + stiffness(other)))

        def multiple(each: End) -> int:
            return stiffness_multiple(self.skeleton, each)

        def length(each: End) -> float:
            return float(self.skeleton.member_of[each].length)

        slips = {
            _AS_FIXED: share(self.per_length),
            fault("factors-swapped"): share(lambda e: 1 / (multiple(e) * self.per_length(e))),
            fault("rigidity-left-out"): share(lambda e: multiple(e) / length(e)),
        }
        self.ask(
            "DF", _FACTOR, end, Stage(share(lambda e: multiple(e) * self.per_length(e)), slips)
        )
        self.route.keep(f"DF_{other.name}", Stage(lambda values: 1 - values[f"DF_{end.name}"]))

    def _from_pin(self, pin: End, values: Values) -> float:
        return -values[f"FEM_{pin.name}"] / 2

    def _locked(self, end: End, values: Values) -> float:
        """An end's moment once the pinned ends are released."""
        if end.other in self.skeleton.pinned:
            return values[f"FEM_{end.name}"] + values[f"CO_{end.name}"]
        return values[f"FEM_{end.name}"]

    def _sum(self, values: Values) -> float:
        return sum(self._locked(end, values) for end in self.skeleton.joints[self.first])

    def _half_share(self, end: End, way: int, values: Values) -> float:
        return way * values[f"DF_{end.name}"] * values[f"U_{self.first}"] / 2

    def _total(
        self, wanted: End, values: Values, carry: float = 0.5, way: int = -1, sweeps: int = _SWEEPS
    ) -> float:
        """The table finished from the values so far, with the first balance as they have it."""
        skeleton = self.skeleton
        moments = {end: self._locked(end, values) for end in skeleton.ends}
        for end in skeleton.joints[self.first]:
            moments[end] += way * values[f"DF_{end.name}"] * values[f"U_{self.first}"]
            if skeleton.carries_over(end):
                moments[end.other] += values[f"CO_{end.other.name}"]
        waiting = {
            joint: sum(moments[end] for end in skeleton.joints[joint])
            for joint in skeleton.shared_joints
            if joint != self.first
        }
        for joint in [*waiting, self.first] * sweeps:
            surplus = waiting.pop(joint, 0.0)
            for end in skeleton.joints[joint]:
                share = way * values[f"DF_{end.name}"] * surplus
                moments[end] += share
                if skeleton.carries_over(end):
                    moments[end.other] += carry * share
                    waiting[end.far] = waiting.get(end.far, 0.0) + carry * share
        return moments[wanted]

    def total_stage(self, end: End) -> Stage:
        slips: Mapping[Fault, Formula] = {
            _NO_CARRY: partial(self._total, end, carry=0),
            _WHOLE_CARRY: partial(self._total, end, carry=1),
            _NOT_REVERSED: partial(self._total, end, way=1),
            fault("stopped-too-soon"): partial(self._total, end, sweeps=1),
        }
        return Stage(partial(self._total, end), slips)


def moment_distribution(sheet: Sheet) -> Route:
    """Fixed-end moments, factors, the first carry-overs, the totals and a reaction."""
    method = _Distribution(sheet)
    return method.finish(_TOTAL, method.total_stage)


class _SlopeDeflection(_Joints):
    """For two spans, so that one joint turns."""

    def __init__(self, sheet: Sheet) -> None:
        super().__init__(sheet)
        (self.joint,) = self.skeleton.shared_joints
        for member, span in self.beam.members:
            end, angle = member.ends[0], span.drop.value / member.length
            stage = Stage(constant(angle), {fault("settlement-left-out"): constant(0)})
            if angle:
                self.ask("psi", _CHORD, end, stage, "ψ")
            else:
                self.route.keep(f"psi_{end.name}", stage)
        kind, name = _ROTATION, Var(rotation_letter(sheet), self.joint)
        if not sheet.beam.rigidity:
            kind, name = _SCALED_ROTATION, Var(f"EI{name.base}", self.joint)
        slips: dict[Fault, Formula] = {
            _AS_FIXED: partial(self._rotation, frees_pins=False),
            fault("near-and-far-swapped"): partial(self._rotation, near=2),
        }
        self.key = f"theta_{self.joint}"
        self.route.ask(self.key, kind, name, Stage(self._rotation, slips), near=self.joint)

    def _equation(
        self, end: End, values: Values, near: int = 4, *, frees_pins: bool = True
    ) -> tuple[float, float]:
        """An end's moment for each unit of the joint's rotation, and with the joint locked."""
        member, per_length = self.skeleton.member_of[end], self.per_length(end)
        fixed, chord = values[f"FEM_{end.name}"], values[f"psi_{member.ends[0].name}"]
        if frees_pins and end.other in self.skeleton.pinned:
            released = fixed - values[f"FEM_{end.other.name}"] / 2
            return 3 * per_length, released - 3 * per_length * chord
        multiple = near if end.near == self.joint else 6 - near
        return multiple * per_length, fixed - 6 * per_length * chord

    def _rotation(self, values: Values, near: int = 4, *, frees_pins: bool = True) -> float:
        ends = self.skeleton.joints[self.joint]
        equations = [self._equation(end, values, near, frees_pins=frees_pins) for end in ends]
        return -sum(locked for _, locked in equations) / sum(rate for rate, _ in equations)

    def _moment(self, end: End, values: Values, near: int = 4, *, frees_pins: bool = True) -> float:
        rate, locked = self._equation(end, values, near, frees_pins=frees_pins)
        return rate * values[self.key] + locked

    def moment_stage(self, end: End) -> Stage:
        def unloaded(values: Values) -> float:
            return self._moment(end, {**values, f"FEM_{end.name}": 0, f"FEM_{end.other.name}": 0})

        slips: Mapping[Fault, Formula] = {
            _AS_FIXED: partial(self._moment, end, frees_pins=False),
            fault("near-and-far-swapped"): partial(self._moment, end, near=2),
            fault("fixed-end-moment-left-out"): unloaded,
        }
        return Stage(partial(self._moment, end), slips)


def slope_deflection(sheet: Sheet) -> Route:
    """Fixed-end moments, any chord rotations, the rotation, the end moments and a reaction."""
    method = _SlopeDeflection(sheet)
    return method.finish(_PUT_BACK, method.moment_stage)
