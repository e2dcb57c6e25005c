"""A Stock Synthesis report, merged into one stock.

Sexes, areas, seasons, growth groups and fleets are added up so that each year keeps its spawning
biomass, catch and survivors.
"""

import math
import re

import numpy as np

from fishsim import limits
from fishsim.errors import InputError, warn
from fishsim.files.packed import read_unpacked
from fishsim.importers.assessment import Assessment, Quantity, SourceCurve, Total, Uncertainty, span
from fishsim.importers.collapse import collapsed, landed_share, quotient, weighted_mean
from fishsim.importers.options import ImportOptions
from fishsim.importers.source import Source
from fishsim.importers.stock_synthesis.sections import SynthesisReport
from fishsim.importers.stock_synthesis.spawning import spawning
from fishsim.model.arrays import Array

_VERSION = re.compile(r"(?:#|SS-)V(3\.\d+\w?(?:\.\d+)?)")
_PRINTED = 1e-4  # the relative error of sums and differences of the report's six digits
_TOLERANCE = 0.01
_ORIGINS: dict[Quantity, str] = {
    "numbers": "NUMBERS_AT_AGE",
    "fishing_mortality": "CATCH_AT_AGE and NUMBERS_AT_AGE",
    "natural_mortality": "CATCH_AT_AGE and NUMBERS_AT_AGE",
    "weight": "MEAN_BODY_WT(Begin)",
    "maturity": "AGE_SELEX, Fecund",
    "spawning_weight": "AGE_SELEX, Fecund",
    "landed_fraction": "CATCH_AT_AGE less discards",
    "landed_weight": "AGE_SELEX, bodywt, scaled to the landings",
    "discard_weight": "AGE_SELEX, bodywt, scaled to the discards",
    "catch_weight": "AGE_SELEX, bodywt",
}


def recognises(source: Source) -> bool:
    # The program's inputs and other outputs open with the same line.
    is_report = "Convergence_Level" in source.opening or source.name.lower() == "report"
    return bool(_VERSION.match(source.opening)) and is_report


def read(source: Source, options: ImportOptions) -> Assessment:
    report = SynthesisReport(read_unpacked(source.path, limits.REPORT_BYTES), source.path)
    _check_model(report)
    notes: list[str] = []
    start, middle = report.numbers("B"), report.numbers("M")
    caught = _caught(report)
    weights = report.stock_weights()
    survival = _survival(report, start, middle, caught)
    numbers, survivors = start[:, 0].sum((1, 2)), (start[:, -1] * survival).sum((1, 2))
    biomass = (start[:, 0].sum(1) * weights[:, 0]).sum(1)
    output, ssb, unfished_ssb = spawning(report, start, middle, weights[:, 0], biomass, notes)
    at_age = collapsed(
        numbers=numbers,
        survivors=survivors,
        caught=caught.sum((1, 2, 3)),
        biomass=biomass,
        spawning_output=output,
    )
    if (at_age["maturity"] > 1 + _PRINTED).any():
        at_age["spawning_weight"] = at_age["weight"] * np.maximum(at_age["maturity"], 1)
    at_age["maturity"] = np.minimum(at_age["maturity"], 1)
    dead, retained = report.fleet_totals("dead(b)"), report.fleet_totals("retain(b)")
    at_age |= _catch(report, caught, weights, dead, retained)
    ages = _whole_year_ages(report, at_age)
    _check_cohorts(report, numbers[:, ages[0] :], survivors[:, ages[0] :])
    notes += _merging_notes(report, ages, (caught.sum((1, 2, 3)) * at_age["catch_weight"])[-1])
    mean_f_ages, mean_f = _mean_f(report, ages, notes)
    totals: dict[Total, Array] = {
        "ssb": ssb,
        "biomass": report.totals(["bio_all"])[:, 0, 0] - biomass[:, : ages[0]].sum(1),
        "catch": dead.sum(1),
        "landings": retained.sum(1),
    }
    version = _VERSION.match(source.opening)
    return Assessment(
        format=f"Stock Synthesis {version[1] if version else 3} report",
        name=source.name,
        years=report.years,
        ages=ages,
        at_age={quantity: values[:, ages[0] :] for quantity, values in at_age.items()},
        origins={quantity: _ORIGINS[quantity] for quantity in at_age},
        totals=totals if mean_f is None else totals | {"mean_f": mean_f},
        numbers_unit="thousands",
        weight_unit="kg",
        mean_f_ages=mean_f_ages,
        plus_group=True,
        uncertainty=_uncertainty(report, options.last_year or report.years[-1]),
        curve=_curve(report, ages[0], unfished_ssb, notes),
        notes=notes,
    )


