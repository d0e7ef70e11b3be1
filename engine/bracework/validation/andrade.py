"""Andrade's tapered cantilevers."""

from collections.abc import Iterator

from bracework.validation.claims import PLAIN, Case, Claim, Source

_CANTILEVER = {
    "kind": "beam",
    "name": "Tapered cantilever",
    "section": {"d": ["610 mm", "305 mm"], "bf": "180 mm", "tf": "10 mm", "tw": "8 mm"},
    "level": "top",
    "supports": "cantilever",
    "fy": "355 MPa",
    "e": "210 GPa",
    "point_loads": [{"at": "1L", "force": "1 kN"}],
    "nonlinear": False,
}


def _claims() -> Iterator[Claim]:
    for length, factor in (("4 m", 44.55), ("8 m", 13.95)):
        ours = Case(_CANTILEVER, length=length).value("buckling.load_factor")
        yield Claim(length, "Buckling factor on 1 kN at the tip's top flange", factor, PLAIN, 0.03, ours)


SOURCE = Source(
    "Andrade's tapered cantilevers",
    "A published benchmark, read second-hand and not confirmed against the original.",
    _claims,
    "unconfirmed",
)
