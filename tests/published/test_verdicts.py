"""Every kind of verdict can fail."""

import numpy as np
import pytest

from fishsim.published import herring, north_sea, plaice
from fishsim.published.comparison import Exhibit, Study, figure, not_compared, verdict_on
from fishsim.published.report import comparison_page, comparison_table, summary_table
from fishsim.published.yellowtail import deterministic, sample, sensitivity, text
from fishsim.published.yellowtail.stochastic import sampled_figure
from fishsim.scenario.loading import LoadedScenario

pytestmark = pytest.mark.filterwarnings("ignore::fishsim.FishsimWarning")
MISSED = "not reproduced"
F = np.linspace(0, 2, 41)


@pytest.mark.parametrize(("fitted", "agreed"), [(False, "reproduced"), (True, "fitted")])
def test_a_figure_fails_on_either_side_and_when_missing(fitted, agreed):
    verdicts = [figure("", 10, x, 1, fitted=fitted).verdict for x in (9.5, 8.9, 11.1, np.nan)]
    assert verdicts == [agreed, MISSED, MISSED, MISSED]


def test_an_optimum_is_exceeded_by_a_little_only():
    verdicts = [plaice.optimum("", 25_000, x).verdict for x in (24_999, 25_000, 25_200, 26_000)]
    assert verdicts == [MISSED, "reproduced", "exceeded", MISSED]


def test_partly_has_bounds():
    verdicts = [north_sea.graded("", -10, x).verdict for x in (-10.1, -6, -4, -21, 10)]
    assert verdicts == ["reproduced", "partly", MISSED, MISSED, MISSED]
    assert (verdict_on(True, False), verdict_on(False, False)) == ("partly", MISSED)


def test_a_random_statistic_must_lie_among_the_samples():
    samples = np.linspace(90, 110, 101)
    verdicts = [sampled_figure("", x, samples).verdict for x in ("89.0", "100.0", "111.0")]
    assert verdicts == [MISSED, "reproduced", MISSED]


@pytest.mark.parametrize(
    ("risk", "holds"),
    [(F == 0, 0), (np.zeros(41), 1), (np.ones(41), 1)],
    ids=["only without fishing", "never", "always"],
)
def test_each_statement_on_risk_can_fail(risk, holds):
    variables = ["biomass", "ssb", "landings", "profit"]
    table = {
        "fishing_mortality": np.tile(F, 4),
        "variable": np.repeat(variables, len(F)),
        "risk": np.tile(risk, 4),
        "mean_first_year": np.full(4 * len(F), 2050.0),
    }
    assert herring.judge_risk(table, 1997).tally[MISSED] == 5 - holds


def test_each_statement_on_equilibrium_can_fail(monkeypatch):
    def peak(dependent, curve, high_mortality=False, first_age=None):
        return herring.Peak(2.0, 1.0 + (curve == "ricker"), found=False)

    monkeypatch.setattr(herring, "peak", peak)
    assert herring._equilibrium().tally == {MISSED: 5}


def test_each_statement_on_the_north_sea_fails_if_nothing_responds():
    flat = np.zeros(40)
    responses = north_sea.judge_responses(
        {"landings_change_per_t": flat, "rent_change_per_t": flat}
    )
    columns = ("external_benefit_per_t", "total_benefit_per_t", "lasting_share", "landings_t")
    table = {"fleet": np.tile(["forage", "large"], 100)} | dict.fromkeys(columns, np.ones(200))
    assert (responses.tally, north_sea.judge_map(table).tally) == ({MISSED: 8}, {MISSED: 3})


def test_the_yellowtail_tables_fail_without_the_unlanded_deaths(monkeypatch):
    load = LoadedScenario.load
    monkeypatch.setattr(
        LoadedScenario, "load", lambda name: load(name, {"conventions.unlanded_deaths": 0})
    )
    parts = (deterministic, sensitivity, sample, text)
    tallies = {exhibit.title: exhibit.tally for part in parts for exhibit in part.exhibits()}
    assert tallies["The same by age"][MISSED] > 200
    assert tallies["Natural mortality of 0.1, mode B"] == {MISSED: 3}
    assert tallies["Sensitivity to recruits, mode A"][MISSED] >= 14
    assert tallies["Table 4.1.6: sample year"][MISSED] > 10
    assert tallies["Figures in the text"][MISSED] > 6


def test_the_page_gives_a_line_for_a_table_and_its_rows_on_request():
    rows = (figure("first", 1, 1, 0, fitted=True), not_compared("second", 2, doubt="smudged"))
    studies = {"study": Study("Study", "Source", (Exhibit("Table 1", figures=rows),))}
    brief, full = (comparison_page(studies, rows).text() for rows in (False, True))
    assert "Table 1  1 fitted, 1 not compared" in brief
    assert ("smudged" in brief, "smudged" in full) == (False, True)
    assert comparison_table(studies)["doubt"].tolist() == ["", "smudged"]
    assert summary_table(studies)["not_compared"].tolist() == [1]


def test_reproduce_keeps_the_cautions_of_its_own_runs_to_itself(fishsim, monkeypatch):
    study = "fishsim.published.yellowtail.reproduce"
    monkeypatch.setattr(study, lambda: Study("", "", tuple(deterministic.exhibits())))
    result = fishsim("reproduce yellowtail")
    assert (result.status, result.err, "Caution" in result.out) == (0, "", False)
