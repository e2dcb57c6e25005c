"""The solver, and the first guess that spares it most of its work."""

import numpy as np
import pytest

from fishsim.model.first_guess import FirstGuess
from fishsim.model.solver import fixed_point


def solved(mapping, start, ceiling=np.inf):
    return fixed_point(lambda x: (np.minimum(mapping(x), ceiling), x), start, ceiling, 1e-12)


def test_it_finds_the_least_answer_from_below():
    # x = 0.2 exp(x) at 0.259 and at 2.543, and x = 0.4 exp(x) nowhere.
    x, unsettled = solved(lambda x: np.array([[0.2, 0.4]]) * np.exp(x), np.full((1, 1), 1e-12), 5)
    assert x[0] == pytest.approx([0.2591711018, 5])
    assert unsettled is None


def test_it_settles_a_feedback_that_plain_repeats_would_not():
    x, unsettled = solved(lambda x: np.clip(50 - 24 * x, 0, 9), np.zeros((1, 1)))
    assert (x.item(), unsettled) == (pytest.approx(2), None)


def test_it_settles_several_unknowns_together():
    x, _ = solved(lambda x: np.array([[1.0], [2.0]]) + 0.49 * x.sum(axis=0), np.ones((2, 1)))
    assert x[:, 0] == pytest.approx([74.5, 75.5])


def test_it_says_where_a_jump_leaves_no_answer():
    x, unsettled = solved(lambda x: np.where(x < [[2, 9]], 3.0, 1.0), np.zeros((1, 1)))
    assert x[0] == pytest.approx([2, 3])
    assert unsettled.tolist() == [True, False]


@pytest.mark.parametrize("natural", [0, 0.3, 1.2])
def test_the_first_guess_is_within_the_solvers_tolerance(natural):
    random = np.random.default_rng(1)
    selectivity, natural = np.array([[0], [0.3], [0.8], [1.1], [0.9]]), np.full((5, 1), natural)
    tonnes = random.lognormal(0, 2, (5, 500))

    def caught(mortality):
        z = natural + selectivity * mortality + 1e-200
        return (tonnes * selectivity * mortality * -np.expm1(-z) / z).sum(axis=0)

    guess, target = FirstGuess(selectivity, natural), caught(np.geomspace(1e-9, 2.5, 500))
    assert caught(5 * guess.share(tonnes, target, np.full(1, 5))) == pytest.approx(target, 1e-12)
    assert (guess.share(tonnes, tonnes.sum(axis=0), np.full(1, 5)) == 1).all()
