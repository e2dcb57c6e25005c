"""Derived starts and steepness, on random configs that mix every feature of a stock."""

from contextlib import contextmanager, suppress

import numpy as np
import pytest
from hypothesis import Phase, given, reject, settings
from hypothesis import strategies as st

import fishsim
from fishsim.scenario.assemble.start import Past
from fishsim.scenario.loading import LoadedScenario
from tests.model.test_engine import assert_matches_plain_model
from tests.plain_model.configs import FIRST, Chooser, random_scenario

pytestmark = pytest.mark.filterwarnings("ignore::fishsim.FishsimWarning")

SEEDS = st.integers(0, 2**32)
few = settings(max_examples=15, phases=[Phase.generate])
YEARS = 5


def postponed(node):
    """With every change by year put off until after the run."""
    if not isinstance(node, dict):
        return node
    later = {key: key + 50 for key in node if isinstance(key, int) and key > FIRST}
    return {later.get(key, key): postponed(value) for key, value in node.items()}


def random_biology(choose):
    """One or two stocks, without draws."""
    steps = choose.choice([1, 4, 12])
    cod, dab = ({"species": choose.species(steps), "recruitment": "own"} for _ in range(2))
    config = {
        "years": {"first": FIRST, "last": FIRST + YEARS - 1},
        "steps_per_year": steps,
        "conventions": choose.maybe(unlanded_deaths=choose.number(0, 0.5)),
        **choose.maybe(
            density_dependent=choose.one(True), deterministic_recruitment=choose.one("mean")
        ),
        **choose.maybe(0.4 * (steps > 1), growth_through_year=choose.one(True)),
    }
    if choose.random() < 0.25:
        return postponed(config | {"stocks": {"cod": cod, "dab": dab}})
    return postponed(config | cod | choose.maybe(0.4 * (steps > 1), zones=choose.zones))


def random_config(seed, mortality, start, curve=None):
    """A seed has the same biology, whatever the other arguments."""
    choose = Chooser(seed)
    while True:
        config = random_biology(choose) | {"fishing_mortality": mortality}
        with suppress(fishsim.InputError):
            fishsim.load(config)
            break
    noise = {"distribution": "lognormal", "sigma": 0.5, "bias_correction": False}
    for stock in config["stocks"].values() if "stocks" in config else [config]:
        stock["species"] |= {"initial_numbers_millions": None, "initial_stock": start}
        stock["species"]["incoming_recruits_millions"] = []
        if curve:
            stock["species"]["recruitment"] = {"own": curve | {"noise": noise}}
    return config


@contextmanager
def possible_start():
    """A start that cannot be is no example."""
    try:
        yield
    except fishsim.InputError as error:
        if any(cause in str(error) for cause in ("dies out", "without limit", "no F gives")):
            reject()
        raise


def by_stock(config, column, overrides=None):
    """Shaped (year, stock)."""
    with possible_start():
        result = fishsim.run(config, overrides=overrides)
    return result.table("stocks" if "stocks" in config else "annual")[column].reshape(YEARS, -1)


@few
@given(SEEDS, st.sampled_from([0.0, 0.1, 0.3]))
def test_an_equilibrium_start_stays_where_it_is(seed, mortality):
    config = random_config(seed, mortality, {"fishing_mortality": mortality})
    for column in ("biomass_t", "ssb_t"):
        values = by_stock(config, column)
        assert values == pytest.approx(np.tile(values[0], (YEARS, 1)), rel=1e-7)


@settings(few, max_examples=8)
@given(SEEDS, st.floats(0.3, 0.99))
def test_a_depletion_is_the_depletion_asked_for(seed, depletion):
    unfished = by_stock(random_config(seed, 0, {"fishing_mortality": 0}), "ssb_t")[0]
    config = random_config(seed, 0, {"depletion": depletion})
    checked = LoadedScenario.load(config).config
    for position, (name, entry) in enumerate(checked.all_stocks.items()):
        with possible_start():
            past = Past(checked, name, entry).mortality(entry.species.initial_stock)
        fished = {"fishing_mortality": past, "max_fishing_mortality": 100}
        ssb = by_stock(config, "ssb_t", fished)[:, position]
        assert ssb == pytest.approx(depletion * unfished[position], rel=1e-5)


