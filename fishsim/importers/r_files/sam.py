"""A fit of the state-space assessment model SAM (the R package stockassessment)."""

import math
from collections.abc import Callable

import numpy as np

from fishsim import limits
from fishsim.errors import InputError, warn
from fishsim.files.r_objects import RObject
from fishsim.importers.assessment import (
    Assessment,
    CurveName,
    Quantity,
    SourceCurve,
    Total,
    Uncertainty,
)
from fishsim.importers.collapse import merged_catch, weighted_mean
from fishsim.importers.grids import YearAgeGrid, between, consecutive
from fishsim.model.arrays import Array

_DATA: dict[Quantity, str] = {
    "natural_mortality": "natMor",
    "weight": "stockMeanWeight",
    "maturity": "propMat",
    "fishing_mortality_before": "propF",
    "natural_mortality_before": "propM",
    "landed_fraction": "landFrac",
    "landed_weight": "landMeanWeight",
    "discard_weight": "disMeanWeight",
    "catch_weight": "catchMeanWeight",
}
# Where a switch is on, the data are observations and the fit has its own estimates.
_MODELLED: dict[Quantity, tuple[str, str, Callable[[Array], Array]]] = {
    "natural_mortality": ("mortalityModel", "logNM", np.exp),
    "weight": ("stockWeightModel", "logSW", np.exp),
    "maturity": ("matureModel", "logitMO", lambda logit: 1 / (1 + np.exp(-logit))),
    "catch_weight": ("catchWeightModel", "logCW", np.exp),
}
_TOTALS: dict[Total, str] = {
    "ssb": "logssb",
    "biomass": "logtsb",
    "catch": "logCatch",
    "landings": "logLand",
    "mean_f": "logfbar",
}
_CURVES: dict[float, CurveName] = {1: "ricker", 2: "beverton-holt"}
_CATCH_FLEET = 0
_MOST_FLEETS = 20


def read_sam(fit: RObject) -> Assessment:
    data, conf, log_numbers = fit["data"], fit["conf"], fit["pl"]["logN"].array()
    years = consecutive(data["years"].numbers(), "years")
    ages = between(conf["minAge"].number(), conf["maxAge"].number(), range(limits.AGES))
    if ages is None or log_numbers.shape != (len(ages), len(years)):
        raise InputError("pl$logN does not match the years and ages of the SAM fit.")
    if not (fit["opt"].values() or fit["sdrep"].values()):
        raise InputError("this SAM model was set up but never fitted.")
    if fit["opt"]["convergence"].number() > 0:
        warn(
            "the SAM fit did not converge (opt$convergence is not 0), so its results are in doubt."
        )
    by_fleet = _fishing_by_fleet(fit, years, ages)
    at_age: dict[Quantity, Array] = {
        "numbers": np.exp(log_numbers.T),
        "fishing_mortality": by_fleet.sum(axis=2),
    }
    origins: dict[Quantity, str] = {"numbers": "pl$logN", "fishing_mortality": "pl$logF"}
    parts = {}
    for quantity in _DATA:
        origins[quantity], stored = _stored(fit, quantity)
        if stored.size:
            parts[quantity] = _on_grid(stored, origins[quantity], years, ages, by_fleet.shape[2])
            at_age[quantity] = weighted_mean(parts[quantity], by_fleet)
    at_age |= merged_catch(parts, by_fleet)
    fbar = conf["fbarRange"].numbers().tolist()
    plus_group = conf["maxAgePlusGroup"].number()
    return Assessment(
        format="SAM fit",
        name="",
        years=years,
        ages=ages,
        at_age=at_age,
        origins=origins,
        totals={total: np.exp(_reported(fit, name, years)) for total, name in _TOTALS.items()},
        mean_f_ages=between(fbar[0], fbar[-1], ages) if fbar else None,
        plus_group=None if math.isnan(plus_group) else plus_group > 0,
        uncertainty=_uncertainty(fit, years, ages),
        curve=_curve(fit),
    )


def _fishing_by_fleet(fit: RObject, years: range, ages: range) -> Array:
    """Shaped (year, age, fleet). A key names the state that an age takes, or is -1 for no F."""
    states, keys = fit["pl"]["logF"].array(), fit["conf"]["keyLogFsta"].array()
    is_catch = fit["data"]["fleetTypes"].numbers() == _CATCH_FLEET
    if (
        keys.shape != (len(is_catch), len(ages))
        or states.shape[1:] != (len(years),)
        or not 0 < is_catch.sum() <= _MOST_FLEETS
        or not ((keys[is_catch] >= -1) & (keys[is_catch] < len(states))).all()
    ):
        raise InputError("pl$logF does not match conf$keyLogFsta and the fleets of the SAM fit.")
    with_none = np.vstack([np.exp(states), np.zeros(len(years))])
    return np.asarray(with_none[keys[is_catch].astype(int)].T)


def _stored(fit: RObject, quantity: Quantity) -> tuple[str, Array]:
    if quantity in _MODELLED:
        switch, name, restore = _MODELLED[quantity]
        if fit["conf"][switch].number() > 0:
            return f"pl${name}", restore(fit["pl"][name].array())
    return f"data${_DATA[quantity]}", fit["data"][_DATA[quantity]].array()


def _on_grid(values: Array, name: str, years: range, ages: range, fleets: int) -> Array:
    """Shaped (year, age, fleet). Rows start in the first year, but may end before or after."""
    values = np.atleast_3d(values)[: len(years)]
    if values.ndim != 3 or values.shape[1] > len(ages) or values.shape[2] not in (1, fleets):
        raise InputError(f"{name} does not match the ages and fleets of the SAM fit.")
    held = YearAgeGrid(years[: len(values)], ages[: values.shape[1]], values).on(years, ages)
    return np.broadcast_to(np.where(held >= 0, held, np.nan), (len(years), len(ages), fleets))


def _reported(fit: RObject, name: str, years: range, column: str = "value") -> Array:
    """A yearly series of the fit's own results. Those of the catch may be a year short."""
    names = fit["sdrep"]["value"].attribute("names").texts()
    values = fit["sdrep"][column].numbers()[: len(names)]
    series = values[np.array([found == name for found in names[: len(values)]], dtype=bool)]
    return np.concatenate([series, np.full(len(years), np.nan)])[: len(years)]


def _uncertainty(fit: RObject, years: range, ages: range) -> Uncertainty:
    covariance = fit["sdrep"]["covY"].array()
    is_whole = covariance.ndim == 2 and min(covariance.shape) >= len(ages)
    return Uncertainty(
        float(_reported(fit, "logssb", years, "sd")[-1]),
        covariance[: len(ages), : len(ages)] if is_whole else None,
    )


def _curve(fit: RObject) -> SourceCurve | None:
    """Most fits let recruitment wander freely, and have none."""
    estimates, conf = fit["pl"], fit["conf"]
    curve = _CURVES.get(conf["stockRecruitmentModelCode"].number())
    names = ("rec_pars", "rec_loga", "rec_logb")  # the first replaced the others
    parameters = np.exp(np.concatenate([estimates[name].numbers() for name in names]))
    errors, key = np.exp(estimates["logSdLogN"].numbers()), conf["keyVarLogN"].number()
    if curve is None or len(parameters) != 2 or not 0 <= key < len(errors):
        return None
    alpha, beta = parameters.tolist()
    return SourceCurve(curve, alpha, beta, float(errors[int(key)]), gives_mean=False)
