"""Dataclasses that are quick to define, since every command starts by defining them all."""

from dataclasses import dataclass, field
from typing import TypeVar, dataclass_transform

T = TypeVar("T")


@dataclass_transform(frozen_default=True, eq_default=False, field_specifiers=(field,))
def frozen(kind: type[T]) -> type[T]:
    """The type checker keeps it unchanged. Python is asked only for its `__init__`."""
    kind.__doc__ = kind.__doc__ or kind.__name__  # or one would be worked out from the signature
    return dataclass(kind, eq=False, repr=False)
