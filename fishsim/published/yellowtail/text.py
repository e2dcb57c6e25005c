"""The figures that the report gives in its text, most of them round."""

import numpy as np

from fishsim.model.arrays import Array
from fishsim.published.comparison import Exhibit, figure
from fishsim.published.sources import published_rows
from fishsim.published.yellowtail.runs import DAYS_PER_VESSEL, MILLION, FleetSweep
from fishsim.scenario.loading import LoadedScenario

_LONG = {"years.last": 2175}
_SETTLED = slice(-100, None)
_MODE_A = {"recruitment": "constant"}


def _steady(sweep: FleetSweep, column: str = "biomass_t") -> Array:
    values: Array = sweep.yearly(column)[:, _SETTLED].mean(axis=1)
    return values


def _period(biomass: Array) -> float:
    peaks = np.flatnonzero((biomass[1:-1] > biomass[:-2]) & (biomass[1:-1] > biomass[2:]))
    return float(np.diff(peaks).mean()) if len(peaks) > 1 else np.nan


def _break_even_days(sweep: FleetSweep) -> float:
    losing = np.flatnonzero(sweep.summary["pv_fisherman_surplus"] < 0)
    return float(DAYS_PER_VESSEL * losing[0]) if len(losing) else np.nan


def _computed() -> dict[str, tuple[str, float]]:
    """A short label and the computed value, by the quantity's name in the table."""
    mode_a = FleetSweep(_MODE_A)
    a = _steady(FleetSweep(_MODE_A | _LONG, (0, 10, 20)))
    mode_b = FleetSweep(_LONG, (0, 10, 20, 27))
    b = _steady(mode_b)
    capped = FleetSweep(_LONG | {"quota": 8000}, [40])
    surplus = mode_a.yearly("consumer_surplus")[25] / MILLION
    ricker = LoadedScenario.load("yellowtail-1977").inputs()["species"]["recruitment"]["ricker"]
    peak = 1 / ricker["beta"]
    return {
        "biomass 1 January 1976": ("Biomass in 1976", mode_a.yearly("biomass_t")[0, 0]),
        "unfished steady biomass, constant recruitment": ("A: unfished", a[0]),
        "fall in steady biomass from 0 to 10 vessels": ("A: fall, 0 to 10", a[0] - a[1]),
        "fall in steady biomass from 10 to 20 vessels": ("A: fall, 10 to 20", a[1] - a[2]),
        "days that maximise fisherman surplus": ("A: most profit", mode_a.best_days("fisherman")),
        "days at which fisherman surplus is zero": ("A: no profit", _break_even_days(mode_a)),
        "consumer surplus in 1976, 25 vessels": ("A: consumers 1976", surplus[0]),
        "consumer surplus in 2000, 25 vessels": ("A: consumers 2000", surplus[-1]),
        "unfished equilibrium biomass, Ricker": ("B: unfished", b[0]),
        "period of the unfished cycle": ("B: its cycle", _period(mode_b.yearly("biomass_t")[0])),
        "equilibrium biomass, 10 vessels": ("B: 10 vessels", b[1]),
        "equilibrium biomass, 20 vessels": ("B: 20 vessels", b[2]),
        "equilibrium biomass, 27 vessels": ("B: 27 vessels", b[3]),
        "biomass, 40 vessels and 8000 t quota": ("B: quota, stock", _steady(capped)[0]),
        "landings, 40 vessels and 8000 t quota": (
            "B: quota, landed",
            _steady(capped, "landings_t")[0],
        ),
        "spawning biomass at peak recruitment": ("B: peak spawners", 1000 * peak),
        "peak recruitment": ("B: peak recruits", ricker["alpha"] * peak / np.e),
    }


def exhibits() -> list[Exhibit]:
    computed, figures = _computed(), []
    for row in published_rows("yellowtail-statements"):
        (label, ours), value = computed[row["quantity"]], float(row["value"])
        is_round = row["doubt"] == "about"
        within, doubt = (0.1 * value, "") if is_round else (0.02 * value, row["doubt"])
        figures.append(figure(label, value, ours, within, row["unit"], doubt=doubt))
    return [
        Exhibit(
            "Figures in the text",
            figures=tuple(figures),
            note="A and B are the modes of recruitment. Reproduced means within 10% where the text "
            "says about, and otherwise 2%. Steady stocks are means over 2076-2175, and falls are "
            "theirs as vessels are added. Consumer surplus is that of 25 vessels, and the quota is "
            "8,000 t for 40.",
        )
    ]
