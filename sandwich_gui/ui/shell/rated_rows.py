"""A list of things that each have a status and a utilisation: members, or checks."""

from dataclasses import dataclass, replace
from typing import Any

from PySide6.QtCore import (
    QAbstractListModel,
    QModelIndex,
    QPersistentModelIndex,
    QRect,
    QRectF,
    QSize,
    Qt,
    QTimer,
    Signal,
)
from PySide6.QtGui import QColor, QFont, QPainter
from PySide6.QtWidgets import QListView, QStyle, QStyledItemDelegate, QStyleOptionViewItem, QWidget

from sandwich_gui.calc.checks import Status
from sandwich_gui.ui.document import LAG_MS
from sandwich_gui.ui.icons import icon, status_icon
from sandwich_gui.ui.theme import colours
from sandwich_gui.ui.widgets.labels import tooltip
from sandwich_gui.units.text import utilisation_text

Index = QModelIndex | QPersistentModelIndex
_LEFT, _MARGIN, _VALUE, _FULL_SCALE = 30, 8, 44, 1.25
_PICKABLE = Qt.ItemFlag.ItemIsSelectable | Qt.ItemFlag.ItemIsEnabled | Qt.ItemFlag.ItemNeverHasChildren
_WRAPPED = Qt.AlignmentFlag.AlignLeft | Qt.TextFlag.TextWordWrap


@dataclass(frozen=True)
class RatedRow:
    title: str
    status: Status | None
    """None before the first result."""
    utilisation: float | None = None
    message: str = ""
    """Shown under the title."""
    hint: str = ""
    stale: bool = False
    caption: str = ""
    """Shown above the row, for it and those that follow."""


class RatedModel(QAbstractListModel):
    renamed = Signal(int, str)

    def __init__(self, parent: QListView, editable: bool) -> None:
        super().__init__(parent)
        self.rows: list[RatedRow] = []
        self._flags = _PICKABLE | (Qt.ItemFlag.ItemIsEditable if editable else Qt.ItemFlag.NoItemFlags)
        self._lag = QTimer(self, singleShot=True, interval=LAG_MS)
        self._lag.timeout.connect(self._repaint)

    def show_rows(self, rows: list[RatedRow]) -> None:
        if len(rows) != len(self.rows):
            self.beginResetModel()
            self.rows = rows
            self.endResetModel()
        elif rows != self.rows:
            resized = [(row.message, row.caption) for row in rows] != [(row.message, row.caption) for row in self.rows]
            only_stale = all(new in (old, replace(old, stale=True)) for old, new in zip(self.rows, rows, strict=True))
            self.rows = rows
            if not only_stale:
                self._repaint()
            elif not self._lag.isActive():
                self._lag.start()
            if resized:
                self.layoutChanged.emit()

    def _repaint(self) -> None:
        self._lag.stop()
        if self.rows:
            self.dataChanged.emit(self.index(0), self.index(len(self.rows) - 1))

    def rowCount(self, parent: Index = QModelIndex()) -> int:  # noqa: B008
        return 0 if parent.isValid() else len(self.rows)

    def data(self, index: Index, role: int = Qt.ItemDataRole.DisplayRole) -> Any:
        row = self.rows[index.row()]
        if role in (Qt.ItemDataRole.DisplayRole, Qt.ItemDataRole.EditRole):
            return row.title
        if role == Qt.ItemDataRole.ToolTipRole:
            return tooltip(f"{row.title}\n{row.hint}".strip())
        if role == Qt.ItemDataRole.AccessibleTextRole:
            verdict = "being checked" if row.stale or row.status is None else row.status.label
            return f"{row.title}: {verdict}, utilisation {utilisation_text(row.utilisation)}. {row.message}"
        return None

    def flags(self, index: Index) -> Qt.ItemFlag:
        return self._flags if index.isValid() else Qt.ItemFlag.NoItemFlags

    def setData(self, index: Index, value: Any, role: int = Qt.ItemDataRole.EditRole) -> bool:
        self.renamed.emit(index.row(), str(value))
        return True


