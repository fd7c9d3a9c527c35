"""What a newcomer stumbled over."""

import math

import pytest
from PySide6.QtCore import Qt, QUrl
from PySide6.QtGui import QAction
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QAbstractButton, QApplication, QComboBox, QMenu, QPlainTextEdit

from sandwich_gui.methods.registry import METHODS, TEMPLATES
from sandwich_gui.model.fields import tag_of
from sandwich_gui.model.parts import Bars
from sandwich_gui.ui import checker
from sandwich_gui.ui.shell.main_window import MainWindow
from sandwich_gui.ui.shell.material_library import MaterialLibrary
from sandwich_gui.ui.theme import DARK, colours
from sandwich_gui.ui.widgets.editors import MORE_GRADES


def method_form(user):
    user.click_tab(user.space.inspector, "Method")
    return user.space.inspector.method_form


def top(form, *path):
    field = form.input_at(*path)
    return field.mapTo(form, field.rect().topLeft()).y()


def test_the_first_window_leaves_room_for_its_frame_on_a_small_screen(qtbot):
    window = MainWindow()
    qtbot.addWidget(window)
    assert window.height() + 30 < window.screen().availableSize().height()


def test_stirrups_and_connectors_come_before_the_factors(user):
    user.start("l-core")
    form = method_form(user)
    assert top(form, "stirrups") < top(form, "connectors") < top(form, "gamma_c") < top(form, "best_theta")
    assert form.input_at("connectors").visibleRegion().boundingRect().height() > 0


def test_a_few_settings_with_defaults_stay_on_top(user):
    user.start("trapezoidal-deck")
    form = method_form(user)
    assert top(form, "finishes") < top(form, "mesh")


def test_a_group_that_is_switched_off_and_on_keeps_its_values_but_not_for_another_member(user):
    user.start("l-core")
    form = method_form(user)
    user.fill(form, "stirrups", "spacing", text="135")
    before = user.document.member
    for _ in range(2):
        form.input_at("stirrups").click()
    assert user.document.member == before
    form.input_at("stirrups").click()
    user.space.members.duplicate.trigger()
    form.input_at("stirrups").click()
    assert user.document.member.method.stirrups.spacing != 135


def test_arrowing_through_the_methods_and_back_loses_no_settings(user):
    member = user.start("tunnel-slab").member
    method_form(user)
    user.choose(user.space.inspector.method_choice, METHODS[2].about.title)
    assert type(user.document.member.method) is METHODS[2].settings
    user.choose(user.space.inspector.method_choice, METHODS[0].about.title)
    assert user.document.member == member


def test_folds_can_be_added_though_a_copy_of_a_row_is_refused(user):
    user.start("folded-deck")
    form = user.space.inspector.template_form
    form.input_at("folds").click()
    form.input_at("folds", 1, "insert").click()
    folds = [(fold.y, fold.z) for fold in user.document.member.template.folds]
    # Midway between (68, 0) and (56, 50), and between (82, 0) and (150, 0).
    assert (len(folds), folds[2], folds[-2]) == (8, (62, 25), (116, 0))


@pytest.mark.parametrize("template", TEMPLATES[:2], ids=tag_of)
def test_no_choice_is_cut_short(user, template):
    user.start(tag_of(template))
    for box in method_form(user).findChildren(QComboBox):
        assert box.fontMetrics().horizontalAdvance(box.currentText()) + 20 <= box.width(), box.currentText()


def test_a_typed_unit_takes_the_place_of_the_shown_one(user):
    user.start("tunnel-slab")
    field = user.space.inspector.template_form.input_at("depth")
    field.setFocus()
    user.press("Ctrl+A")
    user.type("1.1 m")
    assert field.textMargins().right() == 0
    user.type("\n")
    assert (field.text(), field.textMargins().right() > 0) == ("1100", True)


def test_a_rule_of_detailing_above_the_verdict_is_listed_under_a_caption(user):
    result = user.start("full-web-beam")
    rows = user.space.checks.list.rated.rows
    higher = next(number for number, row in enumerate(rows) if (row.utilisation or 0) > result.utilisation)
    assert rows[higher].caption.startswith("Detailing")
    assert not any(row.caption for row in rows[:higher])


def test_a_demand_that_nothing_meets_is_explained_and_gives_the_verdict_no_number(user, settle):
    member = user.start("l-core").member
    user.document.edit_member("Delete", member.with_parts(part for part in member.parts if not isinstance(part, Bars)))
    settle(user.document)
    row = next(row for row in user.space.checks.list.rated.rows if row.title == "Vertical bars")
    assert row.message == "Nothing, or next to nothing, meets this demand."
    assert user.space.checks.verdict.text() == "Fails"


