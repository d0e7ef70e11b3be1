"""Prints the tables of docs/validation.md that set our results beside those of Kim et al. (2025)."""

import bracework
from bracework.column.methods.kim_curve import corners

LENGTH = 18.29
COLUMN = {"kind": "multi-brace", "name": "Kim", "section": "W14X90", "length": f"{LENGTH} m", "fy": "344.7 MPa"}
COLUMN |= {"e": "200 GPa", "basis": "balanced"}
# Braces, load and stiffness, and then the paper's forces: BEM, shell, combined shell, and beam with τa and τb.
CASES = [
    (3, 16, 321.24, "0.953", "1.199", "1.046", "1.046", ""),
    (4, 25, 722.22, "2.057", "1.575", "1.733", "1.003", ""),
    (3, 5.68, 103.46, "0.328", "0.103", "0.128", "0.471", "0.132"),
    (4, 6.0, 144.99, "0.475", "0.052", "0.123", "0.146", "0.090"),
]


def values(**changes):
    return bracework.check(bracework.make_design(COLUMN | changes)).values


def force_rows(count, multiple, stiffness, *printed):
    euler, inelastic = values(load="1 kN", nonlinear=False)["buckling.load"], multiple < 10
    amplitude = f"L/{500 * (count + 1)}"
    sine, zigzag = (
        {"shape": "sine", "half_waves": count, "amplitude": amplitude},
        {"shape": "zigzag", "amplitude": amplitude},
    )
    # At the full-bracing load itself the straight column has just buckled.
    case = {"braces": {"count": count, "stiffness": f"{stiffness * euler / LENGTH} N/m"}}
    case |= {"inelastic": inelastic, "nonlinear": inelastic}
    full = corners(bracework.make_design(COLUMN | case | {"load": "1 kN"})).loads[-1]
    case["load"] = f"{0.99999 * full} N"

    def force(key, shape, **more):
        found = values(**case, imperfection=shape, **more)
        if found[key] is None:
            return f"fails at {found['nonlinear.failure_load'] / euler:.2f}"
        return f"{found[key] / euler:.3f}"

    bem, shell, combined, beam_a, beam_b = printed
    analysis = f"{'tangent' if inelastic else 'second_order'}.max_brace_force"
    exact = "nonlinear.max_brace_force" if inelastic else analysis
    yield "BEM", bem, force("bem.actual_force", sine), ""
    yield "Beam" + ", τa" * inelastic, beam_a, force(analysis, sine), force(analysis, zigzag)
    if inelastic:
        yield "Beam, τb", beam_b, force(analysis, sine, tau="b"), force(analysis, zigzag, tau="b")
    yield "Shell", shell, force(exact, sine), force(exact, zigzag)
    yield "Shell, with an L/1470 bow", combined, *(force(exact, shape | {"bow": "L/1470"}) for shape in (sine, zigzag))


for case in CASES:
    for row in force_rows(*case):
        print("|", " | ".join([str(case[0]), f"{case[1]:g}", f"{case[2]:.0f}", *row]), "|")
for slenderness in (39.3, 70.7, 102.1, 133.5, 164.9, 196.3):
    unbraced = {
        "length": f"{slenderness * 3.7} in",
        "load": "1 kN",
        "other_axis_length": "L/9",
        "torsion_length": "L/9",
    }
    found = values(**unbraced, imperfection={"shape": "sine", "amplitude": "L/1470"})
    print(f"L/r = {slenderness}: {found['nonlinear.failure_load'] / (found['column.strength'] / 0.9):.3f} of the curve")
