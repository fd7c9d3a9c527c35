"""How soon the window appears, and how soon the checks follow an edit: xvfb-run -a python benchmarks/window.py"""

import compileall
import os
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path

RUNS, LOADS = 9, 20
UNTIL_PAINTED = """
import os
from PySide6.QtCore import QEvent, QObject, QTimer
class Watch(QObject):
    def eventFilter(self, watched, event):
        if event.type() == QEvent.Type.Paint:
            QTimer.singleShot(0, lambda: os._exit(0))
        return False
app.installEventFilter(watch := Watch())
app.exec()
"""
EMPTY = """
from PySide6.QtWidgets import QApplication, QMainWindow
import pyqtgraph
app, window = QApplication([]), QMainWindow()
window.setCentralWidget(pyqtgraph.PlotWidget())
window.resize(1366, 740)
window.show()
"""
OURS = """
import sandwich_gui.cli
from sandwich_gui.ui.app import start
app, window = start()
"""


def seconds_to_appear(script: str) -> float:
    started = time.perf_counter()
    subprocess.run([sys.executable, "-c", script + UNTIL_PAINTED], check=True, timeout=60)
    return time.perf_counter() - started


def start_up() -> bool:
    # An installed program has its bytecode, as the libraries do; a checkout may not.
    compileall.compile_dir(Path(__file__).parent.parent / "sandwich_gui", quiet=1)
    pairs = [(seconds_to_appear(EMPTY), seconds_to_appear(OURS)) for _ in range(RUNS)]
    empty, ours = map(statistics.median, zip(*pairs, strict=True))
    # Pair by pair, as a shared machine's speed changes from one second to the next.
    ratio = statistics.median(second / first for first, second in pairs)
    print(f"Start: {ours:.2f} s, against {empty:.2f} s for an empty window: {ratio:.2f} times (target: 1.5)")
    return ratio <= 1.5


def edits() -> bool:
    import numpy as np
    from msgspec.structs import replace
    from PySide6.QtCore import QEventLoop, QTimer

    from sandwich_gui.methods.registry import TEMPLATES, from_template, with_new_member
    from sandwich_gui.model.loads import Loads
    from sandwich_gui.model.project import Member, Project
    from sandwich_gui.model.transform import moved
    from sandwich_gui.ui.app import start

    app, window = start()
    document, loop = window.document, QEventLoop()
    document.results_changed.connect(lambda: document.stale or loop.quit())

    def clocks() -> np.ndarray:
        return np.array([time.perf_counter(), time.process_time()])

    painted: list[np.ndarray] = []
    # Slots run in the order of their connection, so the panel must be made first, to paint itself before this one.
    window.storage.start(with_new_member(Project(), from_template(TEMPLATES[0]())))
    checks_panel = window.workspace.checks
    document.checked.connect(lambda: painted.append(clocks()))

    def rest() -> None:
        QTimer.singleShot(200, (pause := QEventLoop()).quit)
        pause.exec()

    def resized(member: Member, step: int) -> Member:
        name = next(each.parameter for each in member.template.dimensions() if each.parameter)
        return member.drawn_by(replace(member.template, **{name: getattr(member.template, name) + step}))

    def all_moved(member: Member, step: int) -> Member:
        """So that nothing is found in a cache."""
        return member.with_parts(moved(part, step, step) for part in member.parts)

    def milliseconds(member: Member, edit: Callable[[Member, int], Member]) -> np.ndarray:
        window.storage.start(with_new_member(Project(), member))
        times = []
        for step in range(1, RUNS + 1):
            rest()
            started = clocks()
            document.edit_member("Edit", edit(member, step))
            loop.exec()
            checks_panel.repaint()  # This paints all else that is waiting, too.
            times.append((*(painted.pop() - started), time.perf_counter() - started[0]))
            assert not any(problem.error for problem in document.result.problems), "Nothing was checked."
        return 1000 * np.median(times, axis=0)

    print(f"With {LOADS} loads: ms from an edit to current, painted checks (target: 100),")
    print("then the processor's time within that, and ms to the whole window")
    print(f"  {'':<32}{'A size typed':>19}{'All moved':>19}")
    worst = 0.0
    for template in TEMPLATES:
        member = from_template(template())
        loads = member.loads.take(np.arange(LOADS) % len(member.loads))
        loads = Loads.of(loads.names, loads.forces * np.linspace(0.5, 1, LOADS)[:, None], loads.states)
        times = [milliseconds(replace(member, loads=loads), edit) for edit in (resized, all_moved)]
        print(f"  {template.title:<32}" + "".join("{:9.0f}{:5.0f}{:5.0f}".format(*each) for each in times))
        worst = max(worst, *(checks for checks, _, _ in times))
    document.undo_stack.setClean()
    window.close()
    app.quit()
    return worst <= 100


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as home:
        os.environ["SANDWICH_HOME"] = home
        starts_soon = start_up()
        os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # As the `sandwich` command does.
        sys.exit(0 if edits() and starts_soon else 1)
