"""The F that rebuilds a stock by a year with a given chance, and what it costs."""

import math
from collections import defaultdict
from functools import cached_property, partial

import numpy as np

from fishsim.batch.blocks import sum_by_scenario
from fishsim.batch.workers import Execution
from fishsim.errors import InputError, caution
from fishsim.inputs.advice import Rebuild
from fishsim.inputs.config import Config
from fishsim.model.arrays import Array, Mask
from fishsim.model.driver import Simulation
from fishsim.model.records import READINGS, Record
from fishsim.model.state import State
from fishsim.studies.advice.forecast import Forecast, outcomes
from fishsim.studies.advice.recruits import stated_recruits
from fishsim.studies.advice.steering import MOST_F, Aim, f_leaving
from fishsim.studies.advice.timetable import Timetable, require_in_run
from fishsim.studies.present_values import SURPLUSES
from fishsim.tables import Table, concatenate, from_rows, labelled

# The earliest year of recovery is sought this far beyond the run's last.
YEARS_BEYOND = 100
_TOLERANCE = 1e-8
_SCANNED = np.geomspace(0.01, MOST_F, 19)
_SCAN_TOLERANCE = 1e-5


Plan = dict[int, Aim]


def _highest_f(
    forecast: Forecast, asked: Rebuild, free: list[int], run: Simulation, state: State
) -> Record:
    """The F at which each replicate just meets the target."""

    def left_at(mortality: Array) -> Array:
        for year, _ in forecast.follow(run, state, dict.fromkeys(free, Aim(mortality)), asked.year):
            last = year
        return READINGS[f"{asked.measure}_t"](last)

    return {"f": f_leaving(left_at, left_at(np.zeros(1)), asked.target_t, _TOLERANCE)}


def _sums(
    forecast: Forecast, asked: Rebuild, plans: list[Plan], run: Simulation, state: State
) -> Record:
    """Shaped (plan and year, 1). The cautions are those of the first plan."""
    sums: defaultdict[str, list[Array]] = defaultdict(list)
    readings = outcomes(forecast.config)
    for plan in plans:
        for year, _ in forecast.follow(run, state, plan, run.fishery.years[-1]):
            if plan is plans[0]:
                run.cautions.add(year)
            measure = READINGS[f"{asked.measure}_t"](year)
            found: Record = {
                "probability": measure >= asked.target_t,
                "fishing_mortality": forecast.steering.mortality(year),
                f"{asked.measure}_t": measure,
                **{name: read(year) for name, read in readings.items()},
            }
            for name, values in found.items():
                sums[name].append(sum_by_scenario(values, run))
    return {name: np.array(values) for name, values in sums.items()}


