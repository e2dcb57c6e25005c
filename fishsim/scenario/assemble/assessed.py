"""A species' history as complete tables, and the spawners and recruits that follow from it."""

from dataclasses import replace

import numpy as np

from fishsim import limits
from fishsim.errors import InputError
from fishsim.inputs.growth import GRAMS_PER_KG
from fishsim.inputs.history import History
from fishsim.inputs.recruitment import BootstrapRecruitment
from fishsim.model.arrays import Array
from fishsim.model.census import Census
from fishsim.model.conditions import Calendar
from fishsim.model.fishery import Biology, Stock
from fishsim.model.state import StockState
from fishsim.model.values import Given, Value

# The history's column for each of a Biology's values that counts towards the spawners.
_SPAWNING_COLUMNS = {
    "natural_mortality": "natural_mortality",
    "maturity": "maturity",
    "weight": "weight_kg",
    "spawning_weight": "spawning_weight_kg",
    "natural_before": "natural_mortality_before",
    "fishing_before": "fishing_mortality_before",
}


def past_spawners(stock: Stock, history: History) -> Array:
    """Tonnes in each year, or NaN. The engine counts them, with the years side by side."""

    def column(name: str) -> Array:
        return np.ascontiguousarray(history.table(name, stock.ages).T)

    def past(name: str, own: Value | None) -> Value | None:
        table = column(name) * (GRAMS_PER_KG if name.endswith("_kg") else 1.0)
        if np.isnan(table).all():
            return own and Given(own.at(0, None)[None])
        otherwise = own or (values["weight"] if name.endswith("_kg") else None)
        filled = np.where(np.isnan(table), otherwise.at(0, None) if otherwise else 0.0, table)
        return None if name.endswith("_before") and not filled.any() else Given(filled[None])

    values = stock.biology._asdict()
    if history.weight_kg and not history.spawning_weight_kg:
        values["spawning_weight"] = None
    for field, name in _SPAWNING_COLUMNS.items():
        values[field] = past(name, values[field])
    then = replace(
        stock, biology=Biology(**values), crowding=None, arrivals=None, grows_through_year=False
    )
    calendar = Calendar(then, None)
    spawns = calendar[0].maturity > 0  # what is missing of the other ages does not matter
    numbers, fishing = (
        np.where(spawns, column(name), 0.0) for name in ("numbers_millions", "fishing_mortality")
    )
    survival = np.exp(-fishing - calendar[0].biology.natural_mortality)
    census = Census(then, calendar, 0, StockState(numbers, None))
    return np.broadcast_to(census.spawners(lambda: fishing, survival), len(history.years))


def with_past_pairs(
    hypothesis: BootstrapRecruitment, stock: Stock, history: History | None, key: str
) -> BootstrapRecruitment:
    """The hypothesis with the history's pairs, unless it has its own. `key` leads any error."""
    if hypothesis.ssb_t is not None:
        return hypothesis
    assert history is not None
    if strays := [year for year in hypothesis.omit_years if year not in history.years]:
        span = f"{history.years[0]}-{history.years[-1]}"
        raise InputError(f"{key}.omit_years: found {strays[0]}; the history is of {span}.")
    if len(history.years) > limits.BOOTSTRAP_YEARS:
        found = f"the history spans {len(history.years):,} years"
        raise InputError(f"{key}: {found}; the limit is {limits.BOOTSTRAP_YEARS:,}.")
    recruits = history.table("numbers_millions", stock.ages)[stock.recruitment.lag :, 0]
    ssb = np.where(np.isin(history.years, hypothesis.omit_years), 0, past_spawners(stock, history))
    series = {"ssb_t": ssb[: len(recruits)], "recruits_millions": recruits}
    known = {name: tuple(v if v > 0 else None for v in s.tolist()) for name, s in series.items()}
    hypothesis = hypothesis.model_copy(update=known | {"omit_years": ()})
    if hypothesis.shortage:
        raise InputError(f"{key}: {hypothesis.shortage}")
    return hypothesis
