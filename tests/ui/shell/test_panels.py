import threading

import pytest
from PySide6.QtCore import QEvent, QObject, Qt
from PySide6.QtGui import QAction
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QAbstractButton, QApplication, QComboBox, QLabel, QLineEdit, QScrollArea

from sandwich_gui.methods.registry import TEMPLATES
from sandwich_gui.model.fields import tag_of
from sandwich_gui.model.transform import moved
from sandwich_gui.ui import checker
from sandwich_gui.ui.canvas.view import View
from sandwich_gui.ui.shell.gallery import NewMemberDialog
from sandwich_gui.ui.shell.manual import page_of_check
from sandwich_gui.ui.shell.material_library import MaterialLibrary
from sandwich_gui.ui.theme import DARK, colours


def trigger(user, text):
    next(each for each in user.window.findChildren(QAction) if each.text().replace("&", "") == text).trigger()


def names(user):
    return [member.name for member in user.document.project.members]


def errors(form):
    return [
        label.text() for label in form.findChildren(QLabel) if label.property("look") == "error" and label.isVisible()
    ]


def test_members_are_added_duplicated_renamed_reordered_and_each_is_rated(user, settle):
    first = user.start("tunnel-slab").member.name
    user.press("Ctrl+M")
    user.click(user.window.findChild(NewMemberDialog).findChild(QAbstractButton, "rectangular-wall"))
    user.activate()
    user.space.members.duplicate.trigger()
    user.space.members.list.setFocus()
    user.press("F2")
    user.type("<b>A&B</b>\n")
    user.space.members.move_up.trigger()
    assert names(user)[:2] == [first, "<b>A&B</b>"]
    settle(user.document)
    results = user.document.current_results().members
    assert [row.utilisation for row in user.space.members.list.rated.rows] == [each.utilisation for each in results]

    user.click_row(user.space.members.list, 0)
    assert user.document.member.name == first
    for _ in range(4):
        user.press("Ctrl+Z")
    assert names(user) == [first]


def test_the_last_member_can_be_deleted(user):
    user.start("tunnel-slab")
    for tab in range(user.space.tabs.count()):
        user.space.tabs.setCurrentIndex(tab)
    user.space.members.delete.trigger()
    user.window.grab()
    assert (names(user), user.window.menus.export_button.isEnabled()) == ([], False)


def test_checks_run_off_the_ui_thread_and_lagging_results_are_marked(user, monkeypatch):
    before = user.start("tunnel-slab")
    go, threads, check = threading.Event(), [], checker.check_member

    def held(*arguments):
        threads.append(threading.current_thread())
        go.wait(30)
        return check(*arguments)

    monkeypatch.setattr(checker, "check_member", held)
    user.fill(user.space.inspector.template_form, "depth", text="1000")
    assert (user.document.result, user.document.current_results()) == (before, None)
    assert user.space.checks.verdict.text() == "Checking…"
    assert all(row.stale for row in user.space.checks.list.rated.rows)
    go.set()
    assert user.result().member.template.depth == 1000
    assert threading.main_thread() not in threads


@pytest.mark.parametrize(("text", "cause"), [("deep", "not a number"), ("-5", "must be at least"), ("3 kN", "mm")])
def test_bad_input_is_answered_beside_its_field(user, text, cause):
    user.start("tunnel-slab")
    form, project = user.space.inspector.template_form, user.document.project
    user.fill(form, "depth", text=text)
    assert cause in errors(form)[0]
    assert (user.document.project, QApplication.activeModalWidget()) == (project, None)
    user.press("Esc")
    assert (errors(form), form.input_at("depth").text()) == ([], "1200")


def test_us_units_change_what_is_shown_and_typed_but_not_the_section(user):
    member = user.start("tunnel-slab").member
    trigger(user, "US customary")
    form = user.space.inspector.template_form
    assert form.input_at("depth").text() == "47.244"
    form.input_at("depth").setFocus()
    user.type("\n")
    assert user.document.member == member
    user.fill(form, "depth", text="50")
    assert user.document.member.template.depth == 1270


def test_the_theme_and_the_layout_are_remembered(new_user):
    user = new_user()
    user.start("tunnel-slab")
    trigger(user, "Dark")
    assert colours() is DARK
    splitter = user.space.checks.parent()
    splitter.moveSplitter(200, 1)
    user.window.close()
    again = new_user()
    again.start("tunnel-slab")
    assert again.space.checks.parent().sizes()[0] == pytest.approx(200, abs=10)
    assert next(each for each in again.window.findChildren(QAction) if each.text() == "&Dark").isChecked()


