"""The results of a member and of a project. Each knows the snapshot that it came from."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import Literal

import numpy as np
from numpy.typing import NDArray

from sandwich_gui.calc.checks import Check, Status
from sandwich_gui.calc.figures import Figure, Floats
from sandwich_gui.calc.terms import Note
from sandwich_gui.model.dimensions import Dimension, Zone, overall_dimensions
from sandwich_gui.model.fields import Point
from sandwich_gui.model.layout import Layout, Problem
from sandwich_gui.model.loads import NOT_CHECKED
from sandwich_gui.model.materials import Materials
from sandwich_gui.model.project import Member, Project
from sandwich_gui.results.bending import Bending
from sandwich_gui.results.state import States

Verdict = Literal["pass", "fail", "incomplete"]


@dataclass(frozen=True)
class Picture:
    """A figure of a method's own, drawn only when it is looked at."""

    title: str
    check: str
    """The id of the check that it explains."""
    draw: Callable[[int | None], Figure | None]
    """For a load; None where there is nothing to show."""


@dataclass(frozen=True)
class Undrawn:
    """Steel that the section doesn't show, such as stirrups or studs, for each mm of the member's length."""

    name: str
    volume: float
    connectors: float = 0.0


@dataclass(frozen=True)
class Outcome:
    """What a method finds."""

    checks: tuple[Check, ...]
    bendings: tuple[Bending, ...] = ()
    dimensions: tuple[Dimension, ...] = ()
    zones: tuple[Zone, ...] = ()
    pictures: tuple[Picture, ...] = ()
    problems: tuple[Problem, ...] = ()
    """To mark on the drawing. They don't change the status, so a check must say it too if it matters."""
    undrawn: tuple[Undrawn, ...] = ()
    notes: tuple[Note, ...] = ()
    """Assumptions of the whole method."""
    states: States | None = None
    """For the overlays of loads that are in none of the `bendings`."""


@dataclass(frozen=True)
class About:
    """What a method says of itself."""

    title: str
    standards: tuple[str, ...]
    """Published names and editions."""
    page: str
    """Its page of the manual, such as "methods/section.md"."""
    not_checked: tuple[str, ...] = ()
    """What lies outside the method, which the engineer must check by other means."""


@dataclass(frozen=True, eq=False)
class MemberResult:
    member: Member
    materials: Materials
    """Those that the member uses."""
    about: About
    layout: Layout
    problems: tuple[Problem, ...]
    outcome: Outcome

    @property
    def checks(self) -> tuple[Check, ...]:
        return self.outcome.checks

    def check(self, check_id: str) -> Check | None:
        return next((check for check in self.checks if check.topic.id == check_id), None)

    @property
    def moment_point(self) -> Point:
        return self.member.moment_point or self.layout.centroid

    @property
    def dimensions(self) -> tuple[Dimension, ...]:
        template = self.member.template.dimensions() if self.member.template else ()
        return (*template, *self.outcome.dimensions, *overall_dimensions(self.layout))

    @cached_property
    def status(self) -> Verdict:
        statuses = [check.status for check in self.checks]
        if Status.FAIL in statuses:
            return "fail"
        return "incomplete" if Status.PASS not in statuses or any(s.is_incomplete for s in statuses) else "pass"

    @cached_property
    def worst_first(self) -> tuple[Check, ...]:
        def badness(check: Check) -> tuple[Status, bool, float]:
            return check.status, not check.topic.detail, check.utilisation or 0

        return tuple(sorted(self.checks, key=badness, reverse=True))

    @cached_property
    def governing(self) -> Check | None:
        """The check with the highest utilisation. A rule of detailing counts only when it fails."""
        rated = [
            c for c in self.checks if c.utilisation is not None and (c.status is Status.FAIL or not c.topic.detail)
        ]
        return max(rated, key=lambda check: check.utilisation or 0, default=None)

    @property
    def utilisation(self) -> float | None:
        return self.governing.utilisation if self.governing else None

    @cached_property
    def load_utilisations(self) -> Floats:
        """The highest of each load, or NaN."""
        highest = np.full(len(self.member.loads), np.nan)
        for check in self.checks:
            if check.per_load:
                counted = (check.statuses == Status.FAIL) | (not check.topic.detail)
                highest = np.fmax(highest, np.where(counted, check.utilisations, np.nan))
        return highest

    @cached_property
    def load_statuses(self) -> NDArray[np.int8]:
        """The worst `Status` of each load."""
        worst = np.zeros(len(self.member.loads), np.int8)
        for check in self.checks:
            if check.per_load:
                worst = np.maximum(worst, check.statuses)
        return worst

    @cached_property
    def governing_load(self) -> int | None:
        rated = ~np.isnan(self.load_utilisations)
        return int(np.nanargmax(self.load_utilisations)) if rated.any() else None

    def bending_for(self, load: int | None) -> Bending | None:
        """The solved section of a load, or with None the member's first."""
        return next((each for each in self.outcome.bendings if load is None or each.applies[load]), None)

    @cached_property
    def remarks(self) -> tuple[Note, ...]:
        """Every reading, assumption, override, warning and item to confirm, once."""
        notes = list(self.outcome.notes)
        notes += [
            Note(text, "warning" if text.startswith(NOT_CHECKED) else "assumption") for text in self.member.load_notes
        ]
        notes += [Note(problem.message, "warning") for problem in self.problems]
        notes += [note for check in self.checks for note in check.remarks]
        return tuple({note.text: note for note in notes}.values())

    @property
    def open_points(self) -> tuple[Note, ...]:
        """The remarks that the engineer must read or confirm, whatever the verdict."""
        return tuple(note for note in self.remarks if note.kind in ("warning", "confirm"))


@dataclass(frozen=True)
class ProjectResult:
    project: Project
    members: tuple[MemberResult, ...]

    @property
    def passes(self) -> bool:
        return bool(self.members) and all(member.status == "pass" for member in self.members)
