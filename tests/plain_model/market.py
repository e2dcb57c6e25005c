"""What a step's landings fetch."""

from tests.plain_model.demand import sell_month
from tests.plain_model.values import at, by_age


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
            first = config["years"]["first"]
            price, gain = sell_month(market["demand"], first, year, month, tonnes, formula)
        for fleet, own in landed.items():
            valued = sum(t * (1 + extra) for t, extra in zip(own, premium, strict=True)) / months
            revenues[fleet] += price * valued
            surplus += gain * valued / tonnes if tonnes else 0.0
    return revenues, surplus
