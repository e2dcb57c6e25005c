"""An invented assessment with known parameters, and its Lowestoft files."""

from pathlib import Path

import numpy as np

YEARS = 20
M, WEIGHT = np.array([0.4, 0.3, 0.2, 0.2]), np.array([0.1, 0.4, 0.9, 1.5])
MATURITY, LANDED = np.array([0, 0.5, 1, 1]), np.array([0.2, 0.8, 1, 1])
SELECTIVITY = np.array([0.2, 0.8, 1.2, 1.0])
F = np.linspace(1.2, 0.25, YEARS)[:, None] * SELECTIVITY


def history():
    """Thousands at ages 2-5+, and tonnes of spawners, under a Beverton-Holt curve."""
    numbers, ssb = [np.array([9e3, 5e3, 2e3, 1e3])], []
    for year, mortality in enumerate(F):
        ssb.append((numbers[-1] * WEIGHT * MATURITY * np.exp(-0.5 * M - 0.25 * mortality)).sum())
        left, parents = numbers[-1] * np.exp(-M - mortality), ssb[max(0, year - 1)]
        numbers.append(np.array([8 * parents / (1 + 5e-4 * parents), *left[:2], left[2:].sum()]))
    return np.array(numbers), np.array(ssb)


NUMBERS, SSB = history()
CATCH = NUMBERS[:-1] * F / (F + M) * -np.expm1(-F - M)
LANDINGS = CATCH @ (LANDED * 1.2 * WEIGHT)
FILES = {"n": NUMBERS[:-1], "f": F, "sw": WEIGHT, "nm": M, "mo": MATURITY, "pm": 0.5, "pf": 0.25}
FILES |= {"lf": LANDED, "lw": 1.2 * WEIGHT}


def write(files, name="{}.dat", first_age=2, headings=None):
    Path("in").mkdir(exist_ok=True)
    for kind, values in files.items():
        if values is not None:
            rows, layout = np.atleast_2d(values), 3 - np.ndim(values)
            last = 1999 + (len(rows) if layout == 1 else YEARS)
            title, code = (headings or {}).get(kind, ("Title", 2))
            ages = f"{first_age} {first_age + rows.shape[1] - 1}"
            head = f"{title}\n1 {code}\n2000 {last}\n{ages}\n{layout}"
            np.savetxt(Path("in", name.format(kind)), rows, header=head, comments="")
