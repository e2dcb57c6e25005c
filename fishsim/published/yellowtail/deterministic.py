"""The report's tables for modes A and B, and its fit of recruitment."""

import numpy as np

from fishsim.fitting.curves import fit_curve
from fishsim.fitting.pairs import read_stock_recruit
from fishsim.published.comparison import Exhibit, figure
from fishsim.published.sources import published_rows
from fishsim.published.yellowtail.runs import MILLION, policy, policy_label, runs
from fishsim.scenario.bundled import ROOT
from fishsim.scenario.loading import LoadedScenario

_MODES = {"constant": "A", "ricker": "B"}


def _surplus(table: str, party: str, title: str, note: str) -> Exhibit:
    rows = published_rows(table)
    summary = runs(policy(row) | {"recruitment": row["recruitment"]} for row in rows).table(
        "summary"
    )
    figures = (
        figure(
            f"{_MODES[row['recruitment']]}, {policy_label(row)}",
            float(row[f"{party}_musd"]),
            computed,
            within=0.3,
            fitted=True,
            doubt=row.get("doubt", ""),
        )
        for row, computed in zip(rows, summary[f"pv_{party}_surplus"] / MILLION, strict=True)
    )
    return Exhibit(title, "million USD", 2, tuple(figures), note=note)


def _surpluses() -> list[Exhibit]:
    return [
        _surplus(
            "yellowtail-surplus",
            "fisherman",
            "Present value of fisherman surplus",
            "Rows give the recruitment mode (A constant, B Ricker), the quota and the fleet. They "
            "agree if within 0.3. Unlanded deaths, daily catch, swept area and crew cost were "
            "fitted to the surpluses and to the landings of 10 vessels.",
        ),
        _surplus(
            "yellowtail-surplus",
            "consumer",
            "Present value of consumer surplus",
            "The gaps are in runs where the stock collapses, whose timing is sensitive to values "
            "that the report does not print. With 24 vessels in mode A the stock is at the very "
            "edge: it collapses before 2000 here, and did not in the report.",
        ),
        _surplus(
            "yellowtail-surplus-more",
            "social",
            "Table 5.1.1: social surplus, no quota",
            "They agree if within 0.3. Where the stock holds, no quota binds, so these runs repeat "
            "those to which the inputs were fitted.",
        ),
    ]


def _catch_at_age() -> list[Exhibit]:
    rows = published_rows("yellowtail-catch-at-age")
    run = runs([{"fleet.standard": 10}]).table("age")
    ages, computed = np.unique(run["age"]), run["landings_t"].reshape(len(rows), -1)
    totals, cells = [], []
    for row, by_age in zip(rows, computed, strict=True):
        totals.append(figure(row["year"], float(row["total_t"]), by_age.sum(), 1, fitted=True))
        for age, tonnes in zip(ages, by_age, strict=True):
            printed = float(row[f"age_{age}_t"])
            label = f"{row['year']}, age {age}"
            cells.append(figure(label, printed, tonnes, max(1, 0.02 * printed), fitted=True))
    misses = np.array([cell.computed - cell.published for cell in cells])
    return [
        Exhibit(
            "Landings of 10 vessels, mode B",
            "t",
            figures=tuple(totals),
            note="They agree if within 1 t.",
        ),
        Exhibit(
            "The same by age",
            "t",
            figures=tuple(cells),
            note="They agree if within 1 t or 2%. The root mean square difference is "
            f"{np.sqrt(np.mean(misses**2)):.1f} t, and the largest {np.abs(misses).max():.1f} t. "
            "Most gaps follow a few year classes as they age, and a few cells are misprinted.",
        ),
    ]


def _fit() -> Exhibit:
    pairs = read_stock_recruit(ROOT / "species" / "yellowtail-stock-recruit.csv", lag=2).pairs
    fit = fit_curve(pairs, "ricker")
    values = LoadedScenario.load("yellowtail-1977").inputs()["species"]["recruitment"][
        "ricker-bayes"
    ]
    rows = [(name, values[name], fit.parameters[name]) for name in ("alpha", "beta")]
    rows.append(("variance", values["noise"]["variance"], fit.variance))
    return Exhibit(
        f"Ricker fit to {fit.n} pairs",
        decimals=6,
        figures=tuple(figure(*row, within=0.002 * row[1]) for row in rows),
        note="Reproduced means within 0.2%. The report fitted its data before rounding them.",
    )


def exhibits() -> list[Exhibit]:
    return [*_surpluses(), *_catch_at_age(), _fit()]
