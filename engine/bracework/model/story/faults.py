"""The faults between a story's inputs. Each function gives the field and the message."""

import math
from collections.abc import Iterator, Mapping, Sequence
from typing import TYPE_CHECKING

from bracework.errors import suggest
from bracework.inputs.loads import LoadByType
from bracework.model.grades import Product
from bracework.model.story.parts import LEAST_BAY_HEIGHT, MOST_ROWS

if TYPE_CHECKING:
    from bracework.model.story.design import StoryDesign

Faults = Iterator[tuple[str, str]]
_STEEPEST = math.radians(85)
_MOST_LOADINGS, _MOST_COLUMN_LOADS, _MOST_SIZED_APART = 5000, 1_000_000, 40


def placement_faults(design: "StoryDesign") -> Faults:
    """Those that leave a bay's position unknown."""
    places = {column.name: (column.x, column.y) for column in design.columns}
    for row, bay in enumerate(design.bays, 1):
        ends, typed = {"from": bay.start, "to": bay.end}, bay.model_fields_set
        if bay.start is None and bay.end is None:
            if "x" not in typed:
                yield f"bays[{row}].x", "This is needed. Enter the bay's centre, or name its two columns."
            continue
        for key in sorted(typed & {"x", "y", "angle", "width"}):
            yield f"bays[{row}].{key}", "The bay's two columns set this. Remove it, or remove their names."
        for key, name in ends.items():
            if name is None:
                yield f"bays[{row}].{key}", "This is needed. Name the column at the bay's other end."
            elif name not in places:
                yield f"bays[{row}].{key}", _no_column(name, places)
        if bay.start in places and bay.end in places and math.dist(places[bay.start], places[bay.end]) < 1e-3:
            yield f"bays[{row}].to", "The bay has no width. Name two columns that stand apart."


def conflicts(design: "StoryDesign") -> Faults:
    if not design.columns:
        yield "columns", "The story has no columns. Add one, or generate a grid."
        return
    yield from _duplicates("columns", "column", [column.name for column in design.columns])
    yield from _duplicates("bays", "bay", [bay.name for bay in design.bays])
    yield from ((f"brace.{field}", message) for field, message in design.diagonals.conflicts())
    if design.fu and design.fy and design.fu < design.fy:
        yield "fu", "The tensile strength is below the yield stress. Raise it, or leave it out."
    for faults in (_load_conflicts, _lateral_conflicts, _column_conflicts, _girder_conflicts, _bay_conflicts):
        yield from faults(design)
    if design.size_each_bay and sum(bay.type != "wall" and not bay.section for bay in design.bays) > _MOST_SIZED_APART:
        yield "size_each_bay", f"This sizes at most {_MOST_SIZED_APART} bays. Give others a section, or turn it off."


def _load_conflicts(design: "StoryDesign") -> Faults:
    names = design.case_names
    if len(set(names)) < len(names) or len(names) > MOST_ROWS["load_cases"]:
        yield "load_cases", f"Give each load case its own name, and use at most {MOST_ROWS['load_cases']}."
        return
    if uneven := [field for field, loads in design.load_lists if len(loads) not in (1, len(names))]:
        yield from (
            (field, f"Give one load for each of the {len(names)} load cases, or one for all.") for field in uneven
        )
        return
    count = len(names) * len(design.load_combinations())
    if design.load_types and (count > _MOST_LOADINGS or count * len(design.columns) > _MOST_COLUMN_LOADS):
        problem = f"There are {count:,} combinations of load, which is too many for this story."
        yield "combinations", f"{problem} Use fewer cases, or list the combinations that govern."
        return
    loadings = design.loadings
    greatest = loadings.columns.max(axis=1) / design.load_scale
    loaded = {case for case, load in zip(loadings.cases, greatest.tolist(), strict=True) if load >= 1e-3}
    for name in (name for name in (names if len(names) > 1 else ("",)) if name not in loaded):
        where = f' in "{name}"' if len(names) > 1 else " in any combination" * bool(design.load_types)
        yield "columns[1].load", f"No column is in compression{where}. Enter a load above zero for at least one."


def _lateral_conflicts(design: "StoryDesign") -> Faults:
    flat = design.directions == "x"
    for row, load in enumerate(design.lateral_loads, 1):
        along_x, along_y = (any(map(_acts, forces)) for forces in (load.force_x, load.force_y))
        if not load.model_fields_set & {"force_x", "force_y"}:
            yield f"lateral_loads[{row}].force_x", "The load has no force. Enter one, or remove the row."
        if flat and along_y:
            yield f"lateral_loads[{row}].force_y", "A 2D frame sways along X only. Remove this, or make the frame 3D."
        for key, place, acts in (("x", load.x, along_y), ("y", load.y, along_x)):
            if acts and place is None and not flat:
                yield f"lateral_loads[{row}].{key}", "This is needed. Enter where the load acts in plan."


