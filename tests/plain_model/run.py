"""The years of one replicate, and their money."""

import math

from scipy.optimize import brentq

from tests.plain_model.catch import catchability
from tests.plain_model.life_history import plain_stock
from tests.plain_model.management import Decisions
from tests.plain_model.market import sell_step
from tests.plain_model.recruitment import correlated_normals, recruits
from tests.plain_model.stopping import Season
from tests.plain_model.values import Dice, at

STOCK_KEYS = (
    "species",
    "recruitment",
    "quota",
    "quota_counts",
    "quota_seasons",
    "landing_fee_per_t",
)


def general_form(config):
    """The stocks and the fleets, whichever form the config has."""
    fleets = config["fleets"] or {
        "fleet": {
            **{"effort": config["fishing_mortality"], "vessels": config["fleet"], "catches": None},
            **{"stops_at": "first-quota", "exempt": [], "open_access": config["open_access"]},
            "costs": {"fixed_per_year": 0, "per_effort": 0},
        }
    }
    name, rule = min(next(iter(fleets.values()))["catches"] or ["stock"]), config["rule"]
    own_rule = rule if rule and (rule["sets"] == "quota" or config["fleets"]) else None
    stocks = config["stocks"] or {name: {k: config[k] for k in STOCK_KEYS} | {"rule": own_rule}}
    everything = {name: {"category_selectivity": config["category_selectivity"]} for name in stocks}
    return stocks, {n: f | {"catches": f["catches"] or everything} for n, f in fleets.items()}


