"""The warnings and items to confirm that come with a verdict, as on the sheet."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QMessageBox, QToolButton

from sandwich_gui.ui.document import Document
from sandwich_gui.ui.icons import icon
from sandwich_gui.ui.widgets.labels import message_box, tooltip

_MOST_SHOWN = 8


class OpenPoints(QToolButton):
    def __init__(self, document: Document) -> None:
        super().__init__(autoRaise=True)
        self._document, self._points = document, ""
        self.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
        self.setIcon(icon("message-alert-outline"))
        self.clicked.connect(self._show_points)
        document.results_changed.connect(self._refresh)
        self._refresh()

    def _refresh(self) -> None:
        result, say = self._document.result, self._document.say
        notes = result.open_points if result else ()
        lines = [f"• {say(note.text)}" for note in notes[:_MOST_SHOWN]]
        lines += [f"The calculation sheet has {len(notes) - _MOST_SHOWN} more."] * (len(notes) > _MOST_SHOWN)
        self._points = "\n\n".join(lines)
        self.setText(f"{len(notes)} to read")
        self.setAccessibleName(f"{len(notes)} to read or confirm")
        self.setToolTip(tooltip(self._points))
        self.setVisible(bool(notes))

    def _show_points(self) -> None:
        box = message_box(self, f"To read or confirm:\n\n{self._points}", QMessageBox.Icon.Information)
        box.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        box.open()
