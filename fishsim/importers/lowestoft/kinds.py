"""Which Lowestoft file holds what.

Titles and type codes are often those of the file that was copied, and an index may leave files
out. So a file is told by its name, or else its title, its code and lastly its place in the index.
"""

import re
from collections import Counter
from itertools import islice
from pathlib import Path
from typing import NamedTuple

from fishsim.errors import warn
from fishsim.importers.lowestoft.layout import Heading, heading_of
from fishsim.importers.source import Source


class Kind(NamedTuple):
    holds: str
    names: tuple[str, ...]
    code: int | None
    title: str
    """A pattern for the titles of working groups, FLR and SAM."""


_WEIGHT, _NUMBERS = r"(weight|\bwt\b)", r"(number|\bn\b|\bno\b|at.age)"
# In the order in which titles are tried.
KINDS = {
    "pf": Kind("share of F before spawning", ("fprop",), 7, r"\bf before|harvest\.spwn|prop\.f"),
    "pm": Kind("share of M before spawning", ("mprop",), 8, r"\bm before|m\.spwn|prop\.m\b"),
    "mo": Kind("maturity", ("matprop",), 6, r"matur|\bmat\b"),
    "nm": Kind("natural mortality", ("natmor",), 5, r"natural.mort|\bm \(?units"),
    "f": Kind("fishing mortality", (), 12, r"fishing.mort|harvest|\bf.at.age"),
    "lf": Kind("landed fraction", (), None, r"land\w*.frac"),
    "sw": Kind("stock weight", ("west",), 4, rf"stock.*{_WEIGHT}|{_WEIGHT}.*stock"),
    "lw": Kind("landed weight", ("weland",), None, rf"\bland.*{_WEIGHT}|{_WEIGHT}.*\bland"),
    "dw": Kind("discard weight", ("wedis",), 23, rf"\bdis.*{_WEIGHT}|{_WEIGHT}.*\bdis"),
    "cw": Kind("catch weight", ("weca",), 3, rf"catch.*{_WEIGHT}|{_WEIGHT}.*catch"),
    "ln": Kind("numbers landed", ("lanum",), None, rf"landings.*{_NUMBERS}"),
    "dn": Kind("numbers discarded", ("disnum",), 22, rf"discards?.*{_NUMBERS}"),
    "cn": Kind("numbers caught", ("canum",), 2, rf"catch.*{_NUMBERS}"),
    "n": Kind("numbers at age", (), 13, r"stock.(number|n\b)|population number"),
    "la": Kind("total landings", ("laton",), 1, r"landings"),
    "diston": Kind("total discards", (), 21, r"discards"),
    "caton": Kind("total catch", (), 24, r"total catch|catch in tonnes"),
}
_KIND_OF_NAME = {name: kind for kind, about in KINDS.items() for name in (kind, *about.names)}
_KIND_OF_CODE = {about.code: kind for kind, about in KINDS.items() if about.code}
# FLR's exports have codes of their own for the catch, and use the usual ones for landings.
_CODES_OF_FLR = {2: "ln", 3: "lw", 25: "cn", 26: "cw"}
_OLDER_CODES = {11: "f", 12: "n"}
_INDEX_ORDER = ("la", "cn", "cw", "sw", "nm", "mo", "pf", "pm")
_INDEX_NAME = re.compile(r"index|idx|ind(\.|$)", re.IGNORECASE)
_SUFFIXES = ("", ".dat", ".txt", ".csv", ".tsv", ".prn")
_LONGEST_TITLE = 200


def is_index(source: Source) -> bool:
    suffixes = (*_SUFFIXES, ".idx", ".ind", ".low")
    return bool(_INDEX_NAME.search(source.path.name)) and _suffix(source.path) in suffixes


def listed_in(index: Source, files: list[Source]) -> list[Path]:
    """The files that an index names, in its order, whether or not they exist."""
    present = {file.path.name.lower(): file.path for file in files}
    lines = (line.partition("#")[0].strip(" \t\"',;") for line in index.opening.split("\n"))
    names = [re.split(r"[/\\]", line)[-1] for line in islice(filter(None, lines), 100)]
    if not any(name.lower() in present for name in names):
        return []  # a survey index, perhaps
    code = next((place for place, name in enumerate(names) if name.isdigit()), 0)
    return [present.get(name.lower(), index.path.parent / name) for name in names[code + 1 :]]


def headings_of(files: list[Source]) -> dict[Path, Heading]:
    headings = {file.path: heading_of(file.opening) for file in files if file.is_readable}
    return {path: heading for path, heading in headings.items() if heading}


