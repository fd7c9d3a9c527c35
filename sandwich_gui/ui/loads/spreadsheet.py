"""A table view with a spreadsheet's keys: type, copy, cut, paste, fill down and clear."""

import csv
import io
from collections.abc import Callable, Mapping, Sequence
from html import escape

from PySide6.QtCore import (
    QAbstractTableModel,
    QEvent,
    QItemSelectionModel,
    QModelIndex,
    QPersistentModelIndex,
    QPointF,
    QRect,
    Qt,
    Signal,
)
from PySide6.QtGui import QAction, QColor, QKeyEvent, QKeySequence, QPainter, QStaticText, QTextOption
from PySide6.QtWidgets import (
    QAbstractItemDelegate,
    QApplication,
    QComboBox,
    QHeaderView,
    QStyle,
    QStyledItemDelegate,
    QStyleOptionViewItem,
    QTableView,
    QWidget,
)

from sandwich_gui.errors import InputError
from sandwich_gui.ui.icons import icon
from sandwich_gui.ui.theme import colours

Index = QModelIndex | QPersistentModelIndex
Role = Qt.ItemDataRole
RICH_HEADING, CHOICES, FRACTION = (Role.UserRole + offset for offset in range(3))
"""A heading in HTML; the texts that a cell may hold; a bar's length under a cell's text."""
NO_PARENT = QModelIndex()
LEFT = Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter
RIGHT = Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter
READ_ONLY = Qt.ItemFlag.ItemIsEnabled | Qt.ItemFlag.ItemIsSelectable
EDITABLE = READ_ONLY | Qt.ItemFlag.ItemIsEditable


class SheetModel(QAbstractTableModel):
    """Its edits raise `InputError`, and then change nothing. An editable one ends in an empty row to type into."""

    refused = Signal(str)

    def filled_rows(self) -> int:
        raise NotImplementedError

    def texts(self, rows: Sequence[int], column: int) -> list[str]:
        """In full, for the clipboard."""
        return [str(self.index(row, column).data(Role.EditRole) or "") for row in rows]

    def write(self, action: str, rows: Sequence[int], texts: Mapping[int, Sequence[str]]) -> None:
        """`texts` has, for each column, a text for each of `rows`. Rows past the last are added."""
        raise NotImplementedError

    def remove(self, rows: Sequence[int]) -> None:
        raise NotImplementedError

    def fill_down(self, rows: Sequence[int], columns: Sequence[int]) -> None:
        self.write("Fill down", rows, {column: self.texts(rows[:1], column) * len(rows) for column in columns})

    def setData(self, index: Index, value: object, role: int = Role.EditRole) -> bool:
        # Text that was not touched is rounded, and must not replace the exact value.
        if role != Role.EditRole or value == (index.data(Role.EditRole) or ""):
            return False
        try:
            self.write("Edit", [index.row()], {index.column(): [str(value)]})
        except InputError as error:
            self.refused.emit(str(error))
            return False
        return True


class _Heading(QHeaderView):
    def paintSection(self, painter: QPainter, rect: QRect, section: int) -> None:
        model, way, c = self.model(), self.orientation(), colours()
        rich = model.headerData(section, way, RICH_HEADING) or escape(model.headerData(section, way) or "")
        if self.isSortIndicatorShown() and self.sortIndicatorSection() == section:
            rich += " ↑" if self.sortIndicatorOrder() == Qt.SortOrder.AscendingOrder else " ↓"
        text, option = QStaticText(rich), QTextOption()
        option.setWrapMode(QTextOption.WrapMode.NoWrap)
        text.setTextOption(option)
        text.setTextFormat(Qt.TextFormat.RichText)
        text.prepare(font=self.font())
        spare = max(0.0, rect.width() - text.size().width() - 12)
        to_right = model.headerData(section, way, Role.TextAlignmentRole) == RIGHT
        painter.save()
        painter.setClipRect(rect)
        painter.fillRect(rect, QColor(c.window))
        painter.setPen(QColor(c.border))
        painter.drawPolyline([rect.bottomLeft(), rect.bottomRight(), rect.topRight()])
        painter.setPen(QColor(c.muted))
        painter.setFont(self.font())
        top = rect.top() + (rect.height() - text.size().height()) / 2
        painter.drawStaticText(QPointF(rect.left() + 6 + spare * to_right, top), text)
        painter.restore()


