"""The plaice papers: Lerda (2005), and its revision by Paulsen."""

from typing import Any

from fishsim.published.comparison import Exhibit, Figure, Statement, Study, figure
from fishsim.published.sources import published_rows
from fishsim.scenario.loading import LoadedScenario
from fishsim.studies.habitat.study import NurseryValuation

MILLION = 1e6

# Published present values, in million kroner, by million recruits.
LERDA_SHADOW_PRICE = 524.5
# fmt: off
TABLE_4 = {
    62: 25336, 63: 25970, 64: 26236, 65: 26680, 66: 27110, 67: 27730, 68: 27972, 69: 28424,
    70: 28838, 71: 29294, 72: 29758, 73: 30155, 74: 30595, 75: 31271, 76: 31726,
}
# fmt: on
SHADOW_PRICE = 456
TABLE_6 = {0.0: 27489, 0.02: 23963, 0.03: 22847}  # by discount rate
TABLE_7 = {5: 3049, 10: 17093, 20: 45260}  # by price per kg
TABLE_8 = 32596
LOSSES = ((62, 0.3, 7600), (76, 0.4, 12500))  # recruits, share lost, million kroner
# How far short of the optimum a local solver may plausibly stop: 2% of the base case. It is a sum
# and no share, since the peaks come from the cost, whatever the price or the discount rate.
MOST_EXCESS = 0.02 * TABLE_4[62]


def _valuation(name: str, changes: dict[str, Any] | None = None) -> NurseryValuation:
    return NurseryValuation(LoadedScenario.load(name, changes))


def _best(valuation: NurseryValuation, recruits: float | None = None) -> float:
    return valuation.value(recruits or valuation.recruits, "as_published") / MILLION


def optimum(quantity: str, published: float, computed: float) -> Figure:
    """Paulsen gives whole millions. A little more is a better policy; far more is another model."""
    if 0.5 < computed - published <= MOST_EXCESS:
        return Figure(quantity, published, computed, "exceeded")
    return figure(quantity, published, computed, 0.5)


def _lerda() -> Exhibit:
    valuation = _valuation("plaice-lerda")
    values = [
        figure(
            f"{row['recruits_millions']} million recruits",
            float(row["pv_msek"]),
            _best(valuation, float(row["recruits_millions"])),
            0.02,
            doubt=row["doubt"],
        )
        for row in published_rows("plaice-lerda")
    ]
    slope = valuation.shadow_price("as_published") / MILLION
    return Exhibit(
        "Lerda: present value of the best harvest",
        "million SEK",
        2,
        (*values, figure("Per million recruits", LERDA_SHADOW_PRICE, slope, 0.05)),
        note="Reproduced means within 0.02, or for the last row within its rounding.",
    )


def _table_4(valuation: NurseryValuation) -> Exhibit:
    values = [
        optimum(f"{recruits} million recruits", published, _best(valuation, recruits))
        for recruits, published in TABLE_4.items()
    ]
    gap = max(found.bound - found.value for found in valuation.solutions if found.bound) / MILLION
    return Exhibit(
        "Paulsen, Table 4: present value of the best harvest",
        "million DKK",
        figures=tuple(values),
        note="This cost rewards pulse fishing, so the surplus has many local peaks. The "
        "published values rise unevenly with recruitment, as they would if the solver had "
        "stopped on such peaks. fishsim's dynamic programme cannot stop on one, and an upper "
        f"bound shows that no policy gains more than {gap:.1f} on it. Exceeded means higher "
        f"by at most {MOST_EXCESS:.0f}, which is 2% of the base case.",
    )


