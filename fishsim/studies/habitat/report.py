"""The value of a nursery, as a page."""

import numpy as np

from fishsim.model.arrays import Array
from fishsim.reports.assumptions import assumptions
from fishsim.reports.page import Column, Page, key_column, number, scale_for
from fishsim.reports.wording import amount
from fishsim.studies.habitat.study import BASES, Basis, NurseryValuation
from fishsim.tables import from_rows

LABELS: dict[Basis, str] = {"as_published": "As published", "new_recruits": "New recruits only"}
_CONTROLS = {
    "cohorts": "a share of each cohort in each year",
    "path": "one share for each year",
    "constant": "one share for all years",
}


def money_scale(valuation: NurseryValuation, *amounts: Array) -> tuple[float, str]:
    return scale_for(amounts, valuation.config.species.currency, 1e5)


def percent(share: float) -> str:
    return f"{100 * share:.6g}%"


def area_grid(valuation: NurseryValuation, basis: str) -> Array:
    """The value of a clean km², shaped (recruitment, cover)."""
    return valuation.area[f"value_per_km2_{basis}"].reshape(len(valuation.levels), -1)


def habitat_page(valuation: NurseryValuation) -> Page:
    # The header reports on every search, so the sections' tables are made before it.
    for name in ("summary", "cover"):
        valuation.table(name)
    page = Page(valuation.scenario.title)
    page.facts(_facts(valuation))
    _shadow_price(page, valuation)
    _area(page, valuation)
    _cover(page, valuation)
    return page


def _facts(valuation: NurseryValuation) -> list[tuple[str, str]]:
    facts, nursery = dict(assumptions(valuation.scenario)), valuation.nursery
    if valuation.solutions:
        control = _CONTROLS[valuation.config.optimize.control]
        facts["Fishing"] = f"{control}, optimised for each recruitment: {valuation.status}"
        gaps = [s.bound - s.value for s in valuation.solutions if s.bound is not None]
        if gaps and valuation.status != "proven optimal":
            scale, unit = scale_for([np.array(gaps)], valuation.config.species.currency, 1e3)
            facts["Fishing"] += f", within {number(max(gaps) / scale, 1)} {unit} of an upper bound"
    fate = "move to clean ground" if nursery.settlers_move else "stay and die"
    facts["Nursery"] = (
        f"{amount(nursery.area_km2)} km², {amount(nursery.settlers_per_m2)} settlers per m²; "
        f"those that land on algae {fate}"
    )
    if (given := valuation.config.habitat.shadow_price) is not None:
        facts["Given"] = f"a shadow price of {amount(given)} {valuation.config.currency}"
    leading = ("Stock", "Recruitment", "Nursery")
    return sorted(facts.items(), key=lambda fact: fact[0] not in leading)


def _shadow_price(page: Page, valuation: NurseryValuation) -> None:
    summary, config = valuation.summary, valuation.config
    table = from_rows(
        [
            {
                "basis": LABELS[basis],
                "span": " to ".join(map(amount, valuation.span(basis))),
                **{
                    name: summary[column][0]
                    for name, ending in (("price", ""), ("early", "_before_terminal"))
                    if (column := f"value_per_million_{basis}{ending}") in summary
                },
            }
            for basis in BASES
        ]
    )
    scale, unit = money_scale(valuation, table["price"])
    page.heading("Shadow price: the present value of a million more recruits every year")
    page.table(
        table,
        [
            key_column("basis", "Basis"),
            Column("span", "Recruits", "millions"),
            Column("price", "Shadow price", unit, 2, scale),
            Column("early", f"Of which to {config.optimize.terminal_value_after}", unit, 2, scale),
        ],
    )
    page.note(
        f"As published, a change in recruitment also rescales the older fish of "
        f"{config.years.first}, which no care of the nursery can do. To value habitat, use the "
        "figures for new recruits only."
    )


def _area(page: Page, valuation: NurseryValuation) -> None:
    labels: dict[str, str] = {basis: LABELS[basis].lower() for basis in BASES}
    if valuation.config.habitat.shadow_price is not None:
        labels["given"] = "at the given shadow price"
    scale, unit = money_scale(valuation, *(area_grid(valuation, basis) for basis in labels))
    covers = valuation.config.habitat.covers
    for basis, label in labels.items():
        page.heading(f"Value of one more clean km², {label} ({unit})")
        by_cover = dict(zip(map(str, covers), area_grid(valuation, basis).T, strict=True))
        page.table(
            {"recruits": np.array(valuation.levels)} | by_cover,
            [
                Column("recruits", "Recruits\nat that cover", "millions"),
                *(Column(str(v), f"Cover\n{percent(v)}", "", 1, scale) for v in covers),
            ],
        )


def _cover(page: Page, valuation: NurseryValuation) -> None:
    table = valuation.cover
    scale, unit = money_scale(valuation, *(table[f"cost_{basis}"] for basis in BASES))
    clean = amount(valuation.clean_recruits)
    page.heading(f"Cost of lasting cover, against {clean} million recruits without algae")
    page.table(
        table,
        [
            Column("cover", "Cover", "%", 1, 0.01),
            Column("recruits_millions", "Recruits", "millions"),
            Column("share_lost", "Recruits\nlost", "%", 1, 0.01),
            *(Column(f"cost_{basis}", LABELS[basis], unit, 1, scale) for basis in BASES),
        ],
    )
