"""What a sweep advises and warns of, and how its long tables are written."""

import tracemalloc

import pytest

import fishsim as api
from fishsim.batch.cases import vary
from fishsim.batch.workers import Execution
from fishsim.reports.formats import csv_bytes
from fishsim.scenario.loading import LoadedScenario
from fishsim.studies.runs.study import Runs

SWEEP = "sweep yellowtail-1977"


@pytest.mark.parametrize(
    "key",
    [
        "species.natural_mortality=0.1,0.3",
        "discount_rate=0,0.1",
        "quota=1e6,2e6",  # a policy, but neither value binds
    ],
)
def test_no_best_value_is_named_of_what_nobody_chooses(fishsim, key):
    assert "highest" not in fishsim(f"{SWEEP} --vary {key}").out


def test_the_best_policy_is_named_for_each_state_of_nature(fishsim):
    line = f"{SWEEP} --vary species.natural_mortality=0.2,0.3 --vary fleet.standard=20:30:5"
    surplus = fishsim(f"{line} --csv -").column("pv_social_surplus").reshape(2, 3)
    words = fishsim(line).words
    for mortality, best in zip((0.2, 0.3), 20 + 5 * surplus.argmax(axis=1), strict=True):
        assert f"={mortality}, social surplus is highest at fleet.standard={best}." in words
    assert len(set(surplus.argmax(axis=1))) == 2


@pytest.mark.parametrize(
    "command",
    [
        "sweep yellowtail-1977",
        "risk yellowtail-bayes --seed 1 --replicates 5",
        "equilibrium yellowtail-1977 --set equilibrium.method=last-year",
        "compare yellowtail-1977 yellowtail-corrected",
    ],
)
def test_a_varied_key_that_changes_nothing_is_warned_of(fishsim, command):
    result = fishsim(f"{command} --vary quota=1e6,2e6 --vary fleet.standard=10,20 --csv -")
    assert result.status == 0
    assert "--vary quota changes nothing" in result.err
    assert "fleet.standard changes nothing" not in result.err


def test_a_key_that_matters_in_one_case_is_not_warned_of(fishsim):
    result = fishsim(f"{SWEEP} --vary fleet.standard=10,27 --vary quota=7000,1e6")
    assert "changes nothing" not in result.err


@pytest.mark.parametrize("name", ["annual", "fleet", "summary"])
@pytest.mark.parametrize(("piece_rows", "workers"), [(2, 1), (13, 1), (40, 1), (13, 2)])
def test_a_table_is_the_same_however_it_is_cut(name, piece_rows, workers):
    """Some cases lack a column, the labels mix types, and the cases differ in length."""
    scenario = LoadedScenario.load("yellowtail-bayes", {"seed": 1, "replicates": 5})
    varied = {"quota": [None, 5000], "years.last": [1977, 1979], "discount_rate": [0, 0.05]}
    with Execution(workers) as execution:
        runs = Runs(vary(scenario, varied), execution)
        pieces = list(runs.pieces(name, piece_rows=piece_rows))
        whole = runs.table(name)
    assert len(pieces) > 1 or (name, piece_rows) == ("summary", 40)
    assert b"".join(csv_bytes(pieces)) == b"".join(csv_bytes([whole]))


@pytest.mark.parametrize(("name", "replicates"), [("annual", 20_000), ("summary", 100_000)])
def test_memory_does_not_grow_with_the_length_of_a_table(name, replicates):
    def peak(replicates):
        result = api.run("herring", overrides={"years.last": 2004}, replicates=replicates, seed=1)
        tracemalloc.start()
        for _ in result._findings.pieces_of(name):
            pass
        most = tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
        return most

    assert peak(4 * replicates) < 1.05 * peak(replicates)


def test_a_compared_gain_is_on_the_first_config_at_the_same_values():
    table = api.compare(["yellowtail-1977", "yellowtail-corrected"], "quota=5000,7000").table()
    surplus = table["pv_social_surplus"].reshape(2, 2)
    assert table["pv_social_gain"] == pytest.approx((surplus - surplus[0]).ravel())
