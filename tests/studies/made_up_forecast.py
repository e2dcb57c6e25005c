"""A made-up stock, and its forecast by the textbook equations, apart from the engine."""

import numpy as np
from scipy.optimize import brentq

NUMBERS = np.array([120.0, 70, 35, 15, 12])
M = np.array([0.4, 0.3, 0.2, 0.2, 0.2])
WEIGHT = np.array([0.05, 0.15, 0.3, 0.45, 0.6])
MATURITY = np.array([0, 0.5, 1, 1, 1])
SELECTIVITY = np.array([0.2, 0.7, 1.1, 1.2, 1.0])  # its mean over ages 2-4 is 1
LANDED = np.array([0.2, 0.7, 0.95, 1, 1])
RECRUITS = 120.0


def config(before=0.0, species=None, **keys):
    return {
        "species": {
            "ages": {"first": 1, "last": 5, "plus_group": True},
            "natural_mortality": M.tolist(),
            "weight_kg": WEIGHT.tolist(),
            "discard_weight_kg": (0.8 * WEIGHT).tolist(),
            "maturity": MATURITY.tolist(),
            "selectivity": SELECTIVITY.tolist(),
            "landed_fraction": LANDED.tolist(),
            "mean_f_ages": {"first": 2, "last": 4},
            "spawning": {"natural_mortality_before": before, "fishing_mortality_before": before},
            "initial_numbers_millions": NUMBERS.tolist(),
            "recruitment": {"level": {"curve": "constant", "recruits_millions": RECRUITS}},
            **(species or {}),
        },
        "years": {"first": 2020, "last": 2030},
        "fishing_mortality": 0.5,
        **keys,
    }


def noisy(**species):
    """Keys of a species whose start and recruits are both uncertain."""
    return {
        "initial_numbers_millions": {"mean": NUMBERS.tolist(), "cv": 0.3, "drawn": "once"},
        "recruitment": {"past": {"curve": "resampled", "recruits_millions": [50, 90, 130, 210]}},
        **species,
    }


def project(levels, before=0.0, recruits=RECRUITS, numbers=NUMBERS):
    """A dict of figures for each year's F."""
    years = []
    for level in levels:
        f = level * SELECTIVITY
        caught = numbers * f / (f + M) * (1 - np.exp(-f - M))
        landings, discards = (
            1e3 * caught @ (LANDED * WEIGHT),
            800 * caught @ ((1 - LANDED) * WEIGHT),
        )
        years.append(
            {
                "catch_t": landings + discards,
                "landings_t": landings,
                "discards_t": discards,
                "biomass_t": 1e3 * numbers @ WEIGHT,
                "mean_biomass_t": 1e3 * numbers @ (WEIGHT * (1 - np.exp(-f - M)) / (f + M)),
                "ssb_t": 1e3 * numbers @ (WEIGHT * MATURITY * np.exp(-before * (f + M))),
            }
        )
        left = numbers * np.exp(-f - M)
        numbers = np.array([recruits, *left[:-2], left[-2] + left[-1]])
    return years


def solve(miss):
    return brentq(miss, 0, 10, xtol=1e-13)


def rows(table):
    """By the value in the first column."""
    names = next(iter(table.values()))
    return {name: {key: v[at] for key, v in table.items()} for at, name in enumerate(names)}
