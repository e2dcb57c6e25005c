import json

import openpyxl
import pytest

from fishsim.reports import xlsx


def sheets(path):
    return {sheet.title: list(sheet.iter_rows()) for sheet in openpyxl.load_workbook(path)}


def test_a_workbook_holds_what_json_holds(fishsim, tmp_path):
    seed = 2**62 + 1
    line = f"run yellowtail-bayes --replicates 2 --seed {seed} --set quota.1980=9000"
    assert fishsim(f"{line} --xlsx a.xlsx --json a.json").status == 0
    tables = json.loads((tmp_path / "a.json").read_text())["tables"]
    found = sheets(tmp_path / "a.xlsx")
    assert list(found) == [*tables, "inputs"]
    for name, rows in tables.items():
        header, *cells = ([cell.value for cell in row] for row in found[name])
        for row, values in zip(rows, cells, strict=True):
            assert header == list(row)
            assert values == [
                pytest.approx(v, rel=1e-15) if isinstance(v, float) else v for v in row.values()
            ]
    inputs = {key.value: value.value for key, value, *_ in found["inputs"]}
    assert inputs["inputs.quota.1980"] == 9000
    assert inputs["inputs.seed"] == str(seed)  # a spreadsheet keeps only 15 digits of a number
    assert inputs["repeat"].startswith(f"fishsim {line}")


@pytest.mark.parametrize("text", ["=1+1", "#N/A", "-x", "@a", "Śledź"])
def test_text_stays_text(fishsim, tmp_path, text):
    assert fishsim("sweep herring --xlsx a.xlsx --vary", f"title={text},b\x01").status == 0
    _, first, second = sheets(tmp_path / "a.xlsx")["summary"]
    assert (first[0].value, first[0].data_type, second[0].value) == (text, "s", "b ")


def test_a_table_too_long_for_a_sheet_is_refused_whole(fishsim, tmp_path, monkeypatch):
    monkeypatch.setattr(xlsx, "_MOST_ROWS", 10)
    result = fishsim("run herring --xlsx a.xlsx --csv a.csv")
    assert result.status == 2 and "Write it as CSV" in result.err
    assert not list(tmp_path.iterdir())


def test_a_workbook_is_replaced_until_someone_saves_it(fishsim, tmp_path):
    line = "run yellowtail-1977 --xlsx a.xlsx"
    assert fishsim(line).status == fishsim(f"{line} --table summary").status == 0
    openpyxl.load_workbook(tmp_path / "a.xlsx").save(tmp_path / "a.xlsx")
    assert fishsim(line).status == 2
    assert list(sheets(tmp_path / "a.xlsx")) == ["summary", "inputs"]
