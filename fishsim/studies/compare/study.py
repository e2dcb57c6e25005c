"""Several configs side by side on the same random draws."""

from collections.abc import Sequence
from functools import partial

from fishsim.batch.blocks import gather
from fishsim.batch.cases import Case, by_case, seeded
from fishsim.batch.statistics import standard_error
from fishsim.batch.workers import Execution
from fishsim.errors import warn
from fishsim.model.records import Record
from fishsim.studies.present_values import yearly_incomes
from fishsim.studies.risk.study import with_replicates
from fishsim.studies.risk.thresholds import (
    Threshold,
    means_and_risks,
    summary_and_worst,
    thresholds,
)
from fishsim.tables import Table, from_rows


def on_common_draws(cases: Sequence[Case]) -> list[Case]:
    """The cases with the largest of their replicate counts and the first of their seeds."""
    configs = [case.scenario.config for case in cases]
    replicates = max(config.replicates or 0 for config in configs) or max(
        with_replicates(case.scenario).config.replicates or 0 for case in cases
    )
    seed = next((config.seed for config in configs if config.seed is not None), None)
    for what, values in (
        ("years", {config.years for config in configs}),
        ("discount rates", {config.discount_rate for config in configs}),
        ("currencies", {config.currency for config in configs}),
    ):
        if len(values) > 1:
            warn(f"the configs have different {what}, so their present values are not comparable.")
    return seeded([Case(c.labels, c.scenario.sampled(replicates or None, seed)) for c in cases])


def common_thresholds(cases: Sequence[Case]) -> list[Threshold]:
    """For each variable, the threshold of the first config that has one."""
    levels: dict[str, Threshold] = {}
    for case in cases:
        for threshold in thresholds(case.scenario.config):
            levels.setdefault(threshold.name, threshold)
    return list(levels.values())


def compare(cases: Sequence[Case], execution: Execution) -> Table:
    """Means over replicates. The gain is on the first config at the same varied values.

    It is paired, replicate by replicate.
    """
    levels = common_thresholds(cases)
    recorder = partial(summary_and_worst, levels)
    records = gather([case.scenario.config for case in cases], recorder, execution)
    rows = []
    baselines: dict[tuple[object, ...], Record] = {}
    for case, record in zip(cases, records, strict=True):
        varied = tuple(value for key, value in case.labels.items() if key != "config")
        baseline = baselines.setdefault(varied, record)
        gain = record["pv_social_surplus"] - baseline["pv_social_surplus"]
        row = means_and_risks(record, levels) | {
            "pv_social_surplus_se": standard_error(record["pv_social_surplus"]),
            "pv_social_gain": gain.mean(),
            "pv_social_gain_se": standard_error(gain),
        }
        rows.append(from_rows([row | yearly_incomes(row, case.scenario.config)]))
    return by_case(cases, rows)
