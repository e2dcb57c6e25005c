"""The text of --set and --vary, and what Python gives in its place."""

from collections.abc import Iterable, Mapping, Sequence
from decimal import Decimal
from itertools import islice, pairwise
from math import isfinite, prod
from os import PathLike
from typing import Any

from fishsim import limits
from fishsim.errors import InputError, nearest, shown, warn
from fishsim.files.text import parse_number
from fishsim.files.yaml_text import FREE_TEXT_KEYS, KeyPath, parse_yaml, scalar
from fishsim.scenario.document import Document, join_key, split_key

# Values by key, or the KEY=VALUES texts of --vary.
Vary = Mapping[str, Any] | str | Sequence[str]


def _split(option: str, text: str, example: str) -> tuple[str, str]:
    key, equals, value = (part.strip() for part in text.partition("="))
    if not (key and equals and value):
        raise InputError(f"{option} {shown(text)}: expected a key and a value, as in {example}.")
    split_key(key, option)
    return key, value


def parse_value(text: str, source: str) -> Any:
    """A number, a word or free text; or, in brackets or braces, YAML."""
    return parse_yaml(text, source)[0] if text[0] in "[{\"'" else scalar(text)


def parse_settings(texts: Iterable[str] | None) -> dict[str, Any]:
    """Each KEY=VALUE. The last use of a key wins."""
    settings: dict[str, Any] = {}
    for text in texts or ():
        key, value = _split("--set", text, "fleet.standard=20")
        settings.pop(key, None)
        is_text = key.rpartition(".")[2] in FREE_TEXT_KEYS
        settings[key] = value if is_text else parse_value(value, f"--set {key}")
    return settings


def parse_variations(vary: Vary | None) -> dict[str, list[Any]]:
    """The values of each key, with no more combinations than the limit."""
    variations: dict[str, list[Any]] = {}
    for key, values in _varied_pairs(vary):
        source = f"--vary {key}"
        if key in variations:
            raise InputError(f"{source}: given twice. List all its values at once.")
        read = parse_values if isinstance(values, str) else _listed
        variations[key] = read(values, source)
        if (count := prod(map(len, variations.values()))) > limits.SCENARIOS:
            raise InputError(f"--vary: {count:,} scenarios; the limit is {limits.SCENARIOS:,}.")
    return variations


def _varied_pairs(vary: Vary | None) -> list[tuple[str, Any]]:
    if isinstance(vary, Mapping):
        return [(str(key), values) for key, values in vary.items()]
    if vary is None:
        return []
    texts = [vary] if isinstance(vary, str) else vary
    if not isinstance(texts, Sequence) or not all(isinstance(text, str) for text in texts):
        raise InputError(f"--vary: found {shown(vary)}; expected each key with its values.")
    example = "fleet.standard=10,20,25 or fleet.standard=10:50:5"
    return [_split("--vary", text, example) for text in texts]


def _listed(given: Any, source: str) -> list[Any]:
    """One value, or those of a list, a range or an array, as Python's own types."""
    if getattr(given, "ndim", None) == 0 or not isinstance(given, Iterable):
        given = [given]
    items = islice(given, limits.SCENARIOS + 1)
    values = [item.tolist() if hasattr(item, "tolist") else item for item in items]
    values = [str(value) if isinstance(value, PathLike) else value for value in values]
    single = all(value is None or isinstance(value, str | int | float) for value in values)
    if isinstance(given, Mapping) or not single:
        raise InputError(f"{source}: expected single values, not lists or mappings.")
    if not values:
        raise InputError(f"{source}: has no values.")
    if len(values) > limits.SCENARIOS:
        raise InputError(f"{source}: more than the limit of {limits.SCENARIOS:,} values.")
    # Tables write None as "none", and a column of one may be varied again.
    return list(dict.fromkeys(None if value == "none" else value for value in values))


def parse_values(text: str, source: str) -> list[Any]:
    """Items between commas, each one value or START:STOP:STEP with STOP included."""
    if any(bracket in text for bracket in "[{"):
        raise InputError(f"{source}: expected single values, not lists or mappings.")
    items = [item.strip() for item in text.split(",")]
    for before, item in pairwise(items):
        if len(item) == 3 and item.isdigit() and item[0] == "0":
            raise InputError(
                f"{source}: {before},{item} is ambiguous. Commas separate values, so write "
                "numbers without thousands separators."
            )
    values: list[Any] = []
    for item in items:
        if not item:
            raise InputError(f"{source}: {shown(text)} has an empty value.")
        is_range = ":" in item and parse_number(item.partition(":")[0] or "0") is not None
        values += _range(item, source) if is_range else [scalar(item)]
        if len(values) > limits.SCENARIOS:
            raise InputError(f"{source}: more than the limit of {limits.SCENARIOS:,} values.")
    return list(dict.fromkeys(values))


def _range(text: str, source: str) -> list[int | float]:
    numbers = [parse_number(part) for part in text.split(":")]
    if len(numbers) != 3 or any(n is None or not isfinite(n) for n in numbers):
        raise InputError(f"{source}: found {shown(text)}; a range is START:STOP:STEP.")
    # Decimal arithmetic makes 0:1:0.1 give 0.3 and reach 1.
    start, stop, step = (Decimal(repr(number)) for number in numbers)
    if step == 0 or (stop - start) * step < 0:
        raise InputError(f"{source}: a step of {step} never leads from {start} to {stop}.")
    if (stop - start) / step >= limits.SCENARIOS:
        raise InputError(f"{source}: more than the limit of {limits.SCENARIOS:,} values.")
    kind = int if isinstance(numbers[0], int) and isinstance(numbers[2], int) else float
    return [kind(start + index * step) for index in range(int((stop - start) / step) + 1)]


def review_names(document: Document, path: KeyPath, source: str) -> None:
    """A key that reaches into a stock or a fleet that is not there would quietly start one."""
    key, *inside = path
    if key == "species" and inside and document.at(("stocks",)) and not document.at((key,)):
        raise InputError(
            f"{source}: {join_key(path)}: each of the stocks has its own: write "
            f"stocks.NAME.{join_key(path)}."
        )
    names = document.at((key,)) if key in ("stocks", "fleets") and inside[1:] else None
    if isinstance(names, dict) and inside[0] not in names and (meant := nearest(inside[0], names)):
        warn(f"{join_key(path)} adds '{inside[0]}' to the {key}. Did you mean '{meant}'?")
