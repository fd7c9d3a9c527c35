"""The first page: templates, examples and recent files."""

from pathlib import Path

from PySide6.QtCore import QSize, Qt, Signal
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QFrame, QHBoxLayout, QListWidget, QListWidgetItem, QPushButton, QVBoxLayout, QWidget

from sandwich_gui.about import NAME, VERSION
from sandwich_gui.files.examples import examples
from sandwich_gui.ui.icons import icon
from sandwich_gui.ui.shell.gallery import Gallery
from sandwich_gui.ui.shell.storage import recent_files
from sandwich_gui.ui.widgets.labels import plain_label, tooltip


class _Files(QListWidget):
    chosen = Signal(Path)

    def __init__(self, name: str) -> None:
        super().__init__()
        self.setAccessibleName(name)
        self.setSpacing(2)
        self.setIconSize(QSize(16, 16))
        self.setWordWrap(True)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.viewport().setCursor(Qt.CursorShape.PointingHandCursor)
        self.itemClicked.connect(self._choose)
        self.itemActivated.connect(self._choose)

    def show_files(self, titles: dict[Path, str], icon_name: str) -> None:
        self.clear()
        for path, title in titles.items():
            item = QListWidgetItem(icon(icon_name, "muted"), title, self)
            item.setData(Qt.ItemDataRole.UserRole, str(path))
            item.setToolTip(tooltip(str(path)))

    def _choose(self, item: QListWidgetItem) -> None:
        # Where one click also activates, the page is gone by the second signal.
        if self.isVisible():
            self.chosen.emit(Path(item.data(Qt.ItemDataRole.UserRole)))


class StartPage(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.gallery = Gallery()
        self.recent, self.examples = _Files("Recent projects"), _Files("Examples")
        self.examples.show_files(examples(), "book-open-outline")
        self.open_button = QPushButton("Open a project…")
        self._recent_heading = plain_label("Recent", "heading")

        side = QFrame()
        side.setProperty("look", "panel")
        side.setFixedWidth(330)
        column = QVBoxLayout(side)
        column.setContentsMargins(24, 20, 20, 12)
        column.addWidget(plain_label(NAME, "title"))
        about = "Checks of steel-concrete sections. Pick a template to begin, or open a project."
        column.addWidget(plain_label(about, "muted", wrap=True))
        column.addSpacing(8)
        column.addWidget(self.open_button, 0, Qt.AlignmentFlag.AlignLeft)
        column.addSpacing(12)
        column.addWidget(self._recent_heading)
        column.addWidget(self.recent, 2)
        column.addWidget(plain_label("Examples", "heading"))
        column.addWidget(self.examples, 3)
        column.addWidget(plain_label(f"Version {VERSION}", "muted"))

        row = QHBoxLayout(self)
        row.setContentsMargins(0, 0, 0, 0)
        row.setSpacing(0)
        row.addWidget(side)
        row.addWidget(self.gallery, 1)

    def showEvent(self, event: QShowEvent) -> None:
        files = recent_files()
        self.recent.show_files({path: path.name for path in files}, "file-document-outline")
        pitch = self.recent.sizeHintForRow(0) + 2 * self.recent.spacing()
        self.recent.setMaximumHeight((len(files) + 1) * pitch)
        for widget in (self.recent, self._recent_heading):
            widget.setVisible(bool(files))
        super().showEvent(event)
