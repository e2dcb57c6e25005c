"""The HTML report, as text and in a browser."""

import html
import json
import os
import re
import shlex
import shutil
import subprocess

import pytest

import fishsim as api
from fishsim.reports.html import html_page
from fishsim.reports.page import Page

CHROMIUM = shutil.which("chromium")
HOSTILE = '</title><script>alert(1)</script><img src=x onerror="y"> {{ 7*7 }} & $a$'
SECTIONS = ["answer", "figures", "tables", "assumptions", "warnings", "repeat"]


def sections(text):
    found = re.findall(r'<section id="(\w+)"[^>]*>(.*?)</section>', text, re.DOTALL)
    return {name: " ".join(html.unescape(re.sub("<.*?>", " ", s)).split()) for name, s in found}


@pytest.mark.parametrize(
    ("line", "answer"),
    [
        ("run yellowtail-1977", "Social surplus 205.0 million USD"),
        ("sweep yellowtail-1977 --vary fleet.standard=10:40:1", "highest at fleet.standard=27"),
        ("equilibrium yellowtail-1977 --set equilibrium.method=last-year", "Reference points"),
    ],
)
def test_the_answer_comes_first(fishsim, tmp_path, line, answer):
    assert fishsim(f"{line} --html a.html").status == 0
    found = sections((tmp_path / "a.html").read_text())
    assert list(found) == SECTIONS
    assert answer in found["answer"] and len(found["answer"]) < 1000
    assert "natural mortality" in found["assumptions"]


def test_the_page_holds_its_warnings_and_a_command_that_repeats_it(fishsim, tmp_path):
    first = fishsim("risk herring --replicates 20 --html a.html --set", "title=it's mine")
    found = sections((tmp_path / "a.html").read_text())
    assert first.err.removeprefix("warning: ").strip() in found["warnings"]
    _, *words = shlex.split(found["repeat"].removeprefix("Command that repeats this "))
    again = fishsim("", *words)
    assert (again.status, again.out, again.err) == (0, first.out, "")


def test_users_text_stays_text_in_every_block():
    page = Page(HOSTILE)
    page.facts([(HOSTILE, HOSTILE)])
    for add in (page.heading, page.note, page.line):
        add(HOSTILE)
    text = html_page(page, "fishsim run", [HOSTILE], HOSTILE)
    assert "<script" not in text and "<img" not in text
    assert html.unescape(text).count(HOSTILE) == 9


def test_a_long_table_is_cut_and_says_so(tmp_path):
    api.run("herring", replicates=30, seed=1).save(tmp_path / "a.html", "annual")
    assert "The annual table, first 2,000 rows" in (tmp_path / "a.html").read_text()


def test_a_notebook_gets_a_fragment_that_styles_only_itself():
    text = api.run("herring", overrides={"years.last": 2003})._repr_html_()
    assert text.startswith("<article") and "fishsim.run(" in sections(text)["repeat"]
    rules = re.findall(r"^ *([^@\s].*?) \{", text, re.MULTILINE)
    assert rules and all(part.startswith(".fishsim") for r in rules for part in r.split(", "))


def chromium(folder, *arguments):
    quiet = "--disable-gpu --disable-quic --no-first-run --disable-background-networking"
    flags = f"--headless {quiet} --disable-component-update --disable-sync".split()
    flags += ["--no-sandbox"] * (hasattr(os, "geteuid") and os.geteuid() == 0)
    command = [CHROMIUM, *flags, f"--user-data-dir={folder / 'profile'}", *arguments]
    return subprocess.run(command, capture_output=True, text=True, timeout=120, check=True).stdout


# The report runs no script, so a page around it does the measuring.
FRAMES = """<body onload="document.body.textContent = JSON.stringify([...Array(2).keys()].map(i => {
  const page = frames[i].document, picture = page.querySelector('img');
  return {
    spills: page.documentElement.scrollWidth > page.documentElement.clientWidth,
    title: page.querySelector('h1').textContent,
    active: page.querySelectorAll('script, link, iframe, object, [onerror]').length,
    pictures: page.images.length,
    source: picture.currentSrc.slice(0, 5),
    tallness: picture.naturalHeight / picture.naturalWidth,
  }}))">
<iframe width=360 srcdoc="REPORT"></iframe><iframe width=1100 srcdoc="REPORT"></iframe>"""


@pytest.mark.skipif(not CHROMIUM, reason="needs Chromium")
def test_in_a_browser_it_fits_a_phone_and_prints(fishsim, tmp_path):
    line = "run yellowtail-1977 --report verbose --set years.last=1977 --html a.html --set"
    assert fishsim(line, f"title={HOSTILE}").status == 0
    report = (tmp_path / "a.html").read_text()
    assert not re.search(r"https?:|url\(|@import", report)
    (frames := tmp_path / "frames.html").write_text(FRAMES.replace("REPORT", html.escape(report)))
    shown = chromium(tmp_path, "--dump-dom", frames.as_uri())
    phone, desk = json.loads(html.unescape(re.search(r">(\[\{.*\}\])</body>", shown)[1]))
    assert phone.pop("tallness") > 2 > desk.pop("tallness") > 0
    expected = {"spills": False, "title": HOSTILE, "active": 0, "pictures": 1, "source": "data:"}
    assert phone == desk == expected
    chromium(tmp_path, f"--print-to-pdf={tmp_path / 'a.pdf'}", (tmp_path / "a.html").as_uri())
    assert 2 <= len(re.findall(rb"/Type /Page\b", (tmp_path / "a.pdf").read_bytes())) <= 8


def test_a_caution_stands_beside_the_answer():
    page = Page("Cod")
    page.note("All is well.")
    found = sections(
        html_page(page, "fishsim run", ["a quota was missed."], "", ["a quota was missed."])
    )
    assert found["answer"] == "Answer All is well. Caution: a quota was missed."
