"""Each function of the API is documented, and gives what its command gives."""

import doctest
import inspect
import pickle
import re
import subprocess
import sys
import warnings

import numpy as np
import pandas as pd
import pytest

import fishsim as api

FUNCTIONS = [name for name in api.__all__ if inspect.isfunction(getattr(api, name))]
SHORT = {"years.last": 1980}


@pytest.mark.filterwarnings("ignore::fishsim.FishsimWarning")
@pytest.mark.parametrize("name", FUNCTIONS)
def test_every_argument_is_documented_and_the_example_runs(name, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    function = getattr(api, name)
    for argument in inspect.signature(function).parameters:
        assert re.search(rf"^ +(\w+, )*{argument}(, \w+)*: \w", function.__doc__, re.M), argument
    test = doctest.DocTestParser().get_doctest(function.__doc__, {"fishsim": api}, name, None, 0)
    failed, tried = doctest.DocTestRunner().run(test)
    assert tried and not failed


@pytest.mark.parametrize(
    ("line", "call"),
    [
        ("run yellowtail-1977", lambda: api.run("yellowtail-1977")),
        ("run north-sea", lambda: api.run("north-sea")),
        (
            "sweep herring --vary fishing_mortality=0.2,0.4 --replicates 3 --seed 1",
            lambda: api.sweep("herring", {"fishing_mortality": [0.2, 0.4]}, replicates=3, seed=1),
        ),
        (
            "risk herring --replicates 20 --seed 1",
            lambda: api.risk("herring", replicates=20, seed=1),
        ),
        (
            "compare yellowtail-1977 yellowtail-corrected --vary quota=6000,none",
            lambda: api.compare(["yellowtail-1977", "yellowtail-corrected"], "quota=6000,none"),
        ),
        ("optimize plaice-lerda", lambda: api.optimize("plaice-lerda")),
    ],
)
def test_a_function_gives_the_report_and_files_of_its_command(fishsim, tmp_path, line, call):
    printed, result = fishsim(f"{line} --csv a.csv --json a.json"), call()
    assert (printed.status, printed.out) == (0, result.report())
    for ending in ("csv", "json"):
        result.save(f"b.{ending}")
        assert (tmp_path / f"a.{ending}").read_bytes() == (tmp_path / f"b.{ending}").read_bytes()


@pytest.mark.parametrize(
    "vary",
    [
        {"fleet.standard": [10, 20, 30]},
        {"fleet.standard": (10, 20, 30, 20)},
        {"fleet.standard": range(10, 31, 10)},
        {"fleet.standard": np.arange(10, 31, 10)},
        {"fleet.standard": np.linspace(10, 30, 3)},
        {"fleet.standard": pd.Series([10, 20, 30], index=[3, 2, 1])},
        {"fleet.standard": "10:30:10"},
        "fleet.standard=10,20,30",
        ["fleet.standard=10:20:10,30"],
    ],
    ids=repr,
)
def test_every_spelling_of_vary_agrees_with_single_runs(vary, tmp_path):
    scenario = api.load("yellowtail-1977", SHORT)
    singles = [api.run(scenario, overrides={"fleet.standard": n}) for n in (10, 20, 30)]
    result = api.sweep(scenario, vary=vary)
    assert result.table()["fleet.standard"].tolist() == [10, 20, 30]
    assert result.table()["pv_social_surplus"] == pytest.approx(
        [single.table("summary")["pv_social_surplus"][0] for single in singles]
    )
    result.save(tmp_path / "result.json")  # NumPy's own numbers would not go into JSON


def test_a_result_gives_copies_a_dataframe_and_a_figure():
    result = api.run("yellowtail-1977", overrides=SHORT)
    result.table()["year"][:] = 0
    assert result.dataframe()["year"].tolist() == [1976, 1977, 1978, 1979, 1980]
    landings = result.figure().axes[1].lines[0].get_ydata()
    assert landings * 1e3 == pytest.approx(result.table()["landings_t"])
    assert str(result) == result.report() and "annual" in repr(result)


def test_a_dataframe_says_that_it_needs_pandas(monkeypatch):
    monkeypatch.setitem(sys.modules, "pandas", None)
    with pytest.raises(ImportError, match="needs pandas"):
        api.run("herring").dataframe()


def test_a_run_survives_pickling():
    result = api.simulate(api.load("herring"), replicates=2, seed=1)
    copy = pickle.loads(pickle.dumps(result))
    assert copy.seed == 1
    assert copy.table()["landings_t"].tolist() == result.table()["landings_t"].tolist()


def test_the_call_that_a_page_names_repeats_a_random_result():
    scenario = api.load("herring", {"fishing_mortality": np.float64(0.3)})
    with pytest.warns(api.FishsimWarning):
        result = api.sweep(scenario, {"quota": np.array([1e4, 1e5])}, replicates=3)
    call = result._caller.repeat(result.seed)
    again = eval(call, {"fishsim": api})
    assert again.dataframe().equals(result.dataframe())


def test_optimize_writes_its_winner_and_flags_a_failure(tmp_path):
    best = api.optimize("yellowtail-1977", overrides=SHORT, output=tmp_path / "best.yaml")
    rerun = api.run(tmp_path / "best.yaml").table("summary")
    assert best.ok and rerun["pv_social_surplus"] == pytest.approx(best.table()["objective"])
    assert best.config["fleet"]["standard"] == best.table()["fleet.standard"][0]
    with pytest.warns(api.FishsimWarning, match="infeasible"):
        none = api.optimize("yellowtail-1977", overrides=SHORT, min_final_biomass_t=1e9)
    assert (none.ok, none.config, none.table_names) == (False, None, ["summary"])


def test_save_refuses_an_input_and_an_unknown_ending(tmp_path):
    config = tmp_path / "mine.json"
    config.write_text('{"extends": "herring"}')
    result = api.run(config)
    with pytest.raises(api.InputError, match="is an input"):
        result.save(config)
    with pytest.raises(api.InputError, match="Did you mean 'xlsx'"):
        result.save(tmp_path / "out.xls")
    assert [path.name for path in tmp_path.iterdir()] == ["mine.json"]


def test_warnings_are_kept_and_point_at_the_users_line():
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        scenario = api.load("herring", {"quota.9999": 1})
        result = api.run(scenario, replicates=2)
    assert [str(warning.message) for warning in caught] == result.warnings
    assert len(caught) == 2 and {warning.filename for warning in caught} == {__file__}
    assert result.warnings[1].endswith(f"with seed={result.seed}.")


def test_a_run_loads_no_heavy_library():
    heavy = "{'jinja2', 'matplotlib', 'openpyxl', 'pandas', 'scipy'} & set(sys.modules)"
    code = f"import sys, fishsim.cli as c; c.run(['run', 'herring']); sys.exit(str({heavy}))"
    done = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True)
    assert done.stderr == "set()\n"


