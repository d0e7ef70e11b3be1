"""What the subcommands print in common."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from bracework import Calculation


def print_verdicts(results: Sequence["Calculation"]) -> None:
    for result in results:
        print(f"{result.status.upper():<10} {result.name}: {result.verdict.replace(' · ', '; ')}")
