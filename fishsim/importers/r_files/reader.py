"""Finding the assessment among the objects of an R data file."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import islice

from fishsim import limits
from fishsim.errors import InputError, choices, shown
from fishsim.files.packed import read_unpacked
from fishsim.files.r_data import is_r_data, read_r_data
from fishsim.files.r_objects import RObject
from fishsim.importers.assessment import Assessment, NoResultsError
from fishsim.importers.options import ImportOptions
from fishsim.importers.r_files import flstock, sam
from fishsim.importers.refusals import AS_TABLES, NO_AGES
from fishsim.importers.source import Source

_MOST_OBJECTS = 20_000
_MOST_STOCKS = 1_000
_DEEPEST_LIST = 4
_MOST_LISTED = 30
# What else people have, by a class or a member that marks it.
_OTHER_OBJECTS = {
    "spictcls": f"a SPiCT fit. {NO_AGES}",
    "biodyn": f"a biomass model of FLR. {NO_AGES}",
    "refpts_posterior": f"a JABBA fit. {NO_AGES}",
    "SS_version": "r4ss output. Import the Report.sso that it was read from.",
    "wham_version": f"a WHAM fit. {AS_TABLES}",
    "years_full": f"a WHAM fit. {AS_TABLES}",
    "a.series": f"BAM output. {AS_TABLES}",
    "N.age": "ASAP or BAM output. Import the .rdat file of an ASAP run.",
    "Assessment": f"a SAMtool assessment. {AS_TABLES}",
    "FLBRP": "FLR's reference points. Import the FLStock that they were made from.",
    "FLStockLen": "a stock by length. Only stocks by age can be imported.",
    "FLIndices": "survey indices. Import the FLStock or the fit that holds the results.",
    "fleetTypes": "the input of SAM. Save the result of sam.fit with saveRDS, and import that.",
    "data.frame": f"data frames. {AS_TABLES}",
}


def recognises(source: Source) -> bool:
    return is_r_data(source.start)


def read(source: Source, options: ImportOptions) -> Assessment:
    top = read_r_data(read_unpacked(source.path, limits.R_BYTES), source.path)
    objects = dict(islice(_nested(top), _MOST_OBJECTS))
    found = _flr_stocks(objects) | {
        name: (fit, None) for name, fit in objects.items() if "sam" in fit.classes
    }
    if not found:
        raise NoResultsError(f"{source.path}: {_instead(list(objects.values()))}")
    name = _chosen(source, list(found), options.stock)
    chosen, results = found[name]
    try:
        if "sam" in chosen.classes:
            assessment = sam.read_sam(chosen)
        else:
            assessment = flstock.read_flstock(chosen, results, options)
    except InputError as error:
        raise InputError(f"{source.path}{f', {name}' if name else ''}: {error}") from None
    fallback = name.rpartition("$")[2] if len(found) > 1 else ""
    return replace(assessment, name=assessment.name or fallback)


def _flr_stocks(objects: dict[str, RObject]) -> dict[str, tuple[RObject, RObject | None]]:
    """Each with its fit, which FLR keeps apart. A stock that has results outranks a bare input."""
    stocks = {name: found for name, found in objects.items() if flstock.is_stock(found)}
    fits = [(name, found) for name, found in objects.items() if flstock.is_fit(found)]
    fits = fits[:_MOST_LISTED]
    assessed = {
        name: (stock, next((fit for _, fit in fits if flstock.is_fit_of(fit, stock)), None))
        for name, stock in islice(stocks.items(), _MOST_STOCKS)
        if flstock.has_results(stock)
    }
    return assessed or {
        name if len(fits) == 1 else f"{name}+{fit_name}": (stock, fit)
        for name, stock in islice(stocks.items(), _MOST_STOCKS)
        for fit_name, fit in fits
    }


def _nested(
    members: dict[str, RObject], prefix: str = "", depth: int = 0
) -> Iterator[tuple[str, RObject]]:
    """Every object and the members of its lists, named as in R: stocks$cod."""
    for name, found in members.items():
        yield prefix + name, found
        is_list = isinstance(found.value, list) and not {"sam", "data.frame"} & {*found.classes}
        if is_list and depth < _DEEPEST_LIST:
            values = found.values()[:_MOST_OBJECTS]
            names = found.attribute("names").texts(len(values)) + [""] * len(values)
            inner = {
                names[place] or str(place + 1): value
                for place, value in enumerate(values)
                if value.attributes or isinstance(value.value, list)
            }
            yield from _nested(inner, f"{prefix}{name}$" if prefix + name else "", depth + 1)


def _chosen(source: Source, names: list[str], wanted: str | None) -> str:
    if wanted is None and len(names) == 1:
        return names[0]
    endings = [name.rpartition("$")[2] for name in names]
    short = endings if len(set(endings)) == len(names) else names
    for spelling in (names, short, [name.lower() for name in short]):
        if wanted in spelling:
            return names[spelling.index(wanted)]
    listed = short[:_MOST_LISTED] + ["..."] * (len(short) > _MOST_LISTED)
    if wanted is None:
        raise InputError(
            f"{source.path}: holds {len(names)} assessments. Pick one with --stock: "
            f"{', '.join(listed)}."
        )
    if short == [""]:
        return ""  # the one object of an .rds file has no name to get wrong
    raise InputError(f"--stock: {source.path} has no {shown(wanted)}. {choices(wanted, listed)}")


def _instead(objects: list[RObject]) -> str:
    if any(map(flstock.is_stock, objects)):
        return (
            "its FLStock has no numbers at age, so it is an assessment's input. In R, add the "
            "results (stock + fit), and save that."
        )
    if any(map(flstock.is_fit, objects)):
        return (
            "holds a fit of FLR (such as a4a, XSA or FLSAM) without its FLStock, which has the "
            "weights and maturity. In R, save stock + fit."
        )
    marks = {mark for found in objects for mark in (*found.classes, *found.members())}
    if other := next((text for mark, text in _OTHER_OBJECTS.items() if mark in marks), None):
        return f"holds {other}"
    return f"R data that holds no FLStock and no SAM fit. {AS_TABLES}"
