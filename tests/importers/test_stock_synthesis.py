import gzip
import re

import numpy as np
import pytest
from numpy.testing import assert_allclose

from fishsim import limits
from fishsim.errors import InputError
from fishsim.importers.source import Source
from fishsim.importers.stock_synthesis import reader as stock_synthesis
from tests.importers.damage import cuts, damaged, read_noting, read_or_refuse
from tests.importers.made_up_synthesis import UNFISHED_SSB, MadeUpReport

DIGITS = 1e-4  # what is left of the report's six digits
SEASONS = {"durations": (0.25, 0.25, 0.5), "spawning_season": 2}
MIXED = {"sexes": 2, "patterns": 2, "areas": 2, "fleets": 3}
MODELS = {
    "plain": {},
    "3.24": {"version": "3.24U", **MIXED, **SEASONS},
    "everything": {**MIXED, **SEASONS, "discards": True, "spawning_delay": 0.1},
    "late spawning": {"version": "3.30.23", "spawning_delay": 0.5, "sexes": 2},
    "Pope": {"pope": True, **MIXED},
    "Pope in 3.24": {"pope": True, "version": "3.24U", **MIXED, **SEASONS},
    "Pope with M by year": {"pope": True, "version": "3.30.23", **MIXED, **SEASONS},
    "many eggs": {"eggs_per_kg": 300, "sexes": 2, "spawning_delay": 0.3},
    "few eggs in 3.24": {"eggs_per_kg": 0.002, "version": "3.24U", **SEASONS},
    "one sex of which half spawn": {"female_share": 0.5},
    "a predator": {"predator": True, "fleets": 2},
}


@pytest.fixture
def read(tmp_path):
    def call(content, **options):
        path = tmp_path / "Report.sso"
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return read_noting(stock_synthesis, path, **options)

    return call


@pytest.fixture(scope="module")
def plain():
    return MadeUpReport()


def caught(at_age):
    total = at_age["fishing_mortality"] + at_age["natural_mortality"]
    return at_age["numbers"] * at_age["fishing_mortality"] / total * (1 - np.exp(-total))


@pytest.mark.parametrize("name", MODELS)
def test_merging_keeps_each_years_spawners_catch_and_survivors(read, name):
    report = MadeUpReport(**MODELS[name])
    assessment, warned = read(report.text)
    got, first = assessment.at_age, int("durations" in MODELS[name])
    assert not warned
    assert (assessment.years, assessment.ages) == (range(2001, 2007), range(first, 7))
    survivors = got["numbers"] * np.exp(-got["fishing_mortality"] - got["natural_mortality"])
    landed = caught(got) * got.get("landed_fraction", 1)
    for quantity, values in {
        "numbers": got["numbers"],
        "survivors": survivors,
        "biomass": got["numbers"] * got["weight"],
        "caught": caught(got),
        "landed": landed,
        "catch": caught(got) * got["catch_weight"],
        "landings": landed * got.get("landed_weight", got["catch_weight"]),
    }.items():
        assert_allclose(values, report.known(f"{quantity}_at_age")[:, first:], DIGITS)
    ssb = (got["numbers"] * got["weight"] * got["maturity"]).sum(axis=1)
    assert_allclose(ssb, report.known("ssb"), DIGITS)
    assert_allclose(assessment.totals["ssb"], report.known("ssb"), DIGITS)
    assert_allclose(assessment.totals["landings"], report.known("landings_at_age").sum(1), DIGITS)
    assert assessment.uncertainty.ssb_log_sd == pytest.approx(0.06, rel=DIGITS)
    is_late = report.model.spawning_season > 1 or report.model.spawning_delay > 0
    assert ("spawn after 1 January" in " ".join(assessment.notes)) == is_late
    assert ("females only" in " ".join(assessment.notes)) == (report.model.sexes == 2)


def test_one_group_keeps_its_own_rates(read, plain):
    assessment, _ = read(plain.text)
    assert_allclose(assessment.at_age["natural_mortality"][-1], plain.natural(1), DIGITS)
    assert assessment.mean_f_ages == range(2, 5)
    mean_f = assessment.at_age["fishing_mortality"][:, 2:5].mean(axis=1)
    assert_allclose(assessment.totals["mean_f"], mean_f, DIGITS)


