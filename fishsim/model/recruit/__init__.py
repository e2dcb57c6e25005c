"""Recruitment: curves of the spawning stock, the noise about them, and choices among them.

Spawners are in thousand tonnes and recruits in millions, so a slope is in recruits per kg.
"""

from fishsim.model.recruit.bootstrap import Bootstrap
from fishsim.model.recruit.choices import Mixture, Switch
from fishsim.model.recruit.curves import CURVES, Curve, Proportional, Series
from fishsim.model.recruit.noise import Lognormal, LogStudent, Resampling, leverage
from fishsim.model.recruit.recruitment import Composite, Recruitment, sample_noise

__all__ = [
    "CURVES",
    "Bootstrap",
    "Composite",
    "Curve",
    "LogStudent",
    "Lognormal",
    "Mixture",
    "Proportional",
    "Recruitment",
    "Resampling",
    "Series",
    "Switch",
    "leverage",
    "sample_noise",
]
