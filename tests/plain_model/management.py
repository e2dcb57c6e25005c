"""A year's efforts and allowances: planned, or set by a rule."""

import math

from fishsim.model.draws import Stream
from tests.plain_model.catch import tonnes_at
from tests.plain_model.values import at, by_age


def _error(stock, stream, sd, index, ar=0, mean_of_one=True):
    if not stock.dice:
        return 1.0
    first, *later = stock.dice.normal(stream, index + 1)
    variance = sd * sd / (1 - ar * ar)
    deviation = math.sqrt(variance) * first
    for normal in later:
        deviation = ar * deviation + sd * normal
    return math.exp(deviation - mean_of_one * variance / 2)


def _indicator(stock, rule):
    if rule["indicator"] != "ssb":
        return stock.biomass() if rule["indicator"] == "biomass" else stock.mature_biomass()
    names_f = "fishing_mortality" in (rule["sets"], rule["gives"])
    season = stock.species["seasonal_catchability"]
    mortality = (rule["maximum"] or rule["at_target"]) * names_f
    mortality *= sum(1 + at(season, month, month + 1) for month in range(12)) / 12
    mortality *= 1 + stock.config["conventions"]["unlanded_deaths"]
    fishing = [mortality * share for share in stock.selectivity(None)]
    natural = stock.value("natural_mortality")
    survivors = [stock.cohorts[i] * math.exp(-fishing[i] - natural[i]) for i in stock.positions]
    return stock.spawners(survivors, fishing)


def _shape(rule, biomass):
    if rule["shape"] == "linear":
        return max(0, rule["at_target"] * (1 + rule["slope"] * (biomass / rule["target_t"] - 1)))
    if biomass <= rule["limit_t"]:
        return 0.0
    gap = rule["trigger_t"] - rule["limit_t"]
    return rule["maximum"] * (min(1, (biomass - rule["limit_t"]) / gap) if gap else 1)


class Decisions:
    """`memory` holds each rule's past observations and its last setting."""

    def __init__(self, run, memory):
        self.run, self.config, self.index = run, run.config, run.stocks[0].index
        self.year = min(run.stocks[0].year, self.config["years"]["last"])
        self.effort, self.chasing, self.allowances, self.quotas, self.memory = {}, {}, {}, {}, {}
        for name, fleet in run.fleets.items():
            self.chasing[name] = False
            self.effort[name] = run.entered.get(name, self.planned_effort(name, fleet))
        for stock in run.stocks:
            self.manage(stock, memory.get(stock))

    def planned_effort(self, name, fleet):
        config, stock = self.config, self.run.stocks[0]
        if fleet["vessels"]:
            return {kind: at(plan, None, self.year) for kind, plan in fleet["vessels"].items()}
        if (shares := config["harvest_share"]) is not None:
            return by_age(
                at(shares, None, self.year) if isinstance(shares, dict) else shares, stock.ages
            )
        effort = at(fleet["effort"], None, self.year)
        if effort is None:
            self.chasing[name] = not fleet["open_access"]
            return self.run.ceiling(name)
        if effort and stock.dice and config["fishing_mortality_sd"]:
            row = self.year - stock.first_year
            shock = stock.dice.normal(Stream.FISHING, row + 1)[row]
            return abs(effort + config["fishing_mortality_sd"] * shock)
        return min(effort, self.run.ceiling(name)) if config["fleets"] else effort

    def manage(self, stock, past):
        entry = stock.entry
        limits = {
            key: at(entry.get(key), None, self.year)
            for key in ("quota", "target_fishing_mortality")
        }
        enforced = limits
        if rule := entry["rule"] or self.config["rule"]:
            key = "quota" if rule["sets"] == "quota" else "target_fishing_mortality"
            steers = not entry["rule"]
            setting, done = self.follow(
                stock, rule, past, self.ruled(rule) if steers else limits[key]
            )
            if done is not None and steers:
                self.steer(rule, done)
            elif done is not None:
                limits, enforced = limits | {key: setting}, limits | {key: done}
        self.quotas[stock], allowed = (self.tonnes(stock, own) for own in (limits, enforced))
        for fleet, catch in stock.catches.items():
            share = at(catch.get("quota_share"), None, self.year)
            share = 1 if share is None and len(stock.catches) == 1 else share
            given = [at(catch.get("allowance_t"), None, self.year)]
            given += [share * allowed] if None not in (share, allowed) else []
            if given := [tonnes for tonnes in given if tonnes is not None]:
                self.allowances[fleet, stock] = min(given)

    def tonnes(self, stock, limits):
        target = limits["target_fishing_mortality"]
        found = [limits["quota"], None if target is None else tonnes_at(stock, target)]
        return min((tonnes for tonnes in found if tonnes is not None), default=None)

    def follow(self, stock, rule, past, planned):
        """The setting, and what is done about it; or None, before the rule starts."""
        row = self.year - stock.first_year
        seen = _error(stock, Stream.OBSERVATION, rule["observation_error_sd"], row)
        biomass = _indicator(stock, rule)
        observed, last = past or ([], planned)
        observed = [*observed, biomass * seen]
        if self.year < (rule["from_year"] or 0):
            self.memory[stock] = observed, planned
            return planned, None
        setting = _shape(rule, observed[max(0, self.index - rule["lag_years"])])
        if rule["gives"]:
            setting = tonnes_at(stock, setting) * seen
        if rule["max_change"] is not None and last:
            setting = min(
                max(setting, last * (1 - rule["max_change"])), last * (1 + rule["max_change"])
            )
        self.memory[stock] = observed, setting
        sd, ar, mean_of_one = (
            rule[f"implementation_{key}"] for key in ("error_sd", "error_ar", "bias_correction")
        )
        return setting, setting * _error(stock, Stream.IMPLEMENTATION, sd, row, ar, mean_of_one)

    def ruled(self, rule):
        effort = self.effort["fleet"]
        if rule["sets"] == "fleet":
            return effort[rule["category"] or min(effort)]
        return None if self.chasing["fleet"] else effort

    def steer(self, rule, done):
        self.chasing["fleet"] = False
        if rule["sets"] == "fleet":
            count = math.floor(done + 1e-9) if rule["whole_vessels"] else done
            self.effort["fleet"][rule["category"] or min(self.effort["fleet"])] = count
        else:
            self.effort["fleet"] = min(done, self.run.ceiling("fleet"))
