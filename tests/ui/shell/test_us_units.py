"""A window in US units shows no SI, except in brackets and in the user's own names."""

import html
import re

import pytest
from msgspec.structs import replace
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QAbstractItemView, QApplication, QHeaderView, QLabel, QWidget

from sandwich_gui.ui.plots.live_tab import LiveTab
from tests.report.us_units import MATERIAL, si_in, troubled

_PROPERTIES = ("text", "toolTip", "placeholderText", "accessibleName", "currentText")
_ROLES = (Qt.ItemDataRole.DisplayRole, Qt.ItemDataRole.ToolTipRole, Qt.ItemDataRole.AccessibleTextRole)


def set_units(user, system):
    user.document.edit("Change units", replace(user.document.project, units=system))


def _cells(view):
    model = view.model()
    for role in _ROLES:
        if isinstance(view, QHeaderView):
            yield from (model.headerData(section, view.orientation(), role) for section in range(view.count()))
        else:
            cells = (model.index(row, column) for row in range(30) for column in range(12))
            yield from (cell.data(role) for cell in cells if cell.isValid())


def texts_in(window):
    QApplication.processEvents()
    found = []
    for widget in filter(QWidget.isVisible, window.findChildren(QWidget)):
        found += map(widget.property, _PROPERTIES)
        found += _cells(widget) if isinstance(widget, QAbstractItemView) and widget.model() else ()
    return {html.unescape(re.sub("<[^>]*>", " ", text)) for text in found if isinstance(text, str)}


@pytest.mark.parametrize("name", ["template tunnel-slab", "example deck-slab-floor", "example rennes-walls"])
def test_no_panel_speaks_si_once_the_units_are_switched(user, name):
    user.start("tunnel-slab")
    document, space, project = user.document, user.space, troubled(name)
    document.open(replace(project, units="si"))
    user.qtbot.waitUntil(lambda: document.current_results() is not None, timeout=60_000)
    texts = set()
    for index in range(1, len(project.members)):
        document.select_member(index)
        result = user.result()
        for page, title in enumerate(("Loads", "Interaction", "Loads")):
            set_units(user, "si")
            space.inspector.setCurrentIndex(page)
            space.tabs.show_tab(title)
            set_units(user, "us")
            user.qtbot.waitUntil(lambda: all(tab.is_current for tab in space.findChildren(LiveTab)), timeout=60_000)
            texts |= texts_in(user.window)
        assert document.result is result
    assert "Loads per foot" in texts
    assert any(f'"{MATERIAL}"' in text for text in texts) or "deck" in name
    assert si_in(texts) == []


def test_the_working_on_screen_is_worded_like_the_sheet(user):
    user.start("tunnel-slab")
    user.document.open(troubled("example deck-slab-floor"))
    user.result()
    user.document.select_check("deck-slab.mesh")
    user.space.tabs.show_tab("Calculation")
    assert "held about 1.181 in (30 mm) below" in user.space.tabs.built["Calculation"].text()


def test_a_refusal_quotes_inches(user):
    user.start("tunnel-slab")
    set_units(user, "us")
    form = user.space.inspector.template_form
    user.fill(form, "depth", text="-2")
    (error,) = (label.text() for label in form.findChildren(QLabel) if "must be" in label.text())
    assert error.endswith(" in, not −2 in. The checks still use the old value.")
