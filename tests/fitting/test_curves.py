"""The curves against published fits, known parameters and a general optimiser."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx
from scipy import integrate, optimize, stats

from fishsim.fitting.curves import MODELS, best_fit, fit_curve, fit_possible
from fishsim.fitting.pairs import paired, read_stock_recruit
from fishsim.fitting.recruitment import curve_block, densities
from fishsim.inputs.recruitment import SpawnerRecruitment
from fishsim.model.recruit import CURVES
from fishsim.scenario.bundled import ROOT

YELLOWTAIL = read_stock_recruit(ROOT / "species/yellowtail-stock-recruit.csv", lag=2).pairs
TRUE = {
    "ricker": {"alpha": 4.0, "beta": 0.02},
    "gamma": {"alpha": 0.5, "beta": 0.04, "gamma": 2.0},
    "beverton-holt": {"alpha": 4.0, "beta": 0.05},
    "hockey-stick": {"alpha": 4.0, "beta": 41.0},
}


def pairs_of(spawners, recruits):
    times = np.arange(len(spawners), dtype=float)
    return paired(times, np.array(spawners, float), np.array(recruits, float), 0)


def simulated(model, sd, seed=1, n=40):
    random = np.random.default_rng(seed)
    spawners = random.uniform(5, 100, n)
    return pairs_of(spawners, CURVES[model](spawners, **TRUE[model]) * random.lognormal(0, sd, n))


def test_the_1977_ricker_fit():
    fit = fit_curve(YELLOWTAIL, "ricker")
    found = [*fit.parameters.values(), fit.variance, fit.n]
    # The report fitted unrounded data.
    assert found == approx([13.189296, 0.0703202, 0.0332924, 11], rel=0.002)
    published = np.array([[3.274688, -0.11184675], [-0.11184675, 0.0039291977]])
    assert fit.inverse_moments == approx(published, rel=0.004)
    # Reference values from an independent implementation.
    assert found == approx([13.2030, 0.070330, 0.033347, 11], rel=2e-5)


def test_the_yellowtail_supports_only_a_ricker_curve():
    fits = fit_possible(YELLOWTAIL)
    assert [fit.status for fit in fits] == ["ok", "invalid", "invalid", "unidentified"]
    assert fits[1].parameters["gamma"] == approx(-0.763, abs=5e-4)
    assert best_fit(fits).model == "ricker"


@pytest.mark.parametrize("model", MODELS)
def test_exact_data_give_back_their_parameters(model):
    fit = fit_curve(simulated(model, sd=0), model)
    assert fit.parameters == approx(TRUE[model], rel=1e-8)
    assert fit.status == "ok"


@pytest.mark.parametrize("model", MODELS)
def test_the_comparison_finds_the_curve_behind_the_data(model):
    assert best_fit(fit_possible(simulated(model, sd=0.05, n=300))).model == model


@pytest.mark.parametrize("model", ["beverton-holt", "hockey-stick"])
@given(seed=st.integers(0, 10_000))
def test_no_beta_on_a_fine_grid_fits_better(model, seed):
    pairs = simulated(model, sd=0.6, seed=seed, n=12)
    betas = np.geomspace(1e-4, 1e3, 3000)[:, None]
    least = np.log(pairs.recruits / CURVES[model](pairs.spawners, 1.0, betas)).var(axis=1).min()
    assert fit_curve(pairs, model).residuals.var() <= least + 1e-12


@pytest.mark.parametrize("model", MODELS)
def test_units_change_neither_the_fit_nor_its_band(model):
    pairs = simulated(model, sd=0.3)
    plain, scaled = fit_curve(pairs, model), fit_curve(pairs.scaled(1e9, 1e6), model)
    upper = scaled.quantile(pairs.spawners * 1e9, 0.95) / 1e6
    assert upper == approx(plain.quantile(pairs.spawners, 0.95), rel=1e-7)


@pytest.mark.parametrize("model", MODELS)
def test_nine_in_ten_new_years_fall_in_the_band(model):
    inside = []
    for seed in range(120):
        fit, new = (
            fit_curve(simulated(model, 0.2, seed, 15), model),
            simulated(model, 0.2, seed + 999),
        )
        low, high = (fit.quantile(new.spawners, share) for share in (0.05, 0.95))
        inside.append(np.mean((low < new.recruits) & (new.recruits < high)))
    assert np.mean(inside) == approx(0.9, abs=3 * stats.sem(inside))


@pytest.mark.parametrize("model", ["ricker", "gamma"])
def test_the_engine_draws_from_the_fitted_distribution(model):
    fit, sizes = fit_curve(simulated(model, 0.3), model), np.array([3.0, 50.0, 140.0])
    engine = SpawnerRecruitment(**curve_block(fit, "log-student")).build(range(1))
    draw = np.full((1, 3), np.sqrt(fit.variance) * stats.t.ppf(0.95, fit.freedom))
    assert engine.recruits(0, sizes * 1e3, draw) == approx(fit.quantile(sizes, 0.95))


def test_the_mode_is_the_peak_of_the_density():
    fit, size = fit_curve(YELLOWTAIL, "ricker"), np.array([25.0])
    log_recruits = stats.t(fit.freedom, fit.log_median(size)[0], fit.scale(size)[0])
    peak = optimize.minimize_scalar(lambda r: -log_recruits.pdf(np.log(r)) / r, bounds=(30, 90))
    assert fit.mode(size)[0] == approx(peak.x, rel=1e-5)


def test_autocorrelation_does_not_reach_across_gaps():
    times = np.array([0.0, 1, 2, 3, 10, 11, 12, 13])
    spawners = np.array([1.0, 2, 3, 4] * 2)
    recruits = spawners * np.exp(-0.1 * spawners + np.repeat([0.2, -0.2], 4))
    assert fit_curve(paired(times, spawners, recruits, 0), "ricker").autocorrelation == approx(
        7 / 8
    )


@pytest.mark.parametrize("model", ["ricker", "beverton-holt"])
def test_recruits_that_outgrow_the_spawners_are_invalid(model):
    assert "beta" in fit_curve(pairs_of([1, 2, 3, 4], [1, 4, 9, 17]), model).flaw


@given(st.lists(st.tuples(*[st.floats(1e-15, 1e15)] * 2), min_size=3, max_size=8))
def test_any_positive_data_give_finite_results(points):
    for fit in fit_possible(pairs_of(*zip(*points, strict=True))):
        assert np.isfinite([fit.variance, *fit.quantile(fit.pairs.spawners, 0.95)]).all()
        assert fit.status == "invalid" or min(fit.parameters.values()) > 0


@pytest.mark.parametrize("model", MODELS)
def test_the_predictive_density_is_that_of_a_student_logarithm(model):
    fit = fit_curve(YELLOWTAIL, model)
    table = densities(fit)
    for size in np.unique(table["spawners"]):
        recruits, density = (
            table[name][table["spawners"] == size] for name in ("recruits", "density")
        )
        at = np.array([size])
        logarithm = stats.t(fit.freedom, fit.log_median(at), fit.scale(at))
        assert density == approx(logarithm.pdf(np.log(recruits)) / recruits)
        assert integrate.trapezoid(density, recruits) == approx(0.998, abs=2e-4)
        assert recruits[density.argmax()] == approx(fit.mode(at)[0], rel=0.02)
