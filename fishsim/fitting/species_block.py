"""A fit in the form and the units of a species file."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

from fishsim.inputs.config import Config
from fishsim.inputs.species import Species

# Units differ by a thousand, so a gap beyond its square root is more likely one of units.
UNIT_GAP = 30


@dataclass(frozen=True)
class SpeciesBlock:
    data: dict[str, Any]
    settings: dict[str, Any]
    """What puts the fit into a config. The first key holds it."""
    description: str
    origin: str
    """The comment above it."""
    check: Callable[[Config, Species], None]
    """Warns if the fit does not suit the config and species that it was put into."""
    run_options: Sequence[str] = ()
