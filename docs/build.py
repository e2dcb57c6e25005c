"""`make docs`: writes the list of keys, and renews the output and pictures that pages show."""

import shutil
import sys
from pathlib import Path
from tempfile import TemporaryDirectory

from docs import generate_keys
from docs.pages import PAGES, ROOT, followed, pictures


def build(names: list[str]) -> None:
    """The pages with these names, such as tutorial.md, or else all."""
    (ROOT / "docs/keys.md").write_text(generate_keys.page(), "utf-8", newline="\n")
    for page in [page for page in PAGES if page.name in names or not names]:
        with TemporaryDirectory() as folder:
            page.write_text(followed(page, Path(folder)), "utf-8", newline="\n")
            for picture in pictures(page):
                shutil.copyfile(Path(folder, picture.name), picture)


if __name__ == "__main__":
    build(sys.argv[1:])
