"""The project's members, each with its utilisation."""

from msgspec.structs import replace
from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QVBoxLayout, QWidget

from sandwich_gui.methods.registry import with_new_member
from sandwich_gui.model.fields import LONGEST_TEXT
from sandwich_gui.model.project import MOST_MEMBERS, Member, unused_name
from sandwich_gui.ui.document import Document
from sandwich_gui.ui.icons import VERDICT_STATUS
from sandwich_gui.ui.shell.gallery import NewMemberDialog
from sandwich_gui.ui.shell.rated_rows import RatedList, RatedRow
from sandwich_gui.ui.widgets.actions import heading_bar, make_action


class MembersPanel(QWidget):
    added = Signal()

    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self.list = RatedList("Members", editable=True)
        self.add = make_action(self, "&Add a member…", self._choose_new, "plus", "Ctrl+M")
        self.duplicate = make_action(self, "&Duplicate", self._duplicate, "content-duplicate")
        self.rename = make_action(self, "&Rename", self._start_renaming, "rename-outline")
        self.move_up = make_action(self, "Move &up", lambda: self._move(-1), "arrow-up")
        self.move_down = make_action(self, "Move do&wn", lambda: self._move(1), "arrow-down")
        self.delete = make_action(self, "De&lete", self._delete, "trash-can-outline")
        self.member_actions = [self.add, self.duplicate, self.rename, self.move_up, self.move_down, self.delete]
        self.list.addActions(self.member_actions[1:])
        self.list.setContextMenuPolicy(Qt.ContextMenuPolicy.ActionsContextMenu)

        column = QVBoxLayout(self)
        column.setContentsMargins(0, 0, 0, 0)
        column.setSpacing(0)
        column.addWidget(heading_bar("Members", [each for each in self.member_actions if each is not self.rename]))
        column.addWidget(self.list)

        self.list.picked.connect(document.select_member)
        self.list.rated.renamed.connect(self._rename)
        document.results_changed.connect(self._refresh)
        self._refresh()

    def _refresh(self) -> None:
        document, rows = self._document, []
        count = len(document.project.members)
        for index, member in enumerate(document.project.members):
            result = document.result_of(index)
            if result is None:
                rows.append(RatedRow(member.name, None))
                continue
            hint = f"{result.about.title}: {result.status}"
            stale = not document.is_current(index)
            rows.append(RatedRow(member.name, VERDICT_STATUS[result.status], result.utilisation, "", hint, stale))
        self.list.show_rows(rows, document.member_index if rows else None)
        self.add.setEnabled(count < MOST_MEMBERS)
        self.duplicate.setEnabled(0 < count < MOST_MEMBERS)
        self.rename.setEnabled(count > 0)
        self.delete.setEnabled(count > 0)
        self.move_up.setEnabled(document.member_index > 0)
        self.move_down.setEnabled(document.member_index < count - 1)

    def _choose_new(self) -> None:
        dialog = NewMemberDialog(self)
        dialog.gallery.chosen.connect(self._add)
        dialog.open()

    def _add(self, member: Member) -> None:
        project = self._document.committed
        self._document.edit("Add member", with_new_member(project, member), member_index=len(project.members))
        self.added.emit()

    def _set_members(self, text: str, members: list[Member], current: int) -> None:
        self._document.edit(text, replace(self._document.committed, members=tuple(members)), member_index=current)

    def _duplicate(self) -> None:
        members, index = list(self._document.committed.members), self._document.member_index
        name = unused_name(members[index].name[: LONGEST_TEXT - 10], (each.name for each in members))
        members.insert(index + 1, replace(members[index], name=name))
        self._set_members("Duplicate member", members, index + 1)

    def _move(self, step: int) -> None:
        members, index = list(self._document.committed.members), self._document.member_index
        members.insert(index + step, members.pop(index))
        self._set_members("Reorder members", members, index + step)

    def _delete(self) -> None:
        members, index = list(self._document.committed.members), self._document.member_index
        del members[index]
        self._set_members("Delete member", members, index)

    def _start_renaming(self) -> None:
        self.list.edit(self.list.currentIndex())

    def _rename(self, index: int, text: str) -> None:
        members = list(self._document.committed.members)
        if wanted := text.strip()[: LONGEST_TEXT - 10]:
            others = (each.name for place, each in enumerate(members) if place != index)
            members[index] = replace(members[index], name=unused_name(wanted, others))
            self._set_members("Rename member", members, self._document.member_index)
