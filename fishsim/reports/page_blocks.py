"""What a page is made of. Text is plain, and a table's cells are already formatted."""

from collections.abc import Callable
from typing import TYPE_CHECKING, Literal, NamedTuple

from fishsim.model.frozen import frozen

if TYPE_CHECKING:
    from matplotlib.figure import Figure

COLUMN_GAP = 2


@frozen
class TextBlock:
    kind: Literal["title", "heading", "note", "line"]  # a line is never wrapped
    text: str


@frozen
class FactsBlock:
    pairs: list[tuple[str, str]]
    kind = "facts"


class Cells(NamedTuple):
    """One column of a table."""

    header: list[str]  # its lines
    texts: list[str]
    is_text: bool  # and so set to the left

    @property
    def width(self) -> int:
        return max(map(len, self.header + self.texts))


@frozen
class TableBlock:
    columns: list[Cells]
    keys: int  # leading columns that say what a row is
    kind = "table"

    def parts(self, width: int) -> list[list[Cells]]:
        """The table in parts of at most `width` characters, each led by the keys again."""
        leading, rest = self.columns[: self.keys], self.columns[self.keys :]
        room = width + COLUMN_GAP - sum(column.width + COLUMN_GAP for column in leading)
        spans = _balanced([column.width + COLUMN_GAP for column in rest], room)
        return [leading + rest[span] for span in spans]


@frozen
class FigureBlock:
    draw: "Callable[[], Figure]"
    kind = "figure"


PageBlock = TextBlock | FactsBlock | TableBlock | FigureBlock


def _balanced(widths: list[int], room: int) -> list[slice]:
    """The fewest runs of columns that each fit the room, made as even as they can be."""

    def runs(limit: int) -> list[slice]:
        starts, used = [0], 0
        for position, width in enumerate(widths):
            if used and used + width > limit:
                starts.append(position)
                used = 0
            used += width
        return [slice(a, b) for a, b in zip(starts, [*starts[1:], len(widths)], strict=True)]

    fewest = len(runs(room))
    while room > 1 and len(runs(room - 1)) == fewest > 1:
        room -= 1
    return runs(room)
