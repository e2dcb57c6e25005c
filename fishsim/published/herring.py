"""The 1998 herring study. It printed no tables, so its statements are tested one by one."""

from functools import cache
from typing import Any, NamedTuple

import numpy as np

from fishsim.batch.cases import Case, vary
from fishsim.batch.workers import Execution
from fishsim.published.comparison import Exhibit, Statement, Study, figure, verdict_on
from fishsim.scenario.loading import LoadedScenario
from fishsim.scenario.overrides import parse_values
from fishsim.studies.equilibrium.study import Equilibria
from fishsim.studies.risk.study import assess_risk
from fishsim.studies.runs.study import Runs
from fishsim.tables import Table, select

RISK_GRID = "0:1.3:0.05,1.4:2:0.1"
_REPLICATES = 2000
_NEGLIGIBLE = 0.01
_F_STEP = 0.05 + 1e-9
_HIGH_JUVENILE_MORTALITY = {0: 0.9, 3: 0.15}
# The report's four models: density-independent (DI) or density-dependent (DD), with each curve.
MODELS = [
    (dependent, curve) for dependent in (False, True) for curve in ("beverton-holt", "ricker")
]


class Peak(NamedTuple):
    f: float
    msy_mt: float
    found: bool  # inside the grid, with the stock at rest

    def __str__(self) -> str:
        return f"{self.msy_mt:.2f} Mt at F = {self.f:g}" if self.found else "none"


@cache
def peak(
    dependent: bool, curve: str, high_mortality: bool = False, first_age: int | None = None
) -> Peak:
    """The greatest landings of 2057 over the published grid."""
    changes: dict[str, Any] = {
        "density_dependent": dependent,
        "recruitment": curve,
        "first_fishing_age": first_age,
    }
    if high_mortality:
        changes["species.natural_mortality"] = _HIGH_JUVENILE_MORTALITY
    table = Equilibria(LoadedScenario.load("herring-equilibrium", changes), {}, Execution()).curve
    at = int(table["landings_t"].argmax())
    found = 0 < at < len(table["state"]) - 1 and table["state"][at] != "oscillating"
    return Peak(float(table["fishing_mortality"][at]), table["landings_t"][at] / 1e6, found)


def _listed(values: Any) -> str:
    return "; ".join(map(str, values))


def _basic() -> Exhibit:
    annual = Runs([Case({}, LoadedScenario.load("herring"))], Execution()).table("annual")
    return Exhibit(
        "Deterministic run at F = 0.35",
        "million t",
        figures=(figure("Biomass in 2117", 25, annual["biomass_t"][-1] / 1e6, within=1),),
        note="The report says near 25. Reproduced means within 1.",
    )


def _equilibrium() -> Exhibit:
    low = [peak(*model) for model in MODELS]
    high = [peak(*model, True) for model in MODELS]
    high_from_3 = [peak(*model, True, 3) for model in MODELS]
    by_age = [peak(*MODELS[0], False, age) for age in range(3, 8)]
    statements = (
        Statement(
            "All four models have an MSY.", _listed(low), verdict_on(*(p.found for p in low))
        ),
        Statement(
            "DI yields far more than DD, and the form of recruitment matters little in DD.",
            f"With Beverton-Holt, DI yields {low[0].msy_mt / low[2].msy_mt:.1f} times DD. The two "
            f"DD values differ by {abs(low[3].msy_mt / low[2].msy_mt - 1):.0%}.",
            verdict_on(
                low[0].msy_mt > 2 * low[2].msy_mt, abs(low[3].msy_mt / low[2].msy_mt - 1) < 0.1
            ),
        ),
        Statement(
            "High juvenile mortality lowers MSY greatly, and narrows the gap between DI and DD.",
            _listed(high),
            verdict_on(
                all(h.msy_mt < p.msy_mt / 2 for h, p in zip(high, low, strict=True)),
                high[0].msy_mt / high[2].msy_mt < low[0].msy_mt / low[2].msy_mt,
            ),
        ),
        Statement(
            "With high juvenile mortality, F at MSY is 0.15 to 0.2.",
            f"{_listed(p.f for p in high)} with tabulated selectivity. "
            f"{_listed(p.f for p in high_from_3)} when fishing starts at age 3.",
            verdict_on(*(0.15 <= p.f <= 0.2 for p in high)),
        ),
        Statement(
            "Raising the first fishing age raises MSY, which vanishes from age 7.",
            f"DI Beverton-Holt, ages 3 to 7: {_listed(by_age)}",
            verdict_on(
                (np.diff([p.msy_mt for p in by_age]) > 0).all(),
                [p.found for p in by_age] == [True, True, True, True, False],
            ),
        ),
    )
    return Exhibit(
        "Equilibrium",
        statements=statements,
        note="DI and DD are density-independent and density-dependent. Lists of four run DI "
        "Beverton-Holt, DI Ricker, DD Beverton-Holt, DD Ricker. 'None' is a maximum on the edge "
        "of the grid, or in a stock that oscillates.",
    )