@few
@given(SEEDS, st.sampled_from(["beverton-holt", "ricker"]), st.floats(0.3, 0.95))
def test_steepness_agrees_with_the_textbook_alpha_and_beta(seed, curve, h):
    r0, start = 20, {"fishing_mortality": 0}
    constant = random_config(seed, 0, start, {"curve": "constant", "recruits_millions": r0})
    spawners = by_stock(constant, "ssb_t", {"deterministic_recruitment": "curve"})[0] / 1e3
    steep = random_config(seed, 0.4, start, {"curve": curve, "steepness": h, "r0_millions": r0})
    spelt_out = {}
    for name, s0 in zip(steep.get("stocks", [None]), spawners, strict=True):
        alpha, beta = 4 * h * r0 / ((1 - h) * s0), (5 * h - 1) / ((1 - h) * s0)
        if curve == "ricker":
            beta = np.log(5 * h) / (0.8 * s0)
            alpha = r0 / s0 * np.exp(beta * s0)
        key = f"stocks.{name}." * bool(name) + "species.recruitment.own"
        own = {"alpha": alpha, "beta": beta, "steepness": None, "r0_millions": None}
        spelt_out |= {f"{key}.{part}": value for part, value in own.items()}
    assert by_stock(steep, "ssb_t") == pytest.approx(by_stock(steep, "ssb_t", spelt_out), rel=1e-7)


def with_life_history(inputs, choose):
    """A random config, with some of each stock's tables replaced by what a paper would give."""
    ogives = choose.one(
        {"age_50": 2.5, "slope": 1.2},
        {"length_50_cm": 25, "length_95_cm": 40},
        {FIRST: {"length_50_mm": 220, "slope": 0.02}, FIRST + 2: {"age_50": 1, "age_95": 4}},
    )
    noise = {"distribution": "lognormal", "sigma": 0.4, "bias_correction": False, "ar": 0.3}
    relation = {"a": 1e-5, "b": 3.05, "length_unit": "mm", "weight_unit": "g"}
    for stock in (inputs["stocks"] or {"": inputs}).values():
        species, curve = stock["species"], choose.choice(["beverton-holt", "ricker"])
        own = {"curve": curve, "steepness": choose.uniform(0.6, 0.95), "r0_millions": 20}
        species["recruitment"] = {"own": own | {"noise": noise}}
        species["von_bertalanffy"] = {"asymptote_cm": 60, "rate": 0.4, "age_zero": -0.6}
        species |= {"weight_kg": None, "length_weight": relation, "logistic_selectivity": None}
        species |= choose.maybe(0.6, maturity=ogives, selectivity=ogives, landed_fraction=ogives)
        start = choose.choice([None, {"fishing_mortality": 0.05}, {"depletion": 0.9}])
        species |= {"initial_numbers_millions": None, "initial_stock": start} if start else {}
    for fleet in (inputs["fleets"] or {}).values():
        for catch in fleet["catches"].values():
            catch |= choose.maybe(0.5, selectivity=ogives)
    return inputs | {"density_dependent": False}


@few
@given(SEEDS)
def test_life_histories_agree_with_the_plain_model(seed):
    scenario = fishsim.load(with_life_history(random_scenario(seed).inputs, Chooser(seed)))
    with possible_start():
        assert_matches_plain_model(scenario)


def test_the_first_recruits_are_the_young_of_the_past_and_not_of_the_first_years_fishing():
    changes = {"species.ages.first": 3, "species.spawning.fishing_mortality_before": 1}
    changes |= {"species.initial_stock.depletion": 1, "fishing_mortality": 1}
    recruits = fishsim.run("toothfish", overrides=changes).table("annual")["recruits_millions"]
    assert recruits[:3] == pytest.approx(2)
    assert recruits[3] < 1.9


def test_a_series_start_that_is_not_at_rest_says_how_to_make_it_so():
    noise = {"distribution": "lognormal", "sigma": 0.5, "bias_correction": False}
    changes = {"species.recruitment.constant.noise": noise, "deterministic_recruitment": "mean"}
    changes["species.initial_stock"] = {"shape": "equilibrium"}
    with pytest.warns(fishsim.FishsimWarning, match="leaves out the mean of the noise"):
        fishsim.load("plaice-paulsen", changes | {"recruitment": "constant"})
