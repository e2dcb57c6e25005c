"""Fitted stock-recruit curves, as a page."""

from typing import Any

import numpy as np

from fishsim.fitting.curves import LOG_LINEAR, Fit, best_fit
from fishsim.fitting.pairs import StockRecruitTable
from fishsim.fitting.recruitment import QUANTILES, RecruitmentComparison, quantiles
from fishsim.reports.page import Column, Page, key_column
from fishsim.reports.wording import spans
from fishsim.tables import Table

EQUATIONS = {
    "ricker": "R = alpha S exp(-beta S)",
    "gamma": "R = alpha S^gamma exp(-beta S)",
    "beverton-holt": "R = alpha S / (1 + beta S)",
    "hockey-stick": "R = alpha min(S, beta)",
}


def _pairing(data: StockRecruitTable) -> str:
    if data.lag is None and data.columns.year and not data.is_by_spawning_year:
        return f"{data.pairing}; if recruits are listed by year of entry, give --lag"
    return data.pairing


def six_digits(values: Any) -> Any:
    """Six significant digits, as text, because parameters span many powers of ten."""
    return np.array([f"{value:.6g}" if np.isfinite(value) else "-" for value in values])


def show_fits(page: Page, fits: Table) -> None:
    shown = fits | {name: six_digits(fits[name]) for name in ("alpha", "beta")}
    if np.isnan(fits["gamma"]).all():
        del shown["gamma"]
    columns = [
        key_column("model", "Curve"),
        Column("alpha", "alpha"),
        Column("beta", "beta"),
        Column("gamma", "gamma", decimals=3),
        Column("variance", "Variance\nof ln R"),
        Column("aicc", "AICc", decimals=1),
        Column("status", "Status"),
    ]
    page.table(shown, columns)


def _show_detail(page: Page, fit: Fit) -> None:
    remark = " (invalid)" if fit.flaw else ""
    page.heading(f"Recruits to expect from the {fit.model} curve{remark}")
    columns = [Column("spawners", "Spawners"), Column("mode", "Most likely")]
    columns += [Column(name, f"{share:.0%}") for name, share in QUANTILES.items()]
    page.table(quantiles(fit), columns)
    page.note("These quantiles include the uncertainty of the parameters.")
    if not np.isnan(fit.autocorrelation):
        verdict = "within what chance would give."
        if fit.is_autocorrelated:
            verdict = (
                "more than chance would give. The quantiles and statuses assume none; "
                "--noise lognormal-ar1 carries it into a run."
            )
        page.note(f"Residual autocorrelation at lag 1 is {fit.autocorrelation:.2f}, {verdict}")
    if fit.model in LOG_LINEAR:
        regressors = "[1, S, ln S]" if fit.model == "gamma" else "[1, S]"
        page.note(f"V, the inverse moments of {regressors}:")
        for row in fit.inverse_moments:
            page.line("".join(f"{value:15.7g}" for value in row))


def _verdict(best: Fit | None) -> str:
    if best is None:
        return "No curve is valid. --noise resampled needs none."
    return (
        f"The best valid curve is {best.model}. Lower AICc is better, and a gap under 2 "
        "means little; gamma counts only if it is identified."
    )


def fit_page(comparison: RecruitmentComparison) -> Page:
    data, fits = comparison.data, comparison.fits
    page = Page(f"Recruitment fitted to {data.source}")
    facts = [
        ("Columns", f"S is {data.spawners_label} and R is {data.recruits_label}"),
        ("Pairs", _pairing(data)),
    ]
    if data.columns.year:
        facts.append(("Spawned in", spans(data.pairs.times.astype(int).tolist())))
    facts.append(("Method", "least squares on ln R, in the table's own units"))
    page.facts(facts)
    page.facts((fit.model, EQUATIONS[fit.model]) for fit in fits)
    with page.answer():
        show_fits(page, comparison.table("fits"))
        if len(fits) > 1:
            page.note(_verdict(best_fit(fits)))
    _show_detail(page, comparison.leading)
    return page
