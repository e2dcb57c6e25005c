"""How a run's quotas were used, and which of them stopped each fleet, over years and replicates."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from fishsim.model.arrays import ratio
from fishsim.tables import Table, from_rows


def _by_name(table: Table, years: int, *keys: str) -> dict[Any, dict[str, NDArray[Any]]]:
    """For each stock, fleet or pair of them, its columns shaped (replicate, year)."""
    replicates = len(np.unique(table["replicate"])) if "replicate" in table else 1
    shaped = {name: values.reshape(replicates, years, -1) for name, values in table.items()}
    names = zip(*(shaped[key][0, 0].tolist() for key in keys), strict=True)
    return {
        name if len(keys) > 1 else name[0]: {k: v[..., at] for k, v in shaped.items()}
        for at, name in enumerate(names)
    }


def chokes(fleets: Table, years: range) -> Table:
    """A row for each fleet and each stock that ever stopped it. No stock is an empty name."""
    rows = []
    for fleet, own in _by_name(fleets, len(years), "fleet").items():
        stocks, counts = np.unique(own["choke"], return_counts=True)
        for stock in stocks[np.argsort(-counts, kind="stable")].tolist():
            stopped = own["choke"] == stock
            effort = own["effort"][stopped].sum()
            rows.append(
                {
                    "fleet": fleet,
                    "choke": stock,
                    "share_of_years": stopped.mean(),
                    "first_month": own["choke_month"][stopped].min(),
                    "mean_month": own["choke_month"][stopped].mean(),
                    "last_month": own["choke_month"][stopped].max(),
                    "effort_used": own["effort_used"][stopped].sum() / effort if effort else np.nan,
                }
            )
    return from_rows(rows)


def uptake(stocks: Table, years: range) -> Table:
    """A row for each stock: its tonnes over the whole run, as means over the replicates.

    If it has a quota in some years only, the others are left out.
    """
    names = ("quota_t", "landings_t", "discards_t", "over_quota_discards_t", "uncaught_quota_t")
    rows = []
    for stock, own in _by_name(stocks, len(years), "stock").items():
        counted = np.isfinite(own["quota_t"]) | np.isnan(own["quota_t"]).all()
        row = {name: own[name].sum(axis=1, where=counted).mean() for name in names}
        share = ratio(row["uncaught_quota_t"], row["quota_t"])
        rows.append({"stock": stock} | row | {"uncaught_share": share})
    return from_rows(rows)


def allowance_use(fleets: Table, catches: Table, years: range) -> dict[tuple[str, str], Table]:
    """By year, for each fleet and stock with an allowance: the mean share of it that was `used`,
    and the share of replicates in which it `choked` the fleet.
    """
    choke = {name: own["choke"] for name, own in _by_name(fleets, len(years), "fleet").items()}
    use = {}
    for (fleet, stock), own in _by_name(catches, len(years), "fleet", "stock").items():
        if np.isfinite(own["allowance_t"]).any():
            used = 1 - ratio(own["allowance_left_t"], own["allowance_t"])
            use[fleet, stock] = {
                "used": used.mean(axis=0),
                "choked": (choke[fleet] == stock).mean(axis=0),
            }
    return use
