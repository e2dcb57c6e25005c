"""A year's fishing: every age of every stock, through every step."""

import math
from dataclasses import dataclass

from tests.plain_model.values import at, by_age


@dataclass
class Step:
    caught: dict  # millions by fleet and age
    fishing: list  # F by age
    survivors: list


def season(stock, step):
    """The step's share of a year's fishing."""
    months = range(step * 12 // stock.steps, (step + 1) * 12 // stock.steps)
    return sum(1 + at(stock.species["seasonal_catchability"], month, None) for month in months) / 12


def arrived(stock, step, numbers):
    """The numbers at the start of a step, from those at the end of the last."""
    if step == 0:
        return stock.numbers()
    return [numbers[0] + stock.cohorts[0] * stock.months.get(step + 1, 0), *numbers[1:]]


def tonnes(stock, fleet, step, caught):
    """By age: what would be kept, and what is thrown back."""
    landed, elapsed = stock.landed_fraction(fleet), step / stock.steps
    kept, thrown = (stock.weights(kind, elapsed, fleet) for kind in ("catch", "discard"))
    return (
        [caught[i] * landed[i] * kept[i] for i in stock.positions],
        [caught[i] * (1 - landed[i]) * thrown[i] for i in stock.positions],
    )


def counted(stock, fleet, step, caught):
    kept, thrown = tonnes(stock, fleet, step, caught)
    return sum(kept) + sum(thrown) * (at(stock.entry["quota_counts"], None, stock.year) == "catch")


def _zones(stock, step):
    """For each zone: its share of each age, its multiple of F, and any selectivity of its own."""
    zones = stock.config["zones"]
    if zones is None:
        return [([1] * len(stock.ages), 1, None)]
    quarter, mature = step * 4 // stock.steps, stock.mature_biomass()
    weight = len(zones["oceanic"]) / (len(zones["oceanic"]) + len(zones["coastal"]))
    if zones["rule"] == "switch":
        weight = mature > zones["oceanic_above_t"]
    elif zones["rule"] == "ramp":
        low, high = zones["coastal_below_t"], zones["oceanic_above_t"]
        weight = min(1, max(0, (mature - low) / (high - low)))

    def share(side, zone, i):
        patterns = [zones["patterns"][name].get(zone, [0] * 4) for name in zones[side]]
        return sum(at(pattern[quarter], i, stock.ages[i]) for pattern in patterns) / len(patterns)

    found = []
    for zone in {zone for pattern in zones["patterns"].values() for zone in pattern}:
        plan = zones["fishing"].get(zone)
        multiple = at(at(plan, None, stock.year) if isinstance(plan, dict) else plan, quarter, None)
        shares = [
            weight * share("oceanic", zone, i) + (1 - weight) * share("coastal", zone, i)
            for i in stock.positions
        ]
        own = (
            by_age(zones["selectivity"][zone], stock.ages) if zone in zones["selectivity"] else None
        )
        found.append((shares, 1 if multiple is None else multiple, own))
    return found


def by_rates(stock, step, numbers, mortality):
    """`mortality` is each fleet's F for the year."""
    killed, none = 1 + stock.config["conventions"]["unlanded_deaths"], [0.0] * len(numbers)
    caught, survivors, escaped = {fleet: list(none) for fleet in mortality}, list(none), list(none)
    natural, this_step = stock.value("natural_mortality"), season(stock, step)
    for shares, multiple, own in _zones(stock, step):
        selectivity = {fleet: own or stock.selectivity(fleet) for fleet in mortality}
        for i, n in enumerate(numbers):
            rates = {f: mortality[f] * multiple * selectivity[f][i] * this_step for f in mortality}
            fishing = killed * sum(rates.values())
            z = natural[i] / stock.steps + fishing
            for fleet, rate in rates.items():
                caught[fleet][i] += n * shares[i] * rate / z * -math.expm1(-z) if z else 0.0
            survivors[i] += n * shares[i] * math.exp(-z)
            escaped[i] += shares[i] * math.exp(-fishing)
    return Step(caught, [-math.log(share) for share in escaped], survivors)


def by_shares(stock, numbers, shares):
    """`shares` is what each fleet takes of each age, before natural deaths."""
    killed, natural = (
        1 + stock.config["conventions"]["unlanded_deaths"],
        stock.value("natural_mortality"),
    )
    survival = [math.exp(-m / stock.steps) for m in natural]
    reach = [1] * len(numbers)
    if stock.config["fished_by"] == "shares":
        last = stock.year == stock.config["years"]["last"]
        if last and stock.config["conventions"]["last_harvest_before_deaths"]:
            shares = {
                f: [own[i] / survival[i] for i in stock.positions] for f, own in shares.items()
            }
        reach = survival
    left = [max(0, 1 - killed * sum(own[i] for own in shares.values())) for i in stock.positions]
    return Step(
        {f: [n * own[i] * reach[i] for i, n in enumerate(numbers)] for f, own in shares.items()},
        [-math.log(share if share > 1e-12 else 1e-200) for share in left],
        [n * left[i] * survival[i] for i, n in enumerate(numbers)],
    )


def vessel_hazards(run, fleet, step, numbers, vessels):
    """For each stock and category, -ln of the share that those vessels alone would leave."""
    stocks = [stock for stock in run.stocks if fleet in stock.catches]
    hazards = {stock: {} for stock in stocks}
    for category, count in vessels.items():
        vessel, swept, found = run.config["vessels"]["categories"][category], {}, 0.0
        for stock in stocks:
            grounds = stock.species["availability"]
            density = catchability(stock, fleet) * grounds["concentration"] / grounds["area_km2"]
            swept[stock] = density * vessel["area_swept_per_day_km2"]
            exposed = [
                n * s
                for n, s in zip(numbers[stock], stock.selectivity(fleet, category), strict=True)
            ]
            found += swept[stock] * sum(tonnes(stock, fleet, step, exposed)[0])
        hold = vessel["catch_variation"] * vessel["max_catch_per_day_t"]
        for stock in stocks:
            lone = season(stock, step) * vessel["days_fished"] * swept[stock]
            lone *= min(1, hold / found) if found else 1
            hazards[stock][category] = -count * math.log1p(-min(lone, 1 - 1e-12))
    return hazards


def catchability(stock, fleet):
    given = at(stock.catches[fleet].get("catchability"), None, stock.year)
    return 1.0 if given is None else given


def _vessel_shares(stock, hazards, opened):
    """What each fleet takes of each age, from its categories' hazards."""
    most = 1 / (1 + stock.config["conventions"]["unlanded_deaths"])
    together = sum(opened[fleet] * sum(own.values()) for fleet, own in hazards.items())
    share = min(-math.expm1(-together), most) / together if together else 0.0
    return {
        fleet: [
            sum(
                share * opened[fleet] * h * stock.selectivity(fleet, kind)[i]
                for kind, h in own.items()
            )
            for i in stock.positions
        ]
        for fleet, own in hazards.items()
    }


def take(run, steps, numbers, effort, opened, shares):
    """Each stock's steps of one period, with each fleet at its share of its effort."""
    taken = {stock: [] for stock in run.stocks}
    for step in steps:
        numbers = {stock: arrived(stock, step, numbers[stock]) for stock in run.stocks}
        if run.config["fished_by"] == "vessels":
            hazards = {f: vessel_hazards(run, f, step, numbers, effort[f]) for f in run.fleets}
        for stock in run.stocks:
            if run.config["fished_by"] == "effort":
                rates = {f: shares[f] * effort[f] * catchability(stock, f) for f in stock.catches}
                taken[stock].append(by_rates(stock, step, numbers[stock], rates))
                continue
            if run.config["fished_by"] == "vessels":
                fished = _vessel_shares(
                    stock, {f: hazards[f][stock] for f in stock.catches}, opened
                )
            else:
                selectivity = stock.selectivity("fleet")
                fished = {
                    "fleet": [u * s for u, s in zip(effort["fleet"], selectivity, strict=True)]
                }
            fished = {f: [shares[f] * share for share in own] for f, own in fished.items()}
            taken[stock].append(by_shares(stock, numbers[stock], fished))
        numbers = {stock: taken[stock][-1].survivors for stock in run.stocks}
    return taken


def tonnes_at(stock, mortality):
    numbers, total = None, 0.0
    for step in range(stock.steps):
        taken = by_rates(stock, step, arrived(stock, step, numbers), {None: mortality})
        numbers, total = taken.survivors, total + counted(stock, None, step, taken.caught[None])
    return total
