"""The current member's loads and their results, sorted and filtered, as a Qt table."""

import re
from collections.abc import Mapping, Sequence
from functools import lru_cache
from typing import Any

import numpy as np
from msgspec.structs import replace
from numpy.typing import NDArray
from PySide6.QtCore import QObject, Qt, QTimer
from PySide6.QtGui import QColor

from sandwich_gui.calc.checks import Status
from sandwich_gui.files.result_tables import as_text
from sandwich_gui.model.loads import FORCE_SYMBOLS, FORCES, STATE_NAMES, Loads, force_unit
from sandwich_gui.results.member import MemberResult
from sandwich_gui.ui.document import LAG_MS, Document
from sandwich_gui.ui.icons import icon, status_icon
from sandwich_gui.ui.loads import cells
from sandwich_gui.ui.loads.cells import CHECK, FORCE_COLUMNS, NAME, SOURCE, STATE, STATUS, UTILISATION
from sandwich_gui.ui.loads.spreadsheet import (
    CHOICES,
    EDITABLE,
    FRACTION,
    LEFT,
    NO_PARENT,
    READ_ONLY,
    RICH_HEADING,
    RIGHT,
    Index,
    Role,
    SheetModel,
)
from sandwich_gui.ui.theme import colours
from sandwich_gui.ui.widgets.labels import symbol_html, tooltip
from sandwich_gui.units.table import System
from sandwich_gui.units.text import utilisation_text

ALL, NOT_PASSING = -1, -2
"""Filters, beside the index of each state."""
HINT = "Type or paste a load"
STATE_TEXTS = list(STATE_NAMES.values())
FORCE_HELP = {
    "N": "Axial force, positive in compression",
    "My": "Moment that compresses the +z side (the top)",
    "Mz": "Moment that compresses the +y side (the right)",
    "Vz": "Shear along z",
    "Vy": "Shear along y",
    "T": "Torsion",
}
_HEADINGS = ("Name", *FORCES, "State", "Utilisation", "Status", "Governing check", "Source")
_DIGITS = re.compile("[0-9]+")
_USED_ROLES = {
    int(role)
    for role in (
        *(Role.DisplayRole, Role.EditRole, Role.TextAlignmentRole, Role.ForegroundRole, Role.DecorationRole),
        *(Role.ToolTipRole, CHOICES, FRACTION),
    )
}


def _force_heading(force: str, per_metre: bool, system: System, role: int) -> Any:
    unit = force_unit(force, per_metre).shown(system).name
    return {
        Role.DisplayRole: f"{force} ({unit})",
        RICH_HEADING: f"{symbol_html(FORCE_SYMBOLS[force])} ({unit})",
        Role.ToolTipRole: FORCE_HELP[force],
        Role.TextAlignmentRole: RIGHT,
    }.get(role)


@lru_cache(maxsize=1)
def _check_titles(result: MemberResult) -> NDArray[np.object_]:
    """The check that gives each load its status, and of those the one that it uses most."""
    checks = [check for check in result.checks if check.per_load]
    scores = [np.full(len(result.member.loads), 1e4 * Status.PASS - 2.5)]
    for check in checks:
        is_met_detail = (check.statuses == Status.PASS) & check.topic.detail
        scores.append(1e4 * check.statuses + np.where(is_met_detail, -2, np.nan_to_num(check.utilisations, nan=-1.0)))
    titles = np.array(["", *(check.topic.title for check in checks)], object)
    return np.asarray(titles[np.argmax(scores, axis=0)])


