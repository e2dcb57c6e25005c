"""Fitted demand curves, as a page."""

import numpy as np

from fishsim.fitting.demand.prices import PriceSeries
from fishsim.fitting.demand.study import DemandComparison
from fishsim.fitting.least_squares import is_beyond_chance
from fishsim.fitting.report import six_digits
from fishsim.reports.page import Column, Page, key_column, number
from fishsim.reports.wording import spans
from fishsim.tables import Table

EQUATIONS = {
    "hyperbola": "p = a + b / x",
    "shifted-hyperbola": "p = a + b / (x - c)",
    "linear": "p = a - b x",
    "constant-flexibility": "p = a x^-b",
}
_FORM = key_column("model", "Form")


def units_of(series: PriceSeries) -> tuple[str, str]:
    """Of landings and of price."""
    if series.lacking_units:
        return "the table's unit", "the table's unit"
    return f"t a {series.period or 'period'}", "per t"


def _facts(series: PriceSeries) -> list[tuple[str, str]]:
    columns, (weight, money) = series.columns, units_of(series)
    price = columns.get("price") or f"{columns['revenue']} over landings"
    real = "not deflated"
    if "index" in columns:
        real = f"in the money of {series.base_year}, by {columns['index']}"
    periods = f"{len(series.times):,} {series.period or 'period'}s from {series.rows:,} rows"
    if series.years is not None:
        periods += f", in {spans(sorted(set(series.years.astype(int).tolist())))}"

    def span(values: np.ndarray) -> str:
        return f"{number(values.min())} to {number(values.max())}"

    return [
        ("Data", periods),
        ("Landings x", f"{columns['landings']}: {span(series.landings)} ({weight})"),
        ("Price p", f"{price}: {span(series.prices)} ({money}), {real}"),
        ("Method", "least squares on price"),
    ]


def _show_fits(page: Page, comparison: DemandComparison) -> None:
    fits = comparison.table("fits")
    shown = fits | {name: six_digits(fits[name]) for name in ("a", "b", "c", "b_se")}
    shown = {name: shown[name] for name in shown if name == "model" or _is_filled(fits[name])}
    parameters = [Column(name, name) for name in "abc"]
    growth = Column("growth_per_year", "Growth", "% a year", decimals=2, scale=0.01)
    page.table(shown, [_FORM, *parameters, Column("b_se", "Standard\nerror of b"), growth])
    quality = [
        Column("residual_se", "Residual\nerror"),
        Column("autocorrelation", "Lag-1 auto-\ncorrelation", decimals=2),
        Column("aicc", "AICc", decimals=1),
        Column("status", "Status"),
    ]
    page.table(shown, [_FORM, *quality])


def _show_at_mean(page: Page, fits: Table) -> None:
    page.heading(f"At the mean landings, {number(fits['mean_landings'][0])}")
    at_mean = [
        Column("price_at_mean", "Price"),
        Column("flexibility_at_mean", "Flexibility", decimals=3),
        Column("consumer_surplus_at_mean", "Consumer\nsurplus"),
    ]
    page.table(fits, [_FORM, *at_mean])
    page.note("Flexibility is the percentage by which price falls when landings rise by 1%.")


def _is_filled(values: np.ndarray) -> bool:
    return values.dtype.kind != "f" or not np.isnan(values).all()


def _show_choice(page: Page, comparison: DemandComparison) -> None:
    best = comparison.best
    if best is None:
        page.note(f"No form is valid: {comparison.leading.flaw}. These points are no demand curve.")
    else:
        curve = comparison.curve(best)
        high, below = number(curve.high_price.item()), number(curve.high_price_below.item())
        low, above = number(curve.low_price.item()), number(curve.low_price_above.item())
        text = f"Its price stays at {high} below landings of {below}, and at {low} above {above}."
        if len(comparison.fits) > 1:
            text = (
                f"The best valid form is {best.model}: lower AICc is better, and a gap under 2 "
                f"means little. {text}"
            )
        page.note(text)
    if trend := comparison.with_growth:
        error = trend.standard_errors["growth"]
        is_fitted = comparison.leading.growth is not None
        advice = "--write-growth carries it into runs" if is_fitted else "--growth fits it"
        page.note(
            f"With growth, the {trend.model} curve moves by {trend.growth:+.2%} a year (standard "
            f"error {error:.2%}), and its residual error is {number(trend.residual_error)}. "
            f"{advice}."
        )


def _caveats(comparison: DemandComparison) -> list[tuple[str, str]]:
    series, fit = comparison.series, comparison.leading
    money = f"the money of {series.base_year}" if "index" in series.columns else "the same money"
    errors = "The standard errors assume independent residuals."
    if is_beyond_chance(fit.autocorrelation, fit.n) and fit.autocorrelation > 0:
        errors = "The residuals are autocorrelated, so the standard errors are too small."
    return [
        (
            "Simultaneity",
            "The points trace demand only if landings do not respond to that period's price. If "
            "they do, the slope is too flat or has the wrong sign, and surplus is understated.",
        ),
        (
            "Whose landings",
            "Price answers to the whole market's supply, which the table should hold. If the "
            "simulated fishery is only a part, give the rest as market.demand.other_supply_t.",
        ),
        ("Errors", errors),
        ("Surplus", "It rests on the form and the ceiling: use only its change between policies."),
        ("Costs", f"They must be in {money}, as the prices are."),
    ]


def demand_page(comparison: DemandComparison) -> Page:
    page = Page(f"Demand fitted to {comparison.series.source}")
    page.facts(_facts(comparison.series))
    page.facts((fit.model, EQUATIONS[fit.model]) for fit in comparison.fits)
    with page.answer():
        _show_fits(page, comparison)
        _show_choice(page, comparison)
    _show_at_mean(page, comparison.table("fits"))
    page.heading("Caveats")
    page.facts(_caveats(comparison))
    return page
