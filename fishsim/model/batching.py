"""Laying many policies side by side along the replicate axis."""

from collections.abc import Hashable, Sequence
from dataclasses import fields, is_dataclass, replace
from typing import Any, TypeVar

import numpy as np

Tree = TypeVar("Tree")


def structure(tree: Any) -> Hashable:
    """All that trees of dataclasses, dicts and arrays must share to be stacked."""
    if isinstance(tree, np.ndarray):
        return tuple(tree.shape)
    if is_dataclass(tree):
        return tuple(structure(getattr(tree, field.name)) for field in fields(tree))
    if isinstance(tree, dict):
        return tuple((name, structure(value)) for name, value in tree.items())
    leaf: Hashable = tree
    return leaf


def stack(trees: Sequence[Tree], replicates: int) -> Tree:
    """One tree whose arrays hold each tree's values `replicates` times over, in order."""
    same: Sequence[Any] = trees
    first = stacked = same[0]
    if len(trees) == 1:
        return trees[0]
    if isinstance(first, np.ndarray):
        joined = np.concatenate(same, axis=-1)
        if not (joined == first).all():
            stacked = np.repeat(joined, replicates, axis=-1)
    elif isinstance(first, dict):
        stacked = {name: stack([tree[name] for tree in same], replicates) for name in first}
    elif is_dataclass(first) and not isinstance(first, type):
        names = [field.name for field in fields(first)]
        parts = {name: stack([getattr(t, name) for t in trees], replicates) for name in names}
        stacked = replace(first, **parts)
    result: Tree = stacked
    return result
