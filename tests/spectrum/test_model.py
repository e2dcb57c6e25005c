"""The rates, steps and equilibria of the size spectrum."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from fishsim.scenario.loading import LoadedScenario
from fishsim.spectrum import community as rates
from fishsim.spectrum.calibration import calibrate
from fishsim.spectrum.community import Community, CommunityState, Grid, build_grid
from fishsim.spectrum.config import SpectrumConfig
from fishsim.spectrum.dynamics import step
from fishsim.spectrum.equilibrium import NoResult, solve_equilibrium, step_to_equilibrium
from fishsim.spectrum.fleets import FleetGear
from fishsim.spectrum.linear import Linearised
from fishsim.spectrum.search import balance

# Small enough for loops and for the whole Jacobian.
COARSE = {"grid.nodes_per_doubling": 1, "classes.count": 4}
mortalities = st.tuples(st.floats(0, 4), st.floats(0, 3)).map(np.array)


def build(overrides=None):
    config = LoadedScenario.load("north-sea", overrides).expect(SpectrumConfig)
    community = Community(build_grid(config), config.fish, config.plankton)
    return config, community, FleetGear(config.fleets.values(), community)


def test_constants_match_reference_values_from_an_independent_implementation():
    config, community, gear = build()
    assert (len(community.grid.weights), len(community.weights)) == (161, 105)
    assert rates.search_coefficient(config.fish, 0.005) == approx(1459.488, rel=1e-5)
    assert rates.physiological_mortality(config.fish) == approx(0.660631, rel=1e-5)
    assert community.recruits[[0, -1]] == approx([0.403137, 0.00126868], rel=1e-5)
    unfished = solve_equilibrium(community, gear.mortality(np.zeros(2))).fish @ community.mass
    assert [unfished[:7].sum(), unfished[7:].sum()] == approx([0.0237826, 0.0244358], rel=1e-4)


def test_rates_match_those_stored_in_mizer():
    """Test data of mizer's older trait model (Scott, Blanchard & Andersen 2014)."""
    n, q = 2 / 3, 0.9
    config, *_ = build(
        {
            "fish.intake_exponent": n,
            "fish.search_exponent": q,
            "fish.max_intake": 30,
            "fish.feeding_level": 0.5,
        }
    )
    edges, asymptotic = 0.001 * 1.1e8 ** (np.arange(-86, 101) / 99), np.logspace(1, 5, 10)
    grid = Grid(edges[:-1], np.diff(edges), 86, asymptotic, np.ones(10))
    community = Community(grid, config.fish, config.plankton)
    w, largest = community.weights, asymptotic[:, None]
    fish = np.where(w <= largest, 5e-6 * largest ** (2 * n - q - 1.65) * w ** (-n - 0.35), 0)

    assert rates.search_coefficient(config.fish, 0.005) == approx(600.44238, rel=1e-5)
    food = community.food(fish.sum(axis=0), community.capacity)[[0, 24, 49, 74]]
    assert food == approx([0.27534467, 0.09660732, 0.03179375, 0.00066584], rel=1e-4)
    _, predation = community.feeding_and_predation(CommunityState(fish, community.capacity))
    assert predation[86:][[24, 49, 74]] == approx([0.00151112, 0.00081701, 0.00012427], rel=1e-3)


def test_a_fish_among_plankton_at_capacity_feeds_at_the_configured_level():
    _, community, _ = build({"fish.feeding_level": 0.45})
    feeding = community.feeding_level(community.food(np.zeros(105), community.capacity))
    # Each width is taken from its node upwards, which overstates an integral by this factor.
    overstated = (2**0.25 - 1) / np.log(2**0.25)
    assert feeding[20] / (1 - feeding[20]) == approx(0.45 / 0.55 * overstated, rel=1e-3)


def test_no_fish_outgrows_its_class():
    _, community, gear = build()
    fish = solve_equilibrium(community, gear.mortality(np.zeros(2))).fish
    top = [community.weights[densities > 0].max() for densities in fish]
    assert top == approx(community.grid.asymptotic_weights)


def test_predators_eat_what_their_prey_lose():
    _, community, gear = build()
    state = solve_equilibrium(community, gear.mortality(np.ones(2)))
    feeding, predation = community.feeding_and_predation(state)
    all_fish, grid = state.fish.sum(axis=0), community.grid
    prey = np.zeros_like(grid.weights)
    prey[community.fish_nodes] += all_fish
    prey[community.plankton_nodes] += state.plankton
    eaten = feeding * community.max_intake * all_fish @ community.widths
    assert eaten == approx(predation * prey * grid.weights @ grid.widths, rel=1e-12)


