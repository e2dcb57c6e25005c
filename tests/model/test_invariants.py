"""What must hold for any fishery, whichever abilities it combines."""

import numpy as np
import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

import fishsim
from fishsim.batch.blocks import gather
from fishsim.batch.workers import Execution
from fishsim.model import records
from fishsim.model.draws import Draws
from fishsim.model.driver import Simulation
from fishsim.scenario.assemble import build_fishery, build_policy
from tests.plain_model.configs import FIRST, LAST, random_scenario

pytestmark = pytest.mark.filterwarnings("ignore::fishsim.FishsimWarning")

SEEDS = st.integers(0, 2**32)
YEARS = LAST - FIRST + 1
few = settings(max_examples=25)


def tables(scenario, *names):
    """Of the first replicate, with every column shaped (year, row)."""
    result = fishsim.run(scenario, replicate=1)
    return [{k: v.reshape(YEARS, -1) for k, v in result.table(name).items()} for name in names]


def close(expected):
    return pytest.approx(expected, rel=1e-8, abs=1e-9 * max(1, np.abs(expected).max()))


def assert_same_totals(first, second):
    (one,), (other,) = tables(first, "annual"), tables(second, "annual")
    for name in ("biomass_t", "ssb_t", "landings_t", "discards_t", "revenue", "social_surplus"):
        assert one[name] == close(other[name]), name


@few
@given(SEEDS)
def test_fish_balance_within_the_year_and_over_its_turn(seed):
    scenario = random_scenario(seed, general=False)
    inputs = scenario.inputs
    annual, age = tables(scenario, "annual", "age")
    entering, left = age["numbers_millions"].copy(), age["end_numbers_millions"]
    entering[:, :1] = annual["recruits_millions"]
    if not inputs["conventions"]["last_harvest_before_deaths"]:  # which may catch the dead
        fates = ("caught", "natural_deaths", "unlanded_deaths", "end_numbers")
        assert sum(age[f"{fate}_millions"] for fate in fates) == close(entering)
    plus = inputs["species"]["ages"]["plus_group"]
    assert entering[1:, 1:-1] == close(left[:-1, :-2])
    assert entering[1:, -1] == close(left[:-1, -2] + plus * left[:-1, -1])
    assert min(values.min() for values in age.values()) >= 0
    if inputs["growth_through_year"]:  # then no biomass comes or goes overnight
        carried = age["end_biomass_t"][:-1, : None if plus else -1].sum(axis=1)
        assert age["biomass_t"][1:, 1:].sum(axis=1) == close(carried)


@few
@given(SEEDS)
def test_the_tables_add_up_to_the_years(seed):
    scenario = random_scenario(seed)
    parts = {
        "monthly": [
            "landings_t",
            "revenue",
            "operating_cost",
            "consumer_surplus",
            "caught_millions",
        ],
        "age": ["landings_t", "discards_t", "biomass_t", "caught_millions"],
        "monthly-age": ["landings_t"],
    }
    if scenario.inputs["fleets"]:
        parts["stocks"] = parts["catches"] = ["landings_t", "discards_t", "revenue"]
        parts["fleets"] = ["revenue"]
    annual, *details = tables(scenario, "annual", *parts)
    for table, columns in zip(details, parts.values(), strict=True):
        for name in columns:
            assert table[name].sum(axis=1) == close(annual[name][:, 0]), name
    shared = (
        annual["fisherman_surplus"] + annual["consumer_surplus"] + annual.get("landing_fees", 0)
    )
    assert shared == close(annual["social_surplus"])
    assert shared == close(
        annual["revenue"]
        - annual["operating_cost"]
        - annual["investment"]
        + annual["consumer_surplus"]
    )


@few
@given(SEEDS)
def test_no_fleet_lands_more_than_its_allowance(seed):
    scenario = fishsim.load(
        random_scenario(seed, general=True), {"conventions.quota_stop": "at-quota"}
    )
    (catches,) = tables(scenario, "catches")
    assert not (catches["landings_t"] > catches["allowance_t"] * (1 + 1e-9) + 1e-9).any()


@few
@given(SEEDS)
def test_the_short_form_is_one_stock_and_one_fleet(seed):
    short = random_scenario(seed, general=False).inputs
    rule = short["rule"]
    assume(short["harvest_share"] is None and not short["fishing_mortality_sd"])
    assume(rule is None or rule["sets"] == "quota")
    keys = ("species", "quota", "quota_counts", "quota_seasons", "rule", "landing_fee_per_t")
    keys += ("recruitment",)
    fleet = {"effort": "fishing_mortality", "vessels": "fleet", "open_access": "open_access"}
    general = {key: value for key, value in short.items() if key not in (*keys, *fleet.values())}
    general["stocks"] = {"cod": {key: short[key] for key in keys}}
    general["fleets"] = {"fleet": {key: short[old] for key, old in fleet.items()}}
    own = {"category_selectivity": general.pop("category_selectivity")}
    general["fleets"]["fleet"]["catches"] = {"cod": own}
    assert_same_totals(short, general)