@pytest.mark.parametrize(
    ("basis", "ages"),
    [
        ("(F)/(Fmsy);_with_F=Z-M;_for_ages_unweighted_2_4", range(2, 5)),
        ("_abs_F;_with_F=Z-M;_for_ages_3_5", range(3, 6)),
        ("_abs_F;_with_F=Exploit(bio)", None),
    ],
)
def test_an_f_on_another_scale_is_not_compared(read, basis, ages):
    assessment, _ = read(MadeUpReport(basis=basis).text)
    assert assessment.mean_f_ages == ages
    assert "mean_f" not in assessment.totals
    assert "another scale" in " ".join(assessment.notes)


@pytest.mark.parametrize("name", ["plain", "late spawning", "many eggs", "3.24"])
def test_the_curve_has_the_sources_steepness(read, name):
    assessment, _ = read(MadeUpReport(**MODELS[name]).text)
    curve, unfished = assessment.curve, 5000 * np.exp(-0.4 * assessment.ages[0])
    ssb = UNFISHED_SSB * np.array([1, 0.2])
    assert_allclose(curve.alpha * ssb / (1 + curve.beta * ssb), [unfished, 0.7 * unfished], DIGITS)
    assert (curve.log_sd, curve.gives_mean) == (0.6, True)


def test_a_ricker_curve_and_one_that_is_neither(read, plain):
    text = plain.text.replace("SR_BH_steep", "SR_Ricker_beta")
    curve = read(text.replace("Function: 3", "Function: 2"))[0].curve
    ssb = UNFISHED_SSB / 2
    assert curve.alpha * ssb * np.exp(-curve.beta * ssb) == pytest.approx(2500 * np.exp(0.35))
    other, _ = read(text.replace("Function: 3", "Function: 7"))
    assert other.curve is None
    assert "function 7" in other.notes[-1]


def test_the_error_of_ssb_is_that_of_the_last_year_asked_for(read, plain):
    uncertainty = read(plain.text, last_year=2004)[0].uncertainty
    assert uncertainty.ssb_log_sd == pytest.approx(0.04, rel=DIGITS)


def test_without_discards_by_age_every_age_lands_the_same_share(read):
    report = MadeUpReport(version="3.24U", discards=True)
    assessment, warned = read(report.text)
    share = report.known("landings_at_age").sum(1) / report.known("catch_at_age").sum(1)
    assert_allclose(assessment.at_age["landed_fraction"], np.tile(share[:, None], 7), DIGITS)
    assert "same share of every age" in warned


def test_eggs_that_pass_for_a_weight_get_a_warning(read):
    assert "may be eggs" in read(MadeUpReport(eggs_per_kg=0.6).text)[1]


def test_spawners_heavier_than_in_january_keep_a_maturity_of_at_most_one(read):
    report = MadeUpReport(eggs_per_kg=1.2)
    assessment, warned = read(report.text.replace("Mat_F_wtatage", "Other"))
    got = assessment.at_age
    ssb = (got["numbers"] * got["spawning_weight"] * got["maturity"]).sum(axis=1)
    assert_allclose(ssb, 1.2 * report.known("ssb"), DIGITS)
    assert got["maturity"].max() == 1
    assert "check that it is not eggs" in warned


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("Season_Durations:  1", "Season_Durations: 0.25", "lasts 0.25 of a real one"),
        ("Spawn_timing", "Retro_year: 2004\nSpawn_timing", "only to the data up to 2004"),
        ("2004 B TIME  ", "2004 B TIME  1", "survivors differ"),
    ],
)
def test_doubts_are_told(read, old, new, words):
    text = MadeUpReport(sexes=2).text
    assert words in read(text.replace(old, new))[1]


@pytest.mark.parametrize(
    ("pattern", "new", "words"),
    [
        ("FracFemale_GP_1", "Herm_Infl_age", "fish change sex"),
        ("\nCATCH_AT_AGE", "\nOTHER", "no section CATCH_AT_AGE"),
        ("\nMEAN_BODY_WT", "\nOTHER", r"no section MEAN_BODY_WT\(Begin\)"),
        (r".* 2003 1 2003 M TIME.*\n", "", "NUMBERS_AT_AGE is damaged: rows are missing"),
        (r"(.* 2003 1 2003 M TIME.*)\n", r"\1\n\g<1>1\n", "contradicts an earlier one"),
        (r".*dead 1 2003.*\n", "", r"does not add up to dead\(N\)"),
        (r"(2003 B TIME) +\S+", r"\1", "does not fit the header"),
        (r"(2003 B TIME) +\S+", r"\1 many", "'many' stands where a number should"),
        (r"1 2003 TIME.*\n", "", "have gaps"),
        (r"Fecund  NA.*\n|Mat\*Fecund", "", "Fecund are missing"),
    ],
)
def test_refusals_name_the_cause(read, plain, pattern, new, words):
    with pytest.raises(InputError, match=words):
        read(re.sub(pattern, new, plain.text))


