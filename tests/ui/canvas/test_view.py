import math
import threading

import numpy as np
import pytest
from msgspec.structs import replace
from PySide6.QtCore import QPoint, QPointF, QSize, Qt
from PySide6.QtGui import QColor, QImage, QPainter, QWheelEvent
from PySide6.QtWidgets import QApplication

from sandwich_gui.methods.deck_slab.templates import TrapezoidalDeck
from sandwich_gui.methods.registry import TEMPLATES, from_template, with_new_member
from sandwich_gui.model import catalogue
from sandwich_gui.model.layout import lay_out
from sandwich_gui.model.loads import Loads
from sandwich_gui.model.parts import Bar, ConcreteShape, IProfile
from sandwich_gui.model.project import Project
from sandwich_gui.model.shapes import rectangle, shape_of
from sandwich_gui.ui import checker
from sandwich_gui.ui.canvas.backdrop import FOOTER
from sandwich_gui.ui.canvas.camera import Camera
from sandwich_gui.ui.canvas.overlays import paint_state
from sandwich_gui.ui.canvas.painting import section_pixmap
from sandwich_gui.ui.style import apply_theme
from sandwich_gui.ui.theme import DARK, LIGHT

WALL = (ConcreteShape("C", rectangle(0, 0, 2000, 600)), IProfile("S", (1000, 150), 200, 200, 20, 30))
SAGGING, HOGGING = {"name": "Sagging", "N": 3000, "My": 900}, {"name": "Hogging", "N": 3000, "My": -100}


def colour_at(user, point):
    return user.view.grab().toImage().pixelColor(user.pixel(point))


def with_template(template):
    return with_new_member(Project(), from_template(template()))


def click_dimension(qtbot, user, parameter):
    label = next(label for label in user.view.framing.labels if label.line.dimension.parameter == parameter)
    qtbot.mouseClick(user.view, Qt.MouseButton.LeftButton, pos=label.area.center().toPoint())


def test_zoom_holds_the_point_under_the_pointer_and_pan_and_fit_follow(drawing):
    user = drawing(*WALL)
    place = QPointF(user.pixel((2000, 600)))
    no = (Qt.MouseButton.NoButton, Qt.KeyboardModifier.NoModifier, Qt.ScrollPhase.NoScrollPhase, False)
    QApplication.sendEvent(user.view, QWheelEvent(place, place, QPoint(), QPoint(0, 240), *no))
    assert (user.view.camera.scale, user.pixel((2000, 600))) == (pytest.approx(0.2 * 1.25**2), place.toPoint())
    user.press((2000, 600), Qt.MouseButton.MiddleButton)
    user.move((1680, 600))
    user.release((2000, 600), Qt.MouseButton.MiddleButton)
    assert user.pixel((2000, 600)) == place.toPoint() - QPoint(100, 0)
    user.keys("F")
    assert 650 < user.pixel((2000, 0)).x() - user.pixel((0, 0)).x() < 780


def test_a_typed_point_out_of_sight_is_brought_into_view(drawing):
    user = drawing(*WALL)
    user.keys("W")
    user.type("0,0", "20 m, 0")
    assert all(user.view.rect().contains(user.pixel(point)) for point in ((0, 0), (20_000, 0)))


def test_the_view_holds_still_during_edits_until_the_diagrams_would_cover_a_part(drawing, settle):
    user = drawing(*WALL)
    user.keys("F")
    camera = user.view.camera
    user.drag((1000, 150), (600, 300))
    assert (user.steps, user.view.camera) == (["Move profile"], camera)
    user.document.edit_member("Add load", replace(user.document.member, loads=Loads.from_rows(SAGGING)))
    settle(user.document)
    assert user.pixel((2000, 0)).x() < user.view.framing.panel.left()


def test_measuring(drawing):
    user = drawing(*WALL)
    user.keys("Shift+D")
    user.click((5, 5), (1990, 590))
    assert user.prompt == "2088.1 mm at 16.7°;  Δy 2000 mm,  Δz 600 mm"


def test_the_switches_are_remembered(drawing):
    first = drawing(*WALL)
    assert len(first.view.framing.labels) == 2
    first.action("Dimensions").trigger()
    assert drawing(*WALL).view.framing.labels == []


