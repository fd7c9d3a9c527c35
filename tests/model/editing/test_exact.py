import pytest

from sandwich_gui.errors import InputError
from sandwich_gui.model.editing.exact import parse_point

LAST, POINTER = (100, 200), (100, 900)


@pytest.mark.parametrize(
    ("text", "point"),
    [
        ("10,20", (10, 20)),
        ("1500,300", (1500, 300)),
        ("-10, −20", (-10, -20)),
        ("10 -20", (10, -20)),
        ("1.2 m 300/2", (1200, 150)),
        ("12,5; 1,5 m", (12.5, 1500)),
        ("12,5, 40", (12.5, 40)),
        ("@0,500", (100, 700)),
        ("3000 x 400", (3100, 600)),
        ("500<180", (-400, 200)),
        ("@2 m < -90°", (100, -1800)),
        ("500", (100, 700)),
        ("300 - 20", (100, 480)),
    ],
)
def test_ways_to_give_a_point(text, point):
    assert parse_point(text, LAST, POINTER) == point


def test_bare_numbers_are_inches_in_us_units():
    assert parse_point("10, 2 ft", None, None, "us") == (254, 609.6)


@pytest.mark.parametrize(
    ("text", "last", "cause"),
    [
        ("500", None, "both coordinates"),
        ("500", POINTER, "Point the way"),
        ("1,2,3", LAST, "semicolon"),
        ("1e9, 0", LAST, "100 km"),
        ("5 kN, 0", LAST, "doesn't fit"),
        ("@", LAST, "not a number"),
        ("5<", LAST, "not a number"),
    ],
)
def test_bad_input_names_its_cause(text, last, cause):
    with pytest.raises(InputError, match=cause):
        parse_point(text, last, POINTER)


@pytest.mark.parametrize(
    ("text", "inches"),
    [
        ("12' 6\"", (150, 0)),
        ("12 ft 6 in", (150, 0)),
        ("1 1/2", (1.5, 0)),
        ("12' 6\", 1 1/2", (150, 1.5)),
        ("12'-6\" 1-1/2", (150, 1.5)),
        ("12' 6'", (144, 72)),
        ("10 30/2", (10, 15)),
    ],
)
def test_a_space_within_feet_and_inches_parts_nothing(text, inches):
    assert parse_point(text, (0, 0), (1, 0), "us") == pytest.approx([25.4 * each for each in inches])


def test_the_advice_on_a_decimal_comma_keeps_an_offset_an_offset():
    with pytest.raises(InputError, match='"@0, 1 m" for a point'):
        parse_point("@0,1 m", (5, 5), None)
