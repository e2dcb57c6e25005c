"""The invented stock must come back from files that R wrote (make_files.R)."""

import gzip
import lzma
import random
import struct
import warnings
from contextlib import suppress
from pathlib import Path

import numpy as np
import pytest
from pytest import approx

import fishsim as api
from fishsim import limits
from fishsim.errors import FishsimWarning, InputError
from fishsim.files.r_data import read_r_data
from fishsim.importers.options import ImportOptions
from fishsim.importers.registry import import_source
from fishsim.importers.source import Source
from tests.importers.damage import EFFORT, cuts
from tests.importers.invented import CATCH, LANDED, LANDINGS, NUMBERS, SSB, WEIGHT, F, M

HERE = Path(__file__).parent
pytestmark = pytest.mark.filterwarnings("ignore::fishsim.errors.FishsimWarning")


def imported(name, stock=None, **options):
    return api.import_stock(HERE / name, stock=stock, **options)


def test_vectors_of_every_form_are_read():
    found = read_r_data(gzip.decompress((HERE / "vectors.rds").read_bytes()), HERE)[""]
    assert found["steps"].numbers().tolist() == [3, 4, 5, 6]
    assert found["labels"].texts() == ["7", "8"]
    assert found["sorted"].numbers().tolist() == [1, 2]
    assert found["whole"].numbers() == approx([1, np.nan], nan_ok=True)
    assert found["words"].texts() == ["å", ""]
    assert found["levels"].texts() == ["b", "a"]
    assert found["grid"].array().tolist() == [[1, 3, 5], [2, 4, 6]]
    assert found["flag"].number() == 1


@pytest.mark.parametrize(
    ("name", "stock", "options"),
    [
        ("stock.rds", None, {}),
        ("stocks.rda", "stocks$plain", {}),
        ("stocks.rda", "millions", {}),
        ("stocks.rda", "mislabelled", {"weight_unit": "kg"}),
        ("stocks.rda", "unlabelled", {"fbar": "3-5"}),
        ("stocks.rda", "mixed", {}),
        ("flsam.RData", None, {}),
        ("fit.rds", None, {}),
        ("fits.rds", "modelled", {}),
        ("fits.rds", "fleets", {}),
    ],
)
def test_the_history_and_the_first_year_of_the_run_are_the_assessments(name, stock, options):
    result = imported(name, stock, **options)
    assert result.table()["ssb_t"] == approx(SSB)
    assert result.table()["landings_t"][:-1] == approx(LANDINGS[:-1])
    run = api.run(result.config).table()
    assert run["year"][0] == 2019
    assert [run["ssb_t"][0], run["landings_t"][0]] == approx([SSB[-1], LANDINGS[-1]], rel=1e-6)
    assert run["mean_fishing_mortality"][0] == approx(0.25)
    assert run["biomass_t"][1] == approx(NUMBERS[-1] @ WEIGHT, rel=1e-6)


def test_discards_have_their_own_weight():
    run = api.run(imported("stock.rds").config).table()
    assert run["discards_t"][0] == approx(CATCH[-1] @ ((1 - LANDED) * WEIGHT / 2), rel=1e-6)


def test_a_year_without_f_holds_survivors():
    config = imported("stocks.rda", "survivors").config
    assert (config["years"]["first"], config["fishing_mortality"]) == (2019, approx(0.35))


def test_merged_sexes_keep_spawners_catch_and_survivors():
    run = api.run(imported("stocks.rda", "sexes").config).table()
    males, deaths = NUMBERS[-2] / 2, M + 2 * F[-1]
    caught, left = males * 2 * F[-1] / deaths * -np.expm1(-deaths), males * np.exp(-deaths)
    assert run["ssb_t"][0] == approx(SSB[-1], rel=1e-6)
    assert run["landings_t"][0] == approx(LANDINGS[-1] + caught @ (1.2 * LANDED * WEIGHT), rel=1e-6)
    older = run["biomass_t"][1] - 1e3 * run["recruits_millions"][1] * WEIGHT[0]
    assert older == approx(NUMBERS[-1, 1:] @ WEIGHT[1:] + left @ WEIGHT[[1, 2, 3, 3]], rel=1e-6)


@pytest.mark.parametrize(
    ("name", "log_sd", "correlation"), [("fit.rds", 0.2, 0.5), ("stock-and-fit.rds", 0.2, 1)]
)
def test_replicates_start_with_the_sources_uncertainty(name, log_sd, correlation):
    config = imported(name).config | {"years": {"first": 2019, "last": 2020}}
    ages = api.run(config, replicates=4000, seed=1).table("age")
    numbers = ages["numbers_millions"][ages["year"] == 2019].reshape(-1, 4)
    assert numbers.mean(axis=0) == approx(NUMBERS[-2] / 1e3, rel=4 * log_sd / 4000**0.5)
    assert np.log(numbers).std(axis=0) == approx(log_sd, rel=4 / 8000**0.5)
    assert np.corrcoef(np.log(numbers.T))[0, 1:] == approx(correlation, abs=4 * 0.75 / 4000**0.5)


def test_the_sources_own_curve_is_run():
    config = imported("fits.rds", "curve").config
    curve = config["species"]["recruitment"][config["recruitment"]]
    assert config["recruitment"] == "assessment"
    assert [curve["alpha"], curve["beta"], curve["noise"]["variance"]] == approx([8, 0.5, 0.09])


