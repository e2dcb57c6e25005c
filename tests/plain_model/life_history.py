"""A life history as the tables, curves and starting numbers that it stands for."""

import math

from scipy.optimize import brentq

from tests.plain_model.catch import arrived, by_rates
from tests.plain_model.recruitment import recruits
from tests.plain_model.stock import PlainStock


def _ogive(curve, ages, lengths):
    for name, positions in (("age_{}", ages), ("length_{}_cm", lengths), ("length_{}_mm", lengths)):
        if (half := curve[name.format(50)]) is not None:
            slope = curve["slope"] or math.log(19) / (curve[name.format(95)] - half)
            scale = 10 if name.endswith("mm") else 1
            return [1 / (1 + math.exp(-slope * (scale * x - half))) for x in positions]
    raise AssertionError("an ogive without a midpoint")


def _listed(node, ages, lengths):
    """With lists in place of ogives, and variances in place of sigmas."""
    if not isinstance(node, dict):
        return node
    if "age_50" in node:
        return _ogive(node, ages, lengths)
    if node.get("sigma") is not None:
        share = (1 - node["ar"] ** 2) / (1 + node["ma"] ** 2)
        return node | {"variance": node["sigma"] ** 2 * share}
    kept = "logistic_selectivity"
    return {k: v if k == kept else _listed(v, ages, lengths) for k, v in node.items()}


def _tabulated(entry, catches):
    """A stock's entry and its fleets' catches, without lengths."""
    species, lengths = entry["species"], None
    ages = range(species["ages"]["first"], species["ages"]["last"] + 1)
    curve, relation = species["von_bertalanffy"], species["length_weight"]
    if curve and not curve["asymptote_kg"]:
        longest = curve["asymptote_cm"] or curve["asymptote_mm"] / 10
        grown = (1 - math.exp(-curve["rate"] * max(0, age - curve["age_zero"])) for age in ages)
        lengths, species = [longest * share for share in grown], species | {"von_bertalanffy": None}
    if relation:
        per_cm = {"cm": 1, "mm": 10}[relation["length_unit"]]
        kg = {"g": 0.001, "kg": 1, "t": 1000}[relation["weight_unit"]]
        species["weight_kg"] = [kg * relation["a"] * (per_cm * x) ** relation["b"] for x in lengths]
    return entry | {"species": _listed(species, ages, lengths)}, _listed(catches, ages, lengths)


class Past:
    """The first year, over and over, without draws."""

    def __init__(self, stock):
        self.stock = own = PlainStock(stock.config, "", stock.entry, {}, stock.steps, None)
        value = own.value
        own.value = lambda key, fleet=None, ahead=0: value(key, fleet)

    def settle(self, entering, mortality):
        """The spawners that these yearly recruits come to. The stock is left in that state."""
        stock = self.stock
        stock.cohorts = [entering] * len(stock.ages)
        for _ in range(1000):
            numbers, fishing = None, [0.0] * len(stock.ages)
            for step in range(stock.steps):
                taken = by_rates(stock, step, arrived(stock, step, numbers), {None: mortality})
                numbers = taken.survivors
                fishing = [a + b for a, b in zip(fishing, taken.fishing, strict=True)]
            ssb, before = stock.spawners(numbers, fishing), stock.cohorts
            stock.cohorts = [entering]
            for left, had in zip(numbers[:-1], before, strict=False):
                stock.cohorts.append(stock.cohorts[-1] * left / had)
            if stock.species["ages"]["plus_group"]:
                stock.cohorts[-1] /= 1 - numbers[-1] / before[-1]
            if all(map(lambda a, b: math.isclose(a, b, rel_tol=1e-12), before, stock.cohorts)):
                return ssb
        raise AssertionError("the past did not settle")

    def equilibrium(self, mortality):
        def surplus(log):
            return recruits(self.stock, 0, self.settle(math.exp(log), mortality)) - math.exp(log)

        return self.settle(math.exp(brentq(surplus, -20, 20, xtol=1e-13)), mortality)


def _is_solved(start):
    return start and (start["depletion"], start["fishing_mortality"]) != (None, None)


def _anchor(stock):
    """Give a steepness its alpha and beta, and a start at a past F or a depletion its numbers.

    It takes curves without depensation, and weights that do not depend on density.
    """
    hypothesis, start = stock.hypothesis, stock.species["initial_stock"]
    if h := hypothesis.get("steepness"):
        r0 = hypothesis["r0_millions"]
        s0 = Past(stock).settle(r0, 0) / 1000
        if hypothesis["curve"] == "ricker":
            beta = math.log(5 * h) / (0.8 * s0)
            hypothesis |= {"alpha": r0 / s0 * math.exp(beta * s0), "beta": beta}
        else:
            hypothesis |= {"alpha": 4 * h * r0 / (1 - h) / s0, "beta": (5 * h - 1) / (1 - h) / s0}
    if not _is_solved(start):
        return
    past = Past(stock)
    if start["depletion"]:
        ssb = start["depletion"] * past.equilibrium(0)
        entering = recruits(past.stock, 0, ssb)
        past.settle(entering, brentq(lambda f: past.settle(entering, f) - ssb, 0, 20, xtol=1e-13))
    else:
        ssb = past.equilibrium(start["fishing_mortality"])
    stock.cohorts, stock.earlier_ssb = past.stock.cohorts, ssb


def plain_stock(config, name, entry, catches, steps, dice):
    entry, catches = _tabulated(entry, catches)
    if _is_solved(entry["species"]["initial_stock"]):
        entry["species"]["initial_numbers_millions"] = 1.0  # until the past replaces them
    stock = PlainStock(config, name, entry, catches, steps, dice)
    stock.earlier_ssb = None  # of the years before the run, if the start tells it
    _anchor(stock)
    return stock
