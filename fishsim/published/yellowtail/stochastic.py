"""The report's tables for mode C, each a statistic of only 20 random runs."""

from collections.abc import Callable, Mapping
from functools import partial
from typing import Any

import numpy as np

from fishsim.model.arrays import Array
from fishsim.published.comparison import Exhibit, Figure, verdict_on
from fishsim.published.sources import published_rows, rounding
from fishsim.published.yellowtail.runs import MILLION, policy, runs

_THEIR_REPLICATES = 20
_SAMPLES = 500
_RANDOM = {"recruitment": "ricker-bayes", "replicates": _THEIR_REPLICATES * _SAMPLES, "seed": 1}
_STATISTICS: dict[str, Callable[..., Any]] = {
    "mean": np.mean,
    "sd": partial(np.std, ddof=1),
    "min": np.min,
    "max": np.max,
}
_TABLES = {
    "5.4.1": (
        "Table 5.4.1: mode C, 10,000 t quota",
        f"The report ran {_THEIR_REPLICATES} replicates. Computed is the average of each statistic "
        f"over {_SAMPLES:,} samples of that size. Reproduced means that the published value, as "
        "rounded, lies within the middle 95% of them, so one row in twenty should fail by chance. "
        "Small fleets hardly vary, and their rows repeat runs to which the inputs were fitted.",
    ),
    "5.1.1": ("Table 5.1.1: mode C, no quota", "Judged as Table 5.4.1 is."),
    "4.5.3": ("Table 4.5.3: mode C, 14,000 t quota", "Judged as Table 5.4.1 is."),
}
_HARDLY_VARIES = 0.05  # million USD between samples, which is the tables' rounding


def sampled_figure(quantity: str, printed: str, samples: Array, doubt: str = "") -> Figure:
    """Whether the printed statistic could be one more of these samples."""
    low, high = np.percentile(samples, [2.5, 97.5])
    likely = low - rounding(printed) <= float(printed) <= high + rounding(printed)
    verdict = "fitted" if likely and high - low < _HARDLY_VARIES else verdict_on(likely)
    return Figure(quantity, float(printed), float(samples.mean()), verdict, doubt=doubt)


def _figures(row: Mapping[str, str], surplus: Array) -> list[Figure]:
    samples = surplus.reshape(_SAMPLES, _THEIR_REPLICATES) / MILLION
    named, _, rest = row["doubt"].partition(": ")
    doubts = {named: rest} if named in _STATISTICS else dict.fromkeys(_STATISTICS, row["doubt"])
    return [
        sampled_figure(
            f"{row['vessels']} vessels, {row['surplus']}, {name}",
            row[f"{name}_musd"],
            statistic(samples, axis=1),
            doubts.get(name, ""),
        )
        for name, statistic in _STATISTICS.items()
        if row[f"{name}_musd"]
    ]


def exhibits() -> list[Exhibit]:
    figures: dict[str, list[Figure]] = {table: [] for table in _TABLES}
    summaries = {}
    for row in published_rows("yellowtail-stochastic"):
        if (setting := (row["quota_t"], row["vessels"])) not in summaries:
            summaries[setting] = runs([_RANDOM | policy(row)]).table("summary")
        figures[row["table"]] += _figures(row, summaries[setting][f"pv_{row['surplus']}_surplus"])
    return [
        Exhibit(title, "million USD", figures=tuple(figures[table]), note=note)
        for table, (title, note) in _TABLES.items()
    ]
