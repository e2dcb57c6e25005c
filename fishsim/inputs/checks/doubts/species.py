"""Doubts about a species' gear, biology and market."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from fishsim.files.yaml_text import KeyPath
from fishsim.inputs.at_age import Uncertain, greatest, is_by_year, typical
from fishsim.inputs.checks.doubts.doubt import Doubt, idle, idle_if_set
from fishsim.inputs.config import Config
from fishsim.inputs.fields import held
from fishsim.inputs.fleets import StockEntry
from fishsim.inputs.recruitment import Hypothesis, LognormalNoise, MixedRecruitment

# A step up in price of this share can come from rounding a and b.
_ROUNDED_PRICE = 0.05
_FISHED = 0.1  # the selectivity from which an age counts as fished


def about_gear(key: KeyPath, stock: StockEntry, config: Config) -> Iterator[Doubt]:
    species, years, inside = stock.species, config.years.all, (*key, "species")
    if None not in held(config.first_age_of(species), years):
        cause = "mesh_mm" if config.mesh_mm else "first_fishing_age"
        for name in ("selectivity", "logistic_selectivity"):
            if getattr(species, name) is not None:
                yield idle((*inside, name), f"{cause} replaces it")
    if config.mesh_mm is None:
        yield idle_if_set((*inside, "first_age_by_mesh_mm"), "there is no mesh_mm")
    if not config.has_vessels:
        yield idle_if_set((*inside, "availability"), "no fleet has vessels")
    if config.effort_key != "fishing_mortality" and species.costs.per_fishing_mortality:
        way = "a fleet" if config.has_vessels else "harvest_share"
        yield Doubt((*inside, "costs", "per_fishing_mortality"), f"is not charged: {way} has no F.")
    if config.harvest_share is not None and species.seasonal_catchability:
        yield idle((*inside, "seasonal_catchability"), "harvest_share takes a year's catch at once")
    if config.fleets:
        return
    if species.landed_fraction == 1:
        yield idle_if_set((*inside, "discard_weight_kg"), "nothing is discarded")
    for name in ("catch_weight_kg", "landed_fraction"):
        value = getattr(species, name)
        if value is not None and greatest(value) == 0:
            yield Doubt((*inside, name), "is zero at every age, so nothing can be landed.")
    if species.catch_weight_kg is not None and not config.density_dependent:
        yield from _weightless(inside, stock, config)


def _weightless(inside: KeyPath, stock: StockEntry, config: Config) -> Iterator[Doubt]:
    species, year = stock.species, config.years.first
    ages, first_age = species.ages.all, held(config.first_age_of(species), [year])[0]
    selected = typical(species.own_selectivity, ages, year)
    weights = typical(species.catch_weight_kg, ages, year)
    alive = typical(species.stock_weight, ages, year) > 0
    is_fished = np.array(ages) >= first_age if type(first_age) is int else selected >= _FISHED
    zero = np.array(ages)[is_fished & alive & (weights == 0)].tolist()
    if zero and weights.any():
        listed = ", ".join(map(str, zero))
        yield Doubt(
            (*inside, "catch_weight_kg"),
            f"is zero at the fished ages {listed}, whose catch dies but lands nothing.",
        )


def about_biology(key: KeyPath, stock: StockEntry, config: Config) -> Iterator[Doubt]:
    species, inside = stock.species, (*key, "species")
    if config.density_dependent and species.density_dependence:
        for name in (
            "weight_kg",
            "length_weight",
            "von_bertalanffy",
            "catch_weight_kg",
            "maturity",
        ):
            yield idle_if_set((*inside, name), "density_dependence replaces it")
    else:
        yield idle_if_set((*inside, "density_dependence"), "density_dependent is false")
    for name, hypothesis in species.recruitment.items():
        # habitat values a nursery whichever hypothesis the run takes.
        if name not in stock.hypotheses and hypothesis.curve != "nursery":
            reason = f"the run takes the hypothesis {stock.hypothesis_name}"
            yield idle_if_set((*inside, "recruitment", name), reason)
    start = species.initial_stock
    if start and start.shape == "flat" and start.harvest_share:
        yield idle((*inside, "initial_stock", "harvest_share"), "the shape is flat")
    needed = config.years.first + (0 if start else 1 + len(species.incoming_recruits_millions))
    for name, used in stock.hypotheses.items():
        yield from _about_hypothesis((*inside, "recruitment", name), used, needed)
    if not start:
        yield from _replaced_recruits(inside, stock, config.years.first)
    yield from _ages_like_years(inside, stock, config.years.all)
    yield from _short_draws(inside, stock)


def _short_draws(inside: KeyPath, stock: StockEntry) -> Iterator[Doubt]:
    """A mapping by age holds its last entry, but a table has more likely lost a column."""
    oldest = stock.species.ages.last
    for path, value in stock.species.values_at_age.items():
        row = value.draws[0] if isinstance(value, Uncertain) and value.draws else None
        if isinstance(row, dict) and len(row) > 1 and max(row) < oldest:
            yield Doubt(
                (*inside, *path, "draws"),
                f"ends at age {max(row)}, so every age up to {oldest} takes that age's value.",
            )


def _replaced_recruits(inside: KeyPath, stock: StockEntry, first: int) -> Iterator[Doubt]:
    """A series' own value for the first year, where the starting numbers hold other recruits."""
    species, series = stock.species, getattr(stock.hypothesis, "recruits_millions", None)
    if stock.hypothesis.curve != "constant" or not isinstance(series, dict):
        return
    if first in series and series.get(first + 1, series[first]) != series[first]:
        own = typical(species.initial_numbers_millions, species.ages.all, first)[0]
        if not np.isclose(series[first], own, rtol=1e-2):
            yield idle(
                (*inside, "recruitment", stock.hypothesis_name, "recruits_millions", first),
                f"that year's recruits are the {own:,.6g} million of initial_numbers_millions",
            )


