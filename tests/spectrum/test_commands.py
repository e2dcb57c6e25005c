"""`run` and `externality` on a size spectrum, as a user meets them."""

import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest
from pytest import approx

import fishsim as api
from fishsim.batch.cases import vary
from fishsim.batch.workers import Execution
from fishsim.scenario.loading import LoadedScenario
from fishsim.studies.runs.models import start_runs
from fishsim.studies.runs.sweep_plots import summary_figure

RUN = "run north-sea --set years.last=2020"
EXTERNALITY = "externality north-sea"
SMALL_MAP = f"{EXTERNALITY} --table map --set externality.map_points=3"
THIRD_FLEET = (
    "--set=fleets.medium={baseline: {landings_t: 1e5, rent_share: 0.2}, price_per_t: 600, "
    "asymptotic_weight_g: [128, 2048], selectivity: {midpoint_g: 60}, cost_exponent: 0.2}"
)


def test_a_run_stays_at_the_baseline(fishsim):
    outcome = fishsim(f"{RUN} --csv -")
    assert list(outcome.rows()[0])[:2] == ["year", "fleet"]
    assert outcome.column("landings_t") == approx([995_152] * 12, rel=1e-8)
    revenue, rent = outcome.column("revenue"), outcome.column("rent")
    assert rent == approx(0.1557 * revenue)
    assert rent == approx(revenue - outcome.column("operating_cost"))


def test_a_change_of_f_leads_to_the_equilibrium_that_externality_values(fishsim):
    run = fishsim("run north-sea --set fleets.large.fishing_mortality.2017=0.5 --csv -")
    assert list(run.column("fishing_mortality")[1:8:2]) == [1.25, 1.25, 0.5, 0.5]
    valued = fishsim(
        f"{EXTERNALITY} --set fleets.large.fishing_mortality=0.5 --table totals --csv -"
    )
    for name in ("landings_t", "rent"):
        assert run.column(name)[-2:] == approx(valued.column(name), rel=1e-3)


def test_a_sudden_rise_in_f_lands_no_more_than_there_is(fishsim):
    run = fishsim(f"{RUN} --set fleets.large.fishing_mortality.2016=100 --csv -")
    before, on_the_day, after = run.column("fishable_biomass_t")[1:6:2]
    assert on_the_day == approx(before)
    assert after < before / 10
    # All fish in the sea come to under 3 million t. F times the opening stock is 80 million.
    assert before < run.column("landings_t")[3] < 3e6


def test_the_summary_discounts_as_other_runs_do():
    changes = {"years.last": 2024, "discount_rate": 0.1, "fleets.forage.fishing_mortality": 1}
    result = api.simulate(api.load("north-sea", changes))
    rent, summary = result.table("annual")["rent"].reshape(10, 2), result.table("summary")
    expected = 1.1 ** -np.arange(10) @ rent
    assert [*summary["pv_rent_forage"], *summary["pv_rent_large"]] == approx(expected)
    assert summary["pv_rent"] == approx([expected.sum()])
    assert result.seed is None


def test_cases_that_share_a_calibration_give_what_they_give_alone():
    scenario = LoadedScenario.load("north-sea", {"years.last": 2017})
    values = {"fish.metabolism": [2.4, 2.0], "fleets.large.fishing_mortality": [0.5, 1.0]}
    cases = vary(scenario, values)
    together = start_runs(cases, Execution()).table("summary")
    assert list(together)[:2] == list(values)
    alone = [start_runs([case], Execution()).table("summary")["pv_rent"][0] for case in cases]
    assert list(together["pv_rent"]) == alone
    assert len(set(alone)) == 4


def test_the_default_table_has_a_row_for_each_pair_of_fleets(fishsim):
    rows = fishsim(f"{EXTERNALITY} --csv -").rows()
    assert list(rows[0]) == ["acting_fleet", "affected_fleet", "benefit_per_t"]
    by_pair = {(r["acting_fleet"], r["affected_fleet"]): float(r["benefit_per_t"]) for r in rows}
    assert len(rows) == len(by_pair) == 4
    assert by_pair["forage", "large"] == approx(-30.41, abs=0.2)


