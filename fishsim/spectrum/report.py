"""Size-spectrum projections and externalities, as pages."""

from collections.abc import Callable

import numpy as np

from fishsim.reports.assumptions import changes
from fishsim.reports.page import Column, Page, key_column, number, scale_for
from fishsim.reports.wording import amount
from fishsim.scenario.loading import LoadedScenario
from fishsim.spectrum.config import SpectrumConfig
from fishsim.spectrum.equilibrium import NoResult
from fishsim.spectrum.externality import CHOICE_OF_CONTROL, OK, Externalities
from fishsim.tables import Table, column, select

_FLEET = key_column("fleet", "Fleet")
_F = Column("fishing_mortality", "F", "a year", 3)
_METHODS = {
    "linear": "one linear solve, for an endless horizon",
    "simulation": "two perturbed runs of {years} years for each fleet",
}
_POINTS = {
    "optimum": "The optimum: total benefits are zero",
    "zero-internal": "Each fleet for itself: internal benefits are zero",
}


def _opening(scenario: LoadedScenario, calibration: Table, fact: tuple[str, str]) -> Page:
    config, page = scenario.expect(SpectrumConfig), Page(scenario.title)
    classes, volume = config.classes, amount(float(f"{calibration['volume_km3'][0]:.5g}"))
    ecosystem = (
        f"plankton and {classes.count} class{'es' * (classes.count > 1)} of fish, "
        f"on {len(config.nodes)} weights up to {amount(classes.largest_g)} g"
    )
    page.facts(
        [
            ("Ecosystem", ecosystem),
            ("Time step", f"{1 / config.steps_per_year:.3g} year"),
            ("Sea", f"{volume} km³{'' if config.volume_km3 else ', fitted to the landings'}"),
            ("Discounting", f"{config.discount_rate * 100:.4g}% a year"),
            fact,
            *changes(scenario),
        ]
    )
    page.heading("The calibrated baseline, a year")
    per_tonne = f"{config.currency}/t"
    page.table(
        calibration,
        [
            _FLEET,
            _F,
            Column("landings_t", "Landings", "t"),
            Column("price_per_t", "Mean\nprice", per_tonne),
            *_money(calibration, config.currency, rent="Rent"),
            Column("rent_share", "Rent\nshare", "%", 2, 0.01),
            Column("cost_constant", "Cost at\n1 g/m³", per_tonne),
        ],
    )
    return page


def _money(table: Table, currency: str, **labels: str) -> list[Column]:
    """Columns of money on one scale."""
    scale, unit = scale_for([table[name] for name in labels], currency, 1e4)
    return [Column(name, label, unit, 1, scale) for name, label in labels.items()]


def projection_page(
    scenario: LoadedScenario, table: Callable[[str], Table], by_weight: bool
) -> Page:
    config, annual = scenario.expect(SpectrumConfig), table("annual")
    years = f"{config.years.first}-{config.years.last}, starting from the baseline"
    page = _opening(scenario, table("calibration"), ("Years", years))
    for name in config.fleets:
        rows = select(annual, annual["fleet"] == name)
        page.heading(f"Fleet {name}")
        page.table(
            rows,
            [
                key_column("year", "Year"),
                _F,
                Column("fishable_biomass_t", "Fishable\n1 Jan", "t"),
                Column("landings_t", "Landings", "t"),
                *_money(
                    rows, config.currency, revenue="Revenue", operating_cost="Cost", rent="Rent"
                ),
            ],
        )
    if by_weight:
        page.heading(f"By weight, at the end of {config.years.last}")
        _by_weight(page, config, table("spectrum"))
    summary = table("summary")
    keys = [*(f"pv_rent_{name}" for name in config.fleets), "pv_rent"]
    values = {
        "fleet": column([*config.fleets, "All fleets"]),
        "rent": np.concatenate([summary[key] for key in keys]),
    }
    with page.answer():
        page.heading(f"Present values in {config.years.first}")
        page.table(values, [_FLEET, *_money(values, config.currency, rent="Rent")])
    return page


def _by_weight(page: Page, config: SpectrumConfig, spectrum: Table) -> None:
    page.table(
        select(spectrum, spectrum["biomass_t"] > 0),
        [
            Column("weight_g", "Weight", "g", mixed=True),
            Column("biomass_t", "Fish", "t"),
            Column("feeding_level", "Feeding\nlevel", decimals=3),
            Column("predation_mortality", "Predation", "a year", 3),
            *(Column(f"landings_t_{name}", f"Landings\n{name}", "t") for name in config.fleets),
        ],
    )


def externality_page(study: Externalities) -> Page:
    config, settings = study.config, study.config.externality
    method = _METHODS[settings.method].format(years=settings.horizon_years)
    page = _opening(study.scenario, study.table("calibration"), ("Method", method))
    with page.answer():
        page.heading("What one more tonne is worth")
        page.table(
            study.table("benefits"),
            [
                key_column("acting_fleet", "Landed by"),
                key_column("affected_fleet", "To the rent of"),
                Column("benefit_per_t", "Benefit", f"{config.currency}/t", 2),
            ],
            keys=2,
        )
        _totals(page, study.table("totals"), config.currency)
        page.note(
            "Benefits are present values. Internal is the benefit to the fleet that lands the "
            "tonne, and external that to all the others."
        )
        if len(study.names) > 1:
            page.note(CHOICE_OF_CONTROL)
    if study.valuation.sea.gear.share_a_class.sum() > len(study.names):
        page.note(
            "Some fleets share fish, so part of one's extra tonne is another's loss. For each "
            "tonne net of such losses:"
        )
        net = Column("total_benefit_per_net_t", "Total", f"{config.currency}/t", 2)
        page.table(study.table("totals"), [_FLEET, net])
    for name, heading in _POINTS.items():
        page.heading(heading)
        found = study.sought(name)
        if isinstance(found, NoResult):
            page.note(f"None to report: {found.reason}.")
            continue
        _totals(page, study.table(name), config.currency)
        if (found.fishing_mortality == 0).any():
            page.note("A fleet with an F of zero would make a loss on its first tonne.")
    return page


def _totals(page: Page, table: Table, currency: str) -> None:
    benefits = [
        Column(f"{kind}_benefit_per_t", kind.capitalize(), f"{currency}/t", 2)
        for kind in ("internal", "external", "total")
    ]
    rent = _money(table, currency, rent="Rent")
    page.table(table, [_FLEET, _F, Column("landings_t", "Landings", "t"), *rent, *benefits])
    for name, share, status in zip(
        table["fleet"], table["lasting_share"], table["status"], strict=True
    ):
        if status != OK:
            kept = f"{number(100 * share, 1)}% of its first gain in landings"
            page.note(f"Fleet {name} has no benefit per tonne: a higher F keeps {kept}.")
