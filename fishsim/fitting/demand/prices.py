"""A table of landings and prices, summed by period and deflated."""

from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from fishsim import limits
from fishsim.errors import InputError, counted, shown, so_are_more, warn
from fishsim.files.sheets import Sheet
from fishsim.fitting.columns import Data, Role, amounts, read_data
from fishsim.fitting.demand.periods import PER_YEAR, read_calendar
from fishsim.fitting.selection import Where, described, several_stocks
from fishsim.fitting.stated_units import (
    MONEY,
    WEIGHTS,
    Unit,
    money_readings,
    price_readings,
    weight_readings,
)
from fishsim.model.arrays import MONTHS, Array

Indices = NDArray[np.intp]

FEWEST_PERIODS = 12

_LANDINGS = (
    "landings?|landed(weight)?",
    "catch(es)?|quantity|volume|supply",
    "metric|tonnes|tons",
    "(live|round)?weight|pounds|lbs|kg",
)
_PRICE = ("(mean|average|avg|unit|exvessel|nominal)?prices?",)
_REVENUE = ("(exvessel|total|gross|landed|landings?)?(revenues?|value)", "dollars|euros?|usd|eur")
_INDEX = ("(consumer|producer)?priceindex|cpiu?|ppi|hicp|(gdp)?deflator", "index")
_YEARS_WITHOUT_INDEX = 3
_AGREEMENT = 0.05  # of a price column with revenue over landings


@dataclass(frozen=True)
class PriceOptions:
    """The columns that the user picked, and what the table may not say of itself."""

    landings: str | None = None
    price: str | None = None
    revenue: str | None = None
    index: str | None = None
    year: str | None = None
    month: str | None = None
    landings_unit: str | None = None
    price_per: str | None = None
    money_unit: str | None = None
    period: str | None = None
    base_year: int | None = None


@dataclass(frozen=True)
class PriceSeries:
    """An entry for each period, in order. In tonnes and money per tonne, if units are known."""

    path: Path
    source: str
    columns: dict[str, str]
    rows: int
    period: str | None
    lacking_units: list[str]
    """The options that would give them."""
    base_year: int | None
    years: Array | None
    times: Array
    landings: Array
    prices: Array

    def monthly(self) -> "PriceSeries":
        """With the landings of each period spread evenly over its months."""
        per_month = PER_YEAR[self.period or "month"] / MONTHS
        return replace(self, landings=self.landings * per_month)


def read_prices(data: Data, options: PriceOptions, where: Where = None) -> PriceSeries:
    if options.price and options.revenue:
        raise InputError("--price and --revenue: give one of them.")
    quantity = Role("landings", _LANDINGS, options.landings)
    price = Role("price", _PRICE, options.price)
    revenue = Role("revenue", _REVENUE, options.revenue)
    advice = "Name them landings, and price or revenue, or pick them with options of those names."
    sheet = read_data(data, [[quantity], [price, revenue]], where, advice)
    has_revenue = not options.price and revenue.optional(sheet)
    if not has_revenue and not price.optional(sheet):
        raise InputError(
            f"{sheet.path}: no column has a usual name for the price or the revenue. Pick one "
            f"with --price or --revenue: {', '.join(sheet.names)}."
        )
    money = revenue if has_revenue else price
    columns = {"landings": quantity.required(sheet), money.name: money.required(sheet)}
    if len(set(columns.values())) == 1:
        both = f"both landings and {money.name}"
        raise InputError(f"{sheet.path}: column {shown(columns['landings'])} cannot be {both}.")
    if index := _index_column(sheet, options.index):
        columns["index"] = index

    landings, prices, lacking = _in_tonnes(sheet, quantity, money, options)
    if has_revenue and not options.revenue and not lacking:
        _check_against_price(sheet, price, prices)
    calendar = read_calendar(sheet, options.year, options.month, options.period)
    if stocks := several_stocks(sheet):
        warn(f"{sheet.path}: several stocks are summed as one: {stocks}")
    base_year = _base_year(sheet, calendar.years, options.base_year)
    times, first, periods = np.unique(calendar.times, return_index=True, return_inverse=True)
    if index:
        prices = prices * _deflators(sheet, index, calendar.years, periods, base_year)
    elif calendar.years is not None and np.ptp(calendar.years) >= _YEARS_WITHOUT_INDEX:
        warn(
            f"{sheet.path}: {np.ptp(calendar.years) + 1:.0f} years of prices, and no price index. "
            "Unless they are real prices already, add a column cpi, or pick one with --index."
        )
    totals, means = _summed(periods, landings, prices)
    kept = means > 0
    _require_enough(sheet, kept, first, calendar.period or "period")
    return PriceSeries(
        sheet.path,
        described(sheet, where),
        columns,
        len(sheet.lines),
        calendar.period,
        lacking,
        base_year,
        None if calendar.years is None else calendar.years[first][kept],
        times[kept],
        totals[kept],
        means[kept],
    )


