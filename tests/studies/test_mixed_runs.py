"""Runs, sweeps and checks of configs that name their stocks and fleets."""

from pathlib import Path

import numpy as np
import pytest

import fishsim as api
from tests.studies.test_georges_bank import VESSELS

SHORT = "georges-bank --set years.last=2013"
ONE_STOCK = {
    "species": "gb-cod",
    "years": {"first": 2011, "last": 2013},
    "quota": 3000,
    "fleets": {
        "cod": {"effort": 0.01, "catches": {"cod": {"quota_share": 0.5}}},
        "line": {"catches": {"cod": {"quota_share": 0.4, "first_fishing_age": 4}}},
    },
}


def test_the_report_opens_with_the_chokes_the_uncaught_quota_and_its_worth(fishsim):
    outcome = fishsim("run georges-bank")
    assert outcome.err == ""
    for words in (
        "trawl yellowtail 2012-2015 Jan to May 17",
        "scallop no quota 2011-2017 100",
        "haddock 239,200 53,699 1,152 0 184,349 77.1",
        "The quota of yellowtail should rise first",
    ):
        assert words in outcome.words.partition("Stocks")[0]
    assert "trawl 2014 1.000 0.127 yellowtail Feb" in outcome.words


@pytest.mark.parametrize(
    ("config", "overrides"),
    [
        ("georges-bank", {}),
        ("georges-bank", VESSELS),
        (ONE_STOCK, {}),
        (ONE_STOCK, {"quota": None}),
    ],
)
@pytest.mark.filterwarnings("ignore::fishsim.FishsimWarning")
def test_each_level_adds_to_the_one_before(config, overrides):
    before = []
    for level in ("terse", "short", "long", "verbose"):
        result = api.run(config, overrides=overrides | {"years.last": 2012}, report=level)
        lines = result.report().splitlines()
        remaining = iter(lines)
        assert all(line in remaining for line in before) and len(lines) > len(before)
        assert max(map(len, lines)) <= 80
        before = lines


def test_the_stocks_and_the_fleets_each_add_up_to_the_whole():
    result = api.run("georges-bank", replicates=5, seed=1)
    summary, bands = result.table("summary"), result.table("bands")
    stocks, fleets = ("cod", "haddock", "yellowtail"), ("trawl", "fixed-gear", "scallop")
    for parts, name in [
        (stocks, "mean_landings_t"),
        (stocks, "last_biomass_t"),
        (fleets, "mean_landings_t"),
        (fleets, "pv_fisherman_surplus"),
    ]:
        assert sum(summary[f"{part}.{name}"] for part in parts) == pytest.approx(summary[name])
    by_stock = result.table("stocks")
    spawners = by_stock["ssb_t"][by_stock["stock"] == "haddock"].reshape(5, -1)
    median = bands["p50"][bands["quantity"] == "haddock.ssb_t"]
    assert median == pytest.approx(np.median(spawners, axis=0))
    assert "cod.min_biomass_t" in result.table("statistics")["quantity"]


def test_a_share_that_nobody_holds_goes_uncaught():
    with pytest.warns(UserWarning, match="effort was too low to land the quota"):
        result = api.run(ONE_STOCK)
        catches = result.table("catches")
    left = catches["allowance_left_t"].reshape(-1, 2).sum(axis=1)
    assert result.table("stocks")["uncaught_quota_t"] == pytest.approx(300 + left)
    assert left.min() > 1000


def test_a_fleet_may_bear_a_stocks_name():
    fleets = {"fleets.cod": {"effort": 0.1, "catches": {"haddock": {"allowance_t": 10}}}}
    summary = api.run("georges-bank", overrides=fleets | {"stocks.haddock.quota": None}).table(
        "summary"
    )
    assert summary["cod_fleet.mean_landings_t"] < 10 < summary["cod.mean_landings_t"]


def test_a_fleet_that_chases_its_last_quota_in_vain_earns_a_caution(fishsim):
    chase = "--set fleets.trawl.effort=none --set fleets.trawl.stops_at=last-quota"
    outcome = fishsim(f"run {SHORT} {chase} --set stocks.haddock.quota=1e7 --csv -")
    assert "a fleet could not land its allowance in 100% of the years" in outcome.err


