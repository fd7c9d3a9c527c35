import cProfile
import csv

import numpy as np
import pytest
from msgspec.structs import replace
from PySide6.QtCore import QPoint, Qt
from PySide6.QtGui import QKeySequence, QShortcut
from PySide6.QtWidgets import QApplication, QMessageBox

from sandwich_gui.model.loads import Loads
from sandwich_gui.model.project import Project
from sandwich_gui.ui.loads import export_results
from sandwich_gui.ui.loads.cells import NAME, STATE, STATUS, UTILISATION
from tests.files.tables.block import SQUASH
from tests.ui.loads.using import CTRL, SHIFT, choose, choose_in_cell, click, column, editor_of, paste, type_keys


def sort_by(qtbot, tab, number):
    header = tab.view.horizontalHeader()
    place = QPoint(header.sectionViewportPosition(number) + 20, 8)
    qtbot.mouseClick(header.viewport(), Qt.MouseButton.LeftButton, pos=place)


def test_each_row_shows_its_result_and_the_status_is_in_view(tab):
    assert column(tab.view, UTILISATION) == ["0.50", "2.00", "0.25"]
    assert column(tab.view, STATUS) == ["Pass", "Fail", "Pass"]
    assert tab.summary.text() == "3 loads · 1 failing"
    assert tab.view.visualRect(tab.model.index(0, STATUS)).right() < tab.view.viewport().width()


def test_typing_into_the_empty_row_adds_a_load(tab, document, settle):
    click(tab.view, 3, NAME)
    type_keys(tab.view, "New\t1.5 MN\t30/2\n")
    assert document.member.loads.rows()[3] == {"name": "New", "N": 1500, "My": 15}
    assert (tab.view.currentIndex().row(), tab.model.rowCount()) == (4, 5)
    choose_in_cell(tab.view, 3, STATE, "Service")
    assert document.member.loads.rows()[3]["state"] == "sls"
    for _ in range(4):
        document.undo_stack.undo()
    assert len(column(tab.view, NAME)) == 3


def test_an_old_result_is_never_shown_as_a_pass(tab, document, settle):
    tab.model.setData(tab.model.index(0, 1), "71000")
    assert column(tab.view, STATUS) == ["Checking…"] * 3
    assert tab.model.texts([0], UTILISATION) == [""]
    settle(document)
    assert column(tab.view, UTILISATION)[0] == "10.00"
    assert document.member.loads.sources[0] == "a.csv, row 2 (edited)"


def test_a_result_that_arrives_does_not_disturb_typing(qtbot, tab, document, settle):
    sort_by(qtbot, tab, UTILISATION)
    tab.model.setData(tab.model.index(0, 1), "71000")
    click(tab.view, 1, 1)
    type_keys(tab.view, "12")
    settle(document)
    assert editor_of(tab.view).text() == "12"
    type_keys(tab.view, "3\n")
    assert document.member.loads.forces[0, 0] == 123


def test_half_typed_text_never_lands_in_another_load(tab, document):
    click(tab.view, 0, 1)
    type_keys(tab.view, "12")
    document.edit_member("Elsewhere", replace(document.member, loads=document.member.loads.take([2, 1, 0])))
    assert editor_of(tab.view) is None
    click(tab.view, 1, 1)
    assert document.undo_stack.count() == 1


@pytest.mark.parametrize(("text", "message"), [("abc", "not a number"), ("1,234", "could be"), ("1e30", "too large")])
def test_a_bad_number_is_explained_beside_the_table_and_changes_nothing(tab, document, text, message):
    click(tab.view, 0, 1)
    type_keys(tab.view, text + "\n")
    assert message in tab.problem.text() and tab.problem.isVisible()
    assert document.undo_stack.count() == 0


def test_a_pasted_block_overwrites_and_extends_in_one_step(tab, document):
    click(tab.view, 2, 1)
    paste(tab.view, "1,5\t−2\r\n1.234,5\t\r\n")
    assert document.member.loads.forces[2:, :2].tolist() == [[1.5, -2], [1234.5, 0]]
    assert document.undo_stack.count() == 1
    paste(tab.view, "1\t2\n3\tx")
    assert 'My of load 4: "x" is not a number' in tab.problem.text()
    paste(tab.view, "\t".join("123456789"))
    assert "Nothing was pasted" in tab.problem.text() and document.undo_stack.count() == 1


def test_whole_rows_copy_to_another_member_and_names_stay_text(qtbot, tab, document):
    tab.model.setData(tab.model.index(0, NAME), "=A1")
    copied = document.member.loads
    qtbot.keyClick(tab.view, Qt.Key.Key_A, CTRL)
    qtbot.keyClick(tab.view, Qt.Key.Key_C, CTRL)
    assert QApplication.clipboard().text().startswith("'=A1\t3550\t0")
    document.select_member(1)
    click(tab.view, 3, NAME)
    qtbot.keyClick(tab.view, Qt.Key.Key_V, CTRL)
    assert document.member.loads.take([3, 4, 5]) == Loads.of(copied.names, copied.forces, copied.states)


