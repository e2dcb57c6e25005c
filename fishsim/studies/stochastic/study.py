"""Stochastic Fmsy, its range, and the precautionary points of one config."""

from functools import cached_property
from typing import Any

import numpy as np

from fishsim import limits
from fishsim.batch.cautions import warn_of_cautions
from fishsim.batch.workers import Execution
from fishsim.errors import InputError, caution, warn
from fishsim.model.arrays import Array
from fishsim.model.draws import CHUNK, Draws
from fishsim.model.recruit.fits import BestCurves
from fishsim.scenario.loading import Scenario
from fishsim.scenario.overrides import parse_values
from fishsim.studies.stochastic.long_run import LongRun
from fishsim.studies.stochastic.reading import Point, crossing, near_peak, peak
from fishsim.studies.stochastic.scans import MONEY, RISKS, Scan, money_of, scan
from fishsim.tables import Table, concatenate, from_rows, labelled

REPLICATES = 1000
RANGE_SHARE, ACCEPTED_RISK, LIMIT_RISK = 0.95, 0.05, 0.5
_Z_95 = 1.645
_TARGETS, _FEWEST_TARGETS = 40, 5
_PILOT_TARGETS, _PILOT_REPLICATES = 20, CHUNK // 2
_FEW_REPLICATES = 200
_SURPLUS_PEAKS = {"f_mey": "fisherman_surplus", "f_social": "social_surplus"}


