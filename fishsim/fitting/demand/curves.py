"""Forms of demand fitted by least squares on real price, so that their errors compare."""

import math
from collections.abc import Iterable
from dataclasses import dataclass, fields
from functools import cached_property
from typing import Any

import numpy as np

from fishsim.fitting import least_squares
from fishsim.fitting.demand.prices import PriceSeries
from fishsim.fitting.least_squares import ROUNDING, solver
from fishsim.model.arrays import Array
from fishsim.model.demand import FORMS, BoundedDemand, DemandForm

_GRID_POINTS = 61
_MOST_FLEXIBILITY = 10.0
# The pole c lies this many ranges of the data below them. At the far end the form is a line.
_POLE_DISTANCES = (1e-4, 1e3)
_MOST_LOG_GROWTH = 0.5
_STEP = 1e-30


@dataclass(frozen=True)
class DemandFit:
    model: str
    series: PriceSeries
    parameters: dict[str, float]
    """Of the form, in the base year."""
    growth: float | None
    """Per year, if it was fitted."""

    @property
    def form(self) -> DemandForm:
        return FORMS[self.model](**self.parameters)

    @property
    def n(self) -> int:
        return len(self.series.prices)

    @property
    def _estimates(self) -> dict[str, float]:
        return self.parameters | ({} if self.growth is None else {"growth": self.growth})

    @cached_property
    def fitted(self) -> Array:
        return _prices(self.model, self.series, **self._estimates)

    @property
    def residuals(self) -> Array:
        return self.series.prices - self.fitted

    @property
    def _noise(self) -> float:
        return ROUNDING * float(self.series.prices.mean())

    @property
    def residual_error(self) -> float:
        return math.sqrt(self.residuals @ self.residuals / (self.n - len(self._estimates)))

    @cached_property
    def standard_errors(self) -> dict[str, float]:
        """From the slopes of price in each estimate, which an imaginary step gives exactly."""
        estimates: dict[str, Any] = self._estimates
        slopes = [
            _prices(self.model, self.series, **estimates | {name: value + _STEP * 1j}).imag / _STEP
            for name, value in estimates.items()
        ]
        errors = np.linalg.norm(solver(np.column_stack(slopes)), axis=1)
        errors *= max(self.residual_error, self._noise)
        return dict(zip(estimates, errors.tolist(), strict=True))

    @property
    def aicc(self) -> float:
        return least_squares.aicc(self.residuals, len(self._estimates), self._noise)

    @property
    def autocorrelation(self) -> float:
        return least_squares.autocorrelation(self.residuals, self.series.times, self._noise)

    def flexibility(self, landings: Array) -> Array:
        """The percentage by which price falls when landings rise by one percent."""
        price = self.form.price(np.asarray(landings * (1 + _STEP * 1j)))
        return np.asarray(-price.imag / _STEP / price.real)

    @cached_property
    def flaw(self) -> str:
        """Why the fit cannot be used, if it cannot."""
        landings = self.series.landings
        high, low = self.form.price(np.array([landings.min(), landings.max()]))
        if high - low > self._noise:
            return "" if high > 0 else "its price is never positive"
        return f"price {'rises' if low - high > self._noise else 'does not move'} with landings"

    @property
    def doubt(self) -> str:
        is_loose = self.parameters["b"] < 2 * self.standard_errors["b"]
        return "b is within two standard errors of zero" if is_loose else ""

    @property
    def status(self) -> str:
        return least_squares.status(self.flaw, self.doubt)

    def bounded(self, ceiling: float | None = None, floor: float | None = None) -> BoundedDemand:
        """The valid curve, flat beyond the landings seen, or from where it meets a given price."""
        form, landings = self.form, self.series.landings
        ends = np.array([landings.min(), landings.max()])
        for end, price in enumerate((ceiling, floor)):
            if price is not None and (met := self.meets(price)) is not None:
                ends[end] = met
        ends[1] = min(ends[1], self.meets(0.0) or math.inf)
        high, low = np.maximum(form.price(ends), 0)
        return BoundedDemand(form, *map(np.atleast_1d, (high, ends[0], low, ends[1])))

    def meets(self, price: float) -> float | None:
        """The landings at which the curve has this price, if it ever has."""
        with np.errstate(all="ignore"):
            landings = float(self.form.supply_at(np.array(price)))
        return landings if 0 < landings < math.inf else None


def _prices(model: str, series: PriceSeries, growth: float = 0.0, **parameters: float) -> Array:
    # Adding to the landings makes them complex whenever a parameter is.
    prices = FORMS[model](**parameters).price(series.landings + 0 * sum(parameters.values()))
    if series.years is None or series.base_year is None:
        return prices
    return prices * (1 + growth) ** (series.years - series.base_year)


def _shapes(model: str) -> Array:
    """Trial values for the one parameter, if any, in which the form is not linear."""
    if model == "shifted-hyperbola":
        return np.log(np.geomspace(*_POLE_DISTANCES, _GRID_POINTS))
    if model == "constant-flexibility":
        return np.linspace(-1, 1, _GRID_POINTS) ** 3 * _MOST_FLEXIBILITY
    return np.empty(0)


def _best_for(model: str, series: PriceSeries, shape: float, growth: float | None) -> DemandFit:
    """With the shape and the growth held, the other parameters are those of a regression."""
    held = {}
    if model == "shifted-hyperbola":
        held["c"] = float(series.landings.min() - np.ptp(series.landings) * math.exp(shape))
    elif model == "constant-flexibility":
        held["b"] = float(shape)
    free = [field.name for field in fields(FORMS[model]) if field.name not in held]
    columns = [
        _prices(model, series, growth or 0.0, **held, **dict.fromkeys(free, 0.0) | {name: 1.0})
        for name in free
    ]
    values = solver(np.column_stack(columns)) @ series.prices
    return DemandFit(model, series, dict(zip(free, values.tolist(), strict=True)) | held, growth)


def fit_form(series: PriceSeries, model: str, with_growth: bool = False) -> DemandFit:
    """A grid finds the valley of the least error, and a local search its floor."""
    shapes = _shapes(model)
    bounds = [(shapes[0], shapes[-1])] if len(shapes) else []
    if with_growth:
        bounds.append((-_MOST_LOG_GROWTH, _MOST_LOG_GROWTH))

    def fit_at(point: Array) -> DemandFit:
        growth = math.expm1(point[-1]) if with_growth else None
        return _best_for(model, series, point[0] if len(shapes) else math.nan, growth)

    def residuals(point: Array) -> Array:
        return fit_at(point).residuals / float(series.prices.mean())

    if not bounds:
        return fit_at(np.empty(0))
    from scipy.optimize import least_squares as search

    starts = [np.zeros(1)]
    if len(shapes):
        trend = [math.log1p(fit_form(series, "linear", True).growth or 0)] if with_growth else []
        starts = [np.array([shape, *trend]) for shape in shapes]
    least, most = np.transpose(bounds)
    start = np.clip(min(starts, key=lambda point: np.square(residuals(point)).sum()), least, most)
    found = search(residuals, start, "3-point", (least, most), ftol=1e-14, xtol=1e-14, gtol=1e-14)
    return fit_at(found.x)


def best_form(fits: Iterable[DemandFit]) -> DemandFit | None:
    """The valid fit with the lowest AICc."""
    return min((fit for fit in fits if not fit.flaw), key=lambda fit: fit.aicc, default=None)
