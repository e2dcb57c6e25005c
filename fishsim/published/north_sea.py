"""The two North Sea fleets of Ravn-Jonsen, Andersen & Vestergaard (2015)."""

import warnings
from collections.abc import Mapping
from typing import Any

import numpy as np

from fishsim.batch.workers import Execution
from fishsim.errors import FishsimWarning
from fishsim.model.arrays import Array
from fishsim.published.comparison import (
    Exhibit,
    Figure,
    Statement,
    Study,
    Verdict,
    figure,
    not_compared,
    verdict_on,
)
from fishsim.published.sources import published_rows
from fishsim.scenario.loading import LoadedScenario
from fishsim.spectrum.externality import CHOICE_OF_CONTROL, Externalities
from fishsim.tables import Table, select

_PUBLISHED_BENEFITS = {
    "forage on forage": 4.5,
    "forage on large": -71.6,
    "large on forage": -3.0,
    "large on large": -1093.0,
}
# The selectivity of Andersen, Jacobsen & Farnsworth (2016), which needs no fitted midpoints.
SELECTIVITY_BY_CLASS = {
    "fleets.forage.selectivity": {"midpoint_share": 0.05},
    "fleets.large.selectivity": {"midpoint_share": 0.05},
    "fleets.large.baseline.fishing_mortality": 1,
}
_VARIATIONS: dict[str, Mapping[str, Any]] = {
    "finer grid": {"grid.nodes_per_doubling": 8},
    "forage 3 g": {"fleets.forage.selectivity.midpoint_g": 3},
    "large 100 g": {"fleets.large.selectivity.midpoint_g": 100},
    "by class": SELECTIVITY_BY_CLASS,
}
_MAP_POINTS = 10


def reproduce() -> Study:
    scenario = LoadedScenario.load("north-sea", {"externality.map_points": _MAP_POINTS})
    study = Externalities(scenario, Execution())
    return Study(
        "North Sea: the externalities of two fleets",
        "Ravn-Jonsen, Andersen & Vestergaard (2015). The economics is the paper's. Its biological "
        "supplement was not available, so the biology is a reconstruction, chosen among a few "
        "candidates with the published results in view: agreement is not a blind prediction. "
        "A figure counts as reproduced within 2%, and as partly so within a factor of two.",
        (
            _indicators(study),
            _control(study),
            _sensitivity(scenario),
            _costs(study),
            _optimum(study),
            _zero_internal(study),
            judge_responses(study.table("responses")),
            _map(study),
        ),
    )


def graded(quantity: str, published: float, computed: float) -> Figure:
    ratio = computed / published
    roughly: Verdict = "partly" if 0.5 <= ratio <= 2 else "not reproduced"
    verdict = "reproduced" if abs(ratio - 1) <= 0.02 else roughly
    return Figure(quantity, published, float(computed), verdict)


def _benefits(study: Externalities, prefix: str = "") -> tuple[Figure, ...]:
    pairs = zip(_PUBLISHED_BENEFITS.items(), study.per_tonne.ravel(), strict=True)
    return tuple(graded(prefix + name, published, value) for (name, published), value in pairs)


def _indicators(study: Externalities) -> Exhibit:
    return Exhibit(
        "Benefit of one more tonne",
        "EUR/t",
        figures=_benefits(study),
        note="Forage on large is what a tonne landed by the forage fleet does to the rent of the "
        "large-fish fleet. That figure, the published -71.6, is not reproduced. Forage on "
        "forage agrees only on this grid and with this selectivity, as a later table shows.",
    )


def _control(study: Externalities) -> Exhibit:
    by_f, by_landings = (
        float(row["benefit_eur_per_t"]) for row in published_rows("north-sea-control-variable")
    )
    return Exhibit(
        "Forage on large, by what is held fixed",
        "EUR/t",
        figures=(
            graded("The other fleet's F", by_f, study.per_tonne[0, 1]),
            not_compared("Its landings", by_landings),
        ),
        note=f"{CHOICE_OF_CONTROL} The paper's other three indicators and its optimum hardly "
        "move. Its method for landings is in an appendix that was not available.",
    )


def _sensitivity(scenario: LoadedScenario) -> Exhibit:
    return Exhibit(
        "The same with another grid or selectivity",
        "EUR/t",
        figures=tuple(
            benefit
            for name, changes in _VARIATIONS.items()
            for benefit in _benefits(
                Externalities(scenario.changed(changes), Execution()), f"{name}: "
            )
        ),
        note="Only large on large is robust. The other three are sensitive to the grid and to "
        "selectivity, which can change even their sign. Each case is calibrated afresh: 8 nodes "
        "per doubling of weight in place of 4; the forage fleet's midpoint at 3 g in place of "
        "1.5; the large-fish fleet's at 100 g in place of 210; and each class's midpoint at 5% of "
        "its asymptotic weight, with a baseline F of 1 for large fish.",
    )


def _costs(study: Externalities) -> Exhibit:
    forage, large = study.table("calibration")["cost_constant"]
    return Exhibit(
        "Cost constants",
        "EUR/t",
        2,
        tuple(
            figure(name, published, computed, 0.02 * published, fitted=True)
            for name, published, computed in (("forage", 57.48, forage), ("large", 275.9, large))
        ),
        note="The two selectivity midpoints were fitted to them.",
    )


def _optimum(study: Externalities) -> Exhibit:
    forage, large = study.table("optimum")["landings_t"] / 1e3
    return Exhibit(
        "Landings at the optimum",
        "thousand t",
        0,
        (graded("forage", 481, forage), graded("large", 489, large)),
        note="The paper gives the two figures without saying which fleet has which.",
    )


