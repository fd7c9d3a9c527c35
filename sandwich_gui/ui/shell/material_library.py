"""The material library: the standards' grades, the user's own, and the project's, each with its stress-strain curve."""

from typing import Any

from msgspec.structs import replace
from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import (
    QDialog,
    QHBoxLayout,
    QLineEdit,
    QPushButton,
    QScrollArea,
    QTreeWidgetItem,
    QVBoxLayout,
    QWidget,
)

from sandwich_gui.errors import InputError
from sandwich_gui.files.own_grades import read_grades, write_grades
from sandwich_gui.methods.registry import GRADES, METHODS, method_of
from sandwich_gui.model.fields import tag_of
from sandwich_gui.model.materials import Material
from sandwich_gui.model.project import unused_name
from sandwich_gui.results.plots import law_chart
from sandwich_gui.ui.document import Document
from sandwich_gui.ui.plots.figure_view import FigureView
from sandwich_gui.ui.preferences import user_folder
from sandwich_gui.ui.shell.materials_panel import material_item, material_tree
from sandwich_gui.ui.widgets.labels import plain_label
from sandwich_gui.ui.widgets.record_form import RecordForm

IN_PROJECT, OWN = "In this project", "My grades"


class MaterialLibrary(QDialog):
    picked = Signal(object)
    """The name of a material of the project."""

    def __init__(
        self, document: Document, parent: QWidget, chosen: str | None = None, *, kinds: tuple[str, ...] = ()
    ) -> None:
        """With `kinds`, it lists only those types, for the user to pick one."""
        super().__init__(parent)
        self.setWindowTitle("Materials")
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.resize(1020, 560)
        self._document, self._file = document, user_folder() / "grades.json"
        self._kinds = kinds
        self._place = IN_PROJECT, chosen or next(iter(self._fitting(document.project.materials)), "")
        self.tree = material_tree("Materials")
        self.tree.setRootIsDecorated(True)
        self.name = QLineEdit(maxLength=80)
        self.name.setAccessibleName("Name")
        self.form = RecordForm(document, self._edit)
        self.plot = FigureView()
        self.notice, self._curve_note = plain_label(look="error", wrap=True), plain_label(look="muted", wrap=True)
        self.use, self.keep = QPushButton("Add to the project"), QPushButton("Keep in my grades")
        self.forget, close = QPushButton("Remove from my grades"), QPushButton("Close")
        self.take = QPushButton("Use this grade")
        (self.take if kinds else self.use).setProperty("look", "primary")
        self._lay_out([self.take, self.use, self.keep, self.forget], close)
        self.take.setVisible(bool(kinds))
        try:
            self._own = read_grades(self._file)
        except InputError as error:
            self._own = {}
            self.notice.setText(str(error))
            self.keep.setEnabled(False)  # Keeping one would write over the rest.

        self.tree.currentItemChanged.connect(self._pick)
        self.name.editingFinished.connect(self._rename)
        self.use.clicked.connect(self._use)
        if kinds:
            self.take.clicked.connect(self._take)
            self.tree.itemDoubleClicked.connect(lambda item: self._take() if item.parent() else None)
        self.keep.clicked.connect(
            lambda: self._store(self._own | {self._place[1]: self._groups()[IN_PROJECT][self._place[1]]})
        )
        self.forget.clicked.connect(lambda: self._store({n: m for n, m in self._own.items() if n != self._place[1]}))
        close.clicked.connect(self.accept)
        document.changed.connect(self._refresh)
        self._refresh()

    def _lay_out(self, buttons: list[QPushButton], close: QPushButton) -> None:
        middle = QWidget()
        fields = QVBoxLayout(middle)
        fields.setContentsMargins(4, 0, 4, 0)
        for widget in (self.name, self.form, self.notice):
            fields.addWidget(widget)
        fields.addStretch()
        area = QScrollArea(widgetResizable=True)
        area.setWidget(middle)
        area.setFixedWidth(340)
        self.tree.setFixedWidth(270)
        curve = QVBoxLayout()
        curve.addWidget(self.plot, 1)
        curve.addWidget(self._curve_note)
        body, foot = QHBoxLayout(), QHBoxLayout()
        body.addWidget(self.tree)
        body.addWidget(area)
        body.addLayout(curve, 1)
        for button in (*buttons, close):
            button.setAutoDefault(False)
            foot.addWidget(button)
        foot.insertStretch(len(buttons))
        column = QVBoxLayout(self)
        column.addLayout(body, 1)
        column.addLayout(foot)

    def _groups(self) -> dict[str, dict[str, Material]]:
        groups, listed = {IN_PROJECT: self._document.project.materials, OWN: self._own}, set()
        member = self._document.member
        for method in sorted(METHODS, key=lambda each: not (member and each is method_of(member.method))):
            groups[method.about.title] = {name: GRADES[name] for name in sorted(method.grades) if name not in listed}
            listed |= set(method.grades)
        return {title: fitting for title, grades in groups.items() if (fitting := self._fitting(grades))}

    def _fitting(self, grades: dict[str, Material]) -> dict[str, Material]:
        return {name: each for name, each in grades.items() if not self._kinds or tag_of(type(each)) in self._kinds}

    def _refresh(self) -> None:
        self.tree.blockSignals(True)
        self.tree.clear()
        for title, grades in self._groups().items():
            self.tree.addTopLevelItem(group := QTreeWidgetItem([title]))
            group.setFlags(Qt.ItemFlag.ItemIsEnabled)
            group.setFirstColumnSpanned(True)
            group.setExpanded(True)
            for name, material in grades.items():
                group.addChild(item := material_item(name, material, self._document.units))
                if (title, name) == self._place:
                    self.tree.setCurrentItem(item)
        self.tree.blockSignals(False)
        self._show_chosen()

    def _pick(self, item: QTreeWidgetItem | None) -> None:
        if item and (group := item.parent()):
            self._place = group.text(0), item.text(0)
            self._show_chosen()

    def _show_chosen(self) -> None:
        (group, name), member = self._place, self._document.member
        material = self._groups().get(group, {}).get(name)
        editable = material is not None and group == IN_PROJECT
        self.name.setText(name if material else "")
        self.name.setEnabled(editable)
        self.form.show_records([material] if material else [])
        self.form.setEnabled(editable)
        self.take.setEnabled(material is not None)
        self.use.setEnabled(material is not None)
        self.use.setVisible(editable or not self._kinds)
        self.use.setText("Make a copy" if editable else "Add to the project")
        self.keep.setVisible(editable)
        self.forget.setVisible(material is not None and group == OWN)
        method = method_of(member.method) if member else METHODS[-1]
        law = method.law(material, member.method if member else method.settings()) if material else None
        self.plot.show_figure(law_chart(name, law) if law else None, self._document.units)
        note = "The design curve by" if law else "It has no design curve in"
        self._curve_note.setText(f"{note} this member's method: {method.about.title}." if material else "")

    def _set(self, text: str, name: str, material: Material) -> None:
        project, self._place = self._document.committed, (IN_PROJECT, name)
        self._document.edit(text, replace(project, materials=project.materials | {name: material}))

    def _edit(self, records: list[Any], label: str) -> None:
        self._set(f"Change {self._place[1]}", self._place[1], records[0])

    def _use(self) -> None:
        (group, name), present = self._place, self._document.project.materials
        material = self._groups()[group][name]
        already_there = group != IN_PROJECT and present.get(name) == material
        self._set("Add material", name if already_there else unused_name(name, present), material)

    def _take(self) -> None:
        if self._place[0] != IN_PROJECT:
            self._use()
        self.accept()
        self.picked.emit(self._place[1])

    def _rename(self) -> None:
        project, old, new = self._document.committed, self._place[1], self.name.text().strip()
        clash = new != old and (not new or new in project.materials)
        self.notice.setText("Each material needs a name of its own." if clash else "")
        if self.name.isModified() and not clash:
            self._place = IN_PROJECT, new
            self._document.edit("Rename material", project.with_material_renamed(old, new))

    def _store(self, grades: dict[str, Material]) -> None:
        try:
            write_grades(grades, self._file)
        except InputError as error:
            self.notice.setText(str(error))
            return
        self._own = grades
        self._refresh()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        # Enter commits a field; it must not also close the dialog.
        if event.key() not in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            super().keyPressEvent(event)