def test_the_compressed_zone_follows_the_selected_load(drawing):
    user, plain = drawing(*WALL, loads=[SAGGING, HOGGING]), QColor(LIGHT.concrete)
    for load, compressed, cracked in ((0, 570, 30), (1, 30, None)):
        user.document.select_load(load)
        assert colour_at(user, (420, compressed)) != plain
        assert cracked is None or colour_at(user, (420, cracked)) == plain
    user.action("Strain and stress overlays").trigger()
    assert colour_at(user, (420, 30)) == plain


def test_an_overlay_fades_while_its_result_lags_behind_a_drag(drawing, monkeypatch, settle):
    user = drawing(*WALL, loads=[SAGGING])
    current, go_on, check = colour_at(user, (420, 570)), threading.Event(), checker.check_member
    monkeypatch.setattr(checker, "check_member", lambda *request: go_on.wait(20) and check(*request))
    user.press((1000, 150))
    user.move((1050, 150))
    try:
        assert user.parts[1].at == (1050, 150)
        assert colour_at(user, (420, 570)) not in (current, QColor(LIGHT.concrete))
    finally:
        go_on.set()
    user.release((1050, 150))
    settle(user.document)
    assert colour_at(user, (420, 570)) == current


def test_dragging_a_profile_with_720_loads_keeps_the_canvas_live_and_marks_old_results(drawing, monkeypatch, settle):
    profiles = [catalogue.named("HEB 200").part("S", (y, 0)) for y in (-1200, 0, 1200)]
    turns = [math.radians(n / 2) for n in range(720)]
    loads = [
        {"name": f"L{n}", "N": 4000, "My": 300 * math.cos(t), "Mz": 2000 * math.sin(t)} for n, t in enumerate(turns)
    ]
    user = drawing(ConcreteShape("C", rectangle(-1500, -200, 1500, 200)), *profiles, loads=loads)
    user.view.framing.look(Camera(0.1, (-2000, 1500)))
    user.document.select_load(0)
    first, go_on, check = user.document.result, threading.Event(), checker.check_member
    current = colour_at(user, (-640, 170))
    monkeypatch.setattr(checker, "check_member", lambda *request: go_on.wait(20) and check(*request))
    user.press((0, 0))
    try:
        for y in (200, 400, 600):
            user.move((y, 0))
            assert user.parts[2].at == (y, 0)
            assert colour_at(user, (y + 50, -93)).lightness() < QColor(LIGHT.concrete).lightness() - 40
            assert (user.document.stale, user.document.result) == (True, first)
            assert colour_at(user, (-640, 170)) not in (current, QColor(LIGHT.concrete))
    finally:
        go_on.set()
    user.release((600, 0))
    settle(user.document)
    result = user.document.result
    assert (user.steps, result.member.parts[2].at) == (["Move profile"], (600, 0))
    assert np.isfinite(result.load_utilisations).sum() == 720
    assert not np.allclose(result.load_utilisations, first.load_utilisations)
    assert colour_at(user, (-640, 170)) == current


def test_a_load_with_no_overlay_says_why(drawing):
    user = drawing(*WALL, loads=[SAGGING, SAGGING | {"name": "Quasi-permanent", "state": "sls"}])
    user.document.select_load(1)
    assert user.view.frame.overlay_note == 'No overlay: "Quasi-permanent" is not checked at the ultimate state'
    user.document.select_load(0)
    assert (user.view.frame.overlay_note, bool(user.view.framing.panel)) == ("", True)


@pytest.mark.parametrize("template", TEMPLATES, ids=lambda template: template.title)
def test_every_template_starts_with_an_overlay(user_of, template):
    user = user_of(with_template(template))
    assert user.view.framing.panel
    shown = user.view.grab().toImage()
    user.action("Strain and stress overlays").trigger()
    assert user.view.grab().toImage() != shown


