"""Equilibria of configs that name their stocks and fleets."""

from collections import deque
from pathlib import Path

import numpy as np
import pytest
import yaml

import fishsim
from fishsim.api.scenarios import loaded
from fishsim.model.driver import Simulation
from fishsim.scenario.assemble import build_fishery, build_policy

pytestmark = pytest.mark.filterwarnings("ignore::fishsim.FishsimWarning")

YEARS = {"first": 2020, "last": 2024}


def species(alpha, price):
    plain = yaml.safe_load((Path(__file__).parents[1] / "cases" / "plain.yaml").read_text())
    curve = {"curve": "hockey-stick", "alpha": alpha, "beta": 10}
    return plain["species"] | {"recruitment": {"r": curve}, "market": {"price_per_t": price}}


MIXED = {
    "years": YEARS,
    "stocks": {
        "frail": {"species": species(0.25, 3000), "quota": 10},
        "hardy": {"species": species(3.0, 1000)},
    },
    "fleets": {
        "trawl": {
            "effort": {2020: 2, 2022: 5},
            "costs": {"per_effort": 4e6},
            "catches": {"frail": {"catchability": 0.05}, "hardy": {"catchability": 0.02}},
        },
        "line": {"effort": 1, "catches": {"hardy": {"catchability": 0.03}}},
    },
}


def last_year(trawl, line):
    free = {"stocks.frail.quota": None, "years.last": 2400}
    efforts = {"fleets.trawl.effort": trawl, "fleets.line.effort": line}
    from_above = {f"stocks.{s}.species.initial_numbers_millions": 30 for s in MIXED["stocks"]}
    config = loaded(MIXED, free | efforts | from_above).config
    (year,) = deque(Simulation(build_fishery(config), build_policy(config)), maxlen=1)
    return year


@pytest.mark.parametrize("fleet", [None, "trawl"])
def test_a_factor_multiplies_the_first_years_efforts(fleet):
    result = fishsim.equilibrium(MIXED, overrides={"equilibrium.fleet": fleet})
    summary, points = result.table("summary"), result.table("points")
    factor = float(summary["factor_max_profit"][0])
    year = last_year(2 * factor, 1 if fleet else factor)
    assert year.profit == pytest.approx(summary["mey_profit"], rel=1e-6)
    rows = points["point"] == "factor_max_profit"
    assert points["stock"][rows].tolist() == ["frail", "hardy"]
    assert points["ssb_t"][rows] == pytest.approx([s.ssb[0] for s in year.stocks], rel=1e-6)


def test_the_highest_of_several_peaks_is_found_even_at_a_cliff():
    fine = {"equilibrium.grid": "0:20:0.01"}
    for price in (1500, 3000):
        changes = {"stocks.frail.species.market.price_per_t": price}
        changes |= {"fleets.trawl.costs.per_effort": 1e5}
        curve = fishsim.equilibrium(MIXED, overrides=changes | fine).table("curve")
        summary = fishsim.equilibrium(MIXED, overrides=changes).table("summary")
        assert 1 - 1e-9 < summary["mey_profit"] / curve["fisherman_surplus"].max() < 1.002
        assert 1 - 1e-9 < summary["msy_t"] / curve["landings_t"].max() < 1.002
    assert "frail is collapsed at factor_max_landings" in summary["flags"][0]


def test_stocks_and_fleets_add_up_to_the_curve():
    result = fishsim.equilibrium(MIXED, {"fleets.trawl.effort": [0, 1, 3, 9]})
    curve, stocks, fleets = map(result.table, ("curve", "stocks", "fleets"))
    assert stocks["landings_t"].reshape(-1, 2).sum(axis=1) == pytest.approx(curve["landings_t"])
    assert fleets["profit"].reshape(-1, 2).sum(axis=1) == pytest.approx(curve["fisherman_surplus"])
    assert stocks["state"][-2:].tolist() == ["collapsed", "steady"]
    assert "Spawning biomass at those points" in result.report()
    assert len(result.figure().axes) == 6


@pytest.mark.parametrize(
    ("short", "fleets"),
    [
        ({"fishing_mortality": 0.1}, {"only": {"effort": 0.1}}),
        ({"fishing_mortality": 0.1}, {"a": {"effort": 3}, "b": {"effort": 1}}),
        (
            {"fishing_mortality": 0.1},
            {"only": {"effort": 7, "catches": {"fish": {"catchability": 0.01}}}},
        ),
        ({"fleet": {"standard": 9}}, {"only": {"vessels": {"standard": 9}}}),
    ],
)
def test_the_general_form_of_one_stock_equals_the_short_form(short, fleets):
    shared = {"years": YEARS} | ({"vessels": "new-england-1976"} if "fleet" in short else {})
    stock = {"species": "yellowtail", "recruitment": "constant"}
    expected = fishsim.equilibrium(shared | stock | short).table("summary")
    general = shared | {"stocks": {"fish": stock}, "fleets": fleets}
    found = fishsim.equilibrium(general).table("summary")
    for name in set(expected) - {"flags"}:
        np.testing.assert_allclose(found[name], expected[name], rtol=1e-4, err_msg=name)


def test_an_unknown_fleet_is_refused():
    with pytest.raises(fishsim.InputError, match="Did you mean 'trawl'"):
        fishsim.equilibrium(MIXED, overrides={"equilibrium.fleet": "trwl"})


def test_georges_bank_peaks_in_landings_just_short_of_haddocks_collapse():
    result = fishsim.equilibrium("georges-bank", overrides={"steps_per_year": 1})
    found = {name: values[0] for name, values in result.table("summary").items()}
    factors = [found[f"factor_max_{goal}"] for goal in ("profit", "social", "landings")]
    assert factors == pytest.approx([0.875, 0.905, 1.70], abs=0.01)
    values = [found[name] for name in ("mey_profit", "max_social_surplus", "msy_t")]
    assert values == pytest.approx([128.5e6, 161.2e6, 67_220], rel=1e-3)
    assert "next to factor_max_landings: haddock is lost" in found["flags"]
