"""A simulator of a fishery's biology and economics.

The names in `__all__` are the Python interface. Every submodule is internal.
"""

from typing import TYPE_CHECKING

from fishsim.errors import FishsimWarning, InputError
from fishsim.version import __version__

__all__ = ["FishsimWarning", "InputError", "Result", "Scenario", "__version__", "load", "simulate"]

if TYPE_CHECKING:
    from fishsim.api import Result, Scenario, load, simulate
else:

    def __getattr__(name: str) -> object:
        # Loaded on first use, so that the command line starts without NumPy until it needs it.
        if name not in __all__:
            raise AttributeError(f"module 'fishsim' has no attribute '{name}'")
        from fishsim import api

        return getattr(api, name)
