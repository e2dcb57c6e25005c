"""Stock-recruit curves fitted by least squares on ln R, in the data's own units."""

import math
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from fishsim.errors import InputError, counted, require_one_of
from fishsim.fitting import least_squares
from fishsim.fitting.least_squares import ROUNDING, solver
from fishsim.fitting.pairs import Pairs
from fishsim.inputs.recruitment import MOST_GAMMA
from fishsim.model import recruit
from fishsim.model.arrays import Array
from fishsim.model.recruit.fits import beverton_holt_beta, beverton_holt_range, hockey_stick_beta

MODELS = ("ricker", "gamma", "beverton-holt", "hockey-stick")
LOG_LINEAR = ("ricker", "gamma")

_CONFIDENCE = 0.95
_NO_BEND = "the data show no density dependence"


def bounded_exp(logarithm: Array) -> Array:
    """A wild fit must not overflow."""
    return np.exp(np.clip(logarithm, -300, 300))


@dataclass(frozen=True)
class Fit:
    model: str
    pairs: Pairs
    parameters: dict[str, float]
    """As the engine's curve takes them. NaN where the best value is infinite."""
    log_median: Callable[[Array], Array]
    regressor: Callable[[Array], Array]
    """What stands for S in x = [1, S]: itself, or the curve's sensitivity to β."""
    flaw: str = ""
    """Why the fit cannot be used, if it cannot."""

    @property
    def n(self) -> int:
        return len(self.pairs.spawners)

    @property
    def freedom(self) -> int:
        return self.n - len(self.parameters)

    @cached_property
    def residuals(self) -> Array:
        return np.log(self.pairs.recruits) - self.log_median(self.pairs.spawners)

    @property
    def variance(self) -> float:
        return float(self.residuals @ self.residuals) / self.freedom

    @cached_property
    def inverse_moments(self) -> Array:
        """V, the inverse of XᵀX."""
        inverse = solver(_design(self.model, self.regressor(self.pairs.spawners)))
        return inverse @ inverse.T

    @property
    def aicc(self) -> float:
        return least_squares.aicc(self.residuals, len(self.parameters))

    @cached_property
    def autocorrelation(self) -> float:
        return least_squares.autocorrelation(self.residuals, self.pairs.times)

    @property
    def is_autocorrelated(self) -> bool:
        return least_squares.is_beyond_chance(self.autocorrelation, self.n)

    def scale(self, spawners: Array) -> Array:
        """s sqrt(1 + x V xᵀ): the scale of the Student distribution of a new ln R."""
        spread = recruit.leverage(self.inverse_moments, self.regressor(spawners))
        return np.sqrt(self.variance * (1 + spread))

    def quantile(self, spawners: Array, probability: float | Array) -> Array:
        from scipy.special import stdtrit

        deviation = stdtrit(self.freedom, probability) * self.scale(spawners)
        return bounded_exp(self.log_median(spawners) + deviation)

    def density(self, spawners: Array, recruits: Array) -> Array:
        """The predictive density of R, per unit of recruits. NaN if the fit is exact."""
        scale, freedom = self.scale(spawners), self.freedom
        scale = np.where(scale > ROUNDING, scale, np.nan)
        deviation = (np.log(recruits) - self.log_median(spawners)) / scale
        peak = math.exp(math.lgamma((freedom + 1) / 2) - math.lgamma(freedom / 2))
        student = peak * (1 + deviation**2 / freedom) ** (-(freedom + 1) / 2)
        return np.asarray(student / (math.sqrt(freedom * math.pi) * scale * recruits))

    def mode(self, spawners: Array) -> Array:
        """The peak of the predictive density of R. NaN where it only falls from zero."""
        scale, freedom = self.scale(spawners), self.freedom
        square = (freedom + 1) ** 2 - 4 * freedom * scale**2
        root = np.sqrt(np.where(square >= 0, square, np.nan))
        shift = 2 * freedom * scale**2 / (freedom + 1 + root)
        return bounded_exp(self.log_median(spawners) - shift)

    @cached_property
    def doubt(self) -> str:
        """The parameters that the data do not pin down, if any."""
        log_recruits, log_spawners = np.log(self.pairs.recruits), np.log(self.pairs.spawners)
        level = np.ones((self.n, 1))
        if self.model == "gamma":
            rivals = {
                "beta": (np.column_stack([level, log_spawners]), log_recruits),
                "gamma": (np.column_stack([level, self.pairs.spawners]), log_recruits),
            }
            loose = [name for name, rival in rivals.items() if self._is_matched_by(*rival)]
            return f"{' and '.join(loose)} cannot be told from 0" if loose else ""
        if self._is_matched_by(level, log_recruits - log_spawners):
            return "beta is loose, since a straight line through the origin fits about as well"
        if self.model != "ricker" and self._is_matched_by(level, log_recruits):
            return "alpha has no upper limit, since constant recruitment fits about as well"
        return ""

    def _is_matched_by(self, design: Array, target: Array) -> bool:
        """Whether an F test fails to prefer the fit to a regression with one parameter fewer."""
        from scipy.special import fdtri

        left = target - design @ (solver(design) @ target)
        gain = float(left @ left) - self.variance * self.freedom
        return bool(gain <= fdtri(1, self.freedom, _CONFIDENCE) * self.variance + ROUNDING**2)

    @property
    def status(self) -> str:
        return least_squares.status(self.flaw, self.doubt)


