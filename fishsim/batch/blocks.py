"""Cutting scenarios and replicates into blocks that each run as one batch of the engine."""

from collections.abc import Callable, Hashable, Iterable, Sequence
from contextlib import closing
from dataclasses import dataclass
from functools import partial
from itertools import islice, pairwise

import numpy as np

from fishsim.batch.workers import Execution
from fishsim.inputs.config import Config
from fishsim.model.batching import stack, structure
from fishsim.model.draws import CHUNK, Draws
from fishsim.model.driver import Fishery, Simulation
from fishsim.model.policy import Policy
from fishsim.model.records import Record
from fishsim.scenario.assemble import build_fishery, build_policy, fishery_identities

# Wide enough to hide Python's cost per operation, narrow enough to stay in the processor's cache.
_MOST_LANES = 8192
# Bounds a block's memory, and so the time that it takes to stop, on long or many-aged runs.
_MOST_CELLS = 2_000_000


@dataclass(frozen=True)
class Block:
    """Some replicates of each of some policies, side by side: all of the first policy's first."""

    fishery: Fishery
    policies: Sequence[Policy]
    replicates: range  # counted from 0
    seed: int | None
    continues: bool = False  # the block before holds earlier replicates of the same policies

    def start(self) -> Simulation:
        # Freeing one large array teaches glibc to keep freed memory. Otherwise it hands each
        # year's arrays back to the system, and page faults take a fifth of the time.
        np.empty(30_000_000, dtype=np.uint8)
        count, scenarios = len(self.replicates), len(self.policies)
        draws = (
            None if self.seed is None else Draws(self.seed, self.replicates[0], count, scenarios)
        )
        return Simulation(self.fishery, stack(self.policies, count), count * scenarios, draws)


Recorder = Callable[[Block], Record]


def recording(record: Callable[[Simulation], Record]) -> Recorder:
    return partial(_record, record)


def _record(record: Callable[[Simulation], Record], block: Block) -> Record:
    return record(block.start())


def cut(
    fishery: Fishery, policies: Sequence[Policy], replicates: range, seed: int | None
) -> list[Block]:
    """The cut ignores the number of workers, so sums over blocks do not depend on it."""
    years, categories, _ = policies[0].effort.shape
    ages = len(fishery.stock.ages)
    cells = max(years * categories, ages * fishery.steps * max(1, len(fishery.zones)))
    lanes = min(_MOST_LANES, max(1, _MOST_CELLS // cells))
    lanes -= lanes % CHUNK if lanes > CHUNK else 0
    together = max(1, lanes // len(replicates))
    return [
        Block(
            fishery,
            policies[first : first + together],
            replicates[start : start + lanes],
            seed,
            continues=start > 0,
        )
        for first in range(0, len(policies), together)
        for start in range(0, len(replicates), lanes)
    ]


def run_blocks(blocks: Sequence[Block], recorder: Recorder, execution: Execution) -> list[Record]:
    """A record for each policy, in the blocks' order, joined along the last axis.

    The last axis of what the recorder returns must divide equally among the block's policies.
    """
    starts = [position for position, block in enumerate(blocks) if not block.continues]
    records: list[Record] = []
    with closing(execution.map(recorder, blocks)) as recorded:
        for start, stop in pairwise([*starts, len(blocks)]):
            policies = len(blocks[start].policies)
            joined = _joined(islice(recorded, stop - start), stop - start, policies)
            records += [{k: v[..., at, :] for k, v in joined.items()} for at in range(policies)]
    return records


def _joined(records: Iterable[Record], blocks: int, policies: int) -> Record:
    """The records shaped (..., policy, replicate), each copied into place as it comes."""
    joined: Record = {}
    filled = 0
    for record in records:
        for name, values in record.items():
            split = values.reshape(*values.shape[:-1], policies, -1)
            width = split.shape[-1]
            if name not in joined:  # no later block is wider than the first
                joined[name] = np.empty((*split.shape[:-1], width * blocks), split.dtype)
            joined[name][..., filled : filled + width] = split
        filled += width
    return {name: values[..., :filled] for name, values in joined.items()}


def all_replicates(config: Config) -> range:
    return range(config.replicates or 1)


def gather(
    configs: Sequence[Config],
    recorder: Recorder,
    execution: Execution,
    replicates: Callable[[Config], range] = all_replicates,
) -> list[Record]:
    """A record for each config. Those that differ in policy alone share batches."""
    fisheries: dict[Hashable, Fishery] = {}
    groups: dict[tuple[Hashable, Hashable], dict[int, Policy]] = {}
    for position, identity in enumerate(fishery_identities(configs)):
        config = configs[position]
        policy = build_policy(config)
        if identity not in fisheries:
            fisheries[identity] = build_fishery(config)
        groups.setdefault((identity, structure(policy)), {})[position] = policy
    blocks: list[Block] = []
    for (identity, _), policies in groups.items():
        config = configs[next(iter(policies))]
        blocks += cut(fisheries[identity], list(policies.values()), replicates(config), config.seed)
    order = [position for policies in groups.values() for position in policies]
    records = dict(zip(order, run_blocks(blocks, recorder, execution), strict=True))
    return [records[position] for position in range(len(configs))]
