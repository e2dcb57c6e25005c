"""The report's runs with more recruits, and with a lower natural mortality."""

from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from fishsim.published.comparison import Exhibit, Figure, Statement, figure, verdict_on
from fishsim.published.sources import published_rows
from fishsim.published.yellowtail.runs import DAYS_PER_VESSEL, FLEETS, FleetSweep

_QUOTA = {"quota": 10_000}


def _declines(sweep: FleetSweep) -> list[bool]:
    biomass = sweep.yearly("biomass_t")
    return list(biomass[:, -1] < biomass[:, 0])


def _declining_days(sweep: FleetSweep) -> float:
    """The least effort that leaves less fish in the last year than in the first, if any does."""
    declines = _declines(sweep)
    return DAYS_PER_VESSEL * declines.index(True) if any(declines) else np.nan


def _sustainable_yield(sweep: FleetSweep) -> float:
    """The last landings of one vessel fewer than the largest fleet that holds."""
    landings = sweep.yearly("landings_t")[:, -1]
    return float(landings[max(0, int(landings.argmax()) - 1)])


def _recruitment_row(row: Mapping[str, str]) -> tuple[list[Figure], list[Statement]]:
    recruits = float(row["recruits_millions"])
    changes = {
        "recruitment": "constant",
        "species.recruitment.constant.recruits_millions": recruits,
        "species.incoming_recruits_millions": [recruits],
    }
    free, capped = FleetSweep(changes), FleetSweep(changes | _QUOTA)
    label, msy = f"{recruits:g}", float(row["msy_t"])
    figures = [
        figure(f"{label}: yield", msy, _sustainable_yield(free), 0.02 * msy, "t", fitted=True)
    ]
    statements = []
    for quantity, printed, days in (
        ("best effort", row["best_days"], free.best_days("social")),
        ("decline, quota", row["decline_days_quota_10000"], _declining_days(capped)),
        ("decline", row["decline_days_no_quota"], _declining_days(free)),
    ):
        if printed != "none":
            figures.append(
                figure(f"{label}: {quantity}", float(printed), days, DAYS_PER_VESSEL, unit="days")
            )
            continue
        never = np.isnan(days)
        statements.append(
            Statement(
                f"With {label} million recruits and the quota, the stock grows at any effort.",
                f"It does up to {FLEETS[-1]} vessels." if never else f"It falls at {days} days.",
                verdict_on(never),
            )
        )
    return [replace(f, doubt=row["doubt"]) for f in figures], statements


def _recruitment() -> Exhibit:
    rows = [_recruitment_row(row) for row in published_rows("yellowtail-recruitment-sensitivity")]
    return Exhibit(
        "Sensitivity to recruits, mode A",
        decimals=0,
        figures=tuple(figure for figures, _ in rows for figure in figures),
        statements=tuple(statement for _, statements in rows for statement in statements),
        note="Rows give million recruits a year, from 1977 on. The quota is 10,000 t. Efforts are "
        "reproduced within one vessel, or 150 days, and yields agree within 2%. The report defines "
        "neither. Yield is taken as the landings in 2000 of one vessel fewer than the largest "
        "fleet that holds, a definition inferred from these figures. Decline is the least effort "
        "that leaves less biomass in 2000 than in 1976. Best effort is that of most social surplus "
        "with no quota; the published ones seem to come from runs under a quota.",
    )


def _mortality() -> Exhibit:
    best, msy, decline = published_rows("yellowtail-mortality-sensitivity")
    changes = {"species.natural_mortality": float(best["natural_mortality"])}
    free, days = FleetSweep(changes), int(decline["value"])
    capped = FleetSweep(changes | _QUOTA, [days // DAYS_PER_VESSEL])
    first, last = capped.yearly("biomass_t")[0, [0, -1]]
    return Exhibit(
        f"Natural mortality of {best['natural_mortality']}, mode B",
        decimals=0,
        figures=tuple(
            figure(name, value := float(row["value"]), ours, 0.1 * value, unit, doubt=row["doubt"])
            for name, row, ours, unit in (
                ("Best effort", best, free.best_days("social"), "days"),
                ("Yield", msy, _sustainable_yield(free), "t"),
            )
        ),
        statements=(
            Statement(
                f"Under the quota, {days:,} days make the stock decline ({decline['doubt']}).",
                f"It goes from {first:,.0f} t to {last:,.0f} t.",
                verdict_on(*_declines(capped)),
            ),
        ),
        note="These are round figures, so reproduced means within 10%.",
    )


def exhibits() -> list[Exhibit]:
    return [_recruitment(), _mortality()]