def test_the_spectrum_adds_up_to_the_landings(fishsim):
    spectrum = fishsim(f"{EXTERNALITY} --table spectrum --csv -")
    for fleet in ("forage", "large"):
        assert spectrum.column(f"landings_t_{fleet}").sum() == approx(995_152)


def test_three_fleets(fishsim):
    tables = fishsim(f"{EXTERNALITY} --json -", THIRD_FLEET).json()["tables"]
    assert [row["landings_t"] for row in tables["calibration"]] == approx([995_152] * 2 + [1e5])
    assert [row["status"] for row in tables["optimum"] + tables["zero-internal"]] == ["ok"] * 6
    simulated = fishsim(f"{EXTERNALITY} --method simulation --csv -", THIRD_FLEET)
    solved = [row["benefit_per_t"] for row in tables["benefits"]]
    assert len(solved) == 9
    assert simulated.column("benefit_per_t") == approx(solved, rel=1e-3)
    held = fishsim(f"{SMALL_MAP} --csv -", THIRD_FLEET).column("fishing_mortality")[2::3]
    assert list(held) == [tables["calibration"][2]["fishing_mortality"]] * 9


def test_workers_do_not_change_the_map(fishsim):
    alone = fishsim(f"{SMALL_MAP} --csv -")
    assert len(alone.rows()) == 18
    assert fishsim(f"{SMALL_MAP} --csv - --workers 2").out == alone.out


@pytest.mark.parametrize(
    ("line", "words"),
    [
        (f"{RUN} --report short", ["Fleet large", "995,152", "By weight", "Present values in"]),
        (EXTERNALITY, ["forage large -30.41", "The optimum", "558,109", "81,419 km³"]),
    ],
)
def test_reports_fit_the_terminal(fishsim, line, words):
    outcome = fishsim(line)
    assert (outcome.status, outcome.err) == (0, "")
    assert all(word in outcome.words for word in words)
    assert max(map(len, outcome.out.splitlines())) <= 80


@pytest.mark.parametrize(
    ("line", "heading"),
    [
        (RUN, "Revenue"),
        (EXTERNALITY, "Selectivity"),
        (EXTERNALITY, "One more tonne landed by forage"),
        (f"{RUN} --table spectrum", "relative to the unfished"),
        (f"{EXTERNALITY} --table responses", "Rent after fleet large raises its F"),
        (SMALL_MAP, "Zero contours, by landings"),
    ],
)
def test_the_plot_follows_the_table(fishsim, line, heading):
    assert fishsim(f"{line} --plot plot.svg").status == 0
    assert heading in Path("plot.svg").read_text()


def test_a_sea_left_alone_returns_to_the_unfished_spectrum(fishsim):
    closed = " ".join(f"--set fleets.{name}.fishing_mortality=0" for name in ("forage", "large"))
    end = fishsim(f"run north-sea {closed} --set years.last=2300 --table spectrum --csv -")
    assert end.column("biomass_t") == pytest.approx(end.column("unfished_biomass_t"), rel=1e-3)


def test_the_report_says_that_benefits_depend_on_what_is_held_fixed(fishsim):
    assert "from -71 to +100" in fishsim(EXTERNALITY).words


def test_a_fleets_name_does_not_change_the_unit_of_its_rent():
    summary = {"pv_rent_trawl": np.array([1.0, 2]), "mean_landings_t_trawl": np.array([1.0, 2])}
    cases = vary(LoadedScenario.load("north-sea"), {"discount_rate": [0.0, 0.1]})
    assert [panel.get_ylabel() for panel in summary_figure(cases, summary).axes] == ["EUR", "t"]


def test_a_vanishing_denominator_leaves_blanks_and_a_warning(fishsim):
    outcome = fishsim(
        f"{EXTERNALITY} --csv - --set fleets.forage.fishing_mortality=0.1 "
        "--set fleets.large.fishing_mortality=2"
    )
    assert [bool(row["benefit_per_t"]) for row in outcome.rows()] == [True, True, False, False]
    assert "fleet large has no benefit per tonne: the denominator vanishes" in outcome.err


