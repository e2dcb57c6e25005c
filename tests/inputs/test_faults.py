"""A file's faults are listed all at once, each once, and with no false ones among them."""

import copy
import re
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import fishsim as api

SOUND = {
    "species": {
        "ages": {"first": 1, "last": 3, "plus_group": True},
        "natural_mortality": 0.2,
        "weight_kg": [0.1, 0.4, 0.9],
        "maturity": [0, 0.5, 1],
        "selectivity": {"age_50": 2, "age_95": 3},
        "initial_stock": {"depletion": 0.5},
        "market": {"price_per_t": 100},
        "recruitment": {"own": {"curve": "ricker", "steepness": 0.7, "r0_millions": 10}},
    },
    "years": {"first": 2025, "last": 2030},
    "fishing_mortality": 0.3,
}
# Of types and ranges, unknown keys, a section's own checks, and checks across sections.
FAULTS = {
    "titel": "x",
    "colour": "red",
    "discount_rate": 5,
    "growth_through_year": True,
    "mesh_mm": 100,
    "fishing_mortality": {2027: 0.3},
    "density_dependent": True,
    "species.natural_mortality": "high",
    "species.weight_kg": [0.1, 0.4],
    "species.maturity": {"length_50_cm": 30, "length_95_cm": 40},
    "species.selectivity.age_95": 1,
    "species.landed_fraction": [1, 1],
    "species.seasonal_catchability": [0, 0],
    "species.incoming_recruits_millions": [1, 2],
    "species.initial_stock.depletion": 1.4,
    "species.initial_stock.shap": "flat",
    "species.market.price_per_t": {2030: 4},
    "species.costs.per_t": -1,
    "species.recruitment.own.steepness": 0.1,
    "species.recruitment.own.gamma": 2,
}


def blamed(changes):
    config = copy.deepcopy(SOUND)
    for key, value in changes.items():
        *inner, last = key.split(".")
        node = config
        for name in inner:
            node = node.setdefault(name, {})
        node[last] = value
    with pytest.raises(api.InputError) as failure:
        api.validate(config)
    return sorted(line.split(": ")[1] for line in str(failure.value).splitlines())


def test_twenty_faults_give_twenty_lines():
    assert blamed(FAULTS) == sorted(FAULTS)


@settings(max_examples=60)
@given(st.sets(st.sampled_from(sorted(FAULTS)), min_size=1))
def test_no_fault_hides_another_or_brings_a_false_one(keys):
    assert blamed({key: FAULTS[key] for key in keys}) == sorted(keys)


@pytest.mark.parametrize(
    ("changes", "key"),
    [
        ({"species.ages.last": 0}, "species.ages.last"),
        ({"species.ages": "1-3"}, "species.ages"),
        ({"years.last": 2000}, "years.last"),
        ({"species.recruitment.own.curve": "rikker"}, "species.recruitment.own.curve"),
    ],
)
def test_checks_that_need_a_faulty_value_keep_quiet(changes, key):
    assert blamed(changes | {"discount_rate": 5}) == sorted([key, "discount_rate"])


def test_faults_come_in_the_order_of_the_file_and_a_misspelt_key_is_not_also_missing(fishsim):
    Path("cod.yaml").write_text(
        "ages: {first: 1, last: 3}\n"
        "weight_kg: [1, 2]\n"
        "natural_mortalty: 0.2\n"
        "maturity: '0.5'\n"
        "initial_numbers_millions: [1, -2, 3]\n"
    )
    outcome = fishsim("validate cod.yaml")
    assert outcome.status == 2
    assert re.findall(r"cod.yaml(?:, line (\d))?: (\S+):", outcome.err) == [
        ("", "recruitment"),
        ("2", "weight_kg"),
        ("3", "natural_mortalty"),
        ("5", "initial_numbers_millions[1]"),
    ]


def test_a_long_list_of_wrong_items_does_not_bury_the_other_faults():
    with pytest.raises(api.InputError) as failure:
        api.validate(SOUND, overrides={"species.weight_kg": [-1] * 50, "seed": -1})
    lines = str(failure.value).splitlines()
    assert len(lines) == 7
    assert "... and 45 more in species.weight_kg." in lines
    assert any("seed: found -1" in line for line in lines)