class LoadModel(SheetModel):
    """Sorting and filtering change only the view. As in a spreadsheet, a row stays put while it is edited."""

    def __init__(self, document: Document, parent: QObject) -> None:
        super().__init__(parent)
        self._document = document
        self.loads = Loads()
        self.order: NDArray[np.intp] = np.zeros(0, np.intp)
        """The load in each row."""
        self._result: MemberResult | None = None
        self._stale = self._has_member = self.writing = False
        self.basis: tuple[bool, System] = False, "si"
        """Whether the loads are per metre, and the units."""
        self._written: object = None
        self._scales = np.ones(len(FORCES))
        self._words: list[str] = []
        self._kind = ALL
        self._sorting = (-1, False)
        self._lag = QTimer(self, singleShot=True, interval=LAG_MS)
        self._lag.timeout.connect(lambda: self._repaint(UTILISATION, CHECK))

    def refresh(self, *, rearrange: bool = False, editing: bool = False) -> bool:
        """Catch up with the document, and say if anything changed. New results move no rows while `editing`."""
        document, member = self._document, self._document.member
        loads, result = member.loads if member else Loads(), document.result
        result = result if result and len(result.member.loads) == len(loads) else None
        # During a drag, painting each result would slow the drawing. The one that stays is marked as stale.
        stale = document.stale or document.previewing
        if document.previewing and self._stale and loads is self.loads:
            result = self._result
        basis = bool(member and member.per_metre), document.units
        new_loads, new_basis = loads is not self.loads or bool(member) != self._has_member, basis != self.basis
        if not (rearrange or new_loads or new_basis or result is not self._result or stale != self._stale):
            return False
        only_stale = stale and not (rearrange or new_loads or new_basis or result is not self._result)
        new_result = result is not self._result and member is not self._written and not editing
        by_results = self._kind == NOT_PASSING or self._sorting[0] in (UTILISATION, STATUS, CHECK)
        rearrange |= (new_loads and not self.writing) or (new_result and by_results)
        self._result, self._stale, self.basis = result, stale, basis
        self._scales = np.array([cells.shown_per_stored(force, *basis) for force in FORCES])
        added = np.arange(len(self.loads), len(loads))
        self._show(loads, self._arranged(loads) if rearrange else np.concatenate([self.order, added]), bool(member))
        if new_basis:
            self.headerDataChanged.emit(Qt.Orientation.Horizontal, 0, SOURCE)
        if only_stale:
            self._lag.start()
        else:
            self._repaint(*((0, SOURCE) if new_loads or new_basis else (UTILISATION, CHECK)))
        return True

    def _repaint(self, first: int, last: int) -> None:
        self._lag.stop()
        if self.rowCount():
            self.dataChanged.emit(self.index(0, first), self.index(self.rowCount() - 1, last), [Role.DisplayRole])

    def _show(self, loads: Loads, order: NDArray[np.intp], has_member: bool) -> None:
        if has_member != self._has_member or not np.array_equal(order[: len(self.order)], self.order):
            self.beginResetModel()
            self.loads, self.order, self._has_member = loads, order, has_member
            self.endResetModel()
        elif len(order) > len(self.order):
            # The row that was typed into becomes a load, and the empty row after it is the new one.
            self.beginInsertRows(NO_PARENT, len(self.order) + 1, len(order))
            self.loads, self.order = loads, order
            self.endInsertRows()
        self.loads = loads

    def filter(self, text: str, kind: int) -> None:
        self._words, self._kind = text.casefold().split(), kind
        self.refresh(rearrange=True)

    def sort(self, column: int, order: Qt.SortOrder = Qt.SortOrder.AscendingOrder) -> None:
        self._sorting = column, order == Qt.SortOrder.DescendingOrder
        self.refresh(rearrange=True)

    def _arranged(self, loads: Loads) -> NDArray[np.intp]:
        shown = np.ones(len(loads), bool)
        if self._kind >= 0:
            shown = loads.states == self._kind
        elif self._kind == NOT_PASSING and self._result:
            shown = self._result.load_statuses != Status.PASS
        if self._words:
            texts = [f"{name}\n{source}".casefold() for name, source in zip(loads.names, loads.sources, strict=True)]
            for word in self._words:
                shown &= np.array([word in text for text in texts], bool)
        rows, (column, descending) = np.flatnonzero(shown), self._sorting
        keys = self._sort_keys(loads, column)
        return rows if keys is None else rows[np.argsort(-keys[rows] if descending else keys[rows], kind="stable")]

    def _sort_keys(self, loads: Loads, column: int) -> NDArray[Any] | None:
        if column in FORCE_COLUMNS:
            return loads.forces[:, column - FORCE_COLUMNS.start]
        if column in (NAME, SOURCE):
            return _natural_ranks(loads.names if column == NAME else loads.sources)
        if column == STATE:
            return loads.states
        if not self._result or column < 0:
            return None
        if column == CHECK:
            return _natural_ranks(_check_titles(self._result).tolist())
        return self._result.load_statuses if column == STATUS else self._result.load_utilisations

    def row_of(self, load: int) -> int | None:
        return next(iter(np.flatnonzero(self.order == load).tolist()), None)

    def load_at(self, row: int) -> int | None:
        return int(self.order[row]) if 0 <= row < len(self.order) else None

    def filled_rows(self) -> int:
        return len(self.order)

    def rowCount(self, parent: Index = NO_PARENT) -> int:
        return 0 if parent.isValid() else len(self.order) + self._has_member

    def columnCount(self, parent: Index = NO_PARENT) -> int:
        return 0 if parent.isValid() else len(_HEADINGS)

    def flags(self, index: Index) -> Qt.ItemFlag:
        return EDITABLE if 0 <= index.column() <= STATE else READ_ONLY

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = Role.DisplayRole) -> Any:
        if orientation == Qt.Orientation.Vertical:
            load = self.load_at(section)
            return None if role != Role.DisplayRole else "+" if load is None else str(load + 1)
        if section in FORCE_COLUMNS:
            return _force_heading(_HEADINGS[section], *self.basis, role)
        return _HEADINGS[section] if role == Role.DisplayRole else None

    def data(self, index: Index, role: int = Role.DisplayRole) -> Any:
        if role not in _USED_ROLES:
            return None
        load, column = self.load_at(index.row()), index.column()
        if role == Role.TextAlignmentRole:
            return RIGHT if column in FORCE_COLUMNS or column == UTILISATION else LEFT
        if role == CHOICES:
            return STATE_TEXTS if column == STATE else None
        if load is None:
            hint = HINT if column == NAME else None
            return {Role.DisplayRole: hint, Role.EditRole: "", Role.ForegroundRole: QColor(colours().muted)}.get(role)  # type: ignore[call-overload]
        if column in FORCE_COLUMNS:
            return self._force_data(load, column - FORCE_COLUMNS.start, role)
        if column in (UTILISATION, STATUS, CHECK):
            return self._result_data(load, column, role)
        if role == Role.ForegroundRole:
            return QColor(colours().muted) if column == SOURCE else None
        text = self._text(load, column)
        return (
            text if role in (Role.DisplayRole, Role.EditRole) else tooltip(text) if role == Role.ToolTipRole else None
        )

    def _text(self, load: int, column: int) -> str:
        if column == STATE:
            return STATE_TEXTS[int(self.loads.states[load])]
        return self.loads.names[load] if column == NAME else self.loads.sources[load]

    def _force_data(self, load: int, force: int, role: int) -> Any:
        value = float(self.loads.forces[load, force] * self._scales[force])
        if role == Role.ForegroundRole:
            return None if value else QColor(colours().muted)
        return (
            cells.force_text(value) if role == Role.DisplayRole else f"{value:.12g}" if role == Role.EditRole else None
        )

    def _result_data(self, load: int, column: int, role: int) -> Any:
        result = self._result
        if result is None or (self._stale and column == STATUS):
            waiting: dict[int, Any] = {
                Role.DisplayRole: "Checking…",
                Role.DecorationRole: icon("timer-sand", "muted"),
                Role.ForegroundRole: QColor(colours().muted),
            }
            return waiting.get(role) if column == STATUS else None
        status, utilisation = Status(result.load_statuses[load]), float(result.load_utilisations[load])
        if role == Role.ForegroundRole:
            return QColor(colours().muted if self._stale or column == CHECK else colours().of_status(status))
        if role == FRACTION:
            return utilisation if column == UTILISATION and not np.isnan(utilisation) else None
        if role == Role.DecorationRole:
            return status_icon(status) if column == STATUS else None
        if role == Role.ToolTipRole:
            gaps = [check for check in result.checks if check.per_load and check.status_at(load).is_incomplete]
            return tooltip("\n".join(self._document.say(message) for check in gaps for message in check.messages))
        if role not in (Role.DisplayRole, Role.EditRole):
            return None
        if column == CHECK:
            return _check_titles(result)[load]
        return utilisation_text(utilisation) if column == UTILISATION else _status_text(status)

    def texts(self, rows: Sequence[int], column: int) -> list[str]:
        loads, result = self.order[list(rows)], None if self._stale else self._result
        if column in FORCE_COLUMNS:
            force = column - FORCE_COLUMNS.start
            return [f"{value:.12g}" for value in (self.loads.forces[loads, force] * self._scales[force]).tolist()]
        if column in (NAME, STATE, SOURCE):
            return [as_text(self._text(load, column)) for load in loads.tolist()]
        if result is None:
            return [""] * len(rows)
        if column == UTILISATION:
            return [f"{value:.6g}".replace("nan", "") for value in result.load_utilisations[loads].tolist()]
        if column == CHECK:
            return list(_check_titles(result)[loads])
        return list(np.array(list(map(_status_text, Status)), object)[result.load_statuses[loads]])

    def write(self, action: str, rows: Sequence[int], texts: Mapping[int, Sequence[str]]) -> None:
        if member := self._document.member:
            shown, beyond = self.order.tolist(), len(self.loads) - len(self.order)
            loads = [shown[row] if row < len(shown) else row + beyond for row in rows]
            self._apply(action, len(rows), cells.typed_into(member, loads, texts, self._document.units))

    def fill_down(self, rows: Sequence[int], columns: Sequence[int]) -> None:
        self._apply("Fill", len(rows), cells.filled_down(self.loads, self.order[list(rows)].tolist(), columns))

    def _apply(self, action: str, count: int, loads: Loads) -> None:
        assert self._document.member
        self._written, self.writing = replace(self._document.member, loads=loads), True
        try:
            self._document.edit_member(f"{action} load{'s' * (count > 1)}", self._written)
        finally:
            self.writing = False

    def remove(self, rows: Sequence[int]) -> None:
        if member := self._document.member:
            kept = self.loads.take(np.delete(np.arange(len(self.loads)), self.order[list(rows)]))
            self._document.select_load(None)
            edited = replace(member, loads=kept, load_notes=member.load_notes if any(kept.sources) else ())
            self._document.edit_member(f"Delete load{'s' * (len(rows) > 1)}", edited)


def _status_text(status: Status) -> str:
    return status.label if status >= Status.PASS else "Not checked"


def _natural_ranks(texts: Sequence[str]) -> NDArray[np.intp]:
    """So that "ULS 2" comes before "ULS 10"."""
    ordered = sorted(set(texts), key=lambda text: _DIGITS.sub(lambda run: run[0].zfill(12), text.casefold()))
    ranks = {text: rank for rank, text in enumerate(ordered)}
    return np.array([ranks[text] for text in texts], np.intp)
