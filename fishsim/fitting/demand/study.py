"""The forms of demand compared on a user's table, and the best as the market of a species."""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from fishsim.errors import InputError, require_one_of, warn
from fishsim.fitting.columns import require_positive
from fishsim.fitting.demand.curves import DemandFit, best_form, fit_form
from fishsim.fitting.demand.periods import PER_YEAR
from fishsim.fitting.demand.prices import PriceSeries
from fishsim.fitting.least_squares import distinct_count
from fishsim.fitting.species_block import SpeciesBlock
from fishsim.fitting.stated_units import WEIGHTS
from fishsim.inputs.config import Config
from fishsim.inputs.demand import Demand
from fishsim.inputs.fields import spread
from fishsim.inputs.species import Species
from fishsim.model.arrays import MONTHS, Array
from fishsim.model.demand import FORMS, BoundedDemand
from fishsim.scenario.checking import checked
from fishsim.scenario.document import Document
from fishsim.tables import Table, concatenate, from_rows, labelled

TABLES = ("fits", "curves", "residuals")

_CURVE_POINTS = 41
_FEWEST_LANDINGS = 4  # different values, so that a form of three parameters can fail
_FEWEST_YEARS = 3  # to fit growth


@dataclass(frozen=True)
class DemandComparison:
    series: PriceSeries
    fits: list[DemandFit]
    ceiling: float | None
    floor: float | None

    @property
    def best(self) -> DemandFit | None:
        return best_form(self.fits)

    @property
    def leading(self) -> DemandFit:
        """The fit to show in detail."""
        return self.best or min(self.fits, key=lambda fit: fit.aicc)

    @cached_property
    def with_growth(self) -> DemandFit | None:
        """The leading form with growth, if the data span years enough."""
        fit = self.leading
        if fit.growth is None and _spans_years(self.series):
            return fit_form(self.series, fit.model, with_growth=True)
        return None if fit.growth is None else fit

    def curve(self, fit: DemandFit) -> BoundedDemand:
        return fit.bounded(self.ceiling, self.floor)

    def along(self, fit: DemandFit, landings: Array) -> Table:
        """The curve in the base year. An invalid one has no bounds and no surplus."""
        price, surplus = fit.form.price(landings), np.full(len(landings), np.nan)
        flexibility = fit.flexibility(landings)
        if not fit.flaw:
            curve = self.curve(fit)
            price = curve.price(landings)
            surplus = curve.surplus(landings, price)
            is_flat = (landings < curve.high_price_below) | (landings > curve.low_price_above)
            flexibility = np.where(is_flat, 0, flexibility)
        return {
            "landings": landings,
            "price": price,
            "flexibility": flexibility,
            "consumer_surplus": surplus,
        }

    def table(self, name: str) -> Table:
        if name == "fits":
            return from_rows([self._summary(fit) for fit in self.fits])
        seen = self.series.landings
        grid = np.linspace(seen.min(), seen.max(), _CURVE_POINTS)
        return concatenate(
            labelled({"model": f.model}, self.along(f, grid) if name == "curves" else _residuals(f))
            for f in self.fits
        )

    def _summary(self, fit: DemandFit) -> dict[str, Any]:
        at_mean = self.along(fit, self.series.landings.mean(keepdims=True))
        return {
            "model": fit.model,
            **{name: fit.parameters.get(name, math.nan) for name in "abc"},
            "growth_per_year": math.nan if fit.growth is None else fit.growth,
            "n": fit.n,
            "b_se": fit.standard_errors["b"],
            "residual_se": fit.residual_error,
            "autocorrelation": fit.autocorrelation,
            "aicc": fit.aicc,
            "mean_landings": at_mean.pop("landings")[0],
            **{f"{name}_at_mean": values[0] for name, values in at_mean.items()},
            "status": fit.status,
        }


def _residuals(fit: DemandFit) -> Table:
    series = fit.series
    when: Table = {"period": np.arange(1, fit.n + 1)}
    if series.years is not None:
        when = {"year": series.years.astype(np.int64)}
    if series.years is not None and series.period == "month":
        when["month"] = (series.times % MONTHS + 1).astype(np.int64)
    return when | {
        "landings": series.landings,
        "price": series.prices,
        "fitted_price": fit.fitted,
        "residual": fit.residuals,
    }


def _spans_years(series: PriceSeries) -> bool:
    return series.years is not None and len(set(series.years)) >= _FEWEST_YEARS


