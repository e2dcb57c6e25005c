"""The CSV files that keys name: tables of draws, and histories."""

from pathlib import Path

import pytest

from fishsim import FishsimWarning, InputError, limits
from fishsim.scenario.loading import LoadedScenario

SPECIES = """
ages: {first: 1, last: 3}
natural_mortality: 0.2
weight_kg: [0.5, 1, 2]
initial_numbers_millions: {draws: draws.csv}
recruitment: {steady: {curve: constant, recruits_millions: 10}}
history: history.csv
"""
HISTORY = "year,age,numbers_millions,fishing_mortality"
RUN = {"years": {"first": 2024, "last": 2025}, "fishing_mortality": 0.3}


@pytest.fixture(autouse=True)
def files(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("stock.yaml").write_text(SPECIES)
    Path("draws.csv").write_text("1,2,3\n9,8,7\n6,5,4\n")
    Path("history.csv").write_text(f"{HISTORY}\n2023,1,9,0.1\n2023,2,8,0.2\n")


def species():
    return LoadedScenario.load(RUN | {"species": "stock.yaml"}).config.species


def test_a_species_file_is_validated_with_its_tables(fishsim):
    assert fishsim("validate stock.yaml").status == 0
    Path("old.csv").write_text(f"{HISTORY}\n2023,4,9,0.1\n")
    assert "found age 4" in fishsim("validate stock.yaml --set history=old.csv").err


def test_new_takes_a_species_file_with_tables(fishsim, monkeypatch):
    answers = {"Species": "stock.yaml", "Run": "no"}
    asked = []

    def answer(question):
        assert question not in asked
        asked.append(question)
        return answers.get(question.split()[0], "")

    monkeypatch.setattr("builtins.input", answer)
    assert fishsim("new run.yaml").status == 0
    assert LoadedScenario.load("run.yaml").config.species == species()


def test_columns_of_remarks_are_passed_over():
    clean = species()
    Path("draws.csv").write_text("Age 1,X2,age_3+,remarks\n9,8,7,checked\n6,5,4,\n")
    Path("history.csv").write_text(f"{HISTORY},remarks\n2023,1,9,0.1,checked\n2023,2,8,0.2,\n")
    assert species() == clean


@pytest.mark.parametrize(
    ("name", "text", "message"),
    [
        ("draws.csv", "1,2,3\n9,8,7\n6,NA,4\n", "draws.csv, line 3, column 2: found 'NA'"),
        ("draws.csv", "1,2,3\n9,8,-7\n", "draws.csv, line 2, column 3: found '-7'"),
        ("draws.csv", "1,3\n9,7\n", "a header with every age"),
        ("draws.csv", "1,2,age2,3\n9,8,1,7\n", "a header with every age"),
        ("history.csv", f"{HISTORY},wieght_kg\n2023,1,9,0.1,2\n", "Did you mean 'weight_kg'"),
    ],
)
def test_a_fault_is_named(name, text, message):
    Path(name).write_text(text)
    with pytest.raises(InputError, match=message):
        species()


def test_draws_that_lack_the_oldest_age_earn_a_warning():
    Path("draws.csv").write_text("1,2\n9,8\n")
    with pytest.warns(FishsimWarning, match="draws ends at age 2, so every age up to 3"):
        species()


def test_a_table_has_a_limit_on_its_rows(monkeypatch):
    monkeypatch.setattr(limits, "AT_AGE_ROWS", 1)
    with pytest.raises(InputError, match="more than the limit of 1 rows"):
        species()


def test_each_use_of_a_table_counts_towards_the_limit(monkeypatch):
    monkeypatch.setattr(limits, "LINKED_CELLS", 14)
    species()
    with pytest.raises(InputError, match="the limit of 14 cells in all"):
        LoadedScenario.load(RUN | {"stocks": {name: {"species": "stock.yaml"} for name in "ab"}})
