"""Each fault names the design, the field and the cure."""

from collections import UserDict

import pytest
from hypothesis import given
from hypothesis import strategies as st

import bracework
from bracework import InputError
from designs import BEAM, COLUMN, design


@pytest.mark.parametrize(
    ("changes", "field", "cure"),
    [
        ({"length": "-36 ft"}, "length", "greater than zero"),
        ({"length": "600 kip"}, "length", "a length belongs here"),
        ({"length": 36}, "length", "has no unit"),
        ({"load": float("nan")}, "load", "Write it like"),
        ({"load": None}, "load", "This is needed"),
        ({"fy": "50 Pa"}, "fy", "Check its unit"),
        ({"section": "W14X91"}, "section", "Did you mean W14X90"),
        ({"lenght": "36 ft"}, "lenght", 'Did you mean "length"'),
        ({"kind": "colum"}, "kind", 'Did you mean "column"'),
        ({"braces": [{"at": "40 ft"}]}, "braces[1].at", "between its base and its top"),
        ({"braces": [{"at": "9 ft"}, {"at": "108 in"}]}, "braces[2].at", "Move them"),
        ({"braces": {"count": 201}}, "braces.count", "from 0 to 200"),
        ({"braces": [{"at": "1 ft"}] * 100_000}, "braces", "at most 200"),
        ({"kind": "column", "braces": {"count": 2}}, "braces", "multi-brace"),
        ({"braces": [], "ends": {"sway": "free"}}, "ends.sway", "mechanism"),
        ({"braces": [{"at": "0.7L"}], "basis": "balanced"}, "basis", "not equally spaced"),
        ({"braces": [{"at": "0.7L"}], "basis": "dekker-burdzik"}, "basis", "not at mid-height"),
        ({"brace": BEAM | {"family": "Z"}}, "brace.family", "Use one of"),
        ({"brace": BEAM | {"unbraced_length": "30 ft"}}, "brace.unbraced_length", "Shorten it"),
        ({"imperfection": {"shape": "sine", "amplitude": "0 in"}}, "imperfection.amplitude", "Enter a size"),
        ({"imperfection": {"shape": "points", "offsets": ["1 in"] * 2}}, "imperfection.offsets", "List 1"),
        ({"nonlinear": "maybe"}, "nonlinear", "true or false"),
        ({"nonlinear": False, "outlast": True}, "outlast", "Turn that on"),
    ],
)
def test_a_fault_names_the_design_the_field_and_the_cure(changes, field, cure):
    with pytest.raises(InputError) as raised:
        design(**changes)
    (problem,) = raised.value.problems
    assert (problem.design, problem.field) == ("C1", field) and cure in problem.message


def test_every_fault_is_reported_at_once():
    with pytest.raises(InputError) as raised:
        design(length="-1 m", load="1 m", colour="red")
    assert {problem.field for problem in raised.value.problems} == {"length", "load", "colour"}


_KEYS = st.sampled_from(
    [*type(design()).model_fields, "at", "count", "shape", "action", "area", "d", "sway", "offsets"]
)
_ENTRIES = st.recursive(
    st.booleans() | st.floats() | st.integers() | st.sampled_from(["", "1 m", "0.5L", "rigid", "sine", "beam", "W"]),
    lambda inner: st.lists(inner, max_size=3) | st.dictionaries(_KEYS, inner, max_size=3),
)


@given(_KEYS, _ENTRIES)
def test_any_entry_gives_a_design_or_an_input_error(key, entry):
    try:
        assert bracework.make_design(COLUMN | {key: entry}).length > 0
    except InputError as error:
        assert all(problem.field and problem.message for problem in error.problems)


def test_plates_in_a_program_s_own_kind_of_table_are_read_afresh():
    class Plates(UserDict):
        __repr__ = object.__repr__

    plates = Plates(d="400 mm", bf="200 mm", tf="10 mm", tw="10 mm")
    column = {"kind": "column", "name": "C", "section": plates, "length": "4 m", "load": "100 kN", "fy": "50 ksi"}
    assert bracework.make_design(column).section.d == pytest.approx(0.4)
    plates["d"] = "300 mm"
    assert bracework.make_design(column).section.d == pytest.approx(0.3)