@pytest.mark.parametrize(
    "setting",
    [
        {"stocks.cod.quota": 0},
        {"stocks.cod.quota": 0, "stocks.haddock.quota": 0, "stocks.yellowtail.quota": 0},
        {"stocks.yellowtail.species.initial_numbers_millions": 0},
        {"stocks.cod.species.initial_numbers_millions": 0, "fleets.trawl.stops_at": "last-quota"},
        VESSELS | {"stocks.cod.species.initial_numbers_millions": 0, "stocks.haddock.quota": 0},
    ],
)
@pytest.mark.filterwarnings("error::RuntimeWarning")
def test_a_zero_quota_or_an_extinct_stock_gives_no_nan(setting):
    result = api.run("georges-bank", overrides=setting | {"years.last": 2012}, replicates=2, seed=1)
    missing = {"choke_month", *["fishing_mortality"] * ("vessels" in setting)}
    for name in result.table_names:
        for column, values in result.table(name).items():
            assert values.dtype.kind != "f" or column in missing or np.isfinite(values).all()
    assert "nan" not in result.report().split()


@pytest.mark.parametrize("table", ["stocks", "fleets", "catches", "age", "quota-value", "summary"])
def test_check_takes_each_table_and_names_the_row_that_differs(fishsim, table):
    vary = "--vary fleets.fixed-gear.stops_at=cod,never"
    assert fishsim(f"sweep {SHORT} {vary} --table {table} --csv stored.csv").status == 0
    assert fishsim(f"check {SHORT} stored.csv").status == 0
    header, *rows = Path("stored.csv").read_text().splitlines()
    Path("shuffled.csv").write_text("\n".join([header, *reversed(rows)]))
    changed = fishsim(f"check {SHORT} shuffled.csv --set stocks.cod.quota.2012=4000")
    assert changed.status == 1 and "not in the" not in changed.words
    assert ("stock cod" in changed.words) == ("stock" in header.split(","))


def titles(result):
    return [axes.get_title("left") for axes in result.figure().axes]


def test_a_run_draws_each_stock_and_each_fleets_quota_with_its_choke():
    panels = {axes.get_title("left"): axes for axes in api.run("georges-bank").figure().axes}
    assert [line.get_ydata()[-1] for line in panels["yellowtail: stock"].lines] == pytest.approx(
        [30.124, 16.379, 3], abs=1e-3
    )
    marks = [dots.get_sizes() > 0 for dots in panels["trawl: quota used"].collections[:3]]
    assert np.array(marks).argmax(axis=0)[1:].tolist() == [2, 2, 2, 2, 0, 0]


def test_a_sweep_draws_fleet_against_fleet_and_biomass_for_each_value():
    result = api.sweep("georges-bank", {"stocks.yellowtail.quota": [300, 600, 900]})
    summary, axes = result.table("summary"), result.figure().axes
    trade_off = next(panel for panel in axes if panel.get_title("left").startswith("Trade-off"))
    x, y = trade_off.lines[0].get_data()
    assert x == pytest.approx(summary["trawl.pv_fisherman_surplus"] / 1e6)
    assert y == pytest.approx(summary["fixed-gear.pv_fisherman_surplus"] / 1e6)
    last = [1e3 * line.get_ydata()[-1] for line in axes[-1].lines]
    assert last == pytest.approx(summary["yellowtail.last_biomass_t"])


def test_what_never_moves_takes_no_panel():
    short = {"years.last": 2000}
    assert "Mean price" not in titles(api.run("herring", overrides=short))
    swept = titles(api.sweep("herring", {"fishing_mortality": [0.1, 0.2]}, overrides=short))
    assert [title for title in swept if "surplus" in title] == ["Social surplus, present value"]
    assert "Active vessels" in titles(api.run("yellowtail-open-access"))


def test_the_lines_of_three_varied_keys_can_be_told_apart():
    vary = {
        "fishing_mortality": "0.1:0.8:0.1",
        "first_fishing_age": range(1, 8),
        "discount_rate": [0, 0.1],
    }
    figure = api.sweep("herring", vary, overrides={"years.last": 1999}).figure()
    styles = {(line.get_color(), line.get_linestyle()) for line in figure.axes[0].lines}
    assert len(styles) == len(figure.legends[0].get_texts()) == 14
    assert figure.axes[0].get_xlabel() == "F (a year)"


@pytest.mark.filterwarnings("ignore::fishsim.FishsimWarning")
def test_effort_on_a_dead_stock_is_paid_for_in_a_year_without_a_target():
    fleet = {"costs": {"per_effort": 1e6}, "catches": {"cod": {"allowance_t": {2020: 1e5}}}}
    changes = {"years.last": 2020, "quota": None, "max_fishing_mortality": 50}
    fleets = api.run(ONE_STOCK | {"fleets": {"line": fleet}}, overrides=changes).table("fleets")
    assert fleets["operating_cost"][-2:].tolist() == [50e6, 0]
