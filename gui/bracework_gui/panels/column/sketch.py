"""The live sketch, whose braces are dragged with the mouse or moved with the keys."""

from dataclasses import replace

from PySide6.QtCore import QEvent, QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QKeyEvent, QMouseEvent, QPainter, QPaintEvent
from PySide6.QtWidgets import QWidget

from bracework.column.drawing import ColumnDrawing, DrawnBrace, LoadPath
from bracework.column.editing import share_text
from bracework.kinds import kind_of
from bracework_gui.document import Document
from bracework_gui.panels.column.brace_list import add_brace, layout_of, remove_brace
from bracework_gui.panels.column.painting import Emphasis, Frame, paint_column
from bracework_gui.theme import colours

_GRIP = 11
_TIP = (
    "Drag a brace, or use the arrow keys; hold Shift for finer steps. "
    "A double-click adds a brace, and Delete removes one."
)


class Sketch(QWidget):
    def __init__(self, document: Document, *, editable: bool) -> None:
        super().__init__()
        self._document, self._editable, self._dragging = document, editable, False
        self.drawing: ColumnDrawing | None = None
        self.emphasis = Emphasis(handles=editable)
        self.setMinimumSize(205, 260)
        self.setAttribute(Qt.WidgetAttribute.WA_OpaquePaintEvent)
        self.setAccessibleName("Sketch of the column")
        if editable:
            self.setMouseTracking(True)
            self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
            self.setToolTip(f"<p>{_TIP}</p>")

    @property
    def frame(self) -> Frame:
        return Frame.within(QRectF(self.rect()))

    def present(self, drawing: ColumnDrawing, mode: int = 0, point: tuple[LoadPath, int] | None = None) -> None:
        self.drawing, self.emphasis = drawing, self.emphasis._replace(mode=mode, point=point)
        self.update()

    def follow_input(self) -> None:
        """With no calculation to draw, the braces still move to where the input has them."""
        if self.drawing and (design := layout_of(self._document)):
            before = {brace.place: brace.stiffness for brace in self.drawing.braces}
            braces = tuple(DrawnBrace(at, before.get(place, 0.0), place) for at, _, place in design.points)
            self.drawing = replace(self.drawing, length=design.length, braces=braces, modes=())
            self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), QColor(colours().surface))
            if self.drawing:
                area, system = QRectF(self.rect()), self._document.system
                paint_column(painter, area, self.drawing, system, colours(), self.emphasis)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if self._editable and event.button() == Qt.MouseButton.LeftButton:
            self._activate(self._brace_at(event.position()))
            self._dragging = self.emphasis.active is not None

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if self._dragging:
            self._move_to(self.frame.share(event.position().y()), _step(event))
        elif self._editable:
            place = self._brace_at(event.position())
            self.setCursor(Qt.CursorShape.ArrowCursor if place is None else Qt.CursorShape.SizeVerCursor)
            if place is not None or not self.hasFocus():
                self._activate(place)

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        self._dragging = False
        self._document.end_gesture()

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        share = round(self.frame.share(event.position().y()), 2)
        if not (self._editable and self.drawing and 0 < share < 1) or self._brace_at(event.position()) is not None:
            return
        if kind_of(self._document.entries) == "multi-brace" or not self.drawing.braces:
            add_brace(self._document, share)

    def event(self, event: QEvent) -> bool:
        if event.type() == QEvent.Type.FocusIn and self.emphasis.active is None and self.drawing:
            self._activate(next((brace.place for brace in self.drawing.braces), None))
        elif event.type() == QEvent.Type.FocusOut or (event.type() == QEvent.Type.Leave and not self.hasFocus()):
            self._activate(None)
        return super().event(event)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        key, places = event.key(), [brace.place for brace in self.drawing.braces] if self.drawing else []
        if self.drawing is None or self.emphasis.active not in places:
            self._activate(next(iter(places), None))
            super().keyPressEvent(event)
            return
        index = places.index(self.emphasis.active)
        if key in (Qt.Key.Key_Up, Qt.Key.Key_Down):
            step = _step(event)
            share = self.drawing.braces[index].height / self.drawing.length
            self._move_to(share + (step if key == Qt.Key.Key_Up else -step), step)
        elif key in (Qt.Key.Key_Left, Qt.Key.Key_Right):
            self._activate(places[(index + (1 if key == Qt.Key.Key_Right else -1)) % len(places)])
        elif key in (Qt.Key.Key_Delete, Qt.Key.Key_Backspace):
            remove_brace(self._document, places[index])
        else:
            super().keyPressEvent(event)

    def _activate(self, place: int | None) -> None:
        if place != self.emphasis.active:
            self._document.end_gesture()
            self.emphasis = self.emphasis._replace(active=place)
            self.update()

    def _brace_at(self, at: QPointF) -> int | None:
        frame, drawing = self.frame, self.drawing
        if not drawing or not drawing.braces or not -_GRIP <= at.x() - frame.x <= 70:
            return None
        distance, place = min((abs(frame.y(b.height / drawing.length) - at.y()), b.place) for b in drawing.braces)
        return place if distance <= _GRIP else None

    def _move_to(self, share: float, step: float) -> None:
        """A brace stays between its neighbours, and off a top that is held."""
        drawing, place = self.drawing, self.emphasis.active
        if drawing is None or place is None:
            return
        shares = [0.0, *(brace.height / drawing.length for brace in drawing.braces), 1.0]
        index = next((i for i, brace in enumerate(drawing.braces, 1) if brace.place == place), None)
        if index is None:
            return
        may_reach_top = index == len(drawing.braces) and drawing.sway < float("inf")
        low, high = shares[index - 1] + step, shares[index + 1] - (0 if may_reach_top else step)
        if low <= high:
            at = share_text(min(max(round(share / step) * step, low), high))
            self._document.set("move of a brace", f"braces[{place + 1}].at", at, merge=True)


def _step(event: QMouseEvent | QKeyEvent) -> float:
    return 0.002 if event.modifiers() & Qt.KeyboardModifier.ShiftModifier else 0.01
