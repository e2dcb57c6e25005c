"""Runs and sweeps: one or more cases, each with its replicates, as tables."""

from collections.abc import Callable, Mapping, Sequence
from functools import cached_property, partial
from math import prod

import numpy as np

from fishsim.batch.blocks import all_replicates, gather, recording
from fishsim.batch.cases import Case, by_case, seeded
from fishsim.batch.statistics import bands, describe, standard_error
from fishsim.batch.workers import Execution
from fishsim.errors import InputError, choices
from fishsim.inputs.config import Config
from fishsim.model import records
from fishsim.scenario.assemble import build_fishery, fishery_identities
from fishsim.scenario.loading import Scenario
from fishsim.tables import Table, from_rows, require_few_rows

# Percentile bands settle long before this, and need every year of every replicate in memory.
BAND_REPLICATES = 10_000
_BAND_CELLS = 1_000_000


def band_replicates(config: Config) -> range:
    return all_replicates(config)[: min(BAND_REPLICATES, _BAND_CELLS // len(config.years.all))]


_SHORTER = "Keep fewer replicates with --detail, or choose --table summary or statistics."


def refuse_long_table(
    scenario: Scenario, variations: Mapping[str, Sequence[object]], name: str, detail: int | None
) -> None:
    """Refuse a sweep's table before its scenarios are checked, if its length is known by then."""
    sizing = ("years", "replicates", "steps_per_year", "species.ages")
    if scenario.model != "age-structured" or any(key.startswith(sizing) for key in variations):
        return
    config = scenario.config
    runs = prod(map(len, variations.values())) * len(all_replicates(config)[:detail])
    each = len(config.years.all) * records.rows_per_year(build_fishery(config)).get(name, 0)
    require_few_rows(name, runs * each, _SHORTER)


class Runs:
    """Each table is computed when it is asked for. A replicate is the same in all of them."""

    def __init__(self, cases: Sequence[Case], execution: Execution) -> None:
        self.cases = seeded(cases)
        self.configs = [case.scenario.config for case in self.cases]
        self.execution = execution

    @cached_property
    def table_names(self) -> list[str]:
        details = records.rows_per_year(build_fishery(self.configs[0]))
        return [*details, "summary", "statistics", "bands"]

    @cached_property
    def summaries(self) -> list[records.Record]:
        return gather(self.configs, recording(records.summary), self.execution)

    def table(self, name: str, replicates: range | None = None) -> Table:
        """`replicates`, counted from 0, picks those of a table by year. The default is all."""
        if name not in self.table_names:
            raise InputError(f"this run has no table '{name}'. {choices(name, self.table_names)}")
        if name == "summary":
            tables = [
                _numbered(config, all_replicates(config), summary)
                for config, summary in zip(self.configs, self.summaries, strict=True)
            ]
        elif name == "statistics":
            tables = [
                describe(summary, random=config.seed is not None)
                for config, summary in zip(self.configs, self.summaries, strict=True)
            ]
        elif name == "bands":
            years = sum(len(config.years.all) for config in self.configs)
            require_few_rows(name, years * len(records.HEADLINES), "Vary fewer values.")
            tables = [self._bands(config) for config in self.configs]
        elif replicates is not None and not replicates:
            raise InputError(f"--detail 0 leaves no rows for the {name} table. Choose another.")
        else:
            tables = self._details(name, lambda config: _chosen(config, replicates))
        return by_case(self.cases, tables)

    def chosen(self, detail: int | None, replicate: int | None) -> range | None:
        """The replicates, counted from 0, that --detail or --replicate picks."""
        count = min(config.replicates or 1 for config in self.configs)
        if replicate is None:
            return None if detail is None else range(min(detail, count))
        if detail is not None:
            raise InputError("Give --detail or --replicate, not both.")
        if replicate > count:
            raise InputError(
                f"--replicate: found {replicate}, but the run has {count:,}. Raise --replicates."
            )
        return range(replicate - 1, replicate)

    def means(self) -> Table:
        """A row for each case: its summary's means, and the standard error of social surplus."""
        rows = [
            {name: values.mean() for name, values in summary.items()}
            | {"pv_social_surplus_se": standard_error(summary["pv_social_surplus"])}
            for summary in self.summaries
        ]
        return by_case(self.cases, [from_rows([row]) for row in rows])

    def _bands(self, config: Config) -> Table:
        recorder = recording(records.headlines)
        (headlines,) = gather([config], recorder, self.execution, band_replicates)
        return bands(config.years.all, headlines)

    def _details(self, name: str, replicates: Callable[[Config], range]) -> list[Table]:
        identities = fishery_identities(self.configs)
        each_year = {
            identity: records.rows_per_year(build_fishery(config)).get(name)
            for identity, config in dict(zip(identities, self.configs, strict=True)).items()
        }
        rows = 0
        for identity, config in zip(identities, self.configs, strict=True):
            if (count := each_year[identity]) is None:
                raise InputError(f"not all of these scenarios have a {name} table.")
            rows += count * len(config.years.all) * len(replicates(config))
        require_few_rows(name, rows, _SHORTER)
        recorder = recording(partial(records.detail, name=name))
        details = gather(self.configs, recorder, self.execution, replicates)
        return [
            _numbered(config, replicates(config), detail)
            for config, detail in zip(self.configs, details, strict=True)
        ]


def _numbered(config: Config, replicates: range, record: records.Record) -> Table:
    """A record as rows, one replicate after another, numbered from 1 if the run is random."""
    table = {name: values.T.reshape(-1) for name, values in record.items()}
    if config.seed is None:
        return table
    rows_each = len(next(iter(table.values()))) // len(replicates)
    numbers = np.arange(replicates.start, replicates.stop) + 1
    return {"replicate": np.repeat(numbers, rows_each)} | table


def _chosen(config: Config, replicates: range | None) -> range:
    every = all_replicates(config)
    return every if replicates is None else every[replicates.start : replicates.stop]
