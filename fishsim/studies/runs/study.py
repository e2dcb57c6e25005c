"""Runs and sweeps: one or more cases, each with its replicates, as tables."""

import sys
from collections.abc import Iterable, Mapping, Sequence
from functools import cached_property, partial
from math import prod

from fishsim.batch.blocks import Recorder, all_replicates, gather, gather_quietly
from fishsim.batch.cases import Case, by_case, seeded
from fishsim.batch.cautions import caution_shares, warn_of_cautions
from fishsim.batch.statistics import bands, describe, standard_error
from fishsim.batch.workers import Execution
from fishsim.errors import InputError, choices
from fishsim.inputs.config import Config
from fishsim.model import records
from fishsim.model.arrays import Array
from fishsim.model.driver import Simulation
from fishsim.scenario.assemble import build_fishery, fishery_identities
from fishsim.scenario.loading import LoadedScenario
from fishsim.studies.present_values import spread_over_years, yearly_incomes
from fishsim.studies.risk.thresholds import (
    Threshold,
    Worst,
    distinct,
    risks,
    summary_and_worst,
    summary_of,
    thresholds,
)
from fishsim.studies.runs import courses, details
from fishsim.studies.runs.quota_value import allowance_values, quota_gains, ranking
from fishsim.studies.runs.streaming import PIECE_ROWS, Span, stream
from fishsim.tables import Table, concatenate, from_rows, require_few_rows

# Percentile bands settle long before this, and need every year of every replicate in memory.
BAND_REPLICATES = 10_000
_BAND_CELLS = 1_000_000
_SAMPLE_ROWS = 250_000
_ANNUAL = "annual "