def files_by_kind(files: list[Source], listed: list[Path]) -> dict[str, list[Path]]:
    """The best candidates for each kind: those in the index, then those with an exact name."""
    headings = headings_of(files)
    data = [f.path for f in files if _suffix(f.path) in _SUFFIXES or f.path in {*headings, *listed}]
    prefixes = _shared_prefixes(data)
    named = {path: kind for path in data if (kind := _by_name(_stem(path), prefixes))}
    titled = {path: kind for path, found in headings.items() if (kind := _by_title(found.title))}
    coded = _by_code(headings)
    for path in named:
        # Working groups keep their landings under the name that FLR gives to the whole catch.
        if named[path] == "caton" and "la" in (titled.get(path), coded.get(path)):
            named[path] = "la"
    _warn_of_swaps(named, {path: kind for path, kind in titled.items() if coded.get(path) == kind})
    told = coded | titled | named
    exact = {path: kind for path, kind in named.items() if _stem(path) in _KIND_OF_NAME}
    indexed = {path: told[path] for path in listed if path in told}
    # Spare copies under other names are common, and must not make a folder ambiguous.
    unique = {kind: paths for kind, paths in _grouped(told).items() if len(paths) == 1}
    found = unique | _grouped(named) | _grouped(exact) | _grouped(indexed)
    if _is_in_order(listed, told):
        for kind, path in zip(_INDEX_ORDER, listed, strict=False):
            # A listed file that is absent, with none in its place, is reported if it is needed.
            is_absent = path not in data and _suffix(path) in _SUFFIXES[1:] and kind not in found
            if is_absent or (path in data and (path not in told or listed.count(path) > 1)):
                found[kind] = [path]
    return found


def _grouped(kinds: dict[Path, str]) -> dict[str, list[Path]]:
    return {kind: [path for path in kinds if kinds[path] == kind] for kind in set(kinds.values())}


def _is_in_order(listed: list[Path], told: dict[Path, str]) -> bool:
    """Whether the files that can be told are in their usual places."""
    alike = {"caton": "la", "ln": "cn", "lw": "cw"}
    return all(
        alike.get(told[path], told[path]) == kind
        for kind, path in zip(_INDEX_ORDER, listed, strict=False)
        if path in told and listed.count(path) == 1
    )


def _warn_of_swaps(named: dict[Path, str], by_content: dict[Path, str]) -> None:
    """A copy keeps its original's heading, but then the original is there too, under its name."""
    confirmed = {kind for path, kind in by_content.items() if named.get(path) == kind}
    for path, kind in by_content.items():
        if named.get(path, kind) != kind and kind not in confirmed:
            warn(
                f"{path}: is read as the {KINDS[named[path]].holds}, as its name says, but its "
                f"title and code say {KINDS[kind].holds}. If they are right, rename it."
            )


def _by_title(title: str) -> str | None:
    text = title[:_LONGEST_TITLE].lower()
    return next((kind for kind, about in KINDS.items() if re.search(about.title, text)), None)


def _by_code(headings: dict[Path, Heading]) -> dict[Path, str]:
    """Only a code that no other file has can be trusted."""
    counts = Counter(heading.code for heading in headings.values())
    kinds = _KIND_OF_CODE | (_OLDER_CODES if 11 in counts else {})
    if counts.keys() & {22, 25}:
        kinds |= _CODES_OF_FLR
    return {
        path: kinds[heading.code]
        for path, heading in headings.items()
        if counts[heading.code] == 1 and heading.code in kinds
    }


def _unzipped(path: Path) -> Path:
    return Path(path.name.lower().removesuffix(".gz"))


def _stem(path: Path) -> str:
    return _unzipped(path).stem


def _suffix(path: Path) -> str:
    return _unzipped(path).suffix


def _shared_prefixes(paths: list[Path]) -> list[str]:
    """Such as hadiv, in hadivnm.dat and hadivmo.dat. One name alone could be chance."""
    prefixes = Counter(
        stem.removesuffix(name)
        for stem in map(_stem, paths)
        for name in _KIND_OF_NAME
        if len(name) > 1 and stem.endswith(name) and stem != name
    )
    return ["", *(prefix for prefix, count in prefixes.most_common(20) if count > 1)]


def _by_name(stem: str, prefixes: list[str]) -> str | None:
    """The kind named after a shared prefix, or by one word, as in cn_all or whiting-nm."""
    for prefix in prefixes:
        if stem.startswith(prefix) and (kind := _KIND_OF_NAME.get(stem.removeprefix(prefix))):
            return kind
    # A lone n or f is too little to go by: catch_n is no stock number.
    kinds = {_KIND_OF_NAME.get(word) for word in re.split(r"[\W\d_]+", stem) if len(word) > 1}
    kinds.discard(None)
    return kinds.pop() if len(kinds) == 1 else None
