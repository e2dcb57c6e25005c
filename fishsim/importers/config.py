"""A stock assessment turned into a species and a config, with the origin of every value."""

import re
from dataclasses import dataclass
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from fishsim.errors import InputError, shown, warn
from fishsim.fitting.curves import Fit, best_fit, fit_possible
from fishsim.fitting.pairs import Pairs, paired
from fishsim.fitting.recruitment import curve_block, resampled_block
from fishsim.importers.folder import Assessment
from fishsim.importers.history import History, Recent, span
from fishsim.inputs.config import Config
from fishsim.inputs.units import KG, MILLIONS, NumbersUnit, WeightUnit
from fishsim.model.arrays import Array, ratio
from fishsim.scenario.checking import checked
from fishsim.scenario.document import Document

_YEARS_AHEAD = 30
_USUAL_FBAR = range(2, 7)
_FEWEST_PAIRS = 5
_HEAVIEST_FISH_KG = 100  # few assessed stocks have a heavier mean weight at any age


@dataclass(frozen=True)
class Choices:
    """What the files do not say."""

    fbar: str | None = None
    average_years: int = 3
    numbers_unit: NumbersUnit = "thousands"
    weight_unit: WeightUnit = "kg"
    plus_group: bool = True


class Entry(NamedTuple):
    key: str
    value: Any
    origin: str


@dataclass(frozen=True)
class ImportedStock:
    name: str
    species: list[Entry]
    config: list[Entry]
    fits: list[Fit]
    notes: list[str]
    unused: list[str]


def import_assessment(folder: Path, choices: Choices) -> ImportedStock:
    history = History(Assessment(folder), choices.average_years)
    name = "".join(filter(str.isprintable, folder.resolve().name)) or "Imported stock"
    millions = MILLIONS[choices.numbers_unit]
    thousand_t = millions * KG[choices.weight_unit]
    ssb = history.spawning_biomass() * thousand_t
    years = np.array(history.years, dtype=np.float64)
    pairs = paired(years, ssb, history.grid("n")[:, 0] * millions, history.ages[0])
    if not len(pairs.past_recruits):
        raise InputError(f"{folder / history.name('n')}: no year has fish of the youngest age.")
    fits = fit_possible(pairs) if len(pairs.spawners) >= _FEWEST_PAIRS else []
    hypotheses, chosen = _recruitment(history, pairs, fits)
    selectivity, status_quo = _fishing(history, choices.fbar)
    species = [
        *_biology(history, choices),
        *_start(history, choices, pairs, ssb, best_fit(fits)),
        selectivity,
        *_landings(history, choices),
        hypotheses,
    ]
    first = history.years[-1]
    lowest = {"biomass_t": history.biomass().sum(axis=1) * thousand_t, "ssb_t": ssb}
    thresholds = {key: _rounded(1e3 * v[v > 0].min(), 4) for key, v in lowest.items() if any(v > 0)}
    config = [
        Entry(
            "years",
            {"first": first, "last": first + _YEARS_AHEAD},
            f"from {first}, the last year with numbers at age, for an assumed {_YEARS_AHEAD} more",
        ),
        status_quo,
        chosen,
        Entry("thresholds", thresholds, f"assumed: the lowest of {span(history.years)}"),
    ]
    data = {e.key: e.value for e in config} | {"species": {e.key: e.value for e in species}}
    checked(Config, Document(data, (((), str(folder), {}),)))
    unused = history.assessment.unused
    return ImportedStock(name, species, config, fits, history.notes, unused)


def _rounded(values: Any, digits: int = 7) -> Any:
    """A list of numbers, or one if they are all the same."""
    numbers = [float(f"{value:.{digits}g}") for value in np.atleast_1d(values)]
    tidy = [int(number) if number.is_integer() else number for number in numbers]
    return tidy if len(set(tidy)) > 1 else tidy[0]


def _entry(key: str, recent: Recent, factor: float = 1.0) -> Entry:
    return Entry(key, _rounded(recent.values * factor), recent.source)


