"""Demand curves recovered from made-up markets, and checked against a general optimiser."""

import numpy as np
import pytest
from pytest import approx
from scipy import optimize

import fishsim

pytestmark = pytest.mark.filterwarnings("ignore::fishsim.errors.FishsimWarning")
FORMS = {
    "hyperbola": (lambda x, a, b: a + b / x, (2000, 60_000)),
    "shifted-hyperbola": (lambda x, a, b, c: a + b / (x - c), (900, 4e5, -90)),
    "linear": (lambda x, a, b: a - b * x, (3600, 4)),
    "constant-flexibility": (lambda x, a, b: a * x**-b, (9000, 0.25)),
}
YEARS, MONTHS = np.repeat(range(2015, 2020), 12), np.tile(range(1, 13), 5)
LANDINGS = np.random.default_rng(1).uniform(30, 450, 60)
SCATTER = np.random.default_rng(2).normal(0, 60, 60)


def market(model="linear", growth=0.0, scatter=0.0, **more):
    curve, parameters = FORMS[model]
    prices = curve(LANDINGS, *parameters) * (1 + growth) ** (YEARS - 2019) + scatter
    return {"year": YEARS, "month": MONTHS, "landings_t": LANDINGS, "price_per_t": prices} | more


def row(data, model="linear", **options):
    return {k: v[0] for k, v in fishsim.fit_demand(data, model=model, **options).table().items()}


def written(data, **options):
    made = fishsim.fit_demand(data, config="yellowtail-corrected", **options)
    return made.config["species"]["market"]["demand"]


@pytest.mark.parametrize("growth", [False, True])
@pytest.mark.parametrize("model", FORMS)
def test_the_fit_and_its_errors_are_those_of_a_general_optimiser(model, growth):
    curve, start = FORMS[model]
    data = market(model, -0.03 * growth, SCATTER)

    def price(x, *p):
        return curve(x, *p[: len(start)]) * (1.0 + p[-1] * growth) ** (YEARS - 2019)

    best, covariance = optimize.curve_fit(
        price, LANDINGS, data["price_per_t"], [*start, *[0.01] * growth], ftol=1e-13
    )
    fit = row(data, model, growth=growth)
    names = [*"abc"[: len(start)], *["growth_per_year"] * growth]
    assert [fit[name] for name in names] == approx(best, rel=1e-5)
    assert fit["b_se"] == approx(covariance[1, 1] ** 0.5, rel=1e-3)
    residuals = data["price_per_t"] - price(LANDINGS, *best)
    assert fit["residual_se"] == approx(residuals.std() * (60 / (60 - len(best))) ** 0.5, rel=1e-4)
    mean = LANDINGS.mean()
    slope = np.log(curve(mean * 1.0001, *best[: len(start)]) / curve(mean, *best[: len(start)]))
    assert fit["flexibility_at_mean"] == approx(-slope / np.log(1.0001), rel=1e-3)


@pytest.mark.parametrize("model", FORMS)
def test_the_true_form_is_chosen_and_a_run_sells_on_it(model):
    curve, parameters = FORMS[model]
    demand = written(market(model))
    assert demand.get("curve", "hyperbola") == model
    overrides = {"species.market.demand": demand, "quota": 3000, "years.last": 1977}
    months = fishsim.run("yellowtail-corrected", overrides=overrides).table("monthly")
    sold = np.clip(months["landings_t"], LANDINGS.min(), LANDINGS.max())
    assert months["price_per_t"] == approx(curve(sold, *parameters), rel=1e-6)


def test_a_price_that_rises_with_landings_is_never_written(tmp_path):
    data = market(price_per_t=1000 + 2 * LANDINGS + SCATTER)
    assert set(fishsim.fit_demand(data).table()["status"]) == {"invalid"}
    with pytest.raises(fishsim.InputError, match="price rises with landings"):
        fishsim.fit_demand(data, output=tmp_path / "market.yaml")
    assert not list(tmp_path.iterdir())


def test_a_slope_within_its_error_is_unidentified_and_a_flat_one_invalid():
    left = SCATTER - np.polyval(np.polyfit(LANDINGS, SCATTER, 1), LANDINGS)
    assert row(market(price_per_t=1000 - 0.01 * LANDINGS + left))["status"] == "unidentified"
    flat = fishsim.fit_demand(market(price_per_t=[1000] * 60)).table()
    assert set(flat["status"]) == {"invalid"}


def test_prices_are_deflated_to_the_mean_index_of_the_base_year():
    index = 100 * 1.003 ** np.arange(60)
    data = market(cpi=index)
    data["price_per_t"] *= index / index[-12:].mean()
    assert (row(data)["a"], row(data)["b"]) == approx((3600, 4))
    assert row(data, base_year=2015)["a"] == approx(3600 / 1.003**48)
    assert not fishsim.fit_demand(data, model="linear").warnings
    assert row(market(index=range(60)))["a"] == approx(3600)
    assert "no price index" in fishsim.fit_demand(market(), model="linear").warnings[0]


def test_rows_of_a_month_are_summed_and_withheld_values_still_count_as_supply():
    price = market()["price_per_t"]
    data = {
        "year": np.tile(YEARS, 3),
        "month": np.tile(MONTHS, 3),
        "landings (t)": np.outer([0.2, 0.6, 0.2], LANDINGS).ravel(),
        "price per t": [*(price + 300), *(price - 100), *[None] * 60],
    }
    assert [row(data)[name] for name in ("n", "a", "b")] == approx([60, 3600, 4])


