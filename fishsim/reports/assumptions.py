"""What a run assumes, in words."""

from collections import defaultdict
from collections.abc import Callable, Iterable
from functools import partial
from typing import Any

from fishsim.errors import counted, shown
from fishsim.inputs.config import Config
from fishsim.reports.fishing_facts import management_facts, named_fleet, shared_gear, sole_fleet
from fishsim.reports.page import plain
from fishsim.reports.stock_facts import stock_facts
from fishsim.scenario.document import join_key
from fishsim.scenario.loading import LoadedScenario

_MOST_SPELT_OUT = 9  # stocks or fleets; more are only named

Fact = tuple[str, str]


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
    return f"{counted(config.replicates or 1, 'replicate')}, seed {config.seed}"


def _as_typed(value: Any) -> str:
    if not isinstance(value, dict | list):
        return plain(value)
    return shown(value).replace("'", "").replace("None", "none")


def changes(scenario: LoadedScenario) -> list[Fact]:
    """The --set options in force, as a fact for the page."""
    settings = [f"{join_key(path)}={_as_typed(value)}" for path, value in scenario.settings.items()]
    return [("Set", ", ".join(settings))] if settings else []


def _within(prefix: str, varied: tuple[str, ...]) -> tuple[str, ...]:
    """The keys as one stock or fleet sees them: its own without the prefix, and no other's."""
    keys = (key.removeprefix(prefix) for key in varied)
    return tuple(key for key in keys if not key.startswith(("stocks.", "fleets.")))


def _unvaried(facts: Iterable[tuple[str, str, str]], varied: tuple[str, ...]) -> list[Fact]:
    roots = {*varied, *(key.split(".")[0] for key in varied)}
    return [(label, text) for label, text, keys in facts if text and not roots & set(keys.split())]


def _of_stocks(
    config: Config, varied: tuple[str, ...], facts: Callable[[str, tuple[str, ...]], Iterable[Any]]
) -> list[Fact]:
    """Facts of one kind stand together, each led by its stock's name if there are several."""
    stocks, by_label = config.all_stocks, defaultdict(list)
    for name in stocks if len(stocks) <= _MOST_SPELT_OUT else ():
        own = _within(f"stocks.{name}.", varied)
        for label, text in _unvaried(facts(name, own), own):
            by_label[label].append(f"{name}: {text}" if len(stocks) > 1 else text)
    return [(label, text) for label, texts in by_label.items() for text in texts]


def _of_fleets(config: Config, varied: tuple[str, ...]) -> list[Fact]:
    gear, gear_keys = shared_gear(config), "first_fishing_age mesh_mm open_access zones"
    if not config.fleets:
        text = "; ".join(filter(None, [sole_fleet(config, varied), gear]))
        return _unvaried([("Vessels" if config.fleet else "Fishing", text, gear_keys)], varied)
    facts = [("Fleets", ", ".join(config.fleets))]
    if len(config.fleets) <= _MOST_SPELT_OUT:
        facts = [
            ("Fleet", f"{name}: {named_fleet(config, name, _within(f'fleets.{name}.', varied))}")
            for name in config.fleets
        ]
    return facts + _unvaried([("Fishing", gear, gear_keys)], varied)


def _pace(config: Config) -> str:
    if config.has_vessels or config.steps == 1 or not config.limited_catches:
        return ""
    if config.pace == "race":
        return "a race: flat out until a quota stops the fishing"
    return "even: effort is spread over the year" if config.is_general else ""


def _draws(config: Config) -> str:
    if config.seed is None:
        return sampling(config) if config.has_noise else ""
    if config.recruitment_correlation:
        return f"{sampling(config)}; correlated recruitment"
    return sampling(config)


def assumptions(scenario: LoadedScenario, varied: tuple[str, ...] = ()) -> list[Fact]:
    """Labels and text. A fact that one of the `varied` keys would change is left out."""
    config = scenario.config
    steps = {1: "one step a year", 4: "quarterly steps", 12: "monthly steps"}[config.steps]
    files = dict.fromkeys(name for name in scenario.sources.values() if "bundled " not in name)
    of_run = [
        ("Pace", _pace(config), "pace"),
        ("Years", f"{config.years.first}-{config.years.last}, {steps}", "years steps_per_year"),
        ("Discounting", f"{config.discount_rate * 100:g}% a year", "discount_rate"),
        ("Conventions", _conventions(config), "conventions"),
        ("Draws", _draws(config), "seed"),
        ("Files", ", ".join(files), ""),
    ]
    stocks = config.all_stocks
    only_named = [("Stocks", ", ".join(stocks))] if len(stocks) > _MOST_SPELT_OUT else []
    return [
        *only_named,
        *_of_stocks(config, varied, lambda name, _: stock_facts(config, name)),
        *_of_fleets(config, varied),
        *_of_stocks(config, varied, partial(management_facts, config)),
        *_unvaried(of_run, varied),
        *changes(scenario),
    ]
