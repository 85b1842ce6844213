"""The whole picture: the loaded frame, and its diagrams in rows under it."""

import math
from collections.abc import Collection, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from beamlab.drawing.scales import Scales, picture_width
from beamlab.drawing.stack import DIAGRAMS
from beamlab.errors import choose
from beamlab.graphics.canvas import LINE_HEIGHT, Canvas, shortened, type_size, wrapped
from beamlab.graphics.scene import SMALL_SIZE, Box, Circle, Label, Path, Point, Scene, Shape
from beamlab.topics.frames.drawing.arrows import ROOMY, reaction_arrows
from beamlab.topics.frames.drawing.body import Body
from beamlab.topics.frames.drawing.diagrams import DiagramPainter
from beamlab.topics.frames.drawing.fitting import (
    Fit,
    Margins,
    Painter,
    Room,
    Viewport,
    fitted,
    refitted,
)
from beamlab.topics.frames.drawing.headings import HEADING_HEIGHT, describe, draw_heading, heading
from beamlab.topics.frames.drawing.loaded import Loaded
from beamlab.topics.frames.drawing.shape import ShapePainter
from beamlab.topics.frames.figures import Diagrams, FramePart
from beamlab.topics.frames.model.resolved import ResolvedFrame
from beamlab.topics.frames.solver.analysis import FrameAnalysis
from beamlab.topics.frames.solver.summary import FORCES, shows_movement

# A picture that is lower than this has no room for a title.
_FOR_TITLE = 520
_TITLE_ROW, _TITLE_SIZE, _EDGE = 24, 15, 6
# In a picture with no height of its own: the height of the loaded frame, and of a row of diagrams.
_FRAME_HEIGHT, _ROW_HEIGHT = 380, 320
# The loaded frame's share of a given height, against one for each row of diagrams.
_FRAME_SHARE = 1.3
# The pixels that a middling member needs in a diagram, and that the labels beside a diagram take.
LEAST_IN_DIAGRAM, _TIGHT_MEMBER, _SIDES = 104, 56, 110
# Diagrams stand side by side if each such member still gets this many.
_SIDE_BY_SIDE = 84
FOR_LETTERS = 20
_OVER_AND_UNDER = 95
_NARROWEST_PANEL, _NARROWEST_IF_TIGHT, _NARROWEST_SHAPE = 250, 156, 215
# The most pixels for a middling member, so that a frame of one or two is not huge.
_LARGEST_MEMBER = 260


class Panel(NamedTuple):
    """A diagram, and where its members lie in the whole picture."""

    painter: DiagramPainter | ShapePainter
    view: Viewport
    box: Box


@dataclass
class Steady:
    """What a live picture remembers, so that it stays still while its frame changes."""

    scales: Scales = field(default_factory=lambda: Scales(steady=True))
    fits: dict[str, Fit] = field(default_factory=dict)
    extent: Box = (0, 0, 0, 0)
    # During a move that leaves the members' extent as it was, the fits are not checked.
    is_hurried: bool = False


def usual_diagrams(analysis: FrameAnalysis) -> list[str]:
    """Those of N, V and M that are not zero throughout, and the shape if the frame has an EI."""
    count = len(analysis.frame.bars)
    names = [kind for kind in FORCES if any(analysis.curve(k, kind) for k in range(count))]
    if names and shows_movement(analysis):
        names.append("deflection")
    return names


