"""A story's tables."""

import math
from collections.abc import Iterator

import numpy as np

from bracework.analysis.story.columns import buckling_loads, length_factors
from bracework.calculation.findings import Findings
from bracework.calculation.record import Cell, Table, words
from bracework.designs.story.bay_table import amount, bays_table
from bracework.designs.story.cases import Provision
from bracework.designs.story.verdict import meets_six_times
from bracework.methods.aristizabal_ochoa import SOURCE, Minimums, governing_column
from bracework.model.story.parts import StoryColumn
from bracework.model.story.structure import StoryModel
from bracework.standards.registry import standard_of
from bracework.units.measures import (
    AREA,
    FORCE,
    INERTIA,
    MOMENT,
    ROTATIONAL_STIFFNESS,
    SPAN,
    STIFFNESS,
    STRESS,
)
from bracework.units.quantity import Quantity

MEASURES = STIFFNESS, STIFFNESS, ROTATIONAL_STIFFNESS
WHERE = "Along X", "Along Y", "Torsion"


def story_tables(found: Findings, model: StoryModel, provision: Provision, least: Minimums, case: int) -> None:
    found.tables += [_comparison(found, model, provision, least), _columns(model)]
    found.tables += _directions(found, model, least, case)
    if model.design.girders:
        found.tables.append(_girders(model))
    if model.design.bays:
        found.tables.append(bays_table(model, provision))
    if provision.exists and len(model.floor.free) == 3:
        found.tables.append(_matrix(model, provision))


def _comparison(found: Findings, model: StoryModel, provision: Provision, least: Minimums) -> Table:
    values = {key: value for sheet in found.sheets for key, value in sheet.results().items()}
    parts, coupled = ("x", "y", "torsion")[: len(least.totals)], values.get("story.coupled_factor")

    def row(title: str, amounts: list[float | None], remark: str, absent: str = "") -> tuple[Cell, ...]:
        cells = (amount(each, measure, absent) for each, measure in zip(amounts, MEASURES, strict=False))
        return title, *cells, remark

    def keyed(key: str) -> list[float | None]:
        return [values.get(key.format(part)) for part in parts]

    rows = [row("Minimum at the target", list(least.totals), f"{SOURCE}. Negative: none is needed", "Unbounded")]
    if "story.stiffness_x_95" in values:
        rows += (
            row(f"For {n}% of that load", keyed(f"story.stiffness_{{}}_{n}"), "Short of the pole") for n in (95, 99)
        )
    if coupled:
        remark = f"{coupled:.3f} times the minimums, which leave the coupling out"
        rows.append(row("With sway and twist coupled", [coupled * total for total in least.totals], remark))
    rows.append(
        row("For any load pattern", keyed("story.any_pattern_{}"), "Every column at its braced load", "Unbounded")
    )
    standard = standard_of(model.design)
    if standard.papers:
        rule = {True: "Met", False: "Not met", None: "The columns all lean"}[meets_six_times(found)] * provision.exists
        rows.append(row("ACI six-times rule", keyed("aci.stiffness_{}"), rule))
    panel = [None if part == "torsion" else values[f"{standard.key}.stiffness"] for part in parts]
    rows.append(row(f"{standard.short_name} panel bracing", panel, standard.story.panel(model.design).stiffness_clause))
    if provision.exists:
        state = "Fully braced" if found.values["story.mode"] == "braced" else "Not fully braced: it sways first"
        rigid = [index not in model.floor.free for index in range(len(parts))]
        title, *cells = row("Provided", keyed("bracing.stiffness_{}"), state)
        rows.append((title, *("Rigid" if held else cell for cell, held in zip(cells, [*rigid, False], strict=True))))
    caption = "Required torsion is about the origin, and provided torsion about the centre of stiffness." * (
        len(parts) > 1
    )
    headings = "", *WHERE[: len(parts)], "Remark"
    return Table("comparison", "Bracing required and provided", headings, tuple(rows), caption, detail=True)


def _member(column: StoryColumn) -> Cell:
    """Its section, and what is typed in place of the section's or the story's values."""
    typed = {"A": (column.area, AREA), "J": (column.torsion_constant, INERTIA), "Fy": (column.fy, STRESS)}
    given = {name: Quantity(value, measure) for name, (value, measure) in typed.items() if value is not None}
    name = [*([column.section.name] if column.section else []), *([column.grade] if column.grade else [])]
    if not given:
        return ", ".join(name)
    escaped = [each.replace("{", "{{").replace("}", "}}") for each in name]
    return words(", ".join([*escaped, *(f"{symbol} = {{}}" for symbol in given)]), *given.values())


