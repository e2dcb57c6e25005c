"""Outputs replace earlier outputs, and nothing that a person wrote."""

import errno
import io
import os
import shutil
import sys
from pathlib import Path

import pytest

from fishsim import InputError
from fishsim.cli.pipes import printing
from fishsim.files.authorship import sealed
from fishsim.files.text import read_text
from fishsim.files.writing import appended, write_files

OPTIMIZE = "optimize yellowtail-1977 --set years.last=1978 --output"
RELEASED = Path(__file__).parents[1] / "frozen/v1/configs/optimized.yaml"
CONFIG = b"extends: herring\nquota: 5000\n"


def names():
    return sorted(path.name for path in Path().iterdir())


@pytest.mark.parametrize(
    ("line", "name", "content"),
    [
        (OPTIMIZE, "mine.yaml", CONFIG),
        (OPTIMIZE, "data.csv", b"year,ssb\n1990,5\n"),
        ("run herring --csv", "mine.yaml", CONFIG),
        ("run herring --csv", "mine", b"# Mine\n" + CONFIG),
        ("run herring --csv", "mine.yaml", CONFIG.decode().encode("utf-16")),
        ("run herring --csv", "script.py", b"import os, sys\n"),
        ("run herring --csv", "data.csv", b"Year;SSB\r\n1990;5\r\n"),
        ("run herring --json", "mine.json", b'{"format_version": 1, "extends": "herring"}'),
        ("run herring --plot", "mine.svg", CONFIG),
    ],
)
def test_what_a_person_wrote_stays(fishsim, line, name, content):
    Path(name).write_bytes(content)
    result = fishsim(line, name)
    assert (result.status, name in result.err) == (2, True)
    assert (Path(name).read_bytes(), names()) == (content, [name])


@pytest.mark.parametrize("line_end", [b"\n", b"\r\n"])
def test_a_script_reruns_over_its_own_outputs(fishsim, line_end):
    line = f"{OPTIMIZE} best.yaml --csv table.txt --json result"
    Path("table.txt").touch()
    assert fishsim(line).status == 0
    first = {path: path.read_bytes() for path in Path().iterdir()}
    for path, content in first.items():
        path.write_bytes(content.replace(b"\n", line_end))
    assert fishsim(f"{line} --set discount_rate=0.2").status == 0
    assert all(path.read_text() != content.decode() for path, content in first.items())
    assert len(names()) == 3


@pytest.mark.parametrize(
    "edit", [lambda text: text.replace("1978", "1979"), lambda text: text + "quota: 1\n"]
)
def test_an_edited_output_is_a_persons_file(fishsim, edit):
    best = Path("best.yaml")
    fishsim(OPTIMIZE, best)
    best.write_text(edited := edit(best.read_text()))
    assert (fishsim(OPTIMIZE, best).status, best.read_text()) == (2, edited)


def test_an_output_of_the_first_release_is_replaced_and_kept_unless_visibly_edited(fishsim):
    shutil.copy(RELEASED, "best.yaml")
    Path("best.yaml.bak").write_text("another")
    result = fishsim(OPTIMIZE, "best.yaml")
    assert (result.status, "best.yaml.bak1" in result.err) == (0, True)
    assert Path("best.yaml.bak1").read_bytes() == RELEASED.read_bytes()
    Path("best.yaml").write_text(RELEASED.read_text() + "quota: 9000  # agreed\n")
    assert fishsim(OPTIMIZE, "best.yaml").status == 2


def test_a_table_that_a_spreadsheet_saved_again_is_replaced_and_kept(fishsim):
    table = Path("out.csv")
    fishsim("run herring --csv", table)
    original = table.read_bytes()
    table.write_bytes(saved := original.decode().replace(",", ";").encode("utf-8-sig"))
    assert "kept as out.csv.bak" in fishsim("run herring --csv", table).err
    assert (table.read_bytes(), Path("out.csv.bak").read_bytes()) == (original, saved)


def test_a_file_saved_during_the_work_stays(tmp_path):
    def slowly():
        (tmp_path / "best.yaml").write_bytes(CONFIG)
        yield sealed(b"quota: 1\n")

    with pytest.raises(InputError, match="would be replaced"):
        write_files({tmp_path / "best.yaml": slowly()})
    assert [path.read_bytes() for path in tmp_path.iterdir()] == [CONFIG]


@pytest.mark.parametrize("locked", ["a.csv", "c.csv", "d.csv"])
def test_a_target_that_is_open_in_excel_leaves_every_file_as_it_was(tmp_path, monkeypatch, locked):
    old = {tmp_path / name: b"year,old\n" for name in ("a.csv", "c.csv", "d.csv")}
    write_files({path: [content] for path, content in old.items()})
    replace = os.replace

    def as_on_windows(source, target):
        if locked in (Path(source).name, Path(target).name):
            raise PermissionError(errno.EACCES, "Access is denied")
        replace(source, target)

    monkeypatch.setattr(os, "replace", as_on_windows)
    with pytest.raises(InputError, match=f"{locked}: .* close it"):
        write_files({tmp_path / f"{name}.csv": [b"year,new\n"] for name in "abcd"})
    assert {path: path.read_bytes() for path in tmp_path.iterdir()} == old


@pytest.mark.filterwarnings("ignore::fishsim.FishsimWarning")
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-32", "cp1252"])
def test_an_addition_takes_the_encoding_and_line_ends_of_its_file(tmp_path, encoding):
    path = tmp_path / "species.yaml"
    path.write_bytes("name: Été\r\nages: 3".encode(encoding))
    write_files({path: [appended(path, "# Süd\nx: 1\n".encode())]})
    assert path.read_bytes() == "name: Été\r\nages: 3\r\n# Süd\r\nx: 1\r\n".encode(encoding)
    assert read_text(path).endswith("x: 1\n")


def test_a_closed_pipe_on_windows_is_quiet_and_a_full_disk_is_not(monkeypatch):
    discarded = []
    monkeypatch.setattr("fishsim.cli.pipes.discard_output", lambda: discarded.append(True))
    with printing():
        raise OSError(errno.EINVAL, "Invalid argument")
    with pytest.raises(OSError, match="No space"), printing():
        raise OSError(errno.ENOSPC, "No space left on device")
    assert discarded == [True]


def test_new_names_a_species_on_another_drive(fishsim, monkeypatch):
    def as_on_windows(path, start):
        raise ValueError("path is on mount 'D:', start on mount 'C:'")

    fishsim("init data")
    monkeypatch.setattr(sys, "stdin", io.StringIO("\ndata/species/herring.yaml\n" + "\n" * 30))
    with monkeypatch.context() as windows:
        windows.setattr(os.path, "relpath", as_on_windows)
        assert fishsim("new mine.yaml").status == 0
    assert f"{Path.cwd()}/data/species/herring.yaml" in Path("mine.yaml").read_text()
