"""Input that runs, but not as its writer may think: idle keys, and results that would mislead."""

from collections.abc import Iterator

from fishsim.inputs.at_age import Uncertain
from fishsim.inputs.checks.doubts.doubt import Doubt as Doubt
from fishsim.inputs.checks.doubts.doubt import idle, idle_if_set
from fishsim.inputs.checks.doubts.fishing import about_fleet, about_management, about_sharing
from fishsim.inputs.checks.doubts.life_history import odd_gear, odd_sizes, odd_start
from fishsim.inputs.checks.doubts.species import about_biology, about_gear, about_market
from fishsim.inputs.checks.stocks import stock_keys
from fishsim.inputs.config import Config
from fishsim.inputs.recruitment import LognormalNoise


def doubts(config: Config) -> Iterator[Doubt]:
    yield from _about_run(config)
    for key, stock in stock_keys(config):
        yield from about_gear(key, stock, config)
        yield from about_biology(key, stock, config)
        yield from about_market(key, stock)
        name = str(key[-1]) if key else next(iter(config.all_stocks))
        yield from about_management(key, name, stock, config)
        if config.fleets:
            yield from about_sharing(name, stock, config)
        for doubt in (*odd_sizes(stock.species), *odd_start(name, stock, config)):
            yield doubt._replace(key=(*key, "species", *doubt.key))
    yield from odd_gear(config)
    for name, fleet in config.all_fleets.items():
        yield from about_fleet(("fleets", name) if config.fleets else (), fleet, config)


def undrawn(config: Config) -> Iterator[Doubt]:
    """The errors that a run without replicates leaves out."""
    reason = "the run has no replicates. Add --replicates"
    if config.fishing_mortality_sd:
        yield idle(("fishing_mortality_sd",), reason)
    for key, stock in stock_keys(config):
        for name in ("observation_error_sd", "implementation_error_sd"):
            if getattr(stock.rule or config.rule, name, 0):
                yield idle((*key, "rule", name) if stock.rule else ("rule", name), reason)
        for name, used in stock.hypotheses.items():
            if getattr(used, "noise", None) and config.deterministic_recruitment == "curve":
                yield idle_if_set((*key, "species", "recruitment", name, "noise"), reason)
        for path, value in stock.species.values_at_age.items():
            if isinstance(value, Uncertain) and value.cv is not None:
                yield idle_if_set((*key, "species", *path, "cv"), reason)


def _about_run(config: Config) -> Iterator[Doubt]:
    stocks, conventions = config.all_stocks.values(), config.conventions
    categories = {name for fleet in config.all_fleets.values() for name in fleet.vessels or ()}
    if not categories:
        yield idle_if_set(("vessels",), "no fleet has vessels")
    elif config.vessels:
        for name in config.vessels.categories:
            if name not in categories:
                yield idle_if_set(("vessels", "categories", name), "no fleet has such vessels")
    if config.pace == "race" and config.steps == 1:
        yield idle(("pace",), "the year has one step. Set steps_per_year")
    if config.has_vessels and config.pace == "even":
        yield idle_if_set(("pace",), "vessels always race")
    if not (config.has_vessels or config.pace == "race") and conventions.quota_stop != "at-quota":
        yield idle_if_set(("conventions", "quota_stop"), "the pace is even")
    if not any(stock.species.market and stock.species.market.demand for stock in stocks):
        yield idle_if_set(("conventions", "consumer_surplus"), "there is no demand curve")
    if config.harvest_share is None and conventions.last_harvest_before_deaths:
        yield idle_if_set(
            ("conventions", "last_harvest_before_deaths"), "there is no harvest_share"
        )
    noises = [getattr(used, "noise", None) for s in stocks for used in s.hypotheses.values()]
    biased = any(
        isinstance(noise, LognormalNoise) and not noise.bias_correction for noise in noises
    )
    if config.deterministic_recruitment == "mean" and not biased:
        yield idle(("deterministic_recruitment",), "no lognormal noise has a mean off its curve")
    if (zones := config.zones) and zones.rule != "ramp":
        reason = f"the zones' rule is {zones.rule}"
        yield idle_if_set(("zones", "coastal_below_t"), reason)
        if zones.rule == "average":
            yield idle_if_set(("zones", "oceanic_above_t"), reason)
