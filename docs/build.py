"""`make docs`: writes the list of keys, and renews the output and pictures that pages show."""

import sys
from pathlib import Path
from tempfile import TemporaryDirectory

from PIL import Image
from PIL.PngImagePlugin import PngInfo

from docs import generate_keys
from docs.pages import PAGES, ROOT, followed, pictures


def _store(drawn: Path, picture: Path) -> None:
    """In 256 colours, which takes a third of the space."""
    with Image.open(drawn) as image:
        notes = PngInfo()
        notes.add_text("Description", image.info["Description"], zip=True)
        image.convert("RGB").quantize(method=Image.Quantize.MAXCOVERAGE).save(
            picture, pnginfo=notes
        )


def build(names: list[str]) -> None:
    """The pages with these names, such as tutorial.md, or else all."""
    (ROOT / "docs/keys.md").write_text(generate_keys.page(), "utf-8", newline="\n")
    for page in [page for page in PAGES if page.name in names or not names]:
        with TemporaryDirectory() as folder:
            page.write_text(followed(page, Path(folder)), "utf-8", newline="\n")
            for picture in pictures(page):
                _store(Path(folder, picture.name), picture)


if __name__ == "__main__":
    build(sys.argv[1:])
