"""Keeps the drawing in view, without moving it under the user's hand."""

from collections.abc import Iterable
from enum import Enum, auto
from functools import lru_cache

from PySide6.QtCore import QMarginsF, QObject, QRectF, Signal
from PySide6.QtWidgets import QWidget

from sandwich_gui.model.editing.picking import Bounds, bounds_of
from sandwich_gui.model.fields import Point
from sandwich_gui.ui.canvas.backdrop import FOOTER
from sandwich_gui.ui.canvas.camera import Camera
from sandwich_gui.ui.canvas.dimensioning import Label, labels_of
from sandwich_gui.ui.canvas.editor import Editor
from sandwich_gui.ui.canvas.lettering import small_font
from sandwich_gui.ui.canvas.overlays import PANEL_WIDTH
from sandwich_gui.ui.canvas.renderer import Switches
from sandwich_gui.ui.canvas.scene import Scene
from sandwich_gui.ui.canvas.tools.select import Select

_BLANK_SHEET: Bounds = (-1000, -600, 3000, 2000)
_LEAST_WIDTH_FOR_PANEL = 560
_labels_of = lru_cache(maxsize=4)(labels_of)


class _Mode(Enum):
    FITTED = auto()
    """Fits again after every change."""
    HELD = auto()
    """The user is editing: it fits again only if something goes out of sight."""
    FREE = auto()
    """The user has zoomed or panned."""


class Framing(QObject):
    """The camera, and the dimensions' labels, which depend on it."""

    moved = Signal()

    def __init__(self, view: QWidget, editor: Editor, scene: Scene, switches: Switches) -> None:
        super().__init__(view)
        self._view, self._editor, self._scene, self._switches = view, editor, scene, switches
        self._camera, self._mode = Camera(), _Mode.FITTED
        self._fitted_height = 0
        self._labels: list[Label] | None = None
        self.is_keyed = False
        """The last input was typed, so the user is not aiming the pointer, and what it made may be out of sight."""
        scene.changed.connect(self.refresh)
        editor.tool_changed.connect(self.refresh)
        editor.editing.connect(self.hold)

    @property
    def camera(self) -> Camera:
        self._settle()
        return self._camera

    @property
    def labels(self) -> list[Label]:
        self._settle()
        return self._labels or []

    @property
    def panel(self) -> QRectF | None:
        """Where the diagrams go."""
        width = self._view.width()
        if not (self._switches.overlays and width >= _LEAST_WIDTH_FOR_PANEL and self._scene.overlay):
            return None
        return QRectF(width - PANEL_WIDTH, 0, PANEL_WIDTH, self._view.height())

    @property
    def room(self) -> QRectF:
        """Where the drawing goes."""
        panel = self.panel
        return QRectF(0, 0, panel.left() if panel else self._view.width(), self._view.height())

    def refresh(self) -> None:
        self._labels = None
        self._view.update()

    def fit(self) -> None:
        self._mode = _Mode.FITTED
        self.refresh()
        self.moved.emit()

    def look(self, camera: Camera) -> None:
        self._camera, self._mode = camera, _Mode.FREE
        self.refresh()
        self.moved.emit()

    def reveal(self, points: Iterable[Point]) -> None:
        """Zoom out just enough to show these points too."""
        points, room, camera = list(points), self.room, self.camera
        if not all(room.adjusted(8, 8, -8, -8).contains(camera.place(point)) for point in points):
            inner = _within(room, QMarginsF(40, 30, 40, 40))
            ys, zs = zip(*points, camera.point(inner.topLeft()), camera.point(inner.bottomRight()), strict=True)
            self.hold()
            self._camera = Camera.showing((min(ys), min(zs), max(ys), max(zs)), inner)
            self.refresh()

    def centre_on(self, point: Point) -> None:
        """Unless it is well in view already."""
        room, place = self.room, self.camera.place(point)
        if not room.adjusted(20, 20, -20, -20).contains(place):
            self.look(self.camera.panned(room.center() - place))

    def hold(self) -> None:
        if self._mode is _Mode.FITTED:
            self._settle()
            self._mode = _Mode.HELD

    def _settle(self) -> None:
        if self._labels is None:
            if self._mode is _Mode.FITTED or (self._mode is _Mode.HELD and self._hides_too_much()):
                self._camera, self._fitted_height = self._fitted(), self._view.height()
            self._labels = self._labels_for(self._camera)

    def _hides_too_much(self) -> bool:
        parts, tool = self._editor.parts, self._editor.tool
        if not parts or tool.points:
            return False
        if not self.room.contains(self._camera.area(bounds_of(parts))):
            return True
        clear = self.room - QMarginsF(0, 0, 0, FOOTER)
        if self.is_keyed and not all(clear.contains(label.area) for label in self._labels_for(self._camera)):
            return True
        # A notice or the list of problems has taken room from the dimensions, and the user has stopped drawing.
        is_squeezed = isinstance(tool, Select) and not tool.is_pressed and self._view.height() < self._fitted_height
        return is_squeezed and any(label.area.bottom() > clear.bottom() for label in self._labels_for(self._camera))

    def _labels_for(self, camera: Camera) -> list[Label]:
        dimensions, font = self._scene.dimensions if self._switches.dimensions else (), small_font(self._view.font())
        return _labels_of(dimensions, self._scene.layout, camera, font, self._editor.document.units)

    def _fitted(self) -> Camera:
        parts, room = self._scene.layout.parts, self.room - QMarginsF(14, 8, 14, FOOTER)
        bounds = bounds_of(parts) if parts else _BLANK_SHEET
        margins = QMarginsF(16, 16, 24, 16)
        # The tiers of dimensions depend on the scale, and the scale on the room that they leave.
        for _ in range(2):
            camera = Camera.showing(bounds, _within(room, margins))
            section = whole = camera.area(bounds)
            for label in self._labels_for(camera):
                line = QRectF(camera.place(label.line.start), camera.place(label.line.end)).normalized()
                whole = whole.united(label.area.united(line).adjusted(-4, -4, 4, 4))
            before, beyond = section.topLeft() - whole.topLeft(), whole.bottomRight() - section.bottomRight()
            margins |= QMarginsF(before.x(), before.y(), beyond.x(), beyond.y())
        return Camera.showing(bounds, _within(room, margins))


def _within(room: QRectF, margins: QMarginsF) -> QRectF:
    """In a small view the margins give way, so that the section keeps at least a third of it."""
    across = (margins.left() + margins.right()) / max(room.width(), 1)
    down = (margins.top() + margins.bottom()) / max(room.height(), 1)
    return room - margins * min(1, 2 / 3 / max(across, down))
