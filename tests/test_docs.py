"""The docs' commands run, and what the docs state of the product is so."""

import os
import re
import subprocess
import sys
from pathlib import Path

import pytest

import fishsim as api
from docs import generate_keys

ROOT = Path(__file__).parent.parent
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```$", page.read_text(), re.MULTILINE | re.DOTALL)


@pytest.mark.parametrize("page", [p for p in PAGES if blocks(p, "sh")], ids=lambda page: page.name)
def test_commands_run_and_print_what_is_shown(page, tmp_path):
    path = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
    result = subprocess.run(
        ["bash", "-eo", "pipefail", "-c", "".join(blocks(page, "sh"))],
        cwd=tmp_path,
        env=os.environ | {"PATH": path},
        capture_output=True,
        text=True,
    )
    assert result.returncode == 0, result.stderr
    assert all(shown in result.stdout for shown in blocks(page, "output"))


@pytest.mark.parametrize("page", [p for p in PAGES if blocks(p, "python")], ids=lambda p: p.name)
def test_python_examples_run_and_their_assertions_hold(page, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for example in blocks(page, "python"):
        exec(example, {})


def test_every_name_of_the_api_is_on_its_page():
    text = (ROOT / "docs/python.md").read_text()
    members = [name for name in vars(api.Result) if not name.startswith("_")]
    assert not [name for name in [*api.__all__, *members] if not re.search(rf"`{name}[`(]", text)]


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    for target, anchor in re.findall(r"\]\(([^)#]*)#?([^)]*)\)", page.read_text()):
        linked = page.parent / target if target else page
        assert linked.exists(), target
        if anchor:
            headings = re.findall(r"^#+ (.*)", linked.read_text(), re.MULTILINE)
            assert anchor in [re.sub(r"[^\w -]", "", h).lower().replace(" ", "-") for h in headings]


def test_the_key_reference_is_current():
    assert (ROOT / "docs/keys.md").read_text() == generate_keys.page(), "run `make docs`"


@pytest.mark.parametrize("config", ["yellowtail-rule", "herring-zones"])
def test_every_column_of_a_run_is_documented(config):
    text = (ROOT / "docs/outputs.md").read_text()
    result = api.simulate(api.load(config, {"quota": 1e4}), replicates=2, seed=1)
    columns = {column for name in result.table_names for column in result.table(name)}
    assert not {name for name in {*columns, *result.table_names} if f"`{name}`" not in text}


def test_the_citation_is_of_this_release():
    assert f"\nversion: {api.__version__}\n" in (ROOT / "CITATION.cff").read_text()
