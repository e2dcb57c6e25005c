"""Quoted YAML is text, and a file that quotes everything still runs."""

import json

import pytest
import yaml

import fishsim as api
from fishsim.files.yaml_text import dump_yaml, parse_yaml
from fishsim.scenario.bundled import bundled_files

LOOKALIKES = ["007", "1.10", "1e3", "none", "true", "~"]


def load(tmp_path, text):
    (tmp_path / "config.yaml").write_text(text)
    return api.load(tmp_path / "config.yaml").inputs


@pytest.mark.parametrize("text", LOOKALIKES)
def test_quoted_names_stay_as_written_beside_a_quoted_number(tmp_path, text):
    inputs = load(
        tmp_path,
        f"""
        extends: yellowtail-1977
        species.currency: "{text}"
        species.recruitment:
          other: {{curve: constant, recruits_millions: 1}}
          "{text}": {{curve: constant, recruits_millions: "50"}}
        recruitment: '{text}'
        quota: "none"
        """,
    )
    assert (inputs["species"]["currency"], inputs["recruitment"]) == (text, text)
    assert inputs["species"]["recruitment"][text]["recruits_millions"] == 50
    assert inputs["quota"] is None
    assert load(tmp_path, dump_yaml(inputs)) == load(tmp_path, json.dumps(inputs)) == inputs


@pytest.mark.parametrize("name", bundled_files("configs"))
def test_a_config_with_every_value_in_quotes_means_the_same(tmp_path, name):
    data = parse_yaml(bundled_files("configs")[name].read_text(), name)[0]
    assert load(tmp_path, yaml.dump(data, default_style='"', sort_keys=False, Dumper=Untagged)) == (
        api.load(name).inputs
    )


class Untagged(yaml.SafeDumper):
    def represent_scalar(self, tag, value, style=None):
        return super().represent_scalar("tag:yaml.org,2002:str", value, style)


def test_a_quoted_number_is_still_checked(tmp_path):
    with pytest.raises(api.InputError, match="line 2: quota: found -5; expected at least 0"):
        load(tmp_path, 'extends: herring\nquota: "-5"')


def test_a_quoted_none_names_no_file(tmp_path):
    assert load(tmp_path, 'extends: herring\nvessels: "none"') == api.load("herring").inputs


@pytest.mark.parametrize("key", ["equilibrium.grid", "optimize.key", "habitat.nursery"])
def test_a_quoted_none_leaves_a_studys_setting_at_its_default(tmp_path, key):
    assert load(tmp_path, f'extends: herring\n{key}: "none"') == api.load("herring").inputs
