"""Small departures from an equilibrium: whether they die away, and their present value."""

import numpy as np

from fishsim.model.arrays import TINY, Array, ratio
from fishsim.spectrum.community import Community, CommunityState
from fishsim.spectrum.dynamics import Sweep

_FIRST_CHECK, _CHECK_EVERY, _MOST_YEARS = 20, 10, 200
# The dominant mode counts as known when its residual is this share of its distance from 1.
_CERTAINTY = 0.01


class Linearised:
    """One time step, linearised about an equilibrium.

    A departure is a share of the equilibrium density, which keeps all weights on one scale.
    """

    def __init__(
        self, community: Community, state: CommunityState, fishing: Array, steps_per_year: int
    ) -> None:
        self._community, self._state, self._steps = community, state, steps_per_year
        self._all_fish = state.fish.sum(axis=0)
        self._alive = state.fish > 0
        feeding, predation = community.feeding_and_predation(state)
        self._hunger = 1 - feeding
        self._feeding_per_food = self._hunger**2 * community.search / community.max_intake

        # Fish leave a node by growth or death, and as many grow into it from the one below.
        outgrowing = community.growth(feeding) / community.widths
        self._leaving = outgrowing + community.mortality(predation, fishing)
        spare, traits = community.spare_energy(feeding), community.traits
        speeding = ratio((spare > 0) * traits.assimilation * traits.max_intake, spare)
        self._out_per_feeding = outgrowing * speeding
        self._in_per_feeding = (self._leaving * self._alive)[:, 1:] * speeding[:-1]

        self._turnover = community.plankton_turnover(predation)
        self._plankton_kept = np.exp(-self._turnover / steps_per_year)

    def _push(self, feeding: Array, mortality: Array) -> Array:
        """The rate at which changes in feeding level and mortality move each density."""
        push = -self._out_per_feeding * feeding - mortality
        push[:, 1:] += self._in_per_feeding * feeding[:-1]
        return push

    def _sweep(self, decay: float) -> tuple[Sweep, Array]:
        """Solves (decay + leaving[j]) x[j] - leaving[j] x[j - 1] = b as sweep(b × scale)."""
        scale = self._alive / (decay + self._leaving)
        carried = self._leaving * scale
        carried[:, 0] = 0
        return Sweep(carried), scale

    def discounted_response(self, mortalities: Array, discount: float) -> Array:
        """Z = (I - δ ∂M/∂X)⁻¹ δ ∂M/∂F for the fish, for each lasting rise in mortality.

        It is the mean change in density over all later steps, weighted by the discount factor δ of
        a step. Classes meet only through feeding level and the density of hungry fish, so those
        two are solved for first, and each class then follows by one sweep.
        """
        community, (fish, plankton) = self._community, self._state
        nodes, decay = len(self._all_fish), (1 - discount) * self._steps
        sweep, scale = self._sweep(decay)
        scale = scale * discount
        by_feeding, by_mortality = self._community_response(decay, scale)
        direct = np.array([(fish * sweep(-extra * scale)).sum(axis=0) for extra in mortalities]).T

        # Hungry fish are counted in units that make the two halves of the system alike in size.
        unit = community.abundance / community.weights**2
        predation = community.predation(np.diag(unit)).T
        kept = discount * self._plankton_kept
        grazing = -plankton / self._turnover * (discount - kept) / np.maximum(1 - kept, TINY)
        by_hungry = by_mortality @ predation[community.fish_nodes]

        # Each row is a node; the columns are the unknowns, then the rises in mortality.
        all_fish = np.hstack([by_feeding, by_hungry, direct])
        food = community.fish_as_food.T @ all_fish
        grazed = grazing[:, None] * predation[community.plankton_nodes]
        food[:, nodes : 2 * nodes] += community.plankton_as_food.T @ grazed
        hungry = self._hunger[:, None] * all_fish
        hungry[:, :nodes] -= np.diag(self._all_fish)
        system = np.vstack([self._feeding_per_food[:, None] * food, hungry / unit[:, None]])
        solved = np.linalg.solve(np.eye(2 * nodes) - system[:, : 2 * nodes], system[:, 2 * nodes :])

        eaten = predation[community.fish_nodes] @ solved[nodes:]
        pushes = map(self._push, solved[:nodes].T, eaten.T[:, None] + mortalities)
        return np.array([fish * sweep(push * scale) for push in pushes])

    def _community_response(self, decay: float, scale: Array) -> tuple[Array, Array]:
        """How all fish at each node (row) answer feeding level and mortality at each (column).

        A push at node m reaches node j ≥ m in the ratio reach[j] / reach[m], so the sum over
        classes is the lower triangle of one matrix product.
        """
        carried = np.where(self._alive, self._leaving / (decay + self._leaving), 1.0)
        reach = np.maximum(np.cumprod(carried, axis=1), TINY)
        arriving, sent = (self._state.fish * reach).T, scale / reach
        by_feeding = -np.tril(arriving @ (sent * self._out_per_feeding))
        by_feeding[:, :-1] += np.tril(arriving @ (sent[:, 1:] * self._in_per_feeding), -1)
        return by_feeding, -np.tril(arriving @ sent)

    def yearly_multiplier(self) -> float:
        """What a year does to the size of the most lasting departure. Below 1 is stable.

        This is the spectral radius of a year's steps, by Arnoldi's (1951) iteration.
        """
        community, (fish, plankton) = self._community, self._state
        sweep, scale = self._sweep(self._steps)
        grazing = (1 - self._plankton_kept) / self._turnover

        def a_year_on(departure: Array) -> Array:
            of_fish, of_plankton = (
                departure[: fish.size].reshape(fish.shape),
                departure[fish.size :],
            )
            for _ in range(self._steps):
                all_fish = (fish * of_fish).sum(axis=0)
                feeding = self._feeding_per_food * community.food(all_fish, plankton * of_plankton)
                predation = community.predation(self._hunger * all_fish - self._all_fish * feeding)
                push = self._push(feeding, predation[community.fish_nodes])
                of_fish = sweep((self._steps * of_fish + push) * scale)
                of_plankton = self._plankton_kept * of_plankton
                of_plankton -= grazing * predation[community.plankton_nodes]
            return np.concatenate([of_fish.ravel(), of_plankton])

        basis = np.empty((_MOST_YEARS + 1, fish.size + plankton.size))
        projection = np.zeros((_MOST_YEARS + 1, _MOST_YEARS))
        # A fixed start without a pattern, so that it holds some of every mode.
        start = a_year_on(np.random.default_rng(0).random(basis.shape[1]))
        basis[0] = start / max(float(np.linalg.norm(start)), TINY)
        for size in range(1, _MOST_YEARS + 1):
            latest = a_year_on(basis[size - 1])
            for _ in range(2):  # once leaves too much rounding error
                overlap = basis[:size] @ latest
                latest -= overlap @ basis[:size]
                projection[:size, size - 1] += overlap
            length = projection[size, size - 1] = np.linalg.norm(latest)
            if not np.isfinite(length):
                return np.inf
            exhausted = length < 1e-12
            if exhausted or (size >= _FIRST_CHECK and size % _CHECK_EVERY == 0):
                values, vectors = np.linalg.eig(projection[:size, :size])
                top = np.abs(values).argmax()
                radius = float(abs(values[top]))
                if exhausted or length * abs(vectors[-1, top]) < _CERTAINTY * abs(1 - radius):
                    break
            basis[size] = latest / length
        return radius
