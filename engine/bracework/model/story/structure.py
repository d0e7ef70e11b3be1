"""A story's inputs as the arrays that its analysis takes."""

import math
from itertools import product

import numpy as np

from bracework.analysis.story.columns import Columns, buckling_loads, fixity_factor
from bracework.analysis.story.diaphragm import Diaphragm, is_stable
from bracework.analysis.story.frame import Buckling, Frame, Joints, Story, buckling
from bracework.analysis.story.girders import Girders, end_stiffnesses, top_restraints
from bracework.calculation.record import Array
from bracework.model.story.design import StoryDesign


class StoryModel:
    """`loads` has a row for each of the `loadings`, and `critical` holds each column's braced buckling load."""

    def __init__(self, design: StoryDesign, halvings: int) -> None:
        self.halvings = halvings
        self.design, self.directions, self.loadings = design, design.directions, design.loadings
        self.columns = _columns(design, self.directions)
        self.girders = _girders(design, self.directions, self.columns) if design.girders else None
        if self.girders:
            tops = fixity_factor(top_restraints(self.girders) * self.columns.height / self.columns.rigidity)
            for fixities, top in zip((self.columns.braced, self.columns.unbraced), tops, strict=True):
                fixities[0] = np.where(self.girders.framed, top, fixities[0])
        self.has_restraints = bool(self.columns.braced.any() or self.columns.unbraced.any())
        """Whether any column is held against rotation at an end."""
        self.loads = self.loadings.columns
        self.critical = buckling_loads(self.columns, self.columns.braced)
        self.floor = _floor(design, self.columns)
        self.structure = Frame(self.columns, self.critical, self.floor, self._joints())
        """The model that the verdict rests on: the exact frame, where there are girders."""
        self._stories: dict[int, Story] = {}
        self._bucklings: dict[tuple[int, bytes], Buckling] = {}

    def story(self, row: int) -> Story:
        """That model under one of the loadings."""
        if row not in self._stories:
            self._stories[row] = Story.of(self.structure, self.loads[row], self.halvings)
        return self._stories[row]

    def buckling(self, row: int, bracing: Array) -> Buckling:
        if (key := (row, bracing.tobytes())) not in self._bucklings:
            self._bucklings[key] = buckling(self.story(row), bracing, self.halvings)
        return self._bucklings[key]

    def weakest(self, bracing: Array | None) -> int:
        """The loading with the least buckling factor, with this bracing or else with the floor held.

        One search gives a factor. It governs any loading that stands at that factor, or that loads no column more.
        """
        compression = np.maximum(self.loads, 0)
        alone, together = (compression / self.critical.min(axis=0)).max(axis=1), compression @ (1 / self.columns.height)
        rest = np.lexsort((-together, -alone)) if bracing is None else np.argsort(-together, kind="stable")
        rest = rest[alone[rest] > 0]
        while True:
            row, rest = int(rest[0]), rest[1:]
            factor = self.story(row).ceiling if bracing is None else self.buckling(row, bracing).factor
            # Yielding can make a column in tension the softer for more of it, so less load must not be tension.
            loads, most = self.loads[rest], self.loads[row]
            rest = rest[~((loads == most) | ((loads >= 0) & (loads <= most))).all(axis=1)]
            if factor and len(rest):
                matrices, stands = self.structure.stiffness(factor * (1 - 1e-7) * self.loads[rest])
                if bracing is not None:
                    stands &= is_stable(matrices, bracing) & ~np.isnan(matrices).any(axis=(1, 2))
                rest = rest[~stands]
            if not (factor and len(rest)):
                return row

    def on_floor(self, lateral: Array) -> Array:
        """Lateral loads, as forces on the floor's freedoms."""
        x, y = np.array([(load.x or 0, load.y or 0) for load in self.design.lateral_loads]).reshape(-1, 2).T
        arms = self.floor.arms(x[:, None], y[:, None], *np.eye(2))
        return np.asarray(np.einsum("lkd,kdf->lf", lateral, arms))

    @property
    def restrained(self) -> Frame:
        """The paper's model."""
        return Frame(self.columns, self.critical, self.floor) if self.girders else self.structure

    def _joints(self) -> Joints | None:
        if not self.girders:
            return None
        from bracework.analysis.story.joints import joints_of

        return joints_of(self.girders, self.columns)


def _squash_loads(design: StoryDesign) -> Array:
    """Infinite where they are not known, or where the columns stay elastic."""
    pairs = zip((column.gross_area for column in design.columns), design.steels, strict=True)
    return np.array([area * steel.fy if area and steel and design.inelastic else math.inf for area, steel in pairs])


def _columns(design: StoryDesign, directions: str) -> Columns:
    """A top that comes from the girders is pinned for now."""
    given = design.columns
    x, y, height = np.array([(column.x, column.y, column.height) for column in given]).T
    rigidity = design.e * np.array([[column.inertia(direction) for column in given] for direction in directions])
    braced, unbraced = ends = np.zeros((2, 2, *rigidity.shape))
    for (along, direction), (row, column) in product(enumerate(directions), enumerate(given)):
        sway = column.sway(direction)
        for end, restraint in enumerate((sway.top, sway.bottom)):
            if restraint:
                ends[:, end, along, row] = restraint.fixities(rigidity[along, row].item() / column.height)
    constants = [
        (c.section.j if c.section else 0.0) if c.torsion_constant is None else c.torsion_constant for c in given
    ]
    torsion = design.shear_modulus * float(np.dot(constants, 1 / height))
    return Columns(x, y, height, rigidity, braced, unbraced, _squash_loads(design), torsion, design.tau)


def _girders(design: StoryDesign, directions: str, columns: Columns) -> Girders:
    rows = {column.name: row for row, column in enumerate(design.columns)}
    joints = np.array([(rows[girder.start], rows[girder.end]) for girder in design.girders]).T
    runs = np.array([np.diff(coordinates[joints], axis=0)[0] for coordinates in (columns.x, columns.y)])
    length = np.hypot(*runs)
    inertias = [
        girder.inertia or (girder.section.inertia("strong") if girder.section else 0) for girder in design.girders
    ]
    connections = np.array([(girder.from_end, girder.to_end) for girder in design.girders]).T
    near, far = end_stiffnesses(design.e * np.array(inertias), length, connections)
    framed = np.array([[column.sway(direction).top is None for column in design.columns] for direction in directions])
    above = [
        [
            (c.sway(direction).inertia_above or c.inertia(direction) or 0) / c.height_above if c.height_above else 0
            for c in design.columns
        ]
        for direction in directions
    ]
    shares = np.where(framed, 1 / (1 + design.e * np.array(above) * columns.height / columns.rigidity), 1.0)
    cosines = np.round(runs / length, 9)[: len(directions)]
    return Girders(joints, cosines, near, far, framed, ~framed & (columns.braced[0] == 1), shares)


def _floor(design: StoryDesign, columns: Columns) -> Diaphragm:
    """Its freedoms are at the given bracing, so that a rigid spring simply removes one."""
    given = design.bracing
    x, y = (given.at_x, given.at_y) if given else (float(columns.x.mean()), float(columns.y.mean()))
    springs = (given.x, given.y, given.torsion) if given else (0.0, 0.0, 0.0)
    free = tuple(index for index in range(3 if len(columns.rigidity) == 2 else 1) if math.isfinite(springs[index]))
    return Diaphragm(x, y, max(float(np.hypot(columns.x - x, columns.y - y).max()), float(columns.height.min())), free)
