"""Resampling, mixtures, switches and the other hypotheses, each against its arithmetic."""

import numpy as np
import pytest
from scipy import stats

import fishsim
from fishsim.model.draws import Draws
from fishsim.scenario.assemble import build_fishery
from fishsim.scenario.loading import LoadedScenario

COUNT = 20_000
LOW, HIGH = ({"curve": "constant", "recruits_millions": level} for level in (1, 9))
NOISE = {"distribution": "lognormal", "variance": 0.36, "bias_correction": False}
MIXTURE = {"curve": "mixture", "probabilities": {"low": 0.25, "high": 0.75}}
SWITCH = {"curve": "switch", "from_ssb_t": {"high": 5000, "low": 0}}


def config(hypothesis, **others):
    species = {
        "ages": {"first": 1, "last": 3, "plus_group": True},
        "natural_mortality": 0.3,
        "weight_kg": [0.5, 1, 2],
        "initial_numbers_millions": 2,
        "recruitment": {"own": hypothesis, "low": LOW, "high": HIGH} | others,
    }
    years = {"first": 2000, "last": 2004}
    return {"species": species, "years": years, "recruitment": "own", "fishing_mortality": 0.2}


def recruits(hypothesis, ssb_t=2000.0, count=COUNT, **others):
    """By year from 2000, and replicate. A count of 0 is a run without draws."""
    recruitment = build_fishery(
        LoadedScenario.load(config(hypothesis, **others)).config
    ).stock.recruitment
    sampled = recruitment.sample(Draws(3, 0, count), 5) if count else None
    ssb = np.full(count or 1, ssb_t)
    return np.array([recruitment.recruits(year, ssb, sampled) for year in range(5)])


def resampled(**keys):
    return {"curve": "resampled"} | keys


@pytest.mark.parametrize(
    ("hypothesis", "ssb_t", "mean"),
    [
        (resampled(recruits_millions=[10, 1, 2], interpolate=True), 2000, 3.75),
        (resampled(recruits_millions=[10, 1, 2], weights=[1, 3, 0]), 2000, 3.25),
        (resampled(recruits_per_kg=[1, 3]), 2500, 5),
        (resampled(recruits_millions=[1, 3], declines_below_t=4000), 1000, 0.5),
        (resampled(recruits_millions=[1, 3], declines_below_t=4000), 9000, 2),
        ({"curve": "shepherd", "alpha": 3, "beta": 0.5, "gamma": 2}, 4000, 12 / 5),
        ({"curve": "proportional", "recruits_per_kg": 1.5}, 4000, 6),
        (MIXTURE, 2000, 7),
        (SWITCH, 4999, 1),
        (SWITCH, 5000, 9),
    ],
)
def test_a_run_without_draws_takes_the_mean_of_the_draws(hypothesis, ssb_t, mean):
    assert recruits(hypothesis, ssb_t, count=0) == pytest.approx(mean)
    assert recruits(hypothesis, ssb_t).mean() == pytest.approx(mean, rel=0.012)


def test_interpolated_draws_fall_evenly_between_neighbours():
    drawn = recruits(resampled(recruits_millions=[10, 1, 2], interpolate=True))[1]
    assert stats.kstest(drawn, lambda r: np.interp(r, [1, 2, 10], [0, 0.5, 1])).pvalue > 0.01


def test_a_mixture_picks_each_year_or_once_with_the_chances_of_the_year():
    chances = {"low": {2001: 1, 2003: 0.4}, "high": {2001: 0, 2003: 0.6}}
    high = recruits(MIXTURE | {"probabilities": chances}) == 9
    assert high.mean(axis=1) == pytest.approx([0, 0, 0, 0.6, 0.6], abs=0.012)
    assert (high[3] & high[4]).mean() == pytest.approx(0.36, abs=0.012)
    assert not np.ptp(recruits(MIXTURE | {"drawn": "once"}), axis=0).any()


@pytest.mark.parametrize("corrected", [False, True])
def test_autocorrelation_carries_on_from_the_first_deviation(corrected):
    noise = NOISE | {"ar": 0.8, "first_deviation": -1, "bias_correction": corrected}
    logs = np.log(recruits(LOW | {"noise": noise}))
    kept = 0.8 ** np.arange(5)
    assert logs.mean(axis=1) == pytest.approx(-kept - corrected * (1 - kept) / 2, abs=0.02)
    assert logs.var(axis=1) == pytest.approx(1 - kept**2, abs=0.03)


def test_a_part_keeps_its_memory_through_years_in_which_it_is_not_picked():
    chances = {"low": {2000: 1, 2004: 0}, "noisy": {2000: 0, 2004: 1}}
    noisy = LOW | {"noise": NOISE | {"ar": 0.8, "first_deviation": -1}}
    drawn = recruits(MIXTURE | {"probabilities": chances}, noisy=noisy)
    assert np.log(drawn[4]).mean() == pytest.approx(-(0.8**4), abs=0.02)


def test_a_sweep_of_a_nested_choice_gives_each_run_its_own_result():
    noisy = HIGH | {"noise": NOISE}
    mixed = {"curve": "mixture", "probabilities": {"low": 0.5, "noisy": 0.5}}
    own = {"curve": "switch", "from_ssb_t": {"mixed": 0, "high": 9000}}
    base = config(own, noisy=noisy, mixed=mixed) | {"replicates": 30, "seed": 2}
    key, levels = "species.recruitment.own.from_ssb_t.high", [8000, 14_000]
    swept = fishsim.sweep(base, vary={key: levels}).table("annual")["ssb_t"]
    alone = [fishsim.run(base, overrides={key: at}).table("annual")["ssb_t"] for at in levels]
    assert not np.array_equal(*alone)
    assert np.array_equal(swept, np.concatenate(alone))


@pytest.mark.parametrize(
    ("hypothesis", "message"),
    [
        (MIXTURE | {"probabilities": {"low": 0.5, "high": 0.4}}, "sum to 0.9, not 1"),
        (MIXTURE | {"probabilities": {"low": {2000: 1, 2002: 0.5}}}, "0.5 in 2002"),
        (MIXTURE | {"probabilities": {"lwo": 1}}, "no hypothesis 'lwo'"),
        (MIXTURE | {"probabilities": {"own": 1}}, "part of itself"),
        (SWITCH | {"from_ssb_t": {"low": 10, "high": 20}}, "nothing holds below 10 t"),
        (SWITCH | {"from_ssb_t": {"low": 0, "high": 0}}, "the same biomass"),
        (resampled(), "missing"),
        (resampled(recruits_millions=[1, 2], recruits_per_kg=[1, 2]), "not both"),
        (resampled(recruits_millions=[1, 2], weights=[1]), "expected 2 numbers"),
        ({"curve": "shepherd", "alpha": 1, "beta": 1}, "required by the shepherd"),
    ],
)
def test_unsound_hypotheses_are_refused(hypothesis, message):
    with pytest.raises(fishsim.InputError, match=message):
        LoadedScenario.load(config(hypothesis))