def _sensitivity() -> Exhibit:
    cases = [
        (f"Discount rate {rate:.0%}", published, {"discount_rate": rate})
        for rate, published in TABLE_6.items()
    ] + [
        (f"Price {price} DKK/kg", published, {"species.market.price_per_t": 1000 * price})
        for price, published in TABLE_7.items()
    ]
    values = [
        optimum(label, published, _best(_valuation("plaice-paulsen", changes)))
        for label, published, changes in cases
    ]
    convex = figure("Convex cost", TABLE_8, _best(_valuation("plaice-convex")), 0.5)
    return Exhibit(
        "Paulsen, Tables 6 to 8: other rates, prices and costs",
        "million DKK",
        figures=(*values, convex),
        note="Reproduced means equal when rounded. A convex cost has only one peak, so a local "
        "solver finds it; the other cases have many, as in Table 4.",
    )


def _shadow_price(valuation: NurseryValuation) -> Exhibit:
    published_way = valuation.shadow_price("as_published") / MILLION
    new_only = valuation.shadow_price("new_recruits") / MILLION
    low, high = (round(level) for level in valuation.span("as_published"))
    short = {level: _best(valuation, level) - TABLE_4[level] for level in (low, high)}
    return Exhibit(
        "Paulsen: shadow price of a million recruits a year",
        "million DKK",
        figures=(figure(f"From {low} to {high} million", SHADOW_PRICE, published_way, 0.5),),
        note=f"The published slope joins a value that is {short[low]:.0f} short of fishsim's "
        f"optimum to one that is {short[high]:.0f} short. On that basis more recruits also mean "
        f"more fish of every older age in 2000. New recruits alone are worth {new_only:.1f}.",
    )


def _table_5(valuation: NurseryValuation) -> Exhibit:
    area = valuation.area
    cells = zip(area["recruits_millions"], area["cover"], strict=True)
    computed = dict(zip(cells, area["value_per_km2_given"] / MILLION, strict=True))
    values = []
    for row in published_rows("plaice-paulsen-table5"):
        recruits, cover = float(row["recruits_millions"]), float(row["cover"])
        label, published = f"{recruits:g} million, {cover:.0%} cover", row["value_mdkk_per_km2"]
        values.append(figure(label, float(published), computed[recruits, cover], 0.5))
    return Exhibit(
        "Paulsen, Table 5: value of a clean km²",
        "million DKK",
        figures=tuple(values),
        note=f"With habitat.shadow_price set to the published {SHADOW_PRICE} million, so this "
        "tests only the formula. Reproduced means equal when rounded.",
    )


def _loss(valuation: NurseryValuation, recruits: int, share: float, published: int) -> Statement:
    before = _best(valuation, recruits)
    loss, pro_rata = before - _best(valuation, recruits * (1 - share)), share * before
    # The published losses are round figures, so 2% counts as agreement.
    agrees = [abs(computed / published - 1) <= 0.02 for computed in (loss, pro_rata)]
    return Statement(
        f"Losing {share:.0%} of {recruits} million recruits costs about {published:,} million DKK.",
        f"{loss:,.0f} million with the harvest optimised again; {pro_rata:,.0f} million if the "
        "surplus is taken to be in proportion to recruitment, as Paulsen takes it.",
        "reproduced" if agrees[0] else "partly" if agrees[1] else "not reproduced",
    )


def reproduce() -> Study:
    paulsen = _valuation("plaice-paulsen", {"habitat.shadow_price": SHADOW_PRICE * MILLION})
    return Study(
        "Plaice: optimal harvest and the value of nursery habitat",
        "Lerda (2005) and its revision by Paulsen (undated), as their program listings compute "
        "them. Configs: plaice-lerda, plaice-paulsen and plaice-convex.",
        (
            _lerda(),
            _table_4(paulsen),
            _sensitivity(),
            _shadow_price(paulsen),
            _table_5(paulsen),
            Exhibit(
                "Paulsen: cost of algal cover",
                statements=tuple(_loss(paulsen, *case) for case in LOSSES),
                note="Partly means within 2% by Paulsen's proportion alone. A smaller stock costs "
                "more per tonne to fish, so the surplus falls faster than recruitment.",
            ),
        ),
    )
