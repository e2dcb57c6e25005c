"""The docs' commands run, and what the docs show and state of the product is so."""

import re
import shutil

import pytest

import fishsim as api
from docs import generate_keys
from docs.pages import PAGES, ROOT, anchor, contents, followed, pictures
from fishsim.cli.app import COMMANDS


def assert_current(page, folder):
    assert followed(page, folder) == page.read_text("utf-8"), "run `make docs`"
    for picture in pictures(page):
        drawn, shown = contents(folder / picture.name), contents(picture)
        assert drawn["words"] == shown["words"], f"{picture.name}: run `make docs`"
        assert drawn["numbers"] == pytest.approx(shown["numbers"], rel=1e-4, abs=1e-6), picture.name


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_commands_run_and_give_the_output_and_pictures_shown(page, tmp_path):
    assert_current(page, tmp_path)


def test_a_stale_page_is_noticed(tmp_path):
    page, work = tmp_path / "page.md", tmp_path / "work"
    work.mkdir()
    page.write_text(
        "```sh\nfishsim sweep yellowtail-1977 --vary fleet.standard=20,27 --plot a.png\n```\n\n"
        "```output\nSocial surplus is highest at fleet.standard=27.\n```\n\n![](a.png)\n"
    )
    assert followed(page, work) == page.read_text()
    shutil.move(work / "a.png", tmp_path)
    text = page.read_text()
    for old, new, words in [("=27.", "=20.", "make docs"), ("=20,27", "=21,27", "a.png")]:
        page.write_text(text.replace(old, new))
        with pytest.raises(AssertionError, match=words):
            assert_current(page, work)


def test_every_command_is_in_the_manual_and_every_page_in_the_readme():
    text = "".join(page.read_text("utf-8") for page in PAGES)
    assert all(f"fishsim {name}" in text for group in COMMANDS.values() for name in group)
    assert all(f"(docs/{page.name})" in PAGES[0].read_text("utf-8") for page in PAGES[1:])


def test_every_name_of_the_api_is_on_its_page():
    text = (ROOT / "docs/python.md").read_text("utf-8")
    members = [name for name in vars(api.Result) if not name.startswith("_")]
    assert not [name for name in [*api.__all__, *members] if not re.search(rf"`{name}[`(]", text)]


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    for target, place in re.findall(r"\]\(([^)#]*)#?([^)]*)\)", page.read_text("utf-8")):
        linked = page.parent / target if target else page
        assert linked.exists(), target
        if place:
            headings = re.findall(r"^#+ (.*)", linked.read_text("utf-8"), re.MULTILINE)
            assert place in map(anchor, headings), place


def test_the_key_reference_is_current():
    assert (ROOT / "docs/keys.md").read_text("utf-8") == generate_keys.page(), "run `make docs`"


@pytest.mark.parametrize("config", ["yellowtail-rule", "herring-zones"])
def test_every_column_of_a_run_is_documented(config):
    text = (ROOT / "docs/outputs.md").read_text("utf-8")
    result = api.simulate(api.load(config, {"quota": 1e4}), replicates=2, seed=1)
    columns = {column for name in result.table_names for column in result.table(name)}
    assert not {name for name in {*columns, *result.table_names} if f"`{name}`" not in text}


def test_the_citation_is_of_this_release():
    assert f"\nversion: {api.__version__}\n" in (ROOT / "CITATION.cff").read_text("utf-8")
