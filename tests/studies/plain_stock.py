"""A small made-up stock, for the tests of risk, comparisons and searches."""

from pathlib import Path

_SPECIES = """\
species:
  ages: {first: 1, last: 8, plus_group: true}
  natural_mortality: 0.2
  weight_kg: [0.1, 0.4, 0.9, 1.5, 2.1, 2.7, 3.2, 3.8]
  maturity: [0, 0.2, 0.7, 1, 1, 1, 1, 1]
  selectivity: [0.05, 0.3, 0.8, 1, 1, 1, 1, 1]
  initial_numbers_millions: [10, 8, 6, 4, 3, 2, 1, 2]
  market: {price_per_t: 1000}
  recruitment:
    bh:
      curve: beverton-holt
      alpha: 1.2
      beta: 0.1
      noise: {distribution: lognormal, variance: 0.1, bias_correction: false}
years: {first: 2025, last: 2034}
"""


def write(name, *lines):
    Path(name).write_text(_SPECIES + "".join(f"{line}\n" for line in lines))
    return name


def depleted(name="depleted.yaml", f=0.3):
    """Its spawners start below the threshold, and pass it in a year of light fishing."""
    return write(name, f"title: F of {f}", f"fishing_mortality: {f}", "thresholds: {ssb_t: 35000}")
