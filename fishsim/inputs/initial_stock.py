"""The block of a species file that says how the stock stands at the start."""

from typing import Annotated, Literal

from pydantic import Field

from fishsim.inputs.faults import check, refuse
from fishsim.inputs.fields import Age, Rate, Section, Share
from fishsim.inputs.ogives import Ogive


class InitialStock(Section):
    shape: Literal["flat", "equilibrium"] = "equilibrium"
    """An equilibrium, unfished by default; or flat, with a year's recruits at every age."""
    fishing_mortality: Rate | None = None
    """The F that has always fished the stock."""
    depletion: Annotated[float, Field(strict=True, gt=0, le=1)] | None = None
    """Spawning biomass as a share of the unfished one. The past F is found from it."""
    harvest_share: Share = 0.0
    """The share of each fully selected age that past fishing took each year."""
    logistic_selectivity: Ogive | None = None
    """The gear of that past fishing, if it was not the present one."""
    oldest_age: Age | None = None
    """Older ages start empty."""

    @check
    def _one_past(self) -> None:
        given = self.given("fishing_mortality", "depletion")
        if given and self.shape == "flat":
            refuse(given[0], "needs shape: equilibrium.")
        if self.harvest_share:
            given.append("harvest_share")
        if len(given) > 1:
            refuse(
                given[1], f"give {given[0]} or {given[1]}; take the other out, or set it to none."
            )
        if self.depletion is not None and self.oldest_age is not None:
            refuse("oldest_age", "would empty ages that the depletion counts. Set it to none.")

    @property
    def is_by_mortality(self) -> bool:
        """Whether the past F is given, or is to be found."""
        return self.fishing_mortality is not None or self.depletion is not None
