"""Fitting demand curves to a table of landings and prices."""

from pathlib import Path
from typing import TYPE_CHECKING

from fishsim.api.calls import as_path, public
from fishsim.api.fit_output import Destination
from fishsim.api.scenarios import Overrides, ScenarioLike
from fishsim.errors import InputError
from fishsim.fitting.columns import Data
from fishsim.fitting.demand.periods import Period
from fishsim.fitting.demand.prices import PriceOptions, read_prices
from fishsim.fitting.demand.report import demand_page
from fishsim.fitting.demand.study import TABLES, compare_forms, demand_block
from fishsim.fitting.selection import Where, wanted_values
from fishsim.fitting.stated_units import MoneyUnit
from fishsim.inputs.units import BiomassUnit
from fishsim.reports.findings import Findings
from fishsim.reports.result import Result

if TYPE_CHECKING:
    from matplotlib.figure import Figure


@public
def fit_demand(
    data: Data,
    *,
    model: str | None = None,
    growth: bool = False,
    base_year: int | None = None,
    ceiling: float | None = None,
    floor: float | None = None,
    where: Where = None,
    landings: str | None = None,
    price: str | None = None,
    revenue: str | None = None,
    index: str | None = None,
    year: str | None = None,
    month: str | None = None,
    landings_unit: BiomassUnit | None = None,
    price_per: BiomassUnit | None = None,
    money_unit: MoneyUnit | None = None,
    period: Period | None = None,
    write_growth: bool = False,
    config: ScenarioLike | None = None,
    stock: str | None = None,
    overrides: Overrides = None,
    output: str | Path | None = None,
    append: str | Path | None = None,
) -> Result:
    """Fit demand curves to landings and prices, by least squares on real price.

    Tables: fits (default), curves, residuals. They are in tonnes a period and money per tonne if
    the units are known, and else in the table's own.

    Args:
        data: The path of a CSV or xlsx file, a dict of columns, or a DataFrame.
        model: hyperbola, shifted-hyperbola, linear or constant-flexibility. Default: all four.
        growth: Also fit a yearly growth of demand. The curve is then that of the base year.
        base_year: The year whose money and demand are shown. Default: the last.
        ceiling: The highest price, per tonne. Default: the curve's at the least landings seen.
        floor: The lowest price, per tonne. Default: the curve's at the greatest landings seen.
        where: The rows to keep: for each column a value, a list, or "FIRST:LAST".
        landings: The column of landings, if it has no usual name.
        price: The column of prices, likewise.
        revenue: The column of revenue, likewise, in place of prices.
        index: The column of a price index to deflate by, likewise.
        year: The column of years, likewise.
        month: The column of months or dates, likewise.
        landings_unit: kg, lb, t, thousand-t or million-t. Default: what the table states.
        price_per: The weight that a price is for, likewise.
        money_unit: cents, plain, thousands or millions. Default: what it states, or else plain.
        period: year, quarter, month, week or day: what a row covers, if there are no months.
        write_growth: Fit growth, and keep it in the curve that is used.
        config: A scenario to put the best fit into. The result's `config` is that copy.
        stock: The one of that scenario's `stocks` that takes the fit.
        overrides: Other values of that copy, by dotted key.
        output: A file for that copy or, without `config`, for a block of a species file.
        append: A species file without a market, to add the block to.

    Example:
        >>> tonnes = range(100, 340, 20)
        >>> table = {"landings_t": tonnes, "price_per_t": [900 - 2 * x for x in tonnes]}
        >>> fits = fishsim.fit_demand(table, model="linear").table("fits")
        >>> round(fits["a"][0]), round(fits["b"][0])
        (900, 2)
    """
    destination = Destination(as_path(output), as_path(append), config, overrides, stock)
    if write_growth and not destination.is_wanted:
        raise InputError("--write-growth: needs --output FILE.")
    columns = landings, price, revenue, index, year, month
    options = PriceOptions(*columns, landings_unit, price_per, money_unit, period, base_year)
    series = read_prices(data, options, where)
    comparison = compare_forms(series, model, growth or write_growth, ceiling, floor)

    def figure(_: str | None) -> "Figure":
        from fishsim.fitting.demand.plots import demand_figure

        return demand_figure(comparison)

    inputs = {
        "data": str(series.path),
        "where": wanted_values(where),
        **vars(options),
        **series.columns,
        "period": series.period,
        "base_year": series.base_year,
        "growth": growth or write_growth,
        "ceiling": ceiling,
        "floor": floor,
    }
    findings = Findings(
        command="fit-demand",
        page=lambda: demand_page(comparison),
        table=comparison.table,
        table_names=TABLES,
        provenance=lambda: {"inputs": inputs},
        figure=figure,
        sources=[series.path],
    )
    if destination.is_wanted:
        findings = destination.receiving(demand_block(comparison, write_growth), findings)
    return Result(findings)
