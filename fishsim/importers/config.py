"""An assessment turned into a species and a config, with the origin of every value."""

from typing import Any

import numpy as np

from fishsim import limits
from fishsim.errors import InputError
from fishsim.importers.assessment import Assessment, Quantity, Total, span
from fishsim.importers.checks import column_of, judge, last_checks, stated_totals, warn_of_doubts
from fishsim.importers.equations import mean_over
from fishsim.importers.history import AssessedHistory, history_of
from fishsim.importers.imported import Entry, ImportedStock, rounded
from fishsim.importers.mean_f import ages_of_source, mean_f_ages
from fishsim.importers.options import ImportOptions
from fishsim.importers.recent import Recent, recent
from fishsim.importers.recruitment import recruitment_of
from fishsim.importers.start import starting_entries
from fishsim.model.arrays import Array
from fishsim.tables import Table

HISTORY_FILE = "history.csv"
_YEARS_AHEAD = 30
# The key of each quantity in a species file, which is also its column in the history.
_KEYS: dict[Quantity, str] = {
    "numbers": "numbers_millions",
    "fishing_mortality": "fishing_mortality",
    "natural_mortality": "natural_mortality",
    "weight": "weight_kg",
    "spawning_weight": "spawning_weight_kg",
    "maturity": "maturity",
    "landed_weight": "catch_weight_kg",
    "discard_weight": "discard_weight_kg",
    "landed_fraction": "landed_fraction",
    "natural_mortality_before": "natural_mortality_before",
    "fishing_mortality_before": "fishing_mortality_before",
}


def imported_stock(source: Assessment, options: ImportOptions) -> ImportedStock:
    history = history_of(source, options)
    years, ages = history.years, history.ages
    f_ages, f_origin = mean_f_ages(history, options.fbar)
    averaged = options.selectivity_years or options.average_years
    selectivity, fishing = _fishing(history, f_ages, averaged)
    biology = _biology(history, options)
    totals: dict[Total, Array] = {
        **history.totals,
        "mean_f": mean_over(history.at_age["fishing_mortality"], f_ages, ages),
    }
    stated = stated_totals(history, has_its_mean_f=f_ages == ages_of_source(history))
    checks = last_checks(years, totals, stated)
    judge(checks, is_altered=bool(options.values.keys() & {*source.at_age, "weight", "maturity"}))
    warn_of_doubts(history, stated, options)
    recruitment = recruitment_of(history)
    species = [
        _ages(history, options),
        Entry(
            "mean_f_ages", {"first": f_ages[0], "last": f_ages[-1]}, f"{span(f_ages)}, {f_origin}"
        ),
        *biology,
        selectivity,
        *starting_entries(history, recruitment, options),
        Entry("history", HISTORY_FILE, f"{HISTORY_FILE}, with every value at age of {span(years)}"),
        recruitment.hypotheses,
    ]
    config = [
        Entry(
            "years",
            {"first": years[-1], "last": years[-1] + _YEARS_AHEAD},
            f"from {years[-1]}, the last year with numbers at age, for {_YEARS_AHEAD} more",
        ),
        fishing,
        recruitment.chosen,
        _thresholds(history),
        *_advice(history),
    ]
    at_age = _history_table(history)
    return ImportedStock(
        format=source.format,
        name=source.name,
        species=species,
        config=config,
        files={HISTORY_FILE: at_age},
        history=at_age,
        annual=_annual_table(history, totals, stated),
        checks=checks,
        fits=recruitment.fits,
        quota_keys=_quota_keys(history, totals),
        notes=history.notes,
        unused=source.unused,
    )


def _by_year(history: AssessedHistory, own: Array, later: Array) -> Any:
    """The last assessed year keeps its own values, or next year's numbers would not be its."""
    first, values = history.years[-1], [rounded(own), rounded(later)]
    if values[0] == values[1]:
        return values[0]
    if own.ndim and first < limits.AGES:
        # Some models count years from 1, which with one number each would read as ages.
        values = [np.broadcast_to(value, own.shape).tolist() for value in values]
    return {first: values[0], first + 1: values[1]}


def _described(history: AssessedHistory, name: str, value: Any, years: range) -> str:
    if name == "--use":
        return "from --use"
    mean = f"{'mean of ' * (len(years) > 1)}{span(years)}"
    return (
        f"{name}, {history.years[-1]}, then the {mean}"
        if isinstance(value, dict)
        else f"{name}, {mean}"
    )


def _entry(history: AssessedHistory, quantity: Quantity, values: Recent, remark: str = "") -> Entry:
    value = _by_year(history, values.own, values.mean)
    origin = _described(history, history.origins[quantity], value, values.years)
    return Entry(_KEYS[quantity], value, origin + remark)


def _ages(history: AssessedHistory, options: ImportOptions) -> Entry:
    ages = history.ages
    stated = history.source.plus_group if options.plus_group is None else options.plus_group
    oldest = {
        None: "assumed to be a plus group (--no-plus-group)",
        True: "a plus group",
        False: "no plus group",
    }[stated]
    if stated is None and history.loses_its_oldest:
        stated, oldest = False, "no plus group, since none of its fish are counted a year later"
    return Entry(
        "ages",
        {"first": ages[0], "last": ages[-1], "plus_group": stated is not False},
        f"{span(ages)}; the oldest is {oldest}",
    )


