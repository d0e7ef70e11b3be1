"""Draws a story to scale, in plan, in elevation or in axonometric. The window and the report share it."""

import math
from typing import Any, NamedTuple

import numpy as np
from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter

from bracework.calculation.record import Array
from bracework.designs.story.drawing import DrawnBay, DrawnLoad, StoryDrawing
from bracework.units.measures import FORCE, SPAN, System
from bracework.units.quantity import Quantity, pretty_number
from bracework_gui.drawing.picture import draw_text
from bracework_gui.drawing.sketch_painter import pen_of
from bracework_gui.style.theme import Colours, font, tint

Item = tuple[str, int]
"""A table's key, and a row in it."""

PLAN, ELEVATION, AXONOMETRIC = (0.0, math.pi / 2), (0.0, 0.0), (math.radians(28), math.radians(30))
_MOST_NAMED, _MOST_IN_DETAIL, _MOST_LABELLED = 40, 150, 4
ARROW = 26
"""The length of a lateral load's arrow, in pixels."""
# Each type's members, as shares of the width from its centre and of the height.
_MEMBERS: dict[str, list[tuple[float, float, float, float]]] = {
    "diagonal": [(-0.5, 0, 0.5, 1)],
    "x": [(-0.5, 0, 0.5, 1), (0.5, 0, -0.5, 1)],
    "chevron": [(-0.5, 0, 0, 1), (0.5, 0, 0, 1)],
    "wall": [(-0.5, 0, -0.5, 1), (0.5, 0, 0.5, 1), (-0.5, 1, 0.5, 1), *((-0.5, z / 5, 0.5, z / 5) for z in range(5))],
}


class Camera(NamedTuple):
    """From x, y and height to pixels."""

    matrix: Array
    offset: Array

    @classmethod
    def fitting(cls, drawing: StoryDrawing, angles: tuple[float, float], area: QRectF) -> "Camera":
        (sine, rise), (cosine, run) = np.sin(angles), np.cos(angles)
        matrix = np.array([[cosine, -sine * rise], [-sine, -cosine * rise], [0, -run]])
        ends = [bay_point(bay, side, 0) for bay in drawing.bays for side in (-0.5, 0.5)]
        ends += [(load.x, load.y, 0) for loads in drawing.lateral_loads for load in loads if angles == PLAN]
        seen = np.vstack([_outline(drawing, 0), _outline(drawing, drawing.height.max()), *ends]) @ matrix
        low, high = seen.min(axis=0), seen.max(axis=0)
        room = area.adjusted(42, 44, -30, -44) if angles in (PLAN, ELEVATION) else area.adjusted(18, 34, -18, -34)
        if angles == ELEVATION and any(drawing.lateral_loads):
            room.adjust(2 * ARROW, 0, 0, 0)
        sizes = np.maximum(high - low, 0.5 * drawing.height.max())
        scale = max(min(room.width() / sizes[0], room.height() / sizes[1]), 1e-6)
        return cls(matrix * scale, np.array(room.center().toTuple()) - (low + high) / 2 * scale)

    def __call__(self, points: Any) -> Array:
        return np.asarray(np.asarray(points) @ self.matrix + self.offset)

    @property
    def scale(self) -> float:
        return float(np.linalg.norm(self.matrix[:, 0]))


def bay_point(bay: DrawnBay, along: float, up: float) -> tuple[float, float, float]:
    reach = along * bay.width
    return bay.x + reach * math.cos(bay.angle), bay.y + reach * math.sin(bay.angle), up * bay.height


def _points(drawing: StoryDrawing, up: float) -> Array:
    return np.column_stack([drawing.x, drawing.y, up * drawing.height])


def _outline(drawing: StoryDrawing, level: float) -> Array:
    """The rectangle that holds the columns."""
    x, y = ((min(each), max(each)) for each in (drawing.x.tolist(), drawing.y.tolist()))
    return np.array([(x[i], y[j], level) for i, j in ((0, 0), (1, 0), (1, 1), (0, 1), (0, 0))])


def paint_story(painter: QPainter, area: QRectF, drawing: StoryDrawing, system: System, scheme: Colours) -> None:
    """For the report."""
    views = (PLAN, AXONOMETRIC) if drawing.in_3d else (ELEVATION,)
    for index, angles in enumerate(views):
        part = QRectF(area.left(), area.top() + index * area.height() / 2, area.width(), area.height() / 2)
        View(painter, part, drawing, system, scheme, Camera.fitting(drawing, angles, part)).paint(angles, frozenset())


