"""What a step's landings fetch."""

import math

from tests.plain_model.values import at, by_age


def sell_month(demand, month, landed, formula):
    """Price and consumer surplus."""
    p_high, x_high, p_low, x_low, a, b = (
        at(demand[key], month, None)
        for key in (
            *("high_price_per_t", "high_price_below_t", "low_price_per_t", "low_price_above_t"),
            *("a", "b"),
        )
    )
    if a is None:
        b = (p_high - p_low) * x_high * x_low / (x_low - x_high)
        a = p_low - b / x_low
    price = p_high if landed < x_high else p_low if landed > x_low else a + b / landed
    if formula == "formula-1977":
        return price, (x_high + x_low) / 2 * (p_high - price)
    area = p_high * min(landed, x_high) + p_low * max(0, landed - x_low)
    if landed > x_high:
        end = min(landed, x_low)
        area += a * (end - x_high) + b * math.log(end / x_high)
    return price, area - price * landed


def sell_step(stock, year, step, landed):
    """Each fleet's revenue, and consumer surplus. `landed` has each fleet's tonnes by age."""
    config, market = stock.config, stock.species["market"]
    revenues, surplus = dict.fromkeys(landed, 0.0), 0.0
    if market is None:
        return revenues, surplus
    months = 12 // stock.steps
    premium = by_age(market["age_premium"], stock.ages)
    tonnes = sum(map(sum, landed.values())) / months
    for month in range(step * months, (step + 1) * months):
        price, gain = at(market["price_per_t"], None, year), 0.0
        if market["demand"]:
            formula = config["conventions"]["consumer_surplus"]
            price, gain = sell_month(market["demand"], month, tonnes, formula)
        for fleet, own in landed.items():
            valued = sum(t * (1 + extra) for t, extra in zip(own, premium, strict=True)) / months
            revenues[fleet] += price * valued
            surplus += gain * valued / tonnes if tonnes else 0.0
    return revenues, surplus