def test_fill_clear_and_delete(qtbot, tab, document):
    stolen = []
    QShortcut(QKeySequence("Del"), tab).activated.connect(lambda: stolen.append(1))
    click(tab.view, 0, 1)
    click(tab.view, 2, 1, SHIFT)
    qtbot.keyClick(tab.view, Qt.Key.Key_D, CTRL)
    assert column(tab.view, 1) == ["3550.00"] * 3
    paste(tab.view, "7")
    assert column(tab.view, 1) == ["7.00"] * 3
    qtbot.keyClick(tab.view, Qt.Key.Key_Delete)
    assert column(tab.view, 1) == ["0"] * 3
    tab.view.selectRow(1)
    qtbot.keyClick(tab.view, Qt.Key.Key_Delete)
    assert (document.member.loads.names, stolen) == (("ULS 10", "Quake"), [])


def test_scattered_cells_are_not_taken_for_their_rectangle(qtbot, tab, document):
    click(tab.view, 0, 1)
    click(tab.view, 1, 2, CTRL)
    qtbot.keyClick(tab.view, Qt.Key.Key_Delete)
    assert "line up" in tab.problem.text() and document.undo_stack.count() == 0


def test_sorting_and_filtering_change_only_the_view_and_edits_reach_the_right_load(qtbot, tab, document):
    sort_by(qtbot, tab, NAME)
    assert column(tab.view, NAME) == ["Quake", "ULS 2", "ULS 10"]
    qtbot.keyClicks(tab.search, "uls")
    assert (tab.summary.text()[:12], document.undo_stack.count()) == ("2 of 3 loads", 0)
    click(tab.view, 1, 2)
    paste(tab.view, "5\n6")
    assert document.member.loads.forces[:, 1].tolist() == [5, 0, 0, 6]
    tab.search.clear()
    choose(tab.kind, "Seismic")
    tab.view.selectAll()
    tab.view.command("Delete rows").trigger()
    assert document.member.loads.names == ("ULS 10", "ULS 2", "Load 4")


def test_only_the_loads_that_do_not_pass(tab):
    choose(tab.kind, "Not passing")
    assert column(tab.view, NAME) == ["ULS 2"]


def test_the_current_row_and_the_documents_load_follow_each_other(qtbot, tab, document):
    click(tab.view, 2, 1)
    assert document.load == 2
    sort_by(qtbot, tab, 1)
    assert (tab.view.currentIndex().row(), document.load) == (0, 2)
    document.select_load(1)
    assert tab.view.currentIndex().row() == 2
    document.select_member(1)
    assert not tab.view.currentIndex().isValid()


def test_us_units_and_loads_per_metre(tab, document):
    project = document.project.with_member(0, replace(document.member, per_metre=True))
    document.edit("Units", replace(project, units="us"))
    assert tab.model.headerData(1, Qt.Orientation.Horizontal) == "N (kip/ft)"
    click(tab.view, 0, 1)
    paste(tab.view, "1\t1")
    assert document.member.loads.forces[0, :2] == pytest.approx([14.5939, 4.44822], rel=1e-5)


def test_a_long_table_is_asked_only_for_the_cells_in_view(qtbot, tab, document, monkeypatch):
    monkeypatch.setattr(document.checker, "want", lambda requests: None)
    loads = Loads.of([f"L{row}" for row in range(100_000)], np.ones((100_000, 6)))
    document.edit_member("Many", replace(document.member, loads=loads))
    with cProfile.Profile() as profile:
        tab.view.selectAll()
        tab.grab()
    calls = {entry.code.co_name: entry.callcount for entry in profile.getstats() if not isinstance(entry.code, str)}
    assert calls["data"] and max(calls.values()) < 10_000


def test_a_project_without_members(tab, document):
    document.open(Project())
    tab.paste("1\t2")
    assert (tab.model.rowCount(), tab.member_actions[0].isEnabled()) == (0, False)


def test_exported_results_are_never_stale(tab, document, tmp_path, monkeypatch):
    monkeypatch.setattr(document.checker, "want", lambda requests: None)
    tab.model.setData(tab.model.index(0, 1), str(3 * SQUASH))
    export_results(document, tab, tmp_path / "r.csv")
    row = next(csv.DictReader((tmp_path / "r.csv").read_text("utf-8-sig").splitlines()))
    assert document.stale and float(row["Utilisation"]) == pytest.approx(3)
    export_results(document, tab, tmp_path / "none" / "r.csv")
    assert "folder doesn't exist" in tab.findChild(QMessageBox).text()


def test_results_that_lag_are_repainted_as_stale(qtbot, tab, document, monkeypatch):
    monkeypatch.setattr(document.checker, "want", lambda requests: None)
    with qtbot.waitSignal(tab.model.dataChanged) as repainted:
        document.edit_member("Move", replace(document.member, moment_point=(10.0, 0.0)))
    first, last, _ = repainted.args
    assert "Checking…" in [tab.model.index(0, column).data() for column in range(first.column(), last.column() + 1)]


@pytest.mark.parametrize("key", ["\n", "\t"])
def test_the_correction_of_a_refused_value_goes_into_the_same_cell(tab, document, key):
    before = document.member.loads.forces.copy()
    click(tab.view, 0, NAME + 1)
    type_keys(tab.view, f"5,000{key}5000\n")
    before[0, 0] = 5000
    assert np.array_equal(document.member.loads.forces, before)
    assert tab.view.currentIndex().row() == 1
