"""Draws a beam's elevation: its taper, supports, loads, braces and dimensions."""

import math
from itertools import pairwise

import numpy as np
from PySide6.QtCore import QLineF, QPointF, QRectF
from PySide6.QtGui import QColor, QPolygonF

from bracework.calculation.record import Array
from bracework.designs.beam.drawing import DrawnBrace
from bracework.units.measures import FORCE, LENGTH, LINE_LOAD, SPAN
from bracework.units.quantity import Quantity
from bracework_gui.drawing.beam.view import BeamView
from bracework_gui.style.theme import tint

_ABOVE, _BELOW, _LEAST_DEPTH = 62, 38, 44


class Elevation(BeamView):
    def paint(self, active: int | None, *, handles: bool) -> None:
        profile = self.beam.profile
        self._z = profile.knots
        self._faces = {on: profile.face(self._z, on) for on in ("top", "centroid", "bottom")}
        high, low = float(self._faces["top"].max()), float(self._faces["bottom"].min())
        true, free = self.room.width() / self.beam.length, max(self.room.height() - _ABOVE - _BELOW, 12)
        wanted = true if true * (high - low) > 0.75 * _LEAST_DEPTH else _LEAST_DEPTH / (high - low)
        self._scale = min(wanted, free / (high - low))
        self._datum = self.room.top() + _ABOVE + free / 2 + self._scale * (high + low) / 2
        span = Quantity(self.beam.length, SPAN).text(self.system)
        drawn = "" if self._scale == true else f" · depth drawn × {self._scale / true:.2g}"
        self.heading("Elevation", f"{self.drawing.section}, {span}{drawn}")
        self._steel()
        self._supports()
        self._end_loads()
        self._loads()
        self._dimensions()
        room = min(b - a for a, b in pairwise(self.beam.stations)) * true
        for brace in self.drawing.braces:
            self._brace(brace, 6 if room > 16 else 3.5, active=brace.point.place == active, handles=handles)

    def _y(self, z: float, on: str) -> float:
        return self._datum - self._scale * float(np.interp(z, self._z, self._faces[on]))

    def _steel(self) -> None:
        profile, shape = self.beam.profile, self.beam.profile.shape
        thicknesses = [flange.thickness for plates in shape.plates for flange in plates[:2]]
        thinnest = max(min(thicknesses), max(thicknesses) / 2)
        top, bottom = (self.curve(self._z, self._datum - self._scale * self._faces[on]) for on in ("top", "bottom"))
        self.shade(top + bottom[::-1], tint(self.scheme.muted, 0.14))
        self.pen(self.scheme.muted)
        self.painter.drawLines([QLineF(top[end], bottom[end]) for end in (0, -1)])
        for start, end in pairwise([0.0, *profile.splices.tolist(), self.beam.length]):
            z = self._z[(self._z >= start) & (self._z <= end)]
            for on, inward in (("top", 1), ("bottom", -1)):
                # A flange is drawn thicker than it is, but in proportion to the others, so that a splice shows.
                thickness = float(getattr(profile.plates(start), on).thickness)
                inner = QPointF(0, inward * thickness * max(self._scale, 2.5 / thinnest))
                face = self.curve(z, np.array([self._y(at, on) for at in z.tolist()]))
                self.shade(face + [point + inner for point in face[::-1]], QColor(self.scheme.text))
        self._across([each.at for each in self.beam.stiffeners], self.scheme.text, 1.6)
        self._across(profile.splices.tolist(), self.scheme.muted, 1.2, beyond=4)
        if self.drawing.continuous:
            self.pen(self.scheme.accent, 1.2)
            places = np.linspace(0, self.beam.length, 60)[:-1].tolist()
            ends = [(self.x(z), self._y(z, "top")) for z in places]
            self.painter.drawLines([QLineF(x, y - 1, x + 4, y - 6) for x, y in ends])
        for z, depth in zip(self.beam.profile.corners.tolist(), shape.depths, strict=True) if shape.tapered else ():
            x = min(max(self.x(z), self.room.left() + 32), self.room.right() - 32)
            if abs(self._y(z, "top") - self._y(z, "bottom")) > 17:
                self.label(x, self._y(z, "centroid") + 4, Quantity(depth, LENGTH).text(self.system), self.scheme.muted)

    def _across(self, places: list[float], colour: str, width: float, beyond: float = 0) -> None:
        """A stiffener is a line across the web, and a splice a dashed one that runs past the flanges."""
        self.pen(colour, width, dashed=bool(beyond))
        for z in places:
            self.line((self.x(z), self._y(z, "top") - beyond), (self.x(z), self._y(z, "bottom") + beyond))

    def _supports(self) -> None:
        self.pen(self.scheme.muted, 1.2)
        if self.beam.cantilever:
            x, top, bottom = self.x(0), self._y(0, "top") - 9, self._y(0, "bottom") + 9
            hatching = [QLineF(x, y, x - 6, y + 6) for y in np.arange(top, bottom - 3, 7).tolist()]
            self.painter.drawLines([QLineF(x, top, x, bottom), *hatching])
            return
        for z, roller in zip(self.beam.supports, (0, 3), strict=True):
            x, y = self.x(z), self._y(z, "bottom")
            self.line((x, y), (x - 7, y + 11), (x + 7, y + 11), (x, y))
            y += 11 + roller
            hatching = [QLineF(x + step, y, x + step - 4, y + 4) for step in range(-8, 13, 5)]
            self.painter.drawLines([QLineF(x - 12, y, x + 12, y), *hatching])

    def _end_loads(self) -> None:
        """The end moments' sizes are on the moment diagram."""
        beam = self.beam
        for z, moment, out in ((0.0, beam.moments[0], -1), (beam.length, beam.moments[1], 1)):
            x, y = self.x(z), self._y(z, "centroid")
            if beam.cantilever and not z:
                continue
            self.pen(self.scheme.text, 1.5)
            if moment:
                turns = (math.copysign(1, moment) * np.linspace(1.25, -1.25, 15)).tolist()
                self._arrow(*((x + out * (2 + 15 * math.cos(t)), y + 15 * math.sin(t)) for t in turns))
            if beam.axial:
                ends = (x + out * 38, y), (x + out * 20, y)
                self._arrow(*(ends if beam.axial > 0 else ends[::-1]))
                text = Quantity(abs(beam.axial), FORCE).text(self.system, 3)
                self.label(x + out * 40, min(y - 20, self._y(z, "top") - 4), text, self.scheme.text)

    def _loads(self) -> None:
        ceiling = self._datum - self._scale * float(self._faces["top"].max())
        for at, force, on in self.beam.point_loads:
            self.pen(self.scheme.text, 1.7)
            self._load_arrows(np.array([at]), ceiling - 27, on, force, 6)
            self.label(self.x(at), ceiling - 31, Quantity(abs(force), FORCE).text(self.system), self.scheme.text)
        for index, (start, end, load, on) in enumerate(self.beam.line_loads):
            y, colour = ceiling - 15 - 5 * (index % 3), self.scheme.muted
            self.pen(colour)
            self.line((self.x(start), y), (self.x(end), y))
            count = max(round((self.x(end) - self.x(start)) / 24), 1) + 1
            self._load_arrows(np.linspace(start, end, count), y, on, load, 4)
            text = Quantity(abs(load), LINE_LOAD).text(self.system)
            for share in (0.5, 0.3, 0.7, 0.1, 0.9):
                x = self.x(start + share * (end - start))
                clear = all(abs(self.x(point.at) - x) > 32 for point in self.beam.point_loads)
                if (clear or share == 0.9) and self.label(x, y - 4, text, self.scheme.text):
                    break

    def _load_arrows(self, z: Array, tail: float, on: str, size: float, head: float) -> None:
        """Each stops short of a brace's mark, which would hide its head."""
        marks = [self.x(brace.point.at) for brace in self.drawing.braces if brace.point.heights]
        wide, long, lines = 0.48 * head, math.copysign(0.88 * head, size), list[QLineF]()
        for face in self.curve(z, self._datum - self._scale * np.interp(z, self._z, self._faces[on])):
            x = face.x()
            end = face.y() - (6 if any(abs(mark - x) < 6 for mark in marks) else 1)
            tip = end if size >= 0 else tail
            lines += QLineF(x, tail, x, end), QLineF(x - wide, tip - long, x, tip), QLineF(x + wide, tip - long, x, tip)
        self.painter.drawLines(lines)

    def _arrow(self, *points: tuple[float, float]) -> None:
        (x, y), (from_x, from_y) = points[-1], points[-2]
        angle = math.atan2(from_y - y, from_x - x)
        one, other = ((x + 6 * math.cos(angle + s), y + 6 * math.sin(angle + s)) for s in (-0.5, 0.5))
        self.line(*points)
        self.line(one, (x, y), other)

    def _dimensions(self) -> None:
        y, stations = self.room.bottom() - 3, self.beam.stations
        self.pen(tint(self.scheme.muted, 0.6))
        ticks = [QLineF(self.x(z) - 3, y + 3, self.x(z) + 3, y - 3) for z in stations]
        self.painter.drawLines([QLineF(self.room.left(), y, self.room.right(), y), *ticks])
        for start, end in pairwise(stations):
            text, room = Quantity(end - start, SPAN).text(self.system), self.x(end) - self.x(start) - 4
            self.label(self.x((start + end) / 2), y - 4, text, self.scheme.muted, room)

    def _brace(self, brace: DrawnBrace, size: float, *, active: bool, handles: bool) -> None:
        """A crossed ring is a lateral brace, a crossed square a purlin, and a diamond on a bar a torsional brace."""
        point, colour = brace.point, self.scheme.accent if brace.counts else self.scheme.muted
        x, top, bottom = self.x(point.at), self._y(point.at, "top"), self._y(point.at, "bottom")
        self.pen(colour if point.torsional else tint(colour, 0.45), 2.5 if point.torsional else 1)
        if not point.purlin:
            self.line((x, top + 1), (x, bottom - 1))
        for y in [self._datum - self._scale * height for height in point.heights] or [(top + bottom) / 2]:
            self.pen(colour, 2 if handles else 1.5)
            self.painter.setBrush(QColor(colour if active else self.scheme.surface))
            if point.torsional:
                corners = [QPointF(x, y) + QPointF(a, b) * (size + 1) for a, b in ((1, 0), (0, 1), (-1, 0), (0, -1))]
                self.painter.drawPolygon(QPolygonF(corners))
            else:
                box = QRectF(x - size, y - size, 2 * size, 2 * size)
                (self.painter.drawRect if point.purlin else self.painter.drawEllipse)(box)
                self.pen(self.scheme.surface if active else colour, 1.2)
                arm = 0.4 * size
                self.painter.drawLines([QLineF(x - arm, y - s * arm, x + arm, y + s * arm) for s in (-1, 1)])
        if brace.misplaced:
            self.label(x, bottom + 18, "Not counted", colour)
