"""Stochastic Fmsy, its range, and the precautionary points of one config."""

from functools import cached_property
from typing import Any

import numpy as np

from fishsim import limits
from fishsim.batch.cases import DEFAULT_REPLICATES
from fishsim.batch.workers import Execution
from fishsim.errors import InputError
from fishsim.model.arrays import Array
from fishsim.model.draws import Draws
from fishsim.model.recruit.fits import BestCurves
from fishsim.scenario.loading import LoadedScenario
from fishsim.scenario.overrides import parse_values
from fishsim.studies.stochastic.long_run import LongRun
from fishsim.studies.stochastic.reading import (
    ACCEPTED_RISK,
    LIMIT_RISK,
    RANGE_SHARE,
    FoundF,
    crossing,
    near_peak,
    peak,
)
from fishsim.studies.stochastic.scans import MONEY, RISKS, Scan, money_of, scan
from fishsim.studies.stochastic.targets import given_targets, spanning_targets
from fishsim.tables import Table, concatenate, from_rows, labelled

_Z_95 = 1.645
_SURPLUS_PEAKS = {"f_mey": "fisherman_surplus", "f_social": "social_surplus"}


class StochasticPoints:
    """`grid` holds the targets, if the command was given any."""

    def __init__(
        self, scenario: LoadedScenario, grid: list[Any] | None, execution: Execution
    ) -> None:
        self.scenario, self._execution = scenario, execution
        config = scenario.config
        self.agreed, self.replicates = (
            config.reference_points,
            config.replicates or DEFAULT_REPLICATES,
        )
        if (pooled := self.replicates * config.equilibrium.kept_years) > limits.POOLED_YEARS:
            raise InputError(
                f"--stochastic: {pooled:,} years to pool (replicates × equilibrium.kept_years); "
                f"the limit is {limits.POOLED_YEARS:,}."
            )
        self.run = LongRun(config)
        if grid is None and config.equilibrium.grid:
            grid = parse_values(config.equilibrium.grid, "equilibrium.grid")
        if grid is None:
            self.targets = spanning_targets(self.run, execution)
        else:
            self.targets = given_targets(self.run, grid, self.replicates)
        self.plain = self._scan(self.targets)
        trigger = self.agreed.b_trigger_t
        self.ruled = self._scan(self.targets, trigger_t=trigger) if trigger else None
        self.points = self._points()

    def _scan(self, targets: Array, **management: Any) -> Scan:
        return scan(self.run, targets, self.replicates, self._execution, **management)

    def _points(self) -> dict[str, FoundF]:
        targets, plain = self.targets, self.plain.table
        points = {"f_msy": peak(targets, plain["landings_t"])}
        ends = near_peak(targets, plain["landings_t"], points["f_msy"], RANGE_SHARE)
        points |= dict(zip(("f_lower", "f_upper"), ends, strict=True))
        points |= dict.fromkeys(("f_p05", "f_p05_no_rule", "f_lim"), FoundF())
        if self.agreed.b_lim_t:
            ruled = (self.ruled or self.plain).table
            points |= {
                "f_p05": crossing(targets, ruled["risk_1"], ACCEPTED_RISK),
                "f_p05_no_rule": crossing(targets, plain["risk_1"], ACCEPTED_RISK),
                "f_lim": self._f_lim(),
            }
        for name, surplus in _SURPLUS_PEAKS.items():
            is_known = surplus in money_of(self.run)
            points[name] = peak(targets, plain[surplus]) if is_known else FoundF()
        return points

    def _f_lim(self) -> FoundF:
        """Without advice error it lies near the same risk with it, so those targets come first."""
        targets, risk = self.targets, self.plain.table["risk_1"]
        if not self.run.settings.advice_error_sd:
            return crossing(targets, risk, LIMIT_RISK)
        nearest = int(np.sum(risk <= LIMIT_RISK))
        for tried in (targets[max(0, nearest - 3) : nearest + 5], targets):
            point = crossing(tried, self._scan(tried, with_error=False).table["risk_1"], LIMIT_RISK)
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

    @cached_property
    def _at_points(self) -> dict[str, dict[str, float]]:
        """A run at each point that was found. Flim is left out, since it has no advice error."""
        found = {name: p.target for name, p in self.points.items() if not p.missing}
        found.pop("f_lim", None)
        ruled = {"f_p05": found.pop("f_p05")} if self.ruled and "f_p05" in found else {}
        rows = {}
        for some, trigger in ((found, None), (ruled, self.agreed.b_trigger_t)):
            if some:
                table = self._scan(np.array(list(some.values())), trigger_t=trigger).table
                for row, name in enumerate(some):
                    rows[name] = {column: values[row] for column, values in table.items()}
        return rows

    def at(self, name: str) -> dict[str, float]:
        """The long run at a point. Only Fp05 has the rule."""
        return self._at_points.get(name) or dict.fromkeys(self.plain.table, np.nan)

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