def _weight(history: History, values: Array, name: str, otherwise: Array) -> Recent:
    """A weight of 0 says that no fish was weighed, so it is left out of a mean."""
    rows = history.recent_rows(values)
    weighed = (values[rows] > 0).any(axis=0)
    if (weighed & (values[rows] == 0).any(axis=0)).any():
        history.note(f"Weights of 0 in {name} are left out of its means.")
    return history.mean(np.where(weighed & (values == 0), np.nan, values), name, otherwise)


def _biology(history: History, choices: Choices) -> list[Entry]:
    ages, unit = history.ages, choices.weight_unit
    weight = history.recent("sw")
    if (heaviest := weight.values.max() * KG[unit]) > _HEAVIEST_FISH_KG:
        warn(f"{history.name('sw')}: fish weigh up to {heaviest:,.0f} kg. Check --weight-unit.")
    shares, origins = {}, []
    for kind, key, letter in (("pm", "natural", "M"), ("pf", "fishing", "F")):
        if history.assessment.has(kind):
            recent = history.recent(kind)
            shares[f"{key}_mortality_before"] = _rounded(recent.values)
            origins.append(f"{letter} before spawning from {recent.source}")
        else:
            origins.append(f"no {letter} before spawning is assumed, for want of a {kind} file")
    oldest = "a plus group (--no-plus-group)" if choices.plus_group else "no plus group"
    return [
        Entry(
            "ages",
            {"first": ages[0], "last": ages[-1], "plus_group": choices.plus_group},
            f"{span(ages)}, as in {history.name('n')}; the oldest is assumed to be {oldest}",
        ),
        _entry("natural_mortality", history.recent("nm")),
        Entry(
            "weight_kg",
            _rounded(weight.values * KG[unit]),
            f"{weight.source}; all weights are assumed to be in {unit} (--weight-unit)",
        ),
        _entry("maturity", history.recent("mo")),
        Entry("spawning", shares, "; ".join(origins)),
    ]


def _start(
    history: History, choices: Choices, pairs: Pairs, ssb: Array, fit: Fit | None
) -> list[Entry]:
    numbers = history.grid("n")[-1] * MILLIONS[choices.numbers_unit]
    typical = np.exp(np.log(pairs.past_recruits).mean())
    origin = (
        f"{history.name('n')}, {history.years[-1]}; assumed to be in {choices.numbers_unit} "
        "(--numbers-unit)"
    )
    if not numbers[0] > 0:
        numbers[0] = typical
        origin += "; it lacks that year's recruits, so their geometric mean is assumed"
    entries = [Entry("initial_numbers_millions", _rounded(numbers, 9), origin)]
    if (lag := history.ages[0]) > 1:
        parents = np.concatenate([np.full(lag, np.nan), ssb])[-lag:-1]
        incoming = np.full(lag - 1, typical)
        origin = "assumed: the geometric mean of past recruits"
        if fit and (parents > 0).all():
            incoming = fit.quantile(parents, 0.5)
            origin = f"fitted: the {fit.model} curve at the spawning biomass before the run"
        listed = [_rounded(recruits) for recruits in incoming]
        entries.append(Entry("incoming_recruits_millions", listed, origin))
    return entries


def _fbar_ages(text: str | None, ages: range) -> range:
    if text is None:
        return range(max(ages[0], _USUAL_FBAR[0]), min(ages.stop, _USUAL_FBAR.stop)) or ages
    match = re.fullmatch(r"(\d{1,3})(?: *[-–:] *(\d{1,3}))?", text.strip())
    chosen = range(int(match[1]), int(match[2] or match[1]) + 1) if match else range(0)
    if not chosen or chosen[0] not in ages or chosen[-1] not in ages:
        raise InputError(
            f"--fbar: found {shown(text)}; expected FIRST-LAST within the ages {span(ages)}."
        )
    return chosen


