"""The commands as a user meets them: reports, files, and the smaller helpers."""

import errno
import io
import json
import os
import re
from pathlib import Path

import numpy as np
import pytest

import fishsim as api
from fishsim.cli.app import COMMANDS
from fishsim.scenario.bundled import bundled_files

FIXED_COLUMNS = {
    "annual": "year biomass_t ssb_t recruits_millions landings_t revenue fisherman_surplus "
    "consumer_surplus",
    "monthly": "year month landings_t price_per_t",
    "age": "year age numbers_millions landings_t",
    "summary": "pv_fisherman_surplus pv_consumer_surplus pv_social_surplus",
    "statistics": "quantity mean sd min p05 p50 p95 max",
}
PAGES = [
    "run yellowtail-1977 --report verbose --set years.last=1977",
    "run herring --report verbose --set years.last=1998 --set steps_per_year=12",
    "run herring-zones --report long --set years.last=1998 --replicates 30 --seed 1",
    "run herring --table annual",
    "run herring --set species.market=none --set species.costs={} --replicates 30 --seed 1",
    "sweep yellowtail-bayes --vary fleet.standard=20,30 --vary quota=8000,none --seed 1",
    "sweep yellowtail-1977 --vary recruitment=constant,ricker",
    "sweep north-sea --vary fleets.large.fishing_mortality=1,1.25",
    "risk herring --vary fishing_mortality=0.3,0.9 --replicates 20 --seed 1",
    "risk yellowtail-bayes --replicates 20 --seed 1",
    "compare yellowtail-1977 yellowtail-open-access",
    "equilibrium herring-equilibrium",
    "equilibrium herring --vary first_fishing_age=3,4 --vary fishing_mortality=0.2,0.4",
    "optimize herring --control path --set years.last=2000",
]


@pytest.mark.parametrize("line", PAGES)
def test_pages_fit_80_columns_and_plots_are_drawn(fishsim, line):
    result = fishsim(line, "--plot", "plot.svg")
    assert result.status == 0, result.err
    assert 0 < max(map(len, result.out.splitlines())) <= 80
    assert not re.search(r"\x1b|…|\bnan\b", result.out)
    assert "<svg" in Path("plot.svg").read_text()


@pytest.mark.parametrize("name", bundled_files("configs"))
def test_every_bundled_config_is_listed_and_runs(fishsim, name):
    assert re.search(rf"^{name} ", fishsim("list").out, re.MULTILINE)
    assert len(fishsim(f"run {name} --table summary --csv -").rows()) >= 1


def test_each_level_adds_to_the_one_before(fishsim):
    before = []
    for level in ("terse", "short", "long", "verbose"):
        lines = fishsim(f"run yellowtail-1977 --report {level}").out.splitlines()
        remaining = iter(lines)
        assert len(lines) > len(before)
        assert all(line in remaining for line in before)
        before = lines


def test_a_wide_table_is_split_and_keeps_every_digit(fishsim):
    line = "run herring --set years.last=1997 --set species.market.price_per_t=1e12 --report long"
    revenue = fishsim(line, "--csv", "-").column("revenue")[0]
    page = fishsim(line).out
    assert f"{revenue:,.0f}" in page
    assert max(map(len, page.splitlines())) <= 80


def test_the_report_names_conventions_and_what_limited_the_catch(fishsim):
    page = fishsim("run yellowtail-1977 --set fleet.standard=50 --set quota=10000").words
    assert "0.512 t killed unlanded" in page
    assert re.search(
        r"The quota limited the catch in 1976-\d+\. A scarce stock limited the catch in", page
    )
    corrected = fishsim("run yellowtail-corrected").words
    assert "Conventions none" in corrected
    assert "Neither a quota nor a scarce stock" in corrected
    assert "F was too low to land the quota" in fishsim("run herring --set quota=1e9").words


def test_replicates_get_statistics_a_histogram_and_chosen_detail(fishsim):
    page = fishsim("run yellowtail-bayes --replicates 50 --seed 1 --detail 2").out
    assert re.findall(r"REPLICATE (\d+)", page) == ["1", "2"]
    assert sum(map(int, re.findall(r"(\d+)  #+$", page, re.MULTILINE))) == 50


@pytest.mark.parametrize("name", FIXED_COLUMNS)
def test_csv_has_its_fixed_columns_at_full_precision(fishsim, name):
    result = fishsim(f"run yellowtail-1977 --table {name} --csv -")
    columns = FIXED_COLUMNS[name].split()
    assert result.out.splitlines()[0].split(",")[: len(columns)] == columns
    table = api.simulate(api.load("yellowtail-1977")).table(name)
    assert np.array_equal(result.column(columns[-1]), table[columns[-1]])


def test_json_records_enough_to_repeat_the_run(fishsim):
    first = fishsim("run yellowtail-rule --replicates 3 --set quota.1980=9000 --json -").json()
    assert (first["format_version"], first["fishsim_version"]) == (1, api.__version__)
    assert first["tables"]["annual"][0]["quota_t"] is None
    Path("again.yaml").write_text(json.dumps(first["inputs"]))
    assert fishsim("run again.yaml --json -").json() == first


@pytest.mark.parametrize(("ending", "start"), [("png", b"\x89PNG"), ("PDF", b"%PDF")])
def test_plot_formats_take_any_title(fishsim, ending, start):
    assert fishsim(f"run herring --plot plot.{ending}", r"--set=title=$\frac{ 鱼 $").status == 0
    assert Path(f"plot.{ending}").read_bytes().startswith(start)


def test_users_text_stays_text(fishsim):
    assert fishsim("run herring", "--set=title=[/bold] \x1b[31m").out.startswith("[/bold]  [31m\n")
    assert fishsim("sweep herring --vary title==1+1 --csv -").rows()[0]["title"] == "'=1+1"


