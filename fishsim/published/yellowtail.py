"""Devanney, Simpson and Geisler (1977): the Georges Bank yellowtail."""

from pathlib import Path

import numpy as np

from fishsim.batch.cases import Case, vary
from fishsim.batch.workers import Execution
from fishsim.files.sheets import Sheet, read_sheet
from fishsim.files.yaml_text import scalar
from fishsim.fitting.curves import fit_curve
from fishsim.fitting.pairs import read_stock_recruit
from fishsim.published.comparison import Exhibit, Figure, Study, figure
from fishsim.scenario.assemble import build_fishery
from fishsim.scenario.bundled import ROOT
from fishsim.scenario.loading import Scenario
from fishsim.studies.runs.study import Runs
from fishsim.tables import Table, select

_MODES = {"constant": "A", "ricker": "B"}
# Vessels: the mean and standard deviation of social surplus over the report's 20 replicates.
_MODE_C = {25: (196.3, 0.4), 27: (186.0, 31.8), 40: (47.3, 19.7)}
_THEIR_REPLICATES = 20
_OUR_REPLICATES = 20_000


def published_table(name: str) -> Sheet:
    """One of the report's tables, kept beside this module."""
    return read_sheet(Path(__file__).with_name(f"yellowtail-{name}.csv"), lambda n: len(n) > 1)


def _table(cases: list[Case], name: str) -> Table:
    return Runs(cases, Execution()).table(name)


def _surpluses(scenario: Scenario) -> list[Exhibit]:
    sheet = published_table("surplus")
    settings = list(zip(*map(sheet.texts, ("recruitment", "quota_t", "vessels")), strict=True))
    keys = ("recruitment", "quota", "fleet.standard")
    changes = (dict(zip(keys, map(scalar, row), strict=True)) for row in settings)
    computed = _table([Case({}, scenario.changed(change)) for change in changes], "summary")
    labels = [
        f"{_MODES[mode]}, {'no quota' if quota == 'none' else f'{quota} t'}, {vessels} vessels"
        for mode, quota, vessels in settings
    ]
    notes = {
        "fisherman": "Rows give the recruitment mode (A constant, B Ricker), the quota and the "
        "fleet. Reproduced means within 0.3.",
        "consumer": "The gaps are in runs where the stock collapses, whose timing is sensitive to "
        "values that the report does not print. With 24 vessels in mode A the stock is at the very "
        "edge: it collapses before 2000 here, and did not in the report. Unlanded deaths, daily "
        "catch, swept area and crew cost were fitted to this table and the next, so neither is an "
        "independent test.",
    }
    sections = []
    for party, note in notes.items():
        published, values = sheet.numbers(f"{party}_musd"), computed[f"pv_{party}_surplus"] / 1e6
        figures = (figure(*row, within=0.3) for row in zip(labels, published, values, strict=True))
        title = f"Present value of {party} surplus"
        sections.append(Exhibit(title, "million USD", 2, tuple(figures), note=note))
    return sections


def _catch_at_age(scenario: Scenario) -> Exhibit:
    sheet = published_table("catch-at-age")
    ages = scenario.config.species.ages.all
    run = _table([Case({}, scenario.changed({"fleet.standard": 10}))], "age")
    computed = run["landings_t"].reshape(-1, len(ages))
    published = np.column_stack([sheet.numbers(f"age_{age}_t") for age in ages])
    years, misses = sheet.texts("year"), np.abs(computed - published)
    totals = zip(years, sheet.numbers("total_t"), computed.sum(axis=1), strict=True)
    year, age = np.unravel_index(misses.argmax(), misses.shape)
    return Exhibit(
        "Landings of 10 vessels, mode B",
        "t",
        figures=tuple(figure(*row, within=1) for row in totals),
        note=f"Reproduced means within 1 t. Over all {misses.size} cells by age, the root mean "
        f"square difference is {np.sqrt(np.mean(misses**2)):.1f} t and the largest is "
        f"{misses.max():.1f} t (age {ages[age]} in {years[year]}). A few cells are misprinted.",
    )


def _sample_month(scenario: Scenario) -> Exhibit:
    landings = 830.57
    demand = build_fishery(scenario.config).market.demand
    price, surplus = (values[0, 0] for values in demand.sell(0, np.full((12, 1), landings)))
    return Exhibit(
        f"One month of the sample output: {landings} t landed",
        "USD",
        2,
        (
            figure("Price per tonne", 836.14, price, within=0.005),
            figure("Revenue", 694_474, price * landings, within=3),
            figure("Consumer surplus", 935_723, surplus, within=3),
        ),
        note="Reproduced means within the rounding of the printed landings and price.",
    )


def _fit(scenario: Scenario) -> Exhibit:
    pairs = read_stock_recruit(ROOT / "species" / "yellowtail-stock-recruit.csv", lag=2).pairs
    fit, published = fit_curve(pairs, "ricker"), scenario.config.species.recruitment["ricker-bayes"]
    values = published.model_dump()
    rows = [(name, values[name], fit.parameters[name]) for name in ("alpha", "beta")]
    rows.append(("variance", values["noise"]["variance"], fit.variance))
    return Exhibit(
        f"Ricker fit to {fit.n} pairs",
        decimals=6,
        figures=tuple(figure(*row, within=0.002 * row[1]) for row in rows),
        note="Reproduced means within 0.2%. The report fitted its data before rounding them.",
    )


def _mode_c(scenario: Scenario) -> Exhibit:
    random = scenario.changed({"recruitment": "ricker-bayes", "quota": 10_000})
    cases = vary(random.sampled(_OUR_REPLICATES, 1), {"fleet.standard": list(_MODE_C)})
    statistics = _table(cases, "statistics")
    social = select(statistics, statistics["quantity"] == "pv_social_surplus")
    figures: list[Figure] = []
    spreads = []
    for (vessels, (mean, sd)), ours, our_sd in zip(
        _MODE_C.items(), social["mean"] / 1e6, social["sd"] / 1e6, strict=True
    ):
        within = 2 * our_sd / np.sqrt(_THEIR_REPLICATES)
        figures.append(figure(f"{vessels} vessels", mean, ours, within))
        spreads.append(f"{sd} against {our_sd:.1f}")
    return Exhibit(
        "Mode C, 10,000 t quota: mean social surplus",
        "million USD",
        figures=tuple(figures),
        note=f"The report ran {_THEIR_REPLICATES} replicates and this runs {_OUR_REPLICATES:,}. "
        "Reproduced means within two standard errors of a mean of 20. The standard deviations, "
        f"published against computed, are {', '.join(spreads)}: twenty replicates seldom meet the "
        "rare collapse under 25 vessels.",
    )


def reproduce() -> Study:
    scenario = Scenario.load("yellowtail-1977")
    return Study(
        "Georges Bank yellowtail (FISHDYN)",
        "Devanney, Simpson and Geisler (1977), MIT Sea Grant report MITSG 77-21. Run with the "
        "three conventions of yellowtail-1977.",
        (
            *_surpluses(scenario),
            _catch_at_age(scenario),
            _sample_month(scenario),
            _fit(scenario),
            _mode_c(scenario),
        ),
    )
