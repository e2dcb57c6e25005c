"""The tables that projections and valuations of a size spectrum share."""

from collections.abc import Sequence

import numpy as np

from fishsim.model.arrays import Array, ratio
from fishsim.spectrum.calibration import Calibration
from fishsim.spectrum.community import CommunityState
from fishsim.spectrum.equilibrium import NoResult, solve_equilibrium
from fishsim.spectrum.fleets import Sea
from fishsim.tables import Table, column


def _quotient(top: Array, bottom: Array) -> Array:
    """Missing where the bottom is zero."""
    return np.where(bottom > 0, ratio(top, bottom), np.nan)


def calibration_table(names: Sequence[str], calibration: Calibration) -> Table:
    sea, fishing_mortality, state = calibration
    flows = sea.flows(state.fish, fishing_mortality)
    return {
        "fleet": column(names),
        "fishing_mortality": fishing_mortality,
        "fishable_biomass_t": flows.stock,
        "landings_t": flows.landings,
        "price_per_t": _quotient(flows.revenue, flows.landings),
        "revenue": flows.revenue,
        "rent": flows.rent,
        "rent_share": _quotient(flows.rent, flows.revenue),
        "cost_constant": sea.cost_constant,
        "volume_km3": np.full(len(names), sea.volume_km3),
    }


def unfished_biomass(sea: Sea) -> Array:
    """Tonnes at each weight in the equilibrium without fishing; missing if none is found."""
    community = sea.community
    try:
        with np.errstate(all="ignore"):
            state = solve_equilibrium(community, np.zeros_like(sea.gear.selectivity[0]))
    except NoResult:
        return np.full(len(community.weights), np.nan)
    tonnes: Array = (state.fish * community.mass * sea.tonnes).sum(axis=0)
    return tonnes


def spectrum_table(
    names: Sequence[str], sea: Sea, state: CommunityState, fishing_mortality: Array, unfished: Array
) -> Table:
    """A row for each node, with the tonnes between its weight and the next node's."""
    community, grid = sea.community, sea.community.grid
    feeding, predation = community.feeding_and_predation(state)
    biomass = state.fish * community.mass * sea.tonnes

    def on_grid(values: Array, nodes: slice = community.fish_nodes, outside: float = 0.0) -> Array:
        placed = np.full(len(grid.weights), outside)
        placed[nodes] = values
        return placed

    plankton = on_grid(state.plankton, community.plankton_nodes)
    table = {
        "weight_g": grid.weights,
        "plankton_t": plankton * grid.weights * grid.widths * sea.tonnes,
        "biomass_t": on_grid(biomass.sum(axis=0)),
        "feeding_level": on_grid(feeding, outside=np.nan),
        "predation_mortality": predation,
    }
    for name, retained, rate in zip(names, sea.gear.selectivity, fishing_mortality, strict=True):
        fishable = (retained * biomass).sum(axis=0)
        in_its_classes = biomass[retained.any(axis=1)].sum(axis=0)
        table[f"selectivity_{name}"] = on_grid(_quotient(fishable, in_its_classes), outside=np.nan)
        table[f"landings_t_{name}"] = on_grid(rate * fishable)
    return table | {"unfished_biomass_t": on_grid(unfished)}
