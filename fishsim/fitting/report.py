"""Fitted stock-recruit curves, as a page and as YAML."""

import re
import shlex
from pathlib import Path
from typing import Any

import numpy as np

from fishsim.errors import InputError
from fishsim.files.text import read_bytes
from fishsim.fitting.curves import LOG_LINEAR, Fit, best_fit
from fishsim.fitting.pairs import StockRecruitTable
from fishsim.fitting.recruitment import QUANTILES, Comparison, FittedRecruitment, quantiles
from fishsim.reports.assumptions import spans
from fishsim.reports.commented_yaml import commented, config_yaml
from fishsim.reports.page import Column, Page, key_column
from fishsim.scenario.loading import Scenario
from fishsim.tables import Table

EQUATIONS = {
    "ricker": "R = alpha S exp(-beta S)",
    "gamma": "R = alpha S^gamma exp(-beta S)",
    "beverton-holt": "R = alpha S / (1 + beta S)",
    "hockey-stick": "R = alpha min(S, beta)",
}
_SIGNATURE = "Fitted by fishsim fit"


def _pairing(data: StockRecruitTable) -> str:
    count = f"{len(data.pairs.spawners):,} from {data.rows:,} rows"
    if data.lag is not None:
        return f"{count}, with recruits {data.lag} year{'s' * (data.lag != 1)} after spawning"
    hint = "; if recruits are listed by year of entry, give --lag"
    may_need_lag = bool(data.columns.year) and not data.is_by_spawning_year
    return f"{count}, each row taken as a pair{hint * may_need_lag}"


def _digits(values: Any) -> Any:
    """Six significant digits, as text, because α and β span many powers of ten."""
    return np.array([f"{value:.6g}" if np.isfinite(value) else "-" for value in values])


def show_fits(page: Page, fits: Table) -> None:
    shown = fits | {name: _digits(fits[name]) for name in ("alpha", "beta")}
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
    page.heading(f"Recruits to expect from the {fit.model} curve{' (invalid)' * bool(fit.flaw)}")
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
        page.note(f"V, the inverse moments of [1, S{', ln S' * (fit.model == 'gamma')}]:")
        for row in fit.inverse_moments:
            page.line("".join(f"{value:15.7g}" for value in row))


def fit_page(comparison: Comparison) -> Page:
    data, fits = comparison.data, comparison.fits
    page = Page(f"Recruitment fitted to {data.path.name}")
    facts = [
        ("Columns", f"S is {data.columns.spawners} and R is {data.columns.recruits}"),
        ("Pairs", _pairing(data)),
    ]
    if data.columns.year:
        facts.append(("Spawned in", spans(data.pairs.times.astype(int).tolist())))
    facts.append(("Method", "least squares on ln R, in the table's own units"))
    page.facts(facts)
    page.facts((fit.model, EQUATIONS[fit.model]) for fit in fits)
    show_fits(page, comparison.table("fits"))
    if len(fits) > 1:
        best = best_fit(fits)
        page.note(
            f"The best valid curve is {best.model}. Lower AICc is better, and a gap under 2 "
            "means little; gamma counts only if it is identified."
            if best
            else "No curve is valid. --noise resampled needs none."
        )
    _show_detail(page, comparison.leading)
    return page


def note_written(page: Page, fitted: FittedRecruitment, path: Path, is_config: bool) -> None:
    what = f"the {fitted.name} curve with {fitted.noise} noise"
    if fitted.noise == "resampled":
        what = "the past recruitments, to be resampled"
    if is_config:
        page.note(f"Wrote {path}, a config with {what}. Try:")
        page.line(f"  fishsim run {shlex.quote(str(path))} --replicates 1000")
    else:
        page.note(f"Wrote {path}, a block for a species file with {what}.")


def recruitment_yaml(
    fitted: FittedRecruitment, data: StockRecruitTable, scenario: Scenario | None
) -> bytes:
    """A block for a species file or, given a scenario, a config that needs no other file."""
    origin = (
        f"{_SIGNATURE} to {data.path.name}. Pairs: {_pairing(data).partition(';')[0]}. "
        "Recruits are in millions, from spawning biomass in thousand tonnes."
    )
    if scenario is None:
        # The empty line lets the block follow a file that does not end in one.
        return b"\n" + commented({"recruitment": {fitted.name: fitted.block}}, origin)
    copied = f"The fit is species.recruitment.{fitted.name}; the rest is from {scenario.name}."
    return config_yaml(scenario, f"{origin} {copied}")


def require_not_handwritten(path: Path) -> None:
    """--output species.yaml would replace the species, where the user meant to add to it."""
    content = read_bytes(path) if path.is_file() else b""
    is_ours = content.startswith(f"# {_SIGNATURE}".encode())
    if re.search(rb"^(ages|years) *:", content, re.MULTILINE) and not is_ours:
        raise InputError(
            f"{path}: this species or config would be replaced. Choose another name, or "
            f"append the block with --output - >> {path}."
        )
