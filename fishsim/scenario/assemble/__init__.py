"""A checked config as the arrays that the engine runs."""

from fishsim.scenario.assemble.fishery import build_fishery, fishery_identities
from fishsim.scenario.assemble.policy import build_discount, build_policy

__all__ = ["build_discount", "build_fishery", "build_policy", "fishery_identities"]
