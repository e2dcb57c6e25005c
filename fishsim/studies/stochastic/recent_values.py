"""A species whose values at age are drawn each year from the recent years of its history."""

from typing import Any

import numpy as np

from fishsim.errors import InputError
from fishsim.inputs.at_age import Uncertain, typical
from fishsim.inputs.species import Species
from fishsim.inputs.study_settings import Equilibrium, RecentYears
from fishsim.model.arrays import Array, ratio

_BIOLOGY = (
    *("natural_mortality", "maturity", "weight_kg"),
    *("spawning_weight_kg", "catch_weight_kg", "discard_weight_kg"),
)
_FISHING = ("selectivity", "landed_fraction")
_AVERAGED = ("natural_mortality_before", "fishing_mortality_before")
# Where a species leaves a value out, the next stands in.
_STAND_INS = {
    "discard_weight_kg": "catch_weight_kg",
    "catch_weight_kg": "weight_kg",
    "spawning_weight_kg": "weight_kg",
}


class RecentValues:
    """One year gives all the biology, and another all the pattern of fishing."""

    def __init__(self, species: Species, settings: Equilibrium, mean_f: Array, year: int) -> None:
        """`mean_f` weighs the ages of mean F. The species' values of `year` fill any gaps."""
        assert species.history is not None
        self._species, self._year, self._years = species, year, np.array(species.history.years)
        self._tables = _tables(species, mean_f)
        self.biology_years = self._chosen("recent_years", settings.recent_years, _BIOLOGY)
        key, span = "recent_years", settings.recent_years
        if settings.selectivity_years is not None:
            key, span = "selectivity_years", settings.selectivity_years
        self.fishing_years = self._chosen(key, span, ("selectivity",))
        self._spans = dict.fromkeys(_BIOLOGY + _AVERAGED, self.biology_years)
        self._spans |= dict.fromkeys(_FISHING, self.fishing_years)
        self.keys = [key for key in self._tables if self._spans[key]]

    def _chosen(self, key: str, span: RecentYears, needed: tuple[str, ...]) -> list[int]:
        """The years of the span that have a value for any of the `needed` keys."""
        known = {name: np.isfinite(table).sum(axis=1) > 0 for name, table in self._tables.items()}
        usable = np.zeros(len(self._years), dtype=np.bool_)
        for name in known.keys() & needed:
            usable |= known[name]
        if not span or not usable.any():
            return []
        if isinstance(span, int):
            # A last year of survivors, or one without its catch, is not an assessed year.
            telling = [known[name] for name in known if name != "discard_weight_kg"]
            whole = np.flatnonzero(np.all([own for own in telling if own[-3:].any()], axis=0))
            last = int(self._years[whole[-1] if len(whole) else -1])
            return [int(year) for year in self._years[usable] if year <= last][-span:]
        years = [int(year) for year in self._years[usable] if span.first <= year <= span.last]
        if not years or span.first < self._years[0] or span.last > self._years[-1]:
            first, last = self._years[usable][[0, -1]]
            raise InputError(
                f"equilibrium.{key}: found {span.first}-{span.last}; the history has such values "
                f"for {first}-{last}."
            )
        return years

    def _own(self, key: str) -> Array:
        species = self._species
        given = {path[-1]: value for path, value in species.values_at_age.items()}
        given |= {"weight_kg": species.stock_weight, "selectivity": species.own_selectivity}
        while key not in given:
            key = _STAND_INS[key]
        return typical(species.by_age(given[key]), species.ages.all, self._year)

    def _rows(self, key: str) -> Array:
        """A gap takes the mean of that age's other years, or else the species' own value."""
        rows = self._tables[key][np.isin(self._years, self._spans[key])]
        counts = np.isfinite(rows).sum(axis=0)
        means = np.where(counts > 0, ratio(np.nansum(rows, axis=0), counts), self._own(key))
        return np.where(np.isnan(rows), means, rows)

    def _value(self, key: str) -> Any:
        rows = self._rows(key)
        if key in _AVERAGED or (rows == rows[0]).all():
            return tuple(rows.mean(axis=0).tolist())
        stream = "fishing" if key in _FISHING else "biology"
        draws = tuple(map(tuple, rows.tolist()))
        return Uncertain.model_construct(draws=draws, drawn="yearly", stream=stream)

    @property
    def species(self) -> Species:
        species, values = self._species, {key: self._value(key) for key in self.keys}
        shares = {key: values.pop(key) for key in _AVERAGED if key in values}
        if "selectivity" in values:
            values["logistic_selectivity"] = None
        spawning = species.spawning.model_copy(update=shares)
        return species.model_copy(update=values | {"spawning": spawning})

    @property
    def unprecedented(self) -> list[str]:
        """The keys whose own values no year of the history had, and so were chosen by the user."""

        def is_outside(own: Array, table: Array) -> bool:
            low, high = np.fmin.reduce(table), np.fmax.reduce(table)
            return bool(((own < 0.999 * low - 1e-6) | (own > 1.001 * high + 1e-6)).any())

        stated = {path[-1] for path in self._species.values_at_age}
        return [k for k in self.keys if k in stated and is_outside(self._own(k), self._tables[k])]


def _tables(species: Species, mean_f: Array) -> dict[str, Array]:
    """Those with any value, shaped (year, age)."""
    history, ages = species.history, species.ages.all
    assert history is not None
    keys = [*_BIOLOGY, "landed_fraction", *_AVERAGED]
    if species.weight_kg is None:  # a growth curve is the user's own choice
        keys.remove("weight_kg")
    tables = {key: history.table(key, ages) for key in keys}
    for table in (tables[key] for key in ("weight_kg", "spawning_weight_kg") if key in tables):
        table[(table == 0) & (table > 0).any(axis=0)] = np.nan  # none was weighed that year
    fishing = history.table("fishing_mortality", ages)
    level = fishing[:, mean_f > 0].mean(axis=1, keepdims=True)
    tables["selectivity"] = fishing / np.where(level > 0, level, np.nan)
    return {key: table for key, table in tables.items() if np.isfinite(table).any()}