def _zero_internal(study: Externalities) -> Exhibit:
    forage, large = study.table("zero-internal")["external_benefit_per_t"]
    return Exhibit(
        "Externalities where internal benefits vanish",
        "EUR/t",
        figures=(graded("forage on large", -132, forage), graded("large on forage", -12, large)),
    )


def _claim(published: str, computed: str, *parts: object) -> Statement:
    return Statement(published, computed, verdict_on(*parts))


def judge_responses(table: Table) -> Exhibit:
    # Indexed by acting fleet, affected fleet and step, with forage first.
    tonnes = table["landings_change_per_t"].reshape(2, 2, -1)
    money = table["rent_change_per_t"].reshape(2, 2, -1)
    return Exhibit(
        "Responses to a lasting rise in F",
        statements=(
            *_after_more_forage(*tonnes[0], *money[0]),
            *_after_more_large(*tonnes[1], *money[1]),
        ),
        note="Changes are per tonne of the acting fleet's first gain in landings, and the last is "
        "after 50 years. About half is taken as 0.4 to 0.6, small and near zero as under a third "
        "of the response that it is set against, and negligible as under a twentieth.",
    )


def _course(values: Array, unit: str, turn: float | None = None) -> str:
    form = "z.2f" if unit == "t" else "z.1f"
    middle = "" if turn is None else f", then {turn:{form}}"
    return f"{values[0]:{form}} {unit} at first{middle}, and {values[-1]:{form}} at last."


def _after_more_forage(
    forage: Array, large: Array, forage_rent: Array, large_rent: Array
) -> list[Statement]:
    return [
        _claim(
            "More forage fishing: its landings jump, and about half the gain lasts.",
            _course(forage, "t"),
            0.4 <= forage[-1] <= 0.6,
        ),
        _claim(
            "Its rent rises, and ends near zero.",
            _course(forage_rent, "EUR"),
            forage_rent[0] > 0,
            abs(forage_rent[-1]) < forage_rent[0] / 3,
        ),
        _claim(
            "Large-fish landings dip a little, then gain for good.",
            _course(large, "t", large.min()),
            -forage[0] / 3 < large.min() < 0,
            large[-1] > 0,
        ),
        _claim("Large-fish rent falls.", _course(large_rent, "EUR"), large_rent[-1] < 0),
    ]


def _after_more_large(
    forage: Array, large: Array, forage_rent: Array, large_rent: Array
) -> list[Statement]:
    return [
        _claim(
            "More large-fish fishing: its landings jump and oscillate, and about half the gain "
            "lasts.",
            _course(large, "t", large.min()),
            large.min() < large[-1] < large[large.argmin() :].max(),
            0.4 <= large[-1] <= 0.6,
        ),
        _claim(
            "Its rent rises, then falls steeply.",
            _course(large_rent, "EUR"),
            large_rent[0] > 0,
            large_rent[-1] < -large_rent[0],
        ),
        _claim(
            "Forage landings rise, then return towards zero.",
            _course(forage, "t", forage.max()),
            forage.max() > large[0] / 20,
            abs(forage[-1]) < forage.max() / 3,
        ),
        _claim(
            "The change in forage rent is negligible.",
            _course(forage_rent, "EUR", forage_rent.max()),
            np.abs(forage_rent).max() < np.abs(large_rent).max() / 20,
        ),
    ]


def _landings_at_zero(fleet: Table, axis: int) -> Array:
    """Thousand tonnes where the fleet's total benefit turns negative as its own F rises.

    There is one value for each F of the other fleet. The fleet's own F runs along `axis`.
    """
    gain, landings = (
        np.moveaxis(values.reshape(_MAP_POINTS, _MAP_POINTS), axis, -1)
        for values in (fleet["total_benefit_per_t"] * fleet["lasting_share"], fleet["landings_t"])
    )
    line, before = np.nonzero((gain[:, :-1] > 0) & (gain[:, 1:] <= 0))
    part = gain[line, before] / (gain[line, before] - gain[line, before + 1])
    crossing: Array = (1 - part) * landings[line, before] + part * landings[line, before + 1]
    return crossing / 1e3 if len(crossing) > 1 else np.full(1, np.nan)  # a point is no line


def _map(study: Externalities) -> Exhibit:
    # The note says what the warning would.
    with warnings.catch_warnings(action="ignore", category=FishsimWarning):
        return judge_map(study.table("map"))


def judge_map(table: Table) -> Exhibit:
    forage, large = (select(table, table["fleet"] == name) for name in ("forage", "large"))
    helpful = forage["external_benefit_per_t"] > 0
    valley, upright = _landings_at_zero(forage, axis=0), _landings_at_zero(large, axis=1)
    return Exhibit(
        "The map over both fleets' F",
        statements=(
            _claim(
                "In one region, more forage fishing benefits the large-fish fleet.",
                f"It does at {helpful.sum()} of {len(helpful)} points.",
                helpful.any() and not helpful.all(),
            ),
            _claim(
                "With large-fish landings across and forage landings up, the forage fleet's total "
                "benefit is zero along a V.",
                f"Along it, forage landings go from {valley[0]:,.0f} down to {valley.min():,.0f} "
                f"and up to {valley[-1]:,.0f} thousand t.",
                0 < valley.argmin() < len(valley) - 1,
            ),
            _claim(
                "That of the large-fish fleet is zero along a nearly vertical line.",
                f"Along it, large-fish landings stay between {upright.min():,.0f} and "
                f"{upright.max():,.0f} thousand t, while forage landings span "
                f"{np.ptp(forage['landings_t']) / 1e3:,.0f} over the map.",
                np.ptp(upright) < np.ptp(forage["landings_t"]) / 1e3 / 10,
            ),
        ),
        note=f"On {_MAP_POINTS} by {_MAP_POINTS} points, less those where a denominator vanishes. "
        "Nearly vertical is taken as a width under a tenth of the height.",
    )
