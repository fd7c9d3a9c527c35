import pytest
from hypothesis import given
from hypothesis import strategies as st

from sandwich_gui.errors import InputError
from sandwich_gui.units import table as u
from sandwich_gui.units.text import number_text, printed_value, quantity_text, split_symbol, utilisation_text
from sandwich_gui.units.typed import parse_quantity


@pytest.mark.parametrize(
    ("value", "text"),
    [
        (0, "0"),
        (1130.26, "1130"),
        (18245.4, "18245"),
        (0.85, "0.85"),
        (-2.5, "−2.5"),
        (9999.7, "10000"),
        (2.88e14, "2.88×10¹⁴"),
    ],
)
def test_numbers_print_with_four_figures(value, text):
    assert number_text(value) == text


@given(st.floats(-1e20, 1e20, allow_subnormal=False))
def test_a_printed_number_reads_back_to_four_figures(value):
    assert printed_value(number_text(value)) == pytest.approx(value, rel=5.001e-4)


def test_a_failure_never_reads_as_one():
    assert [utilisation_text(each) for each in (1.0, 1.0004, 0.996, 999.0, None)] == [
        "1.00",
        "1.001",
        "1.00",
        "999",
        "—",
    ]


@pytest.mark.parametrize(
    ("unit", "si_per_us"),
    # NIST Special Publication 811, appendix B.8.
    [(u.mm, 25.4), (u.kN, 4.448222), (u.kNm, 1.355818), (u.MPa, 6.894757), (u.kN_per_m, 14.59390), (u.kPa, 0.04788026)],
)
def test_us_units_agree_with_nist(unit, si_per_us):
    assert unit.us.scale / unit.scale == pytest.approx(si_per_us, rel=1e-6)


def test_quantities_and_symbols():
    assert quantity_text(254, u.mm, "us") == "10 in"
    assert quantity_text(60, u.deg, "us") == "60°"
    assert split_symbol("gamma_b2") == ("γ", "b2")
    assert split_symbol("f'_ud") == ("f′", "ud")


@pytest.mark.parametrize(
    ("text", "unit", "value"),
    [
        ("1.2 m", u.mm, 1200),
        ("300/2", u.mm, 150),
        ("12,5", u.mm, 12.5),
        ("0,125", u.mm, 0.125),
        (" −(2+3)*4 cm", u.mm, -200),
        ('2"', u.mm, 50.8),
        ("1e3", u.mm, 1000),
        ("2 MNm", u.kNm, 2000),
        ("35 N/mm2", u.MPa, 35),
        ("45 deg", u.deg, 45),
        ("007", u.one, 7),
        ("300-1/2", u.mm, 299.5),
        ("300+20 mm", u.mm, 320),
        ("(1+0.2) m", u.mm, 1200),
    ],
)
def test_typed_numbers(text, unit, value):
    assert parse_quantity(text, unit) == pytest.approx(value)


@pytest.mark.parametrize(
    ("text", "system", "inches"),
    [
        ("1-1/2", "us", 1.5),
        ("1 1/2", "us", 1.5),
        ('1-3/8"', "si", 1.375),
        ("1-3/8 in", "si", 1.375),
        ("-15-1/2", "us", -15.5),
        ("2*1-1/4", "us", 2.5),
        ("15 - 1/2", "us", 14.5),
        ("15-3/2", "us", 13.5),
        ("1/2-1/8", "us", 0.375),
        ("12'-6\"", "us", 150),
        ("12' - 6\"", "us", 150),
        ("12' 6\"", "si", 150),
        ("12'6", "us", 150),
        ("12′-6″", "us", 150),
        ("12 ft 6 in", "us", 150),
        ("-2'-6 1/2\"", "us", -30.5),
        ("2'-6-1/2\"", "us", 30.5),
        ("2'-1/2\"", "us", 24.5),
    ],
)
def test_feet_inches_and_fractions_are_read_as_on_a_drawing(text, system, inches):
    assert parse_quantity(text, u.mm, system) == pytest.approx(25.4 * inches)


def test_a_bare_number_is_in_the_unit_shown():
    assert parse_quantity("2", u.mm, "us") == 50.8
    assert parse_quantity("2 mm", u.mm, "us") == 2


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("1,200", "could be 1200 or 1.200"),
        ("3 kN", "such as mm"),
        ("1/0", "divides by zero"),
        ("300+0.2 m", r'type "\(300\+0.2\) m"'),
        ("2 m - 50 mm", "one unit, at the end"),
        ("12 ft - 6 in", "one unit, at the end"),
        ("", "not a number"),
        ("1 200", "not a number"),
        ("1.2.3", "not a number"),
        ("9**9**9", "not a number"),
        ("1e999", "not a number"),
        ("1e300*1e300", "too large"),
    ],
)
def test_unclear_numbers_are_refused(text, cause):
    with pytest.raises(InputError, match=cause):
        parse_quantity(text, u.mm)


@given(st.text("0123456789.,+-*/() em\"'\n", max_size=12))
def test_any_text_is_a_number_or_a_message(text):
    try:
        assert abs(parse_quantity(text, u.mm)) < float("inf")
    except InputError as error:
        assert str(error).endswith(".")
