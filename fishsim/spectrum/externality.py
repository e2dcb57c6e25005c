"""What each fleet's last tonne costs the others, as tables. The sea is calibrated once."""

from collections.abc import Callable, Sequence
from functools import cached_property, partial

import numpy as np

from fishsim.batch.workers import Execution
from fishsim.errors import InputError, warn
from fishsim.model.arrays import TINY, Array
from fishsim.scenario.loading import LoadedScenario
from fishsim.spectrum.benefits import LEAST_LASTING_SHARE, responses
from fishsim.spectrum.calibration import Calibration, calibrate
from fishsim.spectrum.config import SpectrumConfig
from fishsim.spectrum.equilibrium import NoResult
from fishsim.spectrum.runs import schedule
from fishsim.spectrum.tables import calibration_table, spectrum_table, unfished_biomass
from fishsim.spectrum.valuation import Point, Valuation
from fishsim.tables import Table, column, concatenate, labelled, require_few_rows

TABLES = (
    "benefits",
    "totals",
    "calibration",
    "optimum",
    "zero-internal",
    "responses",
    "spectrum",
    "map",
)
CHOICE_OF_CONTROL = (
    "A benefit to another fleet depends on what that fleet holds fixed, which here is its F. With "
    "landings fixed instead, Ravn-Jonsen et al. (2015) found that the North Sea forage fleet's "
    "effect on the large-fish fleet turns from -71 to +100 EUR/t."
)
OK, VANISHING = "ok", "vanishing denominator"
_SOUGHT = {"optimum": "optimum", "zero-internal": "point where internal benefits vanish"}
_MEASURES: dict[str, Callable[[Point], Array]] = {
    "fishing_mortality": lambda point: point.fishing_mortality,
    "landings_t": lambda point: point.flows.landings,
    "rent": lambda point: point.flows.rent,
    "internal_benefit_per_t": lambda point: point.benefits.internal,
    "external_benefit_per_t": lambda point: point.benefits.external,
    "total_benefit_per_t": lambda point: point.benefits.total,
    "total_benefit_per_net_t": lambda point: point.benefits.total_per_net_tonne,
    "lasting_share": lambda point: point.benefits.lasting_share,
}


def _by_fleet(names: Sequence[str], found: Point | NoResult) -> Table:
    """A row for each fleet. Without a result, the status says why and the numbers are missing."""
    if isinstance(found, NoResult):
        numbers = {name: np.full(len(names), np.nan) for name in _MEASURES}
        status = [found.status] * len(names)
    else:
        numbers = {name: measure(found) for name, measure in _MEASURES.items()}
        status = [OK if defined else VANISHING for defined in found.benefits.defined]
    return {"fleet": column(names), **numbers, "status": column(status)}


def _attempt(find: Callable[[Array], Point], fishing_mortality: Array) -> Point | NoResult:
    try:
        return find(fishing_mortality)
    except NoResult as failure:
        return failure


def _map_line(valuation: Valuation, names: Sequence[str], line: Array) -> list[Table]:
    return [_by_fleet(names, _attempt(valuation.at, point)) for point in line]


