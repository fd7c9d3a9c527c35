"""A form for any record, made from its declared fields."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import partial
from html import escape
from itertools import pairwise
from typing import Any

from PySide6.QtCore import Qt
from PySide6.QtWidgets import (
    QApplication,
    QCheckBox,
    QGridLayout,
    QHBoxLayout,
    QLabel,
    QToolButton,
    QVBoxLayout,
    QWidget,
)

from sandwich_gui.errors import InputError
from sandwich_gui.model.fields import (
    Field,
    Path,
    Record,
    fields_of,
    path_text,
    range_fault,
    validate,
    value_at,
    with_value,
)
from sandwich_gui.ui.document import Document
from sandwich_gui.ui.icons import icon
from sandwich_gui.ui.widgets.editors import Choice, Editor, editor_for
from sandwich_gui.ui.widgets.form_order import factors_among, groups_last
from sandwich_gui.ui.widgets.labels import menu_text, plain_label, symbol_html
from sandwich_gui.ui.widgets.number_edit import NumberEdit
from sandwich_gui.ui.widgets.starters import Rows, longer_tables, starter
from sandwich_gui.units.wording import Wording

_FIELD_WIDTH, _INDENT, _HEADING_HEIGHT = 132, 8, 28
_NOT_USED = "The checks still use the old value."

Apply = Callable[[list[Any], str], None]
"""Given the changed records and the label of what changed. It may raise `InputError`, which the form shows."""


@dataclass(frozen=True)
class _Row:
    path: Path
    field: Field
    """For a row of a table, whose path ends in its number: the table."""
    shape: Any = None
    """What else decides the row's widgets: a group's record type, or whether it is open."""
    caption: str = ""
    """A heading above the row."""

    @property
    def indent(self) -> int:
        return _INDENT * sum(isinstance(step, str) for step in self.path[1:])


class RecordForm(QWidget):
    """Shows the fields that its records have in common. Outlines are left to the caller."""

    def __init__(
        self, document: Document, apply: Apply, *, skip: Sequence[str] = (), factors_last: bool = False
    ) -> None:
        super().__init__()
        self._document, self._apply, self._skip = document, apply, skip
        self._factors_last = factors_last
        self._set_aside: dict[tuple[Path, type], Record] = {}
        self._records: list[Any] = []
        self._rows: list[_Row] = []
        self._say = Wording(document.units)
        self._opened: set[Path] = set()
        self._editors: dict[Path, Editor] = {}
        self._errors: dict[Path, QLabel] = {}
        self._shown: dict[Path, Any] = {}
        self._refused: dict[_Row, Any] = {}
        """Changes to numbers that were not made, though their fields show them."""
        self.stand_ins: dict[Path, Callable[[], Any]] = {}
        """What an empty field or table stands for, where the user may change only a part of it."""
        self._body = QWidget()
        self._layout = QVBoxLayout(self)
        self._layout.setContentsMargins(0, 0, 0, 0)
        self._layout.addWidget(self._body)
        document.member_switched.connect(self._forget)

    def _forget(self) -> None:
        self._set_aside.clear()
        self._drop_complaints()
        self.show_records(self._records)

    def _drop_complaints(self) -> None:
        """A refused value must not stand beside results that are not of it."""
        self._refused.clear()
        for path, error in self._errors.items():
            if not error.isHidden():
                self._shown.pop(path, None)

    def show_records(self, records: Sequence[Record]) -> None:
        """Cheap to call after every edit: only what differs is touched, so typing is never disturbed."""
        if list(records) != self._records:
            self._drop_complaints()
        self._records = list(records)
        rows = list(self._rows_of(self._records, ())) if records else []
        project = self._document.project
        if rows != self._rows or project.units != self._say.system:
            self._rows, self._say = rows, Wording(project.units)
            self._rebuild()
        for path, editor in self._editors.items():
            values = [value_at(record, path) for record in self._records]
            shown = (values, project.units, list(project.materials) if editor.field.kind == "material" else None)
            if shown != self._shown.get(path):
                self._shown[path] = shown
                editor.show_values(values, project)
                self._errors[path].hide()

    def input_at(self, *path: str | int) -> QWidget | None:
        """The widget that edits a field, or switches a group."""
        return self._body.findChild(QWidget, path_text(path))

    def _rows_of(self, records: list[Record], path: Path) -> Iterator[_Row]:
        others = [set(map(_identity, fields_of(kind))) for kind in {type(each) for each in records}]
        common = [field for field in fields_of(type(records[0])) if all(_identity(field) in each for each in others)]
        factors = groups_last(factors_among(common)) if self._factors_last and not path else []
        for field in (*groups_last([each for each in common if each not in factors]), *factors):
            here, values = (*path, field.name), [getattr(record, field.name) for record in records]
            if not path and field.name in self._skip:
                continue
            if field.kind == "group" and len({type(value) for value in values}) == 1:
                folds = not field.optional and len(field.options) == 1
                is_open = here in self._opened if folds else values[0] is not None
                yield _Row(here, field, is_open if folds else type(values[0]))
                if is_open:
                    yield from self._rows_of(values, here)
            elif field.kind == "table" and len(records) == 1:
                yield _Row(here, field)
                for number, item in enumerate(values[0] or ()):
                    yield _Row((*here, number), field)
                    yield from self._rows_of([item], (*here, number))
            elif field.kind not in ("group", "table", "ring", "rings"):
                yield _Row(here, field, caption="Factors and options" if [field] == factors[:1] else "")

    def _rebuild(self) -> None:
        focused = QApplication.focusWidget()
        refocus = focused.objectName() if focused and self._body.isAncestorOf(focused) else ""
        for editor in self._editors.values():
            editor.blockSignals(True)  # Half-typed text must not reach the records that come next.
        old, self._body = self._body, QWidget()
        self._editors, self._errors, self._shown, self._refused = {}, {}, {}, {}
        grid = QGridLayout(self._body)
        grid.setContentsMargins(0, 0, 0, 0)
        grid.setHorizontalSpacing(6)
        grid.setVerticalSpacing(4)
        grid.setColumnStretch(0, 1)
        grid.setColumnMinimumWidth(1, 28)
        grid.setColumnMinimumWidth(2, _FIELD_WIDTH)
        for row in self._rows:
            if row.caption:
                grid.addWidget(plain_label(row.caption, "heading"), line := grid.rowCount(), 0, 1, 3)
                grid.setRowMinimumHeight(line, _HEADING_HEIGHT)
            (self._add_heading if row.field.kind in ("group", "table") else self._add_field)(grid, row)
        self._layout.replaceWidget(old, self._body)
        self._body.show()
        self._keep_tab_order(old)
        old.hide()
        old.deleteLater()
        if refocus and (again := self._body.findChild(QWidget, refocus)):
            again.setFocus()

    def _keep_tab_order(self, old: QWidget) -> None:
        stops = [each for each in self._body.findChildren(QWidget) if each.focusPolicy() & Qt.FocusPolicy.TabFocus]
        for first, second in pairwise(
            [*old.findChildren(Editor)[:1], *(s for s in stops if s.window() is self.window())]
        ):
            QWidget.setTabOrder(first, second)

    def _add_field(self, grid: QGridLayout, row: _Row) -> None:
        spec, line, editor = row.field.spec, grid.rowCount(), editor_for(row.field)
        assert editor
        label = plain_label(self._say(spec.label) + ("\N{NO-BREAK SPACE}†" if spec.assumed else ""), wrap=True)
        label.setIndent(row.indent)
        symbol = QLabel(symbol_html(spec.symbol) if spec.symbol else "", textFormat=Qt.TextFormat.RichText)
        symbol.setProperty("look", "muted")
        for widget in (label, symbol, editor):
            widget.setToolTip(_explanation(row.field, self._say))
        editor.inputs[0].setObjectName(path_text(row.path))
        if row.field.kind == "flag":
            editor.inputs[0].setAccessibleName(self._say(spec.label))
        editor.edited.connect(partial(self._change, row))
        editor.refused.connect(partial(self._refuse_text, row))
        editor.reverted.connect(partial(self._revert, row))
        editor.grade_wanted.connect(self._document.grade_wanted)
        grid.addWidget(label, line, 0)
        grid.addWidget(symbol, line, 1, Qt.AlignmentFlag.AlignRight)
        if not editor.fits(_FIELD_WIDTH):
            editor.setContentsMargins(row.indent, 0, 0, 0)
            grid.addWidget(editor, line + 1, 0, 1, 3)
        else:
            grid.addWidget(editor, line, 2)
        if row.field.kind == "point":
            symbol.setText(f'<p align="right">{symbol_html("y")}</p><p align="right">{symbol_html("z")}</p>')
        self._editors[row.path] = editor
        self._add_error(grid, row.path)

    def _add_error(self, grid: QGridLayout, path: Path) -> None:
        self._errors[path] = error = plain_label(look="error", wrap=True)
        grid.addWidget(error, grid.rowCount(), 0, 1, 3)
        error.hide()

    def _add_heading(self, grid: QGridLayout, row: _Row) -> None:
        field, line = row.field, grid.rowCount()
        title: QLabel | None = plain_label(field.spec.label, "heading", wrap=True)
        control: QWidget
        beside = QHBoxLayout()
        if isinstance(number := row.path[-1], int):
            table = _Row(row.path[:-1], field)
            title, control = plain_label(f"Row {number + 1}", "muted"), _button("minus", "Remove this row")
            control.clicked.connect(lambda: self._change(table, lambda t: t[:number] + t[number + 1 :]))
            insert = _button("plus", "Add a row after this one")
            insert.setObjectName(path_text((*row.path, "insert")))
            insert.clicked.connect(lambda: self._change(table, partial(self._with_new_row, table, number)))
            beside.addWidget(insert)
        elif field.kind == "table":
            control = _button("plus", "Add a row")
            control.clicked.connect(lambda: self._change(row, partial(self._with_new_row, row, None)))
        elif len(field.options) > 1:
            control = Choice()
            absent = [(field.spec.absent, type(None))] if field.optional else []
            control.offer([*absent, *((field.option_name(each), each) for each in field.options)], [row.shape])
            control.on_choice(partial(self._switch, row))
        elif field.optional:
            title, control = None, QCheckBox(menu_text(field.spec.label))
            control.setChecked(row.shape is not type(None))
            control.clicked.connect(lambda on: self._switch(row, field.options[0] if on else type(None)))
        else:
            title, control = None, _button("chevron-down" if row.shape else "chevron-right", field.spec.label)
            control.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
            control.clicked.connect(lambda: self._fold(row.path))
        control.setObjectName(path_text(row.path))
        control.setAccessibleName(control.accessibleName() or field.spec.label)
        grid.setRowMinimumHeight(line, _HEADING_HEIGHT)
        beside.addWidget(control)
        if title:
            title.setToolTip(_explanation(field, self._say))
            title.setIndent(row.indent)
            grid.addWidget(title, line, 0, 1, 2)
            side = Qt.AlignmentFlag(0) if isinstance(control, Choice) else Qt.AlignmentFlag.AlignRight
            grid.addLayout(beside, line, 2, side)
        else:
            control.setProperty("look", "heading")
            control.setToolTip(_explanation(field, self._say))
            beside.setContentsMargins(row.indent, 0, 0, 0)
            grid.addLayout(beside, line, 0, 1, 3, Qt.AlignmentFlag.AlignLeft)
        self._add_error(grid, row.path)

    def _fold(self, path: Path) -> None:
        self._opened ^= {path}
        self.show_records(self._records)

    def _switch(self, row: _Row, kind: type[Any]) -> None:
        """A group that is switched off and on again has the values that it had."""

        def switched(old: Record | None) -> Record | None:
            if old is not None:
                self._set_aside[row.path, type(old)] = old
            if kind is type(None):
                return None
            return self._set_aside.get((row.path, kind)) or starter(kind, self._document.project, old)

        if kind is not row.shape:
            self._change(row, switched)

    def _with_new_row(self, table: _Row, after: int | None, rows: Rows | None) -> Rows:
        if not rows:
            found = self.stand_ins[table.path]() if table.path in self.stand_ins else ()
            return found or (starter(table.field.options[0], self._document.project),)
        ways = list(longer_tables(rows, len(rows) - 1 if after is None else after))
        for way in ways:
            with suppress(InputError):
                validate(with_value(self._records[0], table.path, way))
                return way
        return ways[0]

    def _change(self, row: _Row, change: Any) -> None:
        """`change` is the new value, or a function of the old one."""
        self._refused.pop(row, None)
        if self._refused:
            with suppress(InputError):
                self._make({**self._refused, row: change})
                return
        try:
            self._make({row: change})
        except InputError as error:
            if row.path not in self._editors:
                self._rebuild()  # The switch shows again what the record has.
                self.show_records(self._records)
            elif not isinstance(self._editors[row.path].inputs[0], NumberEdit):
                self._revert(row)
            else:
                self._refused[row] = change
            self._complain(row.path, f"{error} {_NOT_USED}" if row in self._refused else str(error))

    def _make(self, changes: dict[_Row, Any]) -> None:
        """As one edit, or not at all."""
        changed = []
        for record in self._records:
            for row, change in changes.items():
                value = change(self._old_value(record, row.path)) if callable(change) else change
                if fault := range_fault(row.field, value, self._document.units):
                    raise InputError(f"{row.field.spec.label} {fault}.")
                record = with_value(record, row.path, value)
            validate(record, self._document.units)
            changed.append(record)
        self._errors[next(reversed(changes)).path].hide()
        first, *others = (self._say(row.field.spec.label) for row in changes)
        self._apply(changed, " and ".join([first, *map(str.lower, others)]))

    def _old_value(self, record: Record, path: Path) -> Any:
        value = value_at(record, path)
        return self.stand_ins[path]() if value is None and path in self.stand_ins else value

    def _refuse_text(self, row: _Row, message: str) -> None:
        self._refused.pop(row, None)
        self._complain(row.path, message)

    def _complain(self, path: Path, message: str) -> None:
        self._errors[path].setText(message)
        self._errors[path].show()
        for widget in self._editors[path].inputs if path in self._editors else ():
            if isinstance(widget, NumberEdit):
                widget.mark_invalid(True)

    def _revert(self, row: _Row) -> None:
        self._refused.pop(row, None)
        self._shown.pop(row.path, None)
        self.show_records(self._records)


def _identity(field: Field) -> object:
    """Two records have a field in common only if each can take the other's values."""
    return field.name, field.kind, field.spec.material


def _button(icon_name: str, text: str) -> QToolButton:
    button = QToolButton()
    button.setIcon(icon(icon_name))
    button.setText(menu_text(text))
    button.setToolTip(text)
    button.setAccessibleName(text)
    return button


def _explanation(field: Field, say: Wording) -> str:
    spec = field.spec
    lines = [
        f"<b>{escape(spec.label)}</b>" + (f", {symbol_html(spec.symbol)}" if spec.symbol else ""),
        escape(spec.help),
    ]
    if field.optional:
        lines.append(f"Left empty: {escape(spec.absent[:1].lower() + spec.absent[1:])}.")
    if spec.assumed:
        lines.append("† An assumption: this value was not checked against its standard.")
    return "<qt>" + say("<br>".join(filter(None, lines))) + "</qt>"
