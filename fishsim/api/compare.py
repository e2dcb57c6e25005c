"""Setting configs side by side."""

import os
from collections.abc import Iterable, Mapping, Sequence
from math import prod
from numbers import Real
from typing import TYPE_CHECKING, Any

import numpy as np

from fishsim import limits
from fishsim.api.calls import execution, public
from fishsim.api.scenarios import Overrides, ScenarioLike, loaded
from fishsim.batch import cases
from fishsim.batch.cases import Case
from fishsim.errors import InputError, shown
from fishsim.files.text import parse_number
from fishsim.model.arrays import Array
from fishsim.reports.findings import Findings
from fishsim.reports.result import Result
from fishsim.scenario.overrides import Vary, parse_variations
from fishsim.studies.compare import study
from fishsim.studies.compare.report import comparison_page

if TYPE_CHECKING:
    from matplotlib.figure import Figure

TABLES = ("summary", "decision", "annual")


@public
def compare(
    scenarios: Sequence[ScenarioLike] | Mapping[str, ScenarioLike],
    vary: Vary | None = None,
    *,
    weights: Sequence[float] | str | None = None,
    overrides: Overrides = None,
    replicates: int | None = None,
    seed: int | None = None,
    workers: int = 1,
    scheduler: str | None = None,
) -> Result:
    """Set policies side by side on the same random draws, in each of some states of nature.

    Tables: summary (default), with a row for each config and state; decision, with each config's
    expected values and worst regret; annual. Present values are in plain money, weights of fish
    in tonnes, and each risk is a share of the replicates.

    Args:
        scenarios: Two or more, the first being the baseline. A dict gives each its name.
        vary: The values of each dotted key, as for `sweep`. Each combination is a state of nature.
        weights: One for each state, in the tables' order. They are scaled to sum to 1.
        overrides: Values by dotted key, for all the configs.
        replicates: Random futures for each. Default: 1,000 if any has noise.
        seed: Fixes the random draws.
        workers: Processes on this machine.
        scheduler: The address of a Dask cluster to run on.

    Example:
        >>> small = fishsim.load("yellowtail-1977", {"fleet.standard": 20})
        >>> result = fishsim.compare({"today": "yellowtail-1977", "small": small})
        >>> result.table()["config"].tolist()
        ['today', 'small']
    """
    varied = parse_variations(vary)
    bases = {
        name: loaded(scenario, overrides, varied).sampled(replicates, seed)
        for name, scenario in _by_name(scenarios).items()
    }
    chances = _state_weights(weights, varied)
    if (count := len(bases) * len(chances)) > limits.SCENARIOS:
        raise InputError(f"--vary: {count:,} scenarios; the limit is {limits.SCENARIOS:,}.")
    cells = [
        Case({"config": name} | case.labels, case.scenario)
        for name, base in bases.items()
        for case in cases.vary(base, varied)
    ]
    found = study.compare(cells, chances, execution(workers, scheduler))
    outcomes = {name: values for name, values in found.summary.items() if name != "weight"}
    cases.warn_of_idle_keys(varied, outcomes, "the summary", repeats=len(bases))

    def provenance() -> dict[str, object]:
        inputs = {name: cases.as_drawn(base, found.cells).inputs() for name, base in bases.items()}
        states = {"vary": varied, "weights": chances.tolist()} if varied else {}
        return states | {"inputs": inputs}

    def figure(_: str | None) -> "Figure":
        from fishsim.studies.compare.plots import comparison_figure

        return comparison_figure(found)

    return Result(
        Findings(
            command="compare",
            page=lambda: comparison_page(found),
            table=found.table,
            main_tables=["summary", "decision"] if varied else ["summary"],
            table_names=TABLES,
            provenance=provenance,
            figure=figure,
            key_columns=1 + len(varied),
            sources=[path for base in bases.values() for path in base.files],
            seed=found.cells[0].scenario.config.seed,
        )
    )


def _state_weights(
    given: Sequence[float] | str | None, varied: Mapping[str, Sequence[object]]
) -> Array:
    states = prod(map(len, varied.values()))
    if given is None:
        return np.full(states, 1 / states)
    if not varied:
        raise InputError("--weights: needs --vary, whose values are the states to weigh.")
    if isinstance(given, str):
        items: list[Any] = [parse_number(item.strip()) for item in given.split(",")]
    else:
        items = (
            list(given) if isinstance(given, Iterable) and not isinstance(given, Mapping) else []
        )
    if not (all(isinstance(w, Real) and 0 <= float(w) < np.inf for w in items) and any(items)):
        raise InputError(
            f"--weights: found {shown(given)}; expected numbers of at least 0, not all 0, as in "
            "0.5,0.3,0.2."
        )
    if len(items) != states:
        raise InputError(
            f"--weights: found {len(items):,}; expected {states:,}, one for each state that --vary "
            "gives, with the last key changing fastest."
        )
    weights = np.array(items, dtype=np.float64) / max(items)
    scaled: Array = weights / weights.sum()
    return scaled


def _by_name(
    scenarios: Sequence[ScenarioLike] | Mapping[str, ScenarioLike],
) -> dict[str, ScenarioLike]:
    """A file goes by the name that was typed, and any other scenario by its place and title."""
    if isinstance(scenarios, Mapping):
        named = [(str(name), scenario) for name, scenario in scenarios.items()]
    elif isinstance(scenarios, Sequence) and not isinstance(scenarios, str):
        named = [
            (str(s) if isinstance(s, str | os.PathLike) else f"{place}. {loaded(s).title}", s)
            for place, s in enumerate(scenarios, start=1)
        ]
    else:
        named = []
    if len(named) < 2 or len(dict(named)) < len(named):
        raise InputError(
            "compare needs two or more different configs, one for each policy. Another may be two "
            "lines, such as 'extends: config.yaml' and 'quota: 5000'. To try several values in "
            "one config, use sweep or risk."
        )
    return dict(named)
