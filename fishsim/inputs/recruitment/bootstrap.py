"""The hypothesis that the curve itself is in doubt."""

from collections.abc import Sequence
from typing import Annotated, Literal, get_args

import numpy as np
from pydantic import Field

from fishsim import limits
from fishsim.errors import counted
from fishsim.inputs.faults import Refusal, check
from fishsim.inputs.fields import Listed, NameOrList, Positive, Section, Year
from fishsim.model import recruit

FEWEST_PAIRS = 10
FittedCurve = Literal["ricker", "hockey-stick", "beverton-holt"]
FITTED_CURVES: tuple[FittedCurve, ...] = get_args(FittedCurve)
FittedCurves = NameOrList[FittedCurve]
_Series = Annotated[Listed[Positive | None], Field(max_length=limits.BOOTSTRAP_YEARS)]


class BootstrapRecruitment(Section):
    curve: Literal["bootstrap"]
    """Each replicate fits a curve and its noise to a resample of the past spawners and recruits."""
    curves: Annotated[FittedCurves, Field(min_length=1)] = FITTED_CURVES
    """Those allowed. A run without draws takes the best fit to the pairs as they are."""
    breakpoint_t: Positive | None = None
    """Fixes the hockey stick's breakpoint. Default: fitted, within the spawners of the resample."""
    omit_years: Listed[Year] = ()
    """Years of the history whose spawners, and the recruits that they gave, are left out."""
    ssb_t: _Series | None = None
    """Spawning biomass, year after year, with none for a gap. Default: that of the history."""
    recruits_millions: _Series | None = None
    """With ssb_t: the recruits that each of those spawning stocks gave."""

    @check
    def _consistent(self) -> None:
        if self.breakpoint_t and "hockey-stick" not in self.curves:
            raise Refusal("breakpoint_t", "needs hockey-stick among the curves.")
        if self.ssb_t is None and self.recruits_millions is None:
            return
        if self.omit_years:
            raise Refusal("omit_years", "applies to the history. In ssb_t, write none instead.")
        if not self.ssb_t or len(self.ssb_t) != len(self.recruits_millions or ()):
            raise Refusal("recruits_millions", "expected one value for each of ssb_t.")
        if self.shortage:
            raise Refusal("ssb_t", self.shortage)

    @property
    def bootstrap(self) -> recruit.Bootstrap:
        pairs = np.array([self.ssb_t, self.recruits_millions], dtype=np.float64)
        pairs[0] /= 1e3
        pairs[:, np.isnan(pairs).any(axis=0)] = np.nan
        corner = None if self.breakpoint_t is None else np.array(self.breakpoint_t / 1e3)
        return recruit.Bootstrap(pairs, self.curves, corner)

    @property
    def shortage(self) -> str:
        """Why no curve can be fitted, if none can."""
        sizes = self.bootstrap.known[0]
        if len(sizes) < FEWEST_PAIRS:
            found = f"{counted(len(sizes), 'pair')} of spawners and recruits"
            return f"found {found}; a bootstrap needs at least {FEWEST_PAIRS}."
        if max(sizes) < min(sizes) * (1 + 1e-6):
            return "the spawning biomass never varies, so no curve can be fitted."
        return ""

    def build(self, years: Sequence[int]) -> recruit.Recruitment:
        return recruit.Recruitment(self.bootstrap.best_curve, bootstrap=self.bootstrap)