def _ages_like_years(inside: KeyPath, stock: StockEntry, years: range) -> Iterator[Doubt]:
    """Where years are counted from 1, a mapping by age may have been meant by year."""
    for path, value in stock.species.values_at_age.items():
        value = getattr(value, "mean", value)
        if not isinstance(value, dict) or is_by_year(value) or path[0].startswith("initial"):
            continue
        youngest, oldest = min(value), max(value)
        if youngest <= years[0] < oldest <= years[-1]:
            yield Doubt(
                (*inside, *path),
                f"is read by age, though {oldest} is also a year of the run. To go by year, give "
                f"a year's values by age: {{{years[0]}: {{0: {value[youngest]:g}}}, {oldest}: "
                f"{value[oldest]:g}}}. To go by age without this warning, give a list.",
                # The other values nearly always differ by age.
                only_if_set=path != ("natural_mortality",),
            )


def about_market(key: KeyPath, stock: StockEntry) -> Iterator[Doubt]:
    if not (stock.species.market and stock.species.market.demand):
        return
    curve = stock.species.market.demand.bounded()
    steps = {
        "high_price_below_t": (curve.high_price, curve.form.price(curve.high_price_below)),
        "low_price_above_t": (curve.form.price(curve.low_price_above), curve.low_price),
    }
    for bound, (before, after) in steps.items():
        if (after - before > _ROUNDED_PRICE * after + 1e-9).any():
            yield Doubt(
                (*key, "species", "market", "demand", bound),
                "is a point at which the price rises with supply, since the curve of a and b "
                "does not meet the flat price there. Consumer surplus can then be negative.",
            )


def _about_hypothesis(key: KeyPath, hypothesis: Hypothesis, first_entry: int) -> Iterator[Doubt]:
    by_year: dict[KeyPath, Any] = {
        (name,): value for name, value in hypothesis if name.startswith("recruits_")
    }
    if isinstance(hypothesis, MixedRecruitment):
        by_year |= {("probabilities", name): p for name, p in hypothesis.probabilities.items()}
    for path, value in by_year.items():
        if isinstance(value, dict) and min(value) > first_entry:
            yield Doubt(
                (*key, *path),
                f"starts in {min(value)}, so its first value is also taken from {first_entry} on. "
                f"Give a value for {first_entry}.",
            )
    noise = getattr(hypothesis, "noise", None)
    if isinstance(noise, LognormalNoise) and noise.first_deviation and not noise.ar:
        yield idle((*key, "noise", "first_deviation"), "there is no ar to carry it on")
