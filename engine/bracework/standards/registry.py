"""The standards that a design can follow."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from bracework.calculation.record import Calculation
from bracework.model.design import Design, DesignWithBasis
from bracework.standards.aisc360.standard import AISC_360
from bracework.standards.en1993.standard import EN_1993
from bracework.standards.interface import Basis, Standard
from bracework.units.words import choice_of

STANDARDS = (AISC_360, EN_1993)
DEFAULT = STANDARDS[0]
BASES = {key: basis for standard in STANDARDS for key, basis in standard.bases.items()}
_BY_BASIS = {key: standard for standard in STANDARDS for key in standard.bases}


def standard_of(design: DesignWithBasis) -> Standard:
    """A paper's method is a basis too. It changes only what the brace needs, in the default standard."""
    return _BY_BASIS.get(design.basis, DEFAULT)


def basis_key(entries: Mapping[str, Any]) -> str:
    """For a design as it is typed, valid or not."""
    return ("basis" in entries and choice_of(str(entries["basis"]), BASES)) or next(iter(BASES))


def standard_for(entries: Mapping[str, Any]) -> Standard:
    return _BY_BASIS[basis_key(entries)]


def basis_of(design: DesignWithBasis) -> Basis:
    return BASES.get(design.basis) or next(iter(BASES.values()))


def in_its_words(design: Design, result: Calculation) -> Calculation:
    """With the settings, the symbols and the words of the design's standard."""
    standard = standard_of(design) if isinstance(design, DesignWithBasis) else DEFAULT
    unlisted = (line for line in standard.inputs(design) if line not in result.inputs)
    return standard.glossary.calculation(replace(result, inputs=(*result.inputs, *unlisted)))
