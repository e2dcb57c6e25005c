"""Files as people save them, overrides, and configs that build on others."""

import json
import re
from decimal import Decimal
from pathlib import Path

import jsonschema
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import fishsim as api
from fishsim.errors import InputError
from fishsim.files.yaml_text import dump_yaml, parse_yaml
from fishsim.scenario.bundled import KINDS, ROOT, bundled_files
from fishsim.scenario.loading import LoadedScenario
from fishsim.scenario.overrides import parse_settings, parse_variations
from fishsim.scenario.schema import json_schema

YELLOWTAIL = (ROOT / "configs/yellowtail-1977.yaml").read_text()
FINITE = st.floats(allow_nan=False, allow_infinity=False)


@pytest.mark.parametrize(
    ("text", "value"),
    [("1e7", 1e7), ("010", 10), ("NO", "NO"), ("10:50:5", "10:50:5"), ("None", None), ("−2", -2)],
)
def test_scalars_mean_what_they_say(text, value):
    assert parse_yaml(f"key: {text}", "test")[0] == {"key": value}


def test_titles_stay_text_and_anchors_merge():
    data, _ = parse_yaml("title: 1.10\na: &a {x: 1, y: 2}\nb: {<<: *a, y: 3}", "test")
    assert (data["title"], data["b"]) == ("1.10", {"x": 1, "y": 3})


@pytest.mark.filterwarnings("ignore::fishsim.FishsimWarning")
@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-be", "utf-32", "cp1252"])
def test_encodings_and_line_ends(tmp_path, encoding, line_end):
    def saved(name, text):
        (tmp_path / name).write_bytes(text.replace("\n", line_end).encode(encoding))

    saved("yellowtail.yaml", (ROOT / "species/yellowtail.yaml").read_text())
    saved("new-england-1976.yaml", (ROOT / "vessels/new-england-1976.yaml").read_text())
    saved("run.yaml", YELLOWTAIL.replace("Georges Bank", "Été"))
    clean = api.load("yellowtail-1977", {"title": "Été yellowtail, as computed in 1977"})
    assert api.load(tmp_path / "run.yaml").inputs == clean.inputs


@given(
    st.recursive(
        FINITE | st.integers(-(10**9), 10**9) | st.none() | st.booleans(),
        lambda inner: (
            st.lists(inner, max_size=4) | st.dictionaries(st.integers(1, 9999), inner, max_size=4)
        ),
        max_leaves=12,
    )
)
def test_written_yaml_reads_back(value):
    assert parse_yaml(dump_yaml({"key": value}), "test")[0] == {"key": value}


@settings(max_examples=200)
@given(
    st.integers(0, len(YELLOWTAIL)),
    st.integers(0, 12),
    st.text("{}[]:,-*&!#'\"\n \t.01e|>?%", max_size=4),
)
def test_a_damaged_config_loads_or_is_refused(tmp_path, at, removed, inserted):
    (tmp_path / "run.yaml").write_text(YELLOWTAIL[:at] + inserted + YELLOWTAIL[at + removed :])
    try:
        assert api.load(tmp_path / "run.yaml").inputs["species"]["ages"]["first"] == 2
    except InputError as error:
        assert "run.yaml" in str(error)


def keys_of(node, prefix=""):
    for key, value in node.items():
        yield f"{prefix}{key}"
        if isinstance(value, dict):
            yield from keys_of(value, f"{prefix}{key}.")


ODD_VALUES = [
    "none",
    "0",
    "-1",
    "1",
    "2",
    "0.5",
    "1e15",
    "1e-300",
    "nan",
    "x",
    "true",
    "[]",
    "{}",
    "[1]",
    "[[1]]",
    "{1976:1}",
    "{a:1}",
    "{3:0.5}",
    "'",
]
SHORT_RUNS = {
    "yellowtail-rule": 1978,
    "herring-dd": 1999,
    "herring-zones": 1999,
    "plaice-paulsen": 2002,
}


@pytest.mark.filterwarnings("ignore::fishsim.FishsimWarning")
@pytest.mark.parametrize("name", SHORT_RUNS)
@settings(max_examples=120)
@given(data=st.data())
def test_any_set_runs_or_is_refused(fishsim, name, data):
    key = data.draw(st.sampled_from(list(keys_of(api.load(name).inputs))))
    value = data.draw(st.sampled_from(ODD_VALUES)).replace(":", ": ")
    result = fishsim(
        f"run {name} --set years.last={SHORT_RUNS[name]} --replicates 2", f"--set={key}={value}"
    )
    assert result.status in (0, 2)
    assert value == "nan" or not re.search(r"\b(nan|inf)\b", result.out)
    assert (result.status == 2) == ("error: " in result.err)


@given(FINITE)
def test_set_reads_any_number_exactly(number):
    assert parse_settings([f"quota = {number!r}"]) == {"quota": number}


