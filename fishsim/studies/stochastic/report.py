"""The report of the stochastic reference points."""

import math
from collections.abc import Sequence

import numpy as np

from fishsim.batch.cases import Case, by_case
from fishsim.reports.assumptions import assumptions, changes, sampling
from fishsim.reports.page import Column, Page, key_column, number, scale_for
from fishsim.reports.wording import spans
from fishsim.studies.present_values import MONEY_LABELS
from fishsim.studies.stochastic.scans import RISKS, money_of
from fishsim.studies.stochastic.study import StochasticPoints
from fishsim.tables import Table, from_rows

_MEANINGS = {
    "f_msy": ("Fmsy", "the greatest median landings"),
    "f_lower": ("Flower", "95% of those landings, below Fmsy"),
    "f_upper": ("Fupper", "95% of those landings, above Fmsy"),
    "f_p05": ("Fp05", "risk 1 is 5%, with the advice rule"),
    "f_p05_no_rule": ("Fp05, no rule", "risk 1 is 5%, at a constant target"),
    "f_lim": ("Flim", "risk 1 is 50%, with no rule and no advice error"),
    "f_mey": ("Fmey", "the greatest mean fisherman surplus"),
    "f_social": ("Fsocial", "the greatest mean social surplus"),
}


def labels(study: StochasticPoints) -> dict[str, tuple[str, str]]:
    """The name and meaning of each point that was sought, and is not the same as another."""
    shown = {
        name: text for name, text in _MEANINGS.items() if study.points[name].missing != "unasked"
    }
    if "f_p05" in shown and not study.ruled:
        shown["f_p05"] = "Fp05", shown.pop("f_p05_no_rule")[1]
    table = study.plain.table
    if np.allclose(table["social_surplus"], table["fisherman_surplus"]):
        del shown["f_social"]
    return shown


def money_shown(study: StochasticPoints) -> list[str]:
    """Without the columns that are zero throughout, or only repeat another."""
    names = [name for name in money_of(study.run) if study.plain.table[name].any()]
    return [name for name in names if name != "social_surplus" or "f_social" in labels(study)]


def stochastic_page(cases: Sequence[Case], studies: Sequence[StochasticPoints]) -> Page:
    first = studies[0]
    page = Page(f"{first.scenario.title}: stochastic reference points")
    if len(studies) > 1:
        page.facts([("Draws", sampling(first.run.config)), *changes(first.scenario)])
        _cases(page, cases, studies)
        return page
    page.facts(_assumptions(first))
    with page.answer():
        page.heading("Reference points")
        page.facts(_answers(first))
    _at_points(page, first)
    if first.curves:
        page.heading("Recruitment curves")
        table = first.table("recruitment")
        columns = [Column("curve", "Curve"), Column("share", "Replicates", "%", 1, 0.01)]
        columns += [Column(name, name, mixed=True) for name in ("alpha", "beta")]
        page.table(
            table, [*columns, Column("log_sd", "SD of ln R", "", 3), Column("ar", "AR(1)", "", 2)]
        )
        page.note("Each value is the median of that curve's fits, in thousand t and millions.")
    page.line()
    page.note("For every target, add --table curve.")
    return page


def _assumptions(study: StochasticPoints) -> list[tuple[str, str]]:
    run, agreed = study.run, study.agreed
    settings, species, own = run.settings, run.config.species, dict(assumptions(study.scenario))
    recruitment = own.get("Recruitment", "")
    if run.bootstrap:
        pairs = f"{run.bootstrap.known.shape[1]} pairs"
        recruitment = f"the best of {', '.join(run.bootstrap.names)} for a resample of {pairs}"
    biology = selectivity = f"as in {run.config.years.calendar[0]}"
    if run.recent_values and (years := run.recent_values.biology_years):
        biology = f"weights, maturity and M of a year drawn from {spans(years)}"
    if run.recent_values and (years := run.recent_values.fishing_years):
        selectivity = f"with the landed share, of a year drawn from {spans(years)}"
    if (first_age := run.config.first_age_of(species)) is not None:
        selectivity = f"from age {first_age}" if isinstance(first_age, int) else "by first age"
    meaning = "F"
    if ages := species.mean_f_ages:
        meaning = f"mean F at ages {ages.first}-{ages.last}"
    if not math.isclose(run.f_per_effort, 1, rel_tol=1e-3):
        meaning += f", which is {run.f_per_effort:.4g} times the config's F or effort"
    error = f"SD {settings.advice_error_sd:g} a year, AR(1) {settings.advice_error_ar:g}, on ln F"
    tonnes = {"Blim": agreed.b_lim_t, "Btrigger": agreed.b_trigger_t}
    facts = [
        ("Stock", species.name if run.recent_values else own.get("Stock", species.name)),
        ("Recruitment", recruitment),
        ("Biology", biology),
        ("Selectivity", selectivity),
        ("Market", own.get("Market", "") if species.market else ""),
        (
            "Targets",
            f"{len(study.targets)} from {study.targets[0]:g} to {study.targets[-1]:g}: {meaning}",
        ),
        ("Advice error", error if settings.advice_error_sd else "none"),
        ("Agreed", ", ".join(f"{name} {number(t, 0)} t" for name, t in tonnes.items() if t)),
        ("Years", f"the last {settings.kept_years} of {settings.years}, with no quota"),
        ("Conventions", own.get("Conventions", "").removeprefix("none")),
        ("Draws", sampling(run.config)),
    ]
    return [(label, text) for label, text in facts if text] + changes(study.scenario)


