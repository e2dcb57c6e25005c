"""Slips in a config with stocks and fleets."""

import pytest

import fishsim as api
from fishsim import limits

TRAWL = "fleets.trawl"
ERRORS = {
    f"{TRAWL}.catches.cod.quota_share=0.9": "cod sum to 1.15 (trawl 0.9, fixed-gear 0.25)",
    f"{TRAWL}.catches.cod.quota_share=none": "missing; 2 fleets share the quota of cod",
    f"{TRAWL}.catches.codd.catchability=1": "--set: fleets.trawl.catches.codd: unknown stock",
    f"{TRAWL}.exempt=hadock": "unknown stock 'hadock'. Did you mean 'haddock'?",
    "fleets.scallop.stops_at=cod": "found 'cod', which this fleet does not catch",
    "fleets.scallop.effort=none fleets.scallop.vessels.standard=1": "the first fleet has none",
    "stocks.haddock.species.currency=EUR": "found EUR, but cod is valued in USD",
    "recruitment_correlation.cod.haddock=0.99 recruitment_correlation.cod.yellowtail=-0.99": (
        "no stocks can have these correlations together"
    ),
    "recruitment_correlation.cod.plaice=0.1": "unknown stock 'plaice'",
    "quota=100": "write stocks.NAME.quota",
    "species.natural_mortality=0.3": "write stocks.NAME.species.natural_mortality",
    "stocks.total.species=gb-cod": "'total' has a meaning of its own",
}
WARNINGS = {
    "fleets.trawll.catches.cod.allowance_t=0": "adds 'trawll' to the fleets. Did you mean 'trawl'?",
    f"{TRAWL}.effort=50": "means an F of up to 30, and is cut",
    f"{TRAWL}.stops_at=cod stocks.cod.quota=none": "cod has no quota, so the fleet never stops",
    f"{TRAWL}.exempt=[cod,haddock,yellowtail] {TRAWL}.effort=none": "no quota stops the fleet",
    "stocks.hake.species=gb-cod": "stocks.hake is in no fleet's catches",
    f"{TRAWL}.catches.cod.quota_share=none {TRAWL}.catches.cod.allowance_t=2000": (
        "fleets.trawl.catches.cod.allowance_t is not bound by the quota of cod, which the "
        "fleets' allowances exceed in 2013"
    ),
}


def validate(fishsim, settings):
    return fishsim("validate georges-bank", *(f"--set={setting}" for setting in settings.split()))


@pytest.mark.parametrize("settings", ERRORS)
def test_an_error_names_its_cause(fishsim, settings):
    outcome = validate(fishsim, settings)
    assert outcome.status == 2 and ERRORS[settings] in outcome.err


@pytest.mark.parametrize("settings", WARNINGS)
def test_a_doubtful_input_runs_with_a_warning(fishsim, settings):
    outcome = validate(fishsim, settings)
    assert outcome.status == 0 and WARNINGS[settings] in outcome.err


@pytest.mark.parametrize(
    ("stocks", "fleets", "years", "words"),
    [
        (limits.STOCKS + 1, 1, 1, "stocks: .*200"),
        (1, limits.FLEETS + 1, 1, "fleets: .*500"),
        (21, 500, 1, "10,500 pairs of a fleet and a stock; the limit is 10,000"),
        (10, 99, 501, "with this many stocks, fleets and ages the limit is 500"),
    ],
)
def test_too_large_a_fishery_is_refused(stocks, fleets, years, words):
    config = {
        "years": {"first": 2001, "last": 2000 + years},
        "stocks": {f"s{at}": {"species": "gb-cod"} for at in range(stocks)},
        "fleets": {f"f{at}": {"effort": 0.001} for at in range(fleets)},
    }
    with pytest.raises(api.InputError, match=words):
        api.load(config)


def test_too_many_ages_in_all_are_refused():
    species = api.load("georges-bank").inputs["stocks"]["cod"]["species"]
    old = dict.fromkeys(("initial_numbers_millions", "weight_kg", "maturity", "selectivity"), 1)
    species |= old | {"catch_weight_kg": None, "ages": {"first": 1, "last": 199}}
    config = {
        "years": {"first": 2001, "last": 2001},
        "stocks": {f"s{at}": {"species": species} for at in range(5)},
        "fleets": {f"f{at}": {"effort": 0.001} for at in range(500)},
    }
    with pytest.raises(api.InputError, match="498,495 ages in all; the limit is 416,666"):
        api.load(config)


def test_more_stocks_and_fleets_allow_fewer_runs():
    with pytest.raises(api.InputError, match="this many stocks and fleets is 6,666,666"):
        api.run("georges-bank", replicates=10_000_000, seed=1)
