"""A made-up assessed stock of 8 ages and 47 years, whose biology and selectivity wander."""

import numpy as np

AGES, YEARS = np.arange(3, 11), np.arange(1967, 2014)
MORTALITY, MATURITY = 0.2, np.array([0, 0.2, 0.6, 0.9, 1, 1, 1, 1])


def _simulated():
    random, shape = np.random.default_rng(4), (len(YEARS), len(AGES))
    weight = 0.25 * (AGES - 1) ** 1.35 * random.lognormal(0, 0.1, shape)
    selectivity = np.minimum(1, 0.4 * (AGES - 2)) * random.lognormal(0, 0.15, shape)
    fishing = selectivity * (0.42 + 0.3 * np.sin(np.arange(len(YEARS)) / 6))[:, None]
    numbers = np.empty(shape)
    numbers[0] = 150 * np.exp(-0.5 * (AGES - 3))
    for year in range(1, len(YEARS)):
        left = numbers[year - 1] * np.exp(-MORTALITY - fishing[year - 1])
        parents = max(0, year - 3)
        spawners = numbers[parents] @ (weight[parents] * MATURITY)
        numbers[year] = [1.5 * min(spawners, 100) * random.lognormal(0, 0.45), *left[:-1]]
        numbers[year, -1] += left[-1]
    return numbers, weight, fishing


NUMBERS, WEIGHT, FISHING = _simulated()
SSB_T = 1000 * (NUMBERS * WEIGHT * MATURITY).sum(axis=1)


def assessed_config(**columns):
    """`columns` replace or join the history's, each shaped (year, age), with NaN for a gap."""
    columns = {
        "numbers_millions": NUMBERS,
        "fishing_mortality": FISHING,
        "weight_kg": WEIGHT,
        "catch_weight_kg": 1.1 * WEIGHT,
    } | columns
    history = {"year": np.repeat(YEARS, len(AGES)).tolist(), "age": AGES.tolist() * len(YEARS)}
    for name, table in columns.items():
        history[name] = [None if np.isnan(value) else value for value in table.ravel().tolist()]
    species = {
        "ages": {"first": 3, "last": 10, "plus_group": True},
        "mean_f_ages": {"first": 3, "last": 6},
        "natural_mortality": MORTALITY,
        "weight_kg": WEIGHT[-1].tolist(),
        "maturity": MATURITY.tolist(),
        "selectivity": (FISHING[-1] / FISHING[-1, :4].mean()).tolist(),
        "initial_numbers_millions": NUMBERS[-1].tolist(),
        "recruitment": {"own": {"curve": "hockey-stick", "alpha": 1.5, "beta": 100}},
        "history": history,
    }
    return {
        "species": species,
        "years": {"first": 2013, "last": 2030},
        "fishing_mortality": 0.3,
        "reference_points": {"b_lim_t": 100_000, "b_trigger_t": 180_000},
    }
