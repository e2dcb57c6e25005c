"""Fitting stock-recruit curves to a table."""

from pathlib import Path
from typing import TYPE_CHECKING

from fishsim.api.calls import as_path, public
from fishsim.api.fit_output import Destination
from fishsim.api.scenarios import Overrides, ScenarioLike
from fishsim.errors import InputError
from fishsim.fitting.columns import Data
from fishsim.fitting.pairs import ColumnNames, read_stock_recruit
from fishsim.fitting.recruitment import TABLES, NoiseName, compare_curves, recruitment_block
from fishsim.fitting.report import fit_page
from fishsim.fitting.selection import Where, wanted_values
from fishsim.inputs.units import BiomassUnit, NumbersUnit
from fishsim.reports.findings import Findings
from fishsim.reports.result import Result

if TYPE_CHECKING:
    from matplotlib.figure import Figure


@public
def fit(
    data: Data,
    *,
    model: str | None = None,
    lag: int | None = None,
    where: Where = None,
    spawners: str | None = None,
    recruits: str | None = None,
    year: str | None = None,
    spawners_unit: BiomassUnit | NumbersUnit | None = None,
    recruits_unit: NumbersUnit | None = None,
    spawner_weight_kg: float | None = None,
    noise: NoiseName | None = None,
    config: ScenarioLike | None = None,
    stock: str | None = None,
    overrides: Overrides = None,
    output: str | Path | None = None,
    append: str | Path | None = None,
) -> Result:
    """Fit stock-recruit curves to a table, by least squares on the logarithm of recruits.

    Tables, in the data's units: fits (default), quantiles, residuals, density.

    Args:
        data: The path of a CSV or xlsx file, a dict of columns, or a DataFrame.
        model: ricker, gamma, beverton-holt or hockey-stick. Default: compare all four.
        lag: Years from spawning to recruitment. Without it, each row is a pair.
        where: The rows to keep: for each column a value, a list, or "FIRST:LAST".
        spawners: The column of spawners, if it has no usual name.
        recruits: The column of recruits, likewise.
        year: The column of years, likewise.
        spawners_unit: A weight (kg, lb, t, thousand-t, million-t) or a count, as for recruits.
            Default: what the table states.
        recruits_unit: fish, thousands, millions or billions. Default: what the table states.
        spawner_weight_kg: The mean weight of a spawner, to use a fit to counted spawners.
        noise: log-student, lognormal, lognormal-ar1 or resampled, in the fit that is used.
        config: A scenario to put the best fit into. The result's `config` is that copy.
        stock: The one of that scenario's `stocks` that takes the fit.
        overrides: Other values of that copy, by dotted key.
        output: A file for that copy or, without `config`, for a block of a species file.
        append: A species file without recruitment, to add the block to.

    Example:
        >>> table = {"ssb": [10, 20, 30, 40, 50], "recruits": [31, 52, 58, 60, 55]}
        >>> fits = fishsim.fit(table, model="ricker").table("fits")
        >>> round(float(fits["alpha"][0]), 2)
        4.2
    """
    destination = Destination(as_path(output), as_path(append), config, overrides, stock)
    for option, value in (("--noise", noise), ("--spawner-weight-kg", spawner_weight_kg)):
        if value is not None and not destination.is_wanted:
            raise InputError(f"{option}: needs --output FILE.")
    picked = ColumnNames(spawners, recruits, year)
    observed = read_stock_recruit(data, lag, picked, where, spawners_unit, recruits_unit)
    comparison = compare_curves(observed, model)

    def figure(table: str | None) -> "Figure":
        from fishsim.fitting.plots import density_figure, fit_figure

        return density_figure(comparison) if table == "density" else fit_figure(comparison)

    inputs = {"data": str(observed.path), "lag": lag, "columns": vars(observed.columns)}
    findings = Findings(
        command="fit",
        page=lambda: fit_page(comparison),
        table=comparison.table,
        table_names=TABLES,
        main_tables=TABLES[:3],
        provenance=lambda: {"inputs": inputs | {"where": wanted_values(where)}},
        figure=figure,
        sources=[observed.path],
    )
    if destination.is_wanted:
        block = recruitment_block(comparison, noise, spawner_weight_kg)
        findings = destination.receiving(block, findings)
    return Result(findings)
