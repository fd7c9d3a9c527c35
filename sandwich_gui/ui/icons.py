"""Icons from the Material Design Icons font, which follow the theme by themselves."""

import json
from functools import cache
from importlib.util import find_spec
from pathlib import Path

from PySide6.QtCore import QPoint, QRect, QSize, Qt
from PySide6.QtGui import QColor, QFont, QFontDatabase, QIcon, QIconEngine, QPainter, QPixmap, QPixmapCache

from sandwich_gui.calc.checks import Status
from sandwich_gui.results.member import Verdict
from sandwich_gui.ui.theme import colours

VERDICT_STATUS: dict[Verdict, Status] = {"pass": Status.PASS, "fail": Status.FAIL, "incomplete": Status.MISSING_INPUT}
_STATUS_ICONS = {
    Status.PASS: ("check-circle", "passed"),
    Status.FAIL: ("close-octagon", "failed"),
    Status.INFO: ("information-outline", "muted"),
    Status.NOT_APPLICABLE: ("minus-circle-outline", "muted"),
}


@cache
def _font() -> tuple[str, dict[str, str]]:
    # QtAwesome's own loader takes 0.2 s over seven fonts, so only the one that is used is read.
    package = find_spec("qtawesome")
    assert package and package.submodule_search_locations
    folder = Path(next(iter(package.submodule_search_locations))) / "fonts"
    number = QFontDatabase.addApplicationFont(str(next(folder.glob("materialdesignicons6-*.ttf"))))
    codes = json.loads(next(folder.glob("materialdesignicons6-*.json")).read_bytes())
    return QFontDatabase.applicationFontFamilies(number)[0], codes


class _Glyph(QIconEngine):
    def __init__(self, name: str, colour: str) -> None:
        super().__init__()
        self._name, self._colour = name, colour
        self._character = chr(int(_font()[1][name], 16))

    def paint(self, painter: QPainter, rect: QRect, mode: QIcon.Mode, state: QIcon.State) -> None:
        checked = state == QIcon.State.On and self._colour == "text"
        colour = QColor(getattr(colours(), "accent" if checked else self._colour))
        colour.setAlpha(90 if mode == QIcon.Mode.Disabled else 255)
        font = QFont(_font()[0])
        font.setPixelSize(max(1, min(rect.width(), rect.height())))
        painter.save()
        painter.setFont(font)
        painter.setPen(colour)
        painter.drawText(rect, Qt.AlignmentFlag.AlignCenter, self._character)
        painter.restore()

    def pixmap(self, size: QSize, mode: QIcon.Mode, state: QIcon.State) -> QPixmap:
        return self.scaledPixmap(size, mode, state, 1.0)

    def scaledPixmap(self, size: QSize, mode: QIcon.Mode, state: QIcon.State, scale: float) -> QPixmap:
        key = f"{self._name} {self._colour} {colours().canvas} {size.width()} {size.height()} {mode} {state} {scale}"
        if QPixmapCache.find(key, pixmap := QPixmap()):
            return pixmap
        pixmap = QPixmap(size * scale)
        if pixmap.isNull():
            return pixmap  # Qt asks for one even where a view has no room for it.
        pixmap.setDevicePixelRatio(scale)
        pixmap.fill(Qt.GlobalColor.transparent)
        with QPainter(pixmap) as painter:
            self.paint(painter, QRect(QPoint(), size), mode, state)
        QPixmapCache.insert(key, pixmap)
        return pixmap

    def clone(self) -> QIconEngine:
        return _Glyph(self._name, self._colour)


@cache
def icon(name: str, colour: str = "text") -> QIcon:
    """`name` as at pictogrammers.com, such as "content-save-outline"; `colour` names a field of `Colours`."""
    return QIcon(_Glyph(name, colour))


def status_icon(status: Status) -> QIcon:
    """Each status has its own shape as well as its own colour."""
    return icon(*_STATUS_ICONS.get(status, ("alert", "incomplete")))
