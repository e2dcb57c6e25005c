"""Mixed fisheries: Georges Bank against plain Python, and many stocks or fleets against few."""

from collections.abc import Callable

import numpy as np

import fishsim
from benchmarks.plain_mixed import georges_bank_surplus
from benchmarks.timing import Measurement, best_seconds
from fishsim.inputs.checks.stocks import recruitment_mixing
from fishsim.model.draws import Draws, Stream
from fishsim.scenario.loading import LoadedScenario

REPLICATES, PLAIN_REPLICATES = 8192, 40
_SPECIES = ("gb-cod", "gb-haddock", "gb-yellowtail")


def _against_plain() -> Measurement:
    scenario = LoadedScenario.load("georges-bank")
    inputs, draws = scenario.inputs(), Draws(1, 0, PLAIN_REPLICATES)
    normal = [draws.of_stock(stock).normal(Stream.RECRUITMENT, 8) for stock in range(3)]
    mixed = np.einsum("st,tyr->rys", recruitment_mixing(scenario.config), normal).tolist()
    loaded = fishsim.load("georges-bank")

    def plain() -> list[float]:
        return [georges_bank_surplus(inputs, own) for own in mixed]

    def engine() -> np.ndarray:
        result = fishsim.run(loaded, replicates=REPLICATES, seed=1)
        return result.table("summary")["pv_social_surplus"]

    np.testing.assert_allclose(engine()[:PLAIN_REPLICATES], plain(), rtol=1e-9)
    slow, fast = best_seconds(plain, engine, seconds=1.5)
    slow, fast = 1e6 * slow / PLAIN_REPLICATES, 1e6 * fast / REPLICATES
    detail = f"{fast:.0f} µs a replicate, against {slow:,.0f} µs"
    return Measurement("Georges Bank / plain Python", slow / fast, detail, at_least=50)


def _run_of(stocks: int, fleets: int) -> Callable[[], object]:
    """Reading and running five years in which every fleet catches every stock, until choked."""
    config = {
        "years": {"first": 2011, "last": 2015},
        "stocks": {
            f"stock-{s}": {"species": _SPECIES[s % 3], "quota": 1000 + s} for s in range(stocks)
        },
        "fleets": {
            f"fleet-{f}": {
                "effort": 1,
                "catches": {
                    f"stock-{s}": {
                        "catchability": (0.3 + 0.1 * ((s + f) % 4)) / fleets,
                        "quota_share": 1 / fleets,
                    }
                    for s in range(stocks)
                },
            }
            for f in range(fleets)
        },
    }
    return lambda: fishsim.run(config).table("summary")


def measure() -> list[Measurement]:
    sizes = [(20, 40), (2, 40), (20, 4)]
    large, few_stocks, few_fleets = best_seconds(*(_run_of(*size) for size in sizes), seconds=3)
    detail = f"20 stocks and 40 fleets: {large:.2f} s, against"
    return [
        _against_plain(),
        Measurement(
            "Ten times the stocks", large / few_stocks, f"{detail} {few_stocks:.3f} s", at_most=12
        ),
        Measurement(
            "Ten times the fleets", large / few_fleets, f"{detail} {few_fleets:.3f} s", at_most=12
        ),
    ]
