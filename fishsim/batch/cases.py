"""The scenarios of a study, each with the labels that lead its rows."""

import secrets
from collections.abc import Mapping, Sequence
from itertools import product
from math import prod
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from fishsim import limits
from fishsim.errors import InputError, warn
from fishsim.inputs.checks.doubts import undrawn
from fishsim.scenario.loading import LoadedScenario
from fishsim.tables import Table, concatenate, labelled, row_count

DEFAULT_REPLICATES = 1000


class Case(NamedTuple):
    labels: dict[str, Any]
    scenario: LoadedScenario


def _require_few_runs(runs: int, size: int) -> None:
    if runs > (most := limits.RUNS // size):
        reason = " for this many stocks and fleets" if size > 1 else ""
        raise InputError(f"{runs:,} runs (scenarios × replicates); the limit{reason} is {most:,}.")


def vary(scenario: LoadedScenario, variations: Mapping[str, Sequence[Any]]) -> list[Case]:
    """Every combination, with the last key changing fastest. No variations give one case."""
    if not variations:
        return [Case({}, scenario)]
    if scenario.model == "age-structured":
        config = scenario.config
        if "replicates" not in variations:
            runs = prod(map(len, variations.values())) * (config.replicates or 1)
            _require_few_runs(runs, config.size)
        if config.ruled_key in variations and config.rule and config.rule.from_year is None:
            warn(f"the rule sets {config.ruled_key}. Vary its parameters, or --set rule=none.")
    combinations = (dict(zip(variations, v, strict=True)) for v in product(*variations.values()))
    return [
        Case(
            {key: "none" if value is None else value for key, value in changes.items()},
            scenario.changed(changes, "--vary"),
        )
        for changes in combinations
    ]


def seeded(cases: Sequence[Case]) -> list[Case]:
    """The cases, with one new seed for all that have replicates and no seed of their own."""
    configs = [case.scenario.config for case in cases]
    _require_few_runs(sum(config.replicates or 1 for config in configs), configs[0].size)
    repeated = [config for config in configs if (config.replicates or 1) > 1]
    if repeated and not any(config.has_noise for config in repeated):
        names = ", ".join(f"'{s.hypothesis_name}'" for s in repeated[0].all_stocks.values())
        warn(
            f"recruitment {names} has no noise and nothing else is random, so all replicates are "
            "the same."
        )
    if all((config.replicates, config.seed) == (None, None) for config in configs):
        for case in (cases[0], cases[-1]):
            case.scenario.warn_of(undrawn(case.scenario.config))
    unseeded = [config.replicates and config.seed is None for config in configs]
    if not any(unseeded):
        return list(cases)
    seed = secrets.randbelow(10**9)
    warn(f"no seed was given. Repeat this run with --seed {seed}.")
    return [
        Case(case.labels, case.scenario.changed({"seed": seed}, "--seed")) if needs_one else case
        for case, needs_one in zip(cases, unseeded, strict=True)
    ]


def with_seed(scenario: LoadedScenario) -> LoadedScenario:
    """As `seeded`, for a study of one scenario."""
    return seeded([Case({}, scenario)])[0].scenario


def with_replicates(scenario: LoadedScenario) -> LoadedScenario:
    """A study of chances draws replicates even if it was not told how many."""
    config = scenario.config
    if config.replicates or not config.has_noise:
        return scenario
    return scenario.sampled(DEFAULT_REPLICATES, None)


def as_drawn(scenario: LoadedScenario, cases: Sequence[Case]) -> LoadedScenario:
    """The scenario that the cases were varied from, with the draws that they were given."""
    first = cases[0].scenario.inputs()
    return scenario.sampled(first.get("replicates"), first.get("seed"))


def warn_of_idle_keys(
    variations: Mapping[str, Sequence[Any]], table: Table, what: str, repeats: int = 1
) -> None:
    """Warn of each key that changes nothing in a table of the cases of `vary`, in their order.

    `repeats` is the number of configs, if the cases of several follow one another.
    """
    shape = (repeats, *map(len, variations.values()))
    if row_count(table) % prod(shape):
        return  # the cases differ in length
    outcomes = [v.reshape(*shape, -1) for name, v in table.items() if name not in variations]
    for axis, (key, values) in enumerate(variations.items(), start=1):
        if len(values) > 1 and all(_is_constant(outcome, axis) for outcome in outcomes):
            warn(f"--vary {key} changes nothing in {what}: all its values give the same result.")


def _is_constant(values: NDArray[Any], axis: int) -> bool:
    first = values.take([0], axis)
    if values.dtype.kind == "f":
        return bool(np.allclose(values, first, rtol=1e-12, atol=0, equal_nan=True))
    return bool((values.astype(str) == first.astype(str)).all())


def by_case(cases: Sequence[Case], tables: Sequence[Table]) -> Table:
    return concatenate(labelled(case.labels, t) for case, t in zip(cases, tables, strict=True))