class StochasticPoints:
    """`grid` holds the targets, if the command was given any."""

    def __init__(self, scenario: Scenario, grid: list[Any] | None, execution: Execution) -> None:
        self.scenario, self._execution = scenario, execution
        config = scenario.config
        self.agreed, self.replicates = config.reference_points, config.replicates or REPLICATES
        if (pooled := self.replicates * config.equilibrium.kept_years) > limits.POOLED_YEARS:
            raise InputError(
                f"--stochastic: {pooled:,} years to pool (replicates × equilibrium.kept_years); "
                f"the limit is {limits.POOLED_YEARS:,}."
            )
        self.run = LongRun(config)
        if grid is None and config.equilibrium.grid:
            grid = parse_values(config.equilibrium.grid, "equilibrium.grid")
        self.targets = self._spanning_targets() if grid is None else self._checked(grid)
        self.plain = self._scan(self.targets)
        trigger = self.agreed.b_trigger_t
        self.ruled = self._scan(self.targets, trigger_t=trigger) if trigger else None
        self.points = self._points()
        self._warn_of_input()
        self._warn_of_results()

    def _scan(self, targets: Array, **management: Any) -> Scan:
        return scan(self.run, targets, self.replicates, self._execution, **management)

    def _checked(self, grid: list[Any]) -> Array:
        key = "--stochastic: the targets (equilibrium.grid, or --vary fishing_mortality)"
        most = self.run.highest_target
        if not all(type(value) in (int, float) and 0 <= value <= most * 1.000001 for value in grid):
            raise InputError(f"{key} must be numbers from 0 to max_fishing_mortality, {most:.4g}.")
        targets = np.unique(np.array(grid, dtype=np.float64))
        if not _FEWEST_TARGETS <= len(targets) <= limits.TARGETS:
            expected = f"expected {_FEWEST_TARGETS} to {limits.TARGETS:,}"
            raise InputError(f"{key} are {len(targets):,} values; {expected}.")
        if (runs := len(targets) * self.replicates) > limits.RUNS:
            raise InputError(f"{runs:,} runs (targets × replicates); the limit is {limits.RUNS:,}.")
        return targets

    def _spanning_targets(self) -> Array:
        """To just beyond the points that a small pilot finds, and closest among the lowest."""
        most, trigger = self.run.highest_target, self.agreed.b_trigger_t
        tried = np.append(0.0, np.geomspace(most / 400, most, _PILOT_TARGETS - 1))
        pilot = scan(self.run, tried, _PILOT_REPLICATES, self._execution).table
        top = peak(tried, pilot["landings_t"])
        marks = [top, near_peak(tried, pilot["landings_t"], top, RANGE_SHARE - 0.05)[1]]
        if self.agreed.b_lim_t:
            marks += [
                crossing(tried, pilot["risk_1"], r) for r in (ACCEPTED_RISK, LIMIT_RISK + 0.1)
            ]
        if self.agreed.b_lim_t and trigger:
            ruled = scan(self.run, tried, _PILOT_REPLICATES, self._execution, trigger).table
            marks.append(crossing(tried, ruled["risk_1"], 2 * ACCEPTED_RISK))
        found = [mark.target for mark in marks if mark.target > 0]
        if found and not any(mark.missing == "above" for mark in marks):
            most = min(most, 1.25 * max(found))
        even = 2 * min(found, default=most)  # up to here the steps are about equal
        targets = even * np.expm1(np.linspace(0, np.log1p(most / even), _TARGETS))
        return np.array([float(f"{target:.3g}") for target in targets])

    def _points(self) -> dict[str, Point]:
        targets, plain = self.targets, self.plain.table
        points = {"f_msy": peak(targets, plain["landings_t"])}
        ends = near_peak(targets, plain["landings_t"], points["f_msy"], RANGE_SHARE)
        points |= dict(zip(("f_lower", "f_upper"), ends, strict=True))
        points |= dict.fromkeys(("f_p05", "f_p05_no_rule", "f_lim"), Point())
        if self.agreed.b_lim_t:
            points |= {
                "f_p05": crossing(
                    targets, (self.ruled or self.plain).table["risk_1"], ACCEPTED_RISK
                ),
                "f_p05_no_rule": crossing(targets, plain["risk_1"], ACCEPTED_RISK),
                "f_lim": self._f_lim(),
            }
        for name, surplus in _SURPLUS_PEAKS.items():
            points[name] = (
                peak(targets, plain[surplus]) if surplus in money_of(self.run) else Point()
            )
        return points

    def _f_lim(self) -> Point:
        """Without advice error it lies near the same risk with it, so those targets come first."""
        targets, risk = self.targets, self.plain.table["risk_1"]
        if not self.run.settings.advice_error_sd:
            return crossing(targets, risk, LIMIT_RISK)
        nearest = int(np.sum(risk <= LIMIT_RISK))
        for tried in (targets[max(0, nearest - 3) : nearest + 5], targets):
            point = crossing(tried, self._scan(tried, errs=False).table["risk_1"], LIMIT_RISK)
            if not point.missing:
                break
        return point

    def advised(self, name: str) -> float:
        """The point, capped at Fp05. One that lies above the targets gives way to the other."""
        both = self.points[name], self.points["f_p05"]
        if any(point.missing not in ("", "above") for point in both):
            return np.nan
        return float(np.fmin(both[0].target, both[1].target))

    @property
    def b_pa_t(self) -> float:
        limit, spread = self.agreed.b_lim_t, self.run.config.species.ssb_log_sd
        return np.nan if limit is None or spread is None else float(limit * np.exp(_Z_95 * spread))

    def at(self, name: str) -> dict[str, float]:
        """The curve at a point, interpolated. Only Fp05 is read off the curve with the rule."""
        table = ((name == "f_p05" and self.ruled) or self.plain).table
        target = self.points[name].target
        row = {key: float(np.interp(target, self.targets, values)) for key, values in table.items()}
        return row | ({"landings_t": self.points[name].height} if name == "f_msy" else {})

    @cached_property
    def curves(self) -> BestCurves | None:
        """Those that the replicates drew."""
        seed, bootstrap = self.run.config.seed or 0, self.run.bootstrap
        return bootstrap.curves(Draws(seed, 0, self.replicates)) if bootstrap else None

    def table(self, name: str) -> Table:
        if name == "curve":
            scans = {"constant": self.plain, "rule": self.ruled}
            return concatenate(labelled({"management": k}, s.table) for k, s in scans.items() if s)
        if name == "points":
            shown = [name for name in self.points if name != "f_lim"]  # which has no advice error
            return from_rows([{"point": name} | self.at(name) for name in shown])
        return from_rows([self._summary()]) if name == "summary" else self._recruitment()

    def _summary(self) -> dict[str, float]:
        at_msy = self.at("f_msy")
        return (
            {name: point.target for name, point in self.points.items()}
            | {f"advised_{name}": self.advised(name) for name in ("f_msy", "f_upper")}
            | {"msy_t": at_msy["landings_t"], "ssb_msy_t": at_msy["ssb_t"], "b_pa_t": self.b_pa_t}
            | {name: at_msy[name] for name in (*RISKS, *MONEY)}
        )

    def _recruitment(self) -> Table:
        """Each curve's share of the replicates, and the medians of what those drew."""
        medians = ("alpha", "beta", "log_sd", "ar")
        if not (self.curves and self.run.bootstrap):
            own = {"curve": self.run.config.hypothesis.curve, "share": 1.0}
            return from_rows([own | dict.fromkeys(medians, np.nan)])
        curves, rows = self.curves, []
        carried = self.run.bootstrap.autocorrelation(curves)
        drawn = np.array([curves.alpha, curves.beta, np.sqrt(curves.variance), carried])
        for name, chosen in curves.chosen.items():
            middle = np.median(drawn[:, chosen], axis=1) if chosen.any() else [np.nan] * len(drawn)
            rows.append(
                {"curve": name, "share": chosen.mean()} | dict(zip(medians, middle, strict=True))
            )
        return from_rows(rows)

    def _warn_of_input(self) -> None:
        run, settings = self.run, self.run.settings
        if not run.config.has_noise:
            caution(
                f"recruitment '{run.config.hypothesis_name}' has no noise and no value at age is "
                "drawn, so the risks are understated."
            )
        if self.replicates < _FEW_REPLICATES:
            caution(
                f"with {self.replicates} replicates the points are rough, and risk 3 is too high."
            )
        if run.resampling is None:
            for key in ("curves", "recent_years", "selectivity_years"):
                if key in settings.model_fields_set and getattr(settings, key):
                    warn(f"equilibrium.{key} has no effect, because the species has no history.")
            return
        typed = {key for path in self.scenario.settings for key in path}
        for key in run.resampling.keys:
            if key in typed or key in run.resampling.unprecedented:
                caution(
                    f"the species' {key} is not used, because it is drawn from the history. To use "
                    "the species' own values at age, add --set equilibrium.recent_years=0."
                )
        if "recruitment" in typed and run.config.hypothesis_name != run.given.hypothesis_name:
            caution(
                f"recruitment '{run.given.hypothesis_name}' is not used, because curves are fitted "
                "to the history. To use it, set equilibrium.curves to []."
            )

    def _warn_of_results(self) -> None:
        best = int(np.argmax(self.plain.table["landings_t"]))
        warn_of_cautions([self.run.config], self.plain.cautions[[best]])
        if self.points["f_msy"].sharp:
            caution(
                "the landings peak too sharply to be smoothed, so Fmsy is only the best of the "
                "targets. For a closer value, give equilibrium.grid finer steps around it."
            )
        if not (self.curves and self.run.bootstrap):
            return
        # Far outside the past stock sizes, a fit at the edge of its range is a straight line.
        sizes = self.run.bootstrap.known[0]
        fewest, most = sizes.min() / 1e3, sizes.max() * 1e3
        level = self.curves(np.array([fewest])) > 0.9 * self.curves(np.array([sizes.min()]))
        endless = self.curves(np.array([most])) > 500 * self.curves(np.array([sizes.max()]))
        for flawed, effect in (
            (level, "do not fall with the stock, which understates the risks"),
            (endless, "rise without limit with the stock, which inflates the landings and means"),
        ):
            if flawed.any():
                caution(
                    f"in {flawed.sum():,} of {self.replicates:,} replicates the fitted recruits "
                    f"{effect}. Allowing hockey-stick in equilibrium.curves prevents it."
                )
