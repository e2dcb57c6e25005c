"""What must be said of a winner: the bounds that hold it, and a collapse that it lies close to."""

from collections.abc import Iterator
from functools import partial

import numpy as np

from fishsim.errors import caution, warn
from fishsim.inputs.config import Config
from fishsim.inputs.study_settings import Optimize
from fishsim.model.arrays import Array, ratio
from fishsim.model.driver import Simulation
from fishsim.model.records import Record, Summary
from fishsim.studies.levers import FEE, Lever
from fishsim.studies.optimize.goal import objective
from fishsim.studies.optimize.problem import Problem

_NEAR_EDGE = 0.01  # of a continuous range
_SMALL_ERROR = 0.1  # in a key, as a share of its value
_COLLAPSE = 0.5  # of the biomass that the winner leaves
_RUN_DOWN = 0.2  # of the first biomass

_IDLE_FEE = (
    " A fee is a transfer, and matters only if effort responds, as it does under open access: "
    "give open_access.speed, such as 0.5."
)


def review(problem: Problem, levers: list[Lever]) -> tuple[list[str], bool]:
    """Notes for the report, and whether a wider range might hold a better policy."""
    settings = problem.config.optimize
    winner = _outcomes(problem, problem.best.x[None])[0]
    if not (settings.min_final_biomass_t or settings.max_risk is not None):
        _caution_if_run_down(problem.config, winner)
    idle: dict[str, str] = {}
    if settings.control == "constant":
        _caution_if_near_collapse(problem, levers, winner)
        idle = dict(_idle_keys(problem, levers, winner))
    edges = [note for key, note in _edges(problem, levers) if key not in idle]
    for note in edges:
        warn(note[0].lower() + note[1:])
    return [*_scope(problem.config, levers), *idle.values(), *edges], bool(edges)


def _record(settings: Optimize, run: Simulation) -> Record:
    summary, biomass = Summary(run), {}
    for year in run:
        summary.add(year)
        biomass["last"] = np.array([stock.biomass for stock in year.stocks])
        biomass.setdefault("first", biomass["last"])
    return {"objective": objective(settings, summary.record())} | biomass


def _outcomes(problem: Problem, points: Array) -> list[Record]:
    records = problem.run(points, partial(_record, problem.config.optimize))
    return [{name: values.mean(axis=-1) for name, values in own.items()} for own in records]


def _stock_name(config: Config, stock: int) -> str:
    return list(config.stocks)[stock] if config.stocks else "the stock"


def _caution_if_run_down(config: Config, winner: Record) -> None:
    for stock in np.flatnonzero(winner["last"] < _RUN_DOWN * winner["first"]).tolist():
        left = winner["last"][stock] / winner["first"][stock]
        caution(
            f"under the winner, {_stock_name(config, stock)} falls to {left:.0%} of its first "
            "biomass by the last year. Fish left after that have no value here, so run more "
            "years, or use --min-final-biomass-t or --max-risk."
        )


def _each_changed(x: Array, values: Array) -> Array:
    """A point for each key, in which that key alone takes its entry of `values`."""
    return np.where(np.eye(len(x), dtype=np.bool_), values, x)


def _caution_if_near_collapse(problem: Problem, levers: list[Lever], winner: Record) -> None:
    """Try a little more fishing by each key, and tell of the worst that follows."""
    space, x = problem.space, problem.best.x
    signs = np.array([-1 if lever.kind == FEE else 1 for lever in levers])
    harder = x + signs * _SMALL_ERROR * np.abs(x)
    harder = np.where(
        space.whole, np.maximum(x + 1, np.floor(harder)), np.minimum(harder, space.high)
    )
    left = np.array([slip["last"] for slip in _outcomes(problem, _each_changed(x, harder))])
    healthy = winner["last"] > _RUN_DOWN * winner["first"]
    shares = np.where(healthy, ratio(left, winner["last"]), 1.0)
    key, stock = divmod(int(shares.argmin()), shares.shape[1])
    if shares[key, stock] < _COLLAPSE:
        value = float(f"{harder[key]:.4g}")
        caution(
            f"the winner lies next to a collapse: with {levers[key].key}={value:.15g}, "
            f"{_stock_name(problem.config, stock)} ends at {shares[key, stock]:.0%} of its biomass "
            "under the winner. Leave a margin for error."
        )


def _idle_keys(problem: Problem, levers: list[Lever], winner: Record) -> Iterator[tuple[str, str]]:
    """The keys that could go to an end of their range at no loss, each with a note."""
    space, x = problem.space, problem.best.x
    ends = _outcomes(
        problem, np.vstack([_each_changed(x, space.low), _each_changed(x, space.high)])
    )
    same = np.isclose([end["objective"] for end in ends], winner["objective"], rtol=1e-9, atol=0)
    for at, (lever, low, high) in enumerate(zip(levers, *same.reshape(2, -1), strict=True)):
        if low and high:
            note = f"{lever.key} makes no difference, so its value is arbitrary."
            if lever.kind == FEE:
                note += _IDLE_FEE
            yield lever.key, note
        elif high and _is_flat_at_top(problem, at, winner):
            yield lever.key, f"{lever.key} does not limit the catch here: any larger does as well."


def _is_flat_at_top(problem: Problem, position: int, winner: Record) -> bool:
    """A winner at the top of a range may lie there by chance, or because more is better."""
    space, lower = problem.space, problem.best.x.copy()
    if lower[position] < space.high[position]:
        return True
    lower[position] -= max(space.whole[position], _NEAR_EDGE * (space.high - space.low)[position])
    (outcome,) = _outcomes(problem, space.fit(lower[None]))
    return bool(np.isclose(outcome["objective"], winner["objective"], rtol=1e-9, atol=0))


def _edges(problem: Problem, levers: list[Lever]) -> Iterator[tuple[str, str]]:
    """Zero effort and a share of 1 are limits of nature, not of the search."""
    space, kinds = problem.space, {lever.key: lever.kind for lever in levers}
    near = np.where(space.whole, 0.0, _NEAR_EDGE * (space.high - space.low))
    at_low, at_high = (
        edge.reshape(len(space.ranges), -1)
        for edge in (problem.best.x <= space.low + near, problem.best.x >= space.high - near)
    )
    for row, (key, (low, high)) in enumerate(space.ranges.items()):
        for reached, bound, natural in (
            (at_low[row], low, low == 0 and kinds.get(key) != FEE),
            (at_high[row], high, high == 1 and kinds.get(key) == "harvest_share"),
        ):
            if reached.any() and not natural:
                when = "" if reached.all() else " in some years"
                note = (
                    f"The winner is at the edge of the range searched{when}, with {key} at or near "
                    f"{bound:,.7g}. A better policy may lie beyond: see optimize.bounds."
                )
                yield key, note


def _scope(config: Config, levers: list[Lever]) -> list[str]:
    """What the search left as it was, where that may matter more than what it found."""
    notes, kinds = [], [lever.kind for lever in levers]
    quota = "quota" in kinds or (not levers and config.ruled_key == "quota")
    if quota and config.fishing_mortality is not None and "fishing_mortality" not in kinds:
        notes.append(
            "The config's F caps the catch, so a large quota may never bind. To have the quota "
            "landed in full, use --set fishing_mortality=none."
        )
    categories = sum(len(fleet.vessels or ()) for fleet in config.all_fleets.values())
    if 0 < sum(lever.whole for lever in levers) < categories:
        notes.append("The other vessel categories were held. To search them, add a --key for each.")
    return notes