def _index_column(sheet: Sheet, picked: str | None) -> str | None:
    """Pandas calls the numbers of its rows an index too."""
    name = Role("index", _INDEX, picked).optional(sheet)
    counts_rows = name == "index" and not picked and all(map(str.isdigit, sheet.texts(name)))
    return None if counts_rows and (np.diff(sheet.numbers("index")) == 1).all() else name


def _tonnes(unit: Unit) -> float:
    return unit.size / WEIGHTS["t"].size


def _in_tonnes(
    sheet: Sheet, quantity: Role, money: Role, options: PriceOptions
) -> tuple[Array, Array, list[str]]:
    """Each row's landings and price, and the options for the units that nothing gives."""
    landings, values = (amounts(sheet, role.required(sheet)) for role in (quantity, money))
    weight = quantity.unit(
        sheet, "--landings-unit", options.landings_unit, WEIGHTS, weight_readings
    )
    if weight and weight.is_count:
        raise InputError(f"{sheet.path}: the landings are counted; expected their weight.")
    scale = money.unit(sheet, "--money-unit", options.money_unit, MONEY, money_readings)
    values = values * (scale or MONEY["plain"]).size
    lacking = [] if weight else ["--landings-unit"]
    if money.name == "revenue":
        if options.price_per:
            raise InputError("--price-per: the revenue is used. Pick the prices with --price.")
        landings = landings * (_tonnes(weight) if weight else 1)
        return landings, values / np.where(landings > 0, landings, np.nan), lacking
    per = money.unit(sheet, "--price-per", options.price_per, WEIGHTS, price_readings)
    if weight and per:
        return landings * _tonnes(weight), values / _tonnes(per), []
    return landings, values, lacking + ([] if per else ["--price-per"])


def _check_against_price(sheet: Sheet, price: Role, prices: Array) -> None:
    """Revenue in thousands that does not say so shows beside a price that gives its unit."""
    if len(price.candidates(sheet)) != 1:
        return
    name = price.required(sheet)
    per = price.unit(sheet, "--price-per", None, WEIGHTS, price_readings)
    scale = price.unit(sheet, "--money-unit", None, MONEY, money_readings) or MONEY["plain"]
    stated = sheet.numbers(name) * scale.size / _tonnes(per) if per else np.zeros(len(prices))
    if (both := (stated > 0) & (prices > 0)).any():
        ratio = float(np.median(prices[both] / stated[both]))
        if abs(ratio - 1) > _AGREEMENT:
            warn(
                f"{sheet.path}: revenue over landings, which is fitted, is {ratio:.3g} times "
                f"column {name}. Check --money-unit, or pick that column with --price."
            )


def _base_year(sheet: Sheet, years: Array | None, given: int | None) -> int | None:
    if years is None:
        if given is not None:
            raise InputError(f"--base-year: {sheet.path} has no years. Pick them with --year.")
        return None
    if given is not None and given not in years:
        span = f"{years.min():.0f} to {years.max():.0f}"
        raise InputError(
            f"--base-year: found {shown(given)}; expected a year of the table, {span}."
        )
    return int(years.max() if given is None else given)


def _deflators(
    sheet: Sheet, name: str, years: Array | None, periods: Indices, base_year: int | None
) -> Array:
    """The mean index of the base year over each row's. A period needs its index only once."""
    if years is None:
        raise InputError(f"{sheet.path}: the price index needs years. Pick them with --year.")
    index = amounts(sheet, name)
    _, by_period = _summed(periods, np.ones(len(index)), index)
    in_base = by_period[np.unique(periods[years == base_year])]
    if not (in_base > 0).any():
        raise InputError(
            f"{sheet.path}: column {name} has no index for {base_year}. Give another --base-year."
        )
    return np.asarray(np.nanmean(in_base) / np.where(index > 0, index, by_period[periods]))


def _summed(periods: Indices, weights: Array, values: Array) -> tuple[Array, Array]:
    """Each period's weight, and its weighted mean value or NaN.

    Landings whose value was withheld still supplied the market.
    """
    known = (weights > 0) & (values > 0)
    total = np.bincount(periods, np.where(weights > 0, weights, 0))
    valued = np.bincount(periods, np.where(known, weights, 0))
    sums = np.bincount(periods, np.where(known, weights * values, 0))
    return np.asarray(total, np.float64), sums / np.where(valued > 0, valued, np.nan)


def _require_enough(
    sheet: Sheet, kept: NDArray[np.bool_], first_rows: Indices, period: str
) -> None:
    if dropped := first_rows[~kept].tolist():
        warn(
            f"{sheet.path}, {sheet.line_word} {sheet.lines[dropped[0]]}: a {period} without "
            f"landings, price or index is left out.{so_are_more(len(dropped))}"
        )
    count = int(kept.sum())
    if not FEWEST_PERIODS <= count <= limits.PRICE_PERIODS:
        summed = f", summed from {len(sheet.lines):,} rows" if len(kept) < len(sheet.lines) else ""
        raise InputError(
            f"{sheet.path}: found {counted(count, period)} with landings and a "
            f"price{summed}; expected {FEWEST_PERIODS} to {limits.PRICE_PERIODS:,}."
        )
