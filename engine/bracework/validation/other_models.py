"""Results of separate numerical models of the same structures. They are ours, and are not published."""

from collections.abc import Iterator, Sequence
from typing import Any

from bracework.units.measures import Unit
from bracework.validation.aristizabal_ochoa_1997 import example, example_3
from bracework.validation.claims import KIP, KIP_PER_INCH, PLAIN, Case, Claim, Source

_COLUMN = {"kind": "multi-brace", "name": "Column", "fy": "50 ksi"}
_ELASTIC = _COLUMN | {"section": {"area": "30 in^2", "inertia": "400 in^4"}, "inelastic": False, "nonlinear": False}
_W14 = {"d": "14.8 in", "bf": "15.5 in", "tf": "1.09 in", "tw": "0.68 in"}
W10 = {"d": "10.2 in", "bf": "4.02 in", "tf": "0.4 in", "tw": "0.25 in"}
_TAPER = {"d": ["40 in", "12 in"], "bf": "8 in", "tf": "0.5 in", "tw": "0.25 in"}
_PLATES = {"d": "24 in", "bf": "8 in", "tf": "0.5 in", "tw": "0.375 in"}


def _braces(*pairs: tuple[float, float]) -> list[dict[str, str]]:
    return [{"at": f"{at} in", "stiffness": f"{stiffness} kip/in"} for at, stiffness in pairs]


def _each(
    where: str, what: str, forces: Sequence[float], unit: Unit, tolerance: float, case: Case, key: str
) -> Iterator[Claim]:
    for index, force in enumerate(forces):
        name = f"{what}, brace {index + 1}" if len(forces) > 1 else what
        yield Claim(where, name, force, unit, tolerance, case.value(key, index))


def _finite_elements() -> Iterator[Claim]:
    where, springs = "Finite elements", {"bottom": "60000 kip*in/rad", "top": "20000 kip*in/rad", "sway": "8 kip/in"}
    one = Case(_ELASTIC, length="480 in", load="1129.8 kip", braces=_braces((300, 25)))
    three = Case(_ELASTIC, length="720 in", load="1983.1 kip", braces=_braces((150, 40), (380, 15), (560, 60)))
    ends = Case(_ELASTIC, length="480 in", load="857.1 kip", braces=_braces((200, 12)), ends=springs)
    for name, case, load, rigid, ideal, forces in (
        ("Off-centre brace", one, 1613.95, 1792.28, 8.6673, (11.7918,)),
        ("Unequal braces", three, 2644.11, 3369.71, 17.201, (20.6911, 20.2649, 21.478)),
        ("Elastic ends", ends, 1428.45, 1997.82, None, ()),
    ):
        yield Claim(where, f"{name}: buckling load", load, KIP, 5e-4, case.value("buckling.load"))
        yield Claim(where, f"{name}: with rigid braces", rigid, KIP, 5e-4, case.value("buckling.load_rigid"))
        if ideal:
            ours = case.value("buckling.ideal_stiffness")
            yield Claim(where, f"{name}: ideal stiffness", ideal, KIP_PER_INCH, 0.001, ours)
        yield from _each(where, f"{name}: force", forces, KIP, 0.005, case, "second_order.brace_forces")
    bowed = {"section": "W14X145", "length": "680 in", "imperfection": {"shape": "sine", "amplitude": "0.68 in"}}
    ours = Case(_ELASTIC | bowed, load="745 kip", braces=_braces((476, 13))).value("second_order.max_brace_force")
    yield Claim(where, "Kulchitskaya's example: elastic force", 7.6439, KIP, 0.005, ours)


def fibre_column(
    section: Any, length: float, load: float, heights: Sequence[float], stiffness: float, bow: float, residual: float
) -> Case:
    """In kip and inch. The bow is a sine with a half-wave for each brace."""
    shape = {"shape": "sine", "half_waves": len(heights), "amplitude": f"{bow} in"}
    column = {"section": section, "length": f"{length} in", "load": f"{load} kip", "imperfection": shape}
    braces = _braces(*((at, stiffness) for at in heights))
    return Case(_COLUMN | column, braces=braces, residual_stress=residual, residual_pattern="rolled")


def _opensees() -> Iterator[Claim]:
    where, three = "OpenSees 3.7", fibre_column(_W14, 900, 1333, [200, 450, 690], 45, 0.3, 0.3)
    for name, case, failure, forces, at_failure in (
        ("Residual stress", fibre_column(_W14, 680, 720, [476], 13, 0.68, 0.3), 899.599, [6.98553], [17.7283]),
        ("Stocky", fibre_column(W10, 90, 203, [36], 30, 0.09, 0), 253.269, [1.19008], [2.58099]),
        ("Slender", fibre_column(W10, 270, 45, [108], 2, 0.27, 0.3), 55.877, [0.401189], [1.11564]),
        ("Three braces", three, 1665.97, [4.637, 6.148, 4.635], [13.04, 18.39, 14.36]),
    ):
        yield Claim(where, f"{name}: failure load", failure, KIP, 0.01, case.value("nonlinear.failure_load"))
        yield from _each(where, f"{name}: force", forces, KIP, 0.02, case, "nonlinear.brace_forces")
        key = "nonlinear.failure_brace_forces"
        yield from _each(where, f"{name}: force at failure", at_failure, KIP, 0.05, case, key)
    ours = fibre_column("W14X145", 680, 745, [476], 13, 0.68, 0).value("nonlinear.failure_load")
    yield Claim(where, "Kulchitskaya's example: failure load", 961.9, KIP, 0.015, ours)


def _stories() -> Iterator[Claim]:
    for name, bracing, factor in (
        ("unbraced", "0 kip/in", 0.370407),
        ("with its minimum", "4.52485894 kip/in", 1.39686),
        ("held", "rigid", 1.57615),
    ):
        ours = Case(example(1, 1), bracing={"x": bracing}).value("frame.load_factor")
        what = f"Aristizabal-Ochoa's Example 1, {name}: buckling factor"
        yield Claim("Stability functions", what, factor, PLAIN, 5e-4, ours)
    for number, factor in enumerate((1.0862, 1.5017, 1.3974, 1.8013, 1.667, 1.7539), 1):
        what, ours = f"Aristizabal-Ochoa's E2-{number}: coupled factor", example_3(number).value("story.coupled_factor")
        yield Claim("3 × 3 eigenproblem", what, factor, PLAIN, 0.001, ours)


def _beams() -> Iterator[Claim]:
    beam = {"kind": "beam", "name": "Beam", "length": "300 in", "fy": "50 ksi", "nonlinear": False}
    for name, section, moments, braces, factor in (
        ("Prismatic beam", _PLATES, (1000, 1000), [], 2.0427),
        ("Prismatic beam, soft brace", _PLATES, (1000, 1000), _braces((150, 1)), 3.46442),
        ("Steep taper", _TAPER, (2000, 0), [], 2.13104),
        ("Steep taper, braced", _TAPER, (2000, 500), _braces((120, 3)), 4.67695),
    ):
        case = Case(beam, section=section, moments=[f"{moment} kip*in" for moment in moments], braces=braces)
        yield Claim(
            "Ritz solution", f"{name}: buckling factor", factor, PLAIN, 0.015, case.value("buckling.load_factor")
        )


SOURCE = Source(
    "Separate models",
    "The same structures, solved by other programs and other methods. These figures are not published.",
    lambda: (*_finite_elements(), *_opensees(), *_stories(), *_beams()),
    "independent",
)
