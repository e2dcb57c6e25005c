"""A user's table fitted and compared, and a fit as the recruitment of a species file."""

import math
from dataclasses import dataclass
from typing import Any, Literal, get_args

import numpy as np

from fishsim.errors import InputError, require_one_of, warn
from fishsim.fitting.columns import require_positive
from fishsim.fitting.curves import (
    LOG_LINEAR,
    MODELS,
    Fit,
    best_fit,
    bounded_exp,
    fit_curve,
    fit_possible,
    shortage,
)
from fishsim.fitting.pairs import Pairs, StockRecruitTable
from fishsim.fitting.species_block import UNIT_GAP, SpeciesBlock
from fishsim.fitting.stated_units import COUNTS, WEIGHTS, unit_name
from fishsim.inputs.at_age import typical
from fishsim.inputs.config import Config
from fishsim.inputs.recruitment import ResampledRecruitment, SpawnerRecruitment
from fishsim.inputs.species import Species
from fishsim.model.arrays import Array
from fishsim.scenario.checking import checked
from fishsim.scenario.document import Document
from fishsim.tables import Table, concatenate, from_rows, labelled

NoiseName = Literal["log-student", "lognormal", "lognormal-ar1", "resampled"]
TABLES = ("fits", "quantiles", "residuals", "density")
QUANTILES = {"p05": 0.05, "p25": 0.25, "p50": 0.5, "p75": 0.75, "p95": 0.95}

_FEW_PAIRS = 10
_STOCK_SIZES = 7
_DENSITY_POINTS = 201
_DENSITY_TAIL = 0.001


@dataclass(frozen=True)
class RecruitmentComparison:
    data: StockRecruitTable
    fits: list[Fit]

    @property
    def leading(self) -> Fit:
        """The fit to show in detail."""
        return best_fit(self.fits) or self.fits[0]

    def table(self, name: str) -> Table:
        if name == "fits":
            return fits_table(self.fits)
        part = {"quantiles": quantiles, "residuals": self._residuals, "density": densities}[name]
        return concatenate(labelled({"model": fit.model}, part(fit)) for fit in self.fits)

    def _residuals(self, fit: Fit) -> Table:
        pairs = fit.pairs
        return {
            "year" if self.data.columns.year else "row": pairs.times.astype(np.int64),
            "spawners": pairs.spawners,
            "recruits": pairs.recruits,
            "fitted_recruits": bounded_exp(fit.log_median(pairs.spawners)),
            "log_residual": fit.residuals,
        }


def fits_table(fits: list[Fit]) -> Table:
    return from_rows([_summary(fit) for fit in fits])


def _summary(fit: Fit) -> dict[str, Any]:
    return {
        "model": fit.model,
        "alpha": fit.parameters["alpha"],
        "beta": fit.parameters["beta"],
        "variance": fit.variance,
        "n": fit.n,
        "gamma": fit.parameters.get("gamma", math.nan),
        "aicc": fit.aicc,
        "autocorrelation": fit.autocorrelation,
        "status": fit.status,
    }


def stock_sizes(pairs: Pairs) -> Array:
    return np.linspace(pairs.spawners.min(), pairs.spawners.max(), _STOCK_SIZES)


def densities(fit: Fit) -> Table:
    """At each stock size, the predictive density of recruits over all but its far tails."""
    sizes = stock_sizes(fit.pairs)
    ends = fit.quantile(sizes, _DENSITY_TAIL), fit.quantile(sizes, 1 - _DENSITY_TAIL)
    spawners = np.repeat(sizes, _DENSITY_POINTS)
    recruits = np.geomspace(*ends, _DENSITY_POINTS, axis=1).ravel()
    return {"spawners": spawners, "recruits": recruits, "density": fit.density(spawners, recruits)}


def quantiles(fit: Fit) -> Table:
    """The predictive distribution of recruits at stock sizes that span the data."""
    sizes = stock_sizes(fit.pairs)
    levels = {name: fit.quantile(sizes, share) for name, share in QUANTILES.items()}
    return {"spawners": sizes, "mode": fit.mode(sizes)} | levels


def compare_curves(data: StockRecruitTable, model: str | None = None) -> RecruitmentComparison:
    """Fits one curve or all, and warns of each that is invalid or loosely determined."""
    if problem := shortage(data.pairs, model if model in MODELS else MODELS[0]):
        raise InputError(f"{data.path}: {problem}")
    fits = fit_possible(data.pairs) if model is None else [fit_curve(data.pairs, model)]
    if model is None and (problem := shortage(data.pairs, "gamma")):
        warn(f"{data.path}: {problem}")
    if fits[0].n < _FEW_PAIRS:
        warn(f"{data.path}: only {fits[0].n} pairs, so any fit is rough.")
    for fit in fits:
        if fit.status != "ok":
            warn(f"the {fit.model} fit is {fit.status}: {fit.flaw or fit.doubt}.")
    return RecruitmentComparison(data, fits)


