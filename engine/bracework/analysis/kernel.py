"""The compiled kernel's structures and functions, which its source in `kernel/` explains. A call releases the GIL."""

import ctypes
import struct
from collections.abc import Sequence
from ctypes import POINTER, Structure, c_char_p, c_double, c_longlong, c_void_p
from ctypes import pointer as pointer
from importlib.util import find_spec
from typing import Any

from bracework.calculation.record import Array

_Count, _Numbers, _Room = c_longlong, c_char_p, c_void_p
"""Numbers that it reads are `packed`, and those that it writes are given by their `address`."""

Watcher = ctypes.CFUNCTYPE(None, c_double, POINTER(c_double), POINTER(c_double), POINTER(c_double))


def packed(numbers: Sequence[float]) -> bytes:
    return struct.pack(f"{len(numbers)}d", *numbers)


def address(numbers: Array) -> int:
    """Of a contiguous array of floats, which the caller must keep."""
    return ctypes.addressof(ctypes.c_char.from_buffer(numbers)) if numbers.size else 0  # type: ignore[arg-type]


def _fields(**kinds: Any) -> list[tuple[str, Any]]:
    return list(kinds.items())


class Band(Structure):
    _fields_ = _fields(size=_Count, width=_Count, terms=_Room)


class Column(Structure):
    _fields_ = (
        *_fields(pieces=_Count, lengths=_Numbers, forces=_Numbers, rigidities=_Numbers),
        *_fields(braces=_Count, springs=_Numbers, bottom=c_double, top=c_double, sway=c_double, bed=c_double),
        *_fields(stiffness=Band),
    )


class Section(Structure):
    _fields_ = _fields(fibres=_Count, areas=_Numbers, distances=_Numbers, residual=_Numbers, hardening=c_double)


class Problem(Structure):
    _fields_ = (
        *_fields(column=POINTER(Column), sections=POINTER(Section), segments=_Numbers, initial=_Numbers, seed=_Numbers),
        *_fields(slenderness=c_double, reference=c_double, tolerance=c_double),
    )


class Path(Structure):
    _fields_ = (
        *_fields(first=c_double, step=c_double, bracket=c_double, targets=_Count, loads=_Numbers),
        *_fields(ceiling=c_double, limit=c_double, to_failure=_Count, watch=Watcher),
        *_fields(reached=_Count, failure=c_double, branch=_Count, sudden=_Count, yielded=_Count),
        *_fields(forces=_Room, factors=_Room, mode=_Room),
    )


class Uprights(Structure):
    _fields_ = _fields(count=_Count, each=_Numbers, tau_b=_Count)


class Story(Structure):
    _fields_ = _fields(columns=Uprights, freedoms=_Count, arms=_Numbers, joints=_Numbers, girders=Band)


class Beam(Structure):
    _fields_ = (
        *_fields(stations=_Count, fibres=_Count, arms=_Numbers, weights=_Numbers, residual=_Numbers),
        *_fields(rigidities=_Numbers, actions=_Numbers, bending=_Numbers, first=_Numbers),
        *_fields(linear=Band, softening=Band, push=_Numbers, hardening=c_double, tolerance=c_double),
    )


class Motion(Structure):
    _fields_ = _fields(factor=c_double, unknowns=_Room, strains=_Room)


class BeamPoint(Structure):
    _fields_ = _fields(state=Motion, tangent=Motion, memory=_Room, stiffness=_Room, stable=_Count)


def _library() -> ctypes.CDLL:
    if not (spec := find_spec("_bracework_kernel")):
        raise ImportError("Bracework's kernel is not built. Install Bracework, with `uv sync` or `pip install .`.")
    return ctypes.CDLL(spec.origin)


_LIBRARY = _library()


def _function(name: str, result: Any, *arguments: Any) -> Any:
    return ctypes.CFUNCTYPE(result, *arguments)((name, _LIBRARY))


substitute = _function("substitute", None, POINTER(Band), _Room, _Count)
pieces_terms = _function("pieces_terms", None, POINTER(Column), c_double, _Room)
modes_below = _function("modes_below", _Count, POINTER(Column), c_double, c_double, c_double)
stand_each = _function("stand_each", None, POINTER(Column), _Count, _Numbers, _Numbers, _Numbers, _Room)
buckling_load = _function("buckling_load", c_double, POINTER(Column), _Count, c_double, c_double)
least_stiffness = _function("least_stiffness", c_double, POINTER(Column), c_double, c_double, c_double)
follow = _function("follow", _Count, POINTER(Problem), POINTER(Path), _Room)
softenings = _function("softenings", None, POINTER(Uprights), _Count, _Room)
sway_stiffnesses = _function("sway_stiffnesses", None, POINTER(Uprights), _Count, _Room)
own_buckling_loads = _function("own_buckling_loads", None, POINTER(Uprights), _Count, _Room)
story_stiffnesses = _function("story_stiffnesses", None, POINTER(Story), _Count, _Numbers, _Room, _Room, _Room)
diagonalise = _function("diagonalise", None, _Count, _Count, _Room, _Room)
beam_room = _function("beam_room", _Count, POINTER(Beam))
beam_tangent = _function("beam_tangent", None, POINTER(Beam), _Room, c_double, _Room, POINTER(BeamPoint))
beam_step = _function(
    "beam_step", _Count, POINTER(Beam), POINTER(BeamPoint), c_double, _Count, _Count, _Room, POINTER(BeamPoint)
)
