"""Tools that work on the selection, and the measuring tool."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Annotated, Literal

from sandwich_gui.errors import InputError
from sandwich_gui.model.editing.arrange import ring_round, row_of
from sandwich_gui.model.editing.exact import is_single, refuse_decimal_comma
from sandwich_gui.model.editing.picking import centre_of
from sandwich_gui.model.fields import Point, Record, Spec
from sandwich_gui.model.materials import Material
from sandwich_gui.model.parts import Part
from sandwich_gui.model.transform import mirrored, moved, turned
from sandwich_gui.ui.canvas.editor import Change, Editor, noun_for
from sandwich_gui.ui.canvas.tools.base import Pointer, Tool, angle_text, bearing, length_text
from sandwich_gui.units.table import deg
from sandwich_gui.units.typed import parse_quantity


class MirrorOptions(Record, frozen=True):
    keep: Annotated[bool, Spec("Keep the original")] = True


class ArrayOptions(Record, frozen=True):
    count: Annotated[int, Spec("Number", least=2, most=1000, help="With the original.")] = 3
    pattern: Annotated[
        Literal["pitch", "between", "round"], Spec("Pattern", names=("At a pitch", "Up to a point", "Round a centre"))
    ] = "pitch"


def _offset(points: Sequence[Point]) -> Point:
    return points[1][0] - points[0][0], points[1][1] - points[0][1]


class Modify(Tool):
    """Needs a selection. Enter, in place of the first point, takes the middle of the selection."""

    stays = False
    snaps_to_bars = True

    def enter(self) -> None:
        if not self.points:
            self.take(centre_of(self.editor.selected))

    def copying(self, verb: str, copies: Sequence[Part]) -> Change:
        return self.editor.adding(verb, copies, noun_for(self.editor.selected))


class _Shift(Modify):
    """An offset typed in place of the first point does the whole job."""

    @property
    def example(self) -> str:
        return super().example if self.points else "y, z  or  @Δy, Δz"

    @property
    def grid_origin(self) -> Point:
        return self.points[0] if self.points else (0.0, 0.0)

    def typed(self, text: str) -> None:
        if not self.points and len(self.prompts) == 2 and ("@" in text or "<" in text):
            self.finish(self.propose([(0.0, 0.0), self._typed_point(text)]))
        else:
            super().typed(text)


class Move(_Shift):
    title, icon, key = "Move", "cursor-move", "M"
    prompts = ("Point to move from, or an offset", "Point to move to")
    is_live = True

    def propose(self, points: Sequence[Point]) -> Change:
        return self.editor.carrying("Move", lambda part: moved(part, *_offset(points)))


class Duplicate(_Shift):
    title, icon, key = "Duplicate", "content-duplicate", "D"
    prompts = ("Point to copy from, or an offset", "Point to copy to")

    def propose(self, points: Sequence[Point]) -> Change:
        return self.copying("Duplicate", [moved(part, *_offset(points)) for part in self.editor.selected])


class Array(_Shift):
    title, icon, key = "Array", "view-grid-plus-outline", "A"
    options_type = ArrayOptions
    prompts: tuple[str, ...] = ("Point to copy from, or an offset", "The same point on the next copy")

    @classmethod
    def variant(cls, editor: Editor) -> type[Tool]:
        return {"pitch": Array, "between": _ArrayBetween, "round": _ArrayRound}[editor.options(ArrayOptions).pattern]

    def propose(self, points: Sequence[Point]) -> Change:
        options, (dy, dz) = self.editor.options(ArrayOptions), _offset(points)
        if not (dy or dz):
            raise InputError("The copies would all lie on the original.")
        steps = options.count - 1 if options.pattern == "between" else 1
        return self.copying("Array", row_of(self.editor.selected, options.count, dy / steps, dz / steps))


class _ArrayBetween(Array):
    prompts = (Array.prompts[0], "The same point on the last copy")


class _ArrayRound(Array):
    prompts = ("Centre of the ring",)

    def propose(self, points: Sequence[Point]) -> Change:
        count = self.editor.options(ArrayOptions).count
        return self.copying("Array", ring_round(self.editor.selected, count, points[0]))


class Rotate(Modify):
    title, icon, key = "Rotate", "rotate-left", "Shift+R"
    prompts = ("Centre of rotation, or the angle to turn on the spot", "Angle, anticlockwise")
    is_live = True

    @property
    def example(self) -> str:
        return "angle" if self.points else "y, z  or  angle"

    def _turning(self, angle: float, about: Point) -> Change:
        return self.editor.carrying("Rotate", lambda part: turned(part, angle, about))

    def propose(self, points: Sequence[Point]) -> Change:
        return self._turning(bearing(points[0], points[1]), points[0])

    def typed(self, text: str) -> None:
        if self.points:
            refuse_decimal_comma(text, "an angle")
        if is_single(text):
            about = self.points[0] if self.points else centre_of(self.editor.selected)
            self.finish(self._turning(parse_quantity(text, deg), about))
        else:
            super().typed(text)

    def readout(self, at: Point) -> str:
        return angle_text(bearing(self.points[0], at)) if self.points else ""


class Mirror(Modify):
    title, icon, key = "Mirror", "flip-horizontal", "Shift+M"
    options_type = MirrorOptions
    prompts = ("A point on the mirror line", "Another point on the mirror line")

    def propose(self, points: Sequence[Point]) -> Change:
        if points[0] == points[1]:
            raise InputError("The mirror line needs two different points.")
        if self.editor.options(MirrorOptions).keep:
            return self.copying("Mirror", [mirrored(part, points[0], points[1]) for part in self.editor.selected])
        return self.editor.carrying("Mirror", lambda part: mirrored(part, points[0], points[1]))


class Paste(Tool):
    title = "Paste"
    prompts = ("Where the middle goes; Enter keeps the coordinates",)
    stays = False

    def __init__(self, editor: Editor, parts: Sequence[Part], materials: Mapping[str, Material]) -> None:
        super().__init__(editor)
        self._parts, self._materials, self._middle = parts, materials, centre_of(parts)

    @property
    def example(self) -> str:
        return "y, z  or  @Δy, Δz"

    @property
    def grid_origin(self) -> Point:
        return self._middle

    @property
    def trail(self) -> Sequence[Point]:
        return (self._middle,)

    def propose(self, points: Sequence[Point]) -> Change:
        offset = _offset([self._middle, points[0]])
        change = self.editor.adding("Paste", [moved(part, *offset) for part in self._parts])
        return replace(change, materials=self._materials)

    def enter(self) -> None:
        self.take(self._middle)


class Measure(Tool):
    title, icon, key = "Measure", "ruler", "Shift+D"
    summary = "The distance and the angle between two points."
    prompts = ("Point to measure from", "Point to measure to")
    snaps_to_bars = True

    def __init__(self, editor: Editor) -> None:
        super().__init__(editor)
        self._measured: Sequence[Point] = ()

    def hover(self, pointer: Pointer | None) -> None:
        self.pointer = pointer

    def band(self, at: Point) -> Sequence[Point]:
        return super().band(at) if self.points else self._measured

    def take(self, point: Point) -> None:
        if not self.points:
            self.points.append(point)
            return
        self._measured, self.points = (self.points[0], point), []
        lengths = (math.dist(*self._measured), *_offset(self._measured))
        distance, dy, dz = (length_text(length, self.editor.document.units) for length in lengths)
        angle = angle_text(bearing(self._measured[0], point))
        self.editor.said.emit(f"{distance} at {angle};  Δy {dy},  Δz {dz}", False)
