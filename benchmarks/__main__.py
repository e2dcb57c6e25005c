"""Runs every benchmark, or those named: python -m benchmarks [NAME ...]."""

import os
import sys
from importlib import import_module

# Each is a module with a function `measure() -> list[Measurement]`.
BENCHMARKS = ("startup", "replicates", "long_tables", "herring", "policy", "plaice", "spectrum")


def main() -> int:
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # as the command line does
    all_met = True
    for name in sys.argv[1:] or BENCHMARKS:
        for result in import_module(f"benchmarks.{name}").measure():
            goal = f"at least {result.at_least:g}" if result.at_least is not None else ""
            goal = f"at most {result.at_most:g}" if result.at_most is not None else goal
            verdict = f" ({goal}: {'met' if result.met else 'MISSED'})" if goal else ""
            print(f"{result.what}: {result.value:.4g}{verdict}\n    {result.detail}", flush=True)
            all_met &= result.met
    return 0 if all_met else 1


if __name__ == "__main__":
    sys.exit(main())
