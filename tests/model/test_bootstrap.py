"""Each replicate's own curve: the fits against a general optimiser, and the noise about them."""

import numpy as np
import pytest
from scipy.optimize import minimize_scalar

import fishsim
from fishsim.model.draws import Draws
from fishsim.model.recruit import CURVES, Bootstrap
from fishsim.model.recruit.fits import BETAS, best_curves
from fishsim.scenario.assemble import build_fishery
from fishsim.scenario.loading import LoadedScenario
from tests.studies.made_up_history import FISHING, MATURITY, NUMBERS, SSB_T, WEIGHT, assessed_config

PAIRS = np.array([SSB_T[:-3] / 1e3, NUMBERS[3:, 0]])


def pairs_of(config, **keys):
    config["species"]["recruitment"] = {"own": {"curve": "bootstrap", **keys}}
    return build_fishery(LoadedScenario.load(config).config).stock.recruitment.bootstrap.pairs


@pytest.mark.parametrize("name", BETAS)
def test_no_search_finds_a_better_fit(name):
    random = np.random.default_rng(1)
    spawners = np.sort(random.uniform(10, 300, (12, 12)), axis=0)
    logs = np.linspace(-0.3, 1.3, 12) * np.log(spawners) + random.normal(0, 0.3, (12, 12))
    found = best_curves(spawners, logs, [name])
    assert (found.beta >= 0).all()
    assert np.mean((logs - np.log(found(spawners))) ** 2, axis=0) == pytest.approx(found.variance)
    for sizes, own, variance in zip(spawners.T, logs.T, found.variance, strict=True):

        def squares(log_beta, sizes=sizes, own=own):
            return np.var(own - np.log(CURVES[name](sizes, 1.0, np.exp(log_beta))))

        edges = (
            np.log(sizes)
            if name == "hockey-stick"
            else np.linspace(-20, 0 if name == "ricker" else 10, 6)
        )
        searches = (
            minimize_scalar(squares, bounds=edges[at : at + 2]) for at in range(len(edges) - 1)
        )
        assert variance == pytest.approx(min(search.fun for search in searches), rel=1e-4)


def test_a_fixed_breakpoint_is_kept():
    curve = Bootstrap(PAIRS, ("hockey-stick",), np.array(150.0)).best_curve
    slope = np.exp(np.log(PAIRS[1] / np.minimum(PAIRS[0], 150)).mean())
    assert curve.parameters == pytest.approx({"alpha": slope, "beta": 150})


def test_the_noise_has_each_fits_spread_and_memory_and_is_cut_off():
    waves = np.exp(0.5 * np.sin(np.arange(44) / 2))
    bootstrap = Bootstrap(PAIRS * [np.ones(44), waves], ("ricker", "hockey-stick"), None)
    curves, factors = bootstrap.sample(Draws(1, 0, 500), 300)
    standard = np.log(factors) / np.sqrt(curves.variance)
    assert np.abs(standard).max() == pytest.approx(3)
    assert (standard.mean(), standard.std()) == pytest.approx((0, 1), abs=0.015)
    carried = bootstrap.autocorrelation(curves).mean()
    assert (standard[1:] * standard[:-1]).mean() == pytest.approx(carried, abs=0.015)
    assert carried > 0.2


def test_a_replicate_is_the_same_in_any_batch():
    bootstrap = Bootstrap(PAIRS, tuple(BETAS), None)
    many, one = (bootstrap.sample(draws, 5) for draws in (Draws(1, 0, 300, 2), Draws(1, 270, 1)))
    assert np.array_equal(many.factors[:, [570]], one.factors)
    assert many.curves.beta[270] == one.curves.beta[0]


def test_the_history_gives_the_pairs_with_the_lag_of_the_youngest_age():
    assert pairs_of(assessed_config()) == pytest.approx(PAIRS)
    late = {f"{name}_mortality_before": 0.5 + 0 * WEIGHT for name in ("natural", "fishing")}
    spawners = (NUMBERS * WEIGHT * MATURITY * np.exp(-0.1 - FISHING / 2)).sum(axis=1)
    assert pairs_of(assessed_config(**late))[0] == pytest.approx(spawners[:-3])


def test_omitted_years_and_gaps_leave_out_their_pairs():
    numbers = NUMBERS.copy()
    numbers[10, 0] = numbers[20, 5] = np.nan  # recruits of year 7's spawners, and spawners
    pairs = pairs_of(assessed_config(numbers_millions=numbers), omit_years=[1969])
    assert np.flatnonzero(np.isnan(pairs[0])).tolist() == [2, 7, 20]


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ({"omit_years": [1900]}, "found 1900; the history is of 1967-2013"),
        ({"omit_years": list(range(1967, 2002))}, "found 9 pairs"),
        ({"ssb_t": [1, 2], "recruits_millions": [1, 2]}, "at least 10"),
        ({"ssb_t": [5] * 10, "recruits_millions": [1] * 10}, "never varies"),
        ({"ssb_t": [5] * 10}, "one value for each"),
        ({"curves": ["ricker"], "breakpoint_t": 5}, "needs hockey-stick"),
    ],
)
def test_unusable_pairs_are_refused(keys, words):
    with pytest.raises(fishsim.InputError, match=words):
        pairs_of(assessed_config(), **keys)


def test_without_a_history_the_pairs_must_be_given():
    changes = {"species.recruitment.doubt": {"curve": "bootstrap"}, "recruitment": "doubt"}
    with pytest.raises(fishsim.InputError, match="give the species a history"):
        fishsim.load("herring", changes)
