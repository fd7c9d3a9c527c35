"""The panels round the canvas, and their remembered layout."""

from collections.abc import Callable

from PySide6.QtCore import QByteArray, Qt
from PySide6.QtWidgets import QSplitter, QTabWidget, QVBoxLayout, QWidget

from sandwich_gui.ui.canvas import Canvas
from sandwich_gui.ui.design import StudyTab
from sandwich_gui.ui.document import Document
from sandwich_gui.ui.loads import LoadTable
from sandwich_gui.ui.parts import PartsTree
from sandwich_gui.ui.plots import CurvatureTab, InteractionTab, PicturesTab, UtilisationTab
from sandwich_gui.ui.preferences import preferences
from sandwich_gui.ui.sheet.working_view import WorkingView
from sandwich_gui.ui.shell.checks_panel import ChecksPanel
from sandwich_gui.ui.shell.inspector import Inspector
from sandwich_gui.ui.shell.materials_panel import MaterialsPanel
from sandwich_gui.ui.shell.members_panel import MembersPanel

_ACROSS, _DOWN = Qt.Orientation.Horizontal, Qt.Orientation.Vertical


_LATE_TABS: dict[str, Callable[[Document], QWidget]] = {
    "Interaction": InteractionTab,
    "Curvature": CurvatureTab,
    "Utilisation": UtilisationTab,
    "Diagrams": PicturesTab,
    "Study": StudyTab,
    "Calculation": WorkingView,
}
"""Each is built when it is first shown."""


class BottomTabs(QTabWidget):
    def __init__(self, document: Document, loads: LoadTable) -> None:
        super().__init__()
        self.setDocumentMode(True)
        self._document = document
        self.built: dict[str, QWidget] = {"Loads": loads}
        self.addTab(loads, "Loads")
        for title in _LATE_TABS:
            self.addTab(QWidget(), title)
        self.currentChanged.connect(self._build)

    def show_tab(self, title: str) -> None:
        self.setCurrentIndex([self.tabText(index) for index in range(self.count())].index(title))

    def _build(self, index: int) -> None:
        title = self.tabText(index)
        if title not in self.built:
            self.built[title] = _LATE_TABS[title](self._document)
            layout = QVBoxLayout(self.currentWidget())
            layout.setContentsMargins(0, 0, 0, 0)
            layout.addWidget(self.built[title])
            self.built[title].show()


class Workspace(QWidget):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self._splitters: dict[QSplitter, list[int]] = {}
        self.members = MembersPanel(document)
        self.parts, self.materials = PartsTree(document), MaterialsPanel(document)
        self.side_tabs = QTabWidget(documentMode=True)
        self.side_tabs.addTab(self.parts, "Parts")
        self.side_tabs.addTab(self.materials, "Materials")
        self.canvas, self.loads = Canvas(document), LoadTable(document)
        self.tabs = BottomTabs(document, self.loads)
        self.inspector, self.checks = Inspector(document), ChecksPanel(document)
        self.members.added.connect(self.canvas.setFocus)
        self.checks.opened.connect(lambda: self.tabs.show_tab("Calculation"))

        left = self._split("left", _DOWN, (self.members, 150, 0), (self.side_tabs, 250, 1))
        top = self._split("top", _ACROSS, (left, 240, 0), (self.canvas, 770, 1))
        middle = self._split("middle", _DOWN, (top, 400, 1), (self.tabs, 280, 1))
        right = self._split("right", _DOWN, (self.inspector, 360, 1), (self.checks, 320, 1))
        right.setMinimumWidth(330)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.addWidget(self._split("whole", _ACROSS, (middle, 1010, 1), (right, 356, 0)))

    def _split(self, name: str, direction: Qt.Orientation, *panes: tuple[QWidget, int, int]) -> QSplitter:
        """Each pane comes with its first size and 1 if it takes a share of any more room."""
        splitter = QSplitter(direction, childrenCollapsible=False, handleWidth=1)
        splitter.setObjectName(f"layout/{name}")
        for index, (widget, _, share) in enumerate(panes):
            splitter.addWidget(widget)
            splitter.setStretchFactor(index, share)
        self._splitters[splitter] = [size for _, size, _ in panes]
        state = preferences().value(splitter.objectName())
        if not (isinstance(state, QByteArray) and splitter.restoreState(state)):
            splitter.setSizes(self._splitters[splitter])
        return splitter

    def start_afresh(self) -> None:
        """For a project that has just been opened."""
        self.tabs.setCurrentIndex(0)
        self.inspector.setCurrentIndex(0)
        self.canvas.setFocus()

    def focus_next_panel(self, step: int) -> None:
        """Tab alone can't leave a table, where it goes from cell to cell."""
        stops = {
            self.members: self.members.list,
            self.side_tabs: self.side_tabs.tabBar(),
            self.canvas: self.canvas,
            self.tabs: self.tabs.tabBar(),
            self.inspector: self.inspector.tabBar(),
            self.checks: self.checks.list,
        }
        focused = self.window().focusWidget()
        here = next((number for number, panel in enumerate(stops) if focused and panel.isAncestorOf(focused)), -1)
        list(stops.values())[(here + step) % len(stops)].setFocus(Qt.FocusReason.TabFocusReason)

    def reset_layout(self) -> None:
        for splitter, sizes in self._splitters.items():
            splitter.setSizes(sizes)

    def remember_layout(self) -> None:
        for splitter in self._splitters:
            preferences().setValue(splitter.objectName(), splitter.saveState())
