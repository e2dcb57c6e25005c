"""Rerunning a config against a table that was stored earlier."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import takewhile
from pathlib import Path
from typing import Any

import numpy as np

from fishsim import limits
from fishsim.batch.cases import vary
from fishsim.batch.workers import Execution
from fishsim.errors import InputError, shown, warn
from fishsim.files.sheets import NoHeaderError, Sheet, normalised, read_sheets
from fishsim.files.yaml_text import scalar
from fishsim.model.arrays import Array
from fishsim.scenario.loading import LoadedScenario
from fishsim.studies.rounding import Rounding, rounding_hint, roundings_of
from fishsim.studies.runs.models import AnyRuns, start_runs
from fishsim.tables import ROW_NAMES, Table, row_count, select

_MOST_LISTED = 20
# Replicates that all meet one quota differ only by the error of solving for it, as this share.
_SOLVING_ERROR = 1e-9


@dataclass(frozen=True)
class Verdict:
    tables: list[str]
    scenarios: int
    values: int  # compared
    differences: int
    listed: list[str]  # the first few differences
    hint: str  # on rounding, if that explains them all


def _is_header(names: list[str]) -> bool:
    if len(names) == 1:  # a title, unless it names a column
        return names[0].startswith("pv_") and names[0].isidentifier()
    return any(name in ROW_NAMES or name.startswith("pv_") or name.endswith("_t") for name in names)


def _cells(sheet: Sheet, name: str) -> list[Any]:
    """A column that names rows, read as numbers or else as --vary reads values."""
    if all(text.isascii() and text.isdigit() for text in sheet.texts(name)):
        return list(map(scalar, sheet.texts(name)))  # a seed may not survive as a float
    try:
        numbers = sheet.numbers(name)
    except InputError:
        return [scalar(text.removeprefix("'")) for text in sheet.texts(name)]
    return [None if np.isnan(x) else int(x) if x.is_integer() else x for x in numbers.tolist()]


def _stored_variations(scenario: LoadedScenario, sheet: Sheet) -> dict[str, list[Any]]:
    """A sweep's table starts with the keys that were varied, so it says how to repeat itself."""
    inputs = scenario.inputs()
    names = takewhile(lambda n: n.split(".")[0] in inputs and n not in ROW_NAMES, sheet.names)
    varied = {_as_spelt(name, inputs): list(dict.fromkeys(_cells(sheet, name))) for name in names}
    if math.prod(map(len, varied.values())) > limits.SCENARIOS:
        raise InputError(f"{sheet.path}: more than the limit of {limits.SCENARIOS:,} scenarios.")
    return varied


def _as_spelt(name: str, node: Any) -> str:
    """The key that a column's lower-case name stands for."""
    parts = []
    for part in name.split("."):
        keys = node if isinstance(node, dict) else {}
        key = next((key for key in keys if normalised(str(key)) == part), part)
        parts.append(str(key))
        node = keys.get(key)
    return ".".join(parts)


def _matching_table(runs: AnyRuns, sheet: Sheet) -> str:
    """The table whose rows are named as the stored ones are."""
    stored = set(sheet.names) - {"replicate"}
    for name in runs.table_names:
        columns = set(runs.table(name, range(1))) - {"replicate", *runs.cases[0].labels}
        if columns & set(ROW_NAMES) == stored & set(ROW_NAMES) and (columns & stored) - set(
            ROW_NAMES
        ):
            return name
    raise InputError(
        f"{sheet.path}: the columns {', '.join(sheet.names[:8])} belong to no table of "
        f"`fishsim run` or `sweep` for this config. It has: {', '.join(runs.table_names)}."
    )


def _stored_replicates(sheet: Sheet) -> range | None:
    """A table by year may hold only the first few replicates, or one."""
    numbers = sheet.numbers("replicate") if "replicate" in sheet.names else np.zeros(1)
    return range(int(numbers.min()) - 1, int(numbers.max())) if numbers.min() >= 1 else None


