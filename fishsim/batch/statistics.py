"""Statistics over replicates."""

import numpy as np

from fishsim.model.arrays import Array
from fishsim.model.records import Record
from fishsim.tables import Table, concatenate, from_rows, labelled

_BAND_PERCENTILES = (5, 25, 50, 75, 95)


def standard_error(values: Array) -> float:
    """Of the mean. It is missing for a single value."""
    return float(values.std(ddof=1) / np.sqrt(len(values))) if len(values) > 1 else np.nan


def describe(summary: Record, random: bool) -> Table:
    """A row for each quantity. One random replicate says nothing of the spread."""
    rows, sd_of_one = [], np.nan if random else 0.0
    for quantity, values in summary.items():
        count = len(values)
        sd = float(np.std(values, ddof=1)) if count > 1 else sd_of_one
        p05, p50, p95 = np.percentile(values, [5, 50, 95])
        rows.append(
            {
                "quantity": quantity,
                "mean": values.mean(),
                "sd": sd,
                "min": values.min(),
                "p05": p05,
                "p50": p50,
                "p95": p95,
                "max": values.max(),
                "se": sd / np.sqrt(count),
                "replicates": count,
            }
        )
    return from_rows(rows)


def bands(years: range, headlines: Record) -> Table:
    """The mean and percentiles of each quantity in each year."""
    tables = []
    for quantity, values in headlines.items():
        percentiles = np.percentile(values, _BAND_PERCENTILES, axis=1)
        table: Table = {"year": np.array(years), "mean": values.mean(axis=1)}
        table |= {f"p{p:02}": row for p, row in zip(_BAND_PERCENTILES, percentiles, strict=True)}
        tables.append(labelled({"quantity": quantity}, table))
    return concatenate(tables)
