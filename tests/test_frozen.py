"""What users stored and scripted against earlier releases still works.

Nothing under frozen/ is ever edited. A release that adds to the surface gets a new folder.
"""

import csv
import inspect
import json
import re
import shlex
import shutil
from pathlib import Path

import numpy as np
import pytest

import fishsim as api

FROZEN = Path(__file__).parent / "frozen"
V1 = FROZEN / "v1"
RELEASES = sorted(FROZEN.iterdir())


def promised(file, section=None):
    """Each entry of a JSON file in every release, as (folder, name, value)."""
    found = []
    for release in RELEASES:
        entries = json.loads((release / file).read_text())
        for name, value in (entries.get(section, {}) if section else entries).items():
            found.append(pytest.param(release, name, value, id=f"{release.name} {name}"))
    return found


@pytest.mark.parametrize("table", sorted(FROZEN.glob("*/expected/*.csv")), ids=lambda p: p.name)
def test_stored_configs_still_give_their_stored_tables(fishsim, table):
    config = table.parent.parent / "configs" / f"{table.name.partition('.')[0]}.yaml"
    draws = "--replicates 3 --seed 1" if table.read_text().startswith("replicate,") else ""
    result = fishsim(f"check {draws}", config, table)
    assert result.status == 0, result.out + result.err


def test_stored_json_still_repeats_its_run(fishsim):
    stored = json.loads((V1 / "result.json").read_text())
    Path("inputs.json").write_text(json.dumps(stored["inputs"]))
    fresh = fishsim("run inputs.json --json -").json()
    assert set(stored) <= set(fresh)
    for name, rows in stored["tables"].items():
        for old, new in zip(rows, fresh["tables"][name], strict=True):
            for column, value in old.items():
                close = pytest.approx(value, 1e-6, 1e-6) if isinstance(value, float) else value
                assert new[column] == close


@pytest.mark.parametrize(("_", "command", "options"), promised("surface.json", "options"))
def test_commands_keep_their_options(fishsim, _, command, options):
    offered = re.findall(r"--[a-z-]+", fishsim(f"{command} --help").out)
    assert set(options.split()) <= set(offered)


@pytest.mark.parametrize(("release", "line", "columns"), promised("surface.json", "columns"))
def test_tables_keep_their_columns_in_place(fishsim, release, line, columns):
    fishsim("init")
    for name in re.findall(r"(?<= )[\w-]+\.yaml", line):
        shutil.copy(release / "configs" / name, name)
    header = fishsim(f"{line} --csv -").rows()[0]
    released = columns.split()
    assert list(header)[: len(released)] == released


def key_names(schema):
    if isinstance(schema, dict):
        return set(schema.get("properties", ())) | key_names(list(schema.values()))
    return set().union(*map(key_names, schema)) if isinstance(schema, list) else set()


@pytest.mark.parametrize(("_", "kind", "keys"), promised("surface.json", "keys"))
def test_files_keep_their_keys(fishsim, _, kind, keys):
    assert set(keys.split()) <= key_names(fishsim(f"schema {kind}").json())


def test_the_python_interface_keeps_its_names():
    assert {"FishsimWarning", "InputError", "Result", "Scenario", "__version__"} <= set(api.__all__)
    assert list(inspect.signature(api.load).parameters)[:2] == ["config", "overrides"]
    result = api.simulate(scenario=api.load("herring"), replicates=2, seed=1, workers=1)
    assert (result.seed, "annual" in result.table_names) == (1, True)
    assert len(result.table(name="summary")["replicate"]) == 2


@pytest.mark.parametrize(("_", "name", "parameters"), promised("surface.json", "parameters"))
def test_functions_keep_their_parameters_in_place(_, name, parameters):
    released = parameters.split()
    assert list(inspect.signature(getattr(api, name)).parameters)[: len(released)] == released


@pytest.mark.parametrize(("release", "name", "line"), promised("outputs/commands.json"))
def test_seeded_outputs_do_not_move(fishsim, monkeypatch, release, name, line):
    monkeypatch.chdir(release / "outputs")
    command, *arguments = shlex.split(line)
    fresh = fishsim(command, *arguments, "--csv", "-").rows()
    with Path(f"{name}.csv").open(encoding="utf-8") as file:
        stored = list(csv.DictReader(file))
    assert len(fresh) == len(stored)
    assert list(fresh[0])[: len(stored[0])] == list(stored[0])
    for column in stored[0]:
        old, new = ([row[column] for row in rows] for rows in (stored, fresh))
        try:
            old, new = (np.array([float(cell or "nan") for cell in cells]) for cells in (old, new))
        except ValueError:
            assert new == old, column
            continue
        scale = np.nanmax(np.abs(old), initial=1)  # a true zero is stored with its rounding
        np.testing.assert_allclose(new, old, rtol=1e-9, atol=1e-12 * scale, err_msg=column)


def test_vessels_with_no_market_have_only_their_released_point(fishsim):
    line = "equilibrium yellowtail-1977 --set species.market=none --table summary --csv -"
    header = list(fishsim(line).rows()[0])
    assert header[11:16] == ["f_mey", "vessels_max_landings", "mey_t", "mey_profit", "flags"]
