"""Checking inputs without running them."""

import os

from fishsim.api.calls import public
from fishsim.api.scenarios import Overrides, ScenarioLike, loaded
from fishsim.reports.findings import Findings
from fishsim.reports.page import Page
from fishsim.reports.result import Result
from fishsim.scenario import validation
from fishsim.tables import from_rows


@public
def validate(scenario: ScenarioLike, *, overrides: Overrides = None) -> Result:
    """Check a config, a species file or a vessel file. Raises InputError if it has an error.

    Table: summary, with the name and the kind of what was checked.

    Args:
        scenario: A path or a bundled name of any of the three kinds, or anything that `load` takes.
        overrides: Values by dotted key, as for `load`.

    Example:
        >>> print(fishsim.validate("plaice").report(), end="")
        plaice: a valid species file.
    """
    if isinstance(scenario, str | os.PathLike):
        name = os.fspath(scenario)
        kind = validation.validate(name, dict(overrides or {}))
    else:
        validation.require_runnable(config := loaded(scenario, overrides))
        name, kind = config.title, "config"
    page = Page()
    page.line(f"{name}: a valid {kind}.")
    summary = from_rows([{"name": name, "kind": kind}])
    return Result(
        Findings(
            command="validate", page=lambda: page, table=lambda _: summary, table_names=["summary"]
        )
    )