def test_the_overlay_of_a_deck_slab_follows_the_load_and_the_check(user_of):
    user = user_of(with_template(TrapezoidalDeck))
    user.document.select_load(0)
    assert user.view.frame.overlay_note == 'No overlay: "Earthquake" has no service moment'
    user.document.select_load(2)
    assert "Under a heavy partition" in user.view.explanation(user.view.framing.panel.center())
    user.document.select_check("deck-slab.deck-bending")
    assert "in the bare deck" in user.view.explanation(user.view.framing.panel.center())


def test_problems_are_listed_during_a_drag(drawing, qtbot):
    user = drawing(*WALL)
    user.press((1000, 150))
    user.move((1000, 1000))
    qtbot.waitUntil(user.canvas.problems.isVisible)
    assert "Profile 2 is not joined" in user.canvas.problems.item(0).text()
    user.release((1000, 1000))


@pytest.mark.parametrize("template", TEMPLATES, ids=lambda template: template.title)
def test_every_template_fits_and_its_dimensions_can_be_typed_over(user_of, qtbot, template):
    user = user_of(with_template(template))
    assert all(user.view.rect().contains(label.area.toRect()) for label in user.view.framing.labels)
    dimension = max((each for each in template().dimensions() if each.parameter), key=lambda each: each.length)
    click_dimension(qtbot, user, dimension.parameter)
    user.type(f"{dimension.length}+10")
    after = {each.parameter: each.length for each in user.document.member.template.dimensions()}
    assert after[dimension.parameter] == pytest.approx(dimension.length + 10)
    assert user.parts == user.document.member.template.parts() != template().parts()
    assert user.view.hasFocus()


def test_the_parts_of_the_selected_check_are_highlighted(user_of):
    user = user_of(with_template(TEMPLATES[0]))
    check = next(check for check in user.document.result.checks if check.parts())
    user.document.select_load(check.governing or 0)
    before = user.view.grab().toImage()
    user.document.select_check(check.topic.id)
    spot = shape_of(user.parts[check.parts()[0]]).exterior.coords[0]
    assert colour_at(user, spot) != before.pixelColor(user.pixel(spot))


def test_a_dimension_that_makes_no_section_is_refused_and_tab_goes_on(user_of, qtbot):
    user = user_of(with_template(TEMPLATES[0]))
    click_dimension(qtbot, user, "depth")
    user.type("-5")
    assert ("must be at least" in user.prompt, user.steps) == (True, [])
    user.keys("Ctrl+A", "9", "0", "0", "Tab")
    assert user.document.member.template.depth == 900
    assert user.canvas.dimension_edit.hasFocus() and user.canvas.dimension_edit.value() != 900
    user.keys("7", "Esc")
    assert (len(user.steps), user.canvas.dimension_edit.isVisible()) == (1, False)


def test_editing_a_template_freely_is_one_step_that_says_so(user_of, qtbot):
    project = with_template(TEMPLATES[0])
    user = user_of(project)
    user.document.select([1])
    user.keys("Up")
    assert (user.document.member.template, user.steps) == (None, ["Nudge skin and leave the template"])
    assert user.canvas.template_notice.isVisible()
    qtbot.mouseClick(user.canvas.template_notice.keep, Qt.MouseButton.LeftButton)
    assert user.document.project == project
    assert not user.canvas.template_notice.isVisible()


def test_a_drag_that_ends_where_it_began_keeps_the_template(user_of):
    project = with_template(TEMPLATES[0])
    user = user_of(project)
    spot = (user.parts[1].start[0] / 3, user.parts[1].start[1])
    user.press(spot)
    user.move((spot[0], spot[1] + 300))
    user.move(spot)
    user.release(spot)
    assert (user.document.project, user.steps) == (project, [])


def test_with_no_member_nothing_can_be_drawn(drawing):
    user = drawing(*WALL)
    user.keys("P")
    user.click((0, 0))
    user.document.edit("Delete member", replace(user.document.project, members=()))
    user.click((100, 100))
    user.keys("R", "5", "Return")
    assert not any(action.isEnabled() for action in user.canvas.tool_actions if action)
    assert (colour_at(user, (420, 300)), user.steps) == (QColor(LIGHT.canvas), ["Delete member"])


def test_the_options_of_every_tool_fit_a_small_window(drawing, qapp):
    user = drawing(*WALL)
    user.keys("T", "Tab", "Down", "Return")
    for key in "RPCWOLTUBNG":
        user.keys(key)
        qapp.processEvents()
        assert user.canvas.options.layout().minimumSize().width() <= 770