def _biology(history: AssessedHistory, options: ImportOptions) -> list[Entry]:
    at_age, count = history.at_age, options.average_years
    unit = options.weight_unit or history.source.weight_unit
    weight = recent(history, "weight", count)
    entries = [
        _entry(history, "natural_mortality", recent(history, "natural_mortality", count)),
        _entry(
            history,
            "weight",
            weight,
            f"; in {unit}" if unit else "; assumed to be in kg (--weight-unit)",
        ),
    ]
    if "spawning_weight" in at_age:
        at_spawning = recent(history, "spawning_weight", count, weight.mean)
        entries.append(_entry(history, "spawning_weight", at_spawning))
    entries += [
        _entry(history, "maturity", recent(history, "maturity", count)),
        _spawning(history, count),
    ]
    if "landed_fraction" in at_age:
        share = recent(history, "landed_fraction", count, np.ones(len(history.ages)))
        entries.append(_entry(history, "landed_fraction", share, "; only landings are yield"))
    else:
        entries.append(
            Entry("landed_fraction", 1, "all the catch is landed: the source has no discards")
        )
    if "landed_weight" not in at_age:
        history.note("With no weights of the catch, a caught fish has its weight in the stock.")
    for quantity in ("landed_weight", "discard_weight"):
        if quantity in at_age:
            weight = recent(history, quantity, count, weight.mean)
            entries.append(_entry(history, quantity, weight))
    return entries


def _spawning(history: AssessedHistory, count: int) -> Entry:
    shares, origins = {}, []
    letters: dict[Quantity, str] = {
        "natural_mortality_before": "M",
        "fishing_mortality_before": "F",
    }
    for quantity, letter in letters.items():
        if quantity in history.at_age:
            entry = _entry(history, quantity, recent(history, quantity, count))
            shares[entry.key] = entry.value
            origins.append(f"{letter} before spawning: {entry.origin}")
        else:
            origins.append(f"no {letter} before spawning, beyond any that maturity includes")
    return Entry("spawning", shares, "; ".join(origins))


def _fishing(history: AssessedHistory, f_ages: range, count: int) -> tuple[Entry, Entry]:
    """F at age, as a selectivity with a mean of 1 over the mean-F ages, and that mean F."""
    name, at_age = history.origins["fishing_mortality"], history.at_age["fishing_mortality"]
    fishing = recent(history, "fishing_mortality", count)
    own, later = (float(mean_over(f, f_ages, history.ages)) for f in (fishing.own, fishing.mean))
    levels = mean_over(at_age, f_ages, history.ages)
    fished = np.flatnonzero(levels > 0)
    if not len(fished):
        raise InputError(f"{name}: no year has an F above 0 for ages {span(f_ages)}. Check --fbar.")
    pattern = (
        fishing.mean / later if later else np.nan_to_num(at_age[fished[-1]]) / levels[fished[-1]]
    )
    if not later:
        history.note(f"Selectivity is that of {history.years[fished[-1]]}, the last year fished.")
    selectivity = _by_year(history, fishing.own / own if own else pattern, pattern)
    level = _by_year(history, np.array(own), np.array(later))
    assessed = f"{own:.4g} in {history.years[-1]}, as assessed; then " * isinstance(level, dict)
    return (
        Entry(
            "selectivity",
            selectivity,
            f"F at age over its mean at ages {span(f_ages)}; "
            + _described(history, name, selectivity, fishing.years),
        ),
        Entry(
            "fishing_mortality",
            level,
            f"{assessed}assumed to stay at {later:.4g}, as in {span(fishing.years)}",
        ),
    )


def _thresholds(history: AssessedHistory) -> Entry:
    series = {"biomass_t": history.totals["biomass"], "ssb_t": history.totals["ssb"]}
    lowest = {key: rounded(v[v > 0].min(), 4) for key, v in series.items() if (v > 0).any()}
    # No policy can change a year that has been fished already.
    was_fished = np.isfinite(history.at_age["fishing_mortality"][-1]).any()
    first = history.years[-1] + int(was_fished)
    origin = f"assumed: the lowest of {span(history.years)}; risk counts from {first}"
    return Entry("thresholds", lowest | {"from_year": first}, origin)


def _advice(history: AssessedHistory) -> list[Entry]:
    if not history.awaits_catch:
        return []
    last = history.years[-1]
    origin = f"for {last + 1}: {last} has an F but no catch yet, so it is the intermediate year"
    return [Entry("advice", {"year": last + 1}, origin)]


def _quota_keys(history: AssessedHistory, totals: dict[Total, Array]) -> dict[str, Any]:
    """The last landings as a quota from the first year that was not assessed, with F free."""
    last, own = history.years[-1], totals["mean_f"][-1]
    landings = totals["landings"][totals["landings"] > 0]
    tonnes = rounded(landings[-1], 2) if len(landings) else 1000
    if np.isnan(own):
        return {"fishing_mortality": None, "quota": tonnes}
    return {"fishing_mortality": {last: rounded(own), last + 1: None}, "quota": {last + 1: tonnes}}


def _history_table(history: AssessedHistory) -> Table:
    years, ages = np.meshgrid(history.years, history.ages, indexing="ij")
    return {"year": years.ravel(), "age": ages.ravel()} | {
        key: np.array([float(f"{value:.12g}") for value in history.at_age[quantity].flat])
        for quantity, key in _KEYS.items()
        if quantity in history.at_age
    }


def _annual_table(
    history: AssessedHistory, totals: dict[Total, Array], stated: dict[Total, Array]
) -> Table:
    table: Table = {
        "year": np.array(history.years),
        "recruits_millions": history.at_age["numbers"][:, 0],
    }
    for prefix, series in (("", totals), ("source_", stated)):
        for total, values in series.items():
            table[prefix + column_of(total)] = values
    return table
