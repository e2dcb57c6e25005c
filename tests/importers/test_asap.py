import numpy as np
import pytest
from numpy.testing import assert_allclose

from fishsim.errors import InputError
from fishsim.importers import asap
from fishsim.importers.source import Source
from tests.importers.damage import cuts, damaged, read_noting, read_or_refuse

NUMBERS = np.array([[1000.0, 600, 300], [900, 700, 400]])
ONES = np.ones_like(NUMBERS)
WEIGHT = ONES * [0.5, 1, 2]
MATURITY = ONES * [0, 0.5, 1]
# Two fleets, of which the first discards. Total F is 0.4 at every age.
LANDED_F = ONES * [0, 0.1, 0.3], ONES * 0.1
DISCARDED_F = ONES * [0.3, 0.2, 0], ONES * 0
CAUGHT_PER_F = NUMBERS * (1 - np.exp(-0.6)) / 0.6
SSB = (NUMBERS * WEIGHT * MATURITY).sum(axis=1) * np.exp(-0.6 / 4)
LANDINGS = [(CAUGHT_PER_F * f * WEIGHT * n).sum(1) for n, f in enumerate(LANDED_F, start=1)]
DISCARDS = [(CAUGHT_PER_F * f * WEIGHT / 2).sum(1) for f in DISCARDED_F]


def as_r(value):
    if isinstance(value, dict):
        items = "\n, ".join(f"{name} = {as_r(item)}" for name, item in value.items())
        return f"structure(list(\n{items}),\n.Names = c({', '.join(map(as_r, value))}))"
    if isinstance(value, str):
        return f'"{value}"'
    if np.ndim(value) == 0:
        return f"{value:.6e}".replace("e+", "e+0").replace("e-", "e-0")
    shape = f".Dim = c{np.shape(value)}" if np.ndim(value) == 2 else ".Names = NULL"
    return f"structure(c(\n{', '.join(map(as_r, np.ravel(value, order='F')))}),\n{shape})"


def rdat(program="ASAP3", isfecund=0, wtopt=1, nages=3):
    results = {
        "info": {"program": program},
        "parms": {"styr": 2010, "endyr": 2011, "nages": nages, "nfleets": 2},
        "options": {
            "isfecund": isfecund,
            "frac.yr.spawn": 0.25,
            "Freport.agemin": 2,
            "Freport.agemax": 3,
            "Freport.wtopt": wtopt,
        },
        "WAA.mats": {"WAA.ssb": WEIGHT, "WAA.jan1": 0.8 * WEIGHT}
        | {f"WAA.catch.fleet{n}": n * WEIGHT for n in (1, 2)}
        | {f"WAA.discard.fleet{n}": WEIGHT / 2 / n for n in (1, 2)},
        "M.age": 0.2 * ONES,
        "maturity": MATURITY,
        "N.age": NUMBERS,
        "F.age": 0.4 * ONES,
        "catch.pred": LANDINGS,
        "discard.pred": DISCARDS,
        "fleet.FAA": {f"FAA.directed.fleet{n + 1}": f for n, f in enumerate(LANDED_F)}
        | {f"FAA.discarded.fleet{n + 1}": f for n, f in enumerate(DISCARDED_F)},
        "F.report": [0.4, 0.4],
        "tot.jan1.B": (NUMBERS * WEIGHT * 0.8).sum(axis=1),
        "SSB": SSB,
    }
    return f"### This file written with ADMB2R version 1.15\n\n{as_r(results)}\n"


def std(ssb=SSB):
    rows = [f"  {n + 7}   SSB   {v:.4e} {v * (n + 1) / 10:.4e}" for n, v in enumerate(ssb)]
    return "\n".join(
        [" index name value std dev", "  6 SSBmsy_report 1.0e+003 5.0e+001", *rows, ""]
    )


@pytest.fixture
def path(tmp_path):
    (tmp_path / "run 1.RDAT").write_text(rdat())
    return tmp_path / "run 1.RDAT"


