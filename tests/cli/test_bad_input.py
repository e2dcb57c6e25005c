"""Bad input exits 2, names its cause and writes nothing."""

import shlex
from pathlib import Path

import pytest

from fishsim import limits

CONFIG = """\
species: yellowtail
vessels: new-england-1976
years: {first: 1976, last: 1980}
fleet:
  standard: 27
recruitment: ricker
"""
BOMB = "a: &a [1, 1, 1, 1, 1, 1, 1, 1, 1, 1]\n" + "".join(
    f"{new}: &{new} [{', '.join([f'*{old}'] * 10)}]\n"
    for old, new in zip("abcdefgh", "bcdefghi", strict=True)
)
RAMP = "rule={shape: ramp, sets: fleet, trigger_t: 100, maximum: 3}"


def assert_refused(result, *phrases):
    assert (result.status, result.out) == (2, "")
    for phrase in phrases:
        assert phrase in result.err
    assert not Path("out.csv").exists()


@pytest.mark.parametrize(
    ("text", "phrases"),
    [
        (CONFIG + "qouta: 5\n", ["run.yaml, line 7", "qouta", "Did you mean 'quota'?"]),
        (CONFIG + "quota: 5\nquota: 6\n", ["line 8", "duplicate key 'quota'", "line 7"]),
        (CONFIG.replace("27", "-3"), ["line 5", "fleet.standard", "found -3", "at least 0"]),
        (CONFIG.replace("27", ".nan"), ["fleet.standard", "found '.nan'", "a number"]),
        (CONFIG.replace("27", "1e999"), ["fleet.standard", "inf"]),
        (CONFIG.replace("27", "true"), ["found true; expected a number"]),
        (CONFIG.replace("27", "{1978: 3}"), ["starts at year 1978", "1976"]),
        (CONFIG.replace("standard", "standrd"), ["unknown vessel category", "mean 'standard'"]),
        (CONFIG.replace("yellowtail", "gone.yaml"), ["line 1", "no such file: gone.yaml"]),
        (CONFIG.replace("yellowtail", "yelowtail"), ["Did you mean 'yellowtail'?"]),
        (CONFIG.replace("ricker", "rikker"), ["line 6", "Did you mean 'ricker'?"]),
        (CONFIG.replace("1980", "1900"), ["years.last", "at least the first"]),
        (CONFIG.replace("1980", "9000"), ["7,025 years", "limit is 2,000"]),
        (CONFIG.replace("years:", "#"), ["years: missing"]),
        (CONFIG.replace("  standard", "\tstandard"), ["line 5", "spaces, not tabs"]),
        (CONFIG + "quota: 10,000\n", ["line 7", "10,000 is ambiguous"]),
        (CONFIG + "quota: {1976: 10,000}\n", ["line 7", "ambiguous"]),
        (CONFIG + "quota: {1976: 10,500}\n", ["line 7", "ambiguous"]),
        (CONFIG + "quota: 10:50:5\n", ["found '10:50:5'"]),
        (CONFIG + "discount_rate: 0,05\n", ["decimal point"]),
        (CONFIG + "discount_rate: 5%\n", ["0.05 for 5%"]),
        (CONFIG + "discount_rate: 5\n", ["found 5; expected at most 1"]),
        (CONFIG + "species.weight_kg: [1, 2]\n", ["line 7", "found 2 values; expected 10"]),
        (CONFIG + "species.maturity: [0,5, 1, 1, 1, 1, 1, 1, 1, 1]\n", ["0,5 is ambiguous"]),
        (CONFIG + "title: Cod: a study\n", ["line 7", "quotes"]),
        (CONFIG + "title: !!python/name:os.getcwd x\n", ["tags are not allowed"]),
        (CONFIG + "format_version: 2\n", ["Upgrade fishsim"]),
        (CONFIG + "---\n" + CONFIG, ["second document"]),
        (CONFIG + "fishing_mortality: 0.2\n", ["already fished by fleet"]),
        (CONFIG + "model: spectrum\n", ["line 7", "mean 'size-spectrum'"]),
        (CONFIG + "title: &a [*a]\n", ["no earlier, finished anchor"]),
        ("extends: run.yaml\n", ["without end"]),
        ("", ["found nothing"]),
        ("- 1\n", ["key: value"]),
        ("\x00\x01\x02abcdefghijklmnop", ["not a text file"]),
        pytest.param(BOMB, ["100,000 values"], id="aliases"),
        pytest.param("a: " + "[" * 30 + "]" * 30, ["20 levels"], id="nesting"),
        pytest.param("#" * (limits.FILE_BYTES + 1), ["4,000,000 bytes"], id="size"),
    ],
)
def test_bad_files(fishsim, text, phrases):
    Path("run.yaml").write_text(text)
    assert_refused(fishsim("run run.yaml --csv out.csv"), *phrases)
    assert_refused(fishsim("validate run.yaml"), *phrases)


