"""The page of an equilibrium study."""

import math
from typing import Any

import numpy as np

from fishsim.inputs.config import Config
from fishsim.reports.assumptions import assumptions
from fishsim.reports.page import Column, Page, key_column, number, scale_for
from fishsim.reports.wording import amount
from fishsim.studies.equilibrium.effort_axis import EffortAxis
from fishsim.studies.equilibrium.holding import is_mixed, steady
from fishsim.studies.equilibrium.per_recruit import SPR_PERCENTS, depends_on_density
from fishsim.studies.equilibrium.points import HERE, ReferencePoint
from fishsim.studies.equilibrium.reference import ReferencePoints, has_market
from fishsim.studies.equilibrium.settling import RESTLESS, of_stock
from fishsim.studies.equilibrium.study import Equilibria
from fishsim.tables import from_rows

GOAL_LABELS = {
    "max_landings": "Most landings",
    "max_profit": "Most profit",
    "max_social": "Most social surplus",
    "free_entry": "Free entry",
}
_NOUNS = {"f": "F", "effort": "Effort", "vessels": "Fleet", "share": "Share", "factor": "Factor"}
POINT_LABELS = {
    f"{kind}_{goal}": f"{noun} {'under' if goal == 'free_entry' else 'with'} {label.lower()}"
    for kind, noun in _NOUNS.items()
    for goal, label in GOAL_LABELS.items()
} | {
    "f_msy": "F at MSY",
    "msy_t": "MSY",
    "biomass_msy_t": "Biomass at MSY",
    "ssb_msy_t": "Spawning biomass at MSY",
    "f_01": "F0.1",
    "f_max": "Fmax",
    **{f"f_spr{percent}": f"F at {percent}% spawners per recruit" for percent in SPR_PERCENTS},
    "f_crash": "F at which the stock crashes",
    "f_mey": "F at maximum economic yield",
    "vessels_free_entry": "Free-entry fleet",
    "mey_t": "Maximum economic yield",
    "mey_profit": "Profit at that yield",
    "max_social_surplus": "Most social surplus",
}
_AT_OPTIMA = ("mey_t", "mey_profit", "max_social_surplus")
_FISHING_FACTS = ("Fleet", "Fleets", "Fishing", "Vessels", "Rule", "Quota", "Pace")
_MOST_BY_STOCK = 6  # stocks that get a column each in the curve


def has_money(study: Equilibria) -> bool:
    return has_market(study.scenario.config) or bool(np.nan_to_num(study.curve["cost"]).any())


def equilibrium_page(study: Equilibria) -> Page:
    config = study.scenario.config
    page = Page(study.scenario.title)
    page.facts([*_assumed(study), ("Equilibrium", _method(config))])
    keys = [key_column(key) for key in study.variations]
    _stock_table(page, study, keys)
    if 1 < len(config.all_stocks) <= _MOST_BY_STOCK:
        _spawners_by_stock(page, study, keys)
    if has_money(study):
        _money_table(page, study, keys)
    states = study.curve["state"]
    if np.isin(states, RESTLESS).any():
        note = "A stock that is oscillating or unsettled has not reached an equilibrium."
        if config.equilibrium.method == "long-run":
            note += " Its figures are means over a long run."
        page.note(note)
    if (states == "unbounded").any():
        page.note("An unbounded stock grows for ever: its recruits never level off, or never die.")
    if study.has_one_curve:
        with page.answer():
            _points(page, study.points[0])
        if _fee_at_optimum(study.points[0]):
            page.note("For the best fee over the run's years, give open_access.speed to optimize.")
    else:
        page.note("For reference points in each case, add --table summary.")
    return page


def _method(config: Config) -> str:
    if config.equilibrium.method == "last-year":
        return f"the values of {config.years.last}; maxima are taken on the grid"
    return (
        f"the fishery held at the inputs of {config.years.last}, its last year, without noise. Of "
        "two equilibria it is the larger, which a depleted stock may never reach"
    )


def _assumed(study: Equilibria) -> list[tuple[str, str]]:
    config = study.scenario.config
    facts = assumptions(study.scenario, (*study.variations, "years", "seed"))
    if not config.is_general:
        return facts
    facts = [fact for fact in facts if fact[0] not in _FISHING_FACTS]
    if is_mixed(config):
        facts.append(
            ("Effort", _efforts(steady(config), study.axis, study.axis.key in study.variations))
        )
        facts.append(("Quotas", "dropped, with all rules and open access"))
    return [*facts, ("Steps", f"{config.steps} a year")]


def _efforts(config: Config, axis: EffortAxis, scaled: bool) -> str:
    parts = []
    for position, (name, fleet) in enumerate(config.all_fleets.items()):
        values: dict[str, Any] = {**fleet.vessels} if fleet.vessels else {"": fleet.effort}
        text = " and ".join(f"{amount(value)} {key}".strip() for key, value in values.items())
        if scaled and axis.fleet in (None, position):
            text = f"{text} × factor" if axis.kind == "factor" else "varied"
        parts.append(f"{name} {text}")
    return f"{', '.join(parts)}; as in {config.years.first}"


