"""Result keys for many beams, with no more work than the wanted keys need."""

from collections.abc import Callable, Sequence

from bracework.beam.design import BeamDesign
from bracework.beam.mechanics.beam import Beam
from bracework.calculation import Scope, Value

Results = tuple[dict[str, Value], str]
"""The values, and the verdict if the whole design was checked."""

_NOT_CONVERGED = "Inelastic analysis did not converge"


def beam_results(designs: Sequence[BeamDesign], keys: frozenset[str], interrupt: Callable[[], None]) -> list[Results]:
    """With no `keys`, all are wanted."""
    analysis_alone = bool(keys) and all(key.startswith("nonlinear.") for key in keys)
    found = []
    for design in designs:
        interrupt()
        beam = _as_typed(design) if analysis_alone else None
        found.append(_analysed(design, beam, keys, interrupt) if beam else _checked(design, interrupt))
    return found


def _as_typed(design: BeamDesign) -> Beam | None:
    """The beam to analyse, if no brace is left to be sized."""
    typed = [point.stiffness for point in design.points if point.stiffness is not None]
    if not design.nonlinear or len(typed) < len(design.points) or design.continuous is not None:
        return None
    return design.beam_with(typed)


def _analysed(design: BeamDesign, beam: Beam, keys: frozenset[str], interrupt: Callable[[], None]) -> Results:
    from bracework.beam.inelastic.envelope import envelope
    from bracework.beam.inelastic_checks import inelastic_values

    found = envelope(design, beam, to_failure=True, interrupt=interrupt)
    return dict.fromkeys(keys) | inelastic_values(design, found), "" if found.converged else _NOT_CONVERGED


def _checked(design: BeamDesign, interrupt: Callable[[], None]) -> Results:
    from bracework.beam.check import check_beam

    result = check_beam(design, Scope(frozenset({"steps"}), interrupt=interrupt))
    return dict(result.values), result.verdict.replace(" · ", "; ")
