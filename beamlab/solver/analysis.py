"""The solver: one beam's reactions and diagrams in exact numbers."""

from collections.abc import Callable, Mapping
from functools import cached_property

from beamlab.errors import BeamError, UnstableBeamError
from beamlab.maths.elimination import Form
from beamlab.maths.fitting import NOISE
from beamlab.maths.numbers import DIGITS, ONE, ZERO, Num, probe
from beamlab.model.loads import PointAction
from beamlab.model.resolved import Resolved, Stiffness
from beamlab.model.units import FORCE
from beamlab.solver import compatibility, stability
from beamlab.solver.equilibrium import IMAGINARY, statics, unknowns_of
from beamlab.solver.forces import Node, nodes_of, walk
from beamlab.solver.keypoints import Anchor, KeyPoint, key_points, name_clash
from beamlab.solver.piecewise import Piecewise, piece

_ROUNDED = 10 ** (DIGITS - 8)
_SINE_NOISE = 1e-24


class Analysis:
    """A solved beam, for the working and the picture. `Solution` is its public face.

    `shear` follows the beam's convention; `upward_shear` is always the upward force on the left.
    `slope` and `deflection` are always clockwise and downward: `curve` has the convention's signs.
    """

    def __init__(self, beam: Resolved, letters: Mapping[Anchor, str] | None = None) -> None:
        self.beam, self._letters = beam, letters or {}
        self.unknowns, self.redundancy, self.fitted = unknowns_of(beam), 0, beam.is_fitted
        self.sizes = self._reaction_sizes()
        self._snap = self._rounding_filter()
        if self._snap:
            self.sizes = [self._snap(size) for size in self.sizes]
        if self.unknowns[0].support == IMAGINARY and self.sizes[0]:
            raise UnstableBeamError(
                f"The loads push the beam sideways with {beam.amount(abs(self.sizes[0]), FORCE)}, "
                "but no support holds it that way, so it would roll off. Make one support a pin."
            )
        self.reaction_actions: list[PointAction] = [
            unknown.action(size) for unknown, size in zip(self.unknowns, self.sizes, strict=True)
        ]
        self.nodes: list[Node] = nodes_of(
            [*beam.actions, *self.reaction_actions], compatibility.breaks_of(beam)
        )
        self.upward_shear, self.moment, self.axial = walk(self.nodes, self._snap, self._noise())
        self.shear = self.upward_shear.scaled(beam.convention.shear_sign)

    def _reaction_sizes(self) -> list[Num]:
        beam = self.beam
        if self.is_floating:
            stability.check_afloat(beam)
            return [ZERO for _ in self.unknowns]
        equations = statics(beam, self.unknowns)
        free_ways = 3 + len(beam.hinges) - len(equations.pivots)
        # Two supports in one place are best called a mechanism, but a wall on a hinge is unclear.
        if beam.hinges or not free_ways:
            stability.check_joints(beam)
        if free_ways:
            raise stability.mechanism(beam, self.unknowns, free_ways)
        self.redundancy = len(self.unknowns) - len(equations.pivots)
        found = self._with_compatibility() if self.redundancy else equations.solution()
        return [found[index] for index in range(len(self.unknowns))]

    def _noise(self) -> float:
        """The share of a diagram's peak that may be only what a fit or a rounded sine has left."""
        if self.fitted or (self.redundancy and self.by_quadrature):
            return NOISE
        return _SINE_NOISE if self._snap else 0.0

    @property
    def is_floating(self) -> bool:
        """Whether it has no supports. Its deflection is then from the line joining its ends."""
        return not self.beam.supports

    @property
    def is_tapered(self) -> bool:
        """Whether EI varies within some stretch."""
        return any(stretch.taper for stretch in self.beam.rigidity)

    @property
    def by_quadrature(self) -> bool:
        """Whether M/EI is integrated numerically, as it is for a taper whose 1/EI is a curve."""
        return compatibility.needs_quadrature(self.beam.rigidity)

    @cached_property
    def warnings(self) -> tuple[str, ...]:
        """What suggests a slip, in sentences for every output to show beside the results."""
        beam, found = self.beam, []
        if beam.rigidity or beam.section or self.supports_move:
            from beamlab.solver.slips import Slips

            found += Slips(beam, self.moment, self.axial, lambda: self.deflection).warnings()
        if any(item.name for item in (*beam.supports, *beam.loads)):
            found.append(name_clash(beam, self.points))
        return tuple(filter(None, found))

    def curve(self, kind: str) -> Piecewise:
        """The "shear", "moment", "axial", "slope" or "deflection", in the convention's signs."""
        if kind in ("slope", "deflection"):
            return self._signed_shape[kind]
        return {"shear": self.shear, "moment": self.moment, "axial": self.axial}[kind]

    @cached_property
    def _signed_shape(self) -> dict[str, Piecewise]:
        sign = self.beam.convention.deflection_sign
        return {"slope": self.slope.scaled(sign), "deflection": self.deflection.scaled(sign)}

    def _rounding_filter(self) -> Callable[[Num], Num] | None:
        """Where a sine or a root had to be rounded, a function that restores exact zeros."""
        beam = self.beam
        directions = [beam.axis.cos, beam.axis.sin, *(u.restraint.up for u in self.unknowns)]
        tilted = any(getattr(load, "angle", 90) != 90 for load in beam.loads)
        if beam.reader.lifts or not (tilted or any(d.denominator > _ROUNDED for d in directions)):
            return None
        sizes = [*self.sizes, *(a.along for a in beam.actions if isinstance(a, PointAction))]
        if self.is_floating:
            sizes.append(stability.load_scale(beam))
        span = float(beam.length)
        floor = max(abs(float(size)) for size in sizes) * min(span, span**-2) / _ROUNDED
        return lambda value: value if abs(float(value)) > floor else ZERO

    def without_rounding(self, value: Num) -> Num:
        """Zero for a value that is only what is left of a rounded sine or root."""
        return self._snap(value) if self._snap else value

    @property
    def rigidity(self) -> tuple[Stiffness, ...]:
        """EI along the beam. Where it is not known it is 1, so deflections are times 1/EI."""
        return self.beam.rigidity or (Stiffness(ZERO, self.beam.length, ONE),)

    @cached_property
    def supports_move(self) -> bool:
        """Whether any support is a spring or settles."""
        return any(
            unknown.restraint.stiffness or compatibility.ground_movement(self.beam, unknown)
            for unknown in self.unknowns
        )

    @property
    def has_deflection(self) -> bool:
        """Whether the deflection can be found, if only as a multiple of 1/EI."""
        return bool(self.beam.rigidity) or not self.supports_move

    @cached_property
    def _swept(self) -> Form:
        return compatibility.sweep(self.beam, self.unknowns, self.rigidity)

    def _with_compatibility(self) -> Form:
        if not self.has_deflection:
            stiffer = [Stiffness(ZERO, self.beam.length, ONE + ONE)]
            other = compatibility.sweep(self.beam, self.unknowns, stiffer)
            if any(other[k] != self._swept[k] for k in range(len(self.unknowns))):
                raise _needs_rigidity("The reactions of this beam depend on its stiffness")
        return self._swept

    @cached_property
    def _bent_shape(self) -> tuple[Piecewise, Piecewise]:
        if not self.has_deflection:
            raise _needs_rigidity("The deflection of this beam is not just a multiple of 1/EI")
        return compatibility.bent_shape(self.moment, self.rigidity, self._swept)

    @property
    def slope(self) -> Piecewise:
        """Clockwise rotation, in radians."""
        return self._bent_shape[0]

    @property
    def deflection(self) -> Piecewise:
        """Downward movement, square to the beam."""
        return self._bent_shape[1]

    @cached_property
    def load(self) -> Piecewise:
        """The spread load across the beam, downward."""
        pairs = zip(self.nodes, self.nodes[1:], strict=False)
        return Piecewise([piece(a.x, b.x, a.spread_across) for a, b in pairs], self.moment.noise)

    @cached_property
    def points(self) -> list[KeyPoint]:
        """The key points, from left to right."""
        return key_points(self.beam, self._letters)

    @cached_property
    def _points_by_place(self) -> dict[tuple[int, int], KeyPoint]:
        return {probe(point.x).as_integer_ratio(): point for point in self.points}

    def point_at(self, x: Num) -> KeyPoint | None:
        """The key point at x, if there is one."""
        return self._points_by_place.get(probe(x).as_integer_ratio())

    def letter_at(self, x: Num) -> str:
        """The letter of the key point at x; empty if there is none."""
        point = self.point_at(x)
        return point.letter if point else ""

    def hinge_force(self, x: Num) -> tuple[Num, Num]:
        """The force, upward and to the right, that the beam left of x puts on the rest."""
        shear, axial, (cos, sin) = self.upward_shear.at(x), self.axial.at(x), self.beam.axis
        return shear * cos - axial * sin, -shear * sin - axial * cos

    @cached_property
    def reactions(self) -> dict[int, tuple[Num, Num, Num]]:
        """Horizontal, vertical and moment for each support's index, from left to right."""
        order = sorted(range(len(self.beam.supports)), key=lambda k: self.beam.supports[k].at)
        totals = {index: [ZERO, ZERO, ZERO] for index in order}
        for unknown, size in zip(self.unknowns, self.sizes, strict=True):
            for part, share in enumerate(unknown.restraint[1:4]):
                if share and size:
                    totals[unknown.support][part] = size * share
        return {index: (h, v, m) for index, (h, v, m) in totals.items()}


def _needs_rigidity(reason: str) -> BeamError:
    return BeamError(
        f"{reason}, because a support settles or is a spring. Give the beam EI, or E and a section."
    )