class _Cells(QStyledItemDelegate):
    def createEditor(self, parent: QWidget, option: QStyleOptionViewItem, index: Index) -> QWidget:
        if not (choices := index.data(CHOICES)):
            return super().createEditor(parent, option, index)
        box = QComboBox(parent)
        box.addItems(choices)
        box.activated.connect(self._take_choice)
        return box

    def _take_choice(self) -> None:
        box = self.sender()
        self.commitData.emit(box)
        self.closeEditor.emit(box)

    def setEditorData(self, editor: QWidget, index: Index) -> None:
        # Results arrive while the user types, and must not wipe the text.
        if not editor.property("started"):
            editor.setProperty("started", True)
            super().setEditorData(editor, index)

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: Index) -> None:
        super().paint(painter, option, index)
        rect = option.rect
        if (fraction := index.data(FRACTION)) is not None:
            track = QRect(rect.left() + 6, rect.center().y() - 2, max(0, rect.width() - 52), 6)
            painter.fillRect(track, QColor(colours().border))
            track.setWidth(round(track.width() * min(fraction, 1)))
            painter.fillRect(track, index.data(Role.ForegroundRole))
        if option.state & QStyle.StateFlag.State_HasFocus:
            painter.save()
            painter.setPen(QColor(colours().accent))
            painter.drawRect(rect.adjusted(0, 0, -1, -1))
            painter.restore()


