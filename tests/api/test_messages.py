"""Messages name arguments in Python, and flags on the command line."""

import ast
import itertools
import re
from pathlib import Path

import numpy as np
import pytest

import fishsim as api
from fishsim.api.spelling import in_python

FLAG = re.compile(r"(?<![\w-])--[a-z]")


@pytest.mark.parametrize(
    ("message", "expected"),
    [
        ("Repeat with --seed 12.", "Repeat with seed=12."),
        ("--set: quota: found -1", "overrides: quota: found -1"),
        ("--vary quota: given twice", "vary quota: given twice"),
        ("Give --workers or --scheduler, not both.", "Give `workers` or `scheduler`, not both."),
        (
            "Use --control rule, or --set rule=none.",
            'Use control="rule", or overrides={"rule": None}.',
        ),
        ("as in --vary a.b=1:5:2.", 'as in vary={"a.b": "1:5:2"}.'),
        ("add --table summary.", 'add .table("summary").'),
        ("so --control needs a rule", "so `control` needs a rule"),
        ("a plus group (--no-plus-group)", "a plus group (`plus_group=False`)"),
        ("the run's --max-risk isn't met", "the run's `max_risk` isn't met"),
        (
            "found 'my --seed 1' in `fishsim run --csv`",
            "found 'my --seed 1' in `fishsim run --csv`",
        ),
        ("no such file: a--b --c.yaml", "no such file: a--b --c.yaml"),
    ],
)
def test_flags_become_arguments(message, expected):
    assert in_python(message, {"control": ["rule"], "plus_group": []}) == expected


def test_no_message_of_the_package_keeps_a_flag_in_python():
    package, seen = Path(api.__file__).parent, 0
    for path in package.rglob("*.py"):
        if path.parent.name == "cli" or path.name == "spelling.py":
            continue
        for node in ast.walk(ast.parse(path.read_text())):
            if isinstance(node, ast.Constant) and FLAG.search(str(node.value)):
                seen += 1
                left = re.sub(r"`[^`]*`", "", in_python(node.value, {}))
                assert not FLAG.search(left), f"{path}: {left}"
    assert seen > 20


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: api.load("herring", {"quota": -1}), "^overrides: quota: found -1"),
        (lambda: api.load("herring", ["quota=1"]), "^overrides: found"),
        (lambda: api.load("herring", {2000: 1}), "^overrides: found"),
        (lambda: api.reproduce(3), "^name: .*expected text"),
        (lambda: api.run(3), "^scenario: found 3"),
        (lambda: api.run("herring", replicates=0), "^replicates: .*at least 1"),
        (lambda: api.run("herring", workers="2"), "^workers: .*a whole number"),
        (lambda: api.run("herring", report="shrt"), "^report: .*Did you mean 'short'"),
        (lambda: api.run("herring", detail=-1), "^detail: found -1"),
        (lambda: api.run("herring", replicate=0), "^replicate: found 0"),
        (lambda: api.run("herring", replicate=2), "Raise `replicates`"),
        (lambda: api.run("herring", detail=0).table(), "^detail=0 leaves no rows"),
        (lambda: api.run("herring").table("anual"), "^table: .*Did you mean 'annual'"),
        (lambda: api.sweep("herring", {}), "needs `vary`, as in vary={"),
        (lambda: api.sweep("herring", {"quota": [1, -1]}), "^vary: quota: found -1"),
        (lambda: api.sweep("herring", {"quota": []}), "^vary quota: has no values"),
        (lambda: api.sweep("herring", {"quota": np.ones((2, 2))}), "expected single values"),
        (lambda: api.sweep("herring", {"quota": itertools.count()}), "more than the limit"),
        (lambda: api.sweep("herring", [1, 2]), "^vary: found"),
        (lambda: api.compare("herring"), "two or more"),
        (lambda: api.optimize("yellowtail-1977", max_risk=2), "^max_risk: "),
        (lambda: api.optimize("yellowtail-1977", output="best.csv"), "^output: .* .yaml"),
        (lambda: api.validate("herring", overrides={"quta": 1}), "^overrides: .*'quota'"),
    ],
)
def test_an_error_names_the_argument(call, message):
    with pytest.raises(api.InputError, match=message) as raised:
        call()
    assert not FLAG.search(str(raised.value))


def test_a_report_names_the_argument_or_the_flag(fishsim):
    assert "add `replicates` to draw" in api.run("herring").report()
    assert "add --replicates to draw" in fishsim("run herring").out
