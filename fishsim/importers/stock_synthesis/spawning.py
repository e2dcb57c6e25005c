"""The spawning biomass of a Stock Synthesis model, whose own measure may be eggs."""

import math

import numpy as np

from fishsim.errors import InputError, warn
from fishsim.importers.collapse import quotient
from fishsim.importers.stock_synthesis.sections import SynthesisReport
from fishsim.model.arrays import Array

# Spawning output per kg of stock, at the age where it is greatest, if the output is a weight.
_PLAUSIBLE_MATURITY = (0.2, 1.05)
_MOST_WITH_GROWTH = 1.5  # where fish are weighed at spawning time, heavier than on 1 January


def spawning(
    report: SynthesisReport,
    start: Array,
    middle: Array,
    weights: Array,
    biomass: Array,
    notes: list[str],
) -> tuple[Array, Array, float]:
    """Spawning biomass by year and age, and the source's own by year and when unfished."""
    stated = report.totals(["spawnbio"])[..., 0]
    season = int(np.nansum(stated, axis=0).argmax())
    ssb = stated[:, season]
    delay = np.nansum(report.defined("Spawn_timing_in_season|spawntiming as frac. of year"))
    to_middle = np.nan_to_num(quotient(middle[:, season], start[:, season])).clip(max=1)
    spawners = (start[:, season] * to_middle ** (2 * abs(delay) / report.durations[season])).sum(1)
    spawners[..., 0] = 0  # they are born of this spawning

    if season or delay:
        notes.append(
            "The fish spawn after 1 January. Deaths and growth until then are part of maturity, "
            "so a year's SSB does not answer to a change in that year's F."
        )

    def output_of(per_female: Array) -> Array:
        return np.asarray((spawners * per_female)[:, report.is_female].sum(1))

    output = output_of(_fecundity(report, season))
    share = _female_share(report, output[-1].sum(), ssb[-1])
    output *= share
    # Old versions print zeros for most years' fecundity, though it may have changed.
    is_carried = report.years_with("Fecund")[:-1] == 0
    levels = np.nan_to_num(quotient(ssb, output.sum(1)), nan=1.0)[:-1]
    output[:-1][is_carried] *= levels[is_carried, None]
    derived = report.labelled("DERIVED_QUANTITIES", "value")
    as_stated = output, ssb, derived.get("SSB_Virgin", derived.get("SPB_Virgin", math.nan))
    mature_weight = report.last_biology("mat_f_wtatage", season)
    mature = np.full_like(output, np.nan)
    if mature_weight is not None:
        mature = share * output_of(mature_weight * np.nan_to_num(quotient(weights, weights[-1])))
    greatest, (low, high) = _greatest_maturity(output, biomass), _PLAUSIBLE_MATURITY
    if low <= greatest <= high:
        _check_output_is_weight(report, season, mature_weight)
        return as_stated
    if low <= _greatest_maturity(mature, biomass) <= high:
        notes.append(
            "The model's spawning output is eggs or numbers. SSB is its mature biomass instead "
            "(mature_bio), with the last year's maturity in all years."
        )
        stated_mature = report.labelled("SPAWN_RECRUIT", "mature_bio")
        return mature, report.by_year(stated_mature), stated_mature.get("Virg", math.nan)
    if high < greatest <= _MOST_WITH_GROWTH:
        warn(
            f"{report.path}: spawning output is up to {greatest:.2f} times the weight on "
            "1 January. It is taken as weight at spawning time: check that it is not eggs."
        )
        return as_stated
    raise InputError(
        f"{report.path}: spawning output is {greatest:.3g} times body weight, so it is not a "
        "biomass, and Biology_at_age_in_endyr gives no usable mature weight (Mat_F_wtatage). "
        "Import tables at age with a maturity of your own."
    )


def _fecundity(report: SynthesisReport, season: int) -> Array:
    """Spawning output per fish, shaped (year, morph, age)."""
    rows = report.selex_rows("Fecund", {"morph": report.morphs})
    fecundity = np.where(np.isnan(rows[:, season]), np.fmax.reduce(rows, axis=1), rows[:, season])
    if (last := report.last_biology("mat*fecund", season)) is not None:
        fecundity = np.where(np.isnan(fecundity), last, fecundity)
    if not (fecundity[:, report.is_female] >= 0).all():
        raise report.needed("AGE_SELEX").fault("its rows Fecund are missing")
    return fecundity


def _female_share(report: SynthesisReport, output: float, stated: float) -> float:
    """A model of one sex may count only a share as spawners, which only its SSB reveals."""
    share = report.labelled("PARAMETERS", "value").get("FracFemale_GP_1", 1.0)
    is_counted = report.is_female.all() and abs(output * share - stated) < 0.01 * stated
    return share if is_counted else 1.0


def _greatest_maturity(output: Array, biomass: Array) -> float:
    """In a typical year, since measured weights make some years odd."""
    return float(np.median(np.fmax.reduce(quotient(output, biomass), axis=1)))


def _check_output_is_weight(report: SynthesisReport, season: int, mature: Array | None) -> None:
    output = report.last_biology("mat*fecund", season)
    if output is not None and mature is not None:
        ratio = quotient(output, mature)[report.is_female, -1].mean()
        if abs(ratio - 1) > 0.05:
            warn(
                f"{report.path}: spawning output is {ratio:.3g} times mature weight at the oldest "
                "age. SSB is given in the model's own unit, which may be eggs and not tonnes."
            )
