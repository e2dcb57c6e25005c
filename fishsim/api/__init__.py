"""The Python interface: a function for each command that computes, each returning a Result."""

import fishsim


def __getattr__(name: str) -> object:
    # Version 1.0 defined these here.
    if name in ("Result", "Scenario", "load", "simulate"):
        return getattr(fishsim, name)
    raise AttributeError(f"module 'fishsim.api' has no attribute '{name}'")
