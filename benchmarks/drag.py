"""Frames a second while a profile of the C-shaped core is dragged in the main window, with 720 loads being checked.

python benchmarks/drag.py
"""

import math
import os
import statistics
import sys
import tempfile
import time
from pathlib import Path

import numpy as np
from msgspec.structs import replace
from PySide6.QtCore import QEvent, QEventLoop, QObject, QPointF, Qt, QTimer
from PySide6.QtGui import QMouseEvent
from PySide6.QtTest import QTest

from sandwich_gui.files.project_file import open_project
from sandwich_gui.model.loads import Loads
from sandwich_gui.ui.app import start

CASE = Path(__file__).parent.parent / "tests" / "cases" / "section-c-core.sandwich"
LOADS, FRAMES, TARGET = 720, 200, 30
PROFILE = 2
_DRAGGING = (Qt.MouseButton.NoButton, Qt.MouseButton.LeftButton, Qt.KeyboardModifier.ControlModifier)


class PaintCounter(QObject):
    count = 0

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        self.count += event.type() == QEvent.Type.Paint
        return False


def wait(milliseconds: int) -> None:
    """`QTest.qWait` keeps Python's lock, and so starves the checker."""
    QTimer.singleShot(milliseconds, (pause := QEventLoop()).quit)
    pause.exec()


def core_with_loads():
    project = open_project(CASE)
    member = project.members[0]
    rows = np.arange(LOADS) % len(member.loads)
    forces = member.loads.forces[rows] * np.random.default_rng(1).uniform(0.5, 1, (LOADS, 6))
    return project.with_member(0, replace(member, loads=Loads.of([f"L{n}" for n in range(LOADS)], forces)))


def drag(app, view, document) -> tuple[list[float], int, int]:
    """The time of each frame, the number of paints, and the number of results that arrived meanwhile."""
    paints, times, results = PaintCounter(), [], []
    view.installEventFilter(paints)
    document.checker.checked.connect(results.append)
    grab = view.camera.place(document.member.parts[PROFILE].at).toPoint()
    QTest.mousePress(view, Qt.MouseButton.LeftButton, pos=grab)
    # With Ctrl nothing snaps, so the profile is at a new place in every frame.
    for frame in range(FRAMES):
        place = grab.toPointF() + QPointF(0, -6 - 50 * abs(math.sin(frame / 21)))
        before, began = document.member, time.perf_counter()
        move = QMouseEvent(QEvent.Type.MouseMove, place, view.mapToGlobal(place), *_DRAGGING)
        app.sendEvent(view, move)
        app.processEvents()
        times.append(time.perf_counter() - began)
        assert document.member.parts != before.parts, "The profile did not move."
    QTest.mouseRelease(view, Qt.MouseButton.LeftButton, pos=place.toPoint())
    return times, paints.count, len(results)


def main() -> int:
    app, window = start()
    window.resize(1366, 768)
    window.storage.start(core_with_loads())
    document = window.document
    while document.stale:
        wait(20)
    wait(200)
    began = time.thread_time()
    times, paints, results = drag(app, window.workspace.canvas.view, document)
    work = 1000 * (time.thread_time() - began) / FRAMES
    document.close()
    rate = min(paints, FRAMES) / sum(times)
    median, slow = 1000 * statistics.median(times), 1000 * statistics.quantiles(times, n=20)[-1]
    print(f"{rate:.0f} frames a second (target {TARGET}): median {median:.1f} ms, 95% within {slow:.1f} ms")
    print(f"{work:.1f} ms of processor time a frame in the window's thread")
    print(f"{results} results of {LOADS} loads arrived during the drag of {sum(times):.1f} s")
    return int(rate < TARGET)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as home:
        os.environ["SANDWICH_HOME"] = home
        sys.exit(main())
