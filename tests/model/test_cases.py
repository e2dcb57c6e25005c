"""Small fisheries where two features meet. The values come from closed forms or separate loops."""

from pathlib import Path

import numpy as np
import pytest

CASES = Path(__file__).parent.parent / "cases"


def run(fishsim, case, options="", *more):
    return fishsim(f"run --csv - {options}", *more, CASES / f"{case}.yaml")


@pytest.mark.parametrize(
    ("case", "column", "row", "right", "within"),
    [
        ("target-with-growth", "fishing_mortality", 0, 1.336, 5e-4),
        ("target-with-growth", "landings_t", 0, 16_000, 1e-6),
        ("age-0-steep-rule", "fishing_mortality", 3, 0.260, 5e-4),
        ("late-recruits-spawning", "ssb_t", 0, 16_455, 0.5),
        ("mid-year-spawning", "ssb_t", 0, 29_399, 0.5),
        ("plus-group-weight", "ssb_t", -1, 10.60e6, 5e3),
        ("failed-year-class", "recruits_millions", 1, 32 / 3, 1e-9),
        ("discards", "discards_t", 0, 420, 0.5),
        ("discards", "fishing_mortality", 0, 0.1929, 5e-5),
    ],
)
def test_right_values(fishsim, case, column, row, right, within):
    assert run(fishsim, case).column(column)[row] == pytest.approx(right, abs=within)


def test_a_cover_that_starts_late_is_zero_until_then(fishsim):
    late = "species.recruitment.nursery.cover={2030: 0.5}"
    result = fishsim(
        "run plaice-paulsen --table summary --csv - --set recruitment=nursery --set", late
    )
    assert result.column("pv_social_surplus") == pytest.approx(13_717e6, abs=0.5e6)


def test_natural_mortality_changes_from_a_year(fishsim):
    age = run(fishsim, "plain", "--table age --set species.natural_mortality.2030=0.4")
    deaths = -np.log(age.column("end_numbers_millions") / age.column("numbers_millions"))
    natural = np.where(age.column("year") >= 2030, 0.4, 0.2)
    assert deaths == pytest.approx(natural + age.column("fishing_mortality"))


def test_an_agreed_catch_comes_before_the_rule(fishsim):
    annual = run(fishsim, "quota-then-rule", "--set rule.from_year=2026")
    assert annual.column("landings_t")[:2] == pytest.approx([12_000, 4_401], abs=0.5)


def test_a_quota_may_count_the_discards(fishsim):
    annual = run(fishsim, "discards", "--set", "quota_counts={2025: landings, 2027: catch}")
    assert annual.column("landings_t")[:2] == pytest.approx(5000)
    assert annual.column("catch_t")[2:] == pytest.approx(5000)


def test_the_report_shows_discards_and_names_zero_weights(fishsim):
    assert "Discards" in fishsim("run", CASES / "discards.yaml").out
    result = fishsim("run", CASES / "zero-catch-weight.yaml")
    assert "catch_weight_kg is zero" in result.err
    assert "scarce" not in result.out and "catch weight" in result.words


def test_mean_f_is_over_the_given_ages(fishsim):
    annual = run(fishsim, "plain", "--set", "species.mean_f_ages={first: 2, last: 4}")
    assert annual.column("mean_fishing_mortality") == pytest.approx(0.3 * (0.3 + 0.8 + 1) / 3)
    assert run(fishsim, "plain").column("mean_fishing_mortality") == pytest.approx(0.3)


def test_noise_in_f_spares_a_moratorium(fishsim):
    plan = "fishing_mortality={2025: 0, 2030: 0.3}"
    annual = run(fishsim, "plain", "--seed 1 --set fishing_mortality_sd=0.2 --set", plan)
    assert not annual.column("landings_t")[:5].any()
    assert len(set(annual.column("fishing_mortality")[5:])) == 5


def test_nobody_pays_to_chase_a_target_on_a_dead_stock(fishsim):
    options = "--set fishing_mortality=none --set quota=20000 --set years.last=2060"
    annual = run(fishsim, "plain", f"{options} --set species.costs.per_fishing_mortality=1e6")
    dead = annual.column("biomass_t") <= 0.01 * annual.column("biomass_t")[0]
    assert dead.sum() > 20
    assert annual.column("operating_cost") == pytest.approx(
        1e6 * annual.column("fishing_mortality") * ~dead
    )
    assert "could not be landed" in annual.err