def test_months_without_sales_are_left_out_with_a_warning():
    result = fishsim.fit_demand(market(landings_t=[0, None, *LANDINGS[2:]]), model="linear")
    assert result.table()["n"] == [58]
    assert any("row 1: a month without landings" in text for text in result.warnings)


@pytest.mark.parametrize(
    ("landings", "per_t", "money", "factor", "options"),
    [
        ("Landings (kg)", 1e3, "Price (EUR/kg)", 1e-3, {}),
        ("Pounds", 1e3 / 0.45359237, "Dollars", LANDINGS, {}),
        ("Landings ('000 lbs)", 1 / 0.45359237, "Price (cents per lb)", 0.045359237, {}),
        ("Metric Tons", 1, "Revenue ($1000)", LANDINGS / 1e3, {}),
        (
            "catch",
            1e-3,
            "value",
            LANDINGS / 1e6,
            {"landings_unit": "thousand-t", "money_unit": "millions"},
        ),
        ("landings_t", 1, "price", 1e-3, {"price_per": "kg"}),
    ],
)
def test_any_units_give_the_same_block(landings, per_t, money, factor, options):
    data = market()
    data[landings] = data.pop("landings_t") * per_t
    data[money] = data.pop("price_per_t") * factor
    demand = written(data, **options)
    assert (demand["a"], demand["b"]) == approx((3600, 4))


@pytest.mark.parametrize(
    "spelling",
    [
        "{y}-{m:02}",
        "{y}M{m:02}",
        "{y}{m:02}",
        "{y}-{m:02}-15 00:00:00",
        "28.{m}.{y}",
        "{m}/28/{y}",
        "{name} {y}",
    ],
)
def test_dates_are_read_as_months(spelling):
    names = ["Jan", "Feb", "March", "Apr", "May", "June", "Jul", "Aug", "Sept", "Oct", "Nov", "Dec"]
    data = market()
    when = zip(data.pop("year"), data.pop("month"), strict=True)
    data["date"] = [spelling.format(y=y, m=m, name=names[m - 1]) for y, m in when]
    residuals = fishsim.fit_demand(data, model="linear").table("residuals")
    assert (residuals["year"].tolist(), residuals["month"].tolist()) == (list(YEARS), list(MONTHS))


def test_a_table_without_months_is_fitted_in_its_period_and_written_by_the_month():
    data = market(year=range(1960, 2020))
    del data["month"]
    assert row(data)["b"] == approx(4)
    with pytest.raises(fishsim.InputError, match="period"):
        written(data)
    demand = written(data, period="year")
    assert (demand["b"], demand["low_price_above_t"]) == approx((48, LANDINGS.max() / 12))
    quarters = data | {"year": np.repeat(range(2005, 2020), 4), "quarter": [1, 2, 3, 4] * 15}
    assert written(quarters)["b"] == approx(12)


def test_growth_is_always_shown_but_written_only_on_request():
    data = market(growth=-0.03)
    assert "-3.00% a year" in " ".join(fishsim.fit_demand(data, model="linear").report().split())
    assert "growth_per_year" not in written(data, growth=True)
    demand = written(data, write_growth=True)
    assert [demand[key] for key in ("a", "growth_per_year", "base_year")] == approx(
        [3600, -0.03, 2019]
    )


def test_a_ceiling_or_a_floor_moves_the_bound_and_price_is_never_negative():
    demand = written(market(), ceiling=3200, floor=2400)
    assert (demand["high_price_below_t"], demand["low_price_above_t"]) == approx((100, 300))
    steep = market(price_per_t=3e5 / LANDINGS**1.5)
    assert fishsim.fit_demand(steep).table("curves")["price"].min() == approx(0, abs=1e-9)
    demand = written(steep, model="linear")
    assert demand["low_price_above_t"] == approx(demand["a"] / demand["b"])


@pytest.mark.parametrize(
    ("changes", "options", "message"),
    [
        ({}, {"where": {"year": 2019, "month": "2:"}}, "found 11 months"),
        ({}, {"model": "liner"}, "Did you mean 'linear'"),
        ({}, {"base_year": 1999}, "2015 to 2019"),
        ({}, {"landings_unit": "kg"}, "gives another unit"),
        ({}, {"period": "year"}, "has a column of months"),
        ({}, {"ceiling": 2000, "floor": 2500}, "leave nothing"),
        ({}, {"ceiling": float("nan")}, "expected a positive number"),
        ({}, {"where": {"year": 2019}, "growth": True}, "at least 3 years"),
        ({"month": [*MONTHS[1:], 13]}, {}, "row 60, column month: found '13'"),
        ({"month": [f"1/{m}/{y}" for y, m in zip(YEARS, MONTHS, strict=True)]}, {}, "ambiguous"),
        ({"landings_t": [5] * 60}, {}, "different values of landings"),
        ({"landings_t": -LANDINGS}, {}, "expected a positive number"),
    ],
)
def test_bad_input_is_named(changes, options, message):
    with pytest.raises(fishsim.InputError, match=message):
        fishsim.fit_demand(market(**changes), **options)
