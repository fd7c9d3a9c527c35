"""The open project, with its undo history, its selection and its results. Widgets show it and send it edits."""

from collections.abc import Iterable
from dataclasses import dataclass

from PySide6.QtCore import QObject, Signal
from PySide6.QtGui import QUndoCommand, QUndoStack

from sandwich_gui.calc.checks import Check
from sandwich_gui.errors import InputError
from sandwich_gui.files.project_format import require_reopenable
from sandwich_gui.methods.run import materials_of
from sandwich_gui.model.project import Member, Project
from sandwich_gui.model.wording import wording_of
from sandwich_gui.results.member import MemberResult, ProjectResult
from sandwich_gui.ui.checker import Checker, Request
from sandwich_gui.units.table import System
from sandwich_gui.units.wording import Wording

LAG_MS = 120
"""Lists and tables wait so long to grey their results, and don't flicker if new ones come sooner."""
_UNDO_STEPS = 500


@dataclass(frozen=True)
class _State:
    project: Project
    member_index: int = 0
    selection: tuple[int, ...] = ()


class _Edit(QUndoCommand):
    def __init__(self, document: "Document", text: str, before: _State, after: _State) -> None:
        super().__init__(" ".join(text.split()))
        self._document, self._before, self._after = document, before, after

    def redo(self) -> None:
        self._document._show(self._after)

    def undo(self) -> None:
        self._document._show(self._before)


