"""The terminal page of an equilibrium study."""

import math

import numpy as np

from fishsim.reports.assumptions import assumptions
from fishsim.reports.page import Column, Page, key_column, number, scale_for
from fishsim.studies.equilibrium.per_recruit import SPR_PERCENTS, depends_on_density
from fishsim.studies.equilibrium.settling import LONG_RUN_YEARS
from fishsim.studies.equilibrium.study import Equilibria
from fishsim.studies.runs.report import has_economics

POINT_LABELS = {
    "f_msy": "F at MSY",
    "msy_t": "MSY",
    "biomass_msy_t": "Biomass at MSY",
    "ssb_msy_t": "Spawning biomass at MSY",
    "f_01": "F0.1",
    "f_max": "Fmax",
    **{f"f_spr{percent}": f"F at {percent}% spawners per recruit" for percent in SPR_PERCENTS},
    "f_crash": "F at which the stock crashes",
    "f_mey": "F at maximum economic yield",
    "vessels_max_landings": "Fleet with most landings",
    "vessels_max_profit": "Fleet with most profit",
    "vessels_max_social": "Fleet with most social surplus",
    "vessels_free_entry": "Free-entry fleet",
    "mey_t": "Maximum economic yield",
    "mey_profit": "Profit at that yield",
}
_ECONOMIC = ("f_mey", "mey_t", "mey_profit")


def equilibrium_page(study: Equilibria) -> Page:
    config, curve = study.scenario.config, study.curve
    page = Page(study.scenario.title)
    if config.equilibrium.method == "last-year":
        method = f"the values of {config.years.last}; maxima are taken on the grid"
    else:
        years = max(LONG_RUN_YEARS, len(config.years.all))
        method = f"the mean of the last fifth of a {years:,}-year run without noise"
    facts = assumptions(study.scenario, (*study.variations, "years", "seed"))
    page.facts([*facts, ("Equilibrium", method)])
    keys = [key_column(key) for key in study.variations]
    scale, tonnes = scale_for([curve["biomass_t"]], "t")
    columns = [
        Column("biomass_t", "Biomass\n1 Jan", tonnes, scale=scale),
        Column("ssb_t", "Spawning\nbiomass", tonnes, scale=scale),
        Column("landings_t", "Landings", tonnes, scale=scale),
        Column("state", "State"),
    ]
    page.heading("Stock and yearly landings")
    page.table(curve, keys + columns, len(keys))
    if has_economics(config):
        scale, money = scale_for(
            [curve["revenue"], curve["social_surplus"]], config.species.currency, 1e5
        )
        page.heading(
            f"Money a year{', vessels charged as an annuity' * bool(config.fleet)} ({money})"
        )
        names = ("revenue", "fisherman_surplus", "consumer_surplus", "social_surplus")
        columns = [
            Column(name, name.capitalize().replace("_", "\n"), scale=scale) for name in names
        ]
        page.table(curve, keys + columns, len(keys))
    if np.isin(curve["state"], ["oscillating", "unsettled"]).any():
        page.note("A stock that is oscillating or unsettled has not reached an equilibrium.")
    if study.has_one_curve:
        with page.answer():
            _points(page, study)
    else:
        page.note("For reference points in each case, add --table summary.")
    return page


def _points(page: Page, study: Equilibria) -> None:
    config, points = study.scenario.config, study.points[0]
    facts = []
    for name, label in POINT_LABELS.items():
        value = points.values.get(name)
        if value is None or (math.isnan(value) and name in _ECONOMIC):
            continue
        if math.isnan(value):
            undefined = depends_on_density(config) and name != "f_crash"
            text = "none up to max_fishing_mortality"
            text = "undefined: it depends on the stock's size" if undefined else text
        elif name.startswith("f_"):
            text = f"{value:.3f}"
        elif name.startswith("vessels"):
            text = f"{number(value, 0)} of {study.lever.key}"
        else:
            text = f"{number(value)} {'t' if name.endswith('_t') else config.species.currency}"
        facts.append((label, text))
    page.heading("Reference points, with no quota or feedback")
    page.facts(facts)
    if config.effort_key != "fishing_mortality":
        page.note("The points in F are for the same stock fished by a constant F.")
    if points.flags:
        page.note(f"Caution: {'; '.join(points.flags)}.")
