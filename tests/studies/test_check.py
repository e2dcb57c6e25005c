"""Guarding a stored table."""

import csv
import io
from pathlib import Path

import openpyxl
import pytest
from hypothesis import given
from hypothesis import strategies as st

CHECK = "check yellowtail-1977 stored.csv"


def store(fishsim, line="run yellowtail-1977"):
    assert fishsim(f"{line} --csv stored.csv").status == 0
    return list(csv.reader(io.StringIO(Path("stored.csv").read_text())))


def save(rows):
    Path("stored.csv").write_text("".join(",".join(row) + "\n" for row in rows))


@pytest.mark.parametrize(
    "table", ["annual", "monthly", "age", "monthly-age", "fleet", "summary", "statistics", "bands"]
)
@pytest.mark.parametrize(
    "command", ["run", "sweep --vary quota=8000,none --vary fleet.standard=20,30"]
)
def test_every_table_matches_itself(fishsim, command, table):
    options = "yellowtail-bayes --replicates 3 --seed 1 --set years.last=1979"
    store(fishsim, f"{command} {options} --table {table}")
    result = fishsim(f"check {options} stored.csv")
    assert (result.status, f"the {table} table" in result.out) == (0, True), result.err
    changed = "--set species.natural_mortality=0.21 --set vessels.categories.standard.life_years=2"
    assert fishsim(f"check {options} stored.csv {changed}").status == 1


@pytest.mark.parametrize(
    ("config", "table"),
    [
        ("herring-zones", "zone"),
        *(("north-sea", t) for t in ("annual", "summary", "calibration", "spectrum")),
    ],
)
def test_tables_of_other_configs(fishsim, config, table):
    store(fishsim, f"run {config} --table {table}")
    assert f"matches (the {table} table" in fishsim(f"check {config} stored.csv").out


def test_a_difference_names_the_row_the_column_and_both_values(fishsim):
    rows = store(fishsim)
    computed, rows[3][4] = rows[3][4], "8900"
    save(rows)
    result = fishsim(CHECK)
    assert result.status == 1
    assert f"line 4 (year 1978), column landings_t: stored 8900, computed {computed}" in result.out
    assert fishsim(f"{CHECK} --rtol 0.01").status == 0


@pytest.mark.parametrize(
    ("edit", "phrase"),
    [
        (lambda rows: rows[:-1], "year 2000: computed, but not in the stored table"),
        (lambda rows: [*rows, rows[-1]], "line 27 (year 2000): stored, but not in the run"),
        (lambda rows: [[*rows[0][:-1], "gone"], *rows[1:]], "column gone"),
        (
            lambda rows: [*rows[:-1], [cell.replace("effort", "quota") for cell in rows[-1]]],
            "stored quota, computed effort",
        ),
        (lambda rows: [*rows[:-1], ["2000", "", *rows[-1][2:]]], "stored nothing"),
    ],
)
def test_other_differences(fishsim, edit, phrase):
    save(edit(store(fishsim)))
    result = fishsim(CHECK)
    assert (result.status, phrase in result.out) == (1, True)


@given(
    separator=st.sampled_from(",;\t"),
    encoding=st.sampled_from(["utf-8-sig", "utf-16", "cp1252"]),
    line_end=st.sampled_from(["\r\n", "\n", "\r"]),
    title=st.sampled_from(["", "Stored results"]),
    columns=st.permutations(range(8)),
    header=st.sampled_from([str.upper, lambda name: f" {name} "]),
)
def test_a_table_saved_by_a_spreadsheet(
    fishsim, separator, encoding, line_end, title, columns, header
):
    names, *rows = store(fishsim, "run yellowtail-1977 --set years.last=1979")
    lines = [
        separator.join(row[at] for at in columns) for row in [list(map(header, names)), *rows[::-1]]
    ]
    text = line_end.join([title, *lines, "", ""])
    Path("stored.csv").write_bytes(
        (text.replace(".", ",") if separator == ";" else text).encode(encoding)
    )
    assert fishsim(f"{CHECK} --set years.last=1979").status == 0