def compare_forms(
    series: PriceSeries,
    model: str | None = None,
    growth: bool = False,
    ceiling: float | None = None,
    floor: float | None = None,
) -> DemandComparison:
    """Fits one form or all, and warns of each that is invalid or loosely determined."""
    if model is not None:
        require_one_of("--model", model, FORMS)
    for option, price in (("--ceiling", ceiling), ("--floor", floor or None)):
        if price is not None:
            require_positive(option, price)
    if distinct_count(series.landings) < _FEWEST_LANDINGS:
        raise InputError(f"{series.path}: needs {_FEWEST_LANDINGS} different values of landings.")
    if growth and not _spans_years(series):
        raise InputError(f"--growth: needs data from at least {_FEWEST_YEARS} years.")
    fits = [fit_form(series, name, growth) for name in ([model] if model else FORMS)]
    for fit in fits:
        if fit.status != "ok":
            warn(f"the {fit.model} fit is {fit.status}: {fit.flaw or fit.doubt}.")
    comparison = DemandComparison(series, fits, ceiling, floor)
    _check_bounds(comparison)
    return comparison


def _check_bounds(comparison: DemandComparison) -> None:
    seen = comparison.series.landings
    given = {"--ceiling": comparison.ceiling, "--floor": comparison.floor}
    for fit in (fit for fit in comparison.fits if not fit.flaw):
        curve = comparison.curve(fit)
        high, low = fit.form.price(np.array([seen.min(), seen.max()]))
        is_empty = curve.high_price_below >= curve.low_price_above
        if is_empty or (comparison.ceiling or high) <= (comparison.floor or low):
            raise InputError(
                "--ceiling and --floor: they leave nothing of the curve, whose price falls from "
                f"{high:,.6g} to {low:,.6g} over the data."
            )
    best = comparison.best
    for option, price in given.items():
        if best is None or price is None:
            continue
        if (met := best.meets(price)) is None:
            warn(f"{option} has no effect: the {best.model} curve never has that price.")
        elif not seen.min() <= met <= seen.max():
            warn(f"{option} extends the {best.model} curve past the data, to {met:,.0f}.")


def demand_block(comparison: DemandComparison, with_growth: bool) -> SpeciesBlock:
    """The best valid form, for a month's landings."""
    series, best = comparison.series, comparison.best
    if best is None:
        raise InputError(
            f"no fit is valid, so nothing is written: {comparison.leading.flaw}. Landings may be "
            "answering to price, or the table may hold only part of the market."
        )
    lacking = [f"{option} ({', '.join(WEIGHTS)})" for option in series.lacking_units]
    if not series.period:
        lacking.append(f"--period ({', '.join(PER_YEAR)})")
    if lacking:
        raise InputError(f"using the fit needs the table's units. Give {' and '.join(lacking)}.")
    fit = fit_form(series.monthly(), best.model, best.growth is not None)
    curve = comparison.curve(fit)
    demand: dict[str, Any] = {"curve": fit.model, **fit.parameters}
    demand["high_price_below_t"] = curve.high_price_below.item()
    demand["low_price_above_t"] = curve.low_price_above.item()
    if with_growth:
        demand["growth_per_year"] = fit.growth
    if series.base_year is not None:
        demand["base_year"] = series.base_year
    source = f"the {fit.model} fit is beyond what a species file takes (check the units)"
    checked(Demand, Document.of(demand, source))
    money = f"the money of {series.base_year}" if "index" in series.columns else "the table's money"
    return SpeciesBlock(
        data={"market": {"demand": demand}},
        settings={"species.market.demand": demand, "species.market.price_per_t": None},
        description=f"the {fit.model} demand curve{' and its growth' if with_growth else ''}",
        origin=f"Fitted by fishsim fit-demand to {series.source}. Landings are tonnes a month, "
        f"and prices are per tonne in {money}. Costs must be in that money too.",
        check=_check_suits,
    )


def _check_suits(config: Config, species: Species) -> None:
    if config.conventions.consumer_surplus == "formula-1977":
        warn(
            "the config takes consumer surplus from the rough formula of 1977. For the area under "
            "the fitted curve, add --set conventions.consumer_surplus=exact."
        )
    if species.market and spread(species.market.age_premium, species.ages.all).any():
        warn("the species has an age_premium, which multiplies the fitted mean price.")
