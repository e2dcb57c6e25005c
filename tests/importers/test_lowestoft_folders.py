"""Files are told by name, title, code and index, and checked against the source's totals."""

import gzip
from contextlib import suppress
from pathlib import Path

import numpy as np
import pytest
from pytest import approx

from fishsim.errors import InputError
from fishsim.importers.options import ImportOptions
from fishsim.importers.registry import import_source
from fishsim.importers.source import Source
from tests.importers.damage import cuts, damaged
from tests.importers.invented import CATCH, FILES, LANDED, LANDINGS, MATURITY, SSB, WEIGHT, M, write

DISCARDED = CATCH * (1 - LANDED)
WHOLE_CATCH = LANDINGS + DISCARDED @ (WEIGHT / 2)
# As FLR's writeVPA has them, in the order of its index: values, slot and type code.
EXPORT = {
    "LATON": (LANDINGS[:, None], "landings", 1),
    "LANUM": (CATCH * LANDED, "landings.n", 2),
    "WELAND": (1.2 * WEIGHT, "landings.wt", 3),
    "WEST": (WEIGHT, "stock.wt", 4),
    "NATMOR": (M, "m", 5),
    "MATPROP": (MATURITY, "mat", 6),
    "FPROP": (0.25, "harvest.spwn", 7),
    "MPROP": (0.5, "m.spwn", 8),
    "F": (FILES["f"], "harvest", 12),
    "N": (FILES["n"], "stock.n", 13),
    "DISNUM": (DISCARDED, "discards.n", 22),
    "WEDIS": (WEIGHT / 2, "discards.wt", 23),
    "CATON": (WHOLE_CATCH[:, None], "catch", 24),
    "CANUM": (CATCH, "catch.n", 25),
    "WECA": (WEIGHT * (1.2 * LANDED + (1 - LANDED) / 2), "catch.wt", 26),
}


def export(named=True, titled=True, coded=True, without=(), unit="1000"):
    for place, (name, (values, slot, code)) in enumerate(EXPORT.items()):
        if name not in without:
            heading = (f"COD - {slot} (units : {unit} )" * titled or "COD", code if coded else 2)
            stem = f"cod-{name}" if named else f"table{place}"
            write({stem: values}, "{}.txt", headings={stem: heading})
            if np.ndim(values) == 2 and values.shape[1] == 1:
                by_year(Path("in", f"{stem}.txt"))


def by_year(path):
    path.write_text(path.read_text().replace("\n2 2\n1\n", "\n2 5\n5\n"))


def checks(fishsim, source="in"):
    done = fishsim(f"import {source} --output out --table checks --csv -")
    rows = {row["quantity"]: row for row in done.rows()}
    return {name: float(row["recomputed"]) for name, row in rows.items()}, rows, done.err


@pytest.mark.parametrize(
    "clues",
    [
        {},
        {"titled": False, "coded": False},
        {"named": False, "coded": False},
        {"named": False, "titled": False},
        {"without": ["LANUM", "WELAND"]},
        {"without": ["DISNUM", "WEDIS"]},
    ],
    ids=["all", "names", "titles", "codes", "no landings", "no discards"],
)
def test_an_export_of_flr_lands_only_its_landings(fishsim, clues):
    export(**clues)
    found, rows, warnings = checks(fishsim)
    assert [found["ssb_t"], found["landings_t"]] == approx([SSB[-1], LANDINGS[-1]])
    assert found["catch_t"] == approx(WHOLE_CATCH[-1])
    assert float(rows["landings_t"]["source"]) == approx(LANDINGS[-1])
    assert not warnings
    run = fishsim("run out/config.yaml --csv -")
    assert run.column("landings_t")[0] == approx(LANDINGS[-1], rel=1e-6)
    assert run.column("catch_t")[0] == approx(WHOLE_CATCH[-1], rel=1e-6)


@pytest.mark.parametrize("source", ["in", "in/cod-INDEX.txt"])
def test_an_index_that_leaves_files_out_shifts_nothing(fishsim, source):
    export()
    listed = "".join(f"cod-{name}.txt\n" for name in list(EXPORT)[2:])
    Path("in/cod-INDEX.txt").write_text(f"Cod\n1\n{listed}")
    assert checks(fishsim, source)[0]["landings_t"] == approx(LANDINGS[-1])


def test_the_unit_in_a_title_of_flr_is_used(fishsim):
    export(unit="millions")
    assert checks(fishsim)[0]["ssb_t"] == approx(1e3 * SSB[-1])


def test_totals_that_do_not_match_give_a_warning(fishsim):
    write(FILES | {"caton": LANDINGS[:, None] / 2}, headings={"caton": ("Landings (tonnes)", 1)})
    by_year(Path("in/caton.dat"))
    assert "100.0% above the source's" in checks(fishsim)[2]


def test_a_broken_file_of_totals_stops_nothing(fishsim):
    write(FILES)
    Path("in/caton.dat").write_text("nothing")
    assert "not checked against its totals" in checks(fishsim)[2]


def test_a_copied_heading_is_ignored_but_a_swapped_one_is_doubted(fishsim):
    catch, stock = ("Mean weight in catch", 3), ("Mean weight in stock", 4)
    write(FILES | {"cw": WEIGHT}, headings={"sw": catch, "cw": catch})
    assert not checks(fishsim)[2]
    write({"sw": WEIGHT, "cw": WEIGHT}, headings={"sw": catch, "cw": stock})
    assert "its title and code say catch weight" in fishsim("import in --output again").err


def test_one_of_several_stocks_in_a_folder_is_picked_by_name(fishsim):
    write(FILES, "cod_{}.dat")
    write(FILES | {"sw": 2 * WEIGHT}, "had_{}.dat")
    assert "could each hold" in fishsim("import in --output out").err
    assert checks(fishsim, "in --stock had")[0]["ssb_t"] == approx(2 * SSB[-1])


def test_spare_copies_under_other_names_are_passed_over(fishsim):
    spares = dict.fromkeys(("old", "older"), ("Mean weight in catch", 3))
    write(FILES | dict.fromkeys(spares, WEIGHT), headings=spares)
    assert "Files not used old.dat, older.dat" in fishsim("import in --output out").words


def test_files_may_be_gzipped(fishsim):
    write(FILES)
    for path in Path("in").iterdir():
        Path(f"{path}.gz").write_bytes(gzip.compress(path.read_bytes()))
        path.unlink()
    assert checks(fishsim)[0]["ssb_t"] == approx(SSB[-1])


@pytest.mark.filterwarnings("ignore::fishsim.errors.FishsimWarning", "error::RuntimeWarning")
@pytest.mark.parametrize("name", ["N", "F", "WEST", "MATPROP", "LANUM", "LATON"])
def test_damage_gives_a_stock_or_a_refusal(fishsim, name):
    export()
    whole = (path := Path(f"in/cod-{name}.txt")).read_bytes()
    for content in (*damaged(whole, 5), *cuts(whole, 1)):
        path.write_bytes(content)
        with suppress(InputError):
            assert import_source(Source(Path("in")), ImportOptions()).species
