"""The strip below the drawing: what the tool asks for, the exact input, and the switches."""

from collections.abc import Sequence

from PySide6.QtCore import QEvent, QObject, Qt
from PySide6.QtGui import QAction, QKeyEvent
from PySide6.QtWidgets import QHBoxLayout, QLineEdit, QSizePolicy, QWidget

from sandwich_gui.ui.canvas.buttons import action_button
from sandwich_gui.ui.canvas.view import View
from sandwich_gui.ui.widgets.labels import plain_label, tooltip

_HELP = (
    "Just start typing while you draw.\n100, 200 is a point.\n@100, 0 is an offset from the last point.\n"
    "500 < 30 is a length and an angle.\n500 is a length towards the pointer.\n"
    "Values may be sums or have units: 1.2 m; 4 ft; 300/2."
)


class CommandLine(QWidget):
    def __init__(self, view: View, actions: Sequence[QAction]) -> None:
        super().__init__()
        self._view, self._editor = view, view.editor
        self._said = ""
        self.prompt = plain_label(wrap=True)
        self.prompt.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Ignored)
        self.input = QLineEdit(maxLength=200)
        self.input.setToolTip(tooltip(_HELP))
        self.input.setAccessibleName("Exact input")
        self.input.setFixedWidth(self.fontMetrics().horizontalAdvance("+y, z  adds;  @Δy, Δz  moves") + 20)
        self.input.installEventFilter(self)
        row = QHBoxLayout(self)
        row.setContentsMargins(10, 0, 4, 0)
        row.setSpacing(1)
        row.addWidget(self.prompt, 1)
        row.addSpacing(6)
        row.addWidget(self.input)
        row.addSpacing(6)
        for action in actions:
            row.addWidget(action_button(action))
        self.setFixedHeight(2 * self.fontMetrics().height() + 2)
        view.typing.connect(self._start_typing)
        self._editor.said.connect(self._say)
        self._editor.tool_changed.connect(self.input.clear)
        document = self._editor.document
        for signal in (self._editor.changed, document.selection_changed, document.changed):
            signal.connect(self._update)
        self._update()

    def _update(self) -> None:
        tool, has_member = self._editor.tool, self._editor.document.member is not None
        self.prompt.setText(self._said or (tool.prompt if has_member else ""))
        self.prompt.setToolTip(tooltip(self.prompt.text()))
        self.input.setPlaceholderText(tool.example or "Exact input")
        self.input.setEnabled(has_member)

    def _say(self, text: str, is_refusal: bool) -> None:
        self._said, look = text, "error" if is_refusal else ""
        if self.prompt.property("look") != look:
            self.prompt.setProperty("look", look)
            self.prompt.style().polish(self.prompt)
        self._update()

    def _start_typing(self, text: str) -> None:
        self.input.setFocus()
        self.input.setText(text)

    def _submit(self) -> None:
        editor, text = self._editor, self.input.text().strip()
        self._view.framing.is_keyed = True
        if not editor.attempt(lambda: editor.tool.typed(text) if text else editor.tool.enter()):
            self.input.selectAll()
            return
        self.input.clear()
        self._view.setFocus()
        self._view.framing.reveal(editor.tool.points)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if not (isinstance(event, QKeyEvent) and event.type() == QEvent.Type.KeyPress):
            return False
        if event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            self._submit()
        elif event.key() == Qt.Key.Key_Escape:
            self.input.clear()
            self._say("", False)
            self._view.setFocus()
        else:
            return False
        return True
