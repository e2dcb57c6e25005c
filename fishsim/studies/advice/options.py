"""The table of catch options: one state, branched along the replicate axis."""

from collections.abc import Iterator
from functools import cached_property, partial
from typing import NamedTuple

import numpy as np

from fishsim.batch.blocks import sum_by_scenario
from fishsim.batch.workers import Execution
from fishsim.inputs.advice import listed
from fishsim.model.arrays import Array, added, ratio, total
from fishsim.model.driver import Simulation
from fishsim.model.records import Record
from fishsim.model.state import State
from fishsim.model.year import Year
from fishsim.studies.advice.forecast import AIM_TOLERANCE, Forecast, outcomes
from fishsim.studies.advice.steering import MOST_F, Aim, f_leaving, tonnes
from fishsim.tables import Table, column, from_rows

_TOLERANCE = 1e-10


class CatchOption(NamedTuple):
    """An F, or tonnes to take. An option with neither is out of reach, and its note says why."""

    name: str
    fishing_mortality: float = np.nan
    tonnes: float = np.inf
    note: str = ""


def _two_years(forecast: Forecast, run: Simulation, state: State, aim: Aim) -> Iterator[Year]:
    """The advice year, and the next at the same F."""
    year, state = forecast.steering.live(run, state, aim)
    yield year
    yield forecast.steering.live(run, state, Aim(forecast.steering.mortality(year)))[0]


def _result_ssb(forecast: Forecast, run: Simulation, state: State, aim: Aim) -> Array:
    years = _two_years(forecast, run, state, aim)
    return next(y.ssb for y in years if forecast.calendar_year(y) == forecast.years.result)


def _below(
    forecast: Forecast, aims: list[Aim], limit: float, run: Simulation, state: State
) -> Record:
    # An option that aims at the limit itself must not fall below it by a rounding error.
    below = (_result_ssb(forecast, run, state, aim) < limit * (1 - AIM_TOLERANCE) for aim in aims)
    return {"below": np.array([sum_by_scenario(own, run) for own in below])}


def _landed_share_of_f(year: Year) -> Array:
    """Each age's F is split as its fish are, by number."""
    stock = year.stocks[0]
    catch, groups = stock.catch, stock.census.stock.groups
    caught = {f: groups.spread(added(step.caught[f] for step in catch.steps)) for f in catch.fleets}
    landed = added(own * stock.census.now.gears[f].landed_fraction for f, own in caught.items())
    at_age = catch.mortality() * stock.census.stock.mean_f_weights
    return ratio(total(at_age * ratio(landed, added(caught.values()))), total(at_age))