def test_eggs_without_a_mature_weight_are_refused(read):
    with pytest.raises(InputError, match="300 times body weight"):
        read(MadeUpReport(eggs_per_kg=300).text.replace("Mat_F_wtatage", "Other"))


def assert_same(assessment, whole):
    assert (assessment.curve, assessment.uncertainty) == (whole.curve, whole.uncertainty)
    np.testing.assert_equal(assessment.at_age, whole.at_age)


@pytest.mark.parametrize(
    "saved",
    [
        lambda text: text.replace("\n", "\r\n").encode(),
        lambda text: text.replace("\n", "\r").encode(),
        lambda text: text.replace(" ", "\t").encode(),
        lambda text: text.encode("utf-16"),
        lambda text: text.encode("utf-8-sig"),
        lambda text: gzip.compress(text.encode()),
        lambda text: text.replace(
            "\n1 2002 TIME", "\n1 2001 TIME recruits 5\n1 2002 TIME"
        ).encode(),
    ],
)
def test_a_report_reads_alike_however_it_was_saved(read, plain, saved, tmp_path):
    whole, _ = read(plain.text)
    assert_same(read(saved(plain.text))[0], whole)
    assert stock_synthesis.recognises(Source(tmp_path / "Report.sso"))


def test_the_programs_other_files_are_not_taken_for_the_report(tmp_path):
    (tmp_path / "control.ss_new").write_text("#V3.30.19.01;_safe\n0 # 0 means do not read\n")
    assert not stock_synthesis.recognises(Source(tmp_path / "control.ss_new"))


def test_damage_by_cutting_is_refused_or_harmless(read, tmp_path):
    content = MadeUpReport(sexes=2, discards=True).text.encode()
    whole, _ = read(content)
    ends = [content[:-back] for back in range(1, 120, 3)]
    for cut in (*cuts(content, 40), *ends):
        (tmp_path / "Report.sso").write_bytes(cut)
        if assessment := read_or_refuse(stock_synthesis, tmp_path / "Report.sso")[0]:
            assert_same(assessment, whole)


@pytest.mark.parametrize(
    "settings", [{"discards": True}, {"pope": True, "eggs_per_kg": 9, **SEASONS}]
)
def test_other_damage_never_crashes(tmp_path, settings):
    refused = 0
    for content in damaged(MadeUpReport(years=2, ages=5, **settings).text.encode(), 100):
        (tmp_path / "Report.sso").write_bytes(content)
        refused += read_or_refuse(stock_synthesis, tmp_path / "Report.sso")[0] is None
    assert refused > 20


def test_a_report_that_unpacks_to_too_much_is_refused(read, plain, monkeypatch):
    monkeypatch.setattr(limits, "REPORT_BYTES", 100_000)
    with pytest.raises(InputError, match="more than the limit of 100,000 bytes"):
        read(gzip.compress(plain.text.encode() + b" " * 100_000))


def test_the_imported_config_starts_with_the_models_last_year(fishsim, tmp_path):
    report = MadeUpReport(**MIXED, discards=True, spawning_delay=0.3)
    (tmp_path / "model").mkdir()
    (tmp_path / "model/Report.sso").write_text(report.text)
    (tmp_path / "model/maturity.csv").write_text("notes of no use\n")
    assert fishsim("import model --output stock").status == 0
    run = fishsim("run stock/config.yaml --table annual --csv -")
    landings = report.known("landings_at_age")[-1].sum()
    assert run.column("year")[0] == 2006
    assert run.column("ssb_t")[0] == pytest.approx(report.known("ssb")[-1], rel=DIGITS)
    assert run.column("landings_t")[0] == pytest.approx(landings, rel=DIGITS)


def test_years_with_zeros_for_fecundity_take_the_sources_ssb(read):
    report = MadeUpReport(version="3.24U")
    ssb = report.known("ssb")
    assessment, _ = read(report.text.replace(f" {ssb[2]:g}  ", f" {0.9 * ssb[2]:g}  "))
    got = (assessment.at_age[quantity] for quantity in ("numbers", "weight", "maturity"))
    assert_allclose(np.prod(list(got), axis=0).sum(axis=1), ssb * [1, 1, 0.9, 1, 1, 1], DIGITS)
