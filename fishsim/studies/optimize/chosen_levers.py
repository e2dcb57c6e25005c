"""Which of a config's levers a search sets."""

from fishsim.errors import InputError, choices
from fishsim.inputs.config import Config
from fishsim.studies.levers import FEE, Lever, levers_of


def _named_keys(config: Config) -> tuple[str, ...]:
    key = config.optimize.key or ()
    return (key,) if isinstance(key, str) else tuple(dict.fromkeys(key))


def chosen_levers(config: Config) -> list[Lever]:
    """Those of optimize.key, or else the usual ones."""
    known = {lever.key: lever for lever in levers_of(config)}
    for key in _named_keys(config):
        if key not in known:
            raise InputError(f"cannot search over '{key}'. {choices(key, known)}")
    levers = [known[key] for key in _named_keys(config)] or _usual(config, list(known.values()))
    for lever in levers:
        if problem := _obstacle(config, lever):
            raise InputError(problem)
    return levers


def _usual(config: Config, levers: list[Lever]) -> list[Lever]:
    """The fleets' efforts; under open access the fees; or else the limits that fleets chase."""
    fleets, stocks = list(config.all_fleets.values()), list(config.all_stocks.items())
    entered = {name for fleet in fleets if fleet.open_access for name in fleet.caught}
    efforts, fees, limits = [], [], []
    for lever in levers:
        if lever.stock is None:
            fleet = fleets[lever.fleet or 0]
            chases = fleet.effort is None if config.fleets else config.chases_quota
            if lever.category == 0 and (lever.whole or not chases):
                efforts.append(lever)
        elif lever.kind == FEE:
            if stocks[lever.stock][0] in entered:
                fees.append(lever)
        elif lever.fleet is not None or getattr(stocks[lever.stock][1], lever.kind) is not None:
            limits.append(lever)
    # A fleet whose effort is free takes these stocks by the way, and has its reasons elsewhere.
    paid = [lever for lever in efforts if lever.whole or fleets[lever.fleet or 0].costs.per_effort]
    first_quota = next(lever for lever in levers if lever.kind == "quota")
    return fees or paid or efforts or limits or [first_quota]


def _obstacle(config: Config, lever: Lever) -> str | None:
    stock = list(config.all_stocks.values())[lever.stock or 0]
    ruled = {"quota": "quota", "fishing_mortality": "target_fishing_mortality"}
    if lever.key == config.ruled_key or (stock.rule and ruled.get(stock.rule.sets) == lever.kind):
        rule = "rule" if config.rule else f"{lever.key.rpartition('.')[0]}.rule"
        return (
            f"the rule sets {lever.key}, so it cannot be searched. Use --control rule, "
            f"or --set {rule}=none."
        )
    if not lever.is_effort:
        return None
    name, fleet = list(config.all_fleets.items())[lever.fleet or 0]
    if fleet.open_access:
        block = f"fleets.{name}.open_access" if config.fleets else "open_access"
        return f"open access sets {lever.key}. Search a quota or {FEE}, or use --set {block}=none."
    if config.chases_quota:
        return "F is solved from the quota here. Give fishing_mortality a value to search it."
    return None
