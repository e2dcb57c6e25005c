"""The terminal page of a policy search."""

import math
from typing import Any

import numpy as np

from fishsim.inputs.fields import held
from fishsim.reports.assumptions import assumptions, sampling
from fishsim.reports.page import Column, Page, key_column, number, scale_for
from fishsim.reports.wording import amount
from fishsim.scenario.loading import LoadedScenario
from fishsim.studies.optimize.goal import is_weighted, limited_thresholds
from fishsim.studies.optimize.study import Answer
from fishsim.studies.risk.report import failure, risk_facts
from fishsim.studies.risk.thresholds import ANY, hazards
from fishsim.studies.runs.spread_report import money_table
from fishsim.tables import Table, select

_CONTROLS = {
    "constant": "one value for all years",
    "path": "a value for each year",
    "rule": "the rule's parameters",
    "cohorts": "the share of each cohort in each year",
}
_MOST_YEARS_SHOWN = 130


def _goal(scenario: LoadedScenario) -> list[tuple[str, str]]:
    config = scenario.config
    settings, limits = config.optimize, []
    if settings.min_final_biomass_t:
        average = "" if config.seed is None else " on average"
        limits.append(
            f"biomass on 1 January {config.years.last + 1} at least "
            f"{amount(settings.min_final_biomass_t)} t{average}"
        )
    if settings.max_risk is not None:
        levels = limited_thresholds(config)
        events = [failure([h], config.currency) for h in hazards(levels) if h.stock != ANY]
        limits.append(f"a risk of at most {settings.max_risk:g} ({'; or '.join(events)})")
    aim = f"{settings.objective} surplus"
    if is_weighted(settings):
        weights = settings.weights
        aim = (
            f"{weights.fisherman:g} × fisherman surplus + {weights.consumer:g} × consumer surplus "
            f"+ {weights.fees:g} × landing fees"
        )
    goal = [("Maximise", f"{aim}, over {_CONTROLS[settings.control]}")]
    return [*goal, ("Subject to", "; ".join(limits))] if limits else goal


def _constants(answer: Answer) -> list[tuple[str, str]]:
    changes = answer.optimum.changes
    return [(key, amount(v)) for key, v in changes.items() if isinstance(v, int | float)]


def verdict(answer: Answer) -> str:
    """The winner in a line."""
    policy = ", ".join(f"{key} = {value}" for key, value in _constants(answer))
    control = _CONTROLS[answer.searched.config.optimize.control]
    return f"{answer.optimum.status.capitalize()}: {policy or control}"


def optimum_page(answer: Answer, annual: Table | None) -> Page:
    """`annual` is the winner's course, if it has only one."""
    optimum, scenario = answer.optimum, answer.searched
    page = Page(scenario.title)
    page.facts(assumptions(scenario, tuple(optimum.changes)) + _goal(scenario))
    with page.answer():
        page.heading(f"Result: {optimum.status}")
        page.facts([*_constants(answer), ("Method", optimum.method)])
        for note in optimum.notes:
            page.note(note)
    if answer.winner is not None:
        _schedule(page, answer, annual)
        with page.answer():
            _values(page, answer.winner, answer.summary)
    return page


def _schedule(page: Page, answer: Answer, annual: Table | None) -> None:
    config = answer.searched.config
    if config.optimize.control not in ("path", "cohorts"):
        return
    table = {"year": np.array(config.years.all)} | (annual or {})
    columns = [key_column("year", "Year")]
    for key, plan in answer.optimum.changes.items():
        if isinstance(plan, dict) and all(np.ndim(value) == 0 for value in plan.values()):
            table[key] = np.array(held(plan, config.years.all))
            columns.append(Column(key, key.replace(".", ".\n") if len(key) > 20 else key))
    columns += [Column("biomass_t", "Biomass 1 Jan", "t"), Column("landings_t", "Landings", "t")]
    heading = "The policy by year"
    if len(config.years.all) > _MOST_YEARS_SHOWN:
        heading += f", first {_MOST_YEARS_SHOWN} years"
    page.heading(heading)
    page.table(select(table, slice(_MOST_YEARS_SHOWN)), columns)


def _values(page: Page, winner: LoadedScenario, summary: dict[str, Any]) -> None:
    config = winner.config
    fresh = f", on fresh draws: {sampling(config)}" if config.seed is not None else ""
    page.heading(f"Present values in {config.years.first}{fresh}")
    money_table(page, config, summary)
    facts = [
        (f"Biomass on 1 January {config.years.last + 1}", f"{number(summary['final_biomass_t'])} t")
    ]
    drawn = not math.isnan(summary["objective_se"])
    if drawn or is_weighted(config.optimize):
        scale, unit = scale_for([np.array(summary["objective"])], config.currency, 1e4)
        value, error = (number(summary[name] / scale, 2) for name in ("objective", "objective_se"))
        spread = f" (standard error {error})" if drawn else ""
        facts.insert(0, ("Objective", f"{value} {unit}{spread}"))
    page.facts(facts + risk_facts(config, summary))