def _check_model(report: SynthesisReport) -> None:
    labels = [*report.series.columns, *report.labelled("PARAMETERS", "value")]
    if any(label.lower().startswith(("malesp", "herm_")) for label in labels):
        raise InputError(
            f"{report.path}: in this Stock Synthesis model fish change sex, which one merged stock "
            "cannot follow. Import tables at age that you have merged yourself."
        )
    if abs((length := report.durations.sum()) - 1) > _TOLERANCE:
        warn(
            f"{report.path}: a year of this model lasts {length:g} of a real one. Its years, ages "
            "and rates are imported in such steps."
        )
    for year in report.defined("Retro_year"):
        if report.years[0] <= year < report.years[-1]:
            warn(f"{report.path}: fitted only to the data up to {year:g}. See --last-year.")


def _caught(report: SynthesisReport) -> Array:
    caught = report.catch("CATCH_AT_AGE", "dead")
    stated = report.fleet_totals("dead(n)")
    if not np.allclose(caught.sum((1, 3, 4)), stated, _TOLERANCE, _PRINTED * stated.max()):
        raise report.needed("CATCH_AT_AGE").fault("it does not add up to dead(N) of TIME_SERIES")
    return caught


def _survival(report: SynthesisReport, start: Array, middle: Array, caught: Array) -> Array:
    """Through the last season, shaped (year, area, morph, age)."""
    if "pope" not in report.series.preamble.lower():
        return np.nan_to_num(quotient(middle[:, -1], start[:, -1])) ** 2
    half = np.exp(-report.natural_mortality() * report.durations[-1] / 2)
    by_area = np.einsum("yfma,fr->yrma", caught[:, -1], report.fleet_areas)
    return np.asarray((half - np.nan_to_num(quotient(by_area, start[:, -1]))).clip(0) * half)


def _catch(
    report: SynthesisReport, caught: Array, stock_weights: Array, dead: Array, retained: Array
) -> dict[Quantity, Array]:
    """The landed share, and weights that give the source's landings and discards."""
    weights = report.selex_rows("bodywt", {"fleet": report.fleets, "morph": report.morphs})
    weights = np.where(weights > 0, weights, np.nan_to_num(stock_weights[:, :, None]))
    landed = _landed(report, caught, dead, retained)

    def merged(values: Array, numbers: Array) -> Array:
        flat = (part.reshape(len(part), -1, len(report.ages)) for part in (values, numbers))
        return weighted_mean(*(part.swapaxes(1, 2) for part in flat))

    def scaled(numbers: Array, tonnes: Array) -> Array:
        # The report's weights are those of all fish met, of which the larger are kept.
        scale = quotient(tonnes, (numbers * weights).sum((1, 2, 3, 4)))
        is_known = (tonnes > _PRINTED * dead.sum(1)) & (scale > 0)
        return np.asarray(merged(weights, numbers) * np.where(is_known, scale, 1)[:, None])

    landed_weight = scaled(landed, retained.sum(1))
    if np.allclose(landed, caught, rtol=_PRINTED, atol=0):
        return {"catch_weight": landed_weight}
    share = landed_share(landed.sum((1, 2, 3)), caught.sum((1, 2, 3)))
    discard_weight = scaled(caught - landed, (dead - retained).sum(1))
    return {
        "landed_fraction": share,
        "landed_weight": landed_weight,
        "discard_weight": discard_weight,
        "catch_weight": share * landed_weight + (1 - share) * discard_weight,
    }


def _landed(report: SynthesisReport, caught: Array, dead: Array, retained: Array) -> Array:
    kept = np.zeros_like(caught)
    if (section := report.optional("DISCARD_AT_AGE")) and "type" in section.columns:
        kept = np.minimum(report.catch("DISCARD_AT_AGE", "ret"), caught)
    is_by_age = kept.sum((1, 3, 4)) > 0
    share = landed_share(retained, dead).clip(max=1)
    if (~is_by_age & (share > 0) & (share < 1 - _PRINTED)).any():
        warn(
            f"{report.path}: the report does not give all discards by age, so a fleet lands the "
            "same share of every age. Young fish are probably discarded more."
        )
    by_year_and_fleet = np.s_[:, None, :, None, None]
    return np.where(is_by_age[by_year_and_fleet], kept, caught * share[by_year_and_fleet])


def _whole_year_ages(report: SynthesisReport, at_age: dict[Quantity, Array]) -> range:
    """Without the ages at which recruits still arrive during the year."""
    is_whole = at_age["natural_mortality"].min(axis=0) > -_PRINTED
    is_whole[0] &= len(report.seasons) == 1
    if not is_whole[:-1].any():
        raise report.needed("NUMBERS_AT_AGE").fault("no age has a natural mortality above 0")
    return report.ages[int(is_whole.argmax()) :]


