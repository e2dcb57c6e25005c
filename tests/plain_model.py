"""The model of docs/model.md, one loop at a time, with no NumPy and none of the engine's code.

It reads resolved inputs as plain data, follows every age through every step, and is slow.
"""

import math


def at(value, position, key):
    """A value by year, age or month: one number, a list, or a mapping held until the next key."""
    if isinstance(value, list):
        return value[position]
    if isinstance(value, dict):
        earlier = [start for start in value if start <= key]
        return value[max(earlier)] if earlier else None
    return value


def recruits_from(hypothesis, year, ssb_t):
    s, alpha, beta = ssb_t / 1000, hypothesis.get("alpha"), hypothesis.get("beta")
    match hypothesis["curve"]:
        case "constant":
            return at(hypothesis["recruits_millions"], None, year)
        case "ricker":
            return alpha * s * math.exp(-beta * s)
        case "gamma":
            return alpha * s ** hypothesis["gamma"] * math.exp(-beta * s)
        case "beverton-holt":
            return alpha * s / (1 + beta * s)
        case "hockey-stick":
            return alpha * min(s, beta)


def sell_month(demand, month, landed, formula):
    """Price and consumer surplus."""
    p_high, x_high, p_low, x_low, a, b = (
        at(demand[key], month, None)
        for key in (
            *("high_price_per_t", "high_price_below_t", "low_price_per_t", "low_price_above_t"),
            *("a", "b"),
        )
    )
    if a is None:
        b = (p_high - p_low) * x_high * x_low / (x_low - x_high)
        a = p_low - b / x_low
    price = p_high if landed < x_high else p_low if landed > x_low else a + b / landed
    if formula == "formula-1977":
        return price, (x_high + x_low) / 2 * (p_high - price)
    area = p_high * min(landed, x_high) + p_low * max(0, landed - x_low)
    if landed > x_high:
        end = min(landed, x_low)
        area += a * (end - x_high) + b * math.log(end / x_high)
    return price, area - price * landed


