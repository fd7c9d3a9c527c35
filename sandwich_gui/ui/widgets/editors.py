"""The editor for each kind of field."""

from collections.abc import Callable, Sequence
from typing import Any

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QWheelEvent
from PySide6.QtWidgets import QCheckBox, QComboBox, QSizePolicy, QVBoxLayout, QWidget

from sandwich_gui.model.fields import LONGEST_TEXT, Field, tag_of
from sandwich_gui.model.project import Project
from sandwich_gui.ui.widgets.number_edit import FieldEdit, NumberEdit

VARIES = "Varies"
MORE_GRADES = "More grades…"
_FROM_LIBRARY = object()
_ARROW_WIDTH, _PADDING = 28, 14


class Choice(QComboBox):
    """Doesn't change while the user scrolls past it, and doesn't widen its panel."""

    def __init__(self) -> None:
        super().__init__()
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        self.setMinimumContentsLength(6)
        self.setMaxVisibleItems(20)
        self.options: list[tuple[str, Any]] = []

    def offer(self, options: Sequence[tuple[str, Any]], chosen: Sequence[Any]) -> None:
        """`options` are names with their values. It shows a choice if all of `chosen` agree."""
        if list(options) != self.options:
            self.options = list(options)
            self.clear()
            self.addItems([name for name, _ in options])
        values, agreed = [value for _, value in options], all(each == chosen[0] for each in chosen)
        listed = agreed and chosen[0] in values
        self.setPlaceholderText("" if listed else str(chosen[0])[:20] if agreed else VARIES)
        self.setCurrentIndex(values.index(chosen[0]) if listed else -1)

    def on_choice(self, handler: Callable[[Any], None]) -> None:
        self.activated.connect(lambda index: handler(self.options[index][1]))

    def showPopup(self) -> None:
        self.view().setMinimumWidth(self.view().sizeHintForColumn(0) + 32)
        super().showPopup()

    def wheelEvent(self, event: QWheelEvent) -> None:
        event.ignore()


class Editor(QWidget):
    """Shows one field of one or more records."""

    edited = Signal(object)
    refused = Signal(str)
    reverted = Signal()
    grade_wanted = Signal(object)
    """Itself. Whoever finds a grade for it emits its `edited`."""

    def __init__(self, field: Field, *inputs: QWidget) -> None:
        super().__init__()
        self.field, self.inputs = field, inputs
        column = QVBoxLayout(self)
        column.setContentsMargins(0, 0, 0, 0)
        column.setSpacing(4)
        for widget in inputs:
            widget.setAccessibleName(field.spec.label)
            widget.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
            column.addWidget(widget)
            if isinstance(widget, NumberEdit):
                widget.refused.connect(self.refused)
                widget.reverted.connect(self.reverted)
        self.setFocusProxy(inputs[0])

    def show_values(self, values: Sequence[Any], project: Project) -> None:
        raise NotImplementedError

    def fits(self, width: int) -> bool:
        """Whether all that it may show can be read at this width."""
        return self.fontMetrics().horizontalAdvance(self.field.spec.absent) + _PADDING <= width

    def _show_number(self, edit: NumberEdit, values: Sequence[float | None], project: Project) -> None:
        agreed = len(set(values)) == 1
        edit.set_value(values[0] if agreed else None, project.units)
        edit.setPlaceholderText((self.field.spec.absent if self.field.optional else "") if agreed else VARIES)


class _Number(Editor):
    def __init__(self, field: Field) -> None:
        self._edit = NumberEdit(field.spec.unit, optional=field.optional)
        super().__init__(field, self._edit)
        self._edit.committed.connect(self._commit)

    def _commit(self, value: float | None) -> None:
        if value is None or self.field.kind == "number":
            self.edited.emit(value)
        elif value.is_integer():
            self.edited.emit(int(value))
        else:
            self.refused.emit("A whole number is needed here.")

    def show_values(self, values: Sequence[Any], project: Project) -> None:
        self._show_number(self._edit, values, project)


