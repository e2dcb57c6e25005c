"""What is kept of a run year by year, for its plots."""

from functools import partial

import numpy as np

from fishsim.batch.blocks import sum_by_scenario
from fishsim.model.arrays import Array
from fishsim.model.driver import Simulation
from fishsim.model.parts import prefixes_of
from fishsim.model.records import Record, banded_readings, by_year, readings_of
from fishsim.model.year import Year
from fishsim.studies.runs.part_details import quota_and_uncaught


def _quota(stock: int, year: Year) -> Array:
    return quota_and_uncaught(year, stock)[0]


def plotted(run: Simulation) -> Record:
    """The quantities of the bands, with the vessels and the quotas."""
    readings = banded_readings(run.fishery)
    if run.fishery.fished_by == "vessels":
        readings |= readings_of(["active_vessels"])
    for stock, prefix in enumerate(prefixes_of(run.fishery)[0] or [""]):
        if run.policy.stocks[stock].has_quota or run.policy.stocks[stock].allowances:
            readings[f"{prefix}quota_t"] = partial(_quota, stock)
    return by_year(readings, run)


def summed_biomass(run: Simulation) -> Record:
    """Each stock's over each scenario's replicates, shaped (year, scenario)."""
    sums = np.empty((len(run.fishery.stocks), len(run.fishery.years), run.scenarios))
    for year in run:
        for row, stock in zip(sums, year.stocks, strict=True):
            row[year.position] = sum_by_scenario(stock.biomass, run)
    return {stock.name: row for stock, row in zip(run.fishery.stocks, sums, strict=True)}