class PlainRun:
    def __init__(self, inputs):
        self.config, self.species = inputs, inputs["species"]
        self.ages = list(range(self.species["ages"]["first"], self.species["ages"]["last"] + 1))
        self.steps = inputs["steps_per_year"] or (12 if inputs["fleet"] else 1)
        self.unlanded = inputs["conventions"]["unlanded_deaths"]
        self.mortality = self.by_age(self.species["natural_mortality"])
        self.maturity = self.by_age(self.species["maturity"])
        self.landed_fraction = self.by_age(self.species["landed_fraction"])
        self.weight = self.by_age(self.species["weight_kg"])
        self.catch_weight = self.by_age(self.species["catch_weight_kg"] or self.weight)
        if inputs["first_fishing_age"] is None:
            self.selectivity = self.by_age(self.species["selectivity"] or 1)
        else:
            self.selectivity = [age >= inputs["first_fishing_age"] for age in self.ages]

    def by_age(self, value):
        return [at(value, i, age) for i, age in enumerate(self.ages)]

    def grown(self, weights, i, elapsed):
        """Tonnes per million fish."""
        gain = weights[min(i + 1, len(weights) - 1)] - weights[i]
        return 1000 * (weights[i] + gain * elapsed * self.config["growth_through_year"])

    def landable(self, i, step):
        return self.grown(self.catch_weight, i, step / self.steps) * self.landed_fraction[i]

    def fleet_share(self, year, month, biomass):
        season = 1 + at(self.species["seasonal_catchability"], month, None)
        grounds, left = self.species["availability"], 1.0
        for name, plan in self.config["fleet"].items():
            vessel = self.config["vessels"]["categories"][name]
            full = vessel["catch_variation"] * vessel["max_catch_per_day_t"] / biomass
            swept = (
                grounds["concentration"] * vessel["area_swept_per_day_km2"] / grounds["area_km2"]
            )
            lone = min(1, season * vessel["days_fished"] / 12 * min(full, swept))
            left *= (1 - lone) ** at(plan, None, year)
        return min(1 - left, 1 / (1 + self.unlanded))

    def fish(self, year, cohorts, f=None):
        """Survivors, and for each step the tonnes landed at each age and the share of it fished."""
        months = self.species["recruitment_months"] or {1: 1}
        numbers, quota = [0.0, *cohorts[1:]], at(self.config["quota"], None, year)
        steps, landed_so_far = [], 0.0
        for step in range(self.steps):
            numbers[0] += cohorts[0] * months.get(step + 1, 0)
            fished, landed = 1.0, []
            if f is None:
                biomass = sum(
                    n * self.selectivity[i] * self.landable(i, step) for i, n in enumerate(numbers)
                )
                share = self.fleet_share(year, step, biomass) if biomass else 0.0
                if quota is not None and landed_so_far >= quota * (1 - 1e-12):
                    fished = 0.0
                elif quota is not None and self.config["conventions"]["quota_stop"] == "at-quota":
                    fished = min(1, (quota - landed_so_far) / (share * biomass or 1e-300))
            for i, n in enumerate(numbers):
                m = self.mortality[i] / self.steps
                if f is None:
                    caught = n * self.selectivity[i] * share * fished
                    numbers[i] = max(0, n - (1 + self.unlanded) * caught) * math.exp(-m)
                else:
                    own = range(step * 12 // self.steps, (step + 1) * 12 // self.steps)
                    season = sum(1 + at(self.species["seasonal_catchability"], k, 0) for k in own)
                    fishing = f * self.selectivity[i] * season / 12
                    z = m + (1 + self.unlanded) * fishing
                    caught = n * fishing / z * (1 - math.exp(-z)) if z else 0.0
                    numbers[i] = n * math.exp(-z)
                landed.append(caught * self.landable(i, step))
            landed_so_far += sum(landed)
            steps.append((landed, fished))
        return numbers, steps

    def applied_f(self, year, cohorts):
        def landings(f):
            return sum(sum(landed) for landed, _ in self.fish(year, cohorts, f)[1])

        quota = at(self.config["quota"], None, year)
        low, high = 0.0, at(self.config["fishing_mortality"], None, year)
        if high is None:
            high = self.config["max_fishing_mortality"]
        if quota is not None and landings(high) > quota:
            for _ in range(50):
                middle = (low + high) / 2
                low, high = (low, middle) if landings(middle) > quota else (middle, high)
        return high

    def sell(self, year, steps):
        market, revenue, surplus = self.species["market"], 0.0, 0.0
        premium = self.by_age(market["age_premium"])
        months = 12 // self.steps
        for month in range(12):
            landed = [tonnes / months for tonnes in steps[month // months][0]]
            valued = sum(
                tonnes * (1 + extra) for tonnes, extra in zip(landed, premium, strict=True)
            )
            price, gain = at(market["price_per_t"], None, year), 0.0
            if market["demand"]:
                formula = self.config["conventions"]["consumer_surplus"]
                price, gain = sell_month(market["demand"], month, sum(landed), formula)
            revenue += price * valued
            surplus += gain * valued / sum(landed) if sum(landed) else 0.0
        return revenue, surplus

    def vessel_costs(self, year, steps, purchases):
        vessels, operating, investment = self.config["vessels"], 0.0, 0.0
        for name, plan in (self.config["fleet"] or {}).items():
            vessel, active = vessels["categories"][name], at(plan, None, year)
            owned = sum(n for y, c, n in purchases if c == name and year - y < vessel["life_years"])
            purchases.append((year, name, max(0, active - owned)))
            investment += purchases[-1][2] * vessel["price"]
            cost = vessel["crew"] * vessel["crew_cost_per_year"]
            for item in ("insurance", "maintenance", "stores", "overhead"):
                cost += vessel[f"{item}_per_year"]
            for item in ("fuel", "ice"):
                index = (
                    at(vessels[item]["price_per_t"], None, year) / vessels[item]["base_price_per_t"]
                )
                cost += sum(vessel[f"{item}_per_year"] / 12 * index * fished for _, fished in steps)
            operating += active * cost
        return operating, investment

    def spawners(self, numbers, survivors, f):
        spawning, ssb = self.species["spawning"], 0.0
        for i, age in enumerate(self.ages):
            start = numbers[i] * self.grown(self.weight, i, 0)
            if spawning["timing"] == "year-mean":
                ssb += self.maturity[i] * (start + survivors[i] * self.grown(self.weight, i, 1)) / 2
                continue
            deaths = at(spawning["natural_mortality_before"], i, age) * self.mortality[i]
            if before := at(spawning["fishing_mortality_before"], i, age):
                seasons = sum(
                    1 + at(self.species["seasonal_catchability"], k, 0) for k in range(12)
                )
                deaths += before * (1 + self.unlanded) * f * self.selectivity[i] * seasons / 12
            ssb += self.maturity[i] * start * math.exp(-deaths)
        return ssb

    def years(self):
        """A row for each year, with the columns of the annual table."""
        species, costs = self.species, self.species["costs"]
        hypothesis, lag = species["recruitment"][self.config["recruitment"]], self.ages[0]
        cohorts = self.by_age(species["initial_numbers_millions"])
        in_january = (species["recruitment_months"] or {1: 1}).get(1, 0)
        rows, purchases = [], []
        first, last = self.config["years"]["first"], self.config["years"]["last"]
        for index, year in enumerate(range(first, last + 1)):
            if index and lag == 0:
                f = at(self.config["fishing_mortality"], None, year)
                cohorts[0] = recruits_from(hypothesis, year, self.spawners(cohorts, None, f))
            elif 0 < index <= len(species["incoming_recruits_millions"]):
                cohorts[0] = species["incoming_recruits_millions"][index - 1]
            elif index:
                cohorts[0] = recruits_from(hypothesis, year, rows[max(0, index - lag)]["ssb_t"])
            f = None if self.config["fleet"] else self.applied_f(year, cohorts)
            survivors, steps = self.fish(year, cohorts, f)
            numbers = [cohorts[0] * in_january, *cohorts[1:]]
            landings = sum(sum(landed) for landed, _ in steps)
            revenue, consumer_surplus = self.sell(year, steps)
            operating, investment = self.vessel_costs(year, steps, purchases)
            operating += costs["fixed_per_year"] + costs["per_t"] * landings
            operating += costs["per_fishing_mortality"] * (f or 0)
            rows.append(
                {
                    "year": year,
                    "biomass_t": sum(
                        n * self.grown(self.weight, i, 0) for i, n in enumerate(numbers)
                    ),
                    "ssb_t": self.spawners(numbers, survivors, f),
                    "recruits_millions": cohorts[0],
                    "landings_t": landings,
                    "revenue": revenue,
                    "operating_cost": operating,
                    "investment": investment,
                    "fisherman_surplus": revenue - operating - investment,
                    "consumer_surplus": consumer_surplus,
                }
            )
            cohorts = [0.0, *survivors[:-1]]
            cohorts[-1] += survivors[-1] * species["ages"]["plus_group"]
        return rows