def check(
    scenario: LoadedScenario,
    varied: dict[str, list[Any]],
    path: Path,
    rtol: float,
    atol: float,
    execution: Execution,
) -> Verdict:
    """Columns and quantities that the stored table lacks are not compared: releases add some."""
    for option, tolerance in (("--rtol", rtol), ("--atol", atol)):
        if not 0 <= tolerance < np.inf:
            raise InputError(f"{option}: found {tolerance}; expected a number of 0 or more.")
    try:
        sheets = read_sheets(path, _is_header, limits.STORED_TABLE_BYTES)
    except NoHeaderError as error:
        raise InputError(f"{error} Expected a table written by `fishsim run --csv`.") from None
    title, *others = sheets
    sheet = sheets[title]()
    if not sheet.lines:
        raise InputError(f"{path}: has a header but no rows.")
    inputs = scenario.inputs()
    unseeded = inputs.get("seed") is None and "seed" not in sheet.names
    if unseeded and (inputs.get("replicates") or "replicate" in sheet.names):
        raise InputError("a random run can be checked only with the --seed that made the table.")
    cases = vary(scenario, varied or _stored_variations(scenario, sheet))
    first = start_runs(cases[:1], execution)
    stored = {_matching_table(first, sheet): sheet}
    if title in stored and set(others) <= {*first.table_names, "inputs"}:  # as --xlsx writes
        stored = {name: read() for name, read in sheets.items() if name != "inputs"}
    elif others:
        warn(f"{path}: {len(sheets)} sheets hold such a table; only {shown(title)} is read.")
    runs = first if len(cases) == 1 else start_runs(cases, execution)
    roundings: list[Rounding | None] = []
    listed: list[str] = []
    values = 0
    for name, sheet in stored.items():
        table, keys = _counterpart(runs, name, sheet)
        values += len(sheet.lines) * (len(sheet.names) - len(keys))
        for difference, rounding in _differences(sheet, table, keys, rtol, atol):
            roundings.append(rounding)
            if len(listed) < _MOST_LISTED:
                listed.append(f"sheet {name}, {difference}" if len(stored) > 1 else difference)
    hint = rounding_hint(roundings)
    return Verdict(list(stored), len(cases), values, len(roundings), listed, hint)


def _counterpart(runs: AnyRuns, name: str, sheet: Sheet) -> tuple[Table, list[str]]:
    """The computed table, and the columns that name its rows."""
    table = {normalised(k): v for k, v in runs.table(name, _stored_replicates(sheet)).items()}
    if "quantity" in table and "quantity" in sheet.names:
        table = select(table, np.isin(table["quantity"], sheet.texts("quantity")))
    labels = {normalised(key) for key in runs.cases[0].labels}
    keys = [key for key in sheet.names if key in table and (key in ROW_NAMES or key in labels)]
    return table, keys


def _noise(table: Table, column: str, rtol: float) -> Array:
    """By row: a spread this small beside its mean is no spread at all."""
    if column in ("sd", "se") and "mean" in table:
        noise: Array = min(rtol, _SOLVING_ERROR) * np.nan_to_num(np.abs(table["mean"]))
        return noise
    return np.zeros(row_count(table))


def _differences(
    sheet: Sheet, table: Table, keys: list[str], rtol: float, atol: float
) -> Iterator[tuple[str, Rounding | None]]:
    def describe(row: tuple[Any, ...]) -> str:
        named = (f"{key} {'none' if v is None else v}" for key, v in zip(keys, row, strict=True))
        return ", ".join(named) or "the run"

    def comparable(value: Any) -> Any:
        return scalar(value) if isinstance(value, str) else value

    stored = list(zip(*(_cells(sheet, key) for key in keys), strict=True)) or [()] * len(
        sheet.lines
    )
    fresh = list(zip(*(map(comparable, table[key].tolist()) for key in keys), strict=True))
    unmatched: dict[tuple[Any, ...], list[int]] = {}
    for position, row in enumerate(fresh or [()] * row_count(table)):
        unmatched.setdefault(row, []).append(position)
    partner = np.array([unmatched[row].pop(0) if unmatched.get(row) else -1 for row in stored])
    for at in np.flatnonzero(partner < 0):
        yield f"line {sheet.lines[at]} ({describe(stored[at])}): stored, but not in the run", None
    for row, positions in unmatched.items():
        for _ in positions:
            yield f"{describe(row)}: computed, but not in the stored table", None
    for name in (name for name in sheet.names if name not in keys):
        if name not in table:
            yield f"column {name}: stored, but the run has no such column", None
            continue
        computed, texts = table[name][partner], sheet.texts(name)
        if computed.dtype.kind in "fiu":
            expected, noise = sheet.numbers(name), _noise(table, name, rtol)[partner]
            same = np.isclose(computed, expected, rtol, atol + noise, equal_nan=True)
        else:
            words = [text.removeprefix("'").lower() for text in texts]
            same = np.char.lower(computed.astype(str)) == np.array(words)
        wrong = np.flatnonzero(~same & (partner >= 0))
        may_be_rounded = len(wrong) and computed.dtype.kind in "fiu"
        roundings = (
            list(roundings_of(expected, computed)) if may_be_rounded else [None] * len(texts)
        )
        for at in wrong:
            yield (
                f"line {sheet.lines[at]} ({describe(stored[at])}), column {name}: "
                f"stored {texts[at] or 'nothing'}, computed {computed[at]}",
                roundings[at],
            )