@pytest.mark.parametrize(
    ("name", "stock", "message"),
    [
        ("fits.rds", "unconverged", "did not converge"),
        ("fits.rds", "nearly", "1.0% above the source's"),
        ("stocks.rda", "mixed", "suggests mixed units"),
    ],
)
def test_doubts_are_warned_of(name, stock, message):
    assert message in " ".join(imported(name, stock).warnings)


@pytest.mark.parametrize(
    ("name", "stock", "message"),
    [
        ("stocks.rda", None, "holds 11 assessments. Pick one with --stock: plain, millions"),
        ("stocks.rda", "plane", "Did you mean 'plain'"),
        ("stocks.rda", "mislabelled", "--weight-unit kg"),
        ("stocks.rda", "seasons", "has 2 seasons"),
        ("stocks.rda", "iterations", "has 2 iterations"),
        ("stocks.rda", "rate", "a harvest rate"),
        ("stocks.rda", "ageless", "a single age"),
        ("fits.rds", "misread", "3.0% above the source's"),
        ("input-alone.rds", None, "an assessment's input"),
        ("fit-alone.rds", None, "without its FLStock"),
        ("spict.rds", None, "a SPiCT fit"),
        ("text.rds", None, "text or native form"),
    ],
)
def test_refusals_name_the_cause(fishsim, name, stock, message):
    done = fishsim("import --output out", HERE / name, *(["--stock", stock] if stock else []))
    assert (done.status, Path("out").exists()) == (2, False)
    assert message in done.err


def test_a_fit_is_found_beside_the_lowestoft_files_that_it_was_made_from(fishsim):
    Path("cod").mkdir()
    Path("cod/nm.dat").write_text("M\n1 5\n2000 2019\n2 5\n3\n0.2\n")
    Path("cod/model.RData").write_bytes((HERE / "fit.rds").read_bytes())
    assert "Imported cod (SAM fit)" in fishsim("import cod --output out").out


def integers(*values):
    return struct.pack(f">{len(values)}i", *values)


@pytest.mark.parametrize(
    ("body", "message"),
    [
        (integers(19, 1) * 10_000, "too many levels of nesting"),
        (integers(21, 0) + integers(254, 1, 21) * 10_000, "too many levels of nesting"),
        (integers(19, 2000) + integers(254) * 2000, "too many items"),
        (integers(2, 254) * 2000, "too many items"),
        (integers(14, 2**31 - 1), "cut short or damaged"),
        (integers(19, 2**31 - 1), "cut short or damaged"),
        (integers(13, -1, 1, 0), "cut short or damaged"),
        (integers(255 + (7 << 8)), "cut short or damaged"),
        (bytes(2_000_000), "more than the limit of 1,000,000 bytes"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_files_that_nest_or_expand_hugely_are_refused(tmp_path, monkeypatch, body, message):
    monkeypatch.setattr(limits, "R_ITEMS", 1000)
    monkeypatch.setattr(limits, "R_BYTES", 1_000_000)
    (path := tmp_path / "x.rds").write_bytes(gzip.compress(b"X\n" + integers(2, 0, 0) + body))
    with pytest.raises(InputError, match=message):
        import_source(Source(path), ImportOptions())


def unpacked(name):
    content = (HERE / name).read_bytes()
    return (gzip if content.startswith(b"\x1f") else lzma).decompress(content)


@pytest.mark.parametrize("name", ["fit.rds", "flsam.RData"])
def test_a_file_that_is_cut_short_is_refused(tmp_path, name):
    for content in (*cuts(unpacked(name), 15), *cuts((HERE / name).read_bytes(), 15)):
        (path := tmp_path / name).write_bytes(content)
        with pytest.raises(InputError, match=name):
            import_source(Source(path), ImportOptions())


@pytest.mark.parametrize(
    ("name", "stock"), [("fit.rds", None), ("flsam.RData", None), ("stocks.rda", "sexes")]
)
def test_damage_gives_a_stock_or_a_refusal(tmp_path, name, stock):
    rng, whole = random.Random(1), unpacked(name)
    doubles = [struct.pack(">d", x) for x in (0, -1, 1e300, 1e-300, np.inf, np.nan, 0.5, 700)]
    patches = [*doubles, *map(integers, (0, 1, 2, 3, -1, 13, 14, 16, 19, 254, 2**31 - 1)), b"x"]
    # Small integers are lengths, types and dimensions, and show where values are aligned.
    marks = [place for place in range(len(whole)) if whole[place : place + 3] == b"\0\0\0"]
    for _ in range(25 * EFFORT):
        content, patch = bytearray(whole), rng.choice(patches)
        place = rng.choice(marks) + rng.choice((0, 4, 4, 12, 20))
        content[place : place + len(patch)] = patch
        (path := tmp_path / name).write_bytes(content)
        with warnings.catch_warnings(), suppress(InputError):
            warnings.simplefilter("error")
            warnings.simplefilter("ignore", FishsimWarning)
            assert import_source(Source(path), ImportOptions(stock=stock)).species


def test_the_name_of_a_table_is_not_silently_ignored():
    with pytest.raises(InputError, match="has no tables to choose from"):
        imported("stock.rds", use={"maturity": "mat.csv"})
