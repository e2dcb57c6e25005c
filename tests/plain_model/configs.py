"""Random configs that mix every ability of the engine. Only what the input refuses is left out."""

import random

import fishsim

FIRST, LAST = 2001, 2004
PAIRS = {
    "ssb_t": [9e3, 14e3, 22e3, None, 31e3, 26e3, 18e3, 12e3, 6e3, 4e3, 8e3, 16e3, 40e3],
    "recruits_millions": [17, 25, 21, 30, 33, 19, 16, 15, 14, 7, 18, 31, 22],
}


class Chooser(random.Random):
    def maybe(self, chance=0.3, **makers):
        """Some of these keys, each with a new value."""
        return {key: make() for key, make in makers.items() if self.random() < chance}

    def number(self, low, high):
        return lambda: round(self.uniform(low, high), 4)

    def one(self, *values):
        return lambda: self.choice(values)

    def by_year(self, make, gaps=False):
        def entry():
            return None if gaps and self.random() < 0.3 else make()

        return lambda: make() if self.random() < 0.6 else {FIRST: entry(), FIRST + 2: entry()}

    def several(self, make, count):
        return lambda: make() if self.random() < 0.4 else [make() for _ in range(count)]

    def at_age(self, ages, low, high, by_year=True):
        def by_age():
            if self.random() < 0.2:
                return {ages[0]: self.number(low, high)(), ages[-1]: self.number(low, high)()}
            return self.several(self.number(low, high), len(ages))()

        def make():
            known, drawn = (
                self.by_year(by_age)() if by_year else by_age(),
                self.one("once", "yearly"),
            )
            form = self.random()
            if form < 0.1:
                options = self.maybe(
                    max=self.one(high), correlation=self.one(0.5), stream=self.one("x")
                )
                if high == 1 and "max" not in options:
                    options |= self.maybe(complement=self.one(True))
                return {"mean": known, "cv": self.number(0, 0.3)(), "drawn": drawn()} | options
            return (
                {"draws": [by_age() for _ in range(3)], "drawn": drawn()} if form < 0.15 else known
            )

        return make

    def first_age(self, ages):
        uncertain = {"mean": ages[1], "cv": 0.4, "drawn": "yearly"}
        return lambda: self.choice([self.by_year(self.one(*ages), gaps=True)(), ages[1], uncertain])

    def hypothesis(self):
        noise = {
            "distribution": "lognormal",
            "variance": 0.2,
            "bias_correction": self.random() < 0.5,
        }
        memories = ({}, {"ar": 0.5}, {"ar": 0.5, "first_deviation": -0.4}, {"ma": -0.3})
        noise = self.maybe(0.7, noise=self.one(*(noise | memory for memory in memories)))
        past = [{"recruits_per_kg": [2, 0.5, 1]}, {"recruits_millions": [12, 0, 45]}]
        past.append(past[1] | {"declines_below_t": 20_000})
        chances = self.choice([{}, {"interpolate": True}, {"weights": [1, 2, 4]}])
        student = {"distribution": "log-student", "variance": 0.1, "observations": 12}
        student["inverse_moments"] = [[0.5, -0.02], [-0.02, 0.001]]
        nursery = {"area_km2": 50, "settlers_per_m2": 1, "daily_mortality": 0.005, "days": 100}
        nursery |= {"crowding_mortality": 0.001, "response": self.choice(["stay", "move"])}
        return self.choice(
            [
                {"curve": "constant", "recruits_millions": self.by_year(self.number(5, 40))()}
                | noise,
                {"curve": "ricker", "alpha": 3.2, "beta": 0.05} | noise,
                {"curve": "ricker", "alpha": 3.2, "beta": 0.05, "noise": student},
                {"curve": "gamma", "alpha": 2.0, "beta": 0.06, "gamma": 1.3} | noise,
                {"curve": "beverton-holt", "alpha": 4.0, "beta": 0.12} | noise,
                {"curve": "hockey-stick", "alpha": 2.0, "beta": 12.0} | noise,
                {"curve": "shepherd", "alpha": 3.0, "beta": 0.08, "gamma": 1.4} | noise,
                {"curve": "proportional", "recruits_per_kg": self.by_year(self.number(0.5, 2))()}
                | noise,
                {"curve": "resampled"} | self.choice(past) | chances,
                {"curve": "bootstrap", **PAIRS}
                | self.maybe(0.5, curves=self.one(["hockey-stick", "ricker"])),
                {"curve": "nursery", "cover": {FIRST + 2: 0.4}} | nursery | noise,
            ]
        )

    def hypotheses(self, lagged):
        """One is named own. A switch can leave age 0 without a solution."""
        if self.random() < 0.75:
            return {"own": self.hypothesis()}
        chances = {"x": {FIRST: 0.25, FIRST + 2: 0.5}, "y": {FIRST: 0.75, FIRST + 2: 0.5}}
        drawn = self.choice(["yearly", "once"])
        named = {"own": {"curve": "mixture", "probabilities": chances, "drawn": drawn}}
        named |= {name: self.hypothesis() for name in "xyz"}
        if lagged and self.random() < 0.5:
            switch = {"curve": "switch", "from_ssb_t": {"z": 15_000, "w": 0}}
            named |= {"own": switch, "w": named["own"]}
        return named

    def market(self):
        demand = {"high_price_per_t": 1600, "low_price_per_t": 330, "low_price_above_t": 1400}
        demand["high_price_below_t"] = self.several(self.number(50, 400), 12)()
        shape, a_and_b = self.choice(
            [
                ({}, {"a": 219, "b": 213_000}),
                ({"curve": "shifted-hyperbola", "c": -350}, {"a": -100, "b": 9e5}),
                ({"curve": "linear"}, {"a": 1800, "b": 1.1}),
                ({"curve": "constant-flexibility"}, {"a": 9000, "b": 0.45}),
                ({"curve": "constant-flexibility"}, {"a": 5e5, "b": 1}),
            ]
        )
        # An end takes its price or its bound from the curve, if it lacks one.
        lacking = self.choice([["high_price_per_t", "low_price_per_t"], ["high_price_below_t"]])
        demand |= shape | self.choice([{}, a_and_b, a_and_b | dict.fromkeys(lacking)])
        demand |= self.maybe(
            other_supply_t=self.several(self.number(0, 900), 12),
            growth_per_year=self.number(-0.05, 0.05),
            base_year=lambda: FIRST + 3,
            multiplier=self.by_year(self.number(0.5, 2)),
        )
        fixed = {"price_per_t": self.by_year(self.number(0, 900))()}
        return self.choice([fixed, {"demand": demand}])

    def crowding(self, ages):
        weight = {"initial_kg": 0.6, "recruit_kg": 0.1, "asymptote_kg": 2, "k0": 0.6, "alpha": -0.3}
        maturity = {"intercepts": {ages[1]: 9.0}, "exponent": -0.9}
        return {
            **{"max_biomass_t": 1e5, "weight": weight, "catch_weight": weight | {"k0": 0.5}},
            "maturity": maturity | {"biomass_from_age": self.choice(ages[:2])},
        }

    def gear(self, ages):
        return self.maybe(
            selectivity=self.at_age(ages, 0.05, 1),
            landed_fraction=self.at_age(ages, 0.3, 1),
            catch_weight_kg=self.at_age(ages, 0.1, 1.5),
            discard_weight_kg=self.at_age(ages, 0.1, 1),
        )

    def species(self, steps):
        first = self.choice([0, 0, 1, 2])
        ages = range(first, first + self.randint(3, 6))
        before = self.at_age(ages, 0, 0.8)
        timings = [
            {"timing": "year-mean"},
            self.maybe(0.8, natural_mortality_before=before, fishing_mortality_before=before),
        ]
        costs = self.maybe(
            fixed_per_year=self.number(0, 1e6),
            per_t=self.number(0, 200),
            per_fishing_mortality=self.number(0, 5e6),
            power=self.one({"log_scale": -1, "landings_exponent": 1.1, "biomass_exponent": 0.2}),
        )
        species = {
            "ages": {"first": first, "last": ages[-1], "plus_group": self.random() < 0.5},
            "natural_mortality": self.at_age(ages, 0, 0.6)(),
            "weight_kg": self.at_age(ages, 0.1, 1.5)(),
            "initial_numbers_millions": self.at_age(ages, 2, 20, by_year=False)(),
            "recruitment": self.hypotheses(lagged=first > 0),
            "availability": {"area_km2": 40_000, "concentration": self.number(1, 40)()},
            "market": self.market()
            | self.maybe(age_premium=self.several(self.number(-0.5, 1), len(ages))),
            "density_dependence": self.crowding(ages),
            "costs": costs,
            **self.gear(ages),
            **self.maybe(
                0.5, maturity=self.at_age(ages, 0.1, 1), spawning=self.one(*timings, timings[1])
            ),
            **self.maybe(seasonal_catchability=self.several(self.number(-0.9, 1), 12)),
            **self.maybe(0.1, recruitment_lag_years=self.one(1, 3), market=lambda: None),
            **self.maybe(0.1, spawning_weight_kg=self.at_age(ages, 0.1, 1.5)),
            **self.maybe(0.3 * (first == 2), incoming_recruits_millions=self.one([17.0])),
            **self.maybe(
                0.3 * (steps == 12), recruitment_months=self.one({1: 0.25, 4: 0.25, 9: 0.5})
            ),
        }
        if self.random() < 0.1:
            curve = {"asymptote_kg": 2, "rate": 0.4, "age_zero": -1}
            species |= {"weight_kg": None, "von_bertalanffy": curve, "selectivity": None}
            species["logistic_selectivity"] = {"age_50": first + 1, "age_95": first + 3}
        return species

    def rule(self, sets):
        gives = self.maybe(0.3 * (sets == "quota"), gives=self.one("fishing_mortality"))
        most = {"quota": 9000, "fleet": 40}.get(gives.get("gives", sets), 0.8)
        shapes = [
            {"shape": "ramp", "limit_t": 5000, "trigger_t": 40_000, "maximum": most},
            {"shape": "linear", "target_t": 30_000, "at_target": most / 2, "slope": 1.5},
        ]
        options = self.maybe(
            indicator=self.one("mature_biomass", "ssb", "ssb"),
            implementation_error_ar=self.one(0.6, -0.3),
            implementation_bias_correction=self.one(False),
            observation_error_sd=self.number(0, 0.4),
            implementation_error_sd=self.number(0, 0.3),
            lag_years=self.one(1, 2),
            max_change=self.number(0, 0.4),
            from_year=self.one(FIRST + 1, FIRST + 2),
            whole_vessels=self.one(False),
        )
        return self.choice(shapes) | {"sets": sets} | gives | options

    def stock(self, steps):
        return {
            "species": self.species(steps),
            "recruitment": "own",
            **self.maybe(0.7, quota=self.by_year(self.number(500, 12_000), gaps=True)),
            **self.maybe(
                0.3 * (steps > 1), quota_seasons=self.one([0.4, 0, 0.5, 0.1], [0.1] * 10 + [0, 0])
            ),
            **self.maybe(quota_counts=self.by_year(self.one("catch", "landings"))),
            **self.maybe(landing_fee_per_t=self.by_year(self.number(-50, 200))),
            **self.maybe(0.2, rule=lambda: self.rule("quota")),
        }

    def vessels(self):
        count = self.by_year(lambda: self.choice([self.randint(0, 60), self.uniform(0, 30)]))
        return {"standard": count()} | self.maybe(large=count)

    def own_selectivity(self, ages):
        return self.maybe(category_selectivity=lambda: {"standard": self.at_age(ages, 0.05, 1)()})

    def fleet(self, stocks, fleets, by_vessels):
        catches = {}
        for name in self.sample(sorted(stocks), self.randint(1, len(stocks))):
            span = stocks[name]["species"]["ages"]
            ages = range(span["first"], span["last"] + 1)
            catches[name] = self.gear(ages) | {"quota_share": self.number(0.1, 1 / fleets)()}
            catches[name] |= self.own_selectivity(ages) if by_vessels else {}
            catches[name] |= self.maybe(0.6, catchability=self.by_year(self.number(0.2, 1.2)))
            catches[name] |= self.maybe(0.2, first_fishing_age=self.first_age(ages))
            catches[name] |= self.maybe(
                0.2, allowance_t=self.by_year(self.number(0, 4000), gaps=True)
            )
        effort = {"effort": self.by_year(self.number(0, 1), gaps=True)()}
        return {
            **({"vessels": self.vessels()} if by_vessels else effort),
            "catches": catches,
            "costs": self.maybe(
                0.5, fixed_per_year=self.number(0, 1e6), per_effort=self.number(0, 1e5)
            ),
            **self.maybe(0.5, stops_at=self.one("last-quota", "last-quota", "never", min(catches))),
            **self.maybe(
                0.2, exempt=self.one([max(catches)]), open_access=self.one({"speed": 0.4})
            ),
        }

    def zones(self):
        spread = {"north": [0.2, 0.5, 0.9, 0.4], "south": [0.8, 0.5, 0.1, 0.6]}
        return {
            "rule": self.choice(["average", "switch", "ramp"]),
            **{"patterns": {"wide": spread, "near": {"south": [1, 1, 1, 1]}}},
            **{"oceanic": ["wide", "wide"], "coastal": ["near"]},
            **{"oceanic_above_t": 30_000, "coastal_below_t": 10_000},
            "fishing": {"north": self.by_year(self.several(self.number(0, 2), 4))()},
            **self.maybe(selectivity=self.one({"south": 0.5})),
        }

    def short_form(self, steps, by_vessels):
        config = self.stock(steps)
        span = config["species"]["ages"]
        ages = range(span["first"], span["last"] + 1)
        config |= self.maybe(first_fishing_age=self.first_age(ages))
        if not by_vessels and steps == 1 and self.random() < 0.4:
            return config | {
                "harvest_share": self.by_year(self.several(self.number(0, 0.9), len(ages)))()
            }
        sets = "fleet" if by_vessels else "fishing_mortality"
        config |= self.maybe(
            0.25, rule=lambda: self.rule(sets), open_access=self.one({"speed": 0.4})
        )
        if by_vessels:
            return config | {"fleet": self.vessels()} | self.own_selectivity(ages)
        config["fishing_mortality"] = self.by_year(self.number(0, 1.5), gaps=True)()
        config |= self.maybe(
            0.2, fishing_mortality=self.one(None), fishing_mortality_sd=self.one(0.3)
        )
        return config | self.maybe(0.4 * (steps > 1), zones=self.zones)

    def general_form(self, steps, by_vessels):
        stocks = {name: self.stock(steps) for name in ("cod", "dab", "eel")[: self.randint(1, 3)]}
        for stock in stocks.values():
            stock |= self.maybe(
                0.2, target_fishing_mortality=self.by_year(self.number(0, 0.7), gaps=True)
            )
            stock |= self.maybe(0.1, rule=lambda: self.rule("fishing_mortality"))
        names = ("trawl", "line", "net")[: self.randint(1, 3)]
        fleets = {name: self.fleet(stocks, len(names), by_vessels) for name in names}
        correlation = self.maybe(recruitment_correlation=self.one({"dab": {"cod": 0.6}}))
        return {"stocks": stocks, "fleets": fleets} | correlation

    def config(self, general, by_vessels, steps):
        conventions = self.maybe(
            unlanded_deaths=self.number(0, 1),
            consumer_surplus=self.one("formula-1977"),
            quota_stop=self.one("end-of-month"),
            discount_first_year=self.one(True),
            last_harvest_before_deaths=self.one(True),
        )
        fleet = {
            "vessels": "new-england-1976",
            "vessels.categories.standard.life_years": self.randint(1, 4),
        }
        fleet["vessels.fuel.price_per_t"] = self.by_year(self.number(0, 400))()
        return {
            **{"years": {"first": FIRST, "last": LAST}, "steps_per_year": steps},
            **(self.general_form if general else self.short_form)(steps, by_vessels),
            **(fleet if by_vessels else {}),
            **self.maybe(0.7, seed=lambda: self.randrange(1000)),
            **self.maybe(pace=self.one("race"), discount_rate=self.number(0, 0.2)),
            **self.maybe(
                0.2, density_dependent=self.one(True), deterministic_recruitment=self.one("mean")
            ),
            **self.maybe(0.4 * (steps > 1), growth_through_year=self.one(True)),
            "conventions": conventions,
        }


def random_scenario(seed, general=None, by_vessels=None):
    """The first config from this seed that the input accepts. A random one has two replicates."""
    choose = Chooser(seed)
    general = choose.random() < 0.45 if general is None else general
    by_vessels = choose.random() < 0.3 if by_vessels is None else by_vessels
    steps = 12 if by_vessels else choose.choice([1, 1, 4, 12])
    while True:
        config = choose.config(general, by_vessels, steps)
        try:
            return fishsim.load(config | ({"replicates": 2} if "seed" in config else {}))
        except fishsim.InputError:
            continue
