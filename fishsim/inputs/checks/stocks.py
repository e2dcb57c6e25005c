"""The checks that each stock fits the run."""

from typing import TYPE_CHECKING, Any

import numpy as np

from fishsim.errors import choices
from fishsim.files.yaml_text import KeyPath
from fishsim.inputs.at_age import MOST, Uncertain, greatest, is_by_year
from fishsim.inputs.checks.at_age import require_at_age
from fishsim.inputs.faults import Refusal, refuse, separately
from fishsim.inputs.fields import require_cover
from fishsim.inputs.fleets import STOPPING_RULES, StockEntry
from fishsim.inputs.recruitment import BootstrapRecruitment, LognormalNoise
from fishsim.inputs.species import Species
from fishsim.model.arrays import MONTHS, Array

if TYPE_CHECKING:
    from fishsim.inputs.config import Config

# Nothing stands in for these in the years before a mapping's first entry.
_WITHOUT_DEFAULT = ("natural_mortality", "weight_kg")
# In stops_at, and in the tables of risk.
_RESERVED = (*STOPPING_RULES, "total", "any")


def stock_keys(config: "Config") -> list[tuple[KeyPath, StockEntry]]:
    """Each stock, with the keys that lead to its entries in the config."""
    return [(("stocks", n) if config.stocks else (), s) for n, s in config.all_stocks.items()]


@separately()
def check_stocks(config: "Config") -> None:
    stocks = stock_keys(config)
    for key, stock in stocks:
        _check_recruitment(key, stock, config)
        _check_years(key, stock, config)
        _check_first_age(stock, config)
        _check_entry(key, stock, config)
    with separately():
        if config.density_dependent and not any(s.species.density_dependence for _, s in stocks):
            refuse("density_dependent", "the species has no density_dependence block.")
    with separately():
        if config.mesh_mm is not None and config.first_fishing_age is not None:
            refuse("mesh_mm", "give mesh_mm or first_fishing_age, not both.")
    if config.recruitment_correlation:
        recruitment_mixing(config)


@separately()
def _check_entry(key: KeyPath, stock: StockEntry, config: "Config") -> None:
    if key and key[-1] in _RESERVED:
        refuse(key, f"'{key[-1]}' has a meaning of its own. Give the stock another name.")
    if stock.species.currency != config.currency:
        refuse(
            (*key, "species", "currency"),
            f"found {stock.species.currency}, but {next(iter(config.all_stocks))} is valued in "
            f"{config.currency}. All must share a currency.",
        )
    if stock.rule and stock.rule.sets == "fleet":
        refuse(
            (*key, "rule", "sets"),
            "a rule sets vessels only in the short form, with species, fleet and rule.",
        )


@separately()
def _check_recruitment(key: KeyPath, stock: StockEntry, config: "Config") -> None:
    species, named = stock.species, stock.recruitment
    if named is None and len(species.recruitment) > 1:
        refuse((*key, "recruitment"), f"missing. {choices('', species.recruitment)}")
    if stock.hypothesis_name not in species.recruitment:
        known = choices(named, species.recruitment)
        refuse((*key, "recruitment"), f"the species has no hypothesis '{named}'. {known}")
    for name, used in stock.hypotheses.items():
        if isinstance(used, BootstrapRecruitment) and not (used.ssb_t or species.history):
            refuse(
                (*key, "species", "recruitment", name, "ssb_t"),
                "missing; give it with recruits_millions, or give the species a history.",
            )
    if (seasons := len(stock.quota_seasons or ())) > config.steps:
        refuse((*key, "quota_seasons"), f"needs steps_per_year of at least {seasons}.")
    if species.recruitment_months and config.steps != MONTHS:
        refuse((*key, "species", "recruitment_months"), "needs steps_per_year: 12.")


@separately()
def _check_years(key: KeyPath, stock: StockEntry, config: "Config") -> None:
    species = stock.species
    by_year: dict[KeyPath, Any] = {}
    for name, value in species.values_at_age.items():
        if isinstance(value, Uncertain):
            by_year[(*name, "mean")] = value.mean if is_by_year(value.mean) else None
        elif name[-1] in _WITHOUT_DEFAULT and is_by_year(value):
            by_year[name] = value
    with separately():
        if species.market:
            by_year["market", "price_per_t"] = species.market.price_per_t
        if species.market and (demand := species.market.demand):
            growth = (*key, "species", "market", "demand", "growth_per_year")
            demand.require_finite_growth(growth, config.years.calendar, config.years.first)
    with separately():
        if species.density_dependence and config.density_dependent:
            unit = species.density_dependence.maturity.biomass_unit_t
            by_year["density_dependence", "maturity", "biomass_unit_t"] = unit
    for path, value in by_year.items():
        require_cover((*key, "species", *path), value, config.years.all, "year")


@separately()
def _check_first_age(stock: StockEntry, config: "Config") -> None:
    species = stock.species
    meshes = species.first_age_by_mesh_mm
    if config.mesh_mm is not None and not meshes:
        refuse("mesh_mm", "the species has no first_age_by_mesh_mm table.")
    if config.mesh_mm is not None and meshes and config.mesh_mm < min(meshes):
        refuse("mesh_mm", f"found {config.mesh_mm:g}; the species' table starts at {min(meshes)}.")
    require_first_age(("first_fishing_age",), config.first_age_of(species), species, config)


def require_first_age(key: KeyPath, age: Any, species: Species, config: "Config") -> None:
    if isinstance(age, Uncertain):
        require_at_age(key, age, range(1), config.years.all, MOST["first_fishing_age"])
    if (oldest := greatest(age)) > species.ages.last:
        known = f"{species.ages.first} to {species.ages.last}"
        refuse(key, f"found age {oldest:g}; the species has ages {known}.")


def recruitment_mixing(config: "Config") -> Array:
    """The lower Cholesky factor of the stocks' correlations."""
    stocks = config.all_stocks
    names, matrix = list(stocks), np.full((len(stocks),) * 2, np.nan)
    for first, others in config.recruitment_correlation.items():
        for second, correlation in others.items():
            key = ("recruitment_correlation", first, second)
            for name in (first, second):
                if name not in stocks:
                    refuse(key, f"unknown stock '{name}'. {choices(name, stocks)}")
                if not isinstance(getattr(stocks[name].hypothesis, "noise", None), LognormalNoise):
                    refuse(key, f"the recruitment of {name} has no lognormal noise.")
            i, j = names.index(first), names.index(second)
            if i == j and correlation != 1:
                refuse(key, "a stock's correlation with itself is 1.")
            if abs(matrix[i, j] - correlation) > 0:
                refuse(key, f"this pair is also given as {matrix[i, j]:g}.")
            matrix[i, j] = matrix[j, i] = correlation
    try:
        factor: Array = np.linalg.cholesky(np.where(np.isnan(matrix), np.eye(len(names)), matrix))
    except np.linalg.LinAlgError:
        raise Refusal(
            "recruitment_correlation",
            "no stocks can have these correlations together: the matrix is not positive definite.",
        ) from None
    return factor