def _why_missing(study: StochasticPoints, name: str) -> str:
    low, high = study.targets[[0, -1]]
    if study.points[name].missing == "above":
        remedy = "; widen equilibrium.grid" if high < 0.99 * study.run.highest_target else ""
        return f"not reached by F = {high:g}{remedy}"
    if low > 0:
        return f"not above F = {low:g}; widen equilibrium.grid"
    if name.startswith(("f_p05", "f_lim")):
        return "none: the risk is higher even without fishing"
    return "none: no target does better than no fishing"


def _answers(study: StochasticPoints) -> list[tuple[str, str]]:
    facts = []
    for name, (label, meaning) in labels(study).items():
        point = study.points[name]
        found = f"{_why_missing(study, name)} ({meaning})" if point.missing else ""
        facts.append((label, found or f"{point.target:.3f}: {meaning}"))
    if study.agreed.b_lim_t is None:
        return [*facts, ("Risks", "need reference_points.b_lim_t, as do Fp05, Flim and Bpa")]
    for name in ("f_msy", "f_upper"):
        if not math.isnan(advised := study.advised(name)):
            capped = "capped at Fp05" if advised != study.points[name].target else "within Fp05"
            facts.append((f"Advised {_MEANINGS[name][0]}", f"{advised:.3f}: {capped}"))
    b_pa = f"{number(study.b_pa_t, 0)} t, Blim × exp(1.645 × ssb_log_sd)"
    if math.isnan(study.b_pa_t):
        b_pa = "needs species.ssb_log_sd, the standard error of the last ln SSB"
    facts.append(("Bpa", b_pa))
    if not study.ruled:
        facts.append(("Advice rule", "none; for Fp05 with it, give reference_points.b_trigger_t"))
    return facts


def _at_points(page: Page, study: StochasticPoints) -> None:
    rows = [
        {"point": label} | study.at(name)
        for name, (label, _) in labels(study).items()
        if name != "f_lim" and not study.points[name].missing
    ]
    if not rows:
        return
    table = from_rows(rows)
    lead = [Column("point", "Point"), Column("fishing_mortality", "F", "", 3)]
    page.heading("The long run at each point")
    medians = [
        _tonnes(table, "landings_t", "Median\nlandings"),
        _tonnes(table, "ssb_t", "Median\nSSB"),
    ]
    risks = [Column(name, name.capitalize().replace("_", " "), "%", 1, 0.01) for name in RISKS]
    page.table(table, lead + medians + (risks if study.agreed.b_lim_t else []))
    if study.agreed.b_lim_t:
        note = (
            "Risk 1 is the mean yearly chance that SSB is below Blim, and risk 3 the greatest. "
            f"Risk 2 is the chance of that in any of {study.run.settings.kept_years} years."
        )
        page.note(f"{note} Only the row of Fp05 has the rule." if study.ruled else note)
    if money := money_shown(study):
        page.heading("Money at each point: means a year")
        scale, unit = scale_for([table[name] for name in money], study.run.config.currency, 1e4)
        columns = [Column(n, MONEY_LABELS[n].replace(" ", "\n"), unit, scale=scale) for n in money]
        page.table(table, lead + columns)
        if study.run.given.has_vessels:
            page.note("An F says nothing of what vessels cost, so there is no fisherman surplus.")


def _tonnes(table: Table, name: str, label: str) -> Column:
    scale, unit = scale_for([table[name]], "t", 1e7)
    return Column(name, label, unit, scale=scale)


def _cases(page: Page, cases: Sequence[Case], studies: Sequence[StochasticPoints]) -> None:
    table = by_case(cases, [study.table("summary") for study in studies])
    names = {name: label for study in studies for name, (label, _) in labels(study).items()}
    columns = [Column(name, label.replace(", ", ",\n"), "", 3) for name, label in names.items()]
    columns += [_tonnes(table, "msy_t", "MSY"), _tonnes(table, "ssb_msy_t", "SSB at\nFmsy")]
    with page.answer():
        page.heading("Reference points")
        page.table(table, [*map(key_column, cases[0].labels), *columns], len(cases[0].labels))
    if any(np.isnan(table[name]).any() for name in names):
        page.note("A dash is a point outside the targets. For the reason, run that case alone.")
