"""Every form of demand: its surplus against an integral, and its place in a run."""

import numpy as np
import pytest
from pytest import approx
from scipy.integrate import quad

import fishsim
from fishsim.inputs.demand import Demand
from fishsim.scenario.assemble import build_fishery
from fishsim.scenario.loading import LoadedScenario
from fishsim.studies.equilibrium.holding import at_last_year

pytestmark = pytest.mark.filterwarnings("ignore::fishsim.FishsimWarning")

LINEAR = {"curve": "linear", "a": 1800, "b": 0.7}
FORMS = [
    {"a": 219, "b": 512_580},
    {"curve": "shifted-hyperbola", "a": -100, "b": 1.2e6, "c": -350},
    {"curve": "shifted-hyperbola", "a": 300, "b": 2e5, "c": 250},
    LINEAR,
    {"curve": "constant-flexibility", "a": 9000, "b": 0.45},
    {"curve": "constant-flexibility", "a": 6e5, "b": 1},
    {"curve": "constant-flexibility", "a": 2e7, "b": 1.6},
]
BOUNDS = {"high_price_below_t": 450, "low_price_above_t": 2000}
PRICES = {"high_price_per_t": 1600, "low_price_per_t": 330}
CURVES = [
    *(form | ends for form in FORMS for ends in (BOUNDS, PRICES, BOUNDS | PRICES)),
    *({k: v for k, v in form.items() if k not in ("a", "b")} | BOUNDS | PRICES for form in FORMS),
    LINEAR | BOUNDS | {"high_price_below_t": 0, "a": [1500 + 50 * month for month in range(12)]},
]


def run(demand, **more):
    overrides = {"species.market.demand": demand, "years.last": 1979}
    return fishsim.run("yellowtail-corrected", overrides=overrides | more)


@pytest.mark.parametrize("other", [0, 200, 900])
@pytest.mark.parametrize("curve", CURVES)
def test_consumer_surplus_is_the_integral_of_price_less_what_is_paid(curve, other):
    demand = Demand(**curve, other_supply_t=other, multiplier=1.2).build([2000], 2000, False)

    def sell(tonnes):
        return [values[0, 0] for values in demand.sell(0, np.full((12, 1), float(tonnes)))[:2]]

    kinks = [
        at[0, 0] - other for at in (demand.curve.high_price_below, demand.curve.low_price_above)
    ]
    for landed in (0, 100, 830, 5000):
        price, surplus = sell(landed)
        area = quad(lambda x: sell(x)[0], 0, landed, points=np.clip(kinks, 0, landed))[0]
        assert surplus == approx(area - price * landed, rel=1e-8, abs=1e-6)


@pytest.mark.parametrize(
    ("key", "values"),
    [
        ("a", [1700, 1800]),
        ("low_price_above_t", [600, 700]),
        ("other_supply_t", [100, 900]),
        ("growth_per_year", [0.1, 0.2]),
    ],
)
def test_markets_that_share_a_batch_keep_their_own_results(key, values):
    overrides = {"species.market.demand": LINEAR | BOUNDS, "years.last": 1979}
    varied = {f"species.market.demand.{key}": values}
    swept = fishsim.sweep("yellowtail-corrected", varied, overrides=overrides).table("summary")
    alone = [run(LINEAR | BOUNDS | {key: value}).table("summary") for value in values]
    assert swept["pv_consumer_surplus"].tolist() == [t["pv_consumer_surplus"][0] for t in alone]


def test_growth_multiplies_price_and_surplus_from_the_base_year():
    still = run(LINEAR | BOUNDS).table("annual")
    grown = run(LINEAR | BOUNDS | {"growth_per_year": 0.1, "base_year": 1977}).table("annual")
    for name in ("revenue", "consumer_surplus", "price_per_t"):
        assert grown[name] == approx(still[name] * [1 / 1.1, 1, 1.1, 1.21])


def test_an_equilibrium_holds_the_demand_of_the_last_year():
    demand = LINEAR | BOUNDS | {"growth_per_year": 0.1}
    overrides = {"species.market.demand": demand, "years.last": 1979}
    config = at_last_year(LoadedScenario.load("yellowtail-corrected", overrides).config)
    assert build_fishery(config).stock.buyers.demand.level.ravel() == approx([1.1**3])


def test_reports_say_how_often_supply_leaves_the_range():
    landed = run(LINEAR | BOUNDS).table("monthly")["landings_t"]
    least, most = np.quantile(landed, [1 / 4, 2 / 3]).tolist()
    bounds = {"high_price_below_t": least, "low_price_above_t": most}
    fitted, chosen = run(LINEAR | bounds), run(LINEAR | bounds | PRICES)
    for result in (fitted, chosen):
        report = " ".join(result.report().split())
        assert report.count("below the range of the demand curve in 25% of the months") == 1
        assert report.count("above the range of the demand curve in 33% of the months") == 1
    assert (len(fitted.warnings), len(chosen.warnings)) == (2, 0)


@pytest.mark.parametrize(
    ("demand", "message"),
    [
        (LINEAR, "must end somewhere"),
        (BOUNDS, "give this, or a and b"),
        (LINEAR | BOUNDS | {"c": 1}, "for no other"),
        (FORMS[2] | BOUNDS | {"c": 450}, "less than high_price_below_t"),
        (LINEAR | BOUNDS | {"b": 1}, "below zero"),
        (LINEAR | PRICES | {"high_price_per_t": 1900}, "never has this price"),
        (FORMS[0] | PRICES | {"low_price_per_t": 200}, "never has this price"),
        (FORMS[0] | PRICES | {"low_price_per_t": 1700}, "less than the high price"),
        (FORMS[0] | BOUNDS | {"high_price_below_t": 0}, "no finite price"),
        (LINEAR | BOUNDS | {"growth_per_year": -0.03, "base_year": 19}, "from 19 to 1976"),
        (LINEAR | BOUNDS | {"other_supply_t": [1, 2]}, "one for each month"),
    ],
)
def test_an_unsound_curve_is_refused(demand, message):
    with pytest.raises(fishsim.InputError, match=message):
        run(demand)


def test_the_1977_surplus_of_a_year_is_that_of_its_months():
    changes = {
        "fleet.standard": {1976: 27, 1990: 0},
        "species.market.demand.high_price_per_t": 1600.1,
    }
    result = fishsim.run("yellowtail-1977", overrides=changes)
    annual, monthly = (result.table(name)["consumer_surplus"] for name in ("annual", "monthly"))
    assert annual == pytest.approx(monthly.reshape(-1, 12).sum(axis=1), rel=1e-12)
    assert annual[0] > 0
    assert annual[-1] == 0
