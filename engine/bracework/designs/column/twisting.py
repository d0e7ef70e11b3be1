"""An I-shaped column that a major-axis moment can twist. The beam analysis verifies it, beside the column's own."""

from collections.abc import Iterable, Iterator, Sequence

import numpy as np

from bracework.analysis.beam.elastic import Elastic
from bracework.analysis.column.column import BracedColumn
from bracework.bracing.analysis_checks import BUCKLING, INELASTIC
from bracework.bracing.figures import Path, path_figures
from bracework.bracing.member import Run
from bracework.calculation.findings import Findings
from bracework.calculation.record import Array, Figure, Scope
from bracework.calculation.worksheet import Working
from bracework.designs.column.member import ColumnMember
from bracework.model.column.as_beam import as_beam
from bracework.model.column.design import ColumnDesign
from bracework.units.measures import FORCE


class TwistingColumn(ColumnMember):
    def __init__(self, design: ColumnDesign, scope: Scope) -> None:
        super().__init__(design, scope)
        self._elastic: dict[BracedColumn, Elastic] = {}
        self._braces = slice(len(design.column.owners))

    def elastic(self, model: BracedColumn) -> Elastic:
        if model not in self._elastic:
            self._elastic[model] = Elastic(as_beam(self.design, model))
        return self._elastic[model]

    def buckling(self, model: BracedColumn) -> float:
        return min(super().buckling(model), self.elastic(model).buckling_factor() * self.design.load)

    def spring_forces(self, model: BracedColumn) -> Array | None:
        plane, twisted = super().spring_forces(model), self.elastic(model).own_forces(self.design.load_factor)
        return None if plane is None or twisted is None else np.maximum(plane, twisted[self._braces])

    def elastic_forces(self, stiffnesses: Array) -> Array:
        forces = self.elastic(self.design.column).forces(self.design.load_factor, stiffnesses * self.line.softest)
        twisted = forces[:, self._braces].max(axis=1) * self.in_brace(np.ones(1))
        return np.asarray(np.maximum(super().elastic_forces(stiffnesses), twisted))

    def analyse(self, models: Sequence[BracedColumn], to_failure: bool) -> Iterable[Run]:
        # Imported here, so that SciPy stays off the start-up path.
        from bracework.analysis.beam.inelastic.envelope import envelope

        for model in models:
            each = envelope(
                self.design, self.elastic(model).beam, to_failure=to_failure, interrupt=self.scope.interrupt
            )
            failure = each.failure_factor and each.failure_factor * self.design.load
            forces, last = (None if f is None else f[self._braces] for f in (each.forces, each.failure_forces))
            yield Run(each.carries, each.converged, failure, forces, last, each)

    def record_elastic(self, found: Findings, sheet: Working, model: BracedColumn) -> None:
        load, title = self.buckling(model), "Buckling load with the moments, which rise with it, and with twist"
        sheet.found("P_crM", title, load, FORCE, BUCKLING)
        found.values |= {"buckling.load": load, "buckling.load_factor": load / self.design.load}
        if self.has_braces and (forces := self.spring_forces(model)) is not None:
            forces = forces / self.design.load_factor
            found.values["second_order.brace_forces"] = forces.tolist()
            found.values["second_order.max_brace_force"] = float(forces.max())

    def record_inelastic(self, found: Findings, run: Run) -> None:
        sheet, source = Working(INELASTIC, detail=True), f"{INELASTIC} with twist; imperfection: {run.envelope.pattern}"
        if run.failure:
            sheet.found(
                "P_fail", "Failure load, with the moments", run.failure, FORCE, source, "nonlinear.failure_load"
            )
            found.values["nonlinear.failure_factor"] = run.failure / self.design.load
            found.values["nonlinear.pattern"] = run.envelope.pattern
        lines = (
            ("", "F_n", f"at the load{self.at_load_level}", run.forces, self.design.load_factor),
            ("failure_", "F_fail", "at failure", run.failure_forces, 1.0),
        )
        for prefix, symbol, when, forces, level in lines:
            if forces is not None and forces.size:
                found.values[f"nonlinear.{prefix}brace_forces"] = (forces / level).tolist()
                key = f"nonlinear.max_{prefix}brace_force"
                sheet.found(symbol, f"Largest brace force {when}", forces.max() / level, FORCE, INELASTIC, key)
        found.sheets.append(sheet)

    def path_figures(self, run: Run) -> Iterator[Figure]:
        path = min(run.envelope.paths, key=lambda each: each.factors[each.peak])
        forces = path.forces[:, self._braces].max(axis=1) if self.has_braces else None
        drawn = Path(path.name, path.factors * self.design.load, path.deflection, forces, path.peak)
        return path_figures(self, [drawn], "path", "Load", ("1% of the load", 0.01))