def _design(model: str, regressor: Array) -> Array:
    logarithm = [np.log(regressor)] if model == "gamma" else []
    return np.column_stack([np.ones_like(regressor), regressor, *logarithm])


def _log_linear(model: str, pairs: Pairs) -> Fit:
    """The regression of ln(R/S) on S and, for the gamma curve, ln S."""
    design = _design(model, pairs.spawners)
    coefficients = solver(design) @ np.log(pairs.recruits / pairs.spawners)
    beta, log_alpha = -float(coefficients[1]), float(coefficients[0])
    parameters = {"alpha": math.exp(log_alpha) if abs(log_alpha) < 700 else math.nan, "beta": beta}
    flaws = []
    if model == "gamma":
        gamma = parameters["gamma"] = 1 + float(coefficients[2])
        if not 0 < gamma <= MOST_GAMMA:
            flaws.append(f"gamma is {gamma:.3g}, outside its range of 0 to {MOST_GAMMA}")
    if beta * pairs.spawners.max() < ROUNDING:
        cause = f", so {_NO_BEND}" if model == "ricker" else ""
        flaws.append(f"beta is {beta:.3g} and must be positive{cause}")
    if not flaws and math.isnan(parameters["alpha"]):
        flaws.append("alpha is beyond any real stock")

    def log_median(spawners: Array) -> Array:
        return np.asarray(np.log(spawners) + _design(model, spawners) @ coefficients)

    return Fit(model, pairs, parameters, log_median, np.asarray, "; ".join(flaws))


def _with_beta(model: str, pairs: Pairs, beta: float) -> tuple[float, Callable[[Array], Array]]:
    """The best α for that β, and the logarithm of the curve."""
    curve = recruit.CURVES[model]
    alpha = math.exp(np.log(pairs.recruits / curve(pairs.spawners, 1.0, beta)).mean())
    return alpha, lambda spawners: np.log(curve(spawners, alpha, beta))


def _as_one_set(pairs: Pairs) -> tuple[Array, Array]:
    """Spawners and ln R, as the searches for β take them."""
    order = np.argsort(pairs.spawners)[:, None]
    return pairs.spawners[order], np.log(pairs.recruits[order])


def _beverton_holt(model: str, pairs: Pairs) -> Fit:
    sizes, log_recruits = _as_one_set(pairs)
    least, most = np.exp(beverton_holt_range(sizes)).ravel().tolist()
    beta = min(max(beverton_holt_beta(sizes, log_recruits).item(), least), most)
    is_optimum = least < beta < most
    alpha, log_median = _with_beta(model, pairs, beta)
    parameters, flaw = {"alpha": alpha, "beta": beta}, ""
    is_level = beta * np.median(pairs.spawners) > 1
    if not is_optimum and is_level:
        parameters = {"alpha": math.nan, "beta": math.nan}
        flaw = "recruits do not rise with spawners, so alpha and beta have no finite best value"
    elif not is_optimum:
        parameters["beta"], flaw = 0.0, f"beta is 0 and must be positive, so {_NO_BEND}"

    def sensitivity(spawners: Array) -> Array:
        # These two differ by a constant and a factor; each keeps its digits at one extreme.
        return (1 if is_level else spawners) / (1 + beta * spawners)

    return Fit(model, pairs, parameters, log_median, sensitivity, flaw)


def _hockey_stick(model: str, pairs: Pairs) -> Fit:
    beta = hockey_stick_beta(*_as_one_set(pairs)).item()
    alpha, log_median = _with_beta(model, pairs, beta)
    parameters = {"alpha": alpha, "beta": beta}
    return Fit(model, pairs, parameters, log_median, lambda sizes: np.heaviside(sizes - beta, 1))


_METHODS = {
    "ricker": _log_linear,
    "gamma": _log_linear,
    "beverton-holt": _beverton_holt,
    "hockey-stick": _hockey_stick,
}


def shortage(pairs: Pairs, model: str) -> str:
    """Why the pairs are too few for this curve, if they are."""
    parameters, count = 3 if model == "gamma" else 2, len(pairs.spawners)
    if count <= parameters:
        return (
            f"found {counted(count, 'usable pair')} of spawners and recruits; "
            f"the {model} curve needs at least {parameters + 1}."
        )
    if least_squares.distinct_count(pairs.spawners) < parameters:
        return f"the {model} curve needs at least {parameters} different values of spawners."
    return ""


def fit_curve(pairs: Pairs, model: str) -> Fit:
    require_one_of("--model", model, MODELS)
    if problem := shortage(pairs, model):
        raise InputError(problem)
    return _METHODS[model](model, pairs)


def fit_possible(pairs: Pairs) -> list[Fit]:
    """Every curve for which there are pairs enough."""
    return [fit_curve(pairs, model) for model in MODELS if not shortage(pairs, model)]


def best_fit(fits: Iterable[Fit]) -> Fit | None:
    """The valid fit with the lowest AICc or, with too few pairs for that, the least variance.

    An unidentified gamma curve is a last resort: its loose exponent decides how a stock collapses.
    """
    valid = [fit for fit in fits if not fit.flaw]
    valid = [fit for fit in valid if fit.model != "gamma" or not fit.doubt] or valid
    return min(valid, key=lambda f: (np.nan_to_num(f.aicc, nan=np.inf), f.variance), default=None)
