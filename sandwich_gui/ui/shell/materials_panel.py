"""The project's materials, beside the canvas."""

from msgspec.structs import replace
from PySide6.QtWidgets import QHeaderView, QTreeWidget, QTreeWidgetItem, QVBoxLayout, QWidget

from sandwich_gui.model.fields import fields_of, tag_of
from sandwich_gui.model.materials import Concrete, Material
from sandwich_gui.ui.document import Document
from sandwich_gui.ui.icons import icon
from sandwich_gui.ui.widgets.actions import heading_bar, make_action
from sandwich_gui.ui.widgets.editors import Editor
from sandwich_gui.units.table import MPa, System
from sandwich_gui.units.text import quantity_text

_ICONS = {"concrete": "texture-box", "steel": "alpha-i-box-outline", "rebar": "circle-medium"}


def material_item(name: str, material: Material, system: System) -> QTreeWidgetItem:
    item = QTreeWidgetItem(
        [name, quantity_text(material.fck if isinstance(material, Concrete) else material.fy, MPa, system)]
    )
    item.setIcon(0, icon(_ICONS[tag_of(type(material))], "muted"))
    return item


def material_tree(name: str) -> QTreeWidget:
    tree = QTreeWidget(columnCount=2)
    tree.setAccessibleName(name)
    tree.setHeaderHidden(True)
    tree.setRootIsDecorated(False)
    tree.header().setStretchLastSection(False)
    tree.header().setSectionResizeMode(0, QHeaderView.ResizeMode.Stretch)
    tree.header().setSectionResizeMode(1, QHeaderView.ResizeMode.ResizeToContents)
    return tree


class MaterialsPanel(QWidget):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self._shown: object = None
        self.tree = material_tree("Materials of the project")
        self.library = make_action(self, "&Materials…", self._open_library, "library-outline", "Ctrl+Shift+M")
        self.library.setToolTip("Add a grade from the library, or edit this one")
        self.assign = make_action(self, "Assign to the selected parts", self._assign, "format-color-fill")
        self.remove = make_action(self, "Remove, if no member uses it", self._remove, "trash-can-outline")
        column = QVBoxLayout(self)
        column.setContentsMargins(0, 0, 0, 0)
        column.setSpacing(0)
        column.addWidget(heading_bar("", [self.library, self.assign, self.remove]))
        column.addWidget(self.tree)
        self.tree.itemActivated.connect(self._open_library)
        self.tree.itemSelectionChanged.connect(self._enable)
        document.changed.connect(self._refresh)
        document.selection_changed.connect(self._enable)
        document.grade_wanted.connect(self._find_grade)
        self._refresh()

    def _chosen(self) -> str | None:
        return next((item.text(0) for item in self.tree.selectedItems()), None)

    def _refresh(self) -> None:
        project = self._document.project
        if self._shown != (project.materials, project.units):
            self._shown, chosen = (project.materials, project.units), self._chosen()
            self.tree.clear()
            for name, material in project.materials.items():
                self.tree.addTopLevelItem(item := material_item(name, material, project.units))
                item.setSelected(name == chosen)
        if not self._document.previewing:
            self._enable()

    def _fitting_parts(self) -> list[int]:
        document, member = self._document, self._document.member
        material = document.project.materials.get(self._chosen() or "")
        if not (member and material):
            return []
        kinds = {index: fields_of(type(member.parts[index]))[0].spec.material for index in document.selection}
        return [index for index, wanted in kinds.items() if tag_of(type(material)) in wanted]

    def _enable(self) -> None:
        name, members = self._chosen(), self._document.project.members
        self.assign.setEnabled(bool(self._fitting_parts()))
        self.remove.setEnabled(name is not None and not any(name in member.material_names() for member in members))

    def _assign(self) -> None:
        if member := self._document.member:
            fitting = self._fitting_parts()
            parts = [replace(p, material=self._chosen()) if i in fitting else p for i, p in enumerate(member.parts)]
            self._document.edit_member("Assign material", member.with_parts(parts))

    def _remove(self) -> None:
        project = self._document.committed
        kept = {name: material for name, material in project.materials.items() if name != self._chosen()}
        self._document.edit("Remove material", replace(project, materials=kept))

    def _open_library(self) -> None:
        from sandwich_gui.ui.shell.material_library import MaterialLibrary

        MaterialLibrary(self._document, self, self._chosen()).open()

    def _find_grade(self, editor: Editor) -> None:
        from sandwich_gui.ui.shell.material_library import MaterialLibrary

        library = MaterialLibrary(self._document, self, kinds=editor.field.spec.material)
        library.picked.connect(editor.edited)
        library.open()
