"""The quirks of the published programs, each a named option."""

from typing import Literal

from fishsim.inputs.fields import Flag, Rate, Section


class Conventions(Section):
    unlanded_deaths: Rate = 0.0
    """Tonnes killed but never landed, per tonne caught. FISHDYN: 0.512."""
    consumer_surplus: Literal["exact", "formula-1977"] = "exact"
    """The area under the demand curve, or FISHDYN's (x_H + x_L)/2 · (p_H - p)."""
    quota_stop: Literal["at-quota", "end-of-month"] = "at-quota"
    """Whether a fleet stops at the quota or, as in FISHDYN, finishes the month."""
    discount_first_year: Flag = False
    """Discount the first year too, as the plaice papers do."""
    last_harvest_before_deaths: Flag = False
    """Let the last year's harvest_share reach fish that would die, as the plaice papers do."""
