"""A month's sale on a demand curve, in plain numbers and with textbook integrals."""

import math

# Price, its integral and its inverse.
FORMS = {
    "hyperbola": (
        lambda x, a, b, c: a + b / x,
        lambda x, a, b, c: a * x + b * math.log(x),
        lambda p, a, b, c: b / (p - a),
    ),
    "shifted-hyperbola": (
        lambda x, a, b, c: a + b / (x - c),
        lambda x, a, b, c: a * x + b * math.log(x - c),
        lambda p, a, b, c: c + b / (p - a),
    ),
    "linear": (
        lambda x, a, b, c: a - b * x,
        lambda x, a, b, c: a * x - b * x**2 / 2,
        lambda p, a, b, c: (a - p) / b,
    ),
    "constant-flexibility": (
        lambda x, a, b, c: a * x**-b,
        lambda x, a, b, c: a * math.log(x) if b == 1 else a * x ** (1 - b) / (1 - b),
        lambda p, a, b, c: (a / p) ** (1 / b),
    ),
}
KEYS = ("high_price_per_t", "high_price_below_t", "low_price_per_t", "low_price_above_t")


def joining(curve, p_high, x_high, p_low, x_low, c):
    if curve == "linear":
        b = (p_high - p_low) / (x_low - x_high)
        return p_low + b * x_low, b
    if curve == "constant-flexibility":
        b = math.log(p_high / p_low) / math.log(x_low / x_high)
        return p_low * x_low**b, b
    b = (p_high - p_low) * (x_high - c) * (x_low - c) / (x_low - x_high)
    return p_low - b / (x_low - c), b


def level(demand, first_year, year):
    multiplier = demand["multiplier"]
    if isinstance(multiplier, dict):
        multiplier = multiplier.get(max((y for y in multiplier if y <= year), default=None), 1)
    return multiplier * (1 + demand["growth_per_year"]) ** (
        year - (demand["base_year"] or first_year)
    )


def sell_month(demand, first_year, year, month, landed, formula):
    """Price and consumer surplus. `month` counts from 0."""
    p_high, x_high, p_low, x_low, a, b, c, other = (
        demand[key][month] if isinstance(demand[key], list | tuple) else demand[key]
        for key in (*KEYS, "a", "b", "c", "other_supply_t")
    )
    if a is None:
        a, b = joining(demand["curve"], p_high, x_high, p_low, x_low, c or 0)
    f, integral, inverse = FORMS[demand["curve"]]
    x_high = inverse(p_high, a, b, c) if x_high is None else x_high
    x_low = inverse(p_low, a, b, c) if x_low is None else x_low
    p_high = f(x_high, a, b, c) if p_high is None else p_high
    p_low = f(x_low, a, b, c) if p_low is None else p_low

    def area(x):
        on_curve = integral(min(max(x, x_high), x_low), a, b, c) - integral(x_high, a, b, c)
        return p_high * min(x, x_high) + on_curve + p_low * max(0, x - x_low)

    def price_at(x):
        return p_high if x < x_high else p_low if x > x_low else f(x, a, b, c)

    price = price_at(landed + other)
    surplus = area(landed + other) - area(other) - price * landed
    if formula == "formula-1977":
        surplus = (x_high + x_low) / 2 * (price_at(other) - price)
    return level(demand, first_year, year) * price, level(demand, first_year, year) * surplus
