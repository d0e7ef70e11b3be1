from contextlib import suppress

import pytest
from hypothesis import given
from hypothesis import strategies as st

from bracework import InputError
from bracework.units.measures import FORCE, INERTIA, LENGTH, ROTATIONAL_STIFFNESS, STIFFNESS, STRESS, TYPED
from bracework.units.parse import parse, read
from bracework.units.quantity import Quantity, ratio_text


@pytest.mark.parametrize(
    ("text", "measure", "value"),
    [
        ("36 ft", LENGTH, 10.9728),
        ("12'-6\"", LENGTH, 3.81),
        ("6 1/2 in", LENGTH, 0.1651),
        ("1.5e3 mm", LENGTH, 1.5),
        ("20k", FORCE, 88964.43),
        ("29,000 ksi", STRESS, 199.948e9),
        ("355 N/mm²", STRESS, 355e6),
        ("1 kip/in", STIFFNESS, 175126.8),
        ("1 in4", INERTIA, 4.162314e-7),
        ("2 kN·m/rad", ROTATIONAL_STIFFNESS, 2000),
    ],
)
def test_quantities_are_read_in_base_units(text, measure, value):
    assert parse(text, measure) == pytest.approx(value, rel=1e-6)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("600 kip", "is a force, but a length"),
        ("36", "has no unit"),
        ("1,250 mm", "1250 or 1.250"),
        ("nan m", "Cannot read"),
        ("1e999 m", "too large"),
    ],
)
def test_what_is_not_a_length_says_why(text, message):
    with pytest.raises(InputError, match=message):
        parse(text, LENGTH)


@given(st.text() | st.text("0123456789.,/-e '\"ftinkmN^*", max_size=12), st.sampled_from(TYPED))
def test_any_text_gives_a_finite_number_or_an_input_error(text, measure):
    with suppress(InputError):
        assert abs(parse(text, measure)) < float("inf")


@given(st.floats(1e-9, 1e12), st.sampled_from(TYPED), st.sampled_from(["US", "SI"]))
def test_the_plain_form_reads_back(number, measure, system):
    reading = read(f"{number!r} {measure.unit(system).label}", measure)
    assert parse(reading.plain, measure) == pytest.approx(number * measure.unit(system).size, rel=1e-11)


def test_numbers_are_shown_with_their_units():
    assert Quantity(151e-6, INERTIA).text("SI") == "151×10⁶\u00a0mm⁴"
    assert Quantity(4448.2216, FORCE).text("US") == "1\u00a0kip"


def test_a_ratio_just_over_one_never_reads_as_one():
    assert (ratio_text(1.001), ratio_text(0.999)) == ("1.01", "1.00")