class _Point(Editor):
    """Its `edited` gives a function of the old point, as one coordinate may differ between the records."""

    def __init__(self, field: Field) -> None:
        self._edits = [NumberEdit(field.spec.unit, optional=field.optional) for _ in "yz"]
        super().__init__(field, *self._edits)
        for axis, edit in enumerate(self._edits):
            edit.setAccessibleName(f"{field.spec.label}, {'yz'[axis]}")
            edit.committed.connect(lambda value, axis=axis: self._commit(axis, value))

    def _commit(self, axis: int, value: float | None) -> None:
        def change(old: tuple[float, float] | None) -> tuple[float, float] | None:
            y, z = old or (0.0, 0.0)
            return None if value is None else ((value, z), (y, value))[axis]

        self.edited.emit(change)

    def show_values(self, values: Sequence[Any], project: Project) -> None:
        for axis, edit in enumerate(self._edits):
            self._show_number(edit, [point and point[axis] for point in values], project)


class _Text(Editor):
    def __init__(self, field: Field) -> None:
        self._edit = FieldEdit(maxLength=LONGEST_TEXT)
        super().__init__(field, self._edit)
        self._edit.editingFinished.connect(self._commit)

    def fits(self, width: int) -> bool:
        return False

    def _commit(self) -> None:
        if self._edit.isModified():
            self._edit.setModified(False)
            self.edited.emit(self._edit.text().strip() or (None if self.field.optional else ""))

    def show_values(self, values: Sequence[Any], project: Project) -> None:
        agreed = len(set(values)) == 1
        self._edit.setText(values[0] or "" if agreed else "")
        self._edit.setCursorPosition(0)
        self._edit.setPlaceholderText("" if agreed else VARIES)


class _Flag(Editor):
    def __init__(self, field: Field) -> None:
        self._box = QCheckBox()
        super().__init__(field, self._box)
        self._box.clicked.connect(lambda: self.edited.emit(self._box.checkState() != Qt.CheckState.Unchecked))

    def show_values(self, values: Sequence[Any], project: Project) -> None:
        state = Qt.CheckState
        self._box.setTristate(False)
        self._box.setCheckState(
            state.Checked if all(values) else state.PartiallyChecked if any(values) else state.Unchecked
        )


class _OneOf(Editor):
    def __init__(self, field: Field) -> None:
        self._choice = Choice()
        super().__init__(field, self._choice)
        self._choice.on_choice(self._choose)

    def fits(self, width: int) -> bool:
        names = [self.field.option_name(option) for option in self.field.options]
        return all(self.fontMetrics().horizontalAdvance(name) + _ARROW_WIDTH <= width for name in names)

    def show_values(self, values: Sequence[Any], project: Project) -> None:
        field = self.field
        options: list[tuple[str, Any]] = [(field.spec.absent, None)] if field.optional else []
        self._choice.offer([*options, *self._options(project)], values)

    def _options(self, project: Project) -> list[tuple[str, Any]]:
        return [(self.field.option_name(option), option) for option in self.field.options or self.field.spec.stock]

    def _choose(self, value: Any) -> None:
        self.edited.emit(value)


class _Material(_OneOf):
    _values: Sequence[Any] = ()

    def show_values(self, values: Sequence[Any], project: Project) -> None:
        self._values = values
        super().show_values(values, project)

    def _options(self, project: Project) -> list[tuple[str, Any]]:
        return [*((name, name) for name in materials_for(self.field, project)), (MORE_GRADES, _FROM_LIBRARY)]

    def _choose(self, value: Any) -> None:
        if value is _FROM_LIBRARY:
            self._choice.offer(self._choice.options, self._values)
            self.grade_wanted.emit(self)
        else:
            self.edited.emit(value)


def materials_for(field: Field, project: Project) -> list[str]:
    """The project's materials that the field may name, the fittest type first."""
    kinds = {name: tag_of(type(material)) for name, material in project.materials.items()}
    return [name for wanted in field.spec.material for name, kind in kinds.items() if kind == wanted]


_EDITORS: dict[str, Callable[[Field], Editor]] = {
    "number": _Number,
    "integer": _Number,
    "point": _Point,
    "text": _Text,
    "flag": _Flag,
    "choice": _OneOf,
    "material": _Material,
}


def editor_for(field: Field) -> Editor | None:
    """None for outlines, groups and tables."""
    if field.kind == "text" and field.spec.stock:
        return _OneOf(field)
    return _EDITORS[field.kind](field) if field.kind in _EDITORS else None
