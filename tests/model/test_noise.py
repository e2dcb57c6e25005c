"""Random recruitment has the distributions that it claims."""

import numpy as np
import pytest
from scipy import stats

import fishsim
from fishsim.model.draws import Draws, Stream
from fishsim.model.recruit import Lognormal, LogStudent

DRAWS = Draws(seed=1, first=0, count=20_000)


@pytest.mark.parametrize("freedom", [1, 3, 9, 200])
def test_student_draws(freedom):
    drawn = DRAWS.student(Stream.RECRUITMENT, 5, freedom)
    assert stats.kstest(drawn.ravel(), stats.t(freedom).cdf).pvalue > 0.01


@pytest.mark.parametrize(
    ("options", "variance", "first_lag", "second_lag"),
    [({}, 0.3, 0, 0), ({"ar": 0.6}, 0.3 / 0.64, 0.6, 0.36), ({"ma": -0.5}, 0.375, -0.4, 0)],
)
def test_lognormal_moments(options, variance, first_lag, second_lag):
    factors = Lognormal(0.3, bias_correction=True, **options).sample(DRAWS, 6)[1:]
    logs = np.log(factors)
    assert factors.mean() == pytest.approx(1, abs=0.015)
    assert logs.var(axis=1) == pytest.approx(variance, rel=0.04)
    assert np.corrcoef(logs)[0, 1:3] == pytest.approx([first_lag, second_lag], abs=0.025)


def test_without_bias_correction_the_curve_is_the_median():
    noise = Lognormal(0.5, bias_correction=False)
    factors = noise.sample(DRAWS, 5)
    assert (np.median(factors), factors.mean()) == pytest.approx((1, noise.mean), rel=0.015)


def test_log_student_scale_follows_the_regressors_and_is_bounded():
    moments = np.array([[2.0, 0.1, -0.3], [0.1, 0.02, -0.01], [-0.3, -0.01, 0.2]])
    noise, x = LogStudent(0.04, 12, moments, max_log_deviation=2), np.array([1, 30, np.log(30)])
    factors = noise.factor(np.array([0.1, 1e9, -1e9]), np.array([30.0, 30.0, 0.0]))
    assert np.log(factors) == pytest.approx([0.1 * np.sqrt(1 + x @ moments @ x), 2, -2])


def test_resampling_draws_each_past_recruitment_equally():
    past = {"species.recruitment.resampled.recruits_millions": [20, 50, 110]}
    scenario = fishsim.load("yellowtail-1977", past | {"recruitment": "resampled"})
    annual = fishsim.simulate(scenario, replicates=500, seed=1).table()
    values, counts = np.unique(
        annual["recruits_millions"][annual["year"] > 1977], return_counts=True
    )
    assert values == pytest.approx([20, 50, 110])
    assert stats.chisquare(counts).pvalue > 0.01
    assert fishsim.simulate(scenario).table()["recruits_millions"][-1] == 60


def test_student_draws_are_those_of_the_polar_method():
    u, v = DRAWS.uniform(Stream.RECRUITMENT, 2)
    exact = np.sqrt(9 * ((1 - u) ** (-2 / 9) - 1)) * np.cos(np.pi * v)
    assert DRAWS.student(Stream.RECRUITMENT, 1, 9)[0] == pytest.approx(exact, abs=1e-12)