def test_an_unstable_point_is_never_a_result(fishsim):
    # With half-year steps, this baseline is stable but lighter fishing is not.
    line = f"{EXTERNALITY} --set steps_per_year=2 --set fleets.large.baseline.fishing_mortality=2"
    optimum = fishsim(f"{line} --table optimum --csv -")
    assert [row["status"] for row in optimum.rows()] == ["unstable"] * 2
    assert np.isnan(optimum.column("landings_t")).all()
    assert "there is no optimum to report: the equilibrium is unstable" in optimum.err
    mapped = fishsim(f"{line} --table map --set externality.map_points=3 --csv -")
    unstable = [row["status"] == "unstable" for row in mapped.rows()]
    assert any(unstable) and np.isnan(mapped.column("rent")[unstable]).all()
    point = fishsim(
        f"{line} --set fleets.large.fishing_mortality=0.4 --set fleets.forage.fishing_mortality=0.6"
    )
    assert (point.status, point.out) == (2, "")
    assert "large 0.4, the equilibrium is unstable" in point.err


@pytest.mark.parametrize(
    ("setting", "cause"),
    [
        ("steps_per_year=1", "at the baseline, the equilibrium is unstable"),
        ("fleets.forage.baseline.landings_t=1e8", "yields the baseline.landings_t of forage"),
        ("fleets.large.selectivity.midpoint_g=1e12", "no fish grow large enough"),
        ("fleets.large.fishing_mortality=-1", "expected at least 0"),
        ("fleets.large.fishing_mortality.2020=1", "found values by year"),
        ("fleets.large.selectivity.midpoint_share=0.1", "one of midpoint_g and midpoint_share"),
        ("fleets.large.cost_constant=200", "one of this and baseline.rent_share"),
        ("fleets.large.baseline.fishing_mortality=none", "volume_km3: missing"),
        ("fleets.large.baseline.fishing_mortality=0", "cannot yield landings_t"),
        ("fleets.forage.baseline.landings_t=none", "give fishing_mortality, landings_t or both"),
        ("fleets.forage.baseline.fishing_mortality=1", "fleet forage already sets the volume"),
        ("fleets.forage.asymptotic_weight_g=[512,4]", "no class lies in this range"),
        ("fleets.lrage.fishing_mortality=1", "Did you mean 'large'?"),
        ("volume_km3=5e4", "volume_km3 already sets the volume"),
        ("fish.metabolism=10", "no fish can grow"),
        ("fish.recruit_weight_g=5", "below classes.smallest_g"),
        ("classes.largest_g=2", "expected more than 4"),
        ("plankton.largest_g=1e-9", "expected more than grid.smallest_g"),
        ("grid.nodes_per_doubling=64", "2,561 weight nodes; the limit is 1,500"),
        ("externality.map={forage: [0, 1]}", "expected two fleets"),
        ("externality.map.large=[2,1]", "expected [low, high]"),
    ],
)
def test_bad_input_names_its_cause_and_writes_nothing(fishsim, setting, cause):
    outcome = fishsim(f"{EXTERNALITY} --csv out.csv --set", setting)
    assert (outcome.status, outcome.out) == (2, "")
    assert cause in outcome.err
    assert not list(Path().iterdir())


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        (f"{RUN} --replicates 10", "nothing in a size-spectrum model is random"),
        (f"{RUN} --seed 1", "nothing in a size-spectrum model is random"),
        (f"{RUN} --detail 1", "nothing in a size-spectrum model is random"),
        ("sweep north-sea --vary discount_rate=0,0.1 --replicate 1", "nothing in a size-spectrum"),
        (f"{RUN} --table monthly", "Allowed: annual, summary, calibration, spectrum"),
        (f"{SMALL_MAP} --set externality.map=none", "externality.map: missing"),
        ("externality herring --method linear", "expected size-spectrum"),
    ],
)
def test_what_does_not_apply_is_refused(fishsim, line, cause):
    outcome = fishsim(line)
    assert outcome.status == 2
    assert cause in outcome.err


@pytest.mark.parametrize(
    ("config", "unwanted"), [("yellowtail-1977", "fishsim.spectrum"), ("north-sea", "scipy")]
)
def test_a_run_loads_only_what_it_needs(config, unwanted):
    code = (
        f"import sys, fishsim.cli; assert fishsim.cli.run(['run', '{config}']) == 0; "
        f"assert not {{'{unwanted}', 'matplotlib'}} & set(sys.modules)"
    )
    subprocess.run([sys.executable, "-c", code], check=True, stdout=subprocess.DEVNULL)
