"""A page as one HTML file that needs no script and no network."""

from base64 import b64encode
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

from jinja2 import Environment, PackageLoader, StrictUndefined

from fishsim.reports.page import Page
from fishsim.reports.page_blocks import FactsBlock, FigureBlock, PageBlock, TextBlock
from fishsim.version import __version__

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_TABLE_WIDTH = 96  # characters, which fit across a printed page


@dataclass
class _Outline:
    """A page's blocks in the order of a document."""

    title: str = ""
    answer: list[PageBlock] = field(default_factory=list)
    figures: list[FigureBlock] = field(default_factory=list)
    details: list[PageBlock] = field(default_factory=list)
    assumptions: list[FactsBlock] = field(default_factory=list)


def html_page(
    page: Page,
    name: str,
    warnings: Sequence[str],
    command: str,
    cautions: Sequence[str] = (),
    standalone: bool = True,
) -> str:
    """Unless standalone, it is a fragment for a notebook.

    `name` stands in for a title. `cautions` are the warnings that belong beside the answer.
    """
    outline = _outline(page)
    pictures = [_pictures(block.draw, for_phones=standalone) for block in outline.figures]
    environment = Environment(
        loader=PackageLoader("fishsim.reports"),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
    )
    return environment.get_template("document.html" if standalone else "report.html").render(
        outline=outline,
        title=outline.title or name,
        name=name,
        pictures=pictures,
        warnings=warnings,
        cautions=cautions,
        command=command,
        version=__version__,
        table_width=_TABLE_WIDTH,
    )


def _outline(page: Page) -> _Outline:
    outline, opening = _Outline(), True
    has_one_title = sum(block.kind == "title" for _, block in page.blocks) == 1
    for role, block in page.blocks:
        if isinstance(block, FigureBlock):
            outline.figures.append(block)
        elif role != "detail":
            outline.answer.append(block)
        elif isinstance(block, TextBlock) and block.kind == "title" and has_one_title:
            outline.title = block.text
        elif isinstance(block, FactsBlock) and opening:
            outline.assumptions += [block] if block.pairs else []
        else:
            outline.details.append(block)
        opening &= block.kind not in ("heading", "table")
    if not outline.answer:
        headings = [at for at, block in enumerate(outline.details) if block.kind == "heading"]
        end = next((at for at in headings if at > headings[0]), len(outline.details))
        outline.answer, outline.details = outline.details[:end], outline.details[end:]
    return outline


def _pictures(draw: "Callable[[], Figure]", for_phones: bool) -> dict[str, str]:
    """The figure as addresses that hold their own image, and in words."""
    from fishsim.reports.figures import in_one_column, render

    drawn: list[Figure] = []

    def address(arrange: "Callable[[Figure], None] | None" = None) -> str:
        def arranged() -> "Figure":
            drawn.append(draw())
            if arrange:
                arrange(drawn[-1])
            return drawn[-1]

        return f"data:image/svg+xml;base64,{b64encode(render(arranged, 'svg')).decode()}"

    wide = address()
    titles = filter(None, (axes.get_title("left") for axes in drawn[0].axes))
    narrow = address(in_one_column) if for_phones else ""
    return {"wide": wide, "narrow": narrow, "description": f"Charts: {'; '.join(titles)}"}
