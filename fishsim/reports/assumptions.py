"""What a run assumes, in words."""

from typing import Any

from fishsim.errors import shown
from fishsim.inputs.at_age import Uncertain, is_by_year
from fishsim.inputs.config import Config
from fishsim.inputs.demand import Demand
from fishsim.inputs.management import rule_parameters
from fishsim.inputs.recruitment import (
    BootstrapRecruitment,
    Hypothesis,
    MixedRecruitment,
    ResampledRecruitment,
    SpawnerRecruitment,
    SwitchedRecruitment,
)
from fishsim.reports.life_history import life_history_facts
from fishsim.reports.page import plain
from fishsim.scenario.document import join_key
from fishsim.scenario.loading import Scenario

_MOST_LISTED = 6


def amount(value: float) -> str:
    return f"{value:,.0f}" if abs(value) >= 1e5 else f"{value:,.6g}"


def _values(value: Any, unit: str = "") -> str:
    """One value, a range of listed values, or a schedule."""
    if value is None:
        return "none"
    if isinstance(value, Uncertain):
        drawn = "each year" if value.drawn == "yearly" else "once"
        if value.draws:
            return f"one of {len(value.draws):,} values, drawn {drawn}"
        return f"{_values(value.mean, unit)} (CV {_values(value.cv)}, drawn {drawn})"
    if isinstance(value, dict) and len(value) <= _MOST_LISTED:
        return ", ".join(f"{_values(value[at], unit)} from {at}" for at in sorted(value))
    if isinstance(value, dict):
        return "set year by year" if max(value) > 200 else _values(tuple(value.values()), unit)
    if isinstance(value, tuple) and min(value) < max(value):
        return f"{amount(min(value))} to {amount(max(value))}{unit}"
    return f"{amount(value[0] if isinstance(value, tuple) else value)}{unit}"


def spans(years: list[int]) -> str:
    """1976-1978, 1980."""
    starts = [year for year in years if year - 1 not in years]
    ends = [year for year in years if year + 1 not in years]
    return ", ".join(f"{a}" if a == b else f"{a}-{b}" for a, b in zip(starts, ends, strict=True))


def _stock(config: Config) -> str:
    species = config.species
    mortality: Any = species.natural_mortality
    if isinstance(mortality, dict) and not is_by_year(mortality):
        mortality = tuple(mortality.values())
    parts = [
        species.name,
        f"ages {species.ages.first}-{species.ages.last}{'+' * species.ages.plus_group}",
        f"natural mortality {_values(mortality)}{' a year' * isinstance(mortality, float | tuple)}",
    ]
    others = {k[-1]: v for k, v in species.values_at_age.items() if k != ("natural_mortality",)}
    for label, listed in (
        ("by year", [key for key, v in others.items() if is_by_year(getattr(v, "mean", v))]),
        ("uncertain", [key for key, v in others.items() if isinstance(v, Uncertain)]),
    ):
        parts += [f"{label}: {', '.join(listed)}"] * bool(listed)
    if config.density_dependent:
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
        chances = (f"{name} {_values(p)}" for name, p in hypothesis.probabilities.items())
        return f"{', '.join(chances)}, drawn {hypothesis.drawn}"
    if isinstance(hypothesis, SwitchedRecruitment):
        levels = hypothesis.from_ssb_t
        return ", ".join(f"{name} from {amount(levels[name])} t" for name in hypothesis.parts)
    if (slope := getattr(hypothesis, "recruits_per_kg", None)) is not None:
        text = _values(slope, " per kg of spawners")
    else:
        text = _values(hypothesis.recruits_millions, " million")  # type: ignore[union-attr]
    if isinstance(hypothesis, ResampledRecruitment):
        text += ", interpolated" * hypothesis.interpolate + ", weighted" * bool(hypothesis.weights)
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


def _recruitment(config: Config) -> str:
    text = "; ".join(_hypothesis(*used, config) for used in config.stock.hypotheses.items())
    if months := config.species.recruitment_months:
        text += f"; entering in months {', '.join(map(str, sorted(months)))}"
    return text


def _demand(demand: Demand, per_t: str, first_year: int) -> str:
    curve = demand.bounded()
    ends = curve.high_price, curve.high_price_below, curve.low_price, curve.low_price_above
    high, below, low, above = (tuple(values.ravel().tolist()) for values in ends)
    text = (
        f"{_values(high, per_t)} below {_values(below, ' t')} a month, falling to "
        f"{_values(low, per_t)} above {_values(above, ' t')}"
    )
    if demand.curve != "hyperbola":
        text += f" on a {demand.curve} curve"
    if demand.other_supply_t:
        text += f"; others supply {_values(demand.other_supply_t, ' t')} a month"
    if demand.growth_per_year:
        text += f"; {demand.growth_per_year:+.2%} a year from {demand.base_year or first_year}"
    return text + f"; times {_values(demand.multiplier)}" * (demand.multiplier != 1)


def _market(config: Config) -> str:
    market, per_t = config.species.market, f" {config.species.currency}/t"
    if market is None:
        return "none, so revenue and consumer surplus are zero"
    if demand := market.demand:
        text = _demand(demand, per_t, config.years.first)
    else:
        text = f"fixed price, {_values(market.price_per_t, per_t)}"
    return text + ("; premiums by age" if market.age_premium else "")


def _setting(config: Config, key: str, varied: tuple[str, ...], otherwise: str) -> str:
    if key == config.ruled_key:
        start = config.rule and config.rule.from_year
        return f"{otherwise}; set by the rule from {start}" if start else "set by the rule"
    return "as below" if any(f"{name}.".startswith(f"{key}.") for name in varied) else otherwise