def test_a_dict_and_a_series_serve_as_well_as_a_file():
    scenario = api.load("yellowtail-1977", SHORT)
    quota = pd.Series({1978: 5000, 1976: 7000})
    given = api.run(scenario.inputs, overrides={"quota": quota})
    expected = api.run(scenario, overrides={"quota": {1976: 7000, 1978: 5000}})
    assert given.dataframe().equals(expected.dataframe())
    assert eval(given._caller.repeat(None), {"fishsim": api}).dataframe().equals(given.dataframe())
    assert api.validate(scenario.inputs).table()["kind"].tolist() == ["config"]


@pytest.mark.filterwarnings("ignore::fishsim.FishsimWarning")
def test_an_import_takes_a_tilde_as_the_home_folder(tmp_path, monkeypatch):
    for name in ("HOME", "USERPROFILE"):
        monkeypatch.setenv(name, str(tmp_path))
    monkeypatch.chdir(tmp_path)
    (tmp_path / "cod").mkdir()
    (tmp_path / "cod/n.dat").write_text("Cod\n1 13\n2023 2024\n1 2\n1\n900 500\n800 600")
    use = {"fishing_mortality": 0.3, "natural_mortality": 0.2, "maturity": 1, "weight": [0.5, 2]}
    api.import_stock("~/cod", output="~/imported", use=use)
    assert (tmp_path / "imported/config.yaml").exists()