def test_a_check_that_crashed_is_not_shown_as_still_running(user, monkeypatch, qtbot):
    user.start("tunnel-slab")
    monkeypatch.setattr(checker, "check_member", lambda *_: 1 / 0)
    with qtbot.captureExceptions() as raised:
        user.fill(user.space.inspector.template_form, "depth", text="1000")
        qtbot.waitUntil(lambda: bool(raised))
    assert user.space.checks.verdict.text() == "Stopped by an error"


def test_a_menus_letters_are_not_taken_by_the_drawing_tools(user):
    user.start("tunnel-slab")
    view = next(menu for menu in user.window.findChildren(QMenu) if menu.title() == "&View")
    view.popup(user.window.pos())
    for letter in "td":
        QTest.keyClick(QApplication.activePopupWidget(), letter)
    assert (colours(), user.space.canvas.editor.tool.title) == (DARK, "Select")


def test_f6_leaves_the_load_table_and_visits_every_panel(user):
    user.start("tunnel-slab")
    space = user.space
    user.press("F6")
    user.type("\t")
    assert space.loads.isAncestorOf(QApplication.focusWidget())
    for panel in (space.inspector, space.checks, space.members, space.side_tabs, space.canvas):
        user.press("F6")
        assert panel.isAncestorOf(QApplication.focusWidget())
    user.press("Shift+F6")
    assert space.side_tabs.isAncestorOf(QApplication.focusWidget())


def test_a_new_project_begins_at_its_section_and_loads(user):
    user.start("tunnel-slab")
    method_form(user)
    user.space.tabs.show_tab("Calculation")
    user.press("Ctrl+N")
    user.start("l-core")
    assert (user.space.inspector.currentIndex(), user.space.tabs.currentIndex()) == (0, 0)


def test_a_name_with_a_point_is_saved_as_a_project_and_replaces_nothing_unasked(user, tmp_path):
    user.start("tunnel-slab")
    user.save_as(tmp_path / "Roof 1.2")
    file = tmp_path / "Roof 1.2.sandwich"
    assert user.window.storage.path == file
    file.write_text("Another's")
    user.press("Ctrl+W")
    user.start("l-core")
    user.answering(tmp_path / "Roof 1.2", "No")
    user.press("Ctrl+Shift+S")
    assert (file.read_text(), user.asked) == ("Another's", ["Roof 1.2.sandwich already exists. Replace it?"])


def test_the_warning_of_a_changed_file_goes_with_the_file(user, tmp_path):
    user.start("tunnel-slab")
    user.save_as(file := tmp_path / "roof.sandwich")
    file.write_bytes(file.read_bytes() + b"\n")
    user.window.warn_if_changed_on_disk()
    assert user.window.banner.isVisible()
    user.press("Ctrl+W")
    assert not user.window.banner.isVisible()


def test_the_library_lists_the_grades_of_the_members_method_first(user):
    result = user.start("l-core")
    assert MaterialLibrary(user.document, user.window).tree.topLevelItem(1).text(0) == result.about.title


def test_back_in_the_manual_returns_to_the_same_place(user):
    commands = user.window.menus.commands
    commands.show_manual("methods/hybrid-wall.md", "hybrid.shear")
    manual, bar = commands.manual, commands.manual.browser.verticalScrollBar()
    place = bar.value()
    manual.browser.anchorClicked.emit(QUrl("../window.md"))
    assert (manual.page.name, bar.value()) == ("window.md", 0)
    next(action for action in manual.findChildren(QAction) if action.text() == "Back").trigger()
    assert bar.value() == place > 0


def test_a_refused_thickness_applies_with_the_smaller_profile_that_makes_it_fit(user):
    user.start("rectangular-wall")
    form, before = user.space.inspector.template_form, user.document.member
    user.fill(form, "thickness", text="300")
    assert user.document.member == before
    box = form.input_at("profile")
    box.activated.emit(box.findText("HEB 140"))
    assert (user.document.member.template.thickness, user.document.member.template.profile) == (300, "HEB 140")
    assert not form.input_at("thickness").property("invalid")
    user.document.undo_stack.undo()
    assert user.document.member == before


@pytest.mark.parametrize("text", ["300", "three"])
@pytest.mark.parametrize("next_step", ["edit", "duplicate"])
def test_a_refused_value_does_not_stay_beside_later_results(user, text, next_step):
    user.start("rectangular-wall")
    form = user.space.inspector.template_form
    user.fill(form, "thickness", text=text)
    if next_step == "edit":
        user.fill(form, "length", text="3500")
        assert user.document.member.template.length == 3500
    else:
        user.space.members.duplicate.trigger()
    assert (form.input_at("thickness").text(), user.document.member.template.thickness) == ("400", 400)


