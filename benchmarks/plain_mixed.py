"""Georges Bank as a modeller would write it without NumPy.

It covers only the bundled case: fleets that race month by month, until their first quota or for
ever. It solves for a fleet's share of a month only in the month that stops it.
"""

import math
from typing import Any

from benchmarks.plain_loops import Inputs


class _Stock:
    def __init__(self, name: str, inputs: Inputs) -> None:
        self.entry = inputs["stocks"][name]
        self.species = species = self.entry["species"]
        self.numbers = list(species["initial_numbers_millions"])
        self.ages = range(len(self.numbers))
        self.tonnes = [1000 * kg for kg in species["catch_weight_kg"] or species["weight_kg"]]
        self.monthly_f, self.landed, self.shares = {}, {}, {}  # by fleet
        for fleet, own in inputs["fleets"].items():
            if catch := own["catches"].get(name):
                selectivity = species["selectivity"]
                if first := catch["first_fishing_age"]:
                    selectivity = [float(age + 1 >= first) for age in self.ages]
                rate = own["effort"] * catch["catchability"] / 12
                self.monthly_f[fleet] = [rate * share for share in selectivity]
                self.landed[fleet] = catch["landed_fraction"] or species["landed_fraction"]
                self.shares[fleet] = catch["quota_share"]

    def month(self, opened: dict[str, float]) -> tuple[dict[str, float], list[float]]:
        """Each fleet's catch in tonnes, and the share of each age that survives."""
        rates = {fleet: rates for fleet, rates in self.monthly_f.items() if opened[fleet]}
        natural = self.species["natural_mortality"] / 12
        if not rates:
            return {}, [math.exp(-natural)] * len(self.ages)
        caught, surviving = dict.fromkeys(rates, 0.0), []
        for age in self.ages:
            deaths = natural
            for fleet, by_age in rates.items():
                deaths += opened[fleet] * by_age[age]
            surviving.append(math.exp(-deaths))
            exposed = self.tonnes[age] * self.numbers[age] * (1 - surviving[age]) / deaths
            for fleet, by_age in rates.items():
                caught[fleet] += opened[fleet] * by_age[age] * exposed
        return caught, surviving

    def worth(self, landed: float) -> float:
        """The area under the demand curve: revenue and consumer surplus together."""
        demand = self.species["market"]["demand"]
        high, below = demand["high_price_per_t"], demand["high_price_below_t"]
        if landed <= below:
            return float(high * landed)
        low, above = demand["low_price_per_t"], demand["low_price_above_t"]
        b, end = (high - low) / (1 / below - 1 / above), min(landed, above)
        curve = (high - b / below) * (end - below) + b * math.log(end / below)
        return float(high * below + curve + low * (landed - end))

    def renew(self, opening: list[float], normal_draw: float) -> None:
        species, curve = self.species, self.species["recruitment"]["hockey-stick"]
        before, variance = (
            species["spawning"]["natural_mortality_before"],
            curve["noise"]["variance"],
        )
        spawners = sum(  # as much of F as of M comes before spawning
            opening[age] ** (1 - before) * self.numbers[age] ** before * weight * mature
            for age, weight, mature in zip(
                self.ages, species["weight_kg"], species["maturity"], strict=True
            )
        )
        noise = math.exp(math.sqrt(variance) * normal_draw - variance / 2)
        recruits = curve["alpha"] * min(spawners, curve["beta"]) * noise
        self.numbers = [recruits, *self.numbers[:-2], self.numbers[-2] + self.numbers[-1]]


def _settle(
    stocks: list[_Stock], left: list[dict[str, float]], opened: dict[str, float], stops: list[str]
) -> list[Any]:
    """A month's fishing, with the shares in `opened` cut to what the allowances permit."""
    while True:
        months, moved = [stock.month(opened) for stock in stocks], 0.0
        for fleet in (fleet for fleet in stops if opened[fleet]):
            room = min(
                own[fleet] / caught[fleet]
                for own, (caught, _) in zip(left, months, strict=True)
                if fleet in caught
            )
            share = min(1.0, opened[fleet] * room)
            moved, opened[fleet] = max(moved, abs(share / opened[fleet] - 1)), share
        if moved < 1e-12:
            return months


def georges_bank_surplus(inputs: Inputs, normal_draws: list[list[float]]) -> float:
    """One replicate's social surplus. The draws are by year and stock, and already correlated."""
    stocks, fleets = [_Stock(name, inputs) for name in inputs["stocks"]], inputs["fleets"]
    stops = [name for name, fleet in fleets.items() if fleet["stops_at"] != "never"]
    first, value = inputs["years"]["first"], 0.0
    for year in range(first, inputs["years"]["last"] + 1):
        opening, opened = [stock.numbers for stock in stocks], dict.fromkeys(fleets, 1.0)
        left = [{f: s.entry["quota"][year] * part for f, part in s.shares.items()} for s in stocks]
        surplus = -sum(fleet["costs"]["fixed_per_year"] for fleet in fleets.values())
        for _ in range(12):
            months = _settle(stocks, left, opened, stops)
            for stock, own, (caught, surviving) in zip(stocks, left, months, strict=True):
                landed = 0.0
                for fleet, tonnes in caught.items():
                    landed += stock.landed[fleet] * min(tonnes, own[fleet])
                    own[fleet] = max(0.0, own[fleet] - tonnes)
                surplus += stock.worth(landed)
                stock.numbers = [n * s for n, s in zip(stock.numbers, surviving, strict=True)]
            for name, fleet in fleets.items():
                surplus -= fleet["costs"]["per_effort"] * fleet["effort"] * opened[name] / 12
                opened[name] = float(opened[name] == 1)
        value += surplus / (1 + inputs["discount_rate"]) ** (year - first)
        for stock, numbers, draw in zip(
            stocks, opening, normal_draws[year - first + 1], strict=True
        ):
            stock.renew(numbers, draw)
    return value
