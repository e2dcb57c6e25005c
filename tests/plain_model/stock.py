"""One stock: its fish, what they weigh, and the gear that meets them."""

import math

from tests.plain_model.recruitment import on_curve
from tests.plain_model.values import at, by_age, known, value_at_age

SHARES = ("maturity", "landed_fraction", "natural_mortality_before", "fishing_mortality_before")


def logistic(curve, ages):
    slope = math.log(19) / (curve["age_95"] - curve["age_50"])
    return [1 / (1 + math.exp(-slope * (age - curve["age_50"]))) for age in ages]


class PlainStock:
    """Weights are in tonnes per million fish. A fleet of None stands for the species' own gear."""

    def __init__(self, config, name, entry, catches, steps, dice):
        self.config, self.name, self.entry, self.catches = config, name, entry, catches
        self.species, self.steps, self.dice = entry["species"], steps, dice
        species, self.first_year = self.species, config["years"]["first"]
        self.ages = list(range(species["ages"]["first"], species["ages"]["last"] + 1))
        self.positions = range(len(self.ages))
        self.hypothesis = species["recruitment"][
            entry["recruitment"] or min(species["recruitment"])
        ]
        self.lag = (
            self.ages[0]
            if species["recruitment_lag_years"] is None
            else species["recruitment_lag_years"]
        )
        self.months = species["recruitment_months"] or {1: 1}
        self.crowding = species["density_dependence"] if config["density_dependent"] else None
        if self.crowding:
            self.crowded = {
                part: [1000 * self.crowding[part]["initial_kg"]] * len(self.ages)
                for part in ("weight", "catch_weight")
            }
        self.index, self.past_ssb, self.normals, self.found = 0, [], None, {}
        self.cohorts = self.value("initial_numbers_millions") or self.derived_start()

    @property
    def year(self):
        return self.first_year + self.index

    def value(self, key, fleet=None, ahead=0):
        """The species' value at age, or a fleet's own. None if it gives none for that year."""
        index = self.index + ahead
        if (key, fleet, index) not in self.found:
            owner = self.catches[fleet] if fleet else self.species | self.species["spawning"]
            label, ages, most = f"fleets.{fleet}.{key}" if fleet else key, self.ages, math.inf
            if key in SHARES or (key == "selectivity" and self.config["fished_by"] != "effort"):
                most = 1
            if key == "first_fishing_age":
                owner, ages, most = owner if fleet else self.config, [0], self.ages[-1]
            found = value_at_age(
                owner.get(key), label, ages, self.first_year + index, index, self.dice, most
            )
            in_kg = found and key.endswith("_kg")
            self.found[key, fleet, index] = [1000 * kg for kg in found] if in_kg else found
        return self.found[key, fleet, index]

    def derived_start(self):
        start = self.species["initial_stock"]
        recruits = on_curve(self.hypothesis, self.year, 0, self.species["recruitment"])
        numbers = [recruits] * len(self.ages)
        if start["shape"] == "equilibrium":
            own = start["logistic_selectivity"]
            selectivity = logistic(own, self.ages) if own else self.selectivity(None)
            mortality = known(self.species["natural_mortality"], self.ages, self.year)
            for i in self.positions:
                survival = math.exp(-mortality[i]) * max(
                    0, 1 - start["harvest_share"] * selectivity[i]
                )
                if i + 1 < len(numbers):
                    numbers[i + 1] = numbers[i] * survival
                elif self.species["ages"]["plus_group"]:
                    numbers[i] /= 1 - survival
        oldest = self.ages[-1] if start["oldest_age"] is None else start["oldest_age"]
        return [n * (age <= oldest) for n, age in zip(numbers, self.ages, strict=True)]

    def selectivity(self, fleet, category=None):
        if category and self.catches[fleet]["category_selectivity"].get(category) is not None:
            self.catches[fleet][f"{category}.selectivity"] = self.catches[fleet][
                "category_selectivity"
            ][category]
            if given := self.value(f"{category}.selectivity", fleet):
                return given
        for owner in (fleet, None):
            if first := self.value("first_fishing_age", owner):
                return [age >= math.floor(first[0] + 0.5) for age in self.ages]
            if given := self.value("selectivity", owner):
                return given
        curve = self.species["logistic_selectivity"]
        return logistic(curve, self.ages) if curve else [1] * len(self.ages)

    def landed_fraction(self, fleet):
        given = self.value("landed_fraction", fleet) or self.value("landed_fraction")
        return given or [1] * len(self.ages)

    def tabulated(self, kind, fleet, ahead):
        """The weight in the stock, catch or discards. None where density decides it."""
        keys = ("discard_weight_kg", "catch_weight_kg")[("discard", "catch", "stock").index(kind) :]
        for key in keys:
            for owner in (fleet, None):
                by_density = self.crowding and key == "catch_weight_kg" and owner is None
                if not by_density and (given := self.value(key, owner, ahead)):
                    return given
        if self.crowding:
            return None
        if curve := self.species["von_bertalanffy"]:
            grown = (
                1 - math.exp(-curve["rate"] * max(0, a - curve["age_zero"])) for a in self.ages
            )
            return [1000 * curve["asymptote_kg"] * share**3 for share in grown]
        return self.value("weight_kg", ahead=ahead)

    def weights(self, kind, elapsed=0, fleet=None):
        """By age, when this share of the year has passed."""
        part = "weight" if kind == "stock" else "catch_weight"
        start = self.tabulated(kind, fleet, 0) or self.crowded[part]
        if not (elapsed and self.config["growth_through_year"]):
            return start
        coming = self.tabulated(kind, fleet, 1)
        end = [*coming[1:], coming[-1]] if coming else self.grown(part)
        return [a + (b - a) * elapsed for a, b in zip(start, end, strict=True)]

    def grown(self, part):
        growth = self.crowding[part]
        crowd = growth["alpha"] * self.biomass() / self.crowding["max_biomass_t"]
        k, most = min(1, growth["k0"] * math.exp(-crowd)), 1000 * growth["asymptote_kg"]
        return [((1 - k) * most ** (1 / 3) + k * w ** (1 / 3)) ** 3 for w in self.crowded[part]]

    def numbers(self):
        """On 1 January, without the recruits that are still to come."""
        return [self.cohorts[0] * self.months.get(1, 0), *self.cohorts[1:]]

    def biomass(self, youngest=0, shares=None):
        tonnes = [n * w for n, w in zip(self.numbers(), self.weights("stock"), strict=True)]
        counted = [i for i in self.positions if self.ages[i] >= youngest]
        return sum(tonnes[i] * (shares[i] if shares else 1) for i in counted)

    def maturity(self):
        if not self.crowding:
            shares = self.value("maturity") or [1] * len(self.ages)
            return [share * (age > 0) for share, age in zip(shares, self.ages, strict=True)]
        ogive = self.crowding["maturity"]
        crowd = self.biomass(ogive["biomass_from_age"]) / at(
            ogive["biomass_unit_t"], None, self.year
        )
        return [
            (age > max(ogive["intercepts"])) * 1.0
            if not min(ogive["intercepts"]) <= age <= max(ogive["intercepts"])
            else 1 / (1 + math.exp(-c) * max(crowd, 1e-200) ** -ogive["exponent"])
            for age, c in zip(self.ages, by_age(ogive["intercepts"], self.ages), strict=True)
        ]

    def mature_biomass(self):
        return self.biomass(shares=self.maturity())

    def spawners(self, survivors, fishing):
        maturity, numbers, none = self.maturity(), self.numbers(), [0] * len(self.ages)
        if self.species["spawning"]["timing"] == "year-mean":
            at_end = self.weights("stock", 1)
            left = sum(survivors[i] * at_end[i] * maturity[i] for i in self.positions)
            return (self.mature_biomass() + left) / 2
        natural = self.value("natural_mortality_before") or none
        fished = self.value("fishing_mortality_before") or none
        ssb = 0.0
        for i in self.positions:
            weight = (self.value("spawning_weight_kg") or self.weights("stock", natural[i]))[i]
            deaths = natural[i] * self.value("natural_mortality")[i] + fished[i] * fishing[i]
            ssb += numbers[i] * weight * maturity[i] * math.exp(-deaths)
        return ssb

    def turn_year(self, survivors, ssb):
        plus = self.species["ages"]["plus_group"]
        if self.crowding:
            grown = {part: self.grown(part) for part in self.crowded}
            for part, weights in grown.items():
                self.crowded[part] = [1000 * self.crowding[part]["recruit_kg"], *weights[:-1]]
                if plus and survivors[-1]:
                    tonnes = survivors[-2] * weights[-2] + survivors[-1] * weights[-1]
                    self.crowded[part][-1] = tonnes / (survivors[-2] + survivors[-1])
        self.cohorts = [0.0, *survivors[:-1]]
        self.cohorts[-1] += survivors[-1] * plus
        self.past_ssb.append(ssb)
        self.index += 1