def _stock_table(page: Page, study: Equilibria, keys: list[Column]) -> None:
    scale, tonnes = scale_for([study.curve["biomass_t"]], "t")
    columns = [
        Column("biomass_t", "Biomass\n1 Jan", tonnes, scale=scale),
        Column("ssb_t", "Spawning\nbiomass", tonnes, scale=scale),
        Column("landings_t", "Landings", tonnes, scale=scale),
        Column("state", "State"),
    ]
    several = len(study.scenario.config.all_stocks) > 1
    page.heading(f"{'All stocks' if several else 'Stock'} and yearly landings")
    page.table(study.curve, keys + columns, len(keys))


def _spawners_by_stock(page: Page, study: Equilibria, keys: list[Column]) -> None:
    stocks = enumerate(study.scenario.config.all_stocks)
    columns = [Column(of_stock("ssb_t", position), name, "t", 0) for position, name in stocks]
    page.heading("Spawning biomass of each stock")
    page.table(study.flows, keys + columns, len(keys))


def _money_table(page: Page, study: Equilibria, keys: list[Column]) -> None:
    config, curve = study.scenario.config, study.curve
    scale, money = scale_for([curve["revenue"], curve["social_surplus"]], config.currency, 1e5)
    annuity = ", vessels charged as an annuity" if config.has_vessels else ""
    page.heading(f"Money a year{annuity} ({money})")
    fees = ["landing_fees"] if np.nan_to_num(curve["landing_fees"]).any() else []
    names = ("revenue", "cost", *fees, "fisherman_surplus", "consumer_surplus", "social_surplus")
    columns = [Column(name, name.capitalize().replace("_", "\n"), scale=scale) for name in names]
    page.table(curve, keys + columns, len(keys))


def _points(page: Page, points: ReferencePoints) -> None:
    config = points.config
    page.heading("Reference points, with no quota or feedback")
    names = sorted(points.values, key=lambda n: ("msy" not in n, n[:2] != "f_", n in _AT_OPTIMA))
    facts = [(POINT_LABELS[name], _worded(points, name)) for name in names]
    facts.append(("Fee that stops entry there", _fee_at_optimum(points)))
    page.facts((label, text) for label, text in facts if text)
    if points.in_f and config.effort_key != "fishing_mortality":
        page.note("The points in F are for the same stock fished by a constant F.")
    elif points.in_f and config.fleets:
        page.note("F is catchability times effort, summed over the fleets in their first mix.")
    if points.in_f and not math.isclose(factor := points.mean_f_per_f, 1, rel_tol=5e-3):
        page.note(
            f"Each F here multiplies the selectivity. Multiply it by {factor:.3g} for the mean "
            "over mean_f_ages, which reference_points, advice and --stochastic use."
        )
    if any(stock.landing_fee_per_t for stock in config.all_stocks.values()):
        page.note("Profit and free entry are after landing fees. Social surplus adds them back.")
    if len(config.all_stocks) > 1:
        _stocks_at_points(page, points)
    if points.flags:
        page.note(f"Caution: {'; '.join(points.flags)}.")


def _fee_at_optimum(points: ReferencePoints) -> str:
    """It takes all the profit at the social optimum, since entry ends where none is left."""
    config, best = points.config, points.on_axis.get("max_social")
    if is_mixed(config) or not (best and best.flows):
        return ""
    revenue, cost, landings = (best.flows[name] for name in ("revenue", "cost", "landings_t"))
    if not (cost > 0 and landings > 0):
        return ""
    return f"{number((revenue - cost) / landings)} {config.currency}/t"


def _worded(points: ReferencePoints, name: str) -> str:
    """Empty for a line that would say nothing."""
    value, config = points.values[name], points.config
    if name in points.points:
        return _located(points.points[name], points.axis)
    if name in points.per_recruit:
        if not math.isnan(value):
            return _rate(value)
        if depends_on_density(config) and name != "f_crash":
            return "undefined: it depends on the stock's size"
        return "none up to max_fishing_mortality"
    unit = "t" if name.endswith("_t") else config.currency
    return "" if math.isnan(value) else f"{number(value)} {unit}"


def _located(point: ReferencePoint, axis: EffortAxis) -> str:
    if point.lack:
        return f"{'none' if math.isnan(point.effort) else 0}: {point.lack}"
    if point.name.startswith("vessels"):
        return f"{number(point.effort, 0)} of {axis.key}"
    doubts = () if point.is_flagged else point.doubts
    return "; ".join(
        [_rate(point.effort), *(doubt.replace(HERE, "this point") for doubt in doubts)]
    )


def _rate(value: float) -> str:
    return f"{value:#.3g}" if 0 < value < 0.1 else f"{value:.3f}"


def _stocks_at_points(page: Page, points: ReferencePoints) -> None:
    found = {goal: point.flows for goal, point in points.on_axis.items() if point.flows}
    if not found:
        return
    for name, title in (("landings_t", "Landings"), ("ssb_t", "Spawning biomass")):
        rows = [
            {"stock": stock} | {goal: own[of_stock(name, position)] for goal, own in found.items()}
            for position, stock in enumerate(points.config.all_stocks)
        ]
        columns = [Column(goal, GOAL_LABELS[goal].replace(" ", "\n", 1), "t", 0) for goal in found]
        page.heading(f"{title} at those points")
        page.table(from_rows(rows), [key_column("stock", "Stock"), *columns])