class _Delegate(QStyledItemDelegate):
    def __init__(self, view: "RatedList", bar_width: int) -> None:
        super().__init__(view)
        self._view, self._bar_width = view, bar_width

    def sizeHint(self, option: QStyleOptionViewItem, index: Index) -> QSize:
        row, metrics = self._view.rated.rows[index.row()], self._view.fontMetrics()
        room = QRect(0, 0, self._view.viewport().width() - _LEFT - _MARGIN, 1000)
        extra = metrics.boundingRect(room, _WRAPPED, row.message).height() + 2 if row.message else 0
        return QSize(0, metrics.height() + 10 + extra + self._caption_height(row))

    def _caption_height(self, row: RatedRow) -> int:
        return self._view.fontMetrics().height() + 8 if row.caption else 0

    def setEditorData(self, editor: QWidget, index: Index) -> None:
        # Results arrive while a name is being typed, and must not reset it.
        if not editor.property("filled"):
            editor.setProperty("filled", True)
            super().setEditorData(editor, index)

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: Index) -> None:
        row, c, metrics = self._view.rated.rows[index.row()], colours(), self._view.fontMetrics()
        whole = option.rect.adjusted(0, self._caption_height(row), 0, 0)
        line = QRect(whole.left(), whole.top(), whole.width() - _MARGIN, metrics.height() + 10)
        painter.save()
        if row.caption:
            painter.setPen(QColor(c.muted))
            painter.drawText(option.rect.adjusted(_MARGIN, 6, 0, 0), Qt.AlignmentFlag.AlignTop, row.caption)
        if option.state & QStyle.StateFlag.State_Selected:
            painter.fillRect(whole, QColor(c.accent_soft))
        painter.setOpacity(0.5 if row.stale else 1)
        mark = icon("timer-sand", "muted") if row.stale or row.status is None else status_icon(row.status)
        mark.paint(painter, QRect(line.left() + _MARGIN, line.center().y() - 7, 16, 16))
        taken = 0
        if row.utilisation is not None and row.status is not None:
            taken = _VALUE + self._bar_width
            self._paint_utilisation(painter, line, row.utilisation, row.status)
        title = line.adjusted(_LEFT, 0, -taken - 4, 0)
        painter.setPen(QColor(c.muted if row.status is Status.NOT_APPLICABLE else c.text))
        text = metrics.elidedText(row.title, Qt.TextElideMode.ElideRight, title.width())
        painter.drawText(title, Qt.AlignmentFlag.AlignVCenter | Qt.TextFlag.TextSingleLine, text)
        if row.message:
            painter.setPen(QColor(c.muted))
            painter.drawText(whole.adjusted(_LEFT, line.height() - 3, -_MARGIN, 0), _WRAPPED, row.message)
        painter.restore()

    def _paint_utilisation(self, painter: QPainter, line: QRect, utilisation: float, status: Status) -> None:
        c = colours()
        painter.save()
        if status is Status.FAIL:
            font = QFont(self._view.font())
            font.setBold(True)
            painter.setFont(font)
        painter.setPen(QColor(c.failed if status is Status.FAIL else c.text))
        painter.drawText(
            line, Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter, utilisation_text(utilisation)
        )
        if self._bar_width:
            track = QRectF(line.right() - _VALUE - self._bar_width + 4, line.center().y() - 3, self._bar_width, 8)
            unit = track.width() / _FULL_SCALE
            painter.fillRect(track, QColor(c.border))
            filled = QRectF(track.left(), track.top(), unit * min(utilisation, _FULL_SCALE), track.height())
            painter.fillRect(filled, QColor(c.of_status(status)))
            painter.fillRect(QRectF(track.left() + unit, track.top() - 2, 1, track.height() + 4), QColor(c.text))
        painter.restore()


class RatedList(QListView):
    picked = Signal(int)
    """By the user, with the mouse or the keys."""

    def __init__(self, name: str, *, bar_width: int = 0, editable: bool = False) -> None:
        super().__init__()
        self.rated = RatedModel(self, editable)
        self._showing = False
        self.setAccessibleName(name)
        self.setModel(self.rated)
        self.setItemDelegate(_Delegate(self, bar_width))
        self.setResizeMode(QListView.ResizeMode.Adjust)
        self.setVerticalScrollMode(QListView.ScrollMode.ScrollPerPixel)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.selectionModel().selectionChanged.connect(self._pick)

    def show_rows(self, rows: list[RatedRow], selected: int | None) -> None:
        self._showing = True
        self.rated.show_rows(rows)
        if selected is None:
            self.clearSelection()
        elif [index.row() for index in self.selectedIndexes()] != [selected]:
            self.setCurrentIndex(self.rated.index(selected))
        self._showing = False

    def _pick(self) -> None:
        if not self._showing and self.selectedIndexes():
            self.picked.emit(self.selectedIndexes()[0].row())
