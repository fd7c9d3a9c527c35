"""The widget that shows the drawing, and hands the mouse and the keys to the tool."""

from collections.abc import Callable
from functools import lru_cache

from PySide6.QtCore import QEvent, QPoint, QPointF, Qt, Signal
from PySide6.QtGui import (
    QHelpEvent,
    QKeyEvent,
    QKeySequence,
    QMouseEvent,
    QNativeGestureEvent,
    QPainter,
    QPaintEvent,
    QResizeEvent,
    QWheelEvent,
)
from PySide6.QtWidgets import QToolTip, QWidget

from sandwich_gui.model.editing.outlines import Parts
from sandwich_gui.model.editing.picking import bounds_of
from sandwich_gui.model.editing.snaps import Snap, Snapper
from sandwich_gui.model.fields import Point
from sandwich_gui.model.transform import moved
from sandwich_gui.ui.canvas import overlays
from sandwich_gui.ui.canvas.backdrop import grid_step
from sandwich_gui.ui.canvas.camera import Camera
from sandwich_gui.ui.canvas.dimensioning import Label
from sandwich_gui.ui.canvas.editor import Editor, new_parts
from sandwich_gui.ui.canvas.framing import Framing
from sandwich_gui.ui.canvas.lettering import small_font
from sandwich_gui.ui.canvas.marks import MARK_RADIUS, problem_point
from sandwich_gui.ui.canvas.renderer import Frame, Switches
from sandwich_gui.ui.canvas.scene import Scene
from sandwich_gui.ui.canvas.tools.base import DRAG_PIXELS, REACH_PIXELS, PathTool, Pointer
from sandwich_gui.ui.canvas.tools.select import Select
from sandwich_gui.ui.widgets.labels import tooltip

Key, Button, Modifier = Qt.Key, Qt.MouseButton, Qt.KeyboardModifier

ZOOM_STEP = 1.25
_ARROWS = {Key.Key_Left: (-1, 0), Key.Key_Right: (1, 0), Key.Key_Up: (0, 1), Key.Key_Down: (0, -1)}
_STARTS_A_NUMBER = frozenset("0123456789@-−+.,(")

_snapper = lru_cache(maxsize=2)(Snapper)


