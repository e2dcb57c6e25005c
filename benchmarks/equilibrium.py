"""An equilibrium with its reference points, against one run, for a stock of 150 ages."""

import json
import tempfile
from pathlib import Path

import numpy as np

from benchmarks.timing import Measurement, best_seconds, python

AGES = np.arange(1, 151)
LONG_LIVED = {
    "species": {
        "ages": {"first": 1, "last": len(AGES), "plus_group": True},
        "natural_mortality": 0.03,
        "weight_kg": (2 * (1 - np.exp(-0.06 * AGES)) ** 3).tolist(),
        "maturity": (1 / (1 + np.exp((30 - AGES) / 3))).tolist(),
        "selectivity": (1 / (1 + np.exp((25 - AGES) / 4))).tolist(),
        "initial_numbers_millions": 1,
        "recruitment": {"curve": {"curve": "beverton-holt", "alpha": 0.3, "beta": 0.05}},
        "market": {"price_per_t": 3000},
        "costs": {"per_fishing_mortality": 1e8},
    },
    "years": {"first": 2025, "last": 2074},
    "fishing_mortality": 0.03,
}


def measure() -> list[Measurement]:
    with tempfile.TemporaryDirectory() as folder:
        config = Path(folder) / "long-lived.json"
        config.write_text(json.dumps(LONG_LIVED))
        run, equilibrium = best_seconds(
            *(python("-m", "fishsim", command, str(config)) for command in ("run", "equilibrium"))
        )
    detail = f"{equilibrium:.3f} s, {run:.3f} s"
    return [Measurement("Equilibrium of 150 ages / run", equilibrium / run, detail, at_most=5)]
