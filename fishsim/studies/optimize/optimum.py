"""What every search for a policy returns."""

from dataclasses import dataclass, field
from typing import Any, Literal

Status = Literal["proven optimal", "best found", "not converged", "infeasible"]


@dataclass(frozen=True)
class Optimum:
    changes: dict[str, Any]  # the config keys that make the policy, as for --set
    status: Status
    method: str
    notes: tuple[str, ...] = ()
    extras: dict[str, float] = field(default_factory=dict)  # further columns of the summary
