"""Stochastic reference points, against analytic answers and against ordinary runs."""

import numpy as np
import pytest
from pytest import approx
from scipy import stats
from scipy.optimize import brentq, minimize_scalar

import fishsim as api
from fishsim.studies.stochastic.reading import crossing, near_peak, peak
from fishsim.studies.stochastic.scans import risks
from tests.studies.made_up_history import FISHING, NUMBERS, WEIGHT, assessed_config

pytestmark = pytest.mark.filterwarnings("ignore::fishsim.FishsimWarning")

QUICK = {"equilibrium.years": 30, "equilibrium.kept_years": 10, "equilibrium.grid": "0:1:0.1"}
NO_ERROR = {"equilibrium.advice_error_sd": 0}


def study(config, changes=None, replicates=20, **options):
    changes = QUICK | (changes or {})
    return api.equilibrium(
        config, overrides=changes, stochastic=True, replicates=replicates, seed=1, **options
    )


def summary(result):
    return {name: values[0] for name, values in result.table("summary").items()}


def one_year_class(variance):
    """Constant recruits that spawn once, after a year's fishing: SSB = 1000 t × exp(x - F)."""
    noise = {"distribution": "lognormal", "variance": variance, "bias_correction": False}
    species = {
        "ages": {"first": 1, "last": 2},
        "natural_mortality": 0,
        "weight_kg": 1,
        "maturity": [0, 1],
        "initial_numbers_millions": 1,
        "recruitment": {"own": {"curve": "constant", "recruits_millions": 1, "noise": noise}},
        "ssb_log_sd": 0.2,
    }
    years, points = {"first": 2000, "last": 2001}, {"b_lim_t": 400}
    return {"species": species, "years": years, "fishing_mortality": 0, "reference_points": points}


def test_precautionary_points_and_risks_are_those_of_the_lognormal():
    changes = NO_ERROR | {"equilibrium.years": 12, "equilibrium.grid": "0:1.2:0.05"}
    result = study(one_year_class(0.09), changes, replicates=4000)
    found, curve = summary(result), result.table("curve")
    assert found["f_p05"] == found["f_p05_no_rule"] == approx(np.log(2.5) - 1.645 * 0.3, abs=0.01)
    assert found["f_lim"] == approx(np.log(2.5), abs=0.01)
    assert found["b_pa_t"] == approx(400 * np.exp(1.645 * 0.2))
    yearly = stats.norm.cdf((curve["fishing_mortality"] - np.log(2.5)) / 0.3)
    assert curve["risk_1"] == approx(yearly, abs=0.008)
    assert curve["risk_2"] == approx(1 - (1 - yearly) ** 10, abs=0.025)
    assert curve["ssb_p95_t"] == approx(curve["ssb_t"] * np.exp(1.645 * 0.3), rel=0.01)
    # The landings rise for ever, so the cap alone gives advice.
    assert np.isnan([found["f_msy"], found["f_upper"], found["msy_t"]]).all()
    assert found["advised_f_msy"] == found["f_p05"]
    assert "not reached by F = 1.2" in " ".join(result.report().split())


def test_advice_error_has_a_median_of_one_and_flim_is_without_it():
    changes = {"equilibrium.advice_error_sd": 0.3, "equilibrium.advice_error_ar": 0.6}
    changes |= {"equilibrium.years": 12, "equilibrium.grid": "0.3:1.2:0.02"}
    found = summary(study(one_year_class(0), changes, replicates=2000))
    assert found["f_p05"] == approx(np.log(2.5) / np.exp(1.645 * 0.3 / 0.8), abs=0.01)
    assert 0.9 < found["f_lim"] < 0.92  # the targets on either side of ln 2.5


def test_without_noise_the_points_are_those_of_yield_per_recruit_and_the_curve():
    weight, ages = np.array([0.2, 0.6, 1.2, 2, 3]), np.arange(5)

    def landings(f):
        alive = np.exp(-(0.3 + f) * ages)
        recruits = (6 * (alive @ weight) - 1) / (0.5 * (alive @ weight))
        return 1000 * recruits * (alive @ weight) * f / (0.3 + f) * -np.expm1(-0.3 - f)

    config = one_year_class(0)
    config["species"] = {
        **{"ages": {"first": 1, "last": 5}, "natural_mortality": 0.3, "weight_kg": weight.tolist()},
        "initial_numbers_millions": 1,
        "recruitment": {"own": {"curve": "beverton-holt", "alpha": 6, "beta": 0.5}},
        "market": {"price_per_t": 100},
        "costs": {"per_fishing_mortality": 5e5},
    }
    result = study(config, NO_ERROR | {"equilibrium.grid": None}, replicates=1)
    found = summary(result)
    best = minimize_scalar(lambda f: -landings(f), bounds=(0, 2))
    ends = [brentq(lambda f: landings(f) + 0.95 * best.fun, best.x, end) for end in (0.01, 2)]
    richest = minimize_scalar(lambda f: 5e5 * f - 100 * landings(f), bounds=(0, 2)).x
    points = [found[name] for name in ("f_msy", "f_lower", "f_upper", "f_mey")]
    assert points == approx([best.x, *ends, richest], rel=0.02)
    assert found["msy_t"] == approx(-best.fun, rel=1e-3)
    assert found["fisherman_surplus"] == approx(
        100 * found["msy_t"] - 5e5 * found["f_msy"], rel=3e-3
    )
    assert any("has no noise" in warning for warning in result.warnings)


