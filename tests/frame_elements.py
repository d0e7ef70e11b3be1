"""An independent model of a story: cubic elements, a freedom for every spring's ends, and a general eigensolver."""

import math
from collections import defaultdict

import numpy as np
from scipy import linalg

_BENDING = np.array([[12, 6, -12, 6], [6, 4, -6, 2], [-12, -6, 12, -6], [6, 2, -6, 4]])
_STRING = np.array([[36, 3, -36, 3], [3, 4, -3, -1], [-36, -3, 36, -3], [3, -1, -3, 4]]) / 30
_ELEMENTS, _RIGID = 10, 1e14


class FiniteElementStory:
    """A displacement is a dictionary from freedoms to their coefficients. Ends must be pins, fixed, or springs."""

    def __init__(self, design):
        self.elastic, self.geometric = defaultdict(float), defaultdict(float)
        for column in design.columns:
            self._add(self.elastic, [{"turn": 1}], [[design.shear_modulus * column.torsion_constant / column.height]])
            self._column(design, column, "x", {"u": 1, "turn": -column.y})
            self._column(design, column, "y", {"v": 1, "turn": column.x})
        for number, girder in enumerate(design.girders):
            self._girder(design, girder, number)
        for bay in design.bays:
            cosine, sine = math.cos(bay.angle), math.sin(bay.angle)
            self._add(
                self.elastic, [{"u": cosine, "v": sine, "turn": bay.x * sine - bay.y * cosine}], [[bay.stiffness]]
            )

    def buckling_factor(self):
        freedoms = {name: index for index, name in enumerate(dict.fromkeys(name for name, _ in self.elastic))}
        elastic, geometric = np.zeros((2, len(freedoms), len(freedoms)))
        for matrix, terms in ((elastic, self.elastic), (geometric, self.geometric)):
            for (row, column), term in terms.items():
                matrix[freedoms[row], freedoms[column]] = term
        # A joint that no member holds would make the matrix singular.
        return 1 / linalg.eigvalsh(geometric, elastic + np.eye(len(elastic)))[-1]

    def _add(self, matrix, displacements, terms):
        for first, row in zip(displacements, terms, strict=True):
            for second, term in zip(displacements, row, strict=True):
                for a, of_a in first.items():
                    for b, of_b in second.items():
                        matrix[a, b] += of_a * of_b * term

    def _spring(self, one, other, stiffness):
        self._add(self.elastic, [one, other], min(stiffness, _RIGID) * np.array([[1, -1], [-1, 1]]))

    def _column(self, design, column, direction, floor):
        sway, length = column.sway(direction), column.height / _ELEMENTS
        moves = [{}, *({(column.name, direction, node): 1} for node in range(1, _ELEMENTS)), floor]
        turns = [{(column.name, direction, "slope", node): 1} for node in range(_ELEMENTS + 1)]
        scale = np.outer(*[[1, length, 1, length]] * 2)
        for node in range(_ELEMENTS):
            ends = [moves[node], turns[node], moves[node + 1], turns[node + 1]]
            self._add(self.elastic, ends, design.e * sway.inertia / length**3 * _BENDING * scale)
            self._add(self.geometric, ends, column.load[0] / length * _STRING * scale)
        self._spring(turns[0], {}, sway.bottom.spring)
        joint = {(column.name, direction, "joint"): 1}
        self._spring(turns[-1], joint if sway.top is None else {}, math.inf if sway.top is None else sway.top.spring)
        if sway.top is not None and math.isinf(sway.top.spring):
            self._spring(joint, {}, math.inf)

    def _girder(self, design, girder, number):
        start, end = (next(c for c in design.columns if c.name == name) for name in (girder.start, girder.end))
        length = math.hypot(end.x - start.x, end.y - start.y)
        cosines = {"x": (end.x - start.x) / length, "y": (end.y - start.y) / length}
        ends = [{("girder", number, side): 1} for side in (0, 1)]
        self._add(self.elastic, ends, design.e * girder.inertia / length * np.array([[4, 2], [2, 4]]))
        for own, column, spring in zip(ends, (start, end), (girder.from_end, girder.to_end), strict=True):
            self._spring(
                own, {(column.name, direction, "joint"): cosine for direction, cosine in cosines.items()}, spring
            )
