"""The yellowtail and herring models as a modeller would write them without NumPy.

Each covers only its own case and keeps only what its study needs, so that the engine is not
compared with a straw man. The benchmarks check that they give the engine's results.
"""

import math
from typing import Any

Inputs = dict[str, Any]


def yellowtail_surplus(inputs: Inputs, student_draws: list[float]) -> float:
    """One replicate's social surplus under the 1977 conventions, with one vessel category."""
    species, vessel = inputs["species"], inputs["vessels"]["categories"]["standard"]
    demand, grounds = species["market"]["demand"], species["availability"]
    curve = species["recruitment"]["ricker-bayes"]
    noise, v = curve["noise"], curve["noise"]["inverse_moments"]
    vessels, killed = inputs["fleet"]["standard"], 1 + inputs["conventions"]["unlanded_deaths"]
    weights = [1000 * kg for kg in species["weight_kg"]]
    numbers = list(species["initial_numbers_millions"])
    recruits = list(species["incoming_recruits_millions"])
    ages = range(len(numbers))
    standing = vessel["crew"] * vessel["crew_cost_per_year"] + sum(
        vessel[f"{item}_per_year"] for item in ("insurance", "maintenance", "stores", "overhead")
    )
    value = 0.0
    for year in range(inputs["years"]["last"] - inputs["years"]["first"] + 1):
        opening = sum(numbers[age] * weights[age] for age in ages)
        surplus = -vessels * (standing + vessel["price"] * (year % vessel["life_years"] == 0))
        landed_so_far = 0.0
        for _ in range(12):
            biomass = sum(numbers[age] * weights[age] for age in ages)
            landed = 0.0
            if landed_so_far < inputs["quota"]:
                daily_share = min(
                    vessel["catch_variation"] * vessel["max_catch_per_day_t"] / biomass,
                    grounds["concentration"]
                    * vessel["area_swept_per_day_km2"]
                    / grounds["area_km2"],
                )
                share = 1 - (1 - vessel["days_fished"] / 12 * daily_share) ** vessels
                landed = biomass * min(share, 1 / killed)
                surplus -= vessels * (vessel["fuel_per_year"] + vessel["ice_per_year"]) / 12
            landed_so_far += landed
            for age in ages:
                numbers[age] *= (1 - killed * landed / biomass) * math.exp(
                    -species["natural_mortality"] / 12
                )
            if landed < demand["high_price_below_t"]:
                price = demand["high_price_per_t"]
            elif landed > demand["low_price_above_t"]:
                price = demand["low_price_per_t"]
            else:
                price = demand["a"] + demand["b"] / landed
            middle = (demand["high_price_below_t"] + demand["low_price_above_t"]) / 2
            surplus += price * landed + middle * (demand["high_price_per_t"] - price)
        value += surplus / (1 + inputs["discount_rate"]) ** year
        spawners = (opening + sum(numbers[age] * weights[age] for age in ages)) / 2000
        leverage = v[0][0] + 2 * v[0][1] * spawners + v[1][1] * spawners**2
        deviation = student_draws[year + 2] * math.sqrt(noise["variance"] * (1 + leverage))
        deviation = max(-noise["max_log_deviation"], min(noise["max_log_deviation"], deviation))
        recruits.append(curve["alpha"] * spawners * math.exp(deviation - curve["beta"] * spawners))
        numbers = [recruits.pop(0), *numbers[:-1]]
    return value


def herring_years_below(inputs: Inputs, f: float, normal_draws: list[float]) -> list[int]:
    """One replicate's failing years for biomass, spawning biomass, landings and profit."""
    species = inputs["species"]
    curve, costs = species["recruitment"]["beverton-holt"], species["costs"]
    weight, maturity = species["weight_kg"], species["maturity"]
    numbers = list(species["initial_numbers_millions"])
    ages = range(len(numbers))
    thresholds = [inputs["thresholds"][k] for k in ("biomass_t", "ssb_t", "landings_t", "profit")]
    below = [0, 0, 0, 0]
    for year in range(inputs["years"]["last"] - inputs["years"]["first"] + 1):
        spawners = sum(maturity[age] * weight[age] * numbers[age] for age in ages)
        if year:
            noise = math.exp(math.sqrt(curve["noise"]["variance"]) * normal_draws[year])
            numbers[0] = curve["alpha"] * spawners / (1 + curve["beta"] * spawners) * noise
        biomass = 1000 * sum(weight[age] * numbers[age] for age in ages)
        landings = 0.0
        for age in ages:
            fishing = f if age >= inputs["first_fishing_age"] else 0.0
            deaths = species["natural_mortality"] + fishing
            caught = numbers[age] * fishing / deaths * (1 - math.exp(-deaths))
            landings += 1000 * species["catch_weight_kg"][age] * caught
            numbers[age] *= math.exp(-deaths)
        cost = costs["fixed_per_year"] + costs["per_fishing_mortality"] * f
        profit = species["market"]["price_per_t"] * landings - cost
        values = (biomass, 1000 * spawners, landings, profit)
        for position, threshold in enumerate(thresholds):
            below[position] += values[position] < threshold
        numbers = [0.0, *numbers[:-1]]
    return below