def test_a_target_is_an_ordinary_run_with_the_same_keys():
    changes = {
        "equilibrium.years": 150,
        "equilibrium.selectivity_years": {"first": 2000, "last": 2003},
    }
    curve = study(assessed_config(), changes | {"equilibrium.grid": "0:0.8:0.2"}).table("curve")
    row = (curve["management"] == "rule") & (curve["fishing_mortality"] == 0.4)

    def drawn(rows, stream):
        return {"draws": rows.tolist(), "drawn": "yearly", "stream": stream}

    config, fished = assessed_config(), FISHING[33:37]
    config["species"] |= {
        "recruitment": {"own": {"curve": "bootstrap"}},
        "weight_kg": drawn(WEIGHT[-5:], "biology"),
        "catch_weight_kg": drawn(1.1 * WEIGHT[-5:], "biology"),
        "selectivity": drawn(fished / fished[:, :4].mean(axis=1, keepdims=True), "fishing"),
    }
    rule = {"shape": "ramp", "sets": "fishing_mortality", "indicator": "ssb", "maximum": 0.4}
    rule |= {"trigger_t": 180_000, "implementation_bias_correction": False}
    rule |= {"implementation_error_sd": 0.212, "implementation_error_ar": 0.423}
    run = api.run(config, overrides={"rule": rule, "years.last": 2162}, replicates=20, seed=1)
    annual = run.table("annual")
    kept = annual["year"] > 2152
    for name in ("landings_t", "ssb_t", "recruits_millions"):
        assert curve[name][row] == approx(np.median(annual[name][kept]), rel=1e-5)
    assert curve["risk_1"][row] == approx(np.mean(annual["ssb_t"][kept] < 100_000))


def test_the_rule_raises_fp05_and_the_shares_add_up():
    result = study(assessed_config(), {"equilibrium.curves": ["ricker", "hockey-stick"]}, 100)
    found, curves = summary(result), result.table("recruitment")
    assert found["f_lower"] < found["f_msy"] < found["f_upper"]
    assert found["f_p05_no_rule"] < found["f_p05"]
    assert found["advised_f_upper"] == min(found["f_upper"], found["f_p05"])
    assert set(curves["curve"]) == {"ricker", "hockey-stick"}
    assert curves["share"].sum() == approx(1)


def test_workers_change_nothing():
    changes = {"equilibrium.years": 6, "equilibrium.kept_years": 2}
    alone, shared = (study(assessed_config(), changes, 900, workers=n).table() for n in (1, 2))
    np.testing.assert_equal(alone, shared)


def test_a_last_year_without_its_catch_is_not_drawn():
    landed = 1.1 * WEIGHT
    landed[-1] = np.nan
    assert "drawn from 2008-2012" in study(assessed_config(catch_weight_kg=landed)).report()


def test_a_weight_of_zero_is_a_gap():
    gap, zero = WEIGHT.copy(), WEIGHT.copy()
    gap[-2, 4], zero[-2, 4] = np.nan, 0
    np.testing.assert_equal(*(study(assessed_config(weight_kg=w)).table() for w in (gap, zero)))


def test_discards_are_caught_but_are_no_yield():
    whole, half = (
        study(assessed_config(landed_fraction=share + 0 * WEIGHT)).table() for share in (1, 0.5)
    )
    assert half["catch_t"] == approx(whole["landings_t"])
    assert half["landings_t"] == approx(whole["landings_t"] / 2)


def test_the_forms_of_one_fishery_agree():
    config = assessed_config()
    expected = summary(study(config))
    fleet = {"effort": 9, "catches": {"cod": {"catchability": 0.01}}}
    stocks = {"cod": {"species": config.pop("species"), "quota": 5}}
    general = config | {"stocks": stocks, "fleets": {"trawl": fleet}, "fishing_mortality": None}
    assert summary(study(general)) == approx(expected, nan_ok=True)


def test_vessels_have_revenue_but_no_known_surplus():
    changes = {"recruitment": "ricker-bayes", "equilibrium.grid": "0:2:0.25"}
    found = summary(study("yellowtail-1977", changes))
    assert found["revenue"] > 0 < found["consumer_surplus"]
    assert np.isnan([found["fisherman_surplus"], found["f_mey"], found["f_p05"]]).all()