def test_a_grade_is_edited_renamed_and_kept_for_other_projects(user):
    before = user.start("rectangular-wall")
    name = before.member.parts[0].material
    user.window.workspace.materials.tree.findItems(name, Qt.MatchFlag.MatchExactly)[0].setSelected(True)
    user.press("Ctrl+Shift+M")
    library = user.window.findChild(MaterialLibrary)
    library.activateWindow()
    user.qtbot.waitUntil(library.isActiveWindow)
    user.fill(library.form, "fck", text="27")
    # By hand: 27 / 1.5.
    assert max(library.plot.figure.series[0].y) == pytest.approx(18)
    library.name.setFocus()
    user.press("Ctrl+A")
    user.type("Site mix\n")
    user.click(library.keep)
    QTest.keyClick(library, Qt.Key.Key_Escape)
    assert user.result().member.parts[0].material == user.document.member.template.concrete == "Site mix"
    assert user.result().utilisation > before.utilisation
    assert len(MaterialLibrary(user.document, user.window).tree.findItems("Site mix", Qt.MatchFlag.MatchRecursive)) == 2


def test_f1_opens_the_manual_at_the_selected_check(user):
    result = user.start("rectangular-wall")
    user.click_row(user.space.checks.list, result.worst_first.index(result.check("hybrid.shear")))
    user.press("F1")
    manual = user.window.menus.commands.manual
    assert manual.page.name == "hybrid-wall.md"
    assert "hybrid.shear" in manual.browser.textCursor().block().text()


@pytest.mark.parametrize("template", TEMPLATES, ids=tag_of)
def test_each_template_fits_a_small_screen_with_named_fields_and_help(user, template):
    result = user.start(tag_of(template))
    assert [check.topic.id for check in result.checks if not page_of_check(check.topic.id)] == []
    inspector = user.space.inspector
    for tab in range(inspector.count()):
        inspector.setCurrentIndex(tab)
        QApplication.processEvents()
        for area in (each for each in inspector.findChildren(QScrollArea) if each.isVisible()):
            assert area.widget().minimumSizeHint().width() <= area.viewport().width(), inspector.tabText(tab)
    fields = [each for kind in (QLineEdit, QComboBox) for each in user.window.findChildren(kind) if each.isVisible()]
    assert all(each.accessibleName() for each in fields)
    assert user.window.minimumSizeHint().width() <= 1366
    assert user.window.minimumSizeHint().height() <= 690


def test_the_manual_makes_room_for_its_pictures(user):
    user.window.menus.commands.show_manual("tutorial-tunnel-slab.md")
    document = user.window.menus.commands.manual.browser.document()
    blocks = map(document.findBlockByNumber, range(document.blockCount()))
    heights = [document.documentLayout().blockBoundingRect(each).height() for each in blocks if "\ufffc" in each.text()]
    assert len(heights) == 2
    assert min(heights) > 300


def test_rows_are_repainted_as_stale_only_once_their_results_lag(user, monkeypatch):
    member, repainted = user.start("tunnel-slab").member, []
    monkeypatch.setattr(user.document.checker, "want", lambda requests: None)
    models = [user.space.checks.list.rated, user.space.members.list.rated]
    for model in models:
        model.dataChanged.connect(lambda *_, model=model: repainted.append([row.stale for row in model.rows]))
    user.document.edit_member("Move", member.with_parts(moved(part, 10, 0) for part in member.parts))
    assert (repainted, user.space.checks.verdict.text()) == ([], "Checking…")
    user.qtbot.waitUntil(lambda: len(repainted) == len(models))
    assert all(rows and all(rows) for rows in repainted)


def test_an_edit_is_painted_as_stale_and_then_the_checks_before_the_rest(user):
    member, painted = user.start("box-core").member, []
    checks, canvas = user.space.checks.list, user.space.findChild(View)
    QApplication.processEvents()

    class Watch(QObject):
        def eventFilter(self, watched, event):
            if event.type() == QEvent.Type.Paint:
                painted.append(("canvas" if watched is canvas else "checks", checks.rated.rows[0].stale))
            return False

    watch = Watch()
    for widget in (checks.viewport(), canvas):
        widget.installEventFilter(watch)
    user.document.checked.connect(lambda: painted.append("checked"))
    user.document.edit_member("Move", member.with_parts(moved(part, 10, 0) for part in member.parts))
    user.qtbot.waitUntil(lambda: ("canvas", False) in painted, timeout=60_000)
    assert painted[0] == ("canvas", True)
    assert painted.index(("checks", False)) < painted.index("checked") < painted.index(("canvas", False))
