"""Laying many scenarios side by side along the replicate axis.

The engine's inputs are trees of dataclasses, tuples and dicts. Their floats and arrays may differ
within a batch. Everything else, and any field marked UNSTACKED, must agree.
"""

from collections.abc import Callable, Hashable, Sequence
from dataclasses import fields, is_dataclass, replace
from functools import cache
from typing import Any, TypeVar

import numpy as np

Tree = TypeVar("Tree")


# The metadata of a field whose array has no replicate axis.
UNSTACKED = {"unstacked": True}


@cache
def _field_names(kind: type) -> tuple[tuple[str, ...], tuple[str, ...]]:
    """A dataclass's stacked and unstacked fields. Any other type has none."""
    every = fields(kind) if is_dataclass(kind) else ()
    fixed = tuple(item.name for item in every if item.metadata.get("unstacked"))
    return tuple(item.name for item in every if item.name not in fixed), fixed


def _branches(tree: Any) -> Sequence[Any]:
    if isinstance(tree, tuple):
        return tree
    if isinstance(tree, dict):
        return list(tree.values())
    kind: type = type(tree)
    return [*map(vars(tree).get, names)] if (names := _field_names(kind)[0]) else ()


def _rebuilt(tree: Any, branches: Sequence[Any]) -> Any:
    if isinstance(tree, tuple):
        return getattr(tree, "_make", tuple)(branches)
    if isinstance(tree, dict):
        return dict(zip(tree, branches, strict=True))
    kind: type = type(tree)
    return replace(tree, **dict(zip(_field_names(kind)[0], branches, strict=True)))


def structure(tree: Any) -> Hashable:
    """All that trees must share to be stacked."""
    if tree is None:
        return None
    if isinstance(tree, np.ndarray):
        return tuple(tree.shape)
    if isinstance(tree, float):
        return float
    if isinstance(tree, tuple):
        return tuple(map(structure, tree))
    if isinstance(tree, dict):
        return (*tree, *map(structure, tree.values()))
    kind: type = type(tree)
    stacked, fixed = _field_names(kind)
    if not (stacked or fixed):
        leaf: Hashable = tree
        return leaf
    part = vars(tree).get
    arrays = [a if a is None else (a.shape, a.tobytes()) for a in map(part, fixed)] if fixed else ()
    return (kind, *map(structure, map(part, stacked)), *arrays)


def stack(trees: Sequence[Tree], replicates: int) -> Tree:
    """One tree whose numbers hold each tree's values `replicates` times over, in order."""
    same: Sequence[Any] = trees
    first = stacked = same[0]
    if all(tree is first for tree in same):
        return trees[0]
    if isinstance(first, np.ndarray | float):
        joined = np.concatenate(same, axis=-1) if isinstance(first, np.ndarray) else np.array(same)
        if not (joined == first).all():
            stacked = np.repeat(joined, replicates, axis=-1)
    elif _branches(first):
        across = zip(*map(_branches, same), strict=True)
        stacked = _rebuilt(first, [stack(branches, replicates) for branches in across])
    result: Tree = stacked
    return result


def with_arrays(tree: Tree, change: Callable[[Any], Any]) -> Tree:
    """The tree with `change` applied to each array that has a replicate axis."""
    changed: Tree = tree
    if isinstance(tree, np.ndarray):
        changed = change(tree)
    elif branches := _branches(tree):
        changed = _rebuilt(tree, [with_arrays(branch, change) for branch in branches])
    return changed


def width(tree: Any) -> int:
    """The length of the longest replicate axis."""
    if isinstance(tree, np.ndarray):
        return int(tree.shape[-1])
    return max(map(width, _branches(tree)), default=1)


def cells(tree: Any) -> int:
    """The numbers that stacking may repeat for each replicate."""
    return int(tree.size) if isinstance(tree, np.ndarray) else sum(map(cells, _branches(tree)))
