"""Cutting scenarios and replicates into blocks that each run as one batch of the engine."""

from collections import Counter
from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from contextlib import closing, contextmanager
from functools import partial
from itertools import islice, pairwise
from math import ceil
from typing import Any

import numpy as np
from numpy.typing import NDArray

from fishsim.batch.cautions import warn_of_cautions
from fishsim.batch.workers import Execution
from fishsim.inputs.config import Config
from fishsim.model.arrays import Array
from fishsim.model.batching import cells, stack, structure
from fishsim.model.draws import CHUNK, Draws
from fishsim.model.driver import Simulation
from fishsim.model.fishery import Fishery
from fishsim.model.frozen import frozen
from fishsim.model.policy import Policy
from fishsim.model.records import Record
from fishsim.scenario.assemble import build_fishery, build_policy, fishery_identities

# A lane is one replicate of one scenario.
# Wide enough to hide Python's cost per operation, narrow enough to stay in the processor's cache.
# A step works on a row for each age group, so with more than a few groups a block is half as wide.
_MOST_LANES, _FEW_GROUPS = 24_576, 2
# Bounds a block's memory, and so the time that it takes to stop, on long or many-aged runs.
_MOST_CELLS = 4_000_000


# The entry that each block's record gains, which is shaped (caution, policy).
_CAUTIONS = "cautions"


@frozen
class Block:
    """Some replicates of each of some scenarios, side by side: all of the first one's first."""

    fisheries: Sequence[Fishery]
    policies: Sequence[Policy]
    replicates: range  # counted from 0
    seed: int | None
    continues: bool = False  # the block before holds earlier replicates of the same scenarios

    def start(self) -> Simulation:
        count, scenarios = len(self.replicates), len(self.policies)
        draws = (
            None if self.seed is None else Draws(self.seed, self.replicates[0], count, scenarios)
        )
        fishery, policy = stack(self.fisheries, count), stack(self.policies, count)
        return Simulation(fishery, policy, count * scenarios, draws, scenarios=scenarios)


# Runs a simulation to its end. It must pickle, and the last axis of what it returns must divide
# equally among the simulation's scenarios.
Recorder = Callable[[Simulation], Record]


def sum_by_scenario(values: NDArray[Any], run: Simulation) -> NDArray[Any]:
    """Over each scenario's replicates, so that a record does not grow with their number."""
    if values.shape != (run.replicates,):  # broadcasting takes as long as the sum
        values = np.broadcast_to(values, run.replicates)
    sums: NDArray[Any] = values.reshape(run.scenarios, -1).sum(axis=1)
    return sums


@contextmanager
def _tuned_numpy() -> Iterator[None]:
    # Freeing one large array teaches glibc to keep freed memory. Otherwise it hands each
    # year's arrays back to the system, and page faults take a fifth of the time.
    np.empty(30_000_000, dtype=np.uint8)
    # NumPy copies rows that are shorter than its buffer, which doubles the time of a product.
    usual = np.setbufsize(1024)
    try:
        yield
    finally:
        np.setbufsize(usual)


@_tuned_numpy()
def _record(recorder: Recorder, block: Block) -> Record:
    run = block.start()
    return recorder(run) | {_CAUTIONS: run.cautions.totals(run.scenarios)}


def pop_cautions(record: Record) -> Array:
    """The years of each caution, taken out of a record of `run_blocks`."""
    years: Array = record.pop(_CAUTIONS).sum(axis=-1)
    return years