class CatchOptions:
    def __init__(self, forecast: Forecast, execution: Execution) -> None:
        self.forecast, self._execution = forecast, execution
        self._asked, self._points = forecast.config.advice, forecast.config.reference_points
        self._counts_catch = self._asked.counts == "catch"
        self._run = forecast.without_draws()
        self._intermediate, self._state = forecast.start

    def _ssb_at(self, mortality: Array) -> Array:
        state = self._state.branched(len(mortality))
        return _result_ssb(self.forecast, self._run, state, Aim(mortality))

    @cached_property
    def _status_quo(self) -> list[Year]:
        aim = Aim(self.forecast.status_quo)
        return [self._intermediate, *_two_years(self.forecast, self._run, self._state, aim)]

    @property
    def trigger_ssb(self) -> float:
        """What the rule reads. If it depends on the option, it is taken at the status quo F."""
        years = self.forecast.years
        return float(self._status_quo[years.trigger - years.intermediate].ssb.item())

    @cached_property
    def assumptions(self) -> Table:
        """The forecast's three years. Those after the first have only their recruits."""
        first = self._intermediate
        known = {
            "fishing_mortality": self.forecast.status_quo,
            **{name: read(first).item() for name, read in outcomes(self.forecast.config).items()},
            "ssb_t": first.ssb.item(),
        }
        return from_rows(
            [
                {
                    "year": self.forecast.calendar_year(year),
                    "recruits_millions": year.stocks[0].recruits.item(),
                    **(known if year is first else dict.fromkeys(known, np.nan)),
                }
                for year in self._status_quo
            ]
        )

    @cached_property
    def _ssb_targets(self) -> dict[str, float]:
        points = self._points
        agreed = {"b_lim": points.b_lim_t, "b_pa": points.b_pa_t, "b_trigger": points.b_trigger_t}
        further = {f"ssb={value:.15g}": value for value in listed(self._asked.options.ssb_t)}
        return {name: value for name, value in agreed.items() if value is not None} | further

    @cached_property
    def _f_of_targets(self) -> dict[str, float]:
        """Infinite where no F meets the target, as `f_leaving` gives it."""
        if not self._ssb_targets:
            return {}
        targets = np.array(list(self._ssb_targets.values()))
        found = f_leaving(self._ssb_at, self._ssb_at(np.zeros(1)), targets, _TOLERANCE)
        return dict(zip(self._ssb_targets, found.tolist(), strict=True))

    def _by_rule(self) -> Iterator[CatchOption]:
        points = self._points
        if points.b_trigger_t is None:
            return
        scale = min(1.0, self.trigger_ssb / points.b_trigger_t)
        if points.f_msy is not None:
            safe, note = self._f_of_targets.get("b_lim", np.inf), ""
            if safe < points.f_msy * scale:
                note = "F is lowered to reach Blim" if safe > 0 else "even no catch misses Blim"
            yield CatchOption("rule", max(0.0, min(points.f_msy * scale, safe)), note=note)
        for name, value in (("rule-lower", points.f_lower), ("rule-upper", points.f_upper)):
            if value is not None:
                yield CatchOption(name, value * scale)

    def _by_f(self) -> Iterator[CatchOption]:
        status_quo, further = self.forecast.status_quo, self._asked.options
        for name in ("f_msy", "f_lower", "f_upper", "f_pa", "f_lim"):
            if (value := getattr(self._points, name)) is not None:
                yield CatchOption(name, value)
        yield CatchOption("zero", 0.0)
        yield CatchOption("status-quo", status_quo)
        for multiple in listed(further.status_quo_multiple):
            yield CatchOption(f"status-quo*{multiple:.15g}", multiple * status_quo)
        for value in listed(further.fishing_mortality):
            yield CatchOption(f"f={value:.15g}", value)

    def _by_ssb(self) -> Iterator[CatchOption]:
        for name, found in self._f_of_targets.items():
            if np.isfinite(found):
                yield CatchOption(name, found)
                continue
            edge = 0.0 if found < 0 else MOST_F
            left = self._ssb_at(np.full(1, edge)).item()
            yield CatchOption(name, note=f"out of reach: even F = {edge:g} leaves {left:,.6g} t")

    def _by_catch(self) -> Iterator[CatchOption]:
        further = self._asked.options
        if (quota := self._asked.last_quota_t) is not None:
            yield CatchOption("last-quota", MOST_F, quota)
            for change in listed(further.quota_change):
                yield CatchOption(f"last-quota{100 * change:+.12g}%", MOST_F, quota * (1 + change))
        for value in listed(further.catch_t):
            yield CatchOption(f"catch={value:.15g}", MOST_F, value)

    def at(self, mortality: Array, limits: Array | float = np.inf) -> Table:
        """The figures of each F, or of the tonnes in `limits` if they come first."""
        forecast, count = self.forecast, len(mortality)
        aim = Aim(mortality, limits, self._counts_catch)
        year, after = _two_years(forecast, self._run, self._state.branched(count), aim)
        applied, counted = forecast.steering.mortality(year), tonnes(year, self._counts_catch)
        result = year.ssb if forecast.years.result == forecast.years.advice else after.ssb
        figures = {
            "fishing_mortality": applied,
            **{name: read(year) for name, read in outcomes(forecast.config).items()},
            "ssb_t": year.ssb,
            "next_ssb_t": after.ssb,
        }
        if forecast.is_mean_f:
            landed = applied * _landed_share_of_f(year).round(14)
            figures["landed_fishing_mortality"] = landed
            figures["discarded_fishing_mortality"] = applied - landed
        for name, values, base in (
            ("ssb", result, self.trigger_ssb or np.nan),
            ("quota", counted, self._asked.last_quota_t),
            ("advice", counted, self._asked.last_advice_t),
        ):
            if base is not None:
                figures[f"{name}_change_percent"] = (100 * (values / base - 1)).round(8) + 0.0
        return {name: np.broadcast_to(values, count) for name, values in figures.items()}

    @cached_property
    def table(self) -> Table:
        options = [*self._by_rule(), *self._by_f(), *self._by_ssb(), *self._by_catch()]
        names, mortality, limits, notes = map(list, zip(*options, strict=True))
        figures = self.at(np.nan_to_num(mortality), np.array(limits))
        applied, taken = figures["fishing_mortality"], figures[f"{self._asked.counts}_t"]
        reached = (applied >= np.multiply(mortality, 1 - AIM_TOLERANCE)) & np.isinf(limits)
        reached |= taken >= np.multiply(limits, 1 - AIM_TOLERANCE)
        for row in np.flatnonzero(~reached):
            notes[row] = notes[row] or (
                f"out of reach: F = {applied[row]:.4g} at most, which takes {taken[row]:,.6g} t"
            )
        if self._points.b_lim_t is not None and self.forecast.config.seed is not None:
            figures["risk_below_b_lim"] = self._risk(taken, self._points.b_lim_t)
        blanked = {name: np.where(reached, values, np.nan) for name, values in figures.items()}
        return {"option": column(names), **blanked, "note": column(notes)}

    def _risk(self, catches: Array, limit: float) -> Array:
        """Advice is a catch, so each replicate takes the option's tonnes, at whatever F."""
        forecast = self.forecast
        aims = [Aim(tonnes=catch, counts_catch=self._counts_catch) for catch in catches]
        recorder = partial(_below, forecast, aims, limit)
        record = forecast.over_replicates(recorder, forecast.years.advice, self._execution)
        risk: Array = record["below"].sum(axis=1) / forecast.replicates
        return risk
