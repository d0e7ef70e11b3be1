"""Beams for tests, and the section properties that closed forms need, in kip and inch."""

import math

from designs import checked, design

E, G = 29000, 29000 / 2.6
PLATES = {"d": "24 in", "bf": "8 in", "tf": "0.5 in", "tw": "0.375 in"}
HO, IY, J = 23.5, 2 * 0.5 * 8**3 / 12 + 23 * 0.375**3 / 12, (2 * 8 * 0.5**3 + 23 * 0.375**3) / 3
CW = 0.5 * 8**3 / 24 * HO**2
AREA, IX = 8 + 23 * 0.375, (8 * 24**3 - 7.625 * 23**3) / 12
GIRDER = {
    "kind": "beam",
    "name": "B1",
    "section": PLATES,
    "length": "300 in",
    "fy": "50 ksi",
    "moments": ["1000 kip*in", "1000 kip*in"],
    "nonlinear": False,
}
STRUT = {"action": "strut", "length": "6 ft", "family": "L"}


def beam(**changes):
    return design(GIRDER, **changes)


def beam_checked(views=("steps",), **changes):
    return checked(GIRDER, views, **changes)


def beam_values(**changes):
    return beam_checked(**changes).values


def uniform_critical(length):
    """Timoshenko's critical uniform moment between forks."""
    return math.pi / length * math.sqrt(E * IY * (G * J + math.pi**2 * E * CW / length**2))