def most_in_a_row(body: Body, width: float, names: Collection[str], is_tight: bool) -> int:
    """How many diagrams can be read side by side."""
    member, least = _SIDE_BY_SIDE, _NARROWEST_PANEL
    if is_tight:
        member, least = _TIGHT_MEMBER, _NARROWEST_IF_TIGHT
    if "deflection" in names:
        least = max(least, _NARROWEST_SHAPE)
    x0, _, x1, _ = body.extent
    needed = ((x1 - x0) / body.typical_length + _SIDES / LEAST_IN_DIAGRAM) * member
    return max(1, int(width // max(least, needed)))


def painter_of(
    analysis: Diagrams, kind: str, body: Body, scales: Scales
) -> DiagramPainter | ShapePainter:
    """The painter of one diagram, by its name."""
    if choose(kind, DIAGRAMS, "The diagram") == "deflection":
        assert isinstance(analysis, FrameAnalysis)
        return ShapePainter(analysis, body, scales)
    return DiagramPainter(analysis, kind, body, scales)


class Picture:
    """A frame's picture, as its `scene`. Without an `analysis` it is as a question would show it.

    It is laid out for `width` pixels, and for `height` if it can be read at that. The diagrams of
    `kept` show as a trace. With `warn`, the warnings of the analysis stand at the foot. With
    `in_bands`, each diagram has a row to itself.
    """

    def __init__(
        self,
        frame: ResolvedFrame,
        analysis: FrameAnalysis | None = None,
        *,
        title: str | None = None,
        diagrams: Sequence[str] | None = None,
        width: float | None = None,
        height: float | None = None,
        phone: bool = False,
        steady: Steady | None = None,
        kept: FrameAnalysis | None = None,
        hidden: Collection[str] = (),
        warn: bool = True,
        in_bands: bool = False,
        description: str = "",
    ) -> None:
        self.frame, self.analysis, self.body = frame, analysis, Body(frame)
        self._steady, self._phone, self._kept, self._hidden = steady, phone, kept, hidden
        self._is_tight = height is not None
        self._member = _TIGHT_MEMBER if self._is_tight else LEAST_IN_DIAGRAM
        self._scales = steady.scales if steady else Scales()
        self.scene = Scene(picture_width(width), 0, description or self._described(title))
        self.panels: dict[str, Panel] = {}
        names = list(
            dict.fromkeys(choose(each, DIAGRAMS, "The diagram") for each in diagrams or ())
        )
        if diagrams is None and analysis:
            names = usual_diagrams(analysis)
        if not analysis:
            names = []
        rows = [[name] for name in names] if in_bands else self._rows(names)
        if height is None or height > _FOR_TITLE or not (analysis or steady):
            self._title(title)
        tall: float = _FRAME_HEIGHT
        if height is not None:
            room = height - self.scene.height
            share = room / (_FRAME_SHARE + len(rows))
            tall = room - sum(min(share, self._tallest(len(row))) for row in rows)
        if steady and not analysis and "frame" in steady.fits:
            # A mechanism stays where the frame stood over its diagrams.
            tall = steady.fits["frame"].room.height
        self.view = self._loaded(tall)
        for done, row in enumerate(rows):
            assert analysis
            tall = (
                _ROW_HEIGHT if height is None else (height - self.scene.height) / (len(rows) - done)
            )
            self._row(analysis, row, tall)
        if steady:
            steady.extent = self.body.extent
        if analysis and warn:
            self._warnings(analysis.warnings)

    def _described(self, title: str | None) -> str:
        """Nothing that is hidden is told, even to a screen reader."""
        if set(self._hidden) - {"working"}:
            return f"{describe(self.frame, None, title)} Some results are hidden for now."
        return describe(self.frame, self.analysis, title)

    def _rows(self, names: list[str]) -> list[list[str]]:
        """The diagrams side by side, as many as can be read. The moment gets any room to spare."""
        most = most_in_a_row(self.body, self.scene.width, names, self._is_tight)
        columns = math.ceil(len(names) / math.ceil(len(names) / most)) if names else 1
        return [names[k : k + columns] for k in range(0, len(names), columns)]

    def _tallest(self, columns: int) -> float:
        """About the most height that a row of diagrams has any use for, in a steady picture."""
        if not self._steady:
            return math.inf
        x0, y0, x1, y1 = self.body.extent
        wide = self.scene.width / columns - _SIDES / 2
        needed = _OVER_AND_UNDER + wide * (y1 - y0) / ((x1 - x0) or self.frame.size)
        return self._scales.most(f"row {columns} {self.scene.width}", math.ceil(needed / 30) * 30)

    def _add(self, scene: Scene, left: float = 0) -> None:
        """Put a finished scene under what is there."""
        whole, top = self.scene, self.scene.height
        whole.shapes += [_moved(shape, left, top) for shape in scene.shapes]
        for handle in scene.handles:
            x0, y0, x1, y1 = handle.box
            whole.handles.append(handle._replace(box=(x0 + left, y0 + top, x1 + left, y1 + top)))
        whole.left_out += scene.left_out

    def _title(self, title: str | None) -> None:
        if title:
            width, size = self.scene.width, type_size(_TITLE_SIZE, self._phone)
            text = shortened(title, width - 2 * _EDGE, size, bold=True)
            self.scene.shapes.append(
                Label((width / 2, _TITLE_ROW / 2), text, "ink", size, "", bold=True)
            )
        self.scene.height = self._scales.most("title", _TITLE_ROW if title else 0)

    def _fit(self, name: str, painters: Sequence[Painter], room: Room) -> Fit:
        if self._steady is None:
            return fitted(painters, self.body.extent, room)
        fits = self._steady.fits
        is_unmoved = self._steady.is_hurried and self._steady.extent == self.body.extent
        if not (is_unmoved and name in fits and fits[name].room == room):
            fits[name] = refitted(painters, self.body.extent, room, fits.get(name))
        return fits[name]

    def _size(self) -> float:
        if self._steady:
            return self.scene.width
        return _LARGEST_MEMBER * self.frame.size / self.body.typical_length

    def _loaded(self, height: float) -> Viewport:
        frame, analysis, top = self.frame, self.analysis, self.scene.height
        reactions = list(reaction_arrows(frame, analysis.reactions)) if analysis else []
        is_low = self._is_tight and self.scene.width > ROOMY
        loaded = Loaded(FramePart(frame, forces=reactions, size=self._size()), self._scales, is_low)
        room = loaded.room(self.scene.width, height, self._phone, self._member)
        if self._steady:
            fit = self._fit("frame", [loaded.paint], room)
            scene = loaded.scene(fit)
        else:
            fit, scene = loaded.still(room)
        self._add(scene)
        self.scene.height += scene.height
        return fit.view._replace(base=fit.view.base + top)

    def _row(self, analysis: FrameAnalysis, names: list[str], height: float) -> None:
        painters = [painter_of(analysis, name, self.body, self._scales) for name in names]
        width, top = self.scene.width // len(names), self.scene.height
        least = self._member / self.body.typical_length
        room = Room(
            width,
            height,
            self._size(),
            least,
            Margins(top=HEADING_HEIGHT, bottom=_EDGE),
            self._phone,
            FOR_LETTERS,
        )
        paints = [painter.paint for painter in painters]
        fit = self._fit(" ".join(names), paints, room)
        scenes = [self._panel(painter, fit) for painter in painters]
        if not self._is_tight and any(scene.left_out for scene in scenes):
            fit = fit.heightened()
            scenes = [self._panel(painter, fit) for painter in painters]
        for column, (painter, scene) in enumerate(zip(painters, scenes, strict=True)):
            left = column * width
            self._add(scene, left)
            view = Viewport(fit.view.left + left, fit.view.base + top, fit.view.scale)
            self.panels[painter.kind] = Panel(
                painter, view, (left, top, left + width, top + fit.height)
            )
        self.scene.height += fit.height

    def _panel(self, painter: DiagramPainter | ShapePainter, fit: Fit) -> Scene:
        canvas, words = fit.canvas(self.frame.convention.decimal), heading(self.frame, painter.kind)
        if painter.kind in self._hidden:
            words = words._replace(key="hidden for now")
        draw_heading(canvas, painter.kind, words)
        if self._kept and isinstance(painter, DiagramPainter):
            painter.trace(canvas, fit.view, self._kept)
        painter.paint(canvas, fit.view)
        return canvas.finish()

    def _warnings(self, warnings: Sequence[str]) -> None:
        width, size = self.scene.width, type_size(SMALL_SIZE, self._phone)
        lines = [line for warning in warnings for line in wrapped(warning, width - 2 * _EDGE, size)]
        if lines:
            canvas = Canvas(width, len(lines) * LINE_HEIGHT + _EDGE, phone=self._phone)
            canvas.part = "warning"
            canvas.paragraph(_EDGE / 2, lines, "load")
            self._add(canvas.finish())
            self.scene.height += canvas.scene.height


def _moved(shape: Shape, right: float, down: float) -> Shape:
    if not right and not down:
        return shape
    if isinstance(shape, Path):
        runs = tuple([tuple([(x + right, y + down) for x, y in run]) for run in shape.runs])
        return Path(runs, shape.style, shape.part)
    centre: Point = shape.centre[0] + right, shape.centre[1] + down
    if isinstance(shape, Circle):
        return Circle(centre, *shape[1:])
    return Label(centre, *shape[1:])
