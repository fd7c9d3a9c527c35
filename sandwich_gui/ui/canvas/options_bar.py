"""The strip above the drawing: the options of the tool in hand, or the commands for a selection."""

from collections.abc import Sequence
from functools import partial
from itertools import pairwise
from typing import Any

from msgspec.structs import replace
from PySide6.QtCore import QEvent, QObject, Qt
from PySide6.QtGui import QAction, QKeyEvent
from PySide6.QtWidgets import QCheckBox, QHBoxLayout, QLabel, QPushButton, QSizePolicy, QWidget

from sandwich_gui.model.catalogue import Entry
from sandwich_gui.model.fields import Field, fields_of, range_fault
from sandwich_gui.ui.canvas.buttons import action_button
from sandwich_gui.ui.canvas.picker import CataloguePicker
from sandwich_gui.ui.canvas.tools.select import Select
from sandwich_gui.ui.canvas.view import View
from sandwich_gui.ui.icons import icon
from sandwich_gui.ui.widgets.editors import Editor as FieldEditor
from sandwich_gui.ui.widgets.editors import editor_for
from sandwich_gui.ui.widgets.labels import plain_label, symbol_html, tooltip
from sandwich_gui.ui.widgets.number_edit import NumberEdit

_WIDTHS = {"number": 78, "integer": 48, "choice": 112, "material": 96}


class OptionsBar(QWidget):
    """Tab, in the drawing, comes here; Enter or Esc goes back."""

    def __init__(self, view: View, commands: Sequence[QAction]) -> None:
        super().__init__()
        self._view, self._editor = view, view.editor
        self._fields: tuple[Field, ...] = ()
        self._editors: dict[str, FieldEditor] = {}
        self._shown: tuple[Any, ...] = ()
        self._inputs: list[QWidget] = []
        self._section: QPushButton | None = None
        self._is_clicked = False
        self._title, self._body, self._commands = plain_label(look="heading"), QWidget(), QWidget()
        buttons = QHBoxLayout(self._commands)
        buttons.setContentsMargins(0, 0, 0, 0)
        buttons.setSpacing(1)
        for action in commands:
            buttons.addWidget(action_button(action))
        self._row = QHBoxLayout(self)
        self._row.setContentsMargins(10, 0, 6, 0)
        self._row.setSpacing(10)
        for widget in (self._title, self._commands, self._body):
            self._row.addWidget(widget)
        self._row.addStretch()
        self.setFixedHeight(self.fontMetrics().height() + 17)
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        for signal in (self._editor.changed, self._editor.document.changed):
            signal.connect(self._update)
        self._editor.tool_changed.connect(self._offer_catalogue)
        view.options_wanted.connect(self._focus_first)
        self._update()

    def _update(self) -> None:
        tool, project = self._editor.tool, self._editor.document.project
        self._title.setText(tool.title)
        self._commands.setVisible(tool.title == Select.title)
        options = self._editor.options(tool.options_type) if tool.options_type else None
        fields = tuple(f for f in fields_of(type(options)) if f.name not in tool.hidden_options) if options else ()
        if fields != self._fields:
            self._fields, self._shown = fields, ()
            self._rebuild()
        if (shown := (options, project.units, list(project.materials))) != self._shown:
            self._shown = shown
            for name, editor in self._editors.items():
                editor.show_values([getattr(options, name)], project)
            if self._section:
                self._section.setText(getattr(options, "section", ""))

    def _rebuild(self) -> None:
        focused = next((widget.objectName() for widget in self._inputs if widget.hasFocus()), "")
        for editor in self._editors.values():
            editor.blockSignals(True)  # Half-typed text must not reach the next tool.
        old, self._body = self._body, QWidget()
        self._editors, self._inputs, self._section = {}, [], None
        row = QHBoxLayout(self._body)
        row.setContentsMargins(0, 0, 0, 0)
        row.setSpacing(4)
        for field in self._fields:
            self._add(row, field)
            row.addSpacing(4)
        self._row.replaceWidget(old, self._body)
        self._body.show()
        for first, second in pairwise([self._view, *self._inputs]):
            QWidget.setTabOrder(first, second)
        if focused:
            next((widget for widget in self._inputs if widget.objectName() == focused), self._view).setFocus()
        old.hide()
        old.deleteLater()

    def _add(self, row: QHBoxLayout, field: Field) -> None:
        spec, editor = field.spec, editor_for(field) if field.name != "section" else None
        widget: QWidget
        target: QWidget
        if editor is None:
            self._section = widget = target = QPushButton(icon("book-open-variant"), "")
            self._section.clicked.connect(self._offer_catalogue)
        else:
            widget, target = editor, editor.inputs[0]
            self._editors[field.name] = editor
            editor.edited.connect(partial(self._change, field))
            editor.refused.connect(self._refuse)
            editor.grade_wanted.connect(self._editor.document.grade_wanted)
            if isinstance(target, QCheckBox):
                target.setText(spec.label)
                editor.setMinimumWidth(target.sizeHint().width())
            else:
                editor.setFixedWidth(_WIDTHS[field.kind])
        if field.kind in ("number", "integer") or (field.kind == "choice" and field.name != "shape"):
            brief = spec.symbol and len(self._fields) > 3
            label = QLabel(symbol_html(spec.symbol) if brief else spec.label)
            label.setToolTip(tooltip(spec.label))
            row.addWidget(label)
        widget.setToolTip(tooltip(f"{spec.label}. {self._editor.document.say(spec.help)}" if spec.help else spec.label))
        target.setObjectName(field.name)
        target.setAccessibleName(spec.label)
        target.installEventFilter(self)
        self._inputs.append(target)
        row.addWidget(widget)

    def _change(self, field: Field, value: Any) -> None:
        editor, tool = self._editor, self._editor.tool
        if fault := range_fault(field, value, editor.document.units):
            self._shown = ()
            self._update()
            self._refuse(f"{field.spec.label} {fault}.")
        elif tool.options_type:
            editor.said.emit("", False)
            editor.set_options(replace(editor.options(tool.options_type), **{field.name: value}))
            if (variant := tool.variant(editor)) is not type(tool):
                editor.use(variant(editor))
            if field.kind not in ("number", "integer") and self._is_clicked:
                self._view.setFocus()

    def _refuse(self, message: str) -> None:
        self._editor.said.emit(message, True)

    def _focus_first(self) -> None:
        self._inputs[0].setFocus(Qt.FocusReason.TabFocusReason)

    def _offer_catalogue(self) -> None:
        self._update()
        if self._section:
            self._row.activate()
            picker = CataloguePicker(self, self._editor.document.units, self._section.text())
            picker.chosen.connect(self._take_section)
            picker.open_below(self._section)

    def _take_section(self, entry: Entry) -> None:
        self._change(self._fields[0], entry.name)
        self._view.setFocus()

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() in (QEvent.Type.MouseButtonPress, QEvent.Type.KeyPress):
            self._is_clicked = event.type() == QEvent.Type.MouseButtonPress
        keys = (Qt.Key.Key_Return, Qt.Key.Key_Enter, Qt.Key.Key_Escape)
        if not (isinstance(event, QKeyEvent) and event.type() == QEvent.Type.KeyPress and event.key() in keys):
            return False
        if isinstance(watched, NumberEdit):
            watched.keyPressEvent(event)
            if watched.property("invalid"):
                return True
        self._view.setFocus()
        return True
