"""Names, quoting, encodings and help, as users of any system meet them."""

import os
import re
import shlex
import subprocess
import sys

import pytest

from fishsim.cli.app import COMMANDS
from fishsim.shell import command_line


@pytest.mark.parametrize(
    ("option", "name"),
    [
        ("run herring --csv", "out.xlsx"),
        ("run herring --csv", "OUT.XLS"),
        ("run herring --csv", "out.csv.gz"),
        ("run herring --csv", "out.json"),
        ("run herring --json", "out.png"),
        ("run herring --xlsx", "out.csv"),
        ("run herring --html", "out.pdf"),
        ("optimize yellowtail-1977 --output", "out.xlsx"),
    ],
)
def test_an_ending_that_promises_another_format_is_refused(fishsim, tmp_path, option, name):
    result = fishsim(option, name)
    assert result.status == 2 and name in result.err and "End the name in" in result.err
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize("option", ["--csv out", "--csv out.txt", "--csv f0.3", "--json out.yaml"])
def test_an_ending_that_promises_nothing_will_do(fishsim, tmp_path, option):
    assert fishsim(f"run herring {option}").status == 0
    assert (tmp_path / option.split()[1]).exists()


def test_wildcards_are_expanded_but_not_in_an_output(fishsim, tmp_path):
    (tmp_path / "[old]").mkdir()
    for name in ("b.yaml", "a.yaml", "[old]/c.yaml"):
        (tmp_path / name).write_text("extends: yellowtail-1977\n")
    assert [row["config"] for row in fishsim("compare *.yaml --csv -").rows()] == [
        "a.yaml",
        "b.yaml",
    ]
    assert "c.yaml: a valid config" in fishsim("validate [old]/?.yaml").out
    assert "no such file: *.yml" in fishsim("validate *.yml").err
    assert "a.yaml" not in fishsim("run herring --json a.*").err


def test_the_home_folder_is_expanded(fishsim, tmp_path, monkeypatch):
    (home := tmp_path / "home").mkdir()
    for name in ("HOME", "USERPROFILE"):
        monkeypatch.setenv(name, str(home))
    assert fishsim("run herring --csv ~/a.csv --json=~/a.json").status == 0
    assert sorted(path.name for path in home.iterdir()) == ["a.csv", "a.json"]
    assert fishsim("check herring ~/a.csv").status == 0


def test_a_command_is_quoted_for_the_users_shell(monkeypatch):
    words = ["fishsim", r"C:\cod\a.yaml", "my cod\\", "quota=1,2", 'a "b"', "it's"]
    monkeypatch.setattr(sys, "platform", "linux")
    assert shlex.split(command_line(*words)) == words
    monkeypatch.setattr(sys, "platform", "win32")
    assert (
        command_line(*words) == r'''fishsim C:\cod\a.yaml "my cod\\" "quota=1,2" "a ""b""" "it's"'''
    )


def test_piped_text_keeps_every_letter():
    line = ["run", "herring", "--set", "title=Śledź 鲱"]
    environment = os.environ | {"PYTHONIOENCODING": "cp1252"}
    command = [sys.executable, "-m", "fishsim"]
    done = subprocess.run([*command, *line], capture_output=True, env=environment)
    assert done.stdout.decode().startswith("Śledź 鲱")
    done = subprocess.run([*command, "run", "Śledź"], capture_output=True, env=environment)
    assert "'Śledź'" in done.stderr.decode()


@pytest.mark.parametrize("name", ["", *(name for group in COMMANDS.values() for name in group)])
def test_help_gives_flags_no_value_and_offers_every_format_beside_json(fishsim, name):
    text = fishsim(f"{name} --help").out
    assert "--help" in text and not re.search(r"<[a-z]|{[A-Z]|\\ *$", text, re.MULTILINE)
    assert ("--json " in text) == ("--html " in text) == ("--xlsx " in text)
