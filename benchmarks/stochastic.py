"""Stochastic reference points of a made-up stock of North Sea saithe's size, in whole runs."""

import json
from pathlib import Path
from tempfile import TemporaryDirectory

from benchmarks.timing import Measurement, best_seconds, fishsim, python
from tests.studies.made_up_history import assessed_config

SETTINGS = {"curves": ["ricker", "hockey-stick"], "recent_years": 10}


def measure() -> list[Measurement]:
    with TemporaryDirectory() as folder:
        config = Path(folder, "config.yaml")
        config.write_text(json.dumps(assessed_config() | {"equilibrium": SETTINGS, "seed": 1}))
        study = python("-m", "fishsim", "equilibrium", str(config), "--stochastic")
        (points,) = best_seconds(study, seconds=5)
    (run,) = best_seconds(fishsim("run yellowtail-1977"), seconds=1)
    detail = f"1,000 replicates, 40 targets with and without the rule: {points:.2f} s, {run:.3f} s"
    return [Measurement("Stochastic reference points / run", points / run, detail, at_most=20)]
