"""What a run assumes of one stock's biology and market, in words."""

from typing import Any

from fishsim.inputs.at_age import Uncertain, is_by_year
from fishsim.inputs.config import Config
from fishsim.inputs.demand import Demand
from fishsim.inputs.fleets import StockEntry
from fishsim.inputs.recruitment import (
    BootstrapRecruitment,
    Hypothesis,
    MixedRecruitment,
    ResampledRecruitment,
    SpawnerRecruitment,
    SwitchedRecruitment,
)
from fishsim.inputs.species import Species
from fishsim.reports.life_history_facts import life_history_facts
from fishsim.reports.wording import amount, in_words


def stock_facts(config: Config, name: str) -> list[tuple[str, str, str]]:
    """Each fact's label and text, and the keys that would change it."""
    stock = config.all_stocks[name]
    recruitment_keys = "species recruitment deterministic_recruitment"
    return [
        ("Stock", _stock(config, stock.species), "species density_dependent growth_through_year"),
        ("Recruitment", _recruitment(config, stock), recruitment_keys),
        *life_history_facts(config, name),
        ("Market", _market(config, stock.species), "species"),
    ]


def _stock(config: Config, species: Species) -> str:
    mortality: Any = species.natural_mortality
    if isinstance(mortality, dict) and not is_by_year(mortality):
        mortality = tuple(mortality.values())
    oldest = f"{species.ages.last}+" if species.ages.plus_group else species.ages.last
    per_year = " a year" if isinstance(mortality, float | tuple) else ""
    parts = [
        species.name,
        f"ages {species.ages.first}-{oldest}",
        f"natural mortality {in_words(mortality)}{per_year}",
    ]
    others = {path[-1]: value for path, value in species.values_at_age.items()}
    del others["natural_mortality"]
    if by_year := [key for key, v in others.items() if is_by_year(getattr(v, "mean", v))]:
        parts.append(f"by year: {', '.join(by_year)}")
    if uncertain := [key for key, v in others.items() if isinstance(v, Uncertain)]:
        parts.append(f"uncertain: {', '.join(uncertain)}")
    if config.density_dependent and species.density_dependence:
        parts.append("density-dependent weight and maturity")
    if config.growth_through_year:
        parts.append("growth through the year")
    return "; ".join(parts)


def _parameters(hypothesis: Hypothesis) -> str:
    if isinstance(hypothesis, SpawnerRecruitment):
        parameters = hypothesis.model_dump(exclude={"curve", "noise"}, exclude_none=True)
        return ", ".join(f"{name} {value:.6g}" for name, value in parameters.items())
    if isinstance(hypothesis, BootstrapRecruitment):
        text = f"the best of {', '.join(hypothesis.curves)} for the "
        text += "given pairs" if hypothesis.ssb_t else "history"
        if hypothesis.omit_years:
            text += f" without {', '.join(map(str, hypothesis.omit_years))}"
        if hypothesis.breakpoint_t:
            text += f", breakpoint {amount(hypothesis.breakpoint_t)} t"
        return text + ", resampled in each replicate"
    if isinstance(hypothesis, MixedRecruitment):
        chances = (f"{name} {in_words(p)}" for name, p in hypothesis.probabilities.items())
        return f"{', '.join(chances)}, drawn {hypothesis.drawn}"
    if isinstance(hypothesis, SwitchedRecruitment):
        levels = hypothesis.from_ssb_t
        return ", ".join(f"{name} from {amount(levels[name])} t" for name in hypothesis.parts)
    if (slope := getattr(hypothesis, "recruits_per_kg", None)) is not None:
        text = in_words(slope, " per kg of spawners")
    else:
        text = in_words(hypothesis.recruits_millions, " million")  # type: ignore[union-attr]
        text = text.replace(" from 0,", " at first,")  # a nursery, before its cover starts
    if isinstance(hypothesis, ResampledRecruitment):
        if hypothesis.interpolate:
            text += ", interpolated"
        if hypothesis.weights:
            text += ", weighted"
        if corner := hypothesis.declines_below_t:
            text += f", declining below {amount(corner)} t"
    return text


def _hypothesis(name: str, hypothesis: Hypothesis, config: Config) -> str:
    text = name if hypothesis.curve == name else f"{name} ({hypothesis.curve})"
    text += f": {_parameters(hypothesis)}"
    if noise := getattr(hypothesis, "noise", None):
        if config.seed is not None:
            text += f"; {noise.distribution} noise"
        elif config.deterministic_recruitment == "mean" and noise.distribution == "lognormal":
            text += "; at the mean of its noise"
    return text


def _recruitment(config: Config, stock: StockEntry) -> str:
    text = "; ".join(_hypothesis(*used, config) for used in stock.hypotheses.items())
    if months := stock.species.recruitment_months:
        text += f"; entering in months {', '.join(map(str, sorted(months)))}"
    return text


def _demand(demand: Demand, per_t: str, first_year: int) -> str:
    curve = demand.bounded()
    ends = curve.high_price, curve.high_price_below, curve.low_price, curve.low_price_above
    high, below, low, above = (tuple(values.ravel().tolist()) for values in ends)
    text = (
        f"{in_words(high, per_t)} below {in_words(below, ' t')} a month, falling to "
        f"{in_words(low, per_t)} above {in_words(above, ' t')}"
    )
    if demand.curve != "hyperbola":
        text += f" on a {demand.curve} curve"
    if demand.other_supply_t:
        text += f"; others supply {in_words(demand.other_supply_t, ' t')} a month"
    if demand.growth_per_year:
        text += f"; {demand.growth_per_year:+.2%} a year from {demand.base_year or first_year}"
    if demand.multiplier != 1:
        text += f"; times {in_words(demand.multiplier)}"
    return text


def _market(config: Config, species: Species) -> str:
    market, per_t = species.market, f" {config.currency}/t"
    if market is None:
        return "none, so revenue and consumer surplus are zero"
    if demand := market.demand:
        text = _demand(demand, per_t, config.years.first)
    else:
        text = f"fixed price, {in_words(market.price_per_t, per_t)}"
    return text + ("; premiums by age" if market.age_premium else "")