def test_a_pass_shows_that_buckling_was_not_checked(user):
    user.start("rectangular-wall")
    method_form(user).input_at("slenderness").click()
    assert user.result().status == "pass"
    button = user.space.checks.open_points
    assert button.isVisible()
    user.click(button)
    box = button.findChild(QPlainTextEdit)
    heading, first, *_ = box.toPlainText().split("\n\n")
    assert heading == "Warnings:"
    assert "buckling is not checked" in first
    box.window().close()


def test_an_item_to_confirm_does_not_read_as_a_finding(user):
    user.start("tunnel-slab")
    user.result()
    user.click(button := user.space.checks.open_points)
    box = button.findChild(QPlainTextEdit)
    assert "concrete fills every space" in box.toPlainText().partition("For you to confirm")[2]
    box.window().close()


def test_the_verdict_is_whole_in_the_narrowest_panel(user):
    user.start("box-core")
    user.result()
    panel = user.space.checks
    panel.parentWidget().setFixedWidth(panel.parentWidget().minimumWidth())
    QApplication.processEvents()
    for widget in (panel.verdict, panel.open_points):
        assert widget.visibleRegion().boundingRect().width() >= widget.sizeHint().width()


def test_one_coordinate_of_the_moment_point_leaves_the_other_at_the_centroid(user):
    user.start("l-core")
    user.click_tab(user.space.inspector, "Member")
    user.fill(user.space.inspector.member_form, "moment_point", text="800")
    # By hand: 4000 × 400 at z = 200, and 400 × 2600 at z = 1700.
    assert user.document.member.moment_point == pytest.approx((800, (4000 * 200 + 2600 * 1700) / 6600))


def test_a_new_member_takes_the_drawing_keys(user):
    user.start("l-core")
    user.space.loads.view.setFocus()
    user.space.members.add.trigger()
    user.click(user.space.members.findChild(QAbstractButton, "t-core"))
    user.activate()
    assert QApplication.focusWidget() is user.space.canvas.view


def test_the_first_given_legs_are_those_of_the_drawing(user):
    user.start("l-core")
    user.click(method_form(user).input_at("legs"))
    legs = user.document.member.method.legs
    # The template is 4000 wide, 3000 deep and 400 thick.
    assert [(math.dist(leg.start, leg.end), leg.thickness) for leg in legs] == [(4000, 400), (3000, 400)]
    assert user.result().status == "pass"


def test_a_drawing_with_an_error_gives_one_leg_to_fill_in(user):
    member = user.start("l-core").member
    user.document.edit_member("Overlap", member.with_parts((*member.parts, member.parts[0])))
    user.click(method_form(user).input_at("legs"))
    assert len(user.document.member.method.legs) == 1


def more_grades(user, box):
    box.showPopup()
    box.view().setCurrentIndex(box.model().index(box.findText(MORE_GRADES), 0))
    QTest.keyClick(box.view(), Qt.Key.Key_Return)
    return user.window.findChild(MaterialLibrary)


def test_a_parts_list_of_materials_leads_to_the_grades_that_fit_it(user):
    user.start("l-core")
    user.document.select([1])
    library = more_grades(user, user.space.inspector.part_properties.form.input_at("material"))
    assert not library.tree.findItems("C40", Qt.MatchFlag.MatchRecursive | Qt.MatchFlag.MatchStartsWith)
    library.tree.setCurrentItem(library.tree.findItems("S460", Qt.MatchFlag.MatchRecursive)[0])
    user.click(library.take)
    assert user.document.member.parts[1].material == "S460"
    assert user.result().materials["S460"].fy == 460


def test_leaving_the_library_without_a_grade_changes_nothing(user):
    user.start("l-core")
    user.document.select([1])
    before, box = user.document.project, user.space.inspector.part_properties.form.input_at("material")
    QTest.keyClick(more_grades(user, box), Qt.Key.Key_Escape)
    assert (user.document.project, box.currentText()) == (before, before.members[0].parts[1].material)


def test_a_tool_takes_a_grade_from_the_library(user):
    user.start("tunnel-slab")
    user.press("L")
    box = user.space.canvas.options.findChild(QComboBox, "material")
    library = more_grades(user, box)
    library.tree.setCurrentItem(library.tree.findItems("S460", Qt.MatchFlag.MatchRecursive)[0])
    user.click(library.take)
    assert box.currentText() == "S460"
