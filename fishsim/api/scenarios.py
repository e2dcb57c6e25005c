"""Loading a scenario, from any of the forms that the API takes."""

import os
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

from fishsim.api.calls import public
from fishsim.caller import current_caller
from fishsim.errors import InputError, shown
from fishsim.scenario import loading


class Scenario:
    """A checked config with its species and vessels. `load` makes one."""

    def __init__(self, loaded: loading.LoadedScenario) -> None:
        self._loaded = loaded
        # A result names the call that made its scenario, and repeats that call's warnings.
        caller = current_caller()
        self._source = caller.repeat(None) if caller else None
        self._warnings = list(caller.warnings) if caller else []

    @property
    def title(self) -> str:
        return self._loaded.title

    @property
    def inputs(self) -> dict[str, Any]:
        """Every resolved value, as the plain data of a config that needs no other file."""
        return self._loaded.inputs()

    def __repr__(self) -> str:
        return f"<Scenario {self.title!r}>"


ScenarioLike = Scenario | str | Path | Mapping[str, Any]
Overrides = Mapping[str, Any] | None


@public
def load(config: ScenarioLike, overrides: Overrides = None) -> Scenario:
    """Read and check a config. Raises InputError, whose message names the cause.

    Args:
        config: A path, a bundled name, a dict of a config's keys, or a Scenario to change.
        overrides: Values by dotted key, which replace the config's. A pandas Series is read by
            its index, as values by age or by year.

    Example:
        >>> fishsim.load("yellowtail-1977", {"years.last": 1990}).inputs["years"]
        {'first': 1976, 'last': 1990}
    """
    return Scenario(loaded(config, overrides))


def loaded(
    scenario: ScenarioLike,
    overrides: Overrides = None,
    variations: Mapping[str, Sequence[Any]] | None = None,
) -> loading.LoadedScenario:
    """The form that studies work on."""
    if not isinstance(overrides, Mapping | None) or not all(
        isinstance(key, str) for key in overrides or ()
    ):
        raise InputError(f"overrides: found {shown(overrides)}; expected a dict of dotted keys.")
    if not isinstance(scenario, Scenario | str | os.PathLike | Mapping):
        raise InputError(
            f"scenario: found {shown(scenario)}; expected a Scenario, a path, a name or a dict."
        )
    if not isinstance(scenario, Scenario):
        return loading.LoadedScenario.load(scenario, overrides, variations)
    if caller := current_caller():
        caller.warnings.extend(w for w in scenario._warnings if w not in caller.warnings)
    firsts = {key: values[0] for key, values in (variations or {}).items()}
    base = scenario._loaded.changed(overrides) if overrides else scenario._loaded
    base = base.changed(firsts, "--vary") if firsts else base
    return base.reviewed() if overrides or firsts else base