def test_inputs_that_the_history_replaces_are_cautioned_of_and_can_be_used():
    config = assessed_config(natural_mortality=0.2 + 0 * WEIGHT)
    changes = {"species.natural_mortality": 0.3}
    replaced, own = study(config, changes), study(config, changes | {"equilibrium.recent_years": 0})
    assert any("natural_mortality is not used" in warning for warning in replaced.warnings)
    assert not any("is not used" in warning for warning in own.warnings)
    assert own.table()["ssb_t"][0] < 0.7 * replaced.table()["ssb_t"][0]


def short_history():
    numbers = NUMBERS.copy()
    numbers[:-12] = np.nan
    return assessed_config(numbers_millions=numbers)


@pytest.mark.parametrize(
    ("config", "changes", "words"),
    [
        (short_history(), {}, "found 9 pairs .* at least 10"),
        (
            assessed_config(),
            {"equilibrium.recent_years": {"first": 2010, "last": 2020}},
            "1967-2013",
        ),
        (assessed_config(), {"equilibrium.grid": "0,1"}, "expected 5 to"),
        (assessed_config(), {"equilibrium.grid": "0:9:1"}, "max_fishing_mortality"),
        (assessed_config(), {"equilibrium.kept_years": 30}, "fewer than years"),
        (assessed_config(), {"equilibrium.curves": ["riker"]}, "ricker"),
        ("georges-bank", {}, "takes one stock"),
    ],
)
def test_refusals(config, changes, words):
    with pytest.raises(api.InputError, match=words):
        study(config, changes)


def test_a_short_history_can_use_its_own_recruitment():
    assert study(short_history(), {"equilibrium.curves": []}).table("recruitment")["share"] == [1]


def test_points_outside_the_targets_are_not_answers():
    targets = np.linspace(0, 1, 11)
    assert (
        peak(targets, targets).missing == peak(targets, np.minimum(targets, 0.5)).missing == "above"
    )
    assert peak(targets, -targets).missing == crossing(targets, targets + 1, 0.5).missing == "below"
    assert crossing(targets, targets, 2).missing == "above"
    dome = 1 - (targets - 0.83) ** 2
    top = peak(targets, dome)
    lower, upper = near_peak(targets, dome, top, 0.95)
    assert (top.target, top.height) == approx((0.83, 1))
    assert (lower.target, upper.missing) == (approx(0.83 - 0.05**0.5, abs=0.003), "above")
    cliff = peak(targets, targets * (targets < 0.55))
    assert (cliff.target, cliff.sharp) == (0.5, True)


def test_the_three_risks():
    ssb = np.array([[0, 2, 2, 2], [0, 0, 2, 2], [2, 2, 0, 2]])
    assert risks(ssb, 1) == approx({"risk_1": 4 / 12, "risk_2": 3 / 4, "risk_3": 2 / 4})


@pytest.mark.parametrize("vary", ["", "--vary first_fishing_age=3,5"])
def test_the_command_reports_and_plots(fishsim, tmp_path, vary):
    settings = " ".join(f"--set {key}={value}" for key, value in QUICK.items())
    options = f"--set reference_points.b_lim_t=2.5e6 --replicates 10 --seed 1 --plot out.png {vary}"
    done = fishsim(f"equilibrium herring --stochastic {settings} {options}")
    assert done.status == 0, done.err
    assert "Fp05" in done.out
    assert max(map(len, done.out.splitlines())) <= 80
    assert (tmp_path / "out.png").stat().st_size > 10_000


def test_another_model_is_refused(fishsim):
    assert "expected age-structured" in fishsim("equilibrium north-sea --stochastic --seed 1").err


def test_draws_need_the_flag(fishsim):
    done = fishsim("equilibrium herring --seed 1")
    assert (done.status, "--stochastic" in done.err) == (2, True)
    assert (
        "without --stochastic" in fishsim("equilibrium herring --set equilibrium.curves=ricker").err
    )


def test_a_target_is_the_mean_f_that_a_run_reports_with_unlanded_deaths():
    changes = {"species.mean_f_ages": {"first": 1, "last": 2}, "conventions.unlanded_deaths": 0.5}
    config = one_year_class(0.0)
    curve = study(config, changes | NO_ERROR, replicates=2).table("curve")
    run = api.run(config, overrides=changes | {"fishing_mortality": 0.2}).table("annual")
    assert run["mean_fishing_mortality"][-1] == approx(0.3)
    assert curve["fishing_mortality"][3] == approx(0.3)
    assert curve["ssb_t"][3] == approx(run["ssb_t"][-1]) == approx(1000 * np.exp(-0.3))
