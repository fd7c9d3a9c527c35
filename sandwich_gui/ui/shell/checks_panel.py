"""The current member's verdict, and its checks, worst first."""

from dataclasses import replace
from itertools import pairwise

from PySide6.QtCore import QSize, Signal
from PySide6.QtWidgets import QHBoxLayout, QLabel, QVBoxLayout, QWidget

from sandwich_gui.calc.checks import Check, Status
from sandwich_gui.calc.terms import NO_RESISTANCE
from sandwich_gui.results.member import MemberResult
from sandwich_gui.ui.design import MendHint
from sandwich_gui.ui.document import Document
from sandwich_gui.ui.icons import VERDICT_STATUS, icon, status_icon
from sandwich_gui.ui.shell.open_points import OpenPoints
from sandwich_gui.ui.shell.rated_rows import RatedList, RatedRow
from sandwich_gui.ui.theme import theme
from sandwich_gui.ui.widgets.labels import plain_label
from sandwich_gui.ui.widgets.steady import SteadyBar
from sandwich_gui.units.text import utilisation_text
from sandwich_gui.units.wording import Wording

_VERDICTS = {"pass": "Passes", "fail": "Fails", "incomplete": "Incomplete"}
_UNMET = "Nothing, or next to nothing, meets this demand."
_MARK = QSize(18, 18)


class ChecksPanel(QWidget):
    opened = Signal()
    """The user wants to see the selected check's working."""

    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self._checks: tuple[Check, ...] = ()
        self.list = RatedList("Checks", bar_width=64)
        self.verdict, self._mark = plain_label(look="heading"), QLabel()
        self._mark.setFixedSize(_MARK)
        self.open_points = OpenPoints(document)

        head = QHBoxLayout()
        head.setContentsMargins(8, 0, 8, 0)
        head.setSpacing(6)
        head.addWidget(plain_label("Checks", "heading"))
        head.addWidget(self.open_points)
        head.addStretch()
        head.addWidget(self._mark)
        head.addWidget(self.verdict)
        column = QVBoxLayout(self)
        column.setContentsMargins(0, 0, 0, 0)
        column.setSpacing(0)
        column.addWidget(SteadyBar(head, self.fontMetrics().height() + 14))
        column.addWidget(self.list, 1)
        column.addWidget(MendHint(document))

        self.list.picked.connect(lambda row: document.select_check(self._checks[row].topic.id))
        self.list.clicked.connect(self.opened)
        self.list.activated.connect(self.opened)
        document.checker.progressed.connect(self._show_progress)
        document.checked.connect(self._show_at_once)
        for signal in (document.results_changed, document.check_changed, theme().changed):
            signal.connect(self._refresh)
        self._refresh()

    def _refresh(self) -> None:
        document, result = self._document, self._document.result
        self._checks, stale = result.worst_first if result else (), document.stale
        ids, say = [check.topic.id for check in self._checks], document.say
        rows = [_row(check, result, stale, say) for check in self._checks] if result else []
        for number, (before, caption) in enumerate(pairwise(["", *map(_caption, self._checks)])):
            if caption != before:
                rows[number] = replace(rows[number], caption=caption)
        self.list.show_rows(rows, ids.index(document.check_id) if document.check_id in ids else None)
        self._mark.setVisible(document.member is not None)
        if document.check_crashed:
            mark, text = status_icon(VERDICT_STATUS["incomplete"]), "Stopped by an error"
        elif result is None or stale:
            mark, text = icon("timer-sand", "muted"), "Checking…" if document.member else ""
        else:
            mark, text = status_icon(VERDICT_STATUS[result.status]), _VERDICTS[result.status]
            if result.utilisation is not None and result.utilisation < NO_RESISTANCE and result.status != "incomplete":
                text += f" at {utilisation_text(result.utilisation)}"
        self._mark.setPixmap(mark.pixmap(_MARK, self.devicePixelRatioF()))
        self.verdict.setText(text)

    def _show_at_once(self) -> None:
        """The verdict need not wait for the overlays and tables that follow it."""
        self._refresh()
        self.repaint()

    def _show_progress(self, fraction: float) -> None:
        if self._document.stale:
            self.verdict.setText(f"Checking… {fraction:.0%}")


def _caption(check: Check) -> str:
    """Says why a check is further down than its number suggests, or has no number."""
    if check.status is Status.PASS and check.topic.detail:
        return "Detailing: counts only if it fails"
    return {Status.INFO: "For information", Status.NOT_APPLICABLE: "Not applicable"}.get(check.status, "")


def _row(check: Check, result: MemberResult, stale: bool, say: Wording) -> RatedRow:
    reasons = " ".join(map(say, check.messages))
    hints = [check.topic.ref, check.status.label]
    if check.governing is not None:
        hints.append(f"Governing load: {result.member.loads.names[check.governing]}")
    message = f"{check.status.label}. {reasons}" if check.status.is_incomplete else ""
    if check.status is Status.FAIL:
        message = reasons or (_UNMET if check.utilisation == NO_RESISTANCE else "")
    hint = "\n".join(filter(None, [*hints, "" if message else reasons]))
    return RatedRow(check.topic.title, check.status, check.utilisation, message, hint, stale)