class PlainRun:
    def __init__(self, inputs, replicate=0):
        stocks, self.fleets = general_form(inputs)
        by_vessels = any(fleet["vessels"] for fleet in self.fleets.values())
        way = "vessels" if by_vessels else "effort" if inputs["harvest_share"] is None else "shares"
        self.config = config = inputs | {"fished_by": way}
        self.steps = config["steps_per_year"] or (12 if by_vessels else 1)
        self.count = config["years"]["last"] - config["years"]["first"] + 1
        self.stocks = []
        for position, (name, entry) in enumerate(stocks.items()):
            catches = {
                f: e["catches"][name] for f, e in self.fleets.items() if name in e["catches"]
            }
            dice = None if config["seed"] is None else Dice(config["seed"], replicate, position)
            self.stocks.append(plain_stock(config, name, entry, catches, self.steps, dice))
        if config["seed"] is not None:
            dice = [stock.dice for stock in self.stocks]
            normals = correlated_normals(config, list(stocks), dice, self.count + 1)
            for stock, own in zip(self.stocks, normals, strict=True):
                stock.normals = own
        self.entered, self.memory, self.purchases, self.first_biomass = {}, {}, [], {}

    def ceiling(self, fleet):
        plans = [catch.get("catchability", 1) for catch in self.fleets[fleet]["catches"].values()]
        greatest = max(max(p.values()) if isinstance(p, dict) else p for p in plans)
        return self.config["max_fishing_mortality"] / (greatest or 1)

    def fish(self):
        decided = Decisions(self, self.memory)
        return decided, Season(self, decided.effort, decided.chasing, decided.allowances)

    def recruit(self):
        index, this_years = self.stocks[0].index, []
        for stock in self.stocks if index else ():
            incoming = stock.species["incoming_recruits_millions"]
            if index <= len(incoming):
                stock.cohorts[0] = incoming[index - 1]
            elif stock.lag:
                early = stock.earlier_ssb or stock.past_ssb[0]
                parents = stock.past_ssb[index - stock.lag] if index >= stock.lag else early
                stock.cohorts[0] = recruits(stock, index, parents)
            else:
                this_years.append(stock)
        for _ in range(100):  # each in turn, until none moves
            settled = [self.settle_recruits(stock) for stock in this_years]
            if all(settled) or len(this_years) == 1:
                return
        raise AssertionError("the recruits did not settle")

    def settle_recruits(self, stock):
        """Whether the recruits already agreed with the fishing that they lead to."""

        def miss(entering):
            stock.cohorts[0] = entering
            return recruits(stock, stock.index, self.fish()[1].spawners(stock)) - entering

        low, high = 0.0, stock.cohorts[0] + miss(stock.cohorts[0])
        if abs(high - stock.cohorts[0]) <= 1e-11 * high:
            return True
        while (missed := miss(high)) > 1e-12 * high:
            low, high = high, high + 2 * missed
        if missed < -1e-12 * high:
            stock.cohorts[0] = brentq(miss, low, high, xtol=1e-300, rtol=1e-12)
        return False

    def vessel_costs(self, fleet, year, active, fished):
        """Operating cost, investment and annuity."""
        vessels, rate = self.config["vessels"], self.config["discount_rate"]
        operating = investment = annuity = 0.0
        for kind, count in active.items():
            vessel, life = vessels["categories"][kind], vessels["categories"][kind]["life_years"]
            owned = sum(n for y, k, n in self.purchases if k == (fleet, kind) and year - y < life)
            self.purchases.append((year, (fleet, kind), max(0, count - owned)))
            investment += self.purchases[-1][2] * vessel["price"]
            annuity += count * vessel["price"] / sum((1 + rate) ** -t for t in range(life))
            cost = vessel["crew"] * vessel["crew_cost_per_year"]
            for item in ("insurance", "maintenance", "stores", "overhead"):
                cost += vessel[f"{item}_per_year"]
            for item in ("fuel", "ice"):
                index = (
                    at(vessels[item]["price_per_t"], None, year) / vessels[item]["base_price_per_t"]
                )
                cost += vessel[f"{item}_per_year"] * index * fished
            operating += count * (cost + self.fleets[fleet]["costs"]["per_effort"] * fished)
        return operating, investment, annuity

    def charged_share(self, fleet, decided, season):
        """Nobody pays to chase a target on a dead stock."""
        watched = season.watched[fleet]
        dead = watched and all(s.biomass() <= 0.01 * self.first_biomass[s] for s in watched)
        futile = decided.chasing[fleet] and dead and season.shares[fleet][-1] == 1
        return 0.0 if futile else season.mean_share(fleet)

    def fleet_books(self, name, decided, season):
        costs, effort, year = self.fleets[name]["costs"], decided.effort[name], self.stocks[0].year
        charged = self.charged_share(name, decided, season)
        operating, investment, annuity = 0.0, 0.0, 0.0
        if self.config["fished_by"] == "vessels":
            operating, investment, annuity = self.vessel_costs(name, year, effort, charged)
        elif self.config["fished_by"] == "effort":
            operating = costs["per_effort"] * effort * charged
        books = {"operating_cost": operating + costs["fixed_per_year"], "investment": investment}
        return books | {"annuity": annuity, "revenue": 0.0, "landing_fees": 0.0}

    def stock_books(self, stock, decided, season, fleets):
        """The stock's row. Its revenue, costs and fees go into the fleets' books."""
        landed = {f: sum(sum(step[f]) for step in season.landed[stock]) for f in stock.catches}
        landings, surplus, costs = sum(landed.values()), 0.0, stock.species["costs"]
        for step, own in enumerate(season.landed[stock]):
            revenues, gain = sell_step(stock, stock.year, step, own)
            surplus += gain
            for fleet, revenue in revenues.items():
                fleets[fleet]["revenue"] += revenue
        cost = costs["fixed_per_year"] + costs["per_t"] * landings
        for fleet in stock.catches if self.config["fished_by"] == "effort" else ():
            charged = decided.effort[fleet] * self.charged_share(fleet, decided, season)
            cost += costs["per_fishing_mortality"] * catchability(stock, fleet) * charged
        if power := costs["power"]:
            effort = (math.exp(power["log_scale"]) * landings / 1e3) ** power["landings_exponent"]
            cost += effort and 1e6 * effort / (stock.biomass() / 1e3) ** power["biomass_exponent"]
        fee = at(stock.entry["landing_fee_per_t"], None, stock.year) or 0
        for fleet, tonnes in landed.items():
            fleets[fleet]["operating_cost"] += cost * (
                tonnes / landings if landings else 1 / len(landed)
            )
            fleets[fleet]["landing_fees"] += fee * tonnes
        return {
            "biomass_t": stock.biomass(),
            "ssb_t": season.spawners(stock),
            "recruits_millions": stock.cohorts[0],
            "landings_t": landings,
            "discards_t": sum(season.discards[fleet, stock] for fleet in stock.catches),
            "consumer_surplus": surplus,
            "unshared_cost": 0.0 if landed else cost,
        }

    def enter_or_leave(self, name, books, effort):
        cost = books["operating_cost"] + books["landing_fees"] + books["annuity"]
        books["profit"] = books["revenue"] - cost
        if access := self.fleets[name]["open_access"]:
            margin = books["profit"] and min(1, books["profit"] / max(books["revenue"], abs(cost)))
            growth = math.exp(access["speed"] * margin)
            if isinstance(effort, dict):
                self.entered[name] = {kind: count * growth for kind, count in effort.items()}
            else:
                self.entered[name] = min(effort * growth, self.ceiling(name))

    def live(self):
        """A year's row of the annual table, with the rows of its stocks and fleets."""
        self.recruit()
        decided, season = self.fish()
        self.first_biomass = self.first_biomass or {stock: stock.biomass() for stock in self.stocks}
        fleets = {name: self.fleet_books(name, decided, season) for name in self.fleets}
        stocks = [self.stock_books(stock, decided, season, fleets) for stock in self.stocks]
        row = {
            key: sum(part[key] for part in p) for p in (stocks, [*fleets.values()]) for key in p[0]
        }
        row["operating_cost"] += row.pop("unshared_cost")
        spent = row["operating_cost"] + row["investment"]
        row["fisherman_surplus"] = row["revenue"] - spent - row["landing_fees"]
        row["social_surplus"] = row["revenue"] - spent + row["consumer_surplus"]
        for name, books in fleets.items():
            self.enter_or_leave(name, books, decided.effort[name])
        fishing = [f for stock in self.stocks for f in season.fishing(stock)]
        for stock, own in zip(self.stocks, stocks, strict=True):
            stock.turn_year(season.numbers[stock], own["ssb_t"])
        self.memory = decided.memory
        return {
            "annual": [row],
            "stocks": stocks,
            "fleets": [*fleets.values()],
            "age": [{"fishing_mortality": f} for f in fishing],
        }

    def tables(self):
        """The rows of the tables annual, stocks, fleets and age, and the summary's one row."""
        years = [self.live() for _ in range(self.count)]
        tables = {name: [row for year in years for row in year[name]] for name in years[0]}
        growth, delay = (
            1 + self.config["discount_rate"],
            self.config["conventions"]["discount_first_year"],
        )
        summary = {
            f"pv_{name}": sum(
                row[name] / growth ** (t + delay) for t, row in enumerate(tables["annual"])
            )
            for name in ("fisherman_surplus", "social_surplus")
        }
        self.recruit()
        return tables | {
            "summary": [summary | {"final_biomass_t": sum(s.biomass() for s in self.stocks)}]
        }