def scaled(value, factor):
    if isinstance(value, dict):
        return {key: scaled(item, factor) for key, item in value.items()}
    return value and value * factor


@few
@given(SEEDS)
def test_splitting_a_fleet_or_reordering_stocks_changes_no_total(seed):
    whole = random_scenario(seed, general=True).inputs | {"seed": None, "replicates": None}
    whole["max_fishing_mortality"] = 100
    for fleet in whole["fleets"].values():  # the ceiling on effort is each fleet's own
        fleet["effort"] = None if fleet["vessels"] else 0.6
        fleet["open_access"] = None  # when nothing is landed, costs are shared by the head
    name, fleet = next(iter(whole["fleets"].items()))
    halved = ("quota_share", "allowance_t")
    half = fleet | {key: scaled(fleet[key], 0.5) for key in ("effort", "vessels")}
    half["costs"] = fleet["costs"] | {"fixed_per_year": fleet["costs"]["fixed_per_year"] / 2}
    half["catches"] = {
        stock: catch | {key: scaled(catch[key], 0.5) for key in halved}
        for stock, catch in fleet["catches"].items()
    }
    assert_same_totals(whole, whole | {"fleets": whole["fleets"] | {name: half, "twin": half}})
    assert_same_totals(whole, whole | {"stocks": dict(reversed(whole["stocks"].items()))})


@few
@given(SEEDS)
def test_a_target_of_the_landings_at_an_f_finds_that_f(seed):
    plain = dict.fromkeys(("quota", "rule", "open_access", "harvest_share", "seed", "replicates"))
    plain |= {"fishing_mortality": 0.2, "fishing_mortality_sd": 0, "quota_counts": "landings"}
    plain |= {"pace": "even", "quota_seasons": None}
    by_f = fishsim.load(random_scenario(seed, general=False, by_vessels=False), plain)
    landed = dict(enumerate(tables(by_f, "annual")[0]["landings_t"][:, 0], start=FIRST))
    mixed = {FIRST: None, FIRST + 1: 0.2, FIRST + 2: None}
    assume(min(landed.values()) > 0)
    by_quota = fishsim.load(by_f, {"fishing_mortality": mixed, "quota": landed | {FIRST + 1: None}})
    assert tables(by_quota, "annual")[0]["fishing_mortality"] == pytest.approx(0.2, rel=1e-7)


@few
@given(SEEDS)
def test_a_scenario_has_the_same_bits_alone_and_in_a_batch(seed):
    scenario = random_scenario(seed)._loaded
    inside = "stocks.cod.species" if scenario.config.stocks else "species"
    changes = [
        {f"{inside}.natural_mortality": m, f"{inside}.costs.per_t": 100 * m, "discount_rate": m}
        for m in (0.1, 0.25, 0.4)
    ]
    configs = [scenario.changed(own).config for own in changes]
    together = gather(configs, records.summary, Execution())[1]
    (alone,) = gather(configs[1:2], records.summary, Execution())
    for name, values in alone.items():
        assert np.array_equal(values, together[name]), name


@few
@given(SEEDS)
def test_a_branch_of_a_state_goes_on_as_the_run_does(seed):
    config = random_scenario(seed)._loaded.config
    fishery, policy = build_fishery(config), build_policy(config)
    run = Simulation(fishery, policy, 2, Draws(1, 0, 2))
    next(iter(run))
    branches = Simulation(fishery, policy, 6, Draws(1, 0, 2, 3), run.state.branched(3))
    for one, three in zip(run, branches, strict=True):
        assert np.array_equal(np.tile(one.social_surplus, 3), three.social_surplus)


@few
@given(SEEDS)
def test_a_fee_at_fixed_effort_leaves_social_surplus_unchanged(seed):
    fixed = fishsim.load(random_scenario(seed, general=False), {"open_access": None})
    free, taxed = (fishsim.load(fixed, {"landing_fee_per_t": fee}) for fee in (None, 150))
    assert_same_totals(free, taxed)
    (before,), (after,) = tables(free, "annual"), tables(taxed, "annual")
    assert after["fisherman_surplus"] + 150 * after["landings_t"] == close(
        before["fisherman_surplus"]
    )
