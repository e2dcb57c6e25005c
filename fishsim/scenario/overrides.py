"""The text of --set and --vary."""

from collections.abc import Iterable
from decimal import Decimal
from itertools import pairwise
from math import isfinite, prod
from typing import Any

from fishsim import limits
from fishsim.errors import InputError, shown
from fishsim.files.text import parse_number
from fishsim.files.yaml_text import FREE_TEXT_KEYS, parse_yaml, scalar
from fishsim.scenario.document import split_key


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


def parse_variations(texts: Iterable[str] | None) -> dict[str, list[Any]]:
    """Each KEY=VALUES, with no more combinations than the limit."""
    variations: dict[str, list[Any]] = {}
    for text in texts or ():
        key, values = _split("--vary", text, "fleet.standard=10,20,25 or fleet.standard=10:50:5")
        if key in variations:
            raise InputError(f"--vary {key}: given twice. List all its values at once.")
        variations[key] = parse_values(values, f"--vary {key}")
        if (count := prod(map(len, variations.values()))) > limits.SCENARIOS:
            raise InputError(f"--vary: {count:,} scenarios; the limit is {limits.SCENARIOS:,}.")
    return variations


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
