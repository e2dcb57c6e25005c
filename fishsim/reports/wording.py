"""Numbers, schedules and spans of years in words."""

from typing import Any

from fishsim import limits
from fishsim.inputs.at_age import Uncertain

_MOST_LISTED = 6


def amount(value: float) -> str:
    return f"{value:,.0f}" if abs(value) >= 1e5 else f"{value:,.6g}"


def in_words(value: Any, unit: str = "") -> str:
    """One value, a range of listed values, or a schedule."""
    if value is None:
        return "none"
    if isinstance(value, Uncertain):
        drawn = "each year" if value.drawn == "yearly" else "once"
        if value.draws:
            return f"one of {len(value.draws):,} values, drawn {drawn}"
        return f"{in_words(value.mean, unit)} (CV {in_words(value.cv)}, drawn {drawn})"
    if isinstance(value, dict) and len(value) <= _MOST_LISTED:
        return ", ".join(f"{in_words(value[at], unit)} from {at}" for at in sorted(value))
    if isinstance(value, dict):
        is_by_age = max(value) <= limits.AGES
        return in_words(tuple(value.values()), unit) if is_by_age else "set year by year"
    if isinstance(value, tuple) and min(value) < max(value):
        return f"{amount(min(value))} to {amount(max(value))}{unit}"
    return f"{amount(value[0] if isinstance(value, tuple) else value)}{unit}"


def spans(years: list[int]) -> str:
    """1976-1978, 1980."""
    starts = [year for year in years if year - 1 not in years]
    ends = [year for year in years if year + 1 not in years]
    return ", ".join(f"{a}" if a == b else f"{a}-{b}" for a, b in zip(starts, ends, strict=True))


def unless_varied(key: str, varied: tuple[str, ...], text: str) -> str:
    return "varied" if any(f"{name}.".startswith(f"{key}.") for name in varied) else text