def _risk() -> Exhibit:
    scenario = LoadedScenario.load("herring", {"years.last": 2097}).sampled(_REPLICATES, 1)
    grid = np.array(parse_values(RISK_GRID, "the risk grid"))
    table = assess_risk(vary(scenario, {"fishing_mortality": grid.tolist()}), Execution()).table(
        "risk"
    )
    return judge_risk(table, scenario.config.years.first)


def judge_risk(table: Table, first_year: int) -> Exhibit:
    """The statements about risk, against a table of it by variable and F."""
    grid = np.unique(table["fishing_mortality"])
    rows: dict[str, Table] = {
        name: select(table, table["variable"] == name) for name in dict.fromkeys(table["variable"])
    }
    risk = {name: variable["risk"] for name, variable in rows.items()}
    first = {name: variable["mean_first_year"][-1] for name, variable in rows.items()}

    def onset(name: str, level: float) -> float:
        """The F from which the risk stays above the level, or infinity."""
        lowest_from_here = np.minimum.accumulate(risk[name][::-1])[::-1]
        return float(grid[lowest_from_here > level].min(initial=np.inf))

    def certain(name: str) -> list[float]:
        """Without fishing there is no yield or profit in any model, so F = 0 does not count."""
        return list(grid[(risk[name] == 1) & (grid > 0) & (grid < 0.2)].tolist())

    safe = max(risk["biomass"][grid <= 0.4].max(), risk["ssb"][grid <= 0.4].max())
    rises = onset("landings", _NEGLIGIBLE), onset("profit", _NEGLIGIBLE)
    unsafe = onset("ssb", 0.95), onset("biomass", 0.95)
    statements = (
        Statement(
            "There is no biological risk below F = 0.4.",
            f"Up to 0.4, biomass and spawning biomass risk are at most {safe:.3f}.",
            verdict_on(safe < _NEGLIGIBLE),
        ),
        Statement(
            "Fishing is wholly unsafe above F = 0.6.",
            f"Risk passes 0.95 at {unsafe[0]:g} for spawning biomass, "
            f"and {unsafe[1]:g} for biomass.",
            verdict_on(*(0.4 < f <= 0.6 + _F_STEP for f in unsafe)),
        ),
        Statement(
            "Yield risk rises at F = 0.8, and profit risk at 1.0.",
            f"They pass {_NEGLIGIBLE} at {rises[0]:g} and {rises[1]:g}.",
            verdict_on(abs(rises[0] - 0.8) <= _F_STEP, abs(rises[1] - 1.0) <= _F_STEP),
        ),
        Statement(
            "Yield and profit risk are 1 at very low F.",
            f"Above F = 0, yield risk is 1 at {_listed(certain('landings')) or 'no low F'}, and "
            f"profit risk at {_listed(certain('profit')) or 'no low F'}.",
            verdict_on(certain("landings"), certain("profit")),
        ),
        Statement(
            "At high F the stock fails at once, and yield and profit later.",
            f"Mean first failing year at F = {grid[-1]:g}: "
            + ", ".join(f"{name} {year:.1f}" for name, year in first.items()),
            verdict_on(
                max(first["biomass"], first["ssb"]) < first_year + 2,
                min(first["landings"], first["profit"]) > max(first["biomass"], first["ssb"]) + 1,
            ),
        ),
    )
    return Exhibit(
        "Risk, 1997-2097",
        statements=statements,
        note=f"From {_REPLICATES:,} replicates at each of {len(grid)} values of F; the report ran "
        "100. A value of F is reproduced within one step of the grid.",
    )


def reproduce() -> Study:
    return Study(
        "Norwegian spring-spawning herring",
        "A 1998 technical report, probably by Touzeau, Kaitala, Lindroos and Ylikarjula. Its input "
        "files were not available, so the tables by age are later ICES data.",
        (_basic(), _equilibrium(), _risk()),
    )