class Externalities:
    """Each result is computed when it is first asked for."""

    def __init__(self, scenario: LoadedScenario, execution: Execution) -> None:
        self.scenario, self.execution = scenario, execution
        self.config = scenario.expect(SpectrumConfig)
        self.names = list(self.config.fleets)
        self._tables: dict[str, Table] = {}
        self._found: dict[str, Point | NoResult] = {}
        for name, fleet in self.config.fleets.items():
            if isinstance(fleet.fishing_mortality, dict):
                raise InputError(
                    f"fleets.{name}.fishing_mortality: found values by year, but benefits are "
                    "valued at an equilibrium. Set it to one number, or to none for the baseline."
                )

    @cached_property
    def calibration(self) -> Calibration:
        return calibrate(self.config)

    @cached_property
    def valuation(self) -> Valuation:
        return Valuation(self.calibration.sea, self.config.discount_rate, self.config.externality)

    @cached_property
    def fishing_mortality(self) -> Array:
        first_year: Array = schedule(self.config, self.calibration.fishing_mortality)[0]
        return first_year

    @cached_property
    def point(self) -> Point:
        """The equilibrium at the config's F."""
        found = _attempt(self.valuation.at, self.fishing_mortality)
        if isinstance(found, NoResult):
            rates = zip(self.names, self.fishing_mortality, strict=True)
            where = ", ".join(f"{name} {rate:.4g}" for name, rate in rates)
            raise InputError(f"at fishing mortalities of {where}, {found.reason}.")
        self._warn_of_denominators(found, "")
        return found

    def sought(self, name: str) -> Point | NoResult:
        """The point of the table `optimum` or `zero-internal`, or why there is none."""
        if name not in self._found:
            search = self.valuation.optimum if name == "optimum" else self.valuation.zero_internal
            found = self._found[name] = _attempt(search, self.calibration.fishing_mortality)
            if isinstance(found, NoResult):
                warn(f"there is no {_SOUGHT[name]} to report: {found.reason}.")
            else:
                self._warn_of_denominators(found, f"at the {_SOUGHT[name]}, ")
        return self._found[name]

    def _warn_of_denominators(self, point: Point, where: str) -> None:
        for name, share in zip(self.names, point.benefits.lasting_share, strict=True):
            if abs(share) < LEAST_LASTING_SHARE:
                warn(
                    f"{where}fleet {name} has no benefit per tonne: the denominator vanishes, "
                    f"because a higher F keeps {share:z.1%} of its first gain in landings."
                )
            elif share < 0:
                warn(
                    f"{where}a higher F lowers the landings of fleet {name}, so its benefits per "
                    "tonne are those of fishing less."
                )

    def table(self, name: str) -> Table:
        makers: dict[str, Callable[[], Table]] = {
            "benefits": lambda: self._pairs() | {"benefit_per_t": self.per_tonne.ravel()},
            "totals": lambda: _by_fleet(self.names, self.point),
            "calibration": lambda: calibration_table(self.names, self.calibration),
            "optimum": lambda: _by_fleet(self.names, self.sought(name)),
            "zero-internal": lambda: _by_fleet(self.names, self.sought(name)),
            "responses": self._responses,
            "spectrum": lambda: self.spectrum(self.point),
            "map": self._map,
        }
        if name not in self._tables:
            self._tables[name] = makers[name]()
        return self._tables[name]

    @property
    def per_tonne(self) -> Array:
        return self.point.benefits.per_tonne

    def spectrum(self, point: Point) -> Table:
        sea, rates = self.valuation.sea, point.fishing_mortality
        return spectrum_table(self.names, sea, point.state, rates, unfished_biomass(sea))

    def _pairs(self, repeats: int = 1) -> Table:
        names, count = column(self.names), len(self.names)
        return {
            "acting_fleet": np.repeat(names, count * repeats),
            "affected_fleet": np.tile(np.repeat(names, repeats), count),
        }

    def _responses(self) -> Table:
        """Changes in yearly flows, for each tonne a year that the acting fleet gains at first."""
        settings, per_year = self.config.externality, self.config.steps_per_year
        steps, pairs = settings.horizon_years * per_year, len(self.names) ** 2
        require_few_rows("responses", steps * pairs, "Lower externality.horizon_years.")
        point = self.point
        changes = responses(self.valuation.sea, point.state, point.fishing_mortality, settings)
        first_gain = np.where(point.flows.stock > TINY, point.flows.stock, np.nan)[:, None]
        landings, rent = (np.moveaxis(values / first_gain, 0, -1).ravel() for values in changes)
        return self._pairs(steps) | {
            "years_after": np.tile(np.arange(steps) / per_year, pairs),
            "landings_change_per_t": landings,
            "rent_change_per_t": rent,
        }

    @property
    def map_axes(self) -> dict[str, Array]:
        """The two fleets of the map, each with its values of F."""
        settings = self.config.externality
        if settings.map is None:
            raise InputError(
                "externality.map: missing. Give two fleets and a range of F for each, as in "
                "{forage: [0.1, 3], large: [0.1, 2]}."
            )
        # Rounded, so that a row can be found again by the F that it shows.
        return {
            name: np.array([float(f"{f:.6g}") for f in np.linspace(*ends, settings.map_points)])
            for name, ends in settings.map.items()
        }

    def _map(self) -> Table:
        axes, size = self.map_axes, self.config.externality.map_points
        places = [self.names.index(name) for name in axes]
        points = np.tile(self.fishing_mortality, (size, size, 1))
        points[..., places] = np.stack(np.meshgrid(*axes.values(), indexing="ij"), axis=-1)
        lines = self.execution.map(partial(_map_line, self.valuation, self.names), list(points))
        table = concatenate(
            labelled({f"f_{self.names[place]}": point[place] for place in places}, rows)
            for line, tables in zip(points, lines, strict=True)
            for point, rows in zip(line, tables, strict=True)
        )
        statuses = table["status"].reshape(size * size, -1)
        for status in sorted(set(table["status"]) - {OK}):
            count = (statuses == status).any(axis=1).sum()
            warn(f"benefits are left out at {count} of {size * size} map points: {status}.")
        return table