class Rebuilding:
    def __init__(self, config: Config, years: Timetable, execution: Execution) -> None:
        if (asked := config.advice.rebuild) is None:
            raise InputError(
                "advice.rebuild: missing. Give its year and target_t, and if you wish its "
                "probability."
            )
        self.asked, self._execution = asked, execution
        self.first = years.advice if asked.from_year is None else asked.from_year
        require_in_run("advice.rebuild.from_year", self.first, config)
        require_in_run("advice.rebuild.year", asked.year, config)
        if asked.year < self.first:
            raise InputError(
                f"advice.rebuild.year: found {asked.year}; expected at least {self.first}, the "
                "first year at the rebuilding F (from_year)."
            )
        self.last = max(config.years.last, asked.year)
        recruits = stated_recruits(config, years)
        self.forecast = Forecast(config, years, recruits, max(asked.year, years.advice))
        self.kept = self._kept_years()
        self.free = [year for year in range(self.first, asked.year + 1) if year not in self.kept]

    def _kept_years(self) -> list[int]:
        """Those whose catch is already agreed, unless that leaves none for a plan to decide."""
        forecast, span = self.forecast, range(self.first, self.asked.year + 1)
        assumed = [forecast.years.intermediate] if forecast.intermediate else []
        patterns = forecast.steering.patterns
        agreed = [year for year in span if patterns[year - forecast.years.first].is_agreed]
        kept = [year for year in span if year in assumed or year in agreed]
        return kept if len(kept) < len(span) else [year for year in span if year in assumed]

    @cached_property
    def fishing_mortality(self) -> float:
        """-inf if no F succeeds, and inf if even the highest does."""
        found = self._solved_by_replicate()
        if found == np.inf or (found >= 0 and self._succeed([found])[0]):
            return found
        return self._scanned()

    def _solved_by_replicate(self) -> float:
        """Exact if a lower F always leaves more fish."""
        recorder = partial(_highest_f, self.forecast, self.asked, self.free)
        record = self.forecast.over_replicates(recorder, self.first, self._execution, warns=False)
        each = np.sort(record["f"])
        # A shade lower, so that the replicate which decides is on the right side of the target.
        return float(each[-self._needed]) * (1 - 10 * _TOLERANCE)

    def _scanned(self) -> float:
        """The highest F that succeeds, though a lower one may fail."""
        if not len(met := np.flatnonzero(self._succeed(_SCANNED.tolist()))):
            return -np.inf
        if met[-1] == len(_SCANNED) - 1:
            return np.inf
        low, high = _SCANNED[met[-1] : met[-1] + 2].tolist()
        while high - low > _SCAN_TOLERANCE * high:
            middle = (low + high) / 2
            low, high = (middle, high) if self._succeed([middle])[0] else (low, middle)
        return float(low)

    def _succeed(self, levels: list[float]) -> list[bool]:
        plans = {str(level): dict.fromkeys(self.free, Aim(level)) for level in levels}
        tables = self._projected(plans, self.asked.year, warns=False).values()
        return [bool(self._is_enough(table["probability"])[-1]) for table in tables]

    def _is_enough(self, chances: Array) -> Mask:
        return chances >= self._needed / self.forecast.replicates

    @property
    def _needed(self) -> int:
        return max(1, math.ceil(round(self.asked.probability * self.forecast.replicates, 6)))

    def _closure(self, last: int) -> Plan:
        return {year: Aim(0.0) for year in range(self.first, last + 1) if year not in self.kept}

    def _projected(self, plans: dict[str, Plan], last: int, warns: bool = True) -> dict[str, Table]:
        """Each plan's means by year."""
        recorder = partial(_sums, self.forecast, self.asked, list(plans.values()))
        record = self.forecast.over_replicates(recorder, self.first, self._execution, last, warns)
        means = {
            name: sums.sum(axis=1).reshape(len(plans), -1) / self.forecast.replicates
            for name, sums in record.items()
        }
        years: Table = {"year": np.arange(self.first, last + 1)}
        return {
            plan: years | {name: values[row] for name, values in means.items()}
            for row, plan in enumerate(plans)
        }

    @cached_property
    def plans(self) -> dict[str, Table]:
        """After the target year, all but a closure go back to the config's own fishing."""
        levels = {"rebuild": self.fishing_mortality, "status-quo": self.forecast.status_quo}
        plans = {
            name: dict.fromkeys(self.free, Aim(level))
            for name, level in levels.items()
            if np.isfinite(level)
        }
        return self._projected(plans | {"zero": self._closure(self.last)}, self.last)

    @property
    def recovery(self) -> Table:
        return concatenate(labelled({"plan": name}, table) for name, table in self.plans.items())

    def _earliest_year(self) -> float:
        def first_in(closure: Table) -> float | None:
            enough = self._is_enough(closure["probability"])
            return float(closure["year"][enough][0]) if enough.any() else None

        if (year := first_in(self.plans["zero"])) is None:
            last = self.last + YEARS_BEYOND
            longer = self._projected({"zero": self._closure(last)}, last, warns=False)
            year = first_in(longer["zero"])
        return np.nan if year is None else year

    def _chance(self, plan: str) -> float:
        if plan not in self.plans:
            return np.nan
        return float(self.plans[plan]["probability"][self.asked.year - self.first])

    def _changes(self) -> dict[str, float]:
        """The plan less the status quo: up to the target year, and over the whole run."""
        config, status_quo = self.forecast.config, self.plans["status-quo"]
        discount = self.forecast.discount(self.last)[self.first - config.years.first :]
        weights = {"catch_change_t": ("catch_t", np.ones(len(discount)))}
        if config.species.market:
            weights |= {f"pv_{who}_change": (f"{who}_surplus", discount) for who in SURPLUSES}
        changes = {}
        for prefix, end in (("rebuilding_", self.asked.year), ("", self.last)):
            for name, (read, weight) in weights.items():
                own = self.plans["rebuild"][read] if "rebuild" in self.plans else np.nan
                change = weight * (own - status_quo[read])
                changes[prefix + name] = float(change[: end - self.first + 1].sum())
        return changes

    @cached_property
    def table(self) -> Table:
        asked, found, status = self.asked, self.fishing_mortality, "found"
        aim = f"{asked.target_t:,.10g} t in {asked.year}"
        if self.forecast.replicates > 1:
            aim += f" with a chance of {asked.probability:g}"
        if found < 0:
            status = "out-of-reach"
            caution(f"the rebuilding target is out of reach: even F = 0 does not give {aim}.")
        elif found == np.inf:
            status = "met-at-any-f"
            caution(f"the rebuilding target sets no F: even F = {MOST_F:g} gives {aim}.")
        if np.fmax(self._chance("rebuild"), self._chance("status-quo")) > self._chance("zero"):
            caution(
                f"less fishing can leave fewer fish in {asked.year}, as when a large stock gives "
                "few recruits. An F below the rebuilding F may miss the target, and the stock may "
                "not stay there: see the chances by year."
            )
        earliest = self._earliest_year()
        row = {
            "fishing_mortality": found if np.isfinite(found) else np.nan,
            "status": status,
            "from_year": self.first,
            "target_year": asked.year,
            "measure": asked.measure,
            "target_t": asked.target_t,
            "probability": asked.probability,
            "achieved_probability": self._chance("rebuild"),
            "probability_at_zero": self._chance("zero"),
            "probability_at_status_quo": self._chance("status-quo"),
            "status_quo_fishing_mortality": self.forecast.status_quo,
            "earliest_year": earliest if np.isnan(earliest) else int(earliest),
        }
        return from_rows([row | self._changes()])
