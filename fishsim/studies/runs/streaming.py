"""A table of many cases and replicates, made a piece at a time so that memory stays flat."""

from collections.abc import Iterator, Sequence
from contextlib import closing
from functools import partial
from itertools import chain
from typing import NamedTuple

import numpy as np

from fishsim.batch.blocks import Recorder, all_replicates, gather_quietly
from fishsim.batch.cases import Case
from fishsim.batch.cautions import warn_of_cautions
from fishsim.batch.workers import Execution
from fishsim.inputs.config import Config
from fishsim.model.arrays import Array
from fishsim.model.cautions import CAUTIONS
from fishsim.model.draws import CHUNK
from fishsim.model.records import Record
from fishsim.tables import Table, concatenate, labelled, select, shaped_like

# Enough replicates side by side to keep the engine fast, in a few megabytes.
PIECE_ROWS = 25_000


class Span(NamedTuple):
    """What one case adds to a table."""

    replicates: range  # counted from 0
    rows: int  # for each replicate


class _Piece(NamedTuple):
    positions: list[int]  # of its cases
    replicates: range


def stream(
    cases: Sequence[Case],
    spans: Sequence[Span],
    recorder: Recorder,
    execution: Execution,
    piece_rows: int,
    known: Sequence[Record] | None = None,
) -> Iterator[Table]:
    """The rows in order, in pieces with the same columns. `known` has each case's whole record."""
    configs = [case.scenario.config for case in cases]

    def tables(pieces: list[_Piece], whole: bool = True) -> Iterator[list[Table]]:
        """For each piece, the rows of each of its cases."""
        tasks = [([configs[at] for at in p.positions], p.replicates) for p in pieces]
        if known:
            made = (_cut_from(known, piece) for piece in pieces)
        elif len(pieces) == 1:  # the workers share its blocks
            made = (_compute(recorder, execution, task) for task in tasks)
        else:
            made = execution.map(partial(_compute, recorder, Execution()), tasks)
        cautions = np.zeros((len(cases), len(CAUTIONS)))
        with closing(made):
            for (positions, replicates), (records, years) in zip(pieces, made, strict=True):
                cautions[positions] += years
                yield [
                    labelled(cases[at].labels, _numbered(configs[at], replicates, record))
                    for at, record in zip(positions, records, strict=True)
                ]
        if whole and [span.replicates for span in spans] == list(map(all_replicates, configs)):
            warn_of_cautions(configs, cautions)

    pieces = _cut(spans, piece_rows)
    if len(cases) == 1 or len(pieces) == 1:
        yield from map(concatenate, tables(pieces))
        return
    # Cases may differ in their columns, and the header comes first: so try one replicate of each.
    firsts = [Span(span.replicates[:1], span.rows) for span in spans]
    trials = tables(_cut(firsts, piece_rows), whole=False)
    template = concatenate(select(table, [0]) for table in chain.from_iterable(trials))
    for parts in tables(pieces):
        yield concatenate(shaped_like(template, part) for part in parts)


def _cut(spans: Sequence[Span], piece_rows: int) -> list[_Piece]:
    """Short cases share a piece, and a long one is cut between its replicates."""
    pieces: list[_Piece] = []
    filled = 0
    for position, span in enumerate(spans):
        most = max(1, piece_rows // span.rows)
        if most > CHUNK:  # draws come in whole chunks
            most -= most % CHUNK
        for start in range(0, len(span.replicates), most):
            replicates = span.replicates[start : start + most]
            rows = len(replicates) * span.rows
            if pieces and pieces[-1].replicates == replicates and filled + rows <= piece_rows:
                pieces[-1].positions.append(position)
                filled += rows
            else:
                pieces.append(_Piece([position], replicates))
                filled = rows
    return pieces


def _compute(
    recorder: Recorder, execution: Execution, task: tuple[list[Config], range]
) -> tuple[list[Record], Array]:
    configs, replicates = task
    return gather_quietly(configs, recorder, execution, lambda _: replicates)


def _cut_from(known: Sequence[Record], piece: _Piece) -> tuple[list[Record], Array]:
    """Its cautions were given when the whole was computed."""
    lanes = slice(piece.replicates.start, piece.replicates.stop)
    records = [{name: v[..., lanes] for name, v in known[at].items()} for at in piece.positions]
    return records, np.zeros(1)


def _numbered(config: Config, replicates: range, record: Record) -> Table:
    """A record as rows, one replicate after another, numbered from 1 if the run is random."""
    table = {name: values.T.reshape(-1) for name, values in record.items()}
    if config.seed is None:
        return table
    rows_each = len(next(iter(table.values()))) // len(replicates)
    numbers = np.arange(replicates.start, replicates.stop) + 1
    return {"replicate": np.repeat(numbers, rows_each)} | table
