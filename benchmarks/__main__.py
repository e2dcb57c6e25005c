"""Runs every benchmark, or those named: python -m benchmarks [NAME ...]."""

import os
import sys
import warnings
from importlib import import_module
from pathlib import Path


def _names() -> list[str]:
    """Of the modules here that have a function `measure() -> list[Measurement]`."""
    modules = sorted(Path(__file__).parent.glob("[a-z]*.py"))
    return [path.stem for path in modules if "\ndef measure(" in path.read_text(encoding="utf-8")]


def main() -> int:
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # as the command line does
    warnings.simplefilter("ignore", UserWarning)
    all_met = True
    for name in sys.argv[1:] or _names():
        for result in import_module(f"benchmarks.{name}").measure():
            goal = f"at least {result.at_least:g}" if result.at_least is not None else ""
            goal = f"at most {result.at_most:g}" if result.at_most is not None else goal
            verdict = f" ({goal}: {'met' if result.met else 'MISSED'})" if goal else ""
            print(f"{result.what}: {result.value:.4g}{verdict}\n    {result.detail}", flush=True)
            all_met &= result.met
    return 0 if all_met else 1


if __name__ == "__main__":
    sys.exit(main())
