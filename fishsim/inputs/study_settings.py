"""Blocks of a config that only a study reads."""

from typing import Annotated, Literal

from pydantic import Field

from fishsim import limits
from fishsim.inputs.fields import NonNegative, Number, Section, Share, Text, whole


class Thresholds(Section):
    biomass_t: NonNegative | None = None
    """A year fails when its 1 January biomass is below this."""
    ssb_t: NonNegative | None = None
    """The same for spawning biomass."""
    landings_t: NonNegative | None = None
    """The same for landings."""
    profit: Number | None = None
    """The same for revenue less operating cost."""


class Equilibrium(Section):
    method: Literal["long-run", "last-year"] = "long-run"
    """Run until the stock settles, or read the config's last year and keep to the grid."""
    grid: Text | None = None
    """Values of F or fleet size, written as for --vary. Default: chosen to span the curve."""


class Optimize(Section):
    objective: Literal["social", "fisherman", "consumer"] = "social"
    """The surplus whose present value is maximised."""
    control: Literal["constant", "path", "rule", "cohorts"] = "constant"
    """One value, a value for each year, the rule's parameters, or a share of each cohort."""
    key: Text | None = None
    """For constant and path: quota, fishing_mortality, harvest_share or fleet.CATEGORY."""
    bounds: dict[Text, tuple[NonNegative, NonNegative]] = Field(default_factory=dict)
    """Range to search, as [low, high], for the key's last word or for a rule parameter."""
    min_final_biomass_t: NonNegative | None = None
    """Floor on biomass on 1 January after the last year; with replicates, on its mean."""
    max_risk: Share | None = None
    """Largest share of replicates in which risk_variable may ever fall below its threshold."""
    risk_variable: Literal["biomass", "ssb", "landings", "profit"] = "biomass"
    """The threshold that max_risk refers to."""
    fresh_replicates: Annotated[int, *whole(2, limits.REPLICATES)] | None = None
    """New draws on which the winner is valued. Default: ten times the replicates searched."""
