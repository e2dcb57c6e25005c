import os

# As the command line does, before NumPy loads: small matrices run faster on one thread.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")

import csv
import io
import json
from dataclasses import dataclass

import numpy as np
import pytest
from hypothesis import HealthCheck, settings

from fishsim import cli

settings.register_profile(
    "quick",
    derandomize=True,
    deadline=None,
    database=None,
    max_examples=50,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("quick")


@dataclass
class Outcome:
    status: int
    out: str
    err: str

    def rows(self):
        assert self.status == 0, self.err
        return list(csv.DictReader(io.StringIO(self.out)))

    def column(self, name):
        return np.array([float(row[name] or "nan") for row in self.rows()])

    def json(self):
        assert self.status == 0, self.err
        return json.loads(self.out)

    @property
    def words(self):
        """Standard output without its line breaks and padding."""
        return " ".join(self.out.split())


@pytest.fixture
def fishsim(capsys, tmp_path, monkeypatch):
    """Runs a command line in this process, in an empty folder: fishsim("run herring --csv -").

    The first argument is split on spaces; later ones are passed as they are.
    """
    monkeypatch.chdir(tmp_path)

    def call(line, *more):
        status = cli.run([*line.split(), *map(str, more)])
        return Outcome(status, *capsys.readouterr())

    return call