@given(
    st.integers(-500, 500), st.integers(-50, 50).filter(bool), st.integers(0, 40), st.integers(0, 3)
)
def test_a_range_reaches_its_stop_without_rounding_error(start, step, steps, places):
    values = [Decimal(start + step * k).scaleb(-places) for k in range(steps + 1)]
    text = f"key={values[0]}:{values[-1]}:{Decimal(step).scaleb(-places)}"
    assert parse_variations([text]) == {"key": [float(value) for value in values]}


@given(st.text("0123456789:,.-e=[]x ", max_size=12))
def test_any_vary_gives_values_or_is_refused(text):
    try:
        assert 1 <= len(parse_variations([f"key={text}"])["key"]) <= 10_000
    except InputError as error:
        assert "--vary" in str(error)


def test_overrides_reach_years_ages_and_list_items():
    inputs = api.load(
        "yellowtail-1977",
        {
            "fleet.standard.1980": 20,
            "species.natural_mortality.5": 0.1,
            "species.weight_kg[1]": 0.4,
        },
    ).inputs
    assert inputs["fleet"] == {"standard": {1976: 27, 1980: 20}}
    assert inputs["species"]["natural_mortality"] == {0: 0.2, 5: 0.1}
    assert inputs["species"]["weight_kg"][:3] == [0.154, 0.4, 0.521]


def test_a_change_leaves_the_scenario_that_it_came_from_alone():
    scenario = LoadedScenario.load("herring")
    before = scenario.inputs()
    scenario.changed({"species.recruitment.ricker.alpha": 1, "species.weight_kg[3]": 9})
    assert scenario.changed({}).inputs() == before


def test_a_change_checks_only_the_blocks_that_it_touches():
    scenario = LoadedScenario.load("yellowtail-1977")
    before, after = scenario.config, scenario.changed({"species.natural_mortality": 0.3}).config
    assert after.species.natural_mortality == 0.3
    assert after.species.market is before.species.market
    assert after.vessels is before.vessels


def test_an_unchanged_block_must_still_fit_a_changed_one():
    scenario = LoadedScenario.load("yellowtail-1977", {"species.market.age_premium": [0.1] * 10})
    shorter = {"ages.last": 10, "weight_kg": 1, "initial_numbers_millions": 1}
    with pytest.raises(InputError, match="age_premium: found 10 values; expected 9"):
        scenario.changed({f"species.{key}": value for key, value in shorter.items()})


def test_a_dict_that_the_user_changes_is_checked_afresh():
    scenario, costs = api.load("herring"), {"per_t": 1}
    assert api.load(scenario, {"species.costs": costs}).inputs["species"]["costs"]["per_t"] == 1
    costs["per_t"] = -1
    with pytest.raises(InputError, match="per_t: found -1"):
        api.load(scenario, {"species.costs": costs})


def test_a_config_extends_another_and_finds_that_ones_files(fishsim):
    fishsim("init study")
    species = Path("study/species/yellowtail.yaml")
    species.write_text(species.read_text().replace("area_km2: 40000", "area_km2: 123"))
    Path("mine.yaml").write_text("extends: study/configs/yellowtail-rule.yaml\nrule.maximum: 5\n")
    inputs = api.load("mine.yaml", {"rule.trigger_t": 7}).inputs
    assert (inputs["rule"]["maximum"], inputs["rule"]["trigger_t"]) == (5, 7)
    assert inputs["species"]["availability"]["area_km2"] == 123
    assert api.load("yellowtail-rule").inputs["species"]["availability"]["area_km2"] == 40000


@pytest.mark.parametrize("name", bundled_files("configs"))
def test_resolved_inputs_are_a_config(fishsim, name):
    scenario = LoadedScenario.load(name)
    Path("some.yaml").write_text(
        dump_yaml(scenario.inputs(defaults=False) | {"model": scenario.model})
    )
    assert api.load("some.yaml").inputs == scenario.inputs()


@pytest.mark.parametrize("kind", KINDS)
def test_bundled_files_are_valid_and_fit_their_schemas(fishsim, kind):
    schemas = {
        name: json_schema(name) for name in ("config", "species", "vessels", "size-spectrum")
    }
    for path in bundled_files(kind).values():
        assert fishsim("validate", path).status == 0
        data = parse_yaml(path.read_text(), path.name)[0]
        assert data["format_version"] == 1
        name = (
            "size-spectrum"
            if path.stem.startswith("north-sea")
            else kind.replace("configs", "config")
        )
        validator = jsonschema.Draft202012Validator(schemas[name])
        as_json = json.loads(json.dumps(data))
        validator.validate(as_json)
        assert not validator.is_valid(as_json | {"misspelt": 1})


def test_the_schema_offers_values_by_year_only_where_they_are_allowed():
    validator = jsonschema.Draft202012Validator(json_schema("species"))
    species = json.loads(json.dumps(api.load("herring").inputs["species"]))
    by_year = {"1997": [0.5] * 17}
    validator.validate(species | {"maturity": by_year})
    assert not validator.is_valid(species | {"initial_numbers_millions": by_year})


def test_a_vast_range_is_refused_before_it_is_listed():
    with pytest.raises(InputError, match="more than the limit"):
        LoadedScenario.load("herring", {"species.weight_kg": range(10**30)})
