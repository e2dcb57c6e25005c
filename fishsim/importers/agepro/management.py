"""AGEPRO's harvest, thresholds and searches, as keys of a config."""

from dataclasses import dataclass
from typing import Any

from fishsim.errors import InputError, warn
from fishsim.importers.agepro.blocks import ProjectionFile, Rows
from fishsim.importers.agepro.values import listed, schedule
from fishsim.importers.imported import Entry, rounded

_BY_F, _BY_LANDINGS, _BY_CATCH = range(3)
_THRESHOLDS = ("ssb_t", "biomass_t", "mean_biomass_t", "fishing_mortality")
_MEASURES = ("ssb", "biomass", "mean_biomass")
_MOST_F = 100


@dataclass(frozen=True)
class HarvestPlan:
    years: range
    kinds: list[int]  # by year
    values: list[list[float]]  # by fleet and year: F, or tonnes

    def mortality(self, fleet: int) -> Any:
        """None where a quota sets it."""
        return self._where(fleet, by_f=True)

    def tonnes(self, fleet: int) -> Any:
        return self._where(fleet, by_f=False)

    def _where(self, fleet: int, by_f: bool) -> Any:
        pairs = zip(self.kinds, listed(self.values[fleet]), strict=True)
        return schedule(self.years[0], (v if (k == _BY_F) == by_f else None for k, v in pairs))

    @property
    def quota_counts(self) -> Any:
        """None if it is landings throughout, which is the default."""
        if _BY_CATCH not in self.kinds:
            return None
        if _BY_LANDINGS not in self.kinds:
            return "catch"
        return schedule(
            self.years[0], ("catch" if k == _BY_CATCH else "landings" for k in self.kinds)
        )

    @property
    def origin(self) -> str:
        quotas = sum(kind != _BY_F for kind in self.kinds)
        counts = {"F": len(self.kinds) - quotas, "a quota": quotas}
        parts = [f"{what} in {n} year{'s' * (n > 1)}" for what, n in counts.items() if n]
        return f"[HARVEST]: {' and '.join(parts)}"


def read_harvest(file: ProjectionFile) -> HarvestPlan:
    rows, years = file.block("HARVEST"), file.size.years
    what = "the kind of harvest by year"
    kinds = [rows.whole(kind, what, _BY_F, _BY_CATCH) for kind in rows.signed(len(years), what)]
    values = []
    for _ in range(file.size.fleets):
        values.append(rows.row(len(years), "a fleet's F or quota by year"))
        for year, kind, value in zip(years, kinds, values[-1], strict=True):
            if kind == _BY_F:
                rows.within(value, f"the F of {year}", 0, _MOST_F)
    return HarvestPlan(years, kinds, values)


def read_thresholds(file: ProjectionFile) -> list[Entry]:
    if "REFPOINT" not in file:
        return []
    levels = file.block("REFPOINT").signed(len(_THRESHOLDS), "the thresholds")
    used = {
        key: rounded(level) for key, level in zip(_THRESHOLDS, levels, strict=True) if level > 0
    }
    origin = "[REFPOINT]. Risk is the chance of less biomass, or of a higher F"
    return [Entry("thresholds", used, origin)] if used else []


def read_searches(file: ProjectionFile, harvest: HarvestPlan) -> list[Entry]:
    """An unsound search is left out, since the projection does not depend on it."""
    searches = {}
    for name, read in (("rebuild", _rebuilding), ("pstar", _pstar)):
        if name.upper() in file:
            try:
                searches[name] = read(file.block(name.upper()), harvest)
            except InputError as error:
                warn(f"{error} This search is left out.")
    for name in searches:
        warn(
            f"[{name.upper()}]: `fishsim run` follows [HARVEST] as it stands, whereas AGEPRO "
            f"reports the solution of its search. `fishsim advice --table {name}` does the search."
        )
    origin = " and ".join(f"[{name.upper()}]" for name in searches)
    return [Entry("advice", searches, f"{origin}, for fishsim advice")] if searches else []


def _rebuilding(rows: Rows, harvest: HarvestPlan) -> dict[str, Any]:
    year, target, measure, percent = rows.row(4, "the year, target, measure and chance")
    return {
        "year": rows.whole(year, "the target year", harvest.years[0] + 1, harvest.years[-1]),
        "target_t": rounded(rows.positive(target, "the target")),
        "measure": _MEASURES[rows.whole(measure, "the measure", 0, len(_MEASURES) - 1)],
        "probability": rounded(_chance(rows, percent, "the chance in per cent", 100)),
        "from_year": harvest.years[0] + 1,
    }


def _pstar(rows: Rows, harvest: HarvestPlan) -> dict[str, Any]:
    (count,) = rows.counts(1, "the number of probabilities", 100)
    chances = [_chance(rows, p, "a probability", 1) for p in rows.row(count, "the probabilities")]
    mortality = rows.positive(rows.row(1, "the overfishing F", _MOST_F)[0], "the overfishing F")
    years = harvest.years
    year = rows.whole(rows.row(1, "the target year")[0], "the target year", years[0], years[-1])
    if harvest.kinds[years.index(year)] == _BY_F:
        raise rows.refusal(f"{year} is not a quota year in [HARVEST].")
    return {"year": year, "fishing_mortality": rounded(mortality), "probabilities": listed(chances)}


def _chance(rows: Rows, number: float, what: str, certainty: float) -> float:
    if not 0 < number < certainty:
        raise rows.refusal(f"found {number:g} for {what}; expected between 0 and {certainty}.")
    return number / certainty
