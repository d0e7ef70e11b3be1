"""A beam's inelastic analysis against a column's, each to failure over all its imperfections."""

from common import medians, show

import bracework
from bracework.analysis.beam.inelastic.envelope import envelope
from bracework.analysis.column.inelastic.envelope import envelope as column_envelope

STIFFNESS = "100 kip/in"
TAPERED = {
    "section": {"d": ["43 in", "37.4 in"], "bf": "9 in", "tf": "1 in", "tw": "0.75 in"},
    "length": "100 in",
    "moments": ["40219.2 kip*in", "0 kip*in"],
}
ROLLED = {"section": "W21X44", "length": "24 ft", "line_loads": [{"load": "3 kip/ft"}]}
BEAMS = {
    "Tapered, one brace": (TAPERED, 1),
    "Tapered, one brace, hardening": (TAPERED | {"hardening": 0.02}, 1),
    "Rolled, three braces": (ROLLED, 3),
}


def braced(entries, count):
    braces = [{"at": f"{(index + 1) / (count + 1)}L", "stiffness": STIFFNESS} for index in range(count)]
    return bracework.make_design({"name": "Member", "fy": "55 ksi", "braces": braces} | entries)


def beam(entries, count):
    design = braced({"kind": "beam"} | entries, count)
    model = design.beam_with([point.stiffness for point in design.points])
    return lambda: envelope(design, model)


def column(count):
    design = braced({"kind": "multi-brace", "section": "W14X90", "length": "36 ft", "load": "630 kip"}, count)
    model = design.column
    return lambda: column_envelope(design, model)


for title, (entries, count) in BEAMS.items():
    analysis = beam(entries, count)
    of_beam, of_column = medians(analysis, column(count), repeats=9)
    print(
        f"{title}: {of_beam * 1e3:.0f} ms for {len(analysis().paths)} sweeps, and {of_column * 1e3:.1f} ms for a column"
    )
    show(f"{title}, beam over column", of_beam / of_column, most=20)