class Spreadsheet(QTableView):
    paste_wanted = Signal(str)
    """The clipboard's text. The owner calls `paste`, or does something better with it."""

    def __init__(self, model: SheetModel, name: str) -> None:
        super().__init__()
        self.sheet = model
        self._is_refused = False
        model.refused.connect(self._note_refusal)
        self.setAccessibleName(name)
        self.setHorizontalHeader(_Heading(Qt.Orientation.Horizontal, self))
        self.setItemDelegate(_Cells(self))
        self.setModel(model)
        self.setWordWrap(False)
        self.setTextElideMode(Qt.TextElideMode.ElideMiddle)
        self.setSelectionMode(QTableView.SelectionMode.ExtendedSelection)
        self.setHorizontalScrollMode(QTableView.ScrollMode.ScrollPerPixel)
        self.horizontalHeader().setSectionsClickable(True)
        self.horizontalHeader().setStretchLastSection(True)
        self.horizontalHeader().setFixedHeight(self.fontMetrics().height() + 10)
        self.verticalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Fixed)
        self.verticalHeader().setMinimumSectionSize(0)
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 8)
        self.verticalHeader().setDefaultAlignment(RIGHT)
        self.verticalHeader().setMinimumWidth(32)
        # To paint a heading, Qt would ask every cell under it whether it is selected.
        self.horizontalHeader().setSelectionModel(QItemSelectionModel(model, self))
        self.setContextMenuPolicy(Qt.ContextMenuPolicy.ActionsContextMenu)
        self._commands: dict[str, QAction] = {}
        for text, name, keys, command in (
            ("Cut", "content-cut", "Ctrl+X", self._cut),
            ("Copy", "content-copy", "Ctrl+C", self._copy),
            ("Copy with headings", "table-arrow-right", "Ctrl+Shift+C", lambda: self._copy(headings=True)),
            ("Paste", "content-paste", "Ctrl+V", lambda: self.paste_wanted.emit(QApplication.clipboard().text())),
            ("Fill down", "arrow-expand-down", "Ctrl+D", self._fill_down),
            ("Clear", "eraser", "Del", self._clear),
            ("Delete rows", "table-row-remove", "Ctrl+-", self._delete_rows),
        ):
            action = QAction(icon(name), text, self)
            action.setShortcut(QKeySequence(keys))
            action.setShortcutContext(Qt.ShortcutContext.WidgetShortcut)
            action.setToolTip(f"{text} ({action.shortcut().toString(QKeySequence.SequenceFormat.NativeText)})")
            action.triggered.connect(lambda _=False, command=command: self._attempt(command))
            self.addAction(action)
            self._commands[text] = action

    def command(self, text: str) -> QAction:
        return self._commands[text]

    def set_widths(self, characters: Sequence[int]) -> None:
        for column, count in enumerate(characters):
            self.setColumnWidth(column, count * self.fontMetrics().horizontalAdvance("0") + 12)

    def _command_for(self, event: QKeyEvent) -> QAction | None:
        keys = QKeySequence("Del") if event.key() == Qt.Key.Key_Backspace else QKeySequence(event.keyCombination())
        return next((action for action in self._commands.values() if action.shortcut() == keys), None)

    def event(self, event: QEvent) -> bool:
        # While the table has the focus, its keys and typing go before the window's shortcuts for the drawing.
        if event.type() == QEvent.Type.ShortcutOverride and isinstance(event, QKeyEvent):
            typing = event.text().isprintable() and event.text() and not event.modifiers() & _COMMAND_KEYS
            if typing or self._command_for(event) or event.matches(QKeySequence.StandardKey.SelectAll):
                event.accept()
                return True
        return super().event(event)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if action := self._command_for(event):
            action.trigger()
        elif event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            if self.state() != QTableView.State.EditingState:
                self._step_down()
        else:
            super().keyPressEvent(event)

    def _note_refusal(self) -> None:
        self._is_refused = self.state() == QTableView.State.EditingState

    def closeEditor(self, editor: QWidget, hint: QAbstractItemDelegate.EndEditHint) -> None:
        hints = QAbstractItemDelegate.EndEditHint
        super().closeEditor(editor, hints.NoHint if hint in (hints.EditNextItem, hints.EditPreviousItem) else hint)
        moves = {
            hints.SubmitModelCache: QTableView.CursorAction.MoveDown,
            hints.EditNextItem: QTableView.CursorAction.MoveNext,
            hints.EditPreviousItem: QTableView.CursorAction.MovePrevious,
        }
        # After a refusal, what is typed next is meant for the same cell.
        stays, self._is_refused = self._is_refused, False
        if hint in moves and not stays:
            self.go_to(self.moveCursor(moves[hint], Qt.KeyboardModifier.NoModifier))

    def drop_typing(self) -> None:
        """Closes an open editor, whose cell no longer holds what it was opened on."""
        if editor := self.indexWidget(self.currentIndex()):
            self.closeEditor(editor, QAbstractItemDelegate.EndEditHint.RevertModelCache)

    def _step_down(self) -> None:
        self.go_to(self.moveCursor(QTableView.CursorAction.MoveDown, Qt.KeyboardModifier.NoModifier))

    def go_to(self, index: Index) -> None:
        self.selectionModel().setCurrentIndex(index, QItemSelectionModel.SelectionFlag.ClearAndSelect)

    def selected(self) -> tuple[list[int], list[int]]:
        """The filled rows, and the columns, that the selection touches."""
        ranges = list(self.selectionModel().selection())  # type: ignore[call-overload]
        last = self.sheet.filled_rows() - 1
        rows = {row for each in ranges for row in range(each.top(), min(each.bottom(), last) + 1)}
        return sorted(rows), sorted({column for each in ranges for column in range(each.left(), each.right() + 1)})

    def _block(self) -> tuple[list[int], list[int]]:
        """As `selected`, for commands that would otherwise reach cells that are not selected."""
        rows, columns = self.selected()
        spans: dict[int, set[int]] = {column: set() for column in columns}
        ranges = list(self.selectionModel().selection())  # type: ignore[call-overload]
        for each in ranges if len(ranges) > 1 else ():
            for column in range(each.left(), each.right() + 1):
                spans[column].update(range(each.top(), each.bottom() + 1))
        if len(ranges) > 1 and not all(span.issuperset(rows) for span in spans.values()):
            raise InputError("The selected cells must line up in rows and columns.")
        return rows, columns

    def _editable(self, columns: Sequence[int]) -> list[int]:
        return [column for column in columns if self.sheet.flags(self.sheet.index(0, column)) == EDITABLE]

    def _attempt(self, command: Callable[[], None]) -> None:
        try:
            command()
        except InputError as error:
            self.sheet.refused.emit(str(error))

    def _copy(self, headings: bool = False) -> None:
        rows, columns = self._block()
        if rows:
            text = io.StringIO()
            writer = csv.writer(text, delimiter="\t", lineterminator="\n")
            if headings:
                writer.writerow(self.sheet.headerData(column, Qt.Orientation.Horizontal) for column in columns)
            writer.writerows(zip(*(self.sheet.texts(rows, column) for column in columns), strict=True))
            QApplication.clipboard().setText(text.getvalue())

    def _cut(self) -> None:
        self._copy()
        self._clear()

    def _clear(self) -> None:
        rows, columns = self._block()
        if len(columns) == self.sheet.columnCount():
            self._delete_rows()
        elif rows and (editable := self._editable(columns)):
            self.sheet.write("Clear", rows, dict.fromkeys(editable, [""] * len(rows)))

    def _delete_rows(self) -> None:
        if (rows := self.selected()[0]) and self._editable(range(self.sheet.columnCount())):
            column = self.currentIndex().column()
            self.sheet.remove(rows)
            self.go_to(self.sheet.index(min(rows[0], self.sheet.rowCount() - 1), max(column, 0)))

    def _fill_down(self) -> None:
        rows, columns = self._block()
        if len(rows) == 1 and rows[0]:
            rows = [rows[0] - 1, *rows]
        if len(rows) > 1 and (editable := self._editable(columns)):
            self.sheet.fill_down(rows, editable)

    def paste(self, text: str) -> None:
        """From the selection's first cell, or the empty row. One value, or one row, fills the whole selection."""
        self._attempt(lambda: self._paste(_grid_of(text)))

    def _paste(self, grid: list[list[str]]) -> None:
        if not grid:
            return
        rows, columns = self._block()
        top, left = rows[0] if rows else self.sheet.filled_rows(), columns[0] if columns else 0
        width = max(map(len, grid))
        if len(grid) == 1 and rows:
            grid = [grid[0] * len(columns) if width == 1 else grid[0]] * len(rows)
        else:
            rows = list(range(top, top + len(grid)))
        if len(grid[0]) != len(columns) or len(grid[0]) == width:
            columns = list(range(left, left + width))
        editable = self._editable([column for column in columns if column < self.sheet.columnCount()])
        is_whole_row = left == 0 and width == self.sheet.columnCount()
        if len(editable) < width and not is_whole_row and any(any(row[len(editable) :]) for row in grid):
            raise InputError(f"Nothing was pasted: it is {width} columns wide, and {len(editable)} can take it here.")
        cells = {column: [row[at] if at < len(row) else "" for row in grid] for at, column in enumerate(columns)}
        if editable:
            self.sheet.write("Paste", rows, {column: cells[column] for column in editable})


_COMMAND_KEYS = Qt.KeyboardModifier.ControlModifier | Qt.KeyboardModifier.AltModifier | Qt.KeyboardModifier.MetaModifier


def _grid_of(text: str) -> list[list[str]]:
    try:
        grid = list(csv.reader(io.StringIO(text, newline=None), delimiter="\t", strict=True))
    except csv.Error:
        grid = [line.split("\t") for line in text.splitlines()]
    while grid and not any(grid[-1]):
        grid.pop()
    return grid