@pytest.mark.parametrize(
    "command",
    [
        "run",
        "sweep --vary quota=20000,30000",
        "risk --vary quota=20000,30000 --set thresholds.ssb_t=1000",
        "equilibrium --vary quota=20000,30000",
        "optimize --key fishing_mortality",
    ],
)
def test_every_report_says_that_a_quota_went_unlanded(fishsim, command):
    result = fishsim(
        f"{command} --set quota=30000 --set species.market.price_per_t=9", CASES / "plain.yaml"
    )
    for text in (result.words, result.err):
        assert "F was too low to land the quota" in text and "fishing_mortality=none" in text


def test_a_year_without_a_solution_is_flagged(fishsim):
    result = run(fishsim, "age-0-steep-rule", "--set rule.limit_t=800000")
    assert result.status == 0 and "no fishing agreed exactly" in result.err


@pytest.mark.parametrize("config", ["yellowtail-corrected", CASES / "discards.yaml"])
def test_a_quota_is_released_by_quarter(fishsim, config):
    options = "--table monthly --csv - --set quota=4000 --set steps_per_year=12 --set"
    monthly = fishsim(f"run {options}", "quota_seasons=[0.4, 0, 0.35, 0.25]", config)
    by_quarter = monthly.column("landings_t").reshape(-1, 4, 3).sum(axis=2)
    assert by_quarter[0] == pytest.approx([1600, 0, 1400, 1000], abs=1e-6)


def test_rounding_in_a_spent_allowance_does_not_bring_a_fleet_back(fishsim):
    """A fleet at sea crowds the others, even if it has next to nothing left to catch."""
    Path("two.yaml").write_text("""
        years: {first: 1976, last: 1990}
        vessels: new-england-1976
        stocks:
          a: {species: yellowtail, recruitment: constant, quota: 1.0e+6}
          b: {species: yellowtail, recruitment: constant}
        fleets:
          stopped: {vessels: {standard: 20}, catches: {a: {quota_share: 0.5}, b: {allowance_t: 77}}}
          free: {vessels: {standard: 10}, catches: {b: {}}}
    """)
    line = "run two.yaml --table fleets --csv -"
    released = fishsim(line, "--set", "stocks.a.quota_seasons=[0.25, 0.25, 0.25, 0.25]")
    assert released.column("revenue") == pytest.approx(fishsim(line).column("revenue"), rel=1e-10)


def test_days_fished_stop_with_the_fishery(fishsim):
    assert fishsim("run yellowtail-1977 --csv -").column("days_fished") == pytest.approx(27 * 150)
    assert "27   27        4,050" in fishsim("run yellowtail-1977 --report long").out
    closed = "run yellowtail-1977 --set quota=4000 --set years.last=1976 --csv - --table"
    months = np.count_nonzero(fishsim(f"{closed} monthly").column("landings_t"))
    assert fishsim(f"{closed} fleet").column("days_fished") == pytest.approx(27 * 150 * months / 12)


@pytest.mark.parametrize("large", ["{2: 0, 4: 1}", "{age_50: 3, age_95: 4}"])
def test_categories_with_their_own_selectivity_fish_as_two_fleets_would(fishsim, large):
    one = ["fleet={standard: 20, large: 4}", f"category_selectivity.large={large}"]
    two = ["fleet=none", "fleets.a.vessels.standard=20", "fleets.b.vessels.large=4"]
    two.append(f"fleets.b.catches.dab.selectivity={large}")
    first, second = (
        fishsim("run yellowtail-corrected --table age --csv -", *(f"--set={s}" for s in settings))
        for settings in (one, two)
    )
    assert first.column("landings_t") == pytest.approx(second.column("landings_t"))


def with_fleets(fishsim, command, **fleets):
    settings = [f"--set=fleets.{name}={fleet}" for name, fleet in fleets.items()]
    return fishsim(f"{command} --set fishing_mortality=none", *settings, CASES / "plain.yaml")


def test_a_missed_target_is_not_hidden_by_another_fleet_that_meets_its_own(fishsim):
    fleet = "{effort: none, catches: {s: {allowance_t: %d}}}"
    annual = with_fleets(fishsim, "run --csv -", small=fleet % 1, large=fleet % 20_000)
    causes = np.where(annual.column("landings_t") < 20_000, "stock", "quota")
    assert [row["limited_by"] for row in annual.rows()] == causes.tolist()
    assert len(set(causes)) == 2 and "could not land its allowance" in annual.err


def test_an_unlanded_quota_is_told_of_when_the_fleet_has_a_name(fishsim):
    risk = "risk --vary quota=20000,30000 --set thresholds.ssb_t=1000"
    result = with_fleets(fishsim, risk, trawl="{effort: 0.3}")
    assert "effort was too low to land the quota in 2 of 2 scenarios" in result.words


def test_a_lower_target_is_not_advised_when_nothing_can_be_landed(fishsim):
    assert "Lower the target" not in run(fishsim, "zero-catch-weight").err