def test_fleets_merge_with_their_landings_and_discards(path):
    assert asap.recognises(Source(path))
    assessment, warned = read_noting(asap, path)
    got = assessment.at_age
    assert not warned
    assert (assessment.years, assessment.ages) == (range(2010, 2012), range(1, 4))
    assert assessment.mean_f_ages == range(2, 4)
    assert_allclose(got["numbers"], NUMBERS)
    assert_allclose(got["landed_fraction"], ONES * [0.25, 0.5, 1])
    assert_allclose(got["landed_weight"], WEIGHT * [2, 1.5, 1.25])
    assert_allclose(got["discard_weight"][:, :2], WEIGHT[:, :2] / 2)
    assert_allclose([got["weight"] / 0.8, got["spawning_weight"]], [WEIGHT, WEIGHT])
    assert_allclose([got["fishing_mortality_before"], got["natural_mortality_before"]], 0.25)
    assert_allclose(assessment.totals["catch"], sum(LANDINGS + DISCARDS), 1e-6)
    assert assessment.uncertainty.ssb_log_sd is None


@pytest.mark.parametrize(("last_year", "error"), [(None, 0.2), (2010, 0.1)])
def test_the_error_of_ssb_comes_from_the_std_file(path, last_year, error):
    path.with_suffix(".std").write_text(std())
    uncertainty = read_noting(asap, path, last_year=last_year)[0].uncertainty
    assert uncertainty.ssb_log_sd == pytest.approx(error, rel=1e-3)


@pytest.mark.parametrize("text", [std(SSB * 1.01), std()[:-2], std(SSB[:1]), "", "\0\1"])
def test_a_std_file_of_another_run_or_cut_short_is_not_used(path, text):
    path.with_suffix(".STD").write_text(text)
    assessment, warned = read_noting(asap, path)
    assert assessment.uncertainty.ssb_log_sd is None
    assert "damaged or from another run" in warned


def test_a_weighted_mean_f_is_not_compared(path):
    path.write_text(rdat(wtopt=2))
    assessment, warned = read_noting(asap, path)
    assert "mean_f" not in assessment.totals
    assert "weighted mean over ages 2-3" in warned


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (rdat(program="BAM"), "from the program 'BAM'"),
        (rdat(isfecund=1), "SSB is not a weight"),
        (rdat(nages=4), "N.age should hold 2 by 4 numbers"),
        (rdat(nages=1e9), "expected 2 to 200"),
        (rdat().replace("M.age =", "M ="), "lack M.age"),
    ],
    ids=lambda value: value[:30],
)
def test_refusals_name_the_cause(path, text, words):
    path.write_text(text)
    with pytest.raises(InputError, match=words):
        read_noting(asap, path)


def test_damage_by_cutting_is_always_refused(path):
    for content in cuts(rdat().rstrip().encode(), 80):
        path.write_bytes(content)
        assert read_or_refuse(asap, path)[0] is None


def test_other_damage_never_crashes(path):
    refused = 0
    for content in damaged(rdat().encode(), 150):
        path.write_bytes(content)
        refused += read_or_refuse(asap, path)[0] is None
    assert refused > 40


def test_the_imported_config_starts_with_the_models_last_year(fishsim, path):
    assert fishsim("import --output stock", path).status == 0
    run = fishsim("run stock/config.yaml --table annual --csv -")
    first = [run.column(name)[0] for name in ("ssb_t", "landings_t", "discards_t")]
    assert_allclose(first, [SSB[-1], sum(LANDINGS)[-1], sum(DISCARDS)[-1]], 1e-6)


def test_totals_that_only_serve_as_checks_may_be_absent(path):
    path.write_text(rdat().replace("tot.jan1.B", "other").replace("discard.pred", "more"))
    assert set(read_noting(asap, path)[0].totals) == {"ssb", "mean_f", "landings"}