def _fishing(config: Config, varied: tuple[str, ...]) -> str:
    if config.fleet and config.vessels:
        text = "; ".join(
            f"{name}{f' ({title})' if (title := config.vessels.categories[name].name) else ''}: "
            + _setting(config, f"fleet.{name}", varied, _values(vessels))
            for name, vessels in config.fleet.items()
        )
    elif config.harvest_share is not None:
        text = "harvest share " + _setting(
            config, "harvest_share", varied, _values(config.harvest_share)
        )
    elif config.chases_quota:
        text = f"F solved to land the quota, up to {config.max_fishing_mortality:g}"
    else:
        text = "F " + _setting(
            config, "fishing_mortality", varied, f"= {_values(config.fishing_mortality)}"
        )
        if config.fishing_mortality_sd and config.seed is not None:
            text += f", fluctuating with sd {config.fishing_mortality_sd:g}"
    if config.open_access:
        text += f" at first, then open access at speed {config.open_access.speed:g}"
    if (age := config.first_age_of(config.species)) is not None:
        text += f"; from age {_values(age)}" + (
            f" ({config.mesh_mm:g} mm mesh)" if config.mesh_mm else ""
        )
    if config.zones:
        text += f"; {len(config.zones.names)} zones, {config.zones.rule} rule"
    return text


def _rule(config: Config) -> str:
    rule = config.rule
    assert rule is not None
    optional: tuple[str, ...] = (
        "observation_error_sd",
        "implementation_error_sd",
        "implementation_error_ar",
    )
    optional += ("lag_years", "max_change")
    names = [*rule_parameters(rule.shape), *(name for name in optional if getattr(rule, name))]
    values = ", ".join(f"{name} {amount(getattr(rule, name))}" for name in names)
    values += ", the error with a median of 1" * (not rule.implementation_bias_correction)
    setting = f"{rule.sets}{' through a target F' * bool(rule.gives)}"
    start = f", from {rule.from_year}" * bool(rule.from_year)
    return f"{rule.shape}, setting {setting} from {rule.indicator}{start}: {values}"


def _quota(config: Config, varied: tuple[str, ...]) -> str:
    text, counts = (
        _setting(config, "quota", varied, _values(config.quota, " t")),
        config.quota_counts,
    )
    if isinstance(counts, dict):
        return f"{text}; counting " + ", ".join(f"{counts[at]} from {at}" for at in sorted(counts))
    return text + "; counting discards too" * (counts == "catch")


def _fee(config: Config) -> str:
    fee = config.landing_fee_per_t
    return "" if fee is None else _values(fee, f" {config.currency}/t")


def _conventions(config: Config) -> str:
    conventions = config.conventions
    in_force = {
        f"{conventions.unlanded_deaths:g} t killed unlanded per t": conventions.unlanded_deaths,
        "consumer surplus by the 1977 formula": conventions.consumer_surplus != "exact",
        "fleet finishes the month in which it meets a quota": conventions.quota_stop != "at-quota",
        "first year discounted": conventions.discount_first_year,
        "last harvest before that year's deaths": conventions.last_harvest_before_deaths,
    }
    return "; ".join(text for text, on in in_force.items() if on) or "none"


def sampling(config: Config) -> str:
    if config.seed is None:
        return "none; add --replicates to draw the noise"
    count = config.replicates or 1
    return f"{count:,} replicate{'s' * (count > 1)}, seed {config.seed}"


def _as_typed(value: Any) -> str:
    if not isinstance(value, dict | list):
        return plain(value)
    return shown(value).replace("'", "").replace("None", "none")


def changes(scenario: Scenario) -> list[tuple[str, str]]:
    """The --set options in force, as a fact for the page."""
    settings = [f"{join_key(path)}={_as_typed(value)}" for path, value in scenario.settings.items()]
    return [("Set", ", ".join(settings))] if settings else []


def assumptions(scenario: Scenario, varied: tuple[str, ...] = ()) -> list[tuple[str, str]]:
    """Labels and text. A fact that one of the `varied` keys would change is left out."""
    config = scenario.config
    steps = {1: "one step a year", 4: "quarterly steps", 12: "monthly steps"}[config.steps]
    fishing_keys = "first_fishing_age mesh_mm open_access zones"
    facts = [
        ("Stock", _stock(config), "species density_dependent growth_through_year"),
        ("Recruitment", _recruitment(config), "species recruitment deterministic_recruitment"),
        *life_history_facts(config, next(iter(config.all_stocks))),
        ("Market", _market(config), "species"),
        ("Vessels" if config.fleet else "Fishing", _fishing(config, varied), fishing_keys),
        ("Rule", _rule(config) if config.rule else "", "rule"),
        ("Quota", _quota(config, varied), "quota_counts"),
        ("Landing fee", _fee(config), "landing_fee_per_t"),
        ("Years", f"{config.years.first}-{config.years.last}, {steps}", "years steps_per_year"),
        ("Discounting", f"{config.discount_rate * 100:g}% a year", "discount_rate"),
        ("Conventions", _conventions(config), "conventions"),
        ("Draws", sampling(config) if config.has_noise or config.seed is not None else "", "seed"),
        ("Files", ", ".join(f for f in scenario.sources.values() if "bundled " not in f), ""),
    ]
    roots = {*varied, *(key.split(".")[0] for key in varied)}
    kept = [(label, text) for label, text, keys in facts if text and not roots & set(keys.split())]
    return kept + changes(scenario)
