"""Projections of size-spectrum scenarios from their baselines, as tables."""

from collections.abc import Sequence
from functools import cached_property
from itertools import chain, groupby
from typing import Any

import numpy as np

from fishsim import limits
from fishsim.batch.cases import Case, by_case
from fishsim.batch.workers import Execution
from fishsim.errors import InputError, choices
from fishsim.inputs.fields import spread
from fishsim.model.arrays import Array
from fishsim.model.costs import discount_factors
from fishsim.spectrum.calibration import Calibration, calibrate
from fishsim.spectrum.config import SpectrumConfig
from fishsim.spectrum.dynamics import project
from fishsim.spectrum.tables import calibration_table, spectrum_table, unfished_biomass
from fishsim.tables import Table, column, from_rows

_RUNS_PER_TASK = 16
_NOT_IN_BASELINE: dict[str, Any] = {
    **dict.fromkeys(("title", "years", "discount_rate", "externality"), True),
    "fleets": {"__all__": {"fishing_mortality"}},
}


def schedule(config: SpectrumConfig, baseline: Array) -> Array:
    """F, shaped (year, fleet): the baseline's wherever the config gives none."""
    given = [spread(fleet.fishing_mortality, config.years.all) for fleet in config.fleets.values()]
    return np.where(np.isnan(given).T, baseline, np.transpose(given))


def _run(config: SpectrumConfig, calibration: Calibration, unfished: Array) -> dict[str, Table]:
    names, years = list(config.fleets), np.array(config.years.all)
    sea, baseline, start = calibration
    fishing_mortality = schedule(config, baseline)
    flows, end = project(sea, start, fishing_mortality, read="after")
    on_1_january = np.vstack([sea.flows(start.fish, baseline).stock, flows.stock[:-1, -1]])
    landings, rent = flows.landings.mean(axis=1), flows.rent.mean(axis=1)
    present = discount_factors(config.discount_rate, years - years[0]) @ rent
    summary = {}
    for quantity, values in (("pv_rent", present), ("mean_landings_t", landings.mean(axis=0))):
        summary[quantity] = values.sum()
        summary |= {f"{quantity}_{name}": value for name, value in zip(names, values, strict=True)}
    summary["final_biomass_t"] = (end.fish @ sea.community.mass).sum() * sea.tonnes
    return {
        "annual": {
            "year": np.repeat(years, len(names)),
            "fleet": np.tile(column(names), len(years)),
            "fishing_mortality": fishing_mortality.ravel(),
            "fishable_biomass_t": on_1_january.ravel(),
            "landings_t": landings.ravel(),
            "revenue": flows.revenue.mean(axis=1).ravel(),
            "operating_cost": flows.cost.mean(axis=1).ravel(),
            "rent": rent.ravel(),
        },
        "summary": from_rows([summary]),
        "calibration": calibration_table(names, calibration),
        "spectrum": spectrum_table(names, sea, end, fishing_mortality[-1], unfished),
    }


def _run_all(configs: Sequence[SpectrumConfig]) -> list[dict[str, Table]]:
    """Neighbours that share a baseline, as in a sweep over F, share its calibration."""
    results = []
    for _, alike in groupby(configs, lambda config: config.model_dump(exclude=_NOT_IN_BASELINE)):
        group = list(alike)
        calibration = calibrate(group[0])
        unfished = unfished_biomass(calibration.sea)
        results += [_run(config, calibration, unfished) for config in group]
    return results


class SpectrumRuns:
    """All runs are made when the first table is asked for."""

    def __init__(self, cases: Sequence[Case], execution: Execution) -> None:
        self.cases, self.execution = list(cases), execution
        self.configs = [case.scenario.expect(SpectrumConfig) for case in cases]
        rows = sum(max(len(c.years.all) * len(c.fleets), len(c.nodes)) for c in self.configs)
        if rows > limits.TABLE_ROWS:
            raise InputError(
                f"these runs would fill a table of {rows:,} rows; the limit is "
                f"{limits.TABLE_ROWS:,}. Run fewer scenarios or fewer years."
            )

    @property
    def table_names(self) -> list[str]:
        return ["annual", "summary", "calibration", "spectrum"]

    def chosen(self, detail: int | None, replicate: int | None) -> None:
        if detail is not None or replicate is not None:
            raise InputError(
                "--detail and --replicate do not apply: nothing in a size-spectrum model is random."
            )

    @cached_property
    def _results(self) -> list[dict[str, Table]]:
        starts = range(0, len(self.configs), _RUNS_PER_TASK)
        tasks = [self.configs[start : start + _RUNS_PER_TASK] for start in starts]
        return list(chain.from_iterable(self.execution.map(_run_all, tasks)))

    def table(self, name: str, replicates: range | None = None) -> Table:
        """`replicates` has no effect, because nothing here is random."""
        if name not in self.table_names:
            raise InputError(f"this run has no table '{name}'. {choices(name, self.table_names)}")
        return by_case(self.cases, [tables[name] for tables in self._results])

    def pieces(self, name: str, replicates: range | None = None) -> list[Table]:
        return [self.table(name)]
