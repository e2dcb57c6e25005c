"""A user's table fitted and compared, and a fit as the recruitment of a species file."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, Literal

import numpy as np

from fishsim.errors import InputError, warn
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
from fishsim.inputs.fields import spread
from fishsim.inputs.recruitment import ResampledRecruitment, SpawnerRecruitment
from fishsim.inputs.units import MILLIONS, THOUSAND_T, BiomassUnit, NumbersUnit
from fishsim.scenario.checking import checked
from fishsim.scenario.document import Document
from fishsim.scenario.loading import Scenario
from fishsim.tables import Table, concatenate, from_rows, labelled

NoiseName = Literal["log-student", "lognormal", "lognormal-ar1", "resampled"]
TABLES = ("fits", "quantiles", "residuals")
QUANTILES = {"p05": 0.05, "p25": 0.25, "p50": 0.5, "p75": 0.75, "p95": 0.95}

_FEW_PAIRS = 10
_STOCK_SIZES = 7
# Units differ by a thousand, so a gap beyond its square root is more likely one of units.
_UNIT_GAP = 30


@dataclass(frozen=True)
class Comparison:
    data: StockRecruitTable
    fits: list[Fit]

    @property
    def leading(self) -> Fit:
        """The fit to show in detail."""
        return best_fit(self.fits) or self.fits[0]

    def table(self, name: str) -> Table:
        if name == "fits":
            return fits_table(self.fits)
        part = quantiles if name == "quantiles" else self._residuals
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


def quantiles(fit: Fit) -> Table:
    """The predictive distribution of recruits at stock sizes that span the data."""
    sizes = np.linspace(fit.pairs.spawners.min(), fit.pairs.spawners.max(), _STOCK_SIZES)
    levels = {name: fit.quantile(sizes, share) for name, share in QUANTILES.items()}
    return {"spawners": sizes, "mode": fit.mode(sizes)} | levels


def compare_curves(data: StockRecruitTable, model: str | None = None) -> Comparison:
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
    return Comparison(data, fits)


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
    checked(SpawnerRecruitment, Document(block, (((), source, {}),)))
    return block


def resampled_block(pairs: Pairs) -> dict[str, Any]:
    past = [float(f"{millions:.12g}") for millions in pairs.past_recruits]
    block = {"curve": "resampled", "recruits_millions": past}
    checked(ResampledRecruitment, Document(block, (((), "the past recruitments", {}),)))
    return block


@dataclass(frozen=True)
class FittedRecruitment:
    name: str
    noise: NoiseName
    block: dict[str, Any]
    pairs: Pairs
    """In thousand tonnes and millions."""


def fitted_recruitment(
    comparison: Comparison,
    spawners_unit: BiomassUnit,
    recruits_unit: NumbersUnit,
    noise: NoiseName | None = None,
) -> FittedRecruitment:
    """The best valid fit that suits the noise, made again in the units of a species file."""
    pairs = comparison.data.pairs.scaled(THOUSAND_T[spawners_unit], MILLIONS[recruits_unit])
    if noise == "resampled":
        return FittedRecruitment(noise, noise, resampled_block(pairs), pairs)
    suitable = [f for f in comparison.fits if noise != "log-student" or f.model in LOG_LINEAR]
    if not suitable:
        raise InputError("--noise log-student: needs --model ricker or gamma.")
    model = (best_fit(suitable) or suitable[0]).model
    noise = noise or ("log-student" if model in LOG_LINEAR else "lognormal")
    return FittedRecruitment(model, noise, curve_block(fit_curve(pairs, model), noise), pairs)


def scenario_with(
    fitted: FittedRecruitment, data: StockRecruitTable, config: str, settings: Mapping[str, Any]
) -> Scenario:
    """The config with the fit as its recruitment. Its species need not have had any."""
    chosen = {f"species.recruitment.{fitted.name}": fitted.block, "recruitment": fitted.name}
    scenario = Scenario.load(config, {**settings, **chosen})
    species = scenario.config.species
    age = species.ages.first
    is_paired = data.lag is None and (data.is_by_spawning_year or not data.columns.year)
    if fitted.noise != "resampled" and not is_paired and (data.lag or 0) != age:
        warn(f"the species recruits at age {age}. Unless the rows are paired, use --lag {age}.")
    if species.initial_numbers_millions is not None:
        numbers = spread(species.initial_numbers_millions, species.ages.all)
        mature = numbers * species.stock_weight_kg() * spread(species.maturity, species.ages.all)
        for option, start, seen in (
            ("spawners", mature.sum(), fitted.pairs.spawners),
            ("recruits", numbers[0], fitted.pairs.recruits),
        ):
            if start and not seen.min() / _UNIT_GAP < start < seen.max() * _UNIT_GAP:
                warn(
                    f"the species starts with {start / np.median(seen):.3g} times the table's "
                    f"median {option}. Check --{option}-unit."
                )
    return scenario
