"""The recruitment hypotheses of a species file."""

from fishsim.inputs.recruitment.bootstrap import BootstrapRecruitment
from fishsim.inputs.recruitment.composite import MixedRecruitment, SwitchedRecruitment
from fishsim.inputs.recruitment.curves import (
    MOST_GAMMA,
    ConstantRecruitment,
    NurseryRecruitment,
    ProportionalRecruitment,
    SpawnerRecruitment,
)
from fishsim.inputs.recruitment.hypotheses import (
    Hypothesis,
    build_recruitment,
    follows_spawners,
    hypotheses_used,
    is_random,
)
from fishsim.inputs.recruitment.noise import LognormalNoise
from fishsim.inputs.recruitment.resampled import ResampledRecruitment

__all__ = [
    "MOST_GAMMA",
    "BootstrapRecruitment",
    "ConstantRecruitment",
    "Hypothesis",
    "LognormalNoise",
    "MixedRecruitment",
    "NurseryRecruitment",
    "ProportionalRecruitment",
    "ResampledRecruitment",
    "SpawnerRecruitment",
    "SwitchedRecruitment",
    "build_recruitment",
    "follows_spawners",
    "hypotheses_used",
    "is_random",
]
