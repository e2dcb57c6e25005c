"""Following a page of the manual as its reader would, to keep what it shows true.

| Fenced block | Is |
|---|---|
| `sh` | Commands, one a line. They run without a shell, so they work in any shell |
| `yaml` that starts with `# NAME.yaml` | A file that the reader saves under that name |
| `output` | Some paragraphs of what the block before it printed |
| `python` | Code to run |

A picture that a page shows is the file of that name which one of its commands drew.
"""

import io
import json
import re
import shlex
from contextlib import chdir, redirect_stderr, redirect_stdout
from difflib import SequenceMatcher
from pathlib import Path
from typing import Any
from unittest.mock import patch

import numpy as np
from matplotlib.figure import Figure
from matplotlib.patches import Rectangle
from PIL import Image

from fishsim import cli

ROOT = Path(__file__).parent.parent
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
BLOCK = re.compile(r"^```(sh|yaml|output|python)\n(.*?)^```$", re.MULTILINE | re.DOTALL)
# Outside double quotes, no character here is special to bash, PowerShell or cmd.
PORTABLE = re.compile(r'fishsim( [\w./:,=-]+| "[^"$`%\\!]+")*( +# .*)?')


def anchor(heading: str) -> str:
    return re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-")


def pictures(page: Path) -> list[Path]:
    return [page.parent / name for name in re.findall(r"!\[.*\]\((.*)\)", page.read_text("utf-8"))]


def followed(page: Path, folder: Path) -> str:
    """The page with today's output, after carrying it out in an empty folder."""
    printed = ""

    def follow(block: re.Match[str]) -> str:
        nonlocal printed
        language, text = block.groups()
        if language == "sh":
            printed = "\n".join(map(_run, text.splitlines()))
        elif language == "python":
            with redirect_stdout(io.StringIO()) as out:
                exec(text, {})
            printed = out.getvalue()
        elif language == "output":
            return f"```output\n{_excerpt(text, printed)}\n```"
        elif name := re.match(r"# (\S+\.yaml)\n", text):
            Path(name[1]).write_text(text, "utf-8")
        return block[0]

    with chdir(folder), patch.object(Figure, "savefig", _save_with_contents):
        return BLOCK.sub(follow, page.read_text("utf-8"))


def _run(line: str) -> str:
    assert PORTABLE.fullmatch(line), f"not for every shell: {line}"
    out = io.TextIOWrapper(io.BytesIO(), "utf-8")  # `--csv -` writes bytes
    with redirect_stdout(out), redirect_stderr(io.StringIO()) as errors:
        status = cli.run(shlex.split(line, comments=True)[1:])
    assert status == 0, f"{line}\n{errors.getvalue()}"
    out.seek(0)
    return out.read()


def _excerpt(shown: str, printed: str) -> str:
    """For each paragraph shown, the printed one that starts most like it."""
    paragraphs = printed.strip("\n").split("\n\n")

    def nearest(old: str) -> str:
        return max(
            paragraphs,
            key=lambda new: (
                new == old,
                SequenceMatcher(None, old.split(), new.split()[: len(old.split())]).ratio(),
            ),
        )

    return "\n\n".join(map(nearest, shown.strip("\n").split("\n\n")))


# Pixels differ with the fonts and the release of matplotlib. So each picture carries the words and
# numbers that it draws, and two pictures are compared by those.
_save = Figure.savefig


def _save_with_contents(figure: Figure, *arguments: Any, **options: Any) -> None:
    if options.get("format") == "png":
        options["metadata"] = {"Description": json.dumps(_contents(figure))}
    _save(figure, *arguments, **options)


def _contents(figure: Figure) -> dict[str, list[Any]]:
    words, numbers = [figure.get_suptitle()], []
    for axes in figure.axes:
        if axes.get_label() == "<colorbar>":  # its shapes are matplotlib's own
            continue
        words += [axes.get_title("left"), axes.get_xlabel(), axes.get_ylabel()]
        words += [*axes.get_legend_handles_labels()[1], *(text.get_text() for text in axes.texts)]
        points = [line.get_xydata() for line in axes.lines]
        points += [path.vertices for area in axes.collections for path in area.get_paths()]
        points += [area.get_offsets() for area in axes.collections]
        points += [bar.get_bbox().get_points() for bar in axes.patches if type(bar) is Rectangle]
        for xy in points:
            numbers += np.nansum(np.abs(np.asarray(xy, dtype=float)), axis=0).tolist()
    return {"words": words, "numbers": numbers}


def contents(picture: Path) -> dict[str, list[Any]]:
    with Image.open(picture) as image:
        drawn: dict[str, list[Any]] = json.loads(image.info["Description"])
    return drawn
