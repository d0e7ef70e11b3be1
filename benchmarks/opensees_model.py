"""The same braced column in OpenSeesPy, with the settings that trade its time against its accuracy."""

import itertools
import os
from typing import NamedTuple

import numpy as np
import openseespy.opensees as ops

from bracework.analysis.column.buckling import buckling_load
from bracework.analysis.column.inelastic.envelope import problems
from bracework.analysis.column.inelastic.mesh import element_counts
from bracework.analysis.column.inelastic.precision import Precision

ops.logFile(os.devnull, "-noEcho")


class Settings(NamedTuple):
    element: str
    transformation: str
    elements: int
    strips: int
    control: str
    """By "displacement" in equal steps past the peak, or by "load", halving each step that loses stability."""
    fineness: int
    tolerance: float
    """On Newton's last correction, in radii of gyration."""

    @property
    def effort(self):
        """Only to order the search."""
        steps = self.fineness if self.control == "displacement" else 5 * self.fineness
        return (
            self.elements * (self.strips + 12) * steps * (2.5 if self.element == "force" else 1) / self.tolerance**0.1
        )


_CONTROLS = [("displacement", steps) for steps in (3, 5, 8, 12, 20, 40)] + [("load", n) for n in (3, 5, 7, 9, 12)]
CANDIDATES = [
    Settings(*mesh, *control, tolerance)
    for mesh in itertools.product(
        ("displacement", "force"), ("PDelta", "Corotational"), (2, 3, 4, 6, 8, 12, 16, 24), (2, 3, 5, 8, 12, 20)
    )
    for control in _CONTROLS
    for tolerance in (1e-2, 1e-4)
]
CONVERGED = Settings("displacement", "Corotational", 48, 40, "load", 18, 2e-6)


def prepare(design, settings):
    """Untimed. OpenSees gets Bracework's fibres, already collapsed into strips, and a close estimate of the load."""
    problem = problems(design, design.column, Precision(strips=settings.strips))[0]
    column, counts = problem.column, element_counts(problem.column.spans, settings.elements)
    joints = np.cumsum([0, *counts])
    heights = np.interp(np.arange(joints[-1] + 1), joints, column.nodes)
    offsets = problem.imperfection.offsets(column.nodes, heights)
    estimate = min(buckling_load(column), problem.squash_load)
    nodes = (np.array([offsets, heights]).T * column.length).tolist()
    return design, problem, nodes, joints[1:-1].tolist(), estimate, settings


def solve(prepared):
    """The failure load, and the largest brace force at it."""
    design, problem, nodes, braced, estimate, settings = prepared
    _build(design, problem, nodes, braced, estimate, settings)

    def reading():
        forces = [abs(k * ops.nodeDisp(node, 1)) for node, k in zip(braced, problem.column.stiffnesses, strict=True)]
        return ops.getLoadFactor(1) * estimate, max(forces)

    ops.constraints("Plain")
    ops.numberer("Plain")
    ops.system("BandSPD" if settings.control == "load" else "BandGeneral")
    ops.test("NormDispIncr", settings.tolerance * problem.radius, 10)
    ops.algorithm("Newton")
    ops.integrator("LoadControl", 0.55)
    ops.analysis("Static")
    if ops.analyze(1):
        return np.nan, np.nan
    return _by_load(reading, settings) if settings.control == "load" else _by_displacement(reading, nodes, settings)


def _build(design, problem, nodes, braced, estimate, settings):
    ops.wipe()
    ops.model("basic", "-ndm", 2, "-ndf", 3)
    for tag, node in enumerate(nodes):
        ops.node(tag, *node)
    ops.fix(0, 1, 1, 0)
    ops.fix(len(nodes) - 1, 1, 0, 0)
    ops.uniaxialMaterial("Steel01", 1, design.fy, design.e, 1e-7)
    materials = {0.0: 1}
    for stress in problem.fibres.residual.tolist():
        if stress not in materials:
            materials[stress] = len(materials) + 1
            ops.uniaxialMaterial("InitStrainMaterial", materials[stress], 1, -stress * design.fy / design.e)
    ops.section("Fiber", 1)
    for area, distance, stress in zip(*(each.tolist() for each in problem.fibres[:3]), strict=True):
        ops.fiber(distance * problem.radius, 0.0, area * design.section.area, materials[stress])
    ops.geomTransf(settings.transformation, 1)
    ops.beamIntegration(*(("Lobatto", 1, 1, 3) if settings.element == "force" else ("Legendre", 1, 1, 2)))
    for tag in range(len(nodes) - 1):
        ops.element("forceBeamColumn" if settings.element == "force" else "dispBeamColumn", tag, tag, tag + 1, 1, 1)
    for tag, (node, stiffness) in enumerate(zip(braced, problem.column.stiffnesses, strict=True), 10_000):
        # A truss to a far anchor stays level as the column shortens.
        ops.node(tag, nodes[node][0] + 1000, nodes[node][1])
        ops.fix(tag, 1, 1, 1)
        ops.uniaxialMaterial("Elastic", tag, 1000 * stiffness)
        ops.element("Truss", tag, node, tag, 1.0, tag)
    ops.timeSeries("Linear", 1)
    ops.pattern("Plain", 1, 1)
    ops.load(len(nodes) - 1, 0.0, -estimate, 0.0)


def _by_load(reading, settings):
    """The Cholesky solver fails once the tangent is not positive definite, at a peak or at a branch."""
    step, smallest, last = (0.01 if settings is CONVERGED else 0.1), 0.1 / 2**settings.fineness, reading()
    while step >= smallest:
        ops.integrator("LoadControl", step)
        if ops.analyze(1):
            step /= 2
        else:
            last = reading()
    return last


def _by_displacement(reading, nodes, settings):
    """A parabola through the last three points locates the peak."""
    node = max(range(len(nodes)), key=lambda tag: abs(ops.nodeDisp(tag, 1)))
    step = np.sign(ops.nodeDisp(node, 1)) * nodes[-1][1] / 200 / settings.fineness
    ops.integrator("DisplacementControl", node, 1, step)
    points = [reading()]
    while len(points) < 3 or points[-1][0] > points[-2][0]:
        if ops.analyze(1) or len(points) > 12 * settings.fineness:
            return np.nan, np.nan
        points.append(reading())
    before, middle, after = np.array(points[-3:])
    slope, curvature = (after - before) / 2, after - 2 * middle + before
    at = -slope[0] / curvature[0]
    return tuple(middle + slope * at + curvature * at**2 / 2)