def _check_cohorts(report: SynthesisReport, numbers: Array, survivors: Array) -> None:
    expected = survivors[:-1, :-1].copy()
    expected[:, -1] += survivors[:-1, -1]
    is_off = ~np.isclose(expected, numbers[1:, 1:], _TOLERANCE, 1e-9 * numbers.max())
    if is_off.any():
        years = [year for year, ages in zip(report.years, is_off, strict=False) if ages.any()]
        warn(
            f"{report.path}: in {len(years)} of its years, the last being {years[-1]}, survivors "
            "differ from the next year's numbers by over 1%. M and F may be off there."
        )


def _merging_notes(report: SynthesisReport, ages: range, last_catch: Array) -> list[str]:
    sexes = 1 if report.is_female.all() else 2
    counts = {
        "sexes": sexes,
        "growth groups": len(report.morphs) // sexes,
        "areas": len(report.areas),
        "seasons": len(report.seasons),
        "fleets": len(report.fleets),
    }
    parts = ", ".join(f"{count} {name}" for name, count in counts.items() if count > 1)
    notes = [f"Merged into one stock and one fleet: {parts}."] if parts else []
    if sexes == 2:
        notes.append(
            "SSB is that of females only, and maturity is their share of the biomass. The sex "
            "ratio at age stays as it was under fishing, so unfished SSB can come out up to "
            "about 7% above the source's."
        )
    if ages[0]:
        share = last_catch[: ages[0]].sum() / (last_catch.sum() or 1)
        notes.append(
            f"Ages start at {ages[0]}, since younger fish arrive during the year. Those made up "
            f"{share:.1%} of the last year's catch, and are left out of catch and biomass."
        )
    return notes


def _mean_f(
    report: SynthesisReport, ages: range, notes: list[str]
) -> tuple[range | None, Array | None]:
    """The ages of the source's F, and that F if it is their plain mean."""
    section = report.optional("DERIVED_QUANTITIES")
    found = re.search(r"\bF_(?:std_)?(?:report_)?basis:(.*)", section.preamble if section else "")
    basis = found[1].strip() if found else "not stated"
    match = re.search(r"for_ages_(unweighted_)?(\d{1,3})_(\d{1,3})(.*)", basis)
    named = range(int(match[2]), int(match[3]) + 1) if match else range(0)
    held = range(max(named.start, ages.start), min(named.stop, ages.stop))
    if match and match[1] and not match[4] and held == named and not basis.startswith("(F)/("):
        return held or None, report.by_year(report.labelled("DERIVED_QUANTITIES", "value"), "F_")
    mean = f"the plain mean over ages {span(held)}" if held else "a mean over ages"
    notes.append(f"The source's F ({basis[:80]}) is on another scale than {mean}.")
    return held or None, None


def _uncertainty(report: SynthesisReport, year: int) -> Uncertainty:
    values, errors = (report.labelled("DERIVED_QUANTITIES", name) for name in ("value", "stddev"))
    for label in (f"SSB_{year}", f"SPB_{year}"):
        if values.get(label, 0) > 0 and errors.get(label, 0) > 0:
            return Uncertainty(ssb_log_sd=errors[label] / values[label])
    return Uncertainty()


def _curve(
    report: SynthesisReport, first_age: int, unfished_ssb: float, notes: list[str]
) -> SourceCurve | None:
    section = report.optional("SPAWN_RECRUIT")
    found = re.search(
        r"(?<=Function:\s)\d+|\d+(?=\s#\sSR_Function)", section.preamble if section else ""
    )
    function = found[0] if found else "not stated"
    values = report.labelled("PARAMETERS", "value")
    # Unlike R0, these have come through any deaths before 1 January of the first age.
    recruits = float(report.unfished_numbers()[first_age])
    log_sd = values.get("SR_sigmaR", math.nan)
    steepness = values.get("SR_BH_steep", 0)
    bend = values.get("SR_Ricker_beta", values.get("SR_Ricker", 0))
    if recruits > 0 and unfished_ssb > 0 and log_sd >= 0:
        scale = recruits, unfished_ssb, log_sd
        if function == "3" and 0.2 < steepness <= 1:
            return SourceCurve.from_steepness("beverton-holt", steepness, *scale)
        if function == "2" and 0 < bend < 10:
            return SourceCurve.from_steepness("ricker", 0.2 * math.exp(0.8 * bend), *scale)
    notes.append(f"The source's stock-recruit curve (function {function}) cannot be carried over.")
    return None
