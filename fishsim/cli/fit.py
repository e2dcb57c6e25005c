from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

from typer import Argument, Option

from fishsim import limits
from fishsim.cli import options
from fishsim.cli.output import Findings, Output
from fishsim.errors import InputError
from fishsim.fitting.pairs import ColumnNames, read_stock_recruit
from fishsim.fitting.recruitment import (
    TABLES,
    NoiseName,
    compare_curves,
    fitted_recruitment,
    scenario_with,
)
from fishsim.fitting.report import fit_page, note_written, recruitment_yaml, require_not_handwritten
from fishsim.inputs.units import MILLIONS, THOUSAND_T, BiomassUnit, NumbersUnit
from fishsim.reports.page import Page
from fishsim.scenario.overrides import parse_settings

if TYPE_CHECKING:
    from matplotlib.figure import Figure


def _column(text: str) -> Any:
    return Option(metavar="COLUMN", help=text, rich_help_panel="Columns without a usual name")


def _writing(metavar: str, text: str, *names: str) -> Any:
    return Option(*names, metavar=metavar, help=text, rich_help_panel="Using the fit")


def command(
    data: Annotated[
        Path,
        Argument(
            metavar="DATA", help="A CSV or xlsx table of spawners and recruits.", readable=False
        ),
    ],
    model: Annotated[
        str | None,
        Option(
            metavar="CURVE",
            help="ricker, gamma, beverton-holt or hockey-stick. Default: compare all four.",
        ),
    ] = None,
    lag: Annotated[
        int | None,
        Option(
            metavar="YEARS",
            min=0,
            max=limits.AGES,
            help="Years from spawning to recruitment. Without it, each row is a pair.",
        ),
    ] = None,
    spawners: Annotated[str | None, _column("The spawning biomass.")] = None,
    recruits: Annotated[str | None, _column("The number of recruits.")] = None,
    year: Annotated[str | None, _column("The year.")] = None,
    target: Annotated[
        Path | None,
        _writing(
            "FILE",
            "Write the best valid fit as a block for a species file; - is standard output. "
            "Needs both units.",
            "--output",
        ),
    ] = None,
    spawners_unit: Annotated[BiomassUnit | None, _writing("UNIT", ", ".join(THOUSAND_T))] = None,
    recruits_unit: Annotated[NumbersUnit | None, _writing("UNIT", ", ".join(MILLIONS))] = None,
    noise: Annotated[
        NoiseName | None,
        _writing(
            "KIND",
            "log-student (default for ricker and gamma), lognormal, lognormal-ar1, or resampled "
            "past recruits with no curve.",
        ),
    ] = None,
    config: Annotated[
        str | None,
        _writing("CONFIG", "Make --output a copy of this config that uses the fit.", "--config"),
    ] = None,
    settings: Annotated[
        list[str] | None, _writing("KEY=VALUE", "Change a value of that copy.", "--set")
    ] = None,
    csv: options.CsvPath = None,
    json: options.JsonPath = None,
    table: options.TableName = None,
    plot: options.PlotPath = None,
) -> None:
    """Fit stock-recruit curves to a table.

    \b
    Tables: fits (default), quantiles, residuals.

    \b
    Examples:
      fishsim fit stock.csv --lag 2 --plot fits.png
      fishsim fit stock.csv --model ricker --csv -
      fishsim fit stock.csv --spawners-unit t --recruits-unit thousands \\
        --config my-fishery.yaml --output fitted.yaml
    """
    if not target and (noise or config):
        raise InputError(f"{'--noise' if noise else '--config'}: needs --output FILE.")
    if settings and not config:
        raise InputError("--set: needs --config, whose values it changes.")
    if target and not (spawners_unit and recruits_unit):
        raise InputError(
            f"--output: needs the table's units. Give --spawners-unit ({', '.join(THOUSAND_T)}) "
            f"and --recruits-unit ({', '.join(MILLIONS)})."
        )
    output = Output(csv, json, table, plot)
    output.check(TABLES, [data], target)
    observed = read_stock_recruit(data, lag, ColumnNames(spawners, recruits, year))
    comparison = compare_curves(observed, model)
    fitted, written = None, {}
    if target and spawners_unit and recruits_unit:
        fitted = fitted_recruitment(comparison, spawners_unit, recruits_unit, noise)
        scenario = None
        if config:
            scenario = scenario_with(fitted, observed, config, parse_settings(settings or []))
            output.check(TABLES, scenario.files, target)
        require_not_handwritten(target)
        written[target] = recruitment_yaml(fitted, observed, scenario)

    def page() -> Page:
        report = fit_page(comparison)
        if fitted and target:
            note_written(report, fitted, target, is_config=bool(config))
        return report

    def figure() -> "Figure":
        from fishsim.fitting.plots import fit_figure

        return fit_figure(comparison)

    inputs = {"data": str(data), "lag": lag, "columns": vars(observed.columns)}
    provenance = {"command": "fit", "inputs": inputs}
    output.deliver(Findings(page, comparison.table, TABLES, lambda: provenance, figure), written)