class View(QWidget):
    typing = Signal(str)
    """The first character of an exact input."""
    dimension_clicked = Signal(object)
    """The `Label` of a template's dimension."""
    menu_wanted = Signal(QPoint)
    options_wanted = Signal()

    def __init__(self, editor: Editor, scene: Scene) -> None:
        super().__init__()
        self.editor, self.scene, self.switches = editor, scene, Switches()
        self.snap: Snap | None = None
        self.framing = Framing(self, editor, scene, self.switches)
        self._place: QPointF | None = None
        self._modifiers = Modifier.NoModifier
        self._pan: tuple[QPointF, Camera] | None = None
        self._has_panned = False
        self.setMouseTracking(True)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setAttribute(Qt.WidgetAttribute.WA_OpaquePaintEvent)
        self.setMinimumSize(240, 140)
        self.setAccessibleName("Drawing")
        editor.changed.connect(self.track)
        editor.committed.connect(self._show_typed)

    @property
    def camera(self) -> Camera:
        return self.framing.camera

    @property
    def grid_step(self) -> float:
        return grid_step(self.camera, self.editor.document.units)

    def zoom(self, factor: float, about: QPointF | None = None) -> None:
        self.framing.look(self.camera.zoomed(factor, self.framing.room.center() if about is None else about))
        self.track()

    def _show_typed(self, before: Parts) -> None:
        made = new_parts(before, self.editor.parts) if self.framing.is_keyed else []
        if made and not before:
            self.framing.fit()
        elif made and not self.camera.area(bounds := bounds_of(made)).intersects(self.framing.room):
            self.framing.reveal([bounds[:2], bounds[2:]])

    def _pointer(self, place: QPointF) -> Pointer:
        tool, switches, camera = self.editor.tool, self.switches, self.camera
        raw = camera.point(place)
        self.snap = Snap(raw)
        shift, control = (bool(self._modifiers & key) for key in (Modifier.ShiftModifier, Modifier.ControlModifier))
        if tool.snaps:
            self.snap = _snapper(self.editor.parts, tool.unsnapped_parts()).snap(
                tool.aim(raw),
                REACH_PIXELS / camera.scale if switches.snap_to_parts and not control else 0,
                step=self.grid_step if switches.snap_to_grid and not control else 0,
                trail=tool.trail,
                orthogonal=switches.orthogonal != shift,
                grid_origin=tool.grid_origin,
            )
        return Pointer(raw, self.snap.at, 1 / camera.scale, shift or control, self.snap.part is not None)

    def track(self) -> None:
        """Tell the tool where the pointer is."""
        tool = self.editor.tool
        if self._place is None or self.editor.document.member is None:
            self.snap = None
            tool.hover(None)
        else:
            tool.hover(self._pointer(self._place))
        shapes = Qt.CursorShape
        resting = shapes.PointingHandCursor if self._hovered_label() else shapes.ArrowCursor
        wanted = shapes.ClosedHandCursor if self._pan else resting if isinstance(tool, Select) else shapes.CrossCursor
        if self.cursor().shape() != wanted:
            self.setCursor(wanted)
        self.update()

    def _hovered_label(self) -> Label | None:
        if self._place is None or not isinstance(self.editor.tool, Select):
            return None
        return next(
            (each for each in self.framing.labels if each.line.dimension.parameter and each.holds(self._place)), None
        )

    def _note(self, event: QMouseEvent) -> None:
        is_over_panel = event.position().x() > self.framing.room.right() and not self.editor.tool.is_live
        is_held = bool(event.buttons()) and event.type() == QEvent.Type.MouseMove
        is_gone = is_over_panel and not is_held and event.type() != QEvent.Type.MouseButtonRelease
        self._place, self._modifiers = None if is_gone else event.position(), event.modifiers()

    def _to_tool(self, action: Callable[[Pointer], None]) -> None:
        if self._place is not None and self.editor.document.member:
            pointer = self._pointer(self._place)
            self.editor.attempt(lambda: action(pointer))

    @property
    def frame(self) -> Frame:
        return Frame(
            self.scene,
            self.editor.tool,
            self.switches,
            self.camera,
            self.framing.room,
            self.framing.panel,
            self.framing.labels,
            self._hovered_label(),
            self.snap,
        )

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.setFont(small_font(self.font()))
            self.frame.paint(painter)

    def resizeEvent(self, event: QResizeEvent) -> None:
        self.framing.refresh()

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self._note(event)
        self.setFocus()
        self.framing.is_keyed = False
        if event.button() in (Button.MiddleButton, Button.RightButton):
            self._pan, self._has_panned = (event.position(), self.camera), False
        elif event.button() == Button.LeftButton:
            if label := self._hovered_label():
                self.dimension_clicked.emit(label)
                return
            if not isinstance(self.editor.tool, Select):
                self.framing.hold()
            self._to_tool(self.editor.tool.press)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        self._note(event)
        if self._pan:
            start, camera = self._pan
            self._has_panned |= (event.position() - start).manhattanLength() > DRAG_PIXELS
            if self._has_panned:
                self.framing.look(camera.panned(event.position() - start))
        self.track()

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        self._note(event)
        if event.button() == Button.LeftButton:
            pointer = self._pointer(event.position())
            self.editor.attempt(lambda: self.editor.tool.release(pointer), afresh=False)
        elif self._pan:
            self._pan = None
            if event.button() == Button.RightButton and not self._has_panned:
                self._right_click(event.globalPosition().toPoint())
            self.track()

    def _right_click(self, where: QPoint) -> None:
        tool = self.editor.tool
        if not isinstance(tool, Select):
            self.editor.attempt(tool.enter if isinstance(tool, PathTool) else tool.escape)
            return
        if tool.hovered is not None and tool.hovered not in self.editor.selection:
            self.editor.document.select([tool.hovered])
        self.menu_wanted.emit(where)

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        self._note(event)
        if event.button() == Button.MiddleButton:
            self.framing.fit()
        elif event.button() == Button.LeftButton and not self._hovered_label():
            self._to_tool(self.editor.tool.double_click)
        else:
            self.mousePressEvent(event)

    def wheelEvent(self, event: QWheelEvent) -> None:
        """A wheel zooms; two fingers on a touchpad pan."""
        if event.phase() != Qt.ScrollPhase.NoScrollPhase and not event.modifiers():
            self.framing.look(self.camera.panned(QPointF(event.pixelDelta())))
        else:
            self.zoom(ZOOM_STEP ** (event.angleDelta().y() / 120), event.position())

    def leaveEvent(self, event: QEvent) -> None:
        self._place = None
        self.track()

    def event(self, event: QEvent) -> bool:
        if isinstance(event, QKeyEvent):
            if event.type() == QEvent.Type.ShortcutOverride and self._tool_key(event):
                event.accept()
                return True
            if event.type() == QEvent.Type.KeyPress and event.key() == Key.Key_Tab and self.editor.tool.options_type:
                self.options_wanted.emit()
                return True
        elif isinstance(event, QHelpEvent) and event.type() == QEvent.Type.ToolTip:
            QToolTip.showText(event.globalPos(), tooltip(self.explanation(QPointF(event.pos()))), self)
            return True
        elif isinstance(event, QNativeGestureEvent) and event.gestureType() == Qt.NativeGestureType.ZoomNativeGesture:
            self.zoom(1 + event.value(), event.position())
            return True
        return super().event(event)

    def explanation(self, place: QPointF) -> str:
        """What the tooltip says at a place."""

        def is_near(point: Point | None) -> bool:
            return point is not None and (self.camera.place(point) - place).manhattanLength() < 1.5 * MARK_RADIUS

        tool, layout = self.editor.tool, self.scene.layout
        if place.x() > self.framing.room.right() and (overlay := self.scene.overlay):
            return overlays.explanation(overlay)
        if not isinstance(tool, Select):
            return ""
        if near := [each.message for each in self.scene.problems if is_near(problem_point(each, layout.parts))]:
            return self.editor.document.say("\n".join(near[:5]))
        if self._hovered_label():
            return "Click to type a new value."
        if is_near(self.scene.moment_point):
            return "Moments are taken about this point."
        if tool.hovered is None or tool.hovered >= len(layout.parts):
            return ""
        return f"{layout.label(tool.hovered)}, {layout.parts[tool.hovered].material}"

    def _tool_key(self, event: QKeyEvent) -> Callable[[], None] | None:
        """Keys that the tool in hand takes before any shortcut."""
        tool, key = self.editor.tool, event.key()
        if key == Key.Key_Escape:
            return tool.escape
        if key in (Key.Key_Return, Key.Key_Enter, Key.Key_Space):
            return tool.enter
        # Backspace pressed once too often must not go on to delete the selection.
        is_back = key == Key.Key_Backspace and not isinstance(tool, Select)
        if is_back or (tool.points and event.matches(QKeySequence.StandardKey.Undo)):
            return tool.back
        if tool.points and isinstance(tool, PathTool) and not event.modifiers():
            return tool.close if key == Key.Key_C else tool.back if key == Key.Key_U else None
        return None

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if self.editor.document.member is None:
            super().keyPressEvent(event)
        elif action := self._tool_key(event):
            self.editor.attempt(action)
        elif event.text() in _STARTS_A_NUMBER:
            self.typing.emit(event.text())
        elif event.key() in _ARROWS:
            self._arrow(*_ARROWS[Key(event.key())], event.modifiers())
        else:
            self._modifier_key(event, held=True)
            super().keyPressEvent(event)

    def keyReleaseEvent(self, event: QKeyEvent) -> None:
        self._modifier_key(event, held=False)
        super().keyReleaseEvent(event)

    def _modifier_key(self, event: QKeyEvent, *, held: bool) -> None:
        for key, modifier in ((Key.Key_Shift, Modifier.ShiftModifier), (Key.Key_Control, Modifier.ControlModifier)):
            if event.key() == key:
                self._modifiers = self._modifiers | modifier if held else self._modifiers & ~modifier
                self.track()

    def _arrow(self, right: int, up: int, modifiers: Qt.KeyboardModifier) -> None:
        editor = self.editor
        if not (editor.selection and isinstance(editor.tool, Select)):
            self.framing.look(self.camera.panned(QPointF(-right, up) * 40))
            return
        times = 10 if modifiers & Modifier.ShiftModifier else 0.1 if modifiers & Modifier.ControlModifier else 1
        dy, dz = right * times * self.grid_step, up * times * self.grid_step
        editor.attempt(lambda: editor.commit(editor.carrying("Nudge", lambda part: moved(part, dy, dz))))