def cut(
    fisheries: Sequence[Fishery], policies: Sequence[Policy], replicates: range, seed: int | None
) -> list[Block]:
    """The cut ignores the number of workers, so sums over blocks do not depend on it."""
    groups = sum(len(stock.groups.edges) - 1 for stock in fisheries[0].stocks)
    cached = _MOST_LANES if groups <= _FEW_GROUPS else _MOST_LANES // 2
    most = max(1, min(cached, _MOST_CELLS // _cells_per_lane(fisheries, policies[0])))
    together = max(1, most // len(replicates))
    lanes = ceil(len(replicates) / ceil(len(replicates) / most))  # so that no block is a remnant
    if lanes > CHUNK:  # draws come in whole chunks
        lanes = CHUNK * ceil(lanes / CHUNK)
    return [
        Block(
            fisheries[first : first + together],
            policies[first : first + together],
            replicates[start : start + lanes],
            seed,
            continues=start > 0,
        )
        for first in range(0, len(policies), together)
        for start in range(0, len(replicates), lanes)
    ]


def _cells_per_lane(fisheries: Sequence[Fishery], policy: Policy) -> int:
    fishery = fisheries[0]
    by_year = len(fishery.years) * max(len(fishery.stocks), policy.fleets[0].effort.shape[1])
    in_a_year = fishery.steps * sum(
        len(stock.ages) * max(1, len(stock.migration.zones if stock.migration else stock.gears))
        for stock in fishery.stocks
    )
    return max(by_year, in_a_year, 0 if fisheries[-1] is fishery else cells(fishery))


def run_blocks(blocks: Sequence[Block], recorder: Recorder, execution: Execution) -> list[Record]:
    """A record for each scenario, in the blocks' order, joined along the last axis."""
    starts = [position for position, block in enumerate(blocks) if not block.continues]
    records: list[Record] = []
    with closing(execution.map(partial(_record, recorder), blocks)) as recorded:
        for start, stop in pairwise([*starts, len(blocks)]):
            policies = len(blocks[start].policies)
            joined = _joined(islice(recorded, stop - start), stop - start, policies)
            records += [{k: v[..., at, :] for k, v in joined.items()} for at in range(policies)]
    return records


def _joined(records: Iterable[Record], blocks: int, policies: int) -> Record:
    """The records shaped (..., policy, replicate), each copied into place as it comes."""
    joined: Record = {}
    filled: Counter[str] = Counter()
    for record in records:
        for name, values in record.items():
            split = values.reshape(*values.shape[:-1], policies, -1)
            width = split.shape[-1]
            if name not in joined:  # no later block is wider than the first
                joined[name] = np.empty((*split.shape[:-1], width * blocks), split.dtype)
            joined[name][..., filled[name] : filled[name] + width] = split
            filled[name] += width
    return {name: values[..., : filled[name]] for name, values in joined.items()}


def all_replicates(config: Config) -> range:
    return range(config.replicates or 1)


def gather(
    configs: Sequence[Config],
    recorder: Recorder,
    execution: Execution,
    replicates: Callable[[Config], range] = all_replicates,
) -> list[Record]:
    """A record for each config. If all replicates are run, the user is warned of any cautions."""
    records, cautions = gather_quietly(configs, recorder, execution, replicates)
    if all(replicates(config) == all_replicates(config) for config in configs):
        warn_of_cautions(configs, cautions)
    return records


def gather_quietly(
    configs: Sequence[Config],
    recorder: Recorder,
    execution: Execution,
    replicates: Callable[[Config], range] = all_replicates,
) -> tuple[list[Record], Array]:
    """The records, and the years of each caution by config. Like configs share batches."""
    built: dict[Hashable, tuple[Fishery, int]] = {}
    shapes: dict[Hashable, int] = {}
    groups: dict[Hashable, dict[int, tuple[Fishery, Policy]]] = {}
    for position, identity in enumerate(fishery_identities(configs)):
        config = configs[position]
        if identity not in built:
            fishery = build_fishery(config)
            built[identity] = fishery, shapes.setdefault(structure(fishery), len(shapes))
        (fishery, shape), policy = built[identity], build_policy(config)
        batch = (shape, structure(policy), replicates(config), config.seed)
        groups.setdefault(batch, {})[position] = fishery, policy
    blocks: list[Block] = []
    for group in groups.values():
        config = configs[next(iter(group))]
        fisheries, policies = zip(*group.values(), strict=True)
        blocks += cut(fisheries, policies, replicates(config), config.seed)
    order = [position for group in groups.values() for position in group]
    by_position = dict(zip(order, run_blocks(blocks, recorder, execution), strict=True))
    records = [by_position[position] for position in range(len(configs))]
    return records, np.array([pop_cautions(record) for record in records])