@pytest.mark.parametrize(
    ("line", "phrase"),
    [
        ("run gone.yaml", "no such file: gone.yaml"),
        ("run herrin", "Did you mean 'herring'?"),
        ("run .", "is a folder"),
        ("run herring --set quota", "expected a key and a value"),
        ("run herring --set qouta=3", "--set: qouta: unknown key. Did you mean 'quota'?"),
        ("run herring --set speceis.name=x", "--set: speceis: unknown key"),
        ("run herring --set species.natural_mortality=nan", "--set: species.natural_mortality"),
        ("run herring --set species.weight_kg.3=1", "Name an item by position"),
        ("run herring --set species.weight_kg[17]=1", "no item [17] in a list of 17"),
        ("run herring --set species.weight_kg[2]=-1", "species.weight_kg[2]: found -1"),
        ("run herring --set species.ages.last=200", "less than 200"),
        ("run herring --set species.recruitment.ricker.curve=riker", "Did you mean 'ricker'?"),
        ("run herring --set species.recruitment.ricker.beta=0", "expected more than 0"),
        ("run herring --set fishing_mortality=none", "nothing says how hard to fish"),
        ("run herring --set first_fishing_age=40", "the species has ages 0 to 16"),
        ("run herring --set growth_through_year=true", "needs steps_per_year"),
        (f"run herring --set '{RAMP}'", "fished by fishing_mortality"),
        ("run herring-zones --set 'zones.patterns.inshore.norway=[1, 1, 0.5, 1]'", "sum to 0.5"),
        ("run yellowtail-1977 --set mesh_mm=50", "starts at 100"),
        ("run yellowtail-rule --set rule.target_t=5", "not used by a ramp rule"),
        ("run herring --table ages", "Did you mean 'age'?"),
        ("run herring --plot out.gif", ".png, .svg or .pdf"),
        ("run herring --json out.csv", "named for two outputs"),
        ("run herring --json nowhere/out.json", "does not exist"),
        ("run herring --replicates 0", "--replicates"),
        ("run herring --replicates 10000001", "at most 10,000,000"),
        ("run herring --replicates 100000 --seed 1", "Keep fewer replicates with --detail"),
        ("run herring --replicates 5 --replicate 6", "the run has 5"),
        ("run herring --seed -1", "--seed"),
        ("run herring --workers 0", "expected 1 to 256"),
        ("sweep herring", "needs --vary"),
        ("sweep herring --vary quota=1:5", "START:STOP:STEP"),
        ("sweep herring --vary quota=5:1:1", "never leads from 5 to 1"),
        ("sweep herring --vary quota=1:5:0", "never leads"),
        ("sweep herring --vary quota=0:1e300:1e-300", "limit of 10,000"),
        ("sweep herring --vary quota=1:200:1 --vary seed=1:200:1", "40,000 scenarios"),
        ("sweep herring --vary quota=1:10000:1 --replicates 10000", "limit is 20,000,000"),
        ("sweep herring --vary quota=1:10000:1 --table age", "20,570,000 rows"),
        ("sweep herring --vary quota=10,000", "ambiguous"),
        ("sweep herring --vary quota=1,,2", "empty value"),
        ("sweep herring --vary quota=1 --vary quota=2", "given twice"),
        ("sweep herring --vary quota=5,-1", "--vary: quota: found -1"),
        ("risk herring --set thresholds={}", "needs a threshold"),
        ("risk north-sea", "expected age-structured"),
        ("compare herring", "two or more"),
        ("equilibrium herring --vary fishing_mortality=0.1,none", "nothing says how hard"),
        ("optimize herring --set species.market=none", "no surplus to maximise"),
        ("optimize herring --control rule", "no rule block"),
        ("optimize herring --key fleet", "Allowed: fishing_mortality, quota"),
        ("optimize yellowtail-rule --control path", "the rule sets fleet.standard"),
        ("optimize yellowtail-rule --key quota", "does not apply to a rule"),
        ("optimize yellowtail-rule --set 'optimize.bounds={maximum: [0, 1e16]}'", "at most"),
        ("optimize herring --key quota --key quotas", "Did you mean 'quota'"),
        ("risk herring --vary quota=1:501:1 --set years.last=3996", "4,008,000 rows"),
        (
            "sweep herring --vary steps_per_year=1,12 --replicates 120 --table monthly-age",
            "3,208,920",
        ),
        ("reproduce cod", "Allowed: yellowtail"),
    ],
)
def test_bad_commands(fishsim, line, phrase):
    assert_refused(fishsim("", *shlex.split(line), "--csv", "out.csv"), phrase)


def test_an_error_in_a_species_file_names_that_file_and_line(fishsim):
    fishsim("init")
    path = Path("species/yellowtail.yaml")
    lines = path.read_text().splitlines()
    at = lines.index("natural_mortality: 0.2")
    path.write_text("\n".join([*lines[:at], "natural_mortality: [0.2, 0.3]", *lines[at + 1 :]]))
    where = f"species/yellowtail.yaml, line {at + 1}"
    assert_refused(fishsim("run configs/yellowtail-1977.yaml"), where, "found 2 values")
    assert_refused(fishsim("validate", path), where)
    assert_refused(fishsim("run", path), "this is a species file")


@pytest.mark.parametrize("output", ["--csv a.csv", "--json a.json", "--xlsx a.xlsx"])
def test_a_table_too_long_is_refused_before_the_run(fishsim, monkeypatch, output):
    monkeypatch.setattr(
        "fishsim.studies.runs.study.gather_quietly", lambda *_: pytest.fail("the run began")
    )
    outcome = fishsim(f"run herring --replicates 1000000 --seed 1 {output}")
    assert outcome.status == 2 and "121,000,000 rows" in outcome.err