class View(NamedTuple):
    painter: QPainter
    area: QRectF
    drawing: StoryDrawing
    system: System
    scheme: Colours
    camera: Camera

    def paint(self, angles: tuple[float, float], selected: frozenset[Item]) -> None:
        drawing, scheme, in_plan = self.drawing, self.scheme, angles == PLAN
        self.painter.setRenderHint(QPainter.RenderHint.Antialiasing, len(drawing.names) <= _MOST_IN_DETAIL)
        self._heading("Plan" if in_plan else "Elevation" if angles == ELEVATION else "Buckling mode")
        tops, bases = _points(drawing, 1), _points(drawing, 0)
        girders = tops[np.array(drawing.girders, dtype=int).reshape(-1, 2)]
        frame = scheme.text if angles == ELEVATION else tint(scheme.muted, 0.55)
        if angles not in (PLAN, ELEVATION):
            self._plate(_outline(drawing, 0), tint(scheme.muted, 0.13))
            self._lines([_outline(drawing, drawing.height.max())], frame, 1, dashed=True)
        self._lines(girders, frame, 2 if angles == ELEVATION else 1)
        if not in_plan:
            self._lines(np.stack([bases, tops], axis=1), scheme.text, 2 if angles == ELEVATION else 1)
        for row, bay in enumerate(drawing.bays):
            hidden = angles == ELEVATION and any(abs(other.x - bay.x) < 0.1 for other in drawing.bays[:row])
            named = angles in (PLAN, ELEVATION) and not hidden
            self._bay(bay, in_plan=in_plan, active=("bays", row) in selected, named=named)
        rows = [row for key, row in selected if key == "columns" and row < len(tops)]
        chosen = [girders[row] for key, row in selected if key == "girders" and row < len(girders)]
        self._lines(chosen, scheme.text, 4)
        if in_plan:
            self._columns_in_plan(rows)
        else:
            self._lines([(bases[row], tops[row]) for row in rows], tint(scheme.accent, 0.3), 9)
            self._mode()
        if angles == ELEVATION:
            self._supports()
        if angles in (PLAN, ELEVATION):
            self._dimensions(in_plan=in_plan)
            self._lateral_loads(selected, in_plan=in_plan)

    def _pen(self, colour: str | QColor, width: float = 1, *, dashed: bool = False) -> None:
        self.painter.setPen(pen_of(colour, width, dashed=dashed, rounded=False))
        self.painter.setBrush(Qt.BrushStyle.NoBrush)

    def _lines(self, runs: Any, colour: str | QColor, width: float, *, dashed: bool = False) -> None:
        """Each run is a polyline of points in space."""
        if len(runs):
            pixels = self.camera(runs)
            ends = np.concatenate([pixels[:, :-1], pixels[:, 1:]], axis=2).reshape(-1, 4)
            self._pen(colour, width, dashed=dashed)
            self.painter.drawLines(list(map(QLineF, *ends.T.tolist())))

    def _plate(self, corners: Array, colour: QColor) -> None:
        self.painter.setPen(Qt.PenStyle.NoPen)
        self.painter.setBrush(colour)
        self.painter.drawPolygon([QPointF(x, y) for x, y in self.camera(corners).tolist()])

    def _text(self, x: float, y: float, text: str, colour: str) -> None:
        self._pen(colour)
        self.painter.drawText(QPointF(x - self.painter.fontMetrics().horizontalAdvance(text) / 2, y + 4), text)

    def _heading(self, title: str) -> None:
        draw_text(self.painter, self.area.topLeft() + QPointF(10, 19), title, self.scheme.text, font(14, bold=True))
        self.painter.setFont(font(12))

    def _bay(self, bay: DrawnBay, *, in_plan: bool, active: bool, named: bool) -> None:
        colour = self.scheme.text if active else self.scheme.curves[1]
        members = [(-0.5, 0, 0.5, 0)] if in_plan else _MEMBERS.get(bay.type, _MEMBERS["x"])
        runs = [(bay_point(bay, a, b), bay_point(bay, c, d)) for a, b, c, d in members]
        width = (6 if bay.type == "wall" else 4) if in_plan else 2.5 if active else 1.4
        self._lines(runs, colour, width, dashed=bay.type == "tension-x" and not in_plan)
        if named and len(self.drawing.bays) <= _MOST_NAMED:
            x, y = self.camera(bay_point(bay, 0, 0))
            across = (15 * abs(math.sin(bay.angle)), 11 * abs(math.cos(bay.angle))) if in_plan else (0, -9)
            self._text(x + across[0], y + across[1], bay.name, colour)

    def _columns_in_plan(self, selected: list[int]) -> None:
        drawing, painter, scheme = self.drawing, self.painter, self.scheme
        spots, half = self.camera(_points(drawing, 0)).tolist(), 3.5 if len(drawing.names) <= _MOST_NAMED else 2
        painter.setPen(Qt.PenStyle.NoPen)
        painter.setBrush(QColor(scheme.text))
        painter.drawRects([QRectF(x - half, y - half, 2 * half, 2 * half) for x, y in spots])
        self._pen(scheme.accent, 2)
        for row in selected[:_MOST_IN_DETAIL]:
            painter.drawEllipse(QPointF(*spots[row]), half + 5, half + 5)
        for row in range(len(spots)) if len(spots) <= _MOST_NAMED else selected[:_MOST_NAMED]:
            self._text(spots[row][0] + 12, spots[row][1] - 11, drawing.names[row], scheme.muted)
        if drawing.centre and self.area.contains(centre := QPointF(*self.camera((*drawing.centre, 0)))):
            self._pen(scheme.curves[2], 1.4)
            painter.drawEllipse(centre, 4.5, 4.5)
            for step in (QPointF(8, 0), QPointF(0, 8)):
                painter.drawLine(centre - step, centre + step)
            self._text(self.area.right() - 62, self.area.top() + 15, "Centre of stiffness", scheme.curves[2])

    def _lateral_loads(self, selected: frozenset[Item], *, in_plan: bool) -> None:
        """In elevation they are one arrow at the floor, with their sum."""
        drawing, colour = self.drawing, self.scheme.accent
        if not in_plan:
            if (load := drawing.resultant) is not None:
                x, y = self.camera((load.x, load.y, drawing.height.max()))
                self._arrows(QPointF(x - ARROW - 32, y), load, colour, labelled=True)
            return
        for row, loads in enumerate(drawing.lateral_loads):
            active = ("lateral_loads", row) in selected
            for load in loads:
                at, labelled = QPointF(*self.camera((load.x, load.y, 0))), len(drawing.lateral_loads) <= _MOST_LABELLED
                self._arrows(at, load, self.scheme.text if active else colour, labelled=labelled or active)

    def _arrows(self, at: QPointF, load: DrawnLoad, colour: str, *, labelled: bool) -> None:
        """One for each way that the load acts, with its largest factored value."""
        along, across = (QPointF(1, 0), QPointF(0, 1)) if load.direction == 0 else (QPointF(0, -1), QPointF(1, 0))
        self._pen(colour, 1.6)
        self.painter.setBrush(QColor(colour))
        self.painter.drawEllipse(at, 1.5, 1.5)
        for sign in [1] * (load.greatest > 0) + [-1] * (load.least < 0):
            tip, neck = (at + along * sign * reach for reach in (ARROW, ARROW - 6))
            self.painter.drawLine(at, neck)
            self.painter.drawPolygon([tip, neck + across * 2.5, neck - across * 2.5])
        if labelled:
            text = Quantity(max(load.greatest, -load.least), FORCE).text(self.system, 3)
            half = self.painter.fontMetrics().horizontalAdvance(text) / 2
            if load.direction:
                x, y = at.x() + half + 7, at.y() + (5 - ARROW) * (1 if load.greatest > 0 else -1)
            else:
                x, y = at.x() + (half + 7) * (1 if load.greatest > 0 else -1) * self.drawing.in_3d, at.y() + 12
            self._text(x, y, text, colour)

    def _mode(self) -> None:
        """The floor's movement is exact. Between floor and base, a column is sketched from its fixity factors."""
        drawing, mode = self.drawing, self.drawing.mode
        if mode is None:
            return
        size, up = min(0.6 * drawing.height.max(), 26 / self.camera.scale), np.linspace(0, 1, 7)
        runs = _points(drawing, 0)[:, None] + up[:, None] * (_points(drawing, 1) - _points(drawing, 0))[:, None]
        if mode.motion is None:
            fine = np.linspace(0, 1, 17)
            runs = runs[[mode.column], :1] + fine[:, None] * (0, 0, drawing.height[mode.column])
            runs[0, :, mode.direction] += 0.6 * size * np.sin(np.pi * fine)
            what = f"{drawing.names[mode.column]} buckles (no sway)"
        else:
            u, v, turn = mode.motion
            moves = np.array([u - drawing.y * turn, v + drawing.x * turn])
            top, bottom = (1 - ends[:, :, None] for ends in drawing.fixities[:, [0, -1]])
            # End slopes for a unit sway: 1 for two pins, 1.5 at a pin opposite a fixed end, and 0 at a fixed end.
            slopes = bottom * (1.5 - top / 2), top * (1.5 - bottom / 2)
            shape = up**2 * (3 - 2 * up) + up * (1 - up) * (slopes[0] * (1 - up) - slopes[1] * up)
            size /= np.hypot(*moves).max() or 1
            runs[..., :2] += (moves[..., None] * shape).transpose(1, 2, 0) * size
            if drawing.in_3d:
                floor = _outline(drawing, drawing.height.max())
                floor[:, :2] += size * np.column_stack([u - floor[:, 1] * turn, v + floor[:, 0] * turn])
                self._plate(floor, tint(self.scheme.accent, 0.16))
            self._lines(runs[np.array(drawing.girders, dtype=int).reshape(-1, 2), -1], self.scheme.accent, 1)
            twists = abs(turn) * np.ptp([*drawing.x, *drawing.y]) > 0.1 * np.hypot(*moves).max()
            what = "Sways and twists" if twists else "Sways"
        self._lines(runs, self.scheme.accent, 1.8 if len(runs) <= _MOST_NAMED else 1)
        text = f"{what} at {pretty_number(mode.factor, 3)} × the load"
        self._text(self.area.center().x(), self.area.bottom() - 11, text, self.scheme.accent)

    def _supports(self) -> None:
        drawing = self.drawing
        bases, tops = (self.camera(_points(drawing, up)).tolist() for up in (0, 1))
        in_front = {round(x / 12): row for row, (x, _) in reversed(list(enumerate(bases)))}
        for row in in_front.values() if len(in_front) <= _MOST_NAMED else ():
            (x, y), drop = bases[row], 0 if drawing.fixities[1, 0, row] == 1 else 8
            self._pen(self.scheme.muted, 1.2)
            self.painter.drawPolygon([QPointF(x, y), QPointF(x - 5, y + drop), QPointF(x + 5, y + drop)])
            self.painter.drawLine(QPointF(x - 9, y + drop), QPointF(x + 9, y + drop))
            self._text(x, tops[row][1] - 11, drawing.names[row], self.scheme.muted)

    def _dimensions(self, *, in_plan: bool) -> None:
        drawing = self.drawing
        seen = self.camera(np.vstack([_points(drawing, 0), _points(drawing, 1)]))
        (left, top), (right, bottom) = seen.min(axis=0), seen.max(axis=0)
        self._dimension(left, right, float(np.ptp(drawing.x)), bottom + (26 if in_plan else 19))
        self.painter.save()
        self.painter.rotate(-90)
        rise = float(np.ptp(drawing.y) if in_plan else drawing.height.max())
        self._dimension(-bottom, -top, rise, left - 22)
        self.painter.restore()

    def _dimension(self, start: float, end: float, length: float, at: float) -> None:
        text, middle = Quantity(length, SPAN).text(self.system), (start + end) / 2
        gap = self.painter.fontMetrics().horizontalAdvance(text) / 2 + 5
        if end - start > 2 * gap:
            self._pen(tint(self.scheme.muted, 0.6))
            for tip, inner in ((start, middle - gap), (end, middle + gap)):
                self.painter.drawLine(QPointF(tip, at), QPointF(inner, at))
                self.painter.drawLine(QPointF(tip - 3, at + 3), QPointF(tip + 3, at - 3))
            self._text(middle, at, text, self.scheme.muted)