class Document(QObject):
    changed = Signal()
    """The project, or which member is current. Also sent for each preview."""
    member_switched = Signal()
    """Another member, or another project, is now shown. Sent after `changed`."""
    selection_changed = Signal()
    load_changed = Signal()
    check_changed = Signal()
    checked = Signal()
    """The current member's result is no longer stale. Sent before `results_changed`."""
    results_changed = Signal()
    """A result arrived, or became stale."""
    message = Signal(str)
    """Anyone may emit a sentence for the status bar."""
    grade_wanted = Signal(object)
    """A field's `Editor` asks for a material from the library."""

    def __init__(self, project: Project | None = None, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.undo_stack = QUndoStack(self)
        self.undo_stack.setUndoLimit(_UNDO_STEPS)
        self.checker = Checker(self)
        self.checker.checked.connect(self._take_result)
        self.checker.crashed.connect(self._note_crash)
        self.load: int | None = None
        """The selected load of the current member."""
        self.check_id: str | None = None
        self._state = self._committed = _State(Project())
        self._results: list[MemberResult | None] = []
        self._crashes: list[Request] = []
        self.open(project or Project())

    @property
    def project(self) -> Project:
        """As shown: during a drag, the preview."""
        return self._state.project

    @property
    def committed(self) -> Project:
        """Without any preview: what is saved."""
        return self._committed.project

    @property
    def member_index(self) -> int:
        return self._state.member_index

    @property
    def member(self) -> Member | None:
        return self.project.members[self.member_index] if self.project.members else None

    @property
    def selection(self) -> tuple[int, ...]:
        """Indices of the current member's parts."""
        return self._state.selection

    @property
    def units(self) -> System:
        return self.project.units

    @property
    def say(self) -> Wording:
        """Puts a sentence about the current member, or about its last result, in the project's units."""
        result = self.result
        return wording_of(self.project, self.member, result.member if result else None)

    @property
    def previewing(self) -> bool:
        return self.project is not self.committed

    def open(self, project: Project) -> None:
        self.undo_stack.clear()
        self._results, self._crashes = [], []
        self._show(_State(project), switched=True)

    def close(self) -> None:
        self.checker.stop()
        self.undo_stack.blockSignals(True)  # It would report being emptied as it is destroyed.

    def edit(
        self, text: str, project: Project, *, member_index: int | None = None, selection: Iterable[int] | None = None
    ) -> None:
        """One undo step, named like "Move profile". One that would save a file that can't be opened is refused."""
        try:
            require_reopenable(project, self.committed)
        except InputError as error:
            self._show(self._committed)
            self.message.emit(f"Nothing was changed. {error}")
            return
        index = self.member_index if member_index is None else member_index
        kept = self.selection if index == self.member_index else ()
        after = _State(project, index, kept if selection is None else tuple(selection))
        if project == self.committed:
            self._show(_State(self.committed, after.member_index, after.selection))
        else:
            self.undo_stack.push(_Edit(self, text, self._committed, after))

    def edit_member(self, text: str, member: Member, *, selection: Iterable[int] | None = None) -> None:
        self.edit(text, self.committed.with_member(self.member_index, member), selection=selection)

    def preview(self, member: Member) -> None:
        """Show and check this in place of the current member, with no undo step, until an edit or `end_preview`."""
        project = self.committed.with_member(self.member_index, member)
        self._show(_State(project, self.member_index, self.selection), commit=False)

    def end_preview(self) -> None:
        if self.previewing:
            self._show(self._committed)

    def select_member(self, index: int) -> None:
        if index != self.member_index:
            self._show(_State(self.committed, index))

    def select(self, parts: Iterable[int]) -> None:
        selection = tuple(dict.fromkeys(parts))
        if selection != self.selection:
            self._committed = _State(self.committed, self.member_index, selection)
            self._state = _State(self.project, self.member_index, selection)
            self.selection_changed.emit()

    def select_load(self, load: int | None) -> None:
        load = load if load is not None and self.member and 0 <= load < len(self.member.loads) else None
        if load != self.load:
            self.load = load
            self.load_changed.emit()

    def select_check(self, check_id: str | None) -> None:
        if check_id != self.check_id:
            self.check_id = check_id
            self.check_changed.emit()

    def result_of(self, index: int) -> MemberResult | None:
        """The newest result of a member. It may be stale, and then its parts and loads may not be today's."""
        return self._results[index] if index < len(self._results) else None

    def is_current(self, index: int) -> bool:
        result = self.result_of(index)
        return result is not None and self._is_of(result, self.project.members[index])

    @property
    def result(self) -> MemberResult | None:
        return self.result_of(self.member_index)

    @property
    def stale(self) -> bool:
        """`result` is missing, or is of an earlier state of the member."""
        return not self.is_current(self.member_index)

    @property
    def check_crashed(self) -> bool:
        """No result will come for the member as it is now."""
        return self.member is not None and self._has_crashed(self.member) and self.stale

    @property
    def check(self) -> Check | None:
        """The selected check, in `result`."""
        return self.result.check(self.check_id) if self.result and self.check_id else None

    @property
    def shown_load(self) -> int | None:
        """The load that plots and overlays show, valid in `result`: the selected one, or else the governing one."""
        if self.result is None:
            return None
        if self.load is not None and self.load < len(self.result.member.loads):
            return self.load
        return self.check.governing if self.check and self.check.governing is not None else self.result.governing_load

    def current_results(self) -> ProjectResult | None:
        """Of the whole project, if none is stale."""
        results = [result for index, result in enumerate(self._results) if result and self.is_current(index)]
        return ProjectResult(self.project, tuple(results)) if len(results) == len(self.project.members) else None

    def _is_of(self, result: MemberResult, member: Member) -> bool:
        if result.member is not member and result.member != member:
            return False
        return result.materials == materials_of(member, self.project.materials)

    def _show(self, state: _State, *, commit: bool = True, switched: bool = False) -> None:
        before, members = self._state, state.project.members
        index = max(0, min(state.member_index, len(members) - 1))
        selection = tuple(part for part in state.selection if members and part < len(members[index].parts))
        self._state = _State(state.project, index, selection)
        if commit:
            self._committed = self._state
        switched = switched or index != before.member_index or len(members) != len(before.project.members)
        lost_load = self.load is not None and (switched or self.load >= len(members[index].loads))
        lost_check = switched and self.check_id is not None
        self.load, self.check_id = None if lost_load else self.load, None if lost_check else self.check_id
        self._match_results(before.project)
        self.changed.emit()
        for happened, signal in (
            (switched, self.member_switched),
            (switched or selection != before.selection, self.selection_changed),
            (lost_load, self.load_changed),
            (lost_check, self.check_changed),
        ):
            if happened:
                signal.emit()
        self.results_changed.emit()

    def _match_results(self, before: Project) -> None:
        """Each member keeps its own result, even when members are added or reordered."""
        members = self.project.members
        by_member = {id(member): result for member, result in zip(before.members, self._results, strict=False)}
        same_list = len(self._results) == len(members)
        self._results = [
            by_member.get(id(member), self._results[index] if same_list else None)
            for index, member in enumerate(members)
        ]
        self._request_checks()

    def _request_checks(self) -> None:
        members = self.project.members
        order = sorted(range(len(members)), key=lambda index: index != self.member_index)
        due = [index for index in order if not self.is_current(index) and not self._has_crashed(members[index])]
        self.checker.want([(members[index], self.project.materials) for index in due])

    def _take_result(self, result: MemberResult) -> None:
        owners = [index for index, member in enumerate(self.project.members) if self._is_of(result, member)]
        named = [index for index, member in enumerate(self.project.members) if member.name == result.member.name]
        if not owners and named == [self.member_index] and self.stale:
            owners = [self.member_index]  # Newer than what is shown, though already stale.
        for index in owners:
            self._results[index] = result
        if self.member_index in owners and not self.stale:
            self.checked.emit()
        if owners:
            self.results_changed.emit()

    def _has_crashed(self, member: Member) -> bool:
        return any(member is crashed and materials == self.project.materials for crashed, materials in self._crashes)

    def _note_crash(self, request: Request, error: Exception) -> None:
        present = {id(member) for member in self.project.members} - {id(request[0])}
        self._crashes = [*(each for each in self._crashes if id(each[0]) in present), request]
        self.results_changed.emit()
        raise error
