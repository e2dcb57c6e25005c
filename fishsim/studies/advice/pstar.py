"""P*: the catch at each chance of overfishing."""

from functools import cached_property, partial

import numpy as np

from fishsim.batch.blocks import sum_by_scenario
from fishsim.batch.workers import Execution
from fishsim.errors import InputError, caution
from fishsim.inputs.advice import listed
from fishsim.inputs.config import Config
from fishsim.model.arrays import Array, ratio
from fishsim.model.driver import Simulation
from fishsim.model.records import Record
from fishsim.model.state import State
from fishsim.studies.advice.forecast import AIM_TOLERANCE, TONNES, Forecast, outcomes
from fishsim.studies.advice.recruits import stated_recruits
from fishsim.studies.advice.steering import Aim, tonnes
from fishsim.studies.advice.timetable import Timetable, require_in_run
from fishsim.tables import Table


def _limits(forecast: Forecast, aim: Aim, run: Simulation, state: State) -> Record:
    """The most that each replicate can give without overfishing."""
    year = forecast.steering.live(run, state, aim)[0]
    reached = forecast.steering.mortality(year) >= aim.fishing_mortality * (1 - AIM_TOLERANCE)
    return {"tonnes": tonnes(year, aim.counts_catch), "missed": sum_by_scenario(~reached, run)}


def _sums(forecast: Forecast, aims: list[Aim], run: Simulation, state: State) -> Record:
    years = [forecast.steering.live(run, state, aim)[0] for aim in aims]
    readings = {"fishing_mortality": forecast.steering.mortality} | outcomes(forecast.config)
    return {
        name: np.array([sum_by_scenario(read(y), run) for y in years])
        for name, read in readings.items()
    }


class Overfishing:
    def __init__(self, config: Config, years: Timetable, execution: Execution) -> None:
        if (asked := config.advice.pstar) is None:
            raise InputError(
                "advice.pstar: missing. Give its year, and the fishing_mortality above which "
                "there is overfishing."
            )
        require_in_run("advice.pstar.year", asked.year, config)
        self.asked, self._execution = asked, execution
        self.forecast = Forecast(config, years, stated_recruits(config, years), asked.year)
        # A year with a quota of its own says what counts.
        own = self.forecast.steering.patterns[-1].counts_catch
        self.counts_catch = config.advice.counts == "catch" if own is None else own

    @cached_property
    def limits(self) -> Array:
        aim = Aim(self.asked.fishing_mortality, counts_catch=self.counts_catch)
        recorder = partial(_limits, self.forecast, aim)
        record = self.forecast.over_replicates(recorder, self.asked.year, self._execution)
        if record["missed"].any():
            raise InputError(
                f"advice.pstar.fishing_mortality: this fishery cannot reach an F of "
                f"{self.asked.fishing_mortality:g} in {self.asked.year}."
            )
        limits = record["tonnes"]
        if not np.ptp(limits):
            caution(
                f"the stock of {self.asked.year} is the same in every replicate, so each chance "
                "of overfishing has the same catch."
            )
        return limits

    @cached_property
    def table(self) -> Table:
        """A catch overfishes the replicates whose limit is below it, so it is their quantile."""
        forecast, chances = self.forecast, np.array(listed(self.asked.probabilities))
        quotas = np.quantile(self.limits, chances)
        aims = [Aim(tonnes=quota, counts_catch=self.counts_catch) for quota in quotas]
        recorder = partial(_sums, forecast, aims)
        record = forecast.over_replicates(recorder, self.asked.year, self._execution)
        means = {name: sums.sum(axis=1) / forecast.replicates for name, sums in record.items()}
        # The tonnes are those allowed, even if a few replicates cannot give them.
        allowed = ratio(quotas, means["catch_t" if self.counts_catch else "landings_t"])
        by_weight = {name: means.pop(name) * allowed for name in TONNES}
        return {"probability": chances} | by_weight | means