def test_an_output_never_replaces_an_input(fishsim):
    fishsim("init")
    Path("link.csv").symlink_to("species/herring.yaml")
    before = Path("link.csv").read_bytes()
    result = fishsim("run configs/herring.yaml --csv link.csv")
    assert (result.status, Path("link.csv").read_bytes()) == (2, before)
    assert "an input" in result.err


def test_a_full_disk_loses_nothing(fishsim, monkeypatch):
    synced = []

    def fill_up(descriptor):
        synced.append(descriptor)
        if len(synced) == 2:
            raise OSError(errno.ENOSPC, os.strerror(errno.ENOSPC))

    monkeypatch.setattr(os, "fsync", fill_up)
    Path("old.csv").write_text("old")
    result = fishsim("run herring --csv old.csv --json new.json")
    assert result.status == 2
    assert "new.json: cannot be written: No space left" in result.err
    assert {path.name: path.read_text() for path in Path().iterdir()} == {"old.csv": "old"}


def test_a_replaced_file_keeps_its_permissions(fishsim):
    Path("out.csv").touch(0o600)
    fishsim("run herring --csv out.csv")
    assert Path("out.csv").read_text().startswith("year,")
    assert Path("out.csv").stat().st_mode & 0o777 == 0o600


def test_init_overwrites_nothing(fishsim):
    assert fishsim("init").status == 0
    Path("configs/herring.yaml").write_text("mine")
    Path("species/herring.yaml").unlink()
    assert "wrote species/herring.yaml" in fishsim("init").words
    assert Path("configs/herring.yaml").read_text() == "mine"


def answering(monkeypatch, *answers):
    monkeypatch.setattr("sys.stdin", io.StringIO("".join(f"{answer}\n" for answer in answers)))


def test_new_asks_again_after_a_bad_answer_and_runs_its_config(fishsim, monkeypatch):
    answering(
        monkeypatch, "My run", "cod", "", "", "", "", "", "-4", "27", *[""] * 6, "yes", "", ""
    )
    result = fishsim("new mine.yaml")
    assert "herring, plaice" in result.out
    assert "found -4" in result.out
    assert "Social surplus 205.03" in result.words
    assert api.load("mine.yaml").title == "My run"


def test_new_serves_a_stock_fished_by_f(fishsim, monkeypatch):
    answering(
        monkeypatch, "", "", "herring", "", "1997", "", "{1997: 0.3, 2000: 0.1}", *[""] * 5, "no"
    )
    assert fishsim("new").status == 0
    assert api.load("my-run.yaml").inputs["fishing_mortality"] == {1997: 0.3, 2000: 0.1}


def test_new_writes_nothing_if_cut_short_or_if_the_file_exists(fishsim, monkeypatch):
    answering(monkeypatch, "Title")
    assert (fishsim("new mine.yaml").status, list(Path().iterdir())) == (2, [])
    Path("mine.yaml").write_text("mine")
    assert "never overwritten" in fishsim("new mine.yaml").err


@pytest.mark.parametrize("name", [name for group in COMMANDS.values() for name in group])
def test_help_has_an_example(fishsim, name):
    result = fishsim(f"{name} --help")
    assert result.status == 0
    assert f"fishsim {name}" in result.out.partition("Example")[2]


def test_version(fishsim):
    assert fishsim("--version").out == f"fishsim {api.__version__}\n"


def test_reproduce_gives_the_differences(fishsim):
    result = fishsim("reproduce plaice-lerda --csv -")
    assert result.column("difference") == pytest.approx(
        result.column("computed") - result.column("published"), nan_ok=True
    )
    assert "28,261.23" in fishsim("reproduce plaice --rows").out


def test_the_api_raises_input_errors_and_takes_numpy_values():
    with pytest.raises(api.InputError, match="Did you mean 'quota'"):
        api.load("herring", {"qouta": 1})
    scenario = api.load("herring", {"quota": np.int64(5), "species.maturity": np.ones(17)})
    with pytest.warns(api.FishsimWarning, match="no seed"):
        result = api.simulate(scenario, replicates=2)
    again = api.simulate(scenario, replicates=2, seed=result.seed)
    assert np.array_equal(result.table()["biomass_t"], again.table()["biomass_t"])


@pytest.mark.parametrize(
    ("line", "phrase"),
    [
        (
            "sweep yellowtail-rule --vary fleet.standard=10,40 --seed 1",
            "the rule sets fleet.standard",
        ),
        ("run yellowtail-1977 --set fleet.standard.2050=2", "the run ends in 2000"),
        ("run yellowtail-1977 --set species.costs.per_fishing_mortality=1", "a fleet has no F"),
        ("optimize yellowtail-1977 --max-risk 0.05", "nothing in this config is random"),
        (
            "optimize yellowtail-bayes --max-risk 0 --replicates 3 --seed 1 "
            "--set optimize.fresh_replicates=2000",
            "on the fresh draws",
        ),
    ],
)
def test_input_without_its_effect_gets_a_warning(fishsim, line, phrase):
    result = fishsim(line, "--csv", "-")
    assert (result.status, phrase in result.err) == (0, True)


def test_a_varied_key_may_complete_the_config(fishsim):
    sweep = fishsim("sweep herring --set fishing_mortality=none --vary quota=1e5,2e5 --csv -")
    assert sweep.column("mean_landings_t") == pytest.approx([1e5, 2e5])


def test_a_category_that_is_held_is_shown(fishsim):
    page = fishsim("optimize yellowtail-1977 --set fleet.large=3").words
    assert "125 t hold): 3" in page
    assert "other vessel categories were held" in page