def _acts(load: float) -> bool:
    return any(map(any, load.cases.values())) if isinstance(load, LoadByType) else load != 0


def _column_conflicts(design: "StoryDesign") -> Faults:
    directions, told = design.directions, set[str]()
    for row, column in enumerate(design.columns, 1):
        for direction in () if column.section else (each for each in directions if column.inertia(each) is None):
            yield f"columns[{row}].sway_{direction}.inertia", "This is needed. Enter it, or give the column a section."
        typed = column.sway_x or column.sway_y
        if typed and not column.height_above and any(column.sway(each).inertia_above for each in directions):
            yield f"columns[{row}].height_above", "The column above has an inertia. Enter its height too."
        if column.section and column.section.shape == "angle":
            yield f"columns[{row}].section", "An angle's principal axes are not along X and Y. Choose another shape."
        grade = design.grade_of(column)
        if grade and column.section and (fault := Product.of(column.section).fault(grade)):
            if column.grade:
                yield f"columns[{row}].grade", f"{fault}. Choose another grade, or leave it out and enter Fy."
            elif fault not in told:
                told.add(fault)
                yield "grade", f"{fault}, that of column {column.name}. Give it its own grade, or choose another."


def _girder_conflicts(design: "StoryDesign") -> Iterator[tuple[str, str]]:
    places, unknown = {column.name: (column.x, column.y) for column in design.columns}, 0
    flat = design.directions == "x"
    for row, girder in enumerate(design.girders, 1):
        missing = {key: name for key, name in (("from", girder.start), ("to", girder.end)) if name not in places}
        for key, name in missing.items():
            unknown += 1
            briefly = f'There is no column "{name}". Name one of the columns.'
            yield f"girders[{row}].{key}", _no_column(name, places) if unknown <= 20 else briefly
        if not missing and math.dist(places[girder.start], places[girder.end]) < 1e-3:
            yield f"girders[{row}].to", "The girder has no length. Join two columns that stand apart."
        elif (
            not missing
            and flat
            and min(abs(a - b) for a, b in zip(places[girder.start], places[girder.end], strict=True)) > 1e-3
        ):
            yield (
                f"girders[{row}].to",
                "The girder is skew, so it bends the columns along Y too. Make the frame 3D.",
            )
        if girder.inertia is None and girder.section is None:
            yield f"girders[{row}].inertia", "This is needed. Enter it, or give the girder a section."


def _bay_conflicts(design: "StoryDesign") -> Iterator[tuple[str, str]]:
    height = design.height
    for row, bay in enumerate(design.bays, 1):
        if bay.type == "wall":
            if bay.stiffness is None:
                yield (
                    f"bays[{row}].stiffness",
                    "A wall needs its stiffness. Enter it, or choose a type with diagonals.",
                )
            continue
        for key in (key for key in ("stiffness", "strength") if getattr(bay, key)):
            yield f"bays[{row}].{key}", 'The diagonals set this. Remove it, or make the type "wall".'
        if bay.section and design.brace.grade and (fault := Product.of(bay.section).fault(design.brace.grade)):
            yield f"bays[{row}].section", f"{fault}. Choose another section, or another grade for the diagonals."
        if bay.width is None:
            yield f"bays[{row}].width", "This is needed. Enter the width of the bay."
        elif bay.height and bay.height < LEAST_BAY_HEIGHT * min(column.height for column in design.columns):
            yield (
                f"bays[{row}].height",
                "The bay does not reach the floor. Enter the story's height, or leave it out.",
            )
        elif design.member_of(bay, height).angle > _STEEPEST:
            yield f"bays[{row}].{'to' if bay.end else 'width'}", "The diagonals are steeper than 85°. Widen the bay."
        elif bay.type != "tension-x" and design.member_of(bay, height).ties_only:
            cure = 'Make the type "tension-x", or choose another shape.'
            yield f"bays[{row}].type", f"Rods and flats work only in tension. {cure}"


def _no_column(name: str, places: Mapping[str, object]) -> str:
    return f'There is no column "{name}". {suggest(name, list(places)[:12])}'


def _duplicates(key: str, what: str, names: Sequence[str]) -> Iterator[tuple[str, str]]:
    rows: dict[str, int] = {}
    for row, name in enumerate(names, 1):
        if rows.setdefault(name, row) != row:
            yield f"{key}[{row}].name", f'Row {rows[name]} is also named "{name}". Give each {what} its own name.'