@pytest.mark.parametrize(
    ("text", "phrase"),
    [
        ("", "stored.csv"),
        ("year,landings_t\n", "no rows"),
        ("year,colour\n1976,1\n", "belong to no table"),
        ("year,landings_t\n1976,lots\n", "line 2, column landings_t"),
        ("replicate,pv_social_surplus\n1,5\n", "--seed"),
    ],
)
def test_an_unusable_table_is_bad_input(fishsim, text, phrase):
    Path("stored.csv").write_text(text)
    result = fishsim(CHECK)
    assert (result.status, phrase in result.err) == (2, True), result.err


def test_lost_scenarios_are_noticed_in_a_grid_or_with_vary(fishsim):
    save(store(fishsim, "sweep yellowtail-1977 --vary fleet.standard=1,2 --vary quota=5,6")[:-1])
    assert "fleet.standard 2, quota 6: computed, but not" in fishsim(CHECK).out
    save(store(fishsim, "sweep yellowtail-1977 --vary fleet.standard=1:3:1")[:-1])
    assert [fishsim(CHECK).status, fishsim(f"{CHECK} --vary fleet.standard=1:3:1").status] == [0, 1]


@pytest.mark.parametrize(
    ("config", "varied"),
    [
        ("herring", "fishing_mortality=0:1:0.001"),
        ("herring --set years.last=2000", "seed=9007199254740993,5,5"),
    ],
)
def test_long_and_odd_sweeps_match_themselves(fishsim, config, varied):
    store(fishsim, f"sweep {config} --vary {varied}")
    assert fishsim(f"check {config} stored.csv").status == 0


@pytest.mark.parametrize("form", [".2f", ".4g", ".0f"])
def test_rounding_is_suggested_only_where_it_explains_everything(fishsim, form):
    names, *rows = store(fishsim)
    rounded = [[f"{float(c):{form}}" if "." in c else c for c in row] for row in rows]
    save([names, *rounded])
    tolerances = fishsim(CHECK).words.partition("allow it with ")[2].rstrip(".")
    assert tolerances
    assert fishsim(f"{CHECK} {tolerances}").status == 0
    assert "Rounding" not in fishsim(f"{CHECK} --set species.natural_mortality=0.201").out


def test_a_quantity_that_was_never_stored_is_no_difference_but_a_lost_row_is(fishsim):
    options = "--replicates 3 --seed 1 --set years.last=1999"
    rows = store(fishsim, f"run herring {options} --table bands")
    older = [row for row in rows if "fishing_mortality" not in row]
    assert len(older) < len(rows)
    for stored, status in ((older, 0), (older[:-1], 1)):
        save(stored)
        assert fishsim(f"check herring stored.csv {options}").status == status


@pytest.mark.parametrize(("sd", "status"), [(1e-5, 0), (1.0, 1)])
def test_the_spread_of_landings_that_meet_a_quota_may_hold_rounding_error(fishsim, sd, status):
    run = "herring --set fishing_mortality=none --set quota=2e5 --set years.last=2000 --seed 1"
    rows = fishsim(f"run {run} --replicates 3 --table statistics --csv -").rows()
    (landings,) = (row for row in rows if row["quantity"] == "mean_landings_t")
    lines = [f"{row['quantity']},{sd if row is landings else row['sd']}" for row in rows]
    Path("stored.csv").write_text("\n".join(["quantity,sd", *lines]))
    assert fishsim(f"check {run} stored.csv --replicates 3").status == status


@pytest.mark.parametrize("draws", ["", "--replicates 3 --seed 1"])
def test_every_sheet_of_a_stored_workbook_is_checked(fishsim, draws):
    run = f"yellowtail-1977 --set years.last=1978 {draws}"
    fishsim(f"run {run} --xlsx stored.xlsx")
    result = fishsim(f"check {run} stored.xlsx")
    assert (result.status, "sheets" in result.err) == (0, False)
    workbook = openpyxl.load_workbook("stored.xlsx")
    workbook["summary"].cell(2, workbook["summary"].max_column).value = -1
    workbook.save("stored.xlsx")
    result = fishsim(f"check {run} stored.xlsx")
    assert (result.status, "sheet summary, line 2" in result.words) == (1, True)
    workbook["summary"].title = "last month"
    workbook.save("stored.xlsx")
    assert "sheets hold such a table" in fishsim(f"check {run} stored.xlsx").err