@settings(max_examples=10)
@given(mortalities, st.integers(0, 1000), st.floats(0.01, 1))
def test_a_step_is_the_plain_upward_sweep(fishing_mortality, seed, years):
    _, community, gear = build(COARSE)
    fishing = gear.mortality(fishing_mortality)
    rest, random = solve_equilibrium(community, fishing), np.random.default_rng(seed)
    state = CommunityState(*(part * random.lognormal(size=part.shape) for part in rest))
    feeding, predation = community.feeding_and_predation(state)
    growth, deaths = community.growth(feeding), community.mortality(predation, fishing)
    expected = np.empty_like(state.fish)
    for k, inflow in enumerate(community.recruits):
        for j, width in enumerate(community.widths):
            leaving = growth[k, j] / width + deaths[k, j]
            expected[k, j] = (state.fish[k, j] + years * inflow / width) / (1 + years * leaving)
            inflow = growth[k, j] * expected[k, j]
    np.testing.assert_allclose(step(community, state, fishing, years).fish, expected, rtol=1e-12)


@settings(max_examples=15)
@given(mortalities)
def test_an_equilibrium_stays_put_and_its_deaths_equal_its_recruits(fishing_mortality):
    _, community, gear = build()
    fishing = gear.mortality(fishing_mortality)
    state = solve_equilibrium(community, fishing)
    for before, after in zip(state, step(community, state, fishing, 0.25), strict=True):
        np.testing.assert_allclose(after, before, rtol=1e-8)
    deaths = community.mortality(community.feeding_and_predation(state)[1], fishing)
    assert deaths * state.fish @ community.widths == approx(community.recruits, rel=1e-9)


def test_time_steps_arrive_at_the_solved_equilibrium():
    _, community, gear = build()
    fishing = gear.mortality(np.array([1.0, 0.5]))
    stepped = step_to_equilibrium(community, fishing, 4)
    np.testing.assert_allclose(stepped.fish, solve_equilibrium(community, fishing).fish, rtol=1e-7)


def test_half_year_steps_never_settle_and_the_stability_check_says_so():
    sea, fishing_mortality, state = calibrate(build()[0])
    fishing = sea.gear.mortality(fishing_mortality)
    assert Linearised(sea.community, state, fishing, 2).yearly_multiplier() > 1
    with pytest.raises(NoResult, match="had not settled"):
        step_to_equilibrium(sea.community, fishing, 2)


@settings(max_examples=5)
@given(mortalities, st.sampled_from([1, 2, 4, 12]), st.floats(0.5, 1))
def test_the_linear_routes_agree_with_the_whole_jacobian(fishing_mortality, steps, discount):
    _, community, gear = build(COARSE)
    fishing = gear.mortality(fishing_mortality)
    state = solve_equilibrium(community, fishing)
    rest, split = np.concatenate([state.fish.ravel(), state.plankton]), state.fish.size

    def stepped(shares, extra):
        fish, plankton = np.split(rest * (1 + shares), [split], axis=1)
        start = CommunityState(fish.reshape(-1, *state.fish.shape), plankton)
        fish, plankton = step(community, start, fishing + extra, 1 / steps)
        return np.hstack([fish.reshape(-1, split), plankton]) / np.where(rest > 0, rest, 1)

    def slope(shares, extra):
        return (stepped(1e-5 * shares, 1e-5 * extra) - stepped(-1e-5 * shares, -1e-5 * extra)).T

    identity = np.eye(len(rest))
    jacobian, by_f = slope(identity, 0) / 2e-5, slope(0 * identity[:2], gear.selectivity) / 2e-5
    linearised = Linearised(community, state, fishing, steps)
    radius = np.abs(np.linalg.eigvals(jacobian)).max() ** steps
    assert linearised.yearly_multiplier() == approx(radius, abs=0.01)
    expected = np.linalg.solve(identity - discount * jacobian, discount * by_f)[:split].T
    response = linearised.discounted_response(gear.selectivity, discount).reshape(2, -1)
    shares = response / np.where(rest > 0, rest, 1)[:split]
    np.testing.assert_allclose(shares, expected, rtol=1e-5, atol=1e-6)


def test_the_search_ends_where_the_pull_falls_through_zero():
    # Zero at 1, where it rises, and at 3.
    assert balance(lambda f: (f - 1) * (3 - f), np.array([1.1])) == approx([3])


def test_the_search_closes_a_fleet_that_never_gains():
    found = balance(lambda f: np.array([2 - f[0] - f[1], -1 - f[1]]), np.ones(2))
    assert found == approx([2, 0])


def test_the_search_gives_up_on_a_pull_without_end():
    with pytest.raises(NoResult, match="still gains from an F above 100"):
        balance(lambda f: 1 + 0 * f, np.ones(1))
