"""The properties of the selection, the template, the method and the member."""

from functools import partial
from typing import Any

from msgspec.structs import replace
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QHBoxLayout, QPushButton, QScrollArea, QStackedWidget, QTabWidget, QVBoxLayout, QWidget

from sandwich_gui.errors import InputError
from sandwich_gui.methods.plug import AnyMethod
from sandwich_gui.methods.registry import METHODS, method_of
from sandwich_gui.model.fields import Point, Record
from sandwich_gui.model.layout import lay_out
from sandwich_gui.model.problems import problems_of
from sandwich_gui.ui.design import QuantitiesPanel
from sandwich_gui.ui.document import Document
from sandwich_gui.ui.icons import icon
from sandwich_gui.ui.parts import PartProperties
from sandwich_gui.ui.widgets.editors import Choice
from sandwich_gui.ui.widgets.labels import plain_label
from sandwich_gui.ui.widgets.record_form import RecordForm

_HINT = "Select a part to see its numbers, or pick a tool above the canvas to draw one."


def _page(*widgets: QWidget) -> QScrollArea:
    body = QWidget()
    column = QVBoxLayout(body)
    column.setContentsMargins(10, 8, 8, 8)
    for widget in widgets:
        column.addWidget(widget)
    column.addStretch()
    area = QScrollArea(widgetResizable=True)
    area.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
    area.setFocusPolicy(Qt.FocusPolicy.NoFocus)
    area.setWidget(body)
    return area


def _change(label: str) -> str:
    return f"Change {label if label[1:2].isupper() else label[:1].lower() + label[1:]}"


class Inspector(QTabWidget):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self._set_aside: dict[type, Any] = {}
        self.setDocumentMode(True)
        self.template_form = RecordForm(document, self._edit_template)
        self.method_form = RecordForm(document, self._edit_method, factors_last=True)
        for name in {name for method in METHODS for name in method.drawn_tables}:
            self.method_form.stand_ins[name,] = partial(self._drawn_rows, name)
        self.member_form = RecordForm(document, self._edit_member)
        self.member_form.stand_ins["moment_point",] = self._centroid
        self.project_form = RecordForm(document, self._edit_project, skip=("title_block",))
        self.part_properties = PartProperties(document)
        self.method_choice = Choice()
        self.method_choice.setAccessibleName("Design method")
        self.method_choice.on_choice(self._switch_method)
        self.free_button = QPushButton(icon("vector-polyline-edit"), "Edit freely")
        self.free_button.setToolTip("Turn the template into parts that you can move and change one by one.")
        self.free_button.clicked.connect(self._free)
        self._template_title = plain_label(look="heading", wrap=True)

        self._section = QStackedWidget()
        head = QWidget()
        row = QHBoxLayout(head)
        row.setContentsMargins(0, 0, 0, 0)
        row.addWidget(self._template_title, 1)
        row.addWidget(self.free_button)
        self._template_page = _page(head, self.template_form)
        self.hint = plain_label(look="muted", wrap=True)
        self._hint_page = _page(self.hint)
        for page in (self._template_page, self.part_properties, self._hint_page):
            self._section.addWidget(page)
        self.addTab(self._section, "Section")
        self.addTab(_page(self.method_choice, self.method_form), "Method")
        self.addTab(_page(self.member_form, QuantitiesPanel(document)), "Member")
        self.addTab(_page(self.project_form), "Project")

        document.changed.connect(self._refresh)
        document.selection_changed.connect(self._follow_selection)
        document.member_switched.connect(self._forget)
        self.currentChanged.connect(self._refresh)
        self._refresh()

    def _forget(self) -> None:
        self._set_aside.clear()

    def _centroid(self) -> Point:
        member = self._document.member
        return lay_out(member.parts if member else ()).centroid

    def _drawn_rows(self, table: str) -> tuple[Record, ...]:
        member = self._document.member
        read = method_of(member.method).drawn_tables.get(table) if member else None
        if not (member and read) or any(each.error for each in problems_of(member, self._document.project.materials)):
            return ()
        return read(lay_out(member.parts), member.method)

    def _refresh(self) -> None:
        document, member = self._document, self._document.member
        if document.previewing:
            return
        template = member.template if member else None
        unselected = self._template_page if template else self._hint_page
        self._section.setCurrentWidget(self.part_properties if document.selection else unselected)
        self._template_title.setText(template.title if template else "")
        self.hint.setText(_HINT if member else "")
        self.method_choice.setVisible(member is not None)
        if member:
            self.method_choice.offer([(each.about.title, each) for each in METHODS], [method_of(member.method)])
        forms = (self.template_form, self.method_form, self.member_form, self.project_form)
        record = (template, member and member.method, member, document.project)[self.currentIndex()]
        forms[self.currentIndex()].show_records([record] if record else [])

    def _follow_selection(self) -> None:
        if self._document.selection:
            self.setCurrentIndex(0)
        self._refresh()

    def _edit_template(self, records: list[Any], label: str) -> None:
        if member := self._document.member:
            self._document.edit_member(_change(label), member.drawn_by(records[0]))

    def _edit_method(self, records: list[Any], label: str) -> None:
        if member := self._document.member:
            self._document.edit_member(_change(label), replace(member, method=records[0]))

    def _edit_member(self, records: list[Any], label: str) -> None:
        name, member = records[0].name, self._document.member
        if member and name != member.name and name in ("", *(each.name for each in self._document.project.members)):
            raise InputError("Each member needs a name of its own.")
        self._document.edit_member(_change(label), records[0])

    def _edit_project(self, records: list[Any], label: str) -> None:
        self._document.edit(_change(label), records[0])

    def _switch_method(self, method: AnyMethod) -> None:
        member = self._document.member
        if member and method is not method_of(member.method):
            self._set_aside[type(member.method)] = member.method  # For a user who comes back to it.
            settings = self._set_aside.get(method.settings) or method.settings()
            self._document.edit_member("Change method", replace(member, method=settings))

    def _free(self) -> None:
        if member := self._document.member:
            self._document.edit_member("Edit freely", member.with_parts(member.parts))
