"""What a run assumes of its fleets, and of the quotas, rules and fees that they meet, in words."""

from fishsim.inputs.config import Config
from fishsim.inputs.fleets import CatchEntry, FleetEntry
from fishsim.inputs.management import OpenAccess, Rule, rule_parameters
from fishsim.reports.wording import amount, in_words, unless_varied

_MOST_CATCHES = 4  # of one fleet, that are spelt out
_STOPS = {
    "first-quota": "stops at its first quota",
    "last-quota": "stops at its last quota",
    "never": "stops at no quota",
}
_GEAR = (
    "selectivity",
    "first_fishing_age",
    "landed_fraction",
    "catch_weight_kg",
    "discard_weight_kg",
    "category_selectivity",
)


def _unless_ruled(rule: Rule | None, ruled: bool, text: str) -> str:
    if not (rule and ruled):
        return text
    return f"{text}; set by the rule from {rule.from_year}" if rule.from_year else "set by the rule"


def _open_access(open_access: OpenAccess | None) -> str:
    return f" at first, then open access at speed {open_access.speed:g}" if open_access else ""


def sole_fleet(config: Config, varied: tuple[str, ...]) -> str:
    """Of a config without `fleets`."""

    def setting(key: str, text: str) -> str:
        return _unless_ruled(config.rule, key == config.ruled_key, unless_varied(key, varied, text))

    if config.fleet and config.vessels:
        parts = []
        for name, vessels in config.fleet.items():
            title = config.vessels.categories[name].name
            label = f"{name} ({title})" if title else name
            parts.append(f"{label}: {setting(f'fleet.{name}', in_words(vessels))}")
        text = "; ".join(parts)
    elif config.harvest_share is not None:
        text = "harvest share " + setting("harvest_share", in_words(config.harvest_share))
    elif config.chases_quota:
        text = f"F solved to land the quota, up to {config.max_fishing_mortality:g}"
    else:
        text = "F " + setting("fishing_mortality", f"= {in_words(config.fishing_mortality)}")
        if config.fishing_mortality_sd and config.seed is not None:
            text += f", fluctuating with sd {config.fishing_mortality_sd:g}"
    return text + _open_access(config.open_access)


def shared_gear(config: Config) -> str:
    """The keys that apply to all the fishing."""
    parts = []
    ages = {in_words(config.first_age_of(stock.species)) for stock in config.all_stocks.values()}
    if ages != {"none"}:
        mesh = f" ({config.mesh_mm:g} mm mesh)" if config.mesh_mm else ""
        parts.append(f"from age {' or '.join(sorted(ages))}{mesh}")
    if config.category_selectivity:
        parts.append(f"own selectivity for {', '.join(config.category_selectivity)}")
    if config.zones:
        parts.append(f"{len(config.zones.names)} zones, {config.zones.rule} rule")
    return "; ".join(parts)


def named_fleet(config: Config, name: str, varied: tuple[str, ...]) -> str:
    """`varied` holds keys of the fleet's own entry."""
    fleet = config.all_fleets[name]
    if fleet.vessels:
        counts = {
            c: unless_varied(f"vessels.{c}", varied, in_words(n)) for c, n in fleet.vessels.items()
        }
        text = "vessels " + ", ".join(f"{category} {count}" for category, count in counts.items())
    else:
        effort = "as needed" if fleet.effort is None else in_words(fleet.effort)
        text = f"effort {unless_varied('effort', varied, effort)}"
    parts = [text + _open_access(fleet.open_access)]
    limited = any(own == name for own, _ in config.limited_catches)
    if limited and not {"stops_at", "exempt"} & set(varied):
        parts.append(_stopping(fleet))
    changed = {key.split(".")[1] for key in varied if key.startswith("catches.")}
    catches = [
        stock if stock in changed else stock + _catch(own) for stock, own in fleet.caught.items()
    ]
    many = len(catches) > _MOST_CATCHES
    parts.append("catches " + (f"{len(catches)} stocks" if many else ", ".join(catches)))
    return "; ".join(parts)


def _stopping(fleet: FleetEntry) -> str:
    text = _STOPS.get(fleet.stops_at, f"stops at its quota of {fleet.stops_at}")
    if fleet.exempt and fleet.weighs_all_quotas:
        return f"{text}, but for {', '.join(fleet.exempt)}"
    return "stops at its quota" if len(fleet.caught) == 1 and fleet.stops_at != "never" else text


def _catch(catch: CatchEntry) -> str:
    parts = []
    if catch.catchability != 1:
        parts.append(f"catchability {in_words(catch.catchability)}")
    if catch.quota_share is not None:
        parts.append(f"share {in_words(catch.quota_share)}")
    if catch.allowance_t is not None:
        parts.append(f"allowance {in_words(catch.allowance_t, ' t')}")
    if any(getattr(catch, key) not in (None, {}) for key in _GEAR):
        parts.append("own gear")
    return f" ({', '.join(parts)})" if parts else ""


def _rule(rule: Rule) -> str:
    errors = ("observation_error_sd", "implementation_error_sd", "implementation_error_ar")
    optional = (*errors, "lag_years", "max_change")
    names = [*rule_parameters(rule.shape), *(name for name in optional if getattr(rule, name))]
    values = ", ".join(f"{name} {amount(getattr(rule, name))}" for name in names)
    if not rule.implementation_bias_correction:
        values += ", the error with a median of 1"
    setting = f"{rule.sets} through a target F" if rule.gives else rule.sets
    start = f", from {rule.from_year}" if rule.from_year else ""
    return f"{rule.shape}, setting {setting} from {rule.indicator}{start}: {values}"


def management_facts(
    config: Config, name: str, varied: tuple[str, ...]
) -> list[tuple[str, str, str]]:
    """Of one stock: each fact's label and text, and the keys that would change it."""
    stock = config.all_stocks[name]
    rule, fee = stock.rule or config.rule, stock.landing_fee_per_t
    sets = stock.rule and stock.rule.sets
    text = _unless_ruled(
        rule, sets == "quota", unless_varied("quota", varied, in_words(stock.quota, " t"))
    )
    key = "target_fishing_mortality"
    if stock.target_fishing_mortality is not None or sets == "fishing_mortality":
        target = unless_varied(key, varied, f"= {in_words(stock.target_fishing_mortality)}")
        target = f"the tonnes of F {_unless_ruled(rule, sets == 'fishing_mortality', target)}"
        text = target if text == "none" else f"the lesser of {text} and {target}"
    if text == "none" and any(own == name for _, own in config.limited_catches):
        text = "the fleets' own allowances"
    if isinstance(counts := stock.quota_counts, dict):
        text += "; counting " + ", ".join(f"{counts[at]} from {at}" for at in sorted(counts))
    elif counts == "catch":
        text += "; counting discards too"
    if stock.quota_seasons:
        season = "quarter" if len(stock.quota_seasons) == 4 else "month"
        text += f"; released by {season}: {', '.join(map(amount, stock.quota_seasons))}"
    charged = "" if fee is None else in_words(fee, f" {config.currency}/t")
    return [
        ("Rule", _rule(rule) if rule else "", "rule"),
        ("Quota", text, "quota_counts quota_seasons"),
        ("Landing fee", charged, "landing_fee_per_t"),
    ]
