"""One stock, with the gear of the fleets that catch it."""

from typing import Any

import numpy as np

from fishsim.inputs.at_age import MOST, Uncertain, tabulate
from fishsim.inputs.config import Config
from fishsim.inputs.fields import EACH_MONTH, spread, yearly
from fishsim.inputs.fleets import CatchEntry, StockEntry
from fishsim.inputs.growth import GRAMS_PER_KG
from fishsim.inputs.species import Species
from fishsim.model.arrays import MONTHS, Array, through, upright
from fishsim.model.fishery import Biology, Gear, Stock
from fishsim.model.groups import AgeGroups
from fishsim.model.market import Buyers, FixedPrice
from fishsim.model.recruit import Recruitment
from fishsim.model.selectivity import knife_edge
from fishsim.model.values import Given, KnifeEdge, Overlaid, Several, Value

# Ages selected at least this much, against the most selected, count in the default mean F.
_FULLY_SELECTED = 0.95
_ONE = Given(np.ones((1, 1, 1)))


class _Values:
    """Builds a species' values at age."""

    def __init__(self, config: Config, species: Species) -> None:
        self.ages, self.years = species.ages.all, config.years.calendar_and_next
        self._species = species
        self._by_shares = config.effort_key != "fishing_mortality"

    def build(self, key: str, value: Any, before: Value | None = None) -> Value:
        """`before` holds in the years before a mapping's first entry."""
        name, value = key.rpartition(".")[2], self._species.by_age(value)
        unit = GRAMS_PER_KG if name.endswith("_kg") else 1.0
        if isinstance(value, Uncertain):
            # With a peak, the mean may lie far above 1, where no draw would be found.
            is_share = name == "selectivity" and self._by_shares and not value.peak
            most = 1.0 if is_share else MOST[name]
            return value.build(key, self.ages, self.years, unit, most)
        table = upright(tabulate(value, self.ages, self.years) * unit)
        return _filled(table, before) if isinstance(value, dict) else Given(table)

    def optional(self, key: str, value: Any, before: Value) -> Value | None:
        return None if value is None else self.build(key, value, before)

    def share(self, key: str, value: Any) -> Value | None:
        """None for a share that is zero throughout."""
        if not value:
            return None
        share = self.build(key, value, Given(0 * _ONE.by_year))
        return None if type(share) is Given and not share.by_year.any() else share

    def from_first_age(self, key: str, age: Any, otherwise: Value) -> Value:
        ages = upright(self.ages)
        if isinstance(age, Uncertain):
            return KnifeEdge(age.build(key, range(1), self.years, 1.0, self.ages[-1]), ages)
        if age is None:
            return otherwise
        first = yearly(age, self.years)[:, None]
        return _filled(np.where(np.isnan(first), np.nan, knife_edge(ages, first)), otherwise)


def _filled(table: Array, otherwise: Value | None) -> Value:
    if not np.isnan(table).any():
        return Given(table)
    if type(otherwise) is not Given:
        assert otherwise is not None
        given = tuple((~np.isnan(table[:, 0, 0])).tolist())
        return Overlaid(Given(np.nan_to_num(table)), given, otherwise)
    years = max(len(table), len(otherwise.by_year))
    table = through(table, years)
    return Given(np.where(np.isnan(table), through(otherwise.by_year, years), table))


def build_stock(
    config: Config,
    name: str,
    entry: StockEntry,
    fleets: dict[int, tuple[str, CatchEntry]],
    recruitment: Recruitment,
) -> Stock:
    """A stock that has an initial_stock comes out empty, for `start` to fill."""
    species, ages = entry.species, entry.species.ages.all
    values = _Values(config, species)
    biology = _biology(species, values)
    own_gear = _own_gear(config, species, values, biology)
    gears = {
        at: _gear(config, species, *fleet, values, own_gear, biology)
        for at, fleet in fleets.items()
    }
    mortalities = [biology.natural_mortality, own_gear.selectivity]
    for gear in gears.values():
        mortalities.append(gear.selectivity)
        if isinstance(gear.by_category, Several):
            mortalities += gear.by_category.values
    groups = _groups(config, species, mortalities)
    numbers = species.initial_numbers_millions or 0.0
    crowding = species.density_dependence if config.density_dependent else None
    zones = config.zones
    season = 1 + spread(species.seasonal_catchability, EACH_MONTH)
    return Stock(
        name=name,
        ages=ages,
        plus_group=species.ages.plus_group,
        initial_numbers=values.build("initial_numbers_millions", numbers),
        biology=biology,
        recruitment=recruitment,
        gears=gears,
        own_gear=own_gear,
        season=upright(season.reshape(config.steps, -1).sum(axis=1) / MONTHS),
        groups=groups,
        mean_f_weights=_mean_f_weights(species, [*gears.values()] or [own_gear]),
        buyers=_buyers(config, species),
        costs=species.costs.build(),
        grows_through_year=config.growth_through_year,
        spawns_all_year=species.spawning.timing == "year-mean",
        crowding=crowding.build(ages, values.years) if crowding else None,
        migration=zones.build(ages, config.years.calendar, config.steps) if zones else None,
        release=_release(config, entry),
        arrivals=_arrivals(species, groups),
    )