def curve_block(fit: Fit, noise: NoiseName) -> dict[str, Any]:
    """A recruitment hypothesis, from a fit in thousand tonnes and millions."""
    if fit.flaw:
        raise InputError(f"the {fit.model} fit is invalid, so nothing is written: {fit.flaw}.")
    scatter: dict[str, Any] = {"distribution": "lognormal", "variance": fit.variance}
    if noise == "log-student":
        moments = fit.inverse_moments.tolist()
        scatter |= {"distribution": noise, "observations": fit.n, "inverse_moments": moments}
    else:
        scatter["bias_correction"] = False  # a fit to logarithms gives the median
    if noise == "lognormal-ar1":
        if math.isnan(ar := fit.autocorrelation):
            raise InputError("--noise lognormal-ar1: needs scatter in consecutive years.")
        scatter |= {"variance": fit.variance * (1 - ar**2), "ar": ar}
    block = {"curve": fit.model, **fit.parameters, "noise": scatter}
    source = f"the {fit.model} fit is beyond what a species file takes (check the units)"
    checked(SpawnerRecruitment, Document.of(block, source))
    return block


def resampled_block(pairs: Pairs) -> dict[str, Any]:
    past = [float(f"{millions:.12g}") for millions in pairs.past_recruits]
    block = {"curve": "resampled", "recruits_millions": past}
    checked(ResampledRecruitment, Document.of(block, "the past recruitments"))
    return block


def recruitment_block(
    comparison: RecruitmentComparison,
    noise: NoiseName | None = None,
    spawner_weight_kg: float | None = None,
) -> SpeciesBlock:
    """The best valid fit that suits the noise, made again in the units of a species file."""
    if noise is not None:
        require_one_of("--noise", noise, get_args(NoiseName))
    data = comparison.data
    is_resampled = noise == "resampled"
    pairs = _in_species_units(data, spawner_weight_kg, needs_spawners=not is_resampled)
    if is_resampled:
        name, block = "resampled", resampled_block(pairs)
        description = "the past recruitments, to be resampled"
    else:
        suitable = [f for f in comparison.fits if noise != "log-student" or f.model in LOG_LINEAR]
        if not suitable:
            raise InputError("--noise log-student: needs --model ricker or gamma.")
        name = (best_fit(suitable) or suitable[0]).model
        noise = noise or ("log-student" if name in LOG_LINEAR else "lognormal")
        block = curve_block(fit_curve(pairs, name), noise)
        description = f"the {name} curve with {noise} noise"
    weight = f" A spawner weighs {spawner_weight_kg} kg." if spawner_weight_kg else ""
    return SpeciesBlock(
        data={"recruitment": {name: block}},
        settings={f"species.recruitment.{name}": block, "recruitment": name},
        description=description,
        origin=f"Fitted by fishsim fit to {data.source}. Pairs: {data.pairing}. "
        f"Recruits are in millions, from spawning biomass in thousand tonnes.{weight}",
        check=lambda config, species: _check_suits(config, species, data, pairs, is_resampled),
        run_options=("--replicates", "1000"),
    )


def _in_species_units(
    data: StockRecruitTable, spawner_weight_kg: float | None, needs_spawners: bool
) -> Pairs:
    spawners, recruits = data.spawners_unit, data.recruits_unit
    lacking = []
    if spawners is None and needs_spawners:
        lacking.append(f"--spawners-unit ({', '.join(WEIGHTS | COUNTS)})")
    if recruits is None:
        lacking.append(f"--recruits-unit ({', '.join(COUNTS)})")
    if lacking or recruits is None:
        raise InputError(f"using the fit needs the table's units. Give {' and '.join(lacking)}.")
    if not recruits.is_count:
        raise InputError(f"{data.path}: recruits are weighed, but a species needs their number.")
    if spawners is None or not needs_spawners:
        return data.pairs.scaled(math.nan, recruits.size)
    if spawners.is_count and spawner_weight_kg is None:
        raise InputError(
            f"{data.path}: the spawners are counted, but a species recruits from their biomass. "
            "Give their mean weight with --spawner-weight-kg."
        )
    if spawner_weight_kg is None:
        return data.pairs.scaled(spawners.size, recruits.size)
    if not spawners.is_count:
        raise InputError(f"--spawner-weight-kg: the spawners are in {unit_name(spawners)} already.")
    require_positive("--spawner-weight-kg", spawner_weight_kg)
    # A million fish of one kg weigh a thousand tonnes.
    return data.pairs.scaled(spawners.size * spawner_weight_kg, recruits.size)


def _check_suits(
    config: Config, species: Species, data: StockRecruitTable, pairs: Pairs, is_resampled: bool
) -> None:
    age = species.lag
    is_paired = data.lag is None and (data.is_by_spawning_year or not data.columns.year)
    if not is_resampled and not is_paired and (data.lag or 0) != age:
        warn(f"the species recruits at age {age}. Unless the rows are paired, use --lag {age}.")
    if species.initial_numbers_millions is not None:
        numbers, weight, maturity = (
            typical(species.by_age(value), species.ages.all, config.years.first)
            for value in (species.initial_numbers_millions, species.stock_weight, species.maturity)
        )
        mature = numbers * weight * maturity
        for option, start, seen in (
            ("spawners", 0 if is_resampled else mature.sum(), pairs.spawners),
            ("recruits", numbers[0], pairs.recruits),
        ):
            if start and not seen.min() / UNIT_GAP < start < seen.max() * UNIT_GAP:
                warn(
                    f"the species starts with {start / np.median(seen):.3g} times the table's "
                    f"median {option}. Check --{option}-unit."
                )
