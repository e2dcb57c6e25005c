"""The questions that a config asks of `advice`. Each is answered when it is first wanted."""

from functools import cached_property

from fishsim.batch.cases import with_replicates, with_seed
from fishsim.batch.workers import Execution
from fishsim.errors import InputError, warn
from fishsim.scenario.loading import LoadedScenario
from fishsim.studies.advice.forecast import Forecast
from fishsim.studies.advice.options import CatchOptions
from fishsim.studies.advice.pstar import Overfishing
from fishsim.studies.advice.rebuilding import Rebuilding
from fishsim.studies.advice.recruits import short_term_recruits
from fishsim.studies.advice.timetable import timetable
from fishsim.tables import Table

TABLES = ("options", "assumptions", "rebuild", "recovery", "pstar")


class AdviceStudy:
    def __init__(self, scenario: LoadedScenario, execution: Execution) -> None:
        config = scenario.config
        if (count := len(config.all_stocks)) > 1:
            raise InputError(
                f"stocks: found {count}; advice is given for one stock at a time. Keep one, with "
                "the fleets that catch it, or follow all of them with `fishsim run`."
            )
        for name, later in config.reference_points.out_of_order():
            warn(f"reference_points.{name} is above {later}. Check that they are not swapped.")
        if config.advice.rebuild or config.advice.pstar or config.seed is not None:
            scenario = with_replicates(scenario)
        self.scenario = with_seed(scenario)
        self.config = config = self.scenario.config
        self.years, self._execution = timetable(config), execution
        recruits = short_term_recruits(config, self.years)
        forecast = Forecast(config, self.years, recruits, self.years.after)
        self.options = CatchOptions(forecast, execution)
        # Made now so that bad input is refused now. They compute nothing yet.
        self.asked = ["options", "assumptions"]
        if config.advice.rebuild and self.rebuilding:
            self.asked += ["rebuild", "recovery"]
        if config.advice.pstar and self.overfishing:
            self.asked.append("pstar")

    @cached_property
    def rebuilding(self) -> Rebuilding:
        return Rebuilding(self.config, self.years, self._execution)

    @cached_property
    def overfishing(self) -> Overfishing:
        return Overfishing(self.config, self.years, self._execution)

    def table(self, name: str) -> Table:
        tables = {
            "options": lambda: self.options.table,
            "assumptions": lambda: self.options.assumptions,
            "rebuild": lambda: self.rebuilding.table,
            "recovery": lambda: self.rebuilding.recovery,
            "pstar": lambda: self.overfishing.table,
        }
        return tables[name]()
