"""A key that has no effect where it stands earns a warning, and sound input earns none."""

from pathlib import Path

import pytest

from fishsim.scenario.bundled import bundled_files

PLAIN = Path(__file__).parent.parent / "cases" / "plain.yaml"
RULE = "rule={shape: ramp, sets: fishing_mortality, trigger_t: 4e4, maximum: 0.3}"
ACCESS = ["open_access.speed=0.2", "species.market.price_per_t=900"]
LATE = "species.recruitment.bh={curve: constant, recruits_millions: {2030: 5}}"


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
