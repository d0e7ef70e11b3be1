"""Follows one swept beam to its first loss of stability, and a little way past a peak."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from bracework.beam.inelastic.equilibrium import Equilibrium, Motion, Point
from bracework.beam.inelastic.model import Model
from bracework.beam.mechanics.sweep import Sweep
from bracework.calculation import Array

MOST_TWIST = 0.2
MOST_DEFLECTION = 1 / 20
"""A share of the length."""
PLASTIC = 0.998
"""A section counts as a hinge at this share of its plastic strength, which itself takes an infinite curvature."""
MOST_STRAIN = 15
MOST_HARDENED = 1.3
"""Hardening raises the hinge's stress to that at `MOST_STRAIN` yield strains, but to no more than this times Fy."""

_MOST_ATTEMPTS = 600
_STEPS_PAST_THE_PEAK = 6
# Shares of a full step: a loss of stability is placed to within the first, and the search ends at the second.
_FINE, _LEAST = 0.04, 1e-4


class Run(NamedTuple):
    """The equilibria from no load on. `end` says what happened at the one numbered `peak`.

    It is "peak", "branch", "mechanism", "deformation", "target" (stopped there) or "lost" (did not converge).
    """

    factors: Array
    deflection: Array
    forces: Array
    foundation: Array
    peak: int
    end: str


def follow(
    model: Model, sweep: Sweep, target: float, step: float, *, to_failure: bool, interrupt: Callable[[], None]
) -> Run:
    """A path that reaches `target` has a point exactly there."""
    walk = _Walk(model, sweep, step, interrupt)
    with np.errstate(all="ignore"):
        end = walk.rise(target, to_failure=to_failure)
        peak = len(walk.states) - 1
        if end == "peak" and to_failure:
            walk.fall()
    moved = np.abs([model.movement(unknowns) for _, unknowns in walk.states])
    return Run(
        np.array([factor for factor, _ in walk.states]),
        moved[:, 1:].max(axis=(1, 2)),
        np.abs(np.array([unknowns for _, unknowns in walk.states]) @ model.springs.T),
        (moved[:, 0] * model.foundation).max(axis=1),
        peak,
        end,
    )


class _Walk:
    def __init__(self, model: Model, sweep: Sweep, step: float, interrupt: Callable[[], None]) -> None:
        self._model, self._step, self._interrupt = model, step, interrupt
        self._equilibrium = Equilibrium(model, model.push(sweep))
        self._point = self._equilibrium.start()
        self.states = [(0.0, self._point.state.unknowns)]
        hardened = min(1 + model.steel.hardening * (MOST_STRAIN - 1), MOST_HARDENED)
        self._hinge = PLASTIC * hardened * model.plastic_factor
        offsets = (np.abs(sweep.leans) + np.abs(sweep.bows)) * np.diff(model.beam.stations)
        self._sweep = float(offsets.max()) or model.beam.length
        self._limits = np.array([MOST_TWIST, *[MOST_DEFLECTION * model.beam.length] * 2])[:, None]

    def rise(self, target: float, *, to_failure: bool) -> str:
        share, wary = 1.0, 0
        for _ in range(_MOST_ATTEMPTS):
            here = self._point
            stop = min(target, self._hinge) if here.state.factor < target else self._hinge
            size, room = share * self._full_step(), (stop - here.state.factor) / here.tangent.factor
            found = self._attempt(min(size, room), by_load=room <= size)
            if found and room > size and found.state.factor > stop:
                found = self._attempt(room, by_load=True)
                room = size
            if found and found.stable and found.state.factor > here.state.factor:
                if room <= size:
                    found = found._replace(state=found.state._replace(factor=stop))
                if self._overstrained(found.state):
                    return "deformation"
                self._keep(found)
                if found.state.factor >= self._hinge:
                    return "mechanism"
                if found.state.factor >= target and not to_failure:
                    return "target"
                share, wary = share if wary else min(2 * share, 1.0), max(wary - 1, 0)
                continue
            share *= min(room / size, 1.0)
            if found and share <= _FINE and room > size:
                return "peak" if found.tangent.factor < 0 or found.state.factor <= here.state.factor else "branch"
            if share < _LEAST:
                break
            share, wary = share / 3, 2 if found else 0
        return "lost"

    def fall(self) -> None:
        """These points are only drawn, so the first that is hard to find ends them."""
        top, share = self._point.state.factor, 0.5
        for _ in range(_STEPS_PAST_THE_PEAK):
            found = self._attempt(share * self._full_step())
            if found is None or found.state.factor > top:
                share /= 2
                continue
            if self._deformation(found.state) > 1 or self._deflection(found.state) < self._deflection(
                self._point.state
            ):
                return
            self._keep(found)
            if found.state.factor < 0.9 * top:
                return
            share = min(2 * share, 1.0)

    def _attempt(self, size: float, *, by_load: bool = False) -> Point | None:
        self._interrupt()
        return self._equilibrium.step(self._point, size, by_load=by_load)

    def _keep(self, point: Point) -> None:
        self._point = point
        self.states.append((point.state.factor, point.state.unknowns))

    def _full_step(self) -> float:
        """In tangents. It limits the growth of the strain and of the deflection."""
        state, tangent = self._point.state, self._point.tangent
        straining = np.abs(tangent.strains).max() / (0.15 * max(1.0, np.abs(state.strains).max()))
        moving = self._deflection(tangent) / (0.25 * (self._sweep + self._deflection(state)))
        return self._step / float(max(straining, moving))

    def _overstrained(self, state: Motion) -> bool:
        """If `state` is past the limits of deformation, the path ends where it crosses them."""
        if (after := self._deformation(state)) <= 1:
            return False
        last = self._point.state
        before = self._deformation(last)
        end = last.plus((1 - before) / (after - before), state.plus(-1.0, last))
        self.states.append((end.factor, end.unknowns))
        return True

    def _deflection(self, motion: Motion) -> float:
        return float(np.abs(self._model.movement(motion.unknowns)[1:]).max())

    def _deformation(self, state: Motion) -> float:
        return float(np.abs(self._model.movement(state.unknowns) / self._limits).max())