def _biology(species: Species, values: _Values) -> Biology[Value]:
    weight = values.build("weight_kg", species.stock_weight)
    spawning = species.spawning
    return Biology(
        natural_mortality=values.build("natural_mortality", species.natural_mortality),
        maturity=values.build("maturity", species.maturity, _ONE),
        weight=weight,
        catch_weight=values.optional("catch_weight_kg", species.catch_weight_kg, weight) or weight,
        spawning_weight=values.optional("spawning_weight_kg", species.spawning_weight_kg, weight),
        mid_year_weight=values.optional("mid_year_weight_kg", species.mid_year_weight_kg, weight),
        natural_before=values.share("natural_mortality_before", spawning.natural_mortality_before),
        fishing_before=values.share("fishing_mortality_before", spawning.fishing_mortality_before),
    )


def _own_gear(
    config: Config, species: Species, values: _Values, biology: Biology[Value]
) -> Gear[Value]:
    selectivity = values.build("selectivity", species.own_selectivity, _ONE)
    first_age = config.first_age_of(species)
    return Gear(
        catchability=_ONE,
        selectivity=values.from_first_age("first_fishing_age", first_age, selectivity),
        landed_fraction=values.build("landed_fraction", species.landed_fraction, _ONE),
        catch_weight=None,
        discard_weight=values.optional(
            "discard_weight_kg", species.discard_weight_kg, biology.catch_weight
        ),
    )


def _gear(
    config: Config,
    species: Species,
    fleet: str,
    catch: CatchEntry,
    values: _Values,
    own: Gear[Value],
    biology: Biology[Value],
) -> Gear[Value]:
    def replaced(name: str, otherwise: Value) -> Value | None:
        return values.optional(f"fleets.{fleet}.{name}", getattr(catch, name), otherwise)

    catchability = yearly(catch.catchability, config.years.calendar, 1.0)[:, None]
    if config.has_vessels and (grounds := species.availability):
        catchability = catchability * grounds.concentration / grounds.area_km2
    selectivity = replaced("selectivity", own.selectivity) or own.selectivity
    catch_weight = replaced("catch_weight_kg", biology.catch_weight)
    discards = own.discard_weight or catch_weight or biology.catch_weight
    first_age = f"fleets.{fleet}.first_fishing_age", catch.first_fishing_age
    selectivity = values.from_first_age(*first_age, selectivity)
    by_category = []
    if catch.category_selectivity:
        for name in config.all_fleets[fleet].vessels or ():
            key, value = f"fleets.{fleet}.{name}.selectivity", catch.category_selectivity.get(name)
            by_category.append(values.optional(key, value, selectivity) or selectivity)
    return Gear(
        catchability=Given(catchability),
        selectivity=selectivity,
        by_category=Several(tuple(by_category)) if by_category else None,
        landed_fraction=replaced("landed_fraction", own.landed_fraction) or own.landed_fraction,
        catch_weight=catch_weight,
        discard_weight=replaced("discard_weight_kg", discards) or own.discard_weight,
    )


def _groups(config: Config, species: Species, mortalities: list[Value]) -> AgeGroups:
    """`mortalities` are all the values that set an age's rate of death."""
    positions = np.arange(len(species.ages.all))[:, None]
    tables = [value.by_year[..., 0].T for value in mortalities if type(value) is Given]
    if config.zones or config.harvest_share is not None or len(tables) < len(mortalities):
        return AgeGroups.sharing(positions.astype(np.float64))
    if species.recruitment_months:
        tables.append(np.sign(positions))
    return AgeGroups.sharing(np.hstack(tables))


def _release(config: Config, entry: StockEntry) -> Array | None:
    """Racing fleets get a season's quota as it begins. Others spread theirs over its periods."""
    if entry.quota_seasons is None and (config.races or config.periods == 1):
        return None
    shares = np.array(entry.quota_seasons or [1.0])
    within = np.ones(config.periods // len(shares))
    if config.races:
        within[1:] = 0.0
    return upright(np.outer(shares / shares.sum(), within / within.sum()).ravel())


def _arrivals(species: Species, groups: AgeGroups) -> Array | None:
    if not (months := species.recruitment_months):
        return None
    arrivals = np.zeros((MONTHS, len(groups.edges) - 1, 1))
    arrivals[0] = 1.0
    arrivals[:, 0, 0] = [months.get(month, 0) / sum(months.values()) for month in EACH_MONTH]
    return arrivals


def _mean_f_weights(species: Species, gears: list[Gear[Value]]) -> Array:
    if span := species.mean_f_ages:
        counted = np.isin(upright(species.ages.all), span.all)
    else:
        selectivity = sum(gear.selectivity.at(0, None) for gear in gears)
        counted = np.asarray(selectivity >= _FULLY_SELECTED * np.max(selectivity))
    weights: Array = counted / counted.sum()
    return weights


def _buyers(config: Config, species: Species) -> Buyers:
    if species.market is None:
        return Buyers(FixedPrice(np.zeros((1, 1))), None)
    formula_1977 = config.conventions.consumer_surplus == "formula-1977"
    years = config.years
    return species.market.build(years.calendar, years.first, species.ages.all, formula_1977)
