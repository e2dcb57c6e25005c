"""What a study hands over, to become a Result or a command's output."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING, Any

from fishsim.reports.page import Page
from fishsim.tables import Table, require_table

if TYPE_CHECKING:
    from matplotlib.figure import Figure


@dataclass(frozen=True, kw_only=True)
class Findings:
    """Each part is a function, so only what is asked for is made."""

    command: str
    page: Callable[[], Page]
    table: Callable[[str], Table]
    table_names: Sequence[str]
    pieces: Callable[[str], Iterable[Table]] | None = None  # a long table, some rows at a time
    require_short: Callable[[str], None] | None = None  # refuses one too long, without making it
    # What JSON and xlsx hold unless a table is named; the first is the default. Empty: all.
    main_tables: Sequence[str] = ()
    provenance: Callable[[], Mapping[str, Any]] = dict  # `inputs`, and any other options
    figure: "Callable[[str | None], Figure] | None" = None  # given the table that was named
    key_columns: int = 0  # that lead each part of a table split for the terminal
    sources: Iterable[Path] = ()  # files that were read, and must not be written over
    products: Mapping[Path, bytes] = field(default_factory=dict)  # files that `output` asked for
    additions: Mapping[Path, bytes] = field(default_factory=dict)  # files added to, in full
    config: Callable[[], dict[str, Any]] | None = None  # one that the study made
    seed: int | None = None
    ok: bool = True  # False gives the exit status 1

    def chosen_tables(self, name: str | None) -> Sequence[str]:
        if name is None:
            return self.main_tables or self.table_names
        require_table(name, self.table_names)
        return [name]

    def pieces_of(self, name: str) -> Iterable[Table]:
        return self.pieces(name) if self.pieces else [self.table(name)]

    def own_files(self) -> dict[Path, Iterable[bytes]]:
        """The products and additions, as `write_files` takes them."""
        return {path: [content] for path, content in {**self.products, **self.additions}.items()}
