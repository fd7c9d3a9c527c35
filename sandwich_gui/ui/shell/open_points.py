"""The warnings and items to confirm that come with a verdict, as on the sheet."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QDialog, QDialogButtonBox, QPlainTextEdit, QToolButton, QVBoxLayout

from sandwich_gui.calc.terms import Note
from sandwich_gui.ui.document import Document
from sandwich_gui.ui.icons import icon

_TITLE = "Warnings and items to confirm"
_HEADINGS = {"warning": "Warnings:", "confirm": "For you to confirm, as they are not checked:"}


class OpenPoints(QToolButton):
    def __init__(self, document: Document) -> None:
        super().__init__(autoRaise=True)
        self._document = document
        self.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
        self.setIcon(icon("message-alert-outline"))
        self.setToolTip(f"{_TITLE}. They hold even if the member passes.")
        self.clicked.connect(self._show_points)
        document.results_changed.connect(self._refresh)
        self._refresh()

    @property
    def _points(self) -> tuple[Note, ...]:
        return self._document.result.open_points if self._document.result else ()

    def _refresh(self) -> None:
        count = len(self._points)
        self.setText(f"{count} to read")
        self.setVisible(count > 0)

    def _show_points(self) -> None:
        say, paragraphs = self._document.say, []
        for kind, heading in _HEADINGS.items():
            if points := [f"• {say(note.text)}" for note in self._points if note.kind == kind]:
                paragraphs += [heading, *points]
        text = QPlainTextEdit("\n\n".join(paragraphs), readOnly=True)
        text.setAccessibleName(_TITLE)
        dialog, buttons = QDialog(self), QDialogButtonBox(QDialogButtonBox.StandardButton.Close)
        dialog.setWindowTitle(_TITLE)
        dialog.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        buttons.rejected.connect(dialog.reject)
        column = QVBoxLayout(dialog)
        column.addWidget(text)
        column.addWidget(buttons)
        dialog.resize(560, 400)
        dialog.open()
