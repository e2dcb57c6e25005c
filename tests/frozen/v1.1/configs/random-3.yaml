# Made up, to use many keys together.
years: {first: 2001, last: 2004}
steps_per_year: 12
species:
  ages: {first: 0, last: 3, plus_group: true}
  natural_mortality: 0.1336
  weight_kg: {0: 0.8225, 3: 1.4837}
  initial_numbers_millions: [9.5171, 11.2478, 9.3771, 14.2193]
  recruitment:
    own: {curve: proportional, recruits_per_kg: 1.2135}
  availability: {area_km2: 40000, concentration: 21.8226}
  market:
    demand:
      high_price_per_t: 1600
      low_price_per_t: 330
      low_price_above_t: 1400
      high_price_below_t: [209.3074, 390.5885, 394.7061, 135.6116, 251.2626, 64.9569, 255.9015, 58.7438,
        233.2754, 135.7689, 68.6366, 205.0169]
      curve: constant-flexibility
      multiplier: 1.891
  density_dependence:
    max_biomass_t: 100000.0
    weight: {initial_kg: 0.6, recruit_kg: 0.1, asymptote_kg: 2, k0: 0.6, alpha: -0.3}
    catch_weight: {initial_kg: 0.6, recruit_kg: 0.1, asymptote_kg: 2, k0: 0.5, alpha: -0.3}
    maturity:
      intercepts: {1: 9.0}
      exponent: -0.9
      biomass_from_age: 0
  costs: {}
  landed_fraction:
    2001: 0.8013
    2003: [0.9591, 0.8737, 0.4154, 0.7268]
  discard_weight_kg:
    2001: {0: 0.1639, 3: 0.6236}
    2003: [0.6941, 0.8129, 0.9921, 0.9094]
  maturity:
    2001: [0.761, 0.3926, 0.1354, 0.7511]
    2003: 0.1674
  spawning: {timing: year-mean}
  seasonal_catchability: -0.0237
  recruitment_lag_years: 3
recruitment: own
landing_fee_per_t: {2001: 73.1477, 2003: -21.7231}
rule: {shape: linear, target_t: 30000, at_target: 0.4, slope: 1.5, sets: quota, gives: fishing_mortality,
  indicator: ssb, lag_years: 2, whole_vessels: false}
fishing_mortality: 0.7837
fishing_mortality_sd: 0.3
zones:
  rule: average
  patterns:
    wide:
      north: [0.2, 0.5, 0.9, 0.4]
      south: [0.8, 0.5, 0.1, 0.6]
    near:
      south: [1, 1, 1, 1]
  oceanic: [wide, wide]
  coastal: [near]
  oceanic_above_t: 30000
  coastal_below_t: 10000
  fishing:
    north:
      2001: 0.5516
      2003: [1.5665, 0.239, 1.6381, 0.1597]
seed: 1
pace: race
discount_rate: 0.1919
density_dependent: true
deterministic_recruitment: mean
conventions: {unlanded_deaths: 0.5899, discount_first_year: true}
replicates: 3
