"""The results of ASAP 3, the Age Structured Assessment Program: its .rdat, with its .std."""

import re
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from fishsim import limits
from fishsim.errors import InputError, shown, warn
from fishsim.files.dput import read_dput
from fishsim.files.packed import read_unpacked
from fishsim.files.text import decode, parse_number, read_text
from fishsim.importers.assessment import Assessment, Quantity, Total, Uncertainty, span
from fishsim.importers.collapse import landed_share, merged_catch
from fishsim.importers.options import ImportOptions
from fishsim.importers.source import Source
from fishsim.model.arrays import Array

_OPENING = re.compile(r"^ *structure\( *list\(", re.MULTILINE)
_SSB_ROW = re.compile(r"^ *\d+ +SSB +(\S+) +(\S+) *\n", re.MULTILINE)
_MATRICES: dict[Quantity, str] = {
    "numbers": "N.age",
    "fishing_mortality": "F.age",
    "natural_mortality": "M.age",
    "maturity": "maturity",
    "weight": "WAA.mats$WAA.jan1",
    "spawning_weight": "WAA.mats$WAA.ssb",
}
_OTHER_ORIGINS: dict[Quantity, str] = {
    "fishing_mortality_before": "frac.yr.spawn",
    "natural_mortality_before": "frac.yr.spawn",
    "landed_fraction": "fleet.FAA",
    "landed_weight": "WAA.catch",
    "discard_weight": "WAA.discard",
}
_CHECKS: dict[Total, str] = {"biomass": "tot.jan1.B", "mean_f": "F.report"}
_STD_DIGITS = 1e-3  # a .std file rounds to four or five digits


@dataclass(frozen=True)
class _AsapResults:
    """The file's nested lists, whose items are named as in R: parms$styr."""

    content: object
    path: Path

    def get(self, name: str) -> object:
        item = self.content
        for part in name.split("$"):
            item = item.get(part) if isinstance(item, dict) else None
        return item

    def array(self, name: str, *shape: int) -> Array:
        item = self.get(name)
        if item is None:
            raise InputError(f"{self.path}: these ASAP results lack {name}, which ASAP 3 writes.")
        if not isinstance(item, float | np.ndarray) or np.shape(item) != shape:
            expected = " by ".join(map(str, shape)) or "one"
            raise InputError(
                f"{self.path}: {name} should hold {expected} number{'s' * bool(shape)}."
            )
        return np.where(np.abs(item) < 1e100, item, np.nan)

    def whole(self, name: str, least: int, most: int) -> int:
        value = float(self.array(name))
        if not least <= value <= most or value % 1:
            raise InputError(f"{self.path}: {name} is {value:g}; expected {least} to {most}.")
        return int(value)


def recognises(source: Source) -> bool:
    return "ADMB2R" in source.opening[:100] or bool(_OPENING.search(source.opening[:1000]))


def read(source: Source, options: ImportOptions) -> Assessment:
    path = source.path
    text = decode(read_unpacked(path, limits.DPUT_BYTES), path)
    results = _AsapResults(read_dput(text, path), path)
    _check_model(results)
    first = results.whole("parms$styr", 0, 9999)
    years = range(first, results.whole("parms$endyr", first, first + limits.YEARS) + 1)
    ages = range(1, results.whole("parms$nages", 2, limits.AGES) + 1)
    fleets = range(1, results.whole("parms$nfleets", 1, limits.CATEGORIES) + 1)
    shape = len(years), len(ages)

    at_age = {quantity: results.array(name, *shape) for quantity, name in _MATRICES.items()}
    before = np.full(shape, results.array("options$frac.yr.spawn"))
    at_age["fishing_mortality_before"] = at_age["natural_mortality_before"] = before
    at_age |= _catch(results, fleets, shape)

    totals = _totals(results, len(years), len(fleets))
    youngest = results.whole("options$Freport.agemin", 1, ages[-1])
    mean_f_ages = range(youngest, results.whole("options$Freport.agemax", youngest, ages[-1]) + 1)
    if results.array("options$Freport.wtopt") != 1:
        totals.pop("mean_f", None)
        warn(
            f"{path}: the source's F is a weighted mean over ages {span(mean_f_ages)}. The plain "
            "mean used here differs from it, and from its reference points."
        )
    return Assessment(
        format="ASAP results",
        name=source.name,
        years=years,
        ages=ages,
        at_age=at_age,
        origins=_MATRICES | _OTHER_ORIGINS,
        totals=totals,
        mean_f_ages=mean_f_ages,
        plus_group=True,
        uncertainty=_uncertainty(source, totals["ssb"], years, options.last_year or years[-1]),
        notes=[f"Merged into one fleet: {len(fleets)} fleets."] if len(fleets) > 1 else [],
    )


def _check_model(results: _AsapResults) -> None:
    program = results.get("info$program")
    if not isinstance(program, str) or not program.startswith("ASAP"):
        maker = f"the program {shown(program)}" if isinstance(program, str) else "another program"
        raise InputError(
            f"{results.path}: R data (.rdat) from {maker}, and only those of ASAP can be read. "
            "Save its numbers, F, M, weights and maturity at age as CSV tables, and import those."
        )
    if results.array("options$isfecund") != 0:
        raise InputError(
            f"{results.path}: this ASAP model's SSB is not a weight (isfecund is 1). Save its "
            "tables at age as CSV, with a maturity between 0 and 1, and import those."
        )


def _totals(results: _AsapResults, years: int, fleets: int) -> dict[Total, Array]:
    """The import can do without any but SSB."""
    totals: dict[Total, Array] = {"ssb": results.array("SSB", years)}
    for total, name in _CHECKS.items():
        with suppress(InputError):
            totals[total] = results.array(name, years)
    with suppress(InputError):
        totals["landings"] = results.array("catch.pred", fleets, years).sum(0)
        totals["catch"] = totals["landings"] + results.array("discard.pred", fleets, years).sum(0)
    return totals


def _catch(results: _AsapResults, fleets: range, shape: tuple[int, int]) -> dict[Quantity, Array]:
    """The fleets share each age's catch as they share its F."""

    def by_fleet(name: str) -> Array:
        return np.stack(
            [results.array(f"{name}.fleet{fleet}", *shape) for fleet in fleets], axis=-1
        )

    landed, discarded = by_fleet("fleet.FAA$FAA.directed"), by_fleet("fleet.FAA$FAA.discarded")
    parts: dict[Quantity, Array] = {"landed_weight": by_fleet("WAA.mats$WAA.catch")}
    if discarded.any():
        parts["landed_fraction"] = landed_share(landed, landed + discarded)
        parts["discard_weight"] = by_fleet("WAA.mats$WAA.discard")
    return merged_catch(parts, landed + discarded)


def _uncertainty(source: Source, ssb: Array, years: range, year: int) -> Uncertainty:
    """From the .std file of the same name, if it is of the same run."""
    name = f"{source.name}.std".lower()
    beside = [
        file.path for file in Source(source.path.parent).files if file.path.name.lower() == name
    ]
    if not beside or year not in years:
        return Uncertainty()
    rows = _SSB_ROW.findall(read_text(beside[0], limits.DPUT_BYTES).replace("\t", " "))
    stated = np.array([list(map(parse_number, row)) for row in rows], dtype=float)
    if len(stated) == len(ssb) and np.allclose(stated[:, 0], ssb, _STD_DIGITS):
        value, error = stated[years.index(year)]
        if value > 0 and 0 < error < np.inf:
            return Uncertainty(ssb_log_sd=float(error / value))
    warn(f"{beside[0]}: damaged or from another run, so the error of SSB is not taken from it.")
    return Uncertainty()
