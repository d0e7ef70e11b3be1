"""The sources' equations worked by hand, where they print no figure or a wrong one."""

import math
from collections.abc import Iterator
from functools import partial

from bracework.validation import aisc_members, kim_analyses, komurcu_togay_2024
from bracework.validation.aristizabal_ochoa_1997 import example_2
from bracework.validation.claims import (
    KIP,
    KIP_FOOT,
    KIP_PER_INCH,
    KN,
    KN_PER_METRE,
    PLAIN,
    ROUNDING,
    Case,
    Claim,
    Source,
)
from bracework.validation.dekker_burdzik_2000 import SLENDER_BRACE, STRUT
from bracework.validation.kim_2025 import FULL_BRACING, TABLE_A_1
from bracework.validation.kulchitskaya_2014 import CHANNEL, EXAMPLE
from bracework.validation.other_models import W10, fibre_column


def _dekker_and_burdzik() -> Iterator[Claim]:
    where, braced = "Dekker and Burdzik", Case(STRUT, brace=SLENDER_BRACE)
    yield Claim(where, "Brace force, 2% of the load", 0.02 * 132, KN, ROUNDING, Case(STRUT).value("dekker.force"))
    ours = Case(STRUT, length="2 m", load="200 kN", braces=[{"at": "1 m"}]).value("dekker.stiffness")
    yield Claim(where, "A stocky strut's stiffness, 4·A·fy/L", 4 * 872.6 * 0.3, KN_PER_METRE, ROUNDING, ours)
    yield Claim(where, "Eq. 7, strain of a tie, fy/E", 300 / 200e3, PLAIN, ROUNDING, braced.value("dekker.tie_strain"))
    ours = braced.value("dekker.strut_strain")
    yield Claim(where, "Eq. 8, strain of a strut, π²/180²", math.pi**2 / 180**2, PLAIN, 0.001, ours)
    for count, beta in ((1, 2), (2, 3), (3, 3.41), (4, 3.63), (5, 4), (9, 4)):
        case = Case(STRUT, kind="multi-brace", basis="csa", braces={"count": count, "stiffness": "2 kN/mm"})
        # The limit of the iteration F = β·(Δ0 + F/k)·P/l.
        softening = beta * 132 / (8 / (count + 1))
        force = softening * 0.02 / (1 - softening / 2000)
        yield Claim(where, f"Eq. 6, CSA force, n = {count}", force, KN, ROUNDING, case.value("csa.force"))


def _kulchitskaya() -> Iterator[Claim]:
    where, case, slenderness = (
        "Kulchitskaya",
        Case(EXAMPLE, brace=CHANNEL),
        476 / 3.98 / math.pi * math.sqrt(50 / 29000),
    )
    yield Claim(where, "Eq. 1, the SSRC 2P load", 783, KIP, 0.005, case.value("ssrc.load"))
    for what, key, stiffness in (
        ("Eq. 2, Yura's stiffness", "yura", (1 + 0.7 / 0.3) * 2 * 745 / (0.75 * 476)),
        ("Yang's stiffness", "yang", (1.054 * slenderness + 4.863 - 0.3065 / slenderness) * 745 / 204),
        ("AISC's stiffness, with the shorter span", "aisc", 8 * 745 / 204 / 0.75),
        ("Stiffness of the C8X11.5, 48EI/L³", "brace", 48 * 29000 * 32.5 / 150**3),
    ):
        yield Claim(where, what, stiffness, KIP_PER_INCH, ROUNDING, case.value(f"{key}.stiffness"))


def _sine_series(count: int, mode: int, load: float, stiffness: float) -> float:
    """The largest force in equal braces on a column bent as one sine of l/500. In units of PE and L."""
    spans = count + 1
    # Forces that follow the sine at the braces bend the column only in the sines that match it there.
    waves = [abs(mode + 2 * spans * k) for k in range(-200, 201)]
    flexibility = spans * sum(1 / (math.pi**2 * m**2 * (m**2 - load)) for m in waves)
    crest = max(abs(math.sin(math.pi * mode * brace / spans)) for brace in range(1, spans))
    return crest / (500 * spans) * load / (mode**2 - load) / (1 / stiffness + flexibility)


def _kim() -> Iterator[Claim]:
    for count, mode, load in ((3, 2, 8), (2, 1, 4.972), (2, 1, 2)):
        intercept, slope = next(row[2:4] for row in TABLE_A_1 if row[:2] == (count, mode))
        force = _sine_series(count, mode, load, 2 * (load - intercept) / slope)
        ours = partial(kim_analyses.at_twice_the_ideal, count, mode, load, "second_order.max_brace_force")
        what = f"Section 3 by a sine series, n = {count}, P = {load} PE"
        yield Claim("Kim", what, force, kim_analyses.PE, 0.005, ours)


def _columns() -> Iterator[Claim]:
    ours = Case(kim_analyses.column(1, FULL_BRACING[1], inelastic=True, amplification=1)).value("bem.stiffness")
    yield Claim("Kim", "Eq. 17, one inelastic brace, 4P/(φL)", 4 * 3.6 / 0.75, kim_analyses.PE_PER_LENGTH, 0.005, ours)
    # The curve is a mean of both axes and many shapes.
    for slenderness in kim_analyses.SLENDERNESSES:
        elastic = math.pi**2 * 29000 / slenderness**2
        curve = 26.5 * (0.658 ** (50 / elastic) * 50 if elastic >= 50 / 2.25 else 0.877 * elastic)
        ours = kim_analyses.unbraced(slenderness).value("nonlinear.failure_load")
        yield Claim("AISC E3", f"Failure load of a W14X90, L/r = {slenderness}", curve, KIP, 0.08, ours)
    euler = math.pi**2 * 29000 * (2 * 0.4 * 4.02**3 + 9.4 * 0.25**3) / 12 / 150**2
    ours = fibre_column(W10, 300, 30, [150], 50, 0.3, 0).value("nonlinear.failure_load")
    yield Claim("Euler", "Failure load with a centred brace, where the path branches", euler, KIP, 0.002, ours)
    ours = example_2({"psi": 6}).value("story.k_x", 0)
    yield Claim("Aristizabal-Ochoa", "Eq. 14, braced K with ψ = 6", 0.9405, PLAIN, 5e-4, ours)


def _beams() -> Iterator[Claim]:
    case, where = Case(komurcu_togay_2024.EXAMPLE), "Kömürcü and Toğay"
    yield Claim(where, "The proposed force, 2.5%", 0.025 * 513, KIP, 0.001, case.value("at_brace.proposed_force"))
    yield Claim(where, "AISC's force, from the end moment", 0.02 * 1026, KIP, 0.001, case.value("aisc.force"))
    nominal = 12.5 / (6.5 + 6 * 35 / 36) * (5050 - (5050 - 35 * 88.9) * (140 - 69.9) / (203 - 69.9))
    ours = Case(aisc_members.UNIFORM, braces={"count": 2}).value("beam.flexural_strength")
    what = "Example F.1-2B with Cb and Lb unrounded, φMn"
    yield Claim("AISC F2", what, 0.9 * nominal / 12, KIP_FOOT, aisc_members.PRINTED, ours)


SOURCE = Source(
    "Closed forms",
    "The sources' equations, worked separately where they print no figure or a wrong one. These figures are not "
    "published.",
    lambda: (*_dekker_and_burdzik(), *_kulchitskaya(), *_kim(), *_columns(), *_beams()),
    "independent",
)