def _columns(model: StoryModel) -> Table:
    """Loads by type have their own table."""
    design = model.design
    names = () if design.load_types else design.case_names if len(design.case_names) > 1 else ("Load",)
    above = any(column.height_above for column in design.columns)
    rows = tuple(
        (
            column.name,
            _member(column),
            column.orientation.upper() if column.section else "",
            *(Quantity(length, SPAN) for length in (column.x, column.y, column.height)),
            *[amount(column.height_above, SPAN)] * above,
            *(Quantity(load, FORCE) for load in loads),
        )
        for column, loads in zip(design.columns, model.loads[: len(names)].T.tolist(), strict=True)
    )
    headings = "Column", "Section", "Web along", "X", "Y", "Height", *["Height above"] * above, *names
    return Table(
        "columns", "Columns", headings, rows, "Every column is pinned at both ends." * (not model.has_restraints)
    )


def _directions(found: Findings, model: StoryModel, least: Minimums, case: int) -> Iterator[Table]:
    columns, loads = model.columns, model.loads[case]
    braced = length_factors(columns, model.critical)
    unbraced = length_factors(columns, buckling_loads(columns, columns.unbraced, sway=True))
    angles = columns.angle_squared(least.factors[:, None] * loads)
    governing = governing_column(model, loads)
    headings = ("Column", "Inertia", "Top ψ", "ρ top", "ρ bottom", "K braced", "K unbraced", "φ²", "Demand")
    caption = f"ρ is braced / unbraced. φ² is Ph²/τEI at the target, and the demand is −S by Eq. 11 of {SOURCE}."
    for index, direction in enumerate(model.directions):
        each = [k if math.isfinite(k) else None for k in unbraced[index].tolist()]
        found.values[f"story.unbraced_k_{direction}"] = each
        rows = []
        for row, column in enumerate(model.design.columns):
            pairs = zip(columns.braced[:, index, row], columns.unbraced[:, index, row], strict=True)
            top = columns.unbraced[0, index, row]
            rows.append(
                (
                    column.name + (" (governs)" if (index, row) == governing else ""),
                    Quantity(columns.rigidity[index, row] / model.design.e, INERTIA),
                    Quantity(round(2 / top - 2, 9)) if top else "∞",
                    *(f"{one:.3f} / {other:.3f}" for one, other in pairs),
                    Quantity(braced[index, row]),
                    amount(unbraced[index, row], absent="Leans"),
                    Quantity(angles[index, row]),
                    amount(round(least.demands[index, row], 4), STIFFNESS, "Unbounded"),
                )
            )
        plain = not (model.has_restraints or any(column.sway(direction).inertia for column in model.design.columns))
        title = f"Columns in sway along {direction.upper()}"
        yield Table(f"sway-{direction}", title, headings, tuple(rows), caption, detail=plain)


def _girders(model: StoryModel) -> Table:
    def end(stiffness: float) -> Cell:
        return {0: "Pinned", math.inf: "Rigid"}.get(stiffness) or Quantity(stiffness, ROTATIONAL_STIFFNESS)

    rows = tuple(
        (
            girder.start,
            girder.end,
            girder.section.name if girder.section else "",
            Quantity(girder.inertia or (girder.section.inertia("strong") if girder.section else 0), INERTIA),
            end(girder.from_end),
            end(girder.to_end),
        )
        for girder in model.design.girders
    )
    return Table("girders", "Girders", ("From", "To", "Section", "Inertia", "At its start", "At its end"), rows)


def _matrix(model: StoryModel, provision: Provision) -> Table:
    floor = model.floor
    to_floor = np.array([[1, 0, -floor.y], [0, 1, floor.x], [0, 0, floor.radius]])
    matrix = to_floor.T @ provision.response.matrix @ to_floor
    scale = np.sqrt(np.abs(np.outer(matrix.diagonal(), matrix.diagonal())))
    matrix = np.where(np.abs(matrix) > 1e-10 * scale, matrix, 0.0)
    measures = [STIFFNESS, STIFFNESS, FORCE], [STIFFNESS, STIFFNESS, FORCE], [FORCE, FORCE, MOMENT]
    rows = tuple(
        (name, Quantity(terms[0], units[0]), Quantity(terms[1], units[1]), Quantity(terms[2], units[2]))
        for name, terms, units in zip(
            ("Force along X", "Force along Y", "Torque"), matrix.tolist(), measures, strict=True
        )
    )
    headings = ("", "For a unit u", "For a unit v", "For θ = 1 rad")
    return Table("matrix", "Stiffness matrix of the bracing", headings, rows, "At the origin.", detail=True)
