"""Values by year and age, and the random numbers that some of them take."""

import copy
import math
import zlib

from scipy import linalg

from fishsim.model.draws import Draws, Stream


def at(value, position, key):
    """A value by year, age or month: one number, a list, or a mapping held until the next key."""
    if isinstance(value, list):
        return value[position]
    if isinstance(value, dict):
        earlier = [start for start in value if start <= key]
        return value[max(earlier)] if earlier else None
    return value


def by_age(value, ages):
    return [at(value, i, age) for i, age in enumerate(ages)]


def known(value, ages, year):
    """By age, or None before a mapping by year begins."""
    if isinstance(value, dict) and min(value) >= 200:
        value = at(value, None, year)
    return None if value is None else by_age(value, ages)


class Dice:
    """One replicate's random numbers for one stock."""

    def __init__(self, seed, replicate, stock=0):
        self.seed, self.replicate = seed, replicate
        self.draws = Draws(seed, replicate, 1).of_stock(stock)

    def of_part(self, position):
        """For one of the hypotheses in a mixture or a switch."""
        dice = copy.copy(self)
        dice.draws = self.draws.apart(0, position)
        return dice

    def normal(self, stream, rows, *part):
        return self.draws.apart(*part).normal(stream, rows)[:, 0].tolist()

    def uniform(self, stream, rows, *part):
        return self.draws.apart(*part).uniform(stream, rows)[:, 0].tolist()

    def student(self, stream, rows, freedom):
        return self.draws.student(stream, rows, freedom)[:, 0].tolist()


def value_at_age(value, key, ages, year, index, dice, most=math.inf):
    """Any form of a value at age, in the year that is `index` in the run."""
    if not (isinstance(value, dict) and "drawn" in value):
        return known(value, ages, year)
    yearly = value["drawn"] == "yearly"
    part = zlib.crc32((value["stream"] or key).encode()), index if yearly else 0
    if value["draws"]:
        rows = [by_age(row, ages) for row in value["draws"]]
        if dice and yearly:
            return rows[int(dice.uniform(Stream.VALUES, 1, *part)[0] * len(rows))]
        if dice:
            return rows[dice.replicate % len(rows)]
        means = [sum(column) / len(rows) for column in zip(*rows, strict=True)]
        return known(value["mean"], ages, year) or means
    values = known(value["mean"], ages, year)
    if dice:
        bound = min(most, value["max"] or most)
        flip = (lambda share: 1 - share) if value["complement"] else float
        values = [
            flip(_scattered(value, flip(mean), i, ages, bound, dice, part))
            for i, mean in enumerate(values)
        ]
    if value["peak"]:
        values = [value["peak"] * own / max(values) for own in values]
    return values


def _scattered(value, mean, position, ages, bound, dice, part):
    sd = math.sqrt(math.log(1 + at(value["cv"], position, ages[position]) ** 2))
    places = range(len(ages))
    matrix = [[1 if i == j else value["correlation"] for j in places] for i in places]
    mixing = linalg.sqrtm(matrix)[position] if value["correlation"] else matrix[position]
    for attempt in range(1000):
        normals = dice.normal(Stream.VALUES, len(ages), *part, attempt)
        z = sum(weight * normal for weight, normal in zip(mixing, normals, strict=True))
        if (drawn := mean * math.exp(sd * z - sd * sd / 2)) <= bound:
            return drawn
    raise AssertionError("no draw within the bound")
