"""A bar whose text changes with every edit, without the whole window being laid out again."""

from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QLayout, QWidget


class SteadyBar(QWidget):
    """It has no layout of its own, so the requests of the one inside it go no further."""

    def __init__(self, row: QLayout, height: int) -> None:
        super().__init__()
        self._inside = QWidget(self)
        self._inside.setLayout(row)
        row.setSizeConstraint(QLayout.SizeConstraint.SetNoConstraint)
        self.setFixedHeight(height)

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._inside.resize(event.size())