def band_replicates(config: Config) -> range:
    return _first_replicates(config, _BAND_CELLS // config.size)


def sample(config: Config) -> range:
    """The replicates from which the use and the value of quotas are told."""
    catches = sum(len(fleet.caught) for fleet in config.all_fleets.values())
    return _first_replicates(config, _SAMPLE_ROWS // max(catches, len(config.all_stocks)))


def _first_replicates(config: Config, years: int) -> range:
    """As many as have this many years between them."""
    return all_replicates(config)[: max(1, min(BAND_REPLICATES, years // len(config.years.all)))]


def _rows_per_year(config: Config) -> dict[str, int]:
    rows = details.rows_per_year(build_fishery(config))
    return rows | ({"quota-value": rows["catches"]} if config.is_general else {})


_SHORTER = "Keep fewer replicates with --detail, or choose --table summary or statistics."


def refuse_long_table(
    scenario: LoadedScenario,
    variations: Mapping[str, Sequence[object]],
    name: str,
    detail: int | None,
) -> None:
    """Refuse a sweep's table before its scenarios are checked, if its length is known by then."""
    sizing = ("years", "replicates", "steps_per_year", "species.ages")
    if scenario.model != "age-structured" or any(key.startswith(sizing) for key in variations):
        return
    config = scenario.config
    runs = prod(map(len, variations.values())) * len(all_replicates(config)[:detail])
    each = len(config.years.all) * _rows_per_year(config).get(name, 0)
    require_few_rows(name, runs * each, _SHORTER)


class Runs:
    """Each table is computed when it is asked for. A replicate is the same in all of them."""

    def __init__(self, cases: Sequence[Case], execution: Execution) -> None:
        self.cases = seeded(cases)
        self.configs = [case.scenario.config for case in self.cases]
        self.execution = execution
        self._annual: list[records.Record] | None = None  # if a lone run has already given it

    @cached_property
    def table_names(self) -> list[str]:
        by_year = details.rows_per_year(build_fishery(self.configs[0]))
        names = [*by_year, "summary", "statistics", "bands"]
        if any(config.is_general and config.limited_catches for config in self.configs):
            names += ["quota-value", "quota-ranking"]
        return names

    @cached_property
    def summaries(self) -> list[records.Record]:
        """Risk takes longer to follow, so whoever needs both asks for it or for cautions first."""
        if "_gathered" in vars(self):
            return list(map(summary_of, self._outcomes))
        return gather(self.configs, records.summary, self.execution)

    @cached_property
    def risks(self) -> list[dict[str, float]]:
        """For each case, the share of its replicates that fail each of its thresholds."""
        pairs = zip(self._outcomes, self.configs, strict=True)
        return [risks(record, thresholds(config)) for record, config in pairs]

    @property
    def cautions(self) -> dict[str, Array]:
        """For each caution, its share of each case's years or months."""
        return caution_shares(self.configs, self._gathered[1])

    @property
    def _outcomes(self) -> list[records.Record]:
        return self._gathered[0]

    @cached_property
    def _gathered(self) -> tuple[list[records.Record], Array]:
        levels = distinct(level for config in self.configs for level in thresholds(config))
        is_lone = sum(config.replicates or 1 for config in self.configs) == 1
        recorder = partial(_with_annual if is_lone else summary_and_worst, levels)
        outcomes, cautions = gather_quietly(self.configs, recorder, self.execution)
        warn_of_cautions(self.configs, cautions)
        if is_lone:
            names = [name for name in outcomes[0] if name.startswith(_ANNUAL)]
            self._annual = [{name.removeprefix(_ANNUAL): outcomes[0].pop(name) for name in names}]
        return outcomes, cautions

    def table(self, name: str, replicates: range | None = None) -> Table:
        """`replicates`, counted from 0, picks those of a table by year. The default is all."""
        if name == "summary":
            _ = self.summaries  # it is held whole anyway, so keep it for the report and the figure
        return concatenate(self.pieces(name, replicates, sys.maxsize))

    def pieces(
        self, name: str, replicates: range | None = None, piece_rows: int = PIECE_ROWS
    ) -> Iterable[Table]:
        """The same table, some rows at a time. A long one is computed as they are taken."""
        if name not in self.table_names:
            raise InputError(f"this run has no table '{name}'. {choices(name, self.table_names)}")
        if name == "statistics":
            tables = [
                describe(summary, random=config.seed is not None)
                for config, summary in zip(self.configs, self.summaries, strict=True)
            ]
            return [by_case(self.cases, tables)]
        if name == "bands":
            years = sum(len(config.years.all) * config.size for config in self.configs)
            require_few_rows(name, years * len(records.HEADLINES), "Vary fewer values.")
            return [by_case(self.cases, [self._bands(c, records.headlines) for c in self.configs])]
        if name == "quota-ranking":
            gains = (gather([c], quota_gains, self.execution, sample)[0] for c in self.configs)
            return [by_case(self.cases, list(map(ranking, self.configs, gains)))]
        if name == "summary":
            known = None
            if "summaries" in vars(self):  # already computed, so not run again
                known = [
                    summary | yearly_incomes(summary, config)
                    for config, summary in zip(self.configs, self.summaries, strict=True)
                ]
            spans = [Span(all_replicates(config), 1) for config in self.configs]
            return stream(self.cases, spans, _summary_row, self.execution, piece_rows, known)
        if replicates is not None and not replicates:
            raise InputError(f"--detail 0 leaves no rows for the {name} table. Choose another.")
        spans = self._spans(name, replicates)
        recorder: Recorder = partial(details.detail, name=name)
        if name == "quota-value":
            recorder = allowance_values
        known = self._annual if name == "annual" else None
        return stream(self.cases, spans, recorder, self.execution, piece_rows, known)

    def require_short(self, name: str, replicates: range | None) -> None:
        """Refuse a table by year that would be too long. Nothing is simulated."""
        if name not in ("summary", "statistics", "bands", "quota-ranking"):
            self._spans(name, replicates)

    def chosen(self, detail: int | None, replicate: int | None) -> range | None:
        """The replicates, counted from 0, that --detail or --replicate picks."""
        count = min(config.replicates or 1 for config in self.configs)
        for flag, value, least in (("--detail", detail, 0), ("--replicate", replicate, 1)):
            if value is not None and value < least:
                raise InputError(f"{flag}: found {value}; expected at least {least}.")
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
        """A row for each case: its means, the standard error of social surplus, and its risks."""
        rows = []
        for config, own, summary in zip(self.configs, self.risks, self.summaries, strict=True):
            means = {name: values.mean() for name, values in summary.items()}
            error = {"pv_social_surplus_se": standard_error(summary["pv_social_surplus"])}
            rows.append(means | error | own | yearly_incomes(means, config))
        return by_case(self.cases, [from_rows([row]) for row in rows])

    def course(self, replicates: range | None = None) -> Table:
        """The first case's bands over these replicates, with all that a plot may show."""
        return self._bands(self.configs[0], courses.plotted, replicates)

    def _bands(self, config: Config, recorder: Recorder, replicates: range | None = None) -> Table:
        chosen = replicates or band_replicates(config)
        (record,) = gather([config], recorder, self.execution, lambda _: chosen)
        return bands(config.years.all, record)

    def _spans(self, name: str, replicates: range | None) -> list[Span]:
        """What each case adds to a table by year. A table that is too long is refused."""
        identities = fishery_identities(self.configs)
        each_year = {
            identity: _rows_per_year(config).get(name, 0)
            for identity, config in dict(zip(identities, self.configs, strict=True)).items()
        }
        if not all(each_year.values()):
            raise InputError(f"not all of these scenarios have a {name} table.")
        spans = [
            Span(_chosen(config, replicates), each_year[identity] * len(config.years.all))
            for identity, config in zip(identities, self.configs, strict=True)
        ]
        require_few_rows(name, sum(len(span.replicates) * span.rows for span in spans), _SHORTER)
        return spans


def _with_annual(levels: Sequence[Threshold], run: Simulation) -> records.Record:
    """All that the report of a lone run needs, from one pass through the years."""
    annual = details.DetailTable(run, "annual", prefix=_ANNUAL)
    return records.recorded(run, records.Summary(run), Worst(levels, run), annual)


def _summary_row(run: Simulation) -> records.Record:
    summary = records.summary(run)
    return summary | spread_over_years(summary, run.policy.discount)


def _chosen(config: Config, replicates: range | None) -> range:
    every = all_replicates(config)
    return every if replicates is None else every[replicates.start : replicates.stop]
