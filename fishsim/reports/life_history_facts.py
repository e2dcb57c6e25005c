"""What a species' inputs add up to, in words, so that a slip in units is seen."""

from fishsim.inputs.config import Config
from fishsim.inputs.recruitment import SpawnerRecruitment
from fishsim.inputs.species import Species
from fishsim.scenario.assemble.start import Past

# The keys of a config that these facts depend on.
_KEYS = (
    "species stocks recruitment deterministic_recruitment density_dependent "
    "growth_through_year steps_per_year years.first"
)
_PAST_GEAR = " first_fishing_age mesh_mm zones conventions"


def life_history_facts(config: Config, name: str) -> list[tuple[str, str, str]]:
    """Of one stock: each fact's label and text, and the keys that would change it."""
    entry = config.all_stocks[name]
    past = Past(config, name, entry)
    return [
        ("Growth", _growth(entry.species), "species stocks"),
        ("Unfished", _unfished(past, config, name), _KEYS),
        ("Start", _start(past, entry.species), _KEYS + _PAST_GEAR),
    ]


def _figures(value: float) -> str:
    return f"{value:,.0f}" if 1e3 <= value < 1e15 else f"{value:.4g}"


def _growth(species: Species) -> str:
    if (lengths := species.lengths_cm) is None:
        return ""
    text = f"{lengths[0]:.4g} to {lengths[-1]:.4g} cm"
    if species.length_weight:
        text += f", {species.stock_weight[0]:.3g} to {_figures(species.stock_weight[-1])} kg"
    return text


def _unfished(past: Past, config: Config, name: str) -> str:
    entry = config.all_stocks[name]
    if (unfished := past.unfished) is None:
        return past.why_no_equilibrium
    text = (
        f"B0 {_figures(unfished.ssb_t)} t of spawners, {_figures(unfished.biomass_t)} t in all; "
        f"R0 {_figures(unfished.recruits_millions)} million"
    )
    if entry.follows_spawners:
        text += f"; steepness {unfished.steepness:.3g}"
    curve = past.hypotheses[entry.hypothesis_name]
    if isinstance(curve, SpawnerRecruitment) and curve is not entry.hypothesis:
        text += f" (alpha {curve.alpha:.5g}, beta {curve.beta:.5g})"
    return f"{text}; at the inputs of {config.years.first}"


def _start(past: Past, species: Species) -> str:
    if (start := species.initial_stock) is None:
        return ""
    if start.shape == "flat":
        text = "a year's recruits at every age"
    elif start.harvest_share:
        text = f"in equilibrium with a harvest share of {start.harvest_share:g}"
    elif mortality := past.mortality(start):
        depletion = past.depletion(mortality)
        text = f"in equilibrium with F = {mortality:.4g}"
        text += "" if depletion is None else f", at {depletion:.1%} of B0"
    else:
        text = "unfished"
    return text + ("" if start.oldest_age is None else f", up to age {start.oldest_age}")
