"""A simulator of a fishery's biology and economics.

The names in `__all__` are the Python interface. Every submodule is internal.
"""

from importlib import import_module
from typing import TYPE_CHECKING

from fishsim.errors import FishsimWarning as FishsimWarning
from fishsim.errors import InputError as InputError
from fishsim.version import __version__ as __version__

# Each name loads on first use, so that a command imports only its own feature.
_MODULES = {
    "Result": "reports.result",
    "Scenario": "api.scenarios",
    "load": "api.scenarios",
    "run": "api.runs",
    "simulate": "api.runs",
    "advice": "api.advice",
    "check": "api.check",
    "compare": "api.compare",
    "equilibrium": "api.equilibrium",
    "externality": "api.externality",
    "fit": "api.fit",
    "fit_demand": "api.fit_demand",
    "habitat": "api.habitat",
    "import_stock": "api.imports",
    "optimize": "api.optimize",
    "reproduce": "api.reproduce",
    "risk": "api.risk",
    "sweep": "api.sweep",
    "validate": "api.validate",
}

if TYPE_CHECKING:
    from fishsim.api.advice import advice as advice
    from fishsim.api.check import check as check
    from fishsim.api.compare import compare as compare
    from fishsim.api.equilibrium import equilibrium as equilibrium
    from fishsim.api.externality import externality as externality
    from fishsim.api.fit import fit as fit
    from fishsim.api.fit_demand import fit_demand as fit_demand
    from fishsim.api.habitat import habitat as habitat
    from fishsim.api.imports import import_stock as import_stock
    from fishsim.api.optimize import optimize as optimize
    from fishsim.api.reproduce import reproduce as reproduce
    from fishsim.api.risk import risk as risk
    from fishsim.api.runs import run as run
    from fishsim.api.runs import simulate as simulate
    from fishsim.api.scenarios import Scenario as Scenario
    from fishsim.api.scenarios import load as load
    from fishsim.api.sweep import sweep as sweep
    from fishsim.api.validate import validate as validate
    from fishsim.reports.result import Result as Result
else:
    __all__ = ["FishsimWarning", "InputError", "__version__", *_MODULES]

    def __getattr__(name: str) -> object:
        if name not in _MODULES:
            raise AttributeError(f"module 'fishsim' has no attribute '{name}'")
        return getattr(import_module(f"fishsim.{_MODULES[name]}"), name)

    def __dir__() -> list[str]:
        return __all__