def test_a_thumbnail_follows_the_theme(qapp):
    apply_theme(qapp, "dark")
    image = section_pixmap(lay_out(WALL), QSize(100, 50), 2).toImage()
    assert (image.size(), image.pixelColor(40, 50), image.pixelColor(0, 0).alpha()) == (
        QSize(200, 100),
        QColor(DARK.concrete),
        0,
    )


def test_selected_steel_does_not_look_yielded(drawing):
    user = drawing(*WALL, loads=[SAGGING])
    user.view.framing.look(Camera(0.1, (-500, 1200)))
    flange, beside = (950, 235), (950, 275)
    before = [colour_at(user, point) for point in (flange, beside)]
    user.document.select([0, 1])
    assert colour_at(user, flange) == before[0]
    assert colour_at(user, beside) != before[1]


def test_the_label_of_the_neutral_axis_keeps_off_the_dimensions(drawing):
    user = drawing(*WALL, loads=[SAGGING])
    image = QImage(10, 10, QImage.Format.Format_RGB32)
    with QPainter(image) as painter:
        first = paint_state(painter, user.view.camera, user.view.scene.overlay, [])
        assert not paint_state(painter, user.view.camera, user.view.scene.overlay, [first]).intersects(first)


def test_problems_follow_the_units(drawing):
    user = drawing(WALL[0], Bar("B", (500, 15), 20))
    assert " in" not in user.canvas.problems.item(0).text()
    user.document.edit("Change units", replace(user.document.project, units="us"))
    assert " in " in user.canvas.problems.item(0).text()


def test_under_an_overlay_only_yielded_bars_are_in_a_warm_colour(drawing):
    low, high = Bar("B", (300, 50), 60), Bar("B", (300, 500), 60)
    user = drawing(WALL[0], low, high, loads=[{"name": "L", "My": 100}])
    warmth = [(colour := colour_at(user, bar.at)).red() > colour.blue() for bar in (low, high)]
    assert warmth == [True, False]
    user.action("Strain and stress overlays").trigger()
    assert colour_at(user, high.at) == QColor(LIGHT.bar)


def test_dimensions_stay_in_sight_when_a_notice_takes_their_room(user_of, qapp):
    user = user_of(with_template(next(each for each in TEMPLATES if each.title == "C core")))
    y, z = user.parts[1].at
    user.drag((y, z), (y, z + 400))
    qapp.processEvents()
    assert user.canvas.template_notice.isVisible()
    assert max(label.area.bottom() for label in user.view.framing.labels) < user.view.height() - FOOTER


@pytest.mark.parametrize("keys", [("C", "0, 0", "400"), ("U", "0, 0")], ids=["circle", "tube"])
def test_a_round_section_is_dimensioned_by_its_diameter(drawing, keys):
    user = drawing()
    user.keys(keys[0])
    user.type(*keys[1:])
    assert [label.line.dimension.length for label in user.view.framing.labels] == pytest.approx([400, 400])


def test_with_many_parts_the_overlay_waits_faded_for_the_end_of_a_drag(drawing, settle):
    bars = [Bar("B", (y, z), 10) for y in range(50, 1950, 15) for z in range(400, 550, 30)]
    user = drawing(*WALL, *bars, loads=[SAGGING])
    scene, before = user.view.scene, user.view.scene.overlay
    user.press((1000, 150))
    user.move((500, 150))
    settle(user.document)
    assert (scene.overlay, scene.stale) == (before, True)
    user.release((500, 150))
    settle(user.document)
    assert (scene.overlay.neutral_axis != before.neutral_axis, scene.stale) == (True, False)


def test_dimensions_stay_in_sight_of_a_user_who_types(drawing):
    user = drawing()
    user.keys("R")
    user.type("3000 x 400")
    corner = user.view.camera.point(QPointF(3, 200))
    user.keys("B")
    user.type(f"{corner[0] + 60:.0f}, 0")
    assert len(user.parts) == 2
    assert all(user.view.framing.room.contains(label.area) for label in user.view.framing.labels)
