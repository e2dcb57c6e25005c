"""The import's own totals beside the source's, so that a misreading cannot pass unseen."""

import math
from typing import NamedTuple

import numpy as np

from fishsim.errors import InputError, warn
from fishsim.importers.assessment import Total
from fishsim.importers.collapse import quotient
from fishsim.importers.history import AssessedHistory
from fishsim.importers.options import ImportOptions
from fishsim.importers.unit_labels import HEAVY_FISH_KG
from fishsim.model.arrays import Array

LABELS: dict[Total, str] = {
    "ssb": "spawning biomass",
    "biomass": "biomass",
    "catch": "catch",
    "landings": "landings",
    "mean_f": "mean F",
}
_SSB_DOUBTFUL, _SSB_WRONG = 0.005, 0.02
_OTHERS_DOUBTFUL, _CATCH_DOUBTFUL = 0.05, 0.1
_SMALLEST_STOCK_T = 100


class Check(NamedTuple):
    """A total in the last year for which it is known."""

    total: Total
    year: int
    recomputed: float
    stated: float
    """NaN if the source has none."""

    @property
    def column(self) -> str:
        return column_of(self.total)

    @property
    def gap(self) -> float:
        return self.recomputed / self.stated - 1


def column_of(total: Total) -> str:
    return "mean_fishing_mortality" if total == "mean_f" else f"{total}_t"


def stated_totals(history: AssessedHistory, has_its_mean_f: bool) -> dict[Total, Array]:
    """The source's own by year, in tonnes."""
    source = history.source
    tonnes = source.tonnes_per_total or 1e3 * history.millions * history.kg
    stated: dict[Total, Array] = {}
    slips = {}
    for total, values in source.totals.items():
        series = np.where(values > 0, values, np.nan)[: len(history.years)]
        if total != "mean_f":
            slip = _unit_slip(history, total, tonnes * series)
            stated[total] = tonnes * slip * series
            if slip != 1 and not math.isclose(tonnes * slip, 1):  # totals in tonnes are no surprise
                slips[LABELS[total]] = tonnes * slip
        elif has_its_mean_f:
            stated[total] = series
    for label, unit in list(slips.items())[:1]:
        warn(
            f"the source's {label} fits its numbers and weights only in units of {unit:g} t. If "
            "it is in tonnes, they are in other units: give --numbers-unit or --weight-unit."
        )
    return stated


def _unit_slip(history: AssessedHistory, total: Total, stated: Array) -> float:
    """The power of 1,000 between a total whose unit is not stated, and what the ages add up to."""
    ratios = quotient(history.totals[total], stated)
    if history.source.tonnes_per_total or not (ratios > 0).any():
        return 1.0
    return float(1000.0 ** round(math.log(np.median(ratios[ratios > 0]), 1000)))


def last_checks(
    years: range, recomputed: dict[Total, Array], stated: dict[Total, Array]
) -> list[Check]:
    checks = {}
    for total in LABELS:
        ours, theirs = recomputed[total], stated.get(total, np.full(len(years), np.nan))
        both, alone = np.flatnonzero(np.isfinite(ours + theirs)), np.flatnonzero(np.isfinite(ours))
        for row in (both if len(both) else alone)[-1:]:
            checks[total] = Check(total, years[row], float(ours[row]), float(theirs[row]))
    if np.array_equal(recomputed["catch"], recomputed["landings"], equal_nan=True):
        # With no discards, one row says it all.
        is_stated = "landings" in checks and checks["landings"].stated > 0
        checks.pop("catch" if is_stated or "catch" not in stated else "landings", None)
    return list(checks.values())


def judge(checks: list[Check], is_altered: bool) -> None:
    """Spawning biomass must match, unless it rests on values that the user gave."""
    for check in checks:
        gap, unit = abs(check.gap), " t" * (check.total != "mean_f")
        found = (
            f"{LABELS[check.total]} in {check.year}: recomputed as {_figure(check.recomputed)}"
            f"{unit}, {gap:.1%} {'above' if check.gap > 0 else 'below'} the source's "
            f"{_figure(check.stated)}{unit}."
        )
        if check.total in ("catch", "landings"):
            if gap > _CATCH_DOUBTFUL:
                warn(f"{found} The catch that a model fits need not be the one reported.")
        elif check.total == "ssb" and gap > _SSB_WRONG and not is_altered:
            raise InputError(
                f"{found} Over {_SSB_WRONG:.0%} means that something is misread, so nothing is "
                "written. Check --numbers-unit and --weight-unit. Give --last-year if that year "
                "is a forecast, and --use for a table that is missing or wrong."
            )
        elif gap > (_SSB_DOUBTFUL if check.total == "ssb" else _OTHERS_DOUBTFUL):
            warn(found)


def _figure(value: float) -> str:
    return f"{value:,.0f}" if value >= 1000 else f"{value:.4g}"


def warn_of_doubts(
    history: AssessedHistory, stated: dict[Total, Array], options: ImportOptions
) -> None:
    """Of earlier years that do not match, and of sizes that suggest a wrong unit."""
    ssb, source = history.totals["ssb"], history.source
    gaps = np.nan_to_num(np.abs(quotient(ssb, stated.get("ssb", ssb)) - 1))[:-1]
    if (off := int((gaps > _SSB_WRONG).sum())) > 0:
        warn(
            f"the recomputed spawning biomass is over {_SSB_WRONG:.0%} from the source's in {off} "
            f"earlier year{'s' * (off > 1)}, by up to {gaps.max():.1%} in "
            f"{history.years[gaps.argmax()]}. Fitted recruitment rests on those years."
        )
    if np.isnan(ssb[-1]) and (last := stated.get("ssb", ssb)[-1]) > 0:
        warn(
            f"{history.years[-1]} lacks some values at age, for which recent means stand in. A run "
            f"will not start exactly from the source's spawning biomass of {_figure(last)} t."
        )
    heaviest = np.nan_to_num(history.at_age["weight"]).max()
    if heaviest > HEAVY_FISH_KG and not (options.weight_unit or source.weight_unit):
        warn(f"fish weigh up to {heaviest:,.0f} kg. Check --weight-unit.")
    largest = np.nan_to_num(history.totals["biomass"]).max()
    if largest < _SMALLEST_STOCK_T and not options.numbers_unit:
        warn(f"the stock never weighs more than {largest:.3g} t. Check --numbers-unit.")
    if not history.at_age["fishing_mortality"][-1].any():
        warn(
            f"F is 0 at every age in {history.years[-1]}. If that year was not assessed, give "
            f"--last-year {history.years[-1] - 1}."
        )
