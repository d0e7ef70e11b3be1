"""How finely a column is cut, and its path followed."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Precision:
    """The defaults put the failure load within about 0.1%, and the forces at failure within about 2%."""

    elements: int = 8
    """In each span, on average."""
    strips: int = 20
    """Across half a flange."""
    first: float = 0.7
    """The first step, as a share of the buckling load or the squash load, whichever is less."""
    step: float = 0.15
    """The longest step after that, where the path to failure is about 1 long."""
    bracket: float = 0.01
    """How much the forces may differ across the last bracket. The load may differ by a tenth of this."""
    tolerance: float = 0.001
    """On Newton's last correction, in yield strains."""
