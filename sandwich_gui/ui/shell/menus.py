"""The menu bar and the tool bar."""

from collections.abc import Callable, Mapping
from functools import partial
from typing import TYPE_CHECKING, Any

from PySide6.QtCore import QEvent, QObject, QSize
from PySide6.QtGui import QAction, QActionGroup, QKeyEvent, QKeySequence
from PySide6.QtWidgets import QMainWindow, QMenu, QPushButton, QToolBar

from sandwich_gui.about import NAME
from sandwich_gui.ui.icons import icon
from sandwich_gui.ui.shell.commands import Commands, chosen_theme
from sandwich_gui.ui.shell.storage import recent_files
from sandwich_gui.ui.widgets.actions import add_actions, make_action, stretch
from sandwich_gui.ui.widgets.labels import menu_text

if TYPE_CHECKING:
    from sandwich_gui.ui.shell.workspace import Workspace

_Key = QKeySequence.StandardKey


class Menus(QObject):
    def __init__(self, window: QMainWindow, commands: Commands) -> None:
        super().__init__(window)
        self._window, self.commands = window, commands
        self._action = partial(make_action, self)
        self._need_project: list[QAction] = []
        self._need_member: list[QAction] = []
        titles = ("&File", "&Edit", "&View", "&Draw", "&Member", "&Report", "&Help")
        self._menus = {title[1:]: window.menuBar().addMenu(title) for title in titles}
        self.tool_bar = QToolBar("Tools", movable=False, iconSize=QSize(20, 20))
        self.tool_bar.toggleViewAction().setVisible(False)
        self.export_button = QPushButton("Export PDF")
        self.export_button.setProperty("look", "primary")
        window.addToolBar(self.tool_bar)
        self._fill_file()
        self._fill_edit()
        self._fill_view()
        self._fill_report_and_help()
        commands.document.changed.connect(self._follow_document)
        for menu in window.menuBar().findChildren(QMenu):
            menu.installEventFilter(self)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        """In an open menu, an underlined letter comes before the drawing tool that has the same key."""
        if isinstance(event, QKeyEvent) and event.type() == QEvent.Type.ShortcutOverride and isinstance(watched, QMenu):
            letter = event.text().lower()
            if letter.isalnum() and any(f"&{letter}" in action.text().lower() for action in watched.actions()):
                event.accept()
                return True
        return False

    def _fill_file(self) -> None:
        action, commands, storage, menu = self._action, self.commands, self.commands.storage, self._menus["File"]
        opening = action("&Open…", storage.open, "folder-open-outline", _Key.Open)
        save = action("&Save", storage.save, "content-save-outline", _Key.Save)
        save_as = action("Save &as…", storage.save_as, "", "Ctrl+Shift+S")
        close = action("&Close", storage.close, "", "Ctrl+W")
        drawings = [
            action("&Import a drawing (DXF)…", commands.import_drawing, "file-import-outline"),
            action("&Export the section (DXF)…", commands.export_drawing, "file-export-outline"),
        ]
        add_actions(menu, [action("&New…", storage.close, "file-plus-outline", _Key.New), opening])
        self._recent = menu.addMenu("Open &recent")
        menu.aboutToShow.connect(self._fill_recent)
        quitting = action("&Quit", self._window.close, "", "Ctrl+Q")
        add_actions(menu, [None, save, save_as, None, *drawings, None, close, quitting])
        add_actions(self.tool_bar, [opening, save, None])
        self._need_project += [save, save_as, close]
        self._need_member += drawings

    def _fill_recent(self) -> None:
        self._recent.clear()
        for path in recent_files():
            self._recent.addAction(
                make_action(self._recent, menu_text(str(path)), partial(self.commands.storage.open, path))
            )
        self._recent.setEnabled(not self._recent.isEmpty())

    def _fill_edit(self) -> None:
        stack = self.commands.document.undo_stack
        undo, redo = stack.createUndoAction(self, "&Undo"), stack.createRedoAction(self, "&Redo")
        undo.setIcon(icon("undo"))
        redo.setIcon(icon("redo"))
        undo.setShortcuts(_Key.Undo)
        redo_keys = ["Ctrl+Y", "Ctrl+Shift+Z", *(key.toString() for key in QKeySequence.keyBindings(_Key.Redo))]
        redo.setShortcuts([QKeySequence(key) for key in dict.fromkeys(redo_keys)])
        for holder in (self._menus["Edit"], self.tool_bar):
            add_actions(holder, [undo, redo, None])

    def _fill_view(self) -> None:
        menu = self._menus["View"]
        self._view_start = menu.addSeparator()
        units = menu.addMenu("&Units")
        self._units = self._choices(units, {"si": "&SI", "us": "&US customary"}, self.commands.set_units)
        themes = {"system": "As the &system", "light": "&Light", "dark": "&Dark"}
        self._choices(menu.addMenu("&Theme"), themes, self.commands.set_theme)[chosen_theme()].setChecked(True)
        self._need_project.append(units.menuAction())

    def _choices(self, menu: QMenu, names: Mapping[str, str], choose: Callable[[Any], None]) -> dict[str, QAction]:
        group, actions = (
            QActionGroup(self),
            {key: self._action(name, partial(choose, key)) for key, name in names.items()},
        )
        for action in actions.values():
            action.setCheckable(True)
            menu.addAction(group.addAction(action))
        return actions

    def _fill_report_and_help(self) -> None:
        action, commands = self._action, self.commands
        sheet = action("Calculation &sheet…", commands.make_sheet, "file-pdf-box", _Key.Print)
        results = action("Export &results (CSV, XLSX)…", commands.export_results, "table-arrow-right")
        self.export_button.clicked.connect(sheet.trigger)
        add_actions(self._menus["Report"], [sheet, results])
        self._need_member += [sheet, results]
        add_actions(
            self._menus["Help"],
            [
                action("Help on this method or &check", commands.show_help, "help-circle-outline", "F1"),
                action("&Manual", commands.show_manual, "book-open-outline"),
                action("&Validation report…", commands.show_validation, "check-decagram-outline"),
                None,
                action(f"&About {NAME}", commands.show_about),
            ],
        )

    def add_workspace(self, workspace: "Workspace") -> None:
        canvas, view = workspace.canvas, self._menus["View"]
        size = self._action("&Size…", self.commands.size_member, "tune-variant", "Ctrl+Shift+D")
        size.setToolTip("Find the lightest design that passes")
        add_actions(self._menus["Edit"], canvas.edit_actions)
        add_actions(self._menus["Draw"], canvas.tool_actions)
        members = [*workspace.members.member_actions, None, workspace.materials.library]
        add_actions(self._menus["Member"], [*members, *workspace.loads.member_actions, None, size])
        for action in canvas.view_actions:
            view.insertAction(self._view_start, action) if action else view.insertSeparator(self._view_start)
        layout = [
            self._action("&Next panel", partial(workspace.focus_next_panel, 1), "", "F6"),
            self._action("&Previous panel", partial(workspace.focus_next_panel, -1), "", "Shift+F6"),
            self._action("&Reset the layout", workspace.reset_layout),
        ]
        add_actions(view, [None, *layout])
        self._need_project += layout
        add_actions(self.tool_bar, [*canvas.tool_actions, None, size])
        self.tool_bar.addWidget(stretch())
        self.tool_bar.addWidget(self.export_button)
        self._need_member.append(size)
        self._need_project += [
            action for action in members if action in (workspace.members.add, workspace.materials.library)
        ]

    def show_project(self, is_open: bool) -> None:
        self.tool_bar.setVisible(is_open)
        for action in (*self._need_project, *(self._menus[name].menuAction() for name in ("Edit", "Draw", "Member"))):
            action.setEnabled(is_open)
        self._follow_document()

    def _follow_document(self) -> None:
        document = self.commands.document
        self._units[document.units].setChecked(True)
        self.export_button.setEnabled(document.member is not None)
        for action in self._need_member:
            action.setEnabled(document.member is not None)
