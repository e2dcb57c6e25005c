"""A year's periods, with each fleet stopped by its allowances."""

import math

from tests.plain_model.catch import counted, take, tonnes
from tests.plain_model.values import at


def _greatest(value):
    if isinstance(value, dict) and "drawn" in value:
        value = [value["mean"] or 0, value["draws"] or 0]
    if isinstance(value, dict | list):
        return max(map(_greatest, value.values() if isinstance(value, dict) else value))
    return value


def watched(run, fleet, left):
    stops_at, stocks = run.fleets[fleet]["stops_at"], [s for f, s in left if f == fleet]
    if not stops_at.endswith("-quota"):
        return [stock for stock in stocks if stock.name == stops_at]

    def can_count(stock):
        catch, years = (
            stock.catches[fleet],
            range(stock.first_year, run.config["years"]["last"] + 1),
        )
        landed = catch.get("landed_fraction")
        landed = stock.species["landed_fraction"] if landed is None else landed
        all_of_it = any(at(stock.entry["quota_counts"], None, year) == "catch" for year in years)
        return _greatest(catch.get("catchability", 1)) and (all_of_it or _greatest(landed))

    return [s for s in stocks if s.name not in run.fleets[fleet]["exempt"] and can_count(s)]


class Season:
    """`left` maps (fleet, stock) to a finite allowance."""

    def __init__(self, run, effort, chasing, left):
        self.run, self.effort, self.chasing, self.left = run, effort, chasing, dict(left)
        self.watched = {fleet: watched(run, fleet, left) for fleet in run.fleets}
        self.pick = {
            f: max if e["stops_at"] == "last-quota" else min for f, e in run.fleets.items()
        }
        races = run.config["fished_by"] == "vessels" or (
            run.config["pace"] == "race" and run.steps > 1
        )
        self.finishes = races and run.config["conventions"]["quota_stop"] == "end-of-month"
        self.shares = {fleet: [] for fleet in run.fleets}
        self.steps = {stock: [] for stock in run.stocks}
        self.landed = {stock: [] for stock in run.stocks}  # tonnes by step, fleet and age
        self.discards = {(f, stock): 0.0 for stock in run.stocks for f in stock.catches}
        self.numbers = dict.fromkeys(run.stocks)
        seasons = max(len(stock.entry["quota_seasons"] or [1]) for stock in run.stocks)
        length = 1 if races else run.steps // seasons
        self.left = dict.fromkeys(left, 0.0)
        for first in range(0, run.steps, length):
            self.restocked = set()
            for (fleet, stock), allowance in left.items():
                shares = stock.entry["quota_seasons"] or [1]
                span = run.steps // len(shares)
                share = shares[first // span] * (first % span == 0 if races else length / span)
                self.left[fleet, stock] *= abs(self.left[fleet, stock]) > 1e-9 * allowance
                self.left[fleet, stock] += allowance * share
                if share and stock in self.watched[fleet]:
                    self.restocked.add(fleet)
            self.fish(range(first, first + length))

    def is_open(self, fleet):
        if self.shares[fleet] and self.shares[fleet][-1] < 1 and fleet not in self.restocked:
            return False
        return self.pick[fleet]([self.left[fleet, s] for s in self.watched[fleet]] or [1]) > 0

    def wanted(self, fleet, share, steps, taken):
        ratios = []
        for stock in self.watched[fleet]:
            pairs = zip(steps, taken[stock], strict=True)
            used = sum(counted(stock, fleet, step, own.caught[fleet]) for step, own in pairs)
            room = share * self.left[fleet, stock]
            ratios.append(room / used if used else math.inf if room else 0.0)
        return min(1.0, self.pick[fleet](ratios)) if ratios else 1.0

    def fish(self, steps):
        opened = {fleet: float(self.is_open(fleet)) for fleet in self.run.fleets}
        # From almost nothing, the repeats climb to the least effort that meets a target.
        small = {f: self.chasing[f] and self.watched[f] and not self.finishes for f in opened}
        shares = {fleet: share * (1e-12 if small[fleet] else 1) for fleet, share in opened.items()}
        for _ in range(20_000):
            taken = take(self.run, steps, self.numbers, self.effort, opened, shares)
            wanted = {f: self.wanted(f, share, steps, taken) for f, share in shares.items()}
            if self.finishes or all(
                abs(wanted[f] - shares[f]) <= 1e-13 * wanted[f] for f in shares
            ):
                break
            shares = wanted
        else:
            raise AssertionError("the fleets' shares did not settle")
        for fleet, share in shares.items():
            self.shares[fleet].append(share)
        for stock, own in taken.items():
            self.steps[stock] += own
            self.numbers[stock] = own[-1].survivors
            for step, fished in zip(steps, own, strict=True):
                self.landed[stock].append(
                    {f: self.land(f, stock, step, c) for f, c in fished.caught.items()}
                )

    def land(self, fleet, stock, step, caught):
        (kept, thrown), share = tonnes(stock, fleet, step, caught), 1.0
        if (left := self.left.get((fleet, stock))) is not None:
            used = counted(stock, fleet, step, caught)
            share = float(left > 0) if self.finishes else min(1, max(0, left) / used) if used else 1
            # Only a fleet that finishes the month that it was stopped in can owe any.
            owes = self.watched[fleet] == [stock] or (
                stock in self.watched[fleet] and self.pick[fleet] is min
            )
            self.left[fleet, stock] = left - used if owes else max(0.0, left - used)
        self.discards[fleet, stock] += sum(thrown) + (1 - share) * sum(kept)
        return [share * own for own in kept]

    def mean_share(self, fleet):
        return sum(self.shares[fleet]) / len(self.shares[fleet])

    def fishing(self, stock):
        """F at age."""
        return [sum(step.fishing[i] for step in self.steps[stock]) for i in stock.positions]

    def spawners(self, stock):
        return stock.spawners(self.numbers[stock], self.fishing(stock))
