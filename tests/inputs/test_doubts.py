"""A key that has no effect where it stands earns a warning, and sound input earns none."""

from pathlib import Path

import pytest

from fishsim.scenario.bundled import bundled_files

PLAIN = Path(__file__).parent.parent / "cases" / "plain.yaml"
RULE = "rule={shape: ramp, sets: fishing_mortality, trigger_t: 4e4, maximum: 0.3}"
ACCESS = ["open_access.speed=0.2", "species.market.price_per_t=900"]
LATE = "species.recruitment.bh={curve: constant, recruits_millions: {2030: 5}}"

FROM_ONE = ["years.first=1", "years.last=300"]
RACE = ["fishing_mortality=none", "quota=5000", "pace=race", "steps_per_year=12"]
FLEET = ["fishing_mortality=none", "fleets.a.effort={2025: 0.3, 2026: none}"]
SERIES = "species.recruitment.bh={curve: constant, recruits_millions: {2025: %g, 2026: 5}}"


@pytest.mark.parametrize(
    ("config", "settings", "warning"),
    [
        (PLAIN, ["first_fishing_age=3"], "species.selectivity has no effect"),
        ("herring", ["species.selectivity=0.5"], "first_fishing_age replaces it"),
        ("yellowtail-open-access", ["fleet.standard.1990=5"], "open_access sets the effort"),
        ("yellowtail-rule", ["rule.observation_error_sd=0.2", "replicates=none"], "no replicates"),
        (PLAIN, ["fishing_mortality_sd=0.1"], "no replicates"),
        (PLAIN, ["species.natural_mortality.cv=0.1"], "no replicates"),
        (PLAIN, [RULE, "fishing_mortality=0.1"], "the rule sets it"),
        (PLAIN, [RULE, "rule.from_year=2050"], "starts after the run"),
        (PLAIN, [*ACCESS, "quota=3000"], "cannot dissipate the rent"),
        (PLAIN, [LATE], "starts in 2030"),
        (PLAIN, ["deterministic_recruitment=mean"], "no lognormal noise"),
        (PLAIN, ["conventions.quota_stop=end-of-month"], "the pace is even"),
        (PLAIN, ["conventions.consumer_surplus=formula-1977"], "no demand curve"),
        (PLAIN, ["species.catch_weight_kg={1: 0.1, 3: 0, 5: 2}"], "fished ages 3, 4"),
        ("herring-dd", ["species.maturity=1"], "density_dependence replaces it"),
        ("herring", ["species.recruitment.ricker.alpha=3"], "takes the hypothesis"),
        ("yellowtail-1977", ["vessels.categories.large.price=1"], "no fleet has such vessels"),
        ("plaice-paulsen", ["species.costs.per_fishing_mortality=1"], "is not charged"),
        (PLAIN, ["species.catch_weight_kg=3800"], "Check the units"),
        (PLAIN, [*FLEET, "fleets.a.catches.s.allowance_t={2028: 1}"], "stops the fleet in 2026"),
        (PLAIN, [*FLEET, "steps_per_year=4", "quota_seasons=[1, 0, 0, 0]"], "there is no quota"),
        (PLAIN, RACE, "max_fishing_mortality (5) decides the length of the season"),
        (PLAIN, [*ACCESS, "fishing_mortality=0"], "is 0, and stays so"),
        (PLAIN, [RULE, "rule.maximum=8"], "is cut to max_fishing_mortality"),
        (PLAIN, ["fishing_mortality.2020=0.1"], "the run starts in 2025"),
        (PLAIN, [SERIES % 50], "recruits are the 10 million of initial_numbers_millions"),
        (PLAIN, [*FROM_ONE, "species.natural_mortality={1: 0.2, 5: 0.4}"], "is read by age"),
        ("yellowtail-1977", ["species.market.demand.high_price_below_t=80"], "price rises"),
    ],
)
def test_idle_keys(fishsim, config, settings, warning):
    result = fishsim("run --table summary", config, *(f"--set={text}" for text in settings))
    assert result.status == 0, result.err
    assert warning in result.err


@pytest.mark.parametrize("name", bundled_files("configs"))
def test_bundled_configs_and_their_copies_earn_no_warning(fishsim, name):
    fishsim("init")
    assert fishsim("validate", name, f"configs/{name}.yaml").err == ""


def test_a_first_age_may_be_changed_without_a_warning(fishsim):
    assert fishsim("run herring --set first_fishing_age=4 --set years.last=2000").err == ""


@pytest.mark.parametrize(
    "settings",
    [
        [*FLEET, "fleets.a.catches.s.allowance_t={2026: 1000}"],
        [*RACE, RULE],
        [SERIES % 10],
        ["fishing_mortality={2000: 0.3}", "fishing_mortality.2020=0.1"],
        [*FROM_ONE, "species.natural_mortality={0: 0.2}"],
    ],
)
def test_their_sound_neighbours_earn_none(fishsim, settings):
    assert fishsim("validate", PLAIN, *(f"--set={text}" for text in settings)).err == ""


@pytest.mark.parametrize(
    "setting", ["natural_mortality.250=0.4", "natural_mortality={1: {0: 0.2}, 250: 0.4}"]
)
def test_a_value_at_age_may_change_in_a_year_counted_from_one(fishsim, setting):
    def spawners(first, last, change):
        years = f"--set years.first={first} --set years.last={last}"
        return fishsim(f"run --csv - {years} --set", f"species.{change}", PLAIN).column("ssb_t")

    dated = spawners(2001, 2260, "natural_mortality.2250=0.4")
    assert spawners(1, 260, setting) == pytest.approx(dated)
    assert dated[-1] < 0.6 * dated[248]