def _fishing(history: History, fbar: str | None) -> tuple[Entry, Entry]:
    """Selectivity, as the mean of each year's F at age over its mean F, and that mean F."""
    ages, name, mortality = _fbar_ages(fbar, history.ages), history.name("f"), history.grid("f")
    level = mortality[:, ages[0] - history.ages[0] : ages.stop - history.ages[0]].mean(axis=1)
    if not (level > 0).any():
        raise InputError(f"{name}: no year has an F above 0 for ages {span(ages)}. Check --fbar.")
    pattern = history.mean(ratio(mortality, np.where(level > 0, level, np.nan)[:, None]), name)
    rows = history.recent_rows(level[:, None])
    over = f"ages {span(ages)}{' (assumed; set them with --fbar)' * (fbar is None)}"
    return (
        Entry(
            "selectivity",
            _rounded(pattern.values),
            f"F at age over its mean at {over}, from {pattern.source}",
        ),
        Entry(
            "fishing_mortality",
            _rounded(np.nanmean(level[rows]), 4),
            f"assumed to stay as in {span(history.years[rows])}; the mean at ages {span(ages)}",
        ),
    )


def _landings(history: History, choices: Choices) -> list[Entry]:
    """The share of the catch that is landed, and the weight of those fish."""
    has = history.assessment.has
    if has("lf"):
        recent = history.recent("lf", otherwise=np.ones(len(history.ages)))
        share = Entry(
            "landed_fraction", _rounded(recent.values), f"{recent.source}; only landings are yield"
        )
    else:
        share = Entry("landed_fraction", 1, "assumed: with no lf file, all the catch is landed")
    if has("lw") and (has("lf") or not has("cw")):
        weights, name = history.grid("lw"), history.name("lw")
    elif has("lf") and has("cw") and has("dw"):
        landed = history.grid("lf")
        discarded = np.where(landed < 1, (1 - landed) * history.grid("dw"), 0.0)
        weights = ratio(
            np.maximum(history.grid("cw") - discarded, 0), np.where(landed > 0, landed, np.nan)
        )
        name = f"{history.name('cw')} less the discards of {history.name('dw')}"
    elif has("cw"):
        weights, name = history.grid("cw"), history.name("cw")
        if has("lf"):
            history.note("With no lw or dw file, landed and discarded fish weigh the same.")
    else:
        history.note("With no lw or cw file, a landed fish has the weight in the stock.")
        return [share]
    weight = _weight(history, weights, name, otherwise=history.recent("sw").values)
    return [share, _entry("catch_weight_kg", weight, KG[choices.weight_unit])]


def _recruitment(history: History, pairs: Pairs, fits: list[Fit]) -> tuple[Entry, Entry]:
    """Every valid curve and the past recruits as hypotheses, and the one to run."""
    blocks = {
        fit.model: curve_block(fit, "lognormal-ar1" if fit.is_autocorrelated else "lognormal")
        for fit in fits
        if not fit.flaw
    }
    origin = (
        f"fitted to {len(pairs.spawners)} years of spawning biomass (thousand t) and recruits "
        f"(millions) of age {history.ages[0]}, with lognormal noise, AR(1) where the residuals "
        "are autocorrelated"
    )
    if len(pairs.past_recruits) > 1:
        blocks["resampled"] = resampled_block(pairs)
    else:
        blocks["constant"] = {
            "curve": "constant",
            "recruits_millions": _rounded(pairs.past_recruits),
        }
    if best := best_fit(fits):
        name, reason = best.model, f"{best.model}, the best valid curve"
        if best.doubt:
            warn(f"the {name} fit is unidentified: {best.doubt}.")
    else:
        name, origin = next(iter(blocks)), f"the recruits of {history.name('n')}"
        reason = (
            f"{name}, since {'no curve is valid' if fits else 'there are too few years to fit'}"
        )
        warn(f"recruitment is {reason}. It does not fall with the stock, so risk is understated.")
    if others := [other for other in blocks if other != name]:
        reason += f"; the species also has {', '.join(others)}"
    return Entry("recruitment", blocks, origin), Entry("recruitment", name, reason)
