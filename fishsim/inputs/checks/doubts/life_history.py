"""Doubts about a life history: sizes that no fish has, and starts that are not as they seem.

The keys are those within the species, except for the fleets' gear.
"""

from collections.abc import Iterator

from fishsim.inputs.at_age import Uncertain, greatest, ogives_in
from fishsim.inputs.checks.doubts.doubt import Doubt
from fishsim.inputs.config import Config
from fishsim.inputs.fleets import StockEntry
from fishsim.inputs.ogives import Ogive
from fishsim.inputs.species import Species

# From a krill to a bluefin tuna, with room to spare.
_HEAVIEST_KG = (5e-4, 1000.0)
# Fulton's 100 w / L³ in g and cm is near 1: 0.05 for a ribbonfish, and 6 for a sunfish.
_CONDITION = (0.02, 20.0)


def odd_sizes(species: Species) -> Iterator[Doubt]:
    """Most slips in units are by a factor of 10 in length, or of 1,000 in weight."""
    weights = {k: v for k, v in species.values_at_age.items() if k[-1].endswith("weight_kg")}
    if species.weight_kg is None:
        key = "length_weight" if species.length_weight else "von_bertalanffy"
        weights[key,] = species.stock_weight
    lengths = species.lengths_cm
    longest = 0.0 if lengths is None else lengths[-1]
    for path, value in weights.items():
        heaviest = greatest(value)
        condition = 1e5 * heaviest / longest**3 if longest and heaviest else 1.0
        if not _CONDITION[0] < condition < _CONDITION[1] and path != ("discard_weight_kg",):
            found = f"{heaviest:,.4g} kg at {longest:.4g} cm"
            yield Doubt(path, f"gives {found}, which no fish weighs. Check the units.")
        elif heaviest and not _HEAVIEST_KG[0] <= heaviest <= _HEAVIEST_KG[1]:
            yield Doubt(path, f"makes the heaviest fish {heaviest:,.4g} kg. Check the units.")
    for place, ogive in species.ogives:
        if problem := _odd_midpoint(ogive, species):
            yield Doubt(place, problem)


def _odd_midpoint(ogive: Ogive, species: Species) -> str:
    if (half := ogive.midpoint_cm) is None or (lengths := species.lengths_cm) is None:
        return ""
    if lengths[-1] / 10 < half <= lengths[-1]:
        return ""
    return (
        f"is a half at {half:g} cm, but the oldest fish are {lengths[-1]:.4g} cm. Check the units."
    )


def odd_gear(config: Config) -> Iterator[Doubt]:
    for fleet, entry in (config.fleets or {}).items():
        for stock, catch in entry.caught.items():
            for name, value in catch:
                for key, ogive in ogives_in(("fleets", fleet, "catches", stock, name), value):
                    if problem := _odd_midpoint(ogive, config.all_stocks[stock].species):
                        yield Doubt(key, problem)


def odd_start(name: str, stock: StockEntry, config: Config) -> Iterator[Doubt]:
    species, start = stock.species, stock.species.initial_stock
    settled = start is not None and start.shape == "equilibrium"
    if settled or any(getattr(used, "steepness", None) for used in stock.hypotheses.values()):
        anchored = "the starting numbers follow" if settled else "the curve's alpha and beta follow"
        for key in ("natural_mortality", "weight_kg", "maturity"):
            value = getattr(species, key)
            if isinstance(value, Uncertain) and value.drawn == "once":
                yield Doubt((key,), f"is drawn for each replicate, but {anchored} its mean.")
    if start is None or not settled:
        return
    is_fished = bool(start.fishing_mortality or start.harvest_share or (start.depletion or 1) < 1)
    gears = (start.logistic_selectivity, species.logistic_selectivity, species.selectivity)
    if start.logistic_selectivity and not is_fished:
        key_of_gear = ("initial_stock", "logistic_selectivity")
        yield Doubt(key_of_gear, "has no effect on an unfished start.")
    if is_fished and all(gear is None for gear in (*gears, config.first_age_of(species))):
        catches = config.catches_of(name).values()
        if any(c.selectivity is not None or c.first_fishing_age is not None for c in catches):
            yield Doubt(
                ("initial_stock",),
                "is fished at every age, since the past takes the species' selectivity and not "
                "the fleets'. Give the species one.",
            )
    if not (stock.follows_spawners or start.is_by_mortality):
        noises = [getattr(used, "noise", None) for used in stock.hypotheses.values()]
        above_curve = any(noise and not noise.bias_correction for noise in noises)
        left_out = {
            "recruitment_months": species.recruitment_months,
            "density_dependence": config.density_dependent and species.density_dependence,
            "the mean of the noise": config.deterministic_recruitment == "mean" and above_curve,
        }
        if names := [name for name, is_on in left_out.items() if is_on]:
            yield Doubt(
                ("initial_stock",),
                f"leaves out {' and '.join(names)}, so it is not at rest. For a start that is, "
                "give its fishing_mortality, even if that is 0.",
            )
