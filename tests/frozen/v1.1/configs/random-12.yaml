# Made up, to use many keys together.
years: {first: 2001, last: 2004}
steps_per_year: 4
species:
  ages: {first: 1, last: 5, plus_group: true}
  natural_mortality: {1: 0.4764, 5: 0.4883}
  weight_kg:
    mean:
      2001: 1.3394
      2003: {1: 0.5444, 5: 1.2993}
    cv: 0.0056
    drawn: once
    correlation: 0.5
  initial_numbers_millions: [18.8128, 9.5268, 12.0894, 17.8767, 13.9968]
  recruitment:
    own:
      curve: bootstrap
      ssb_t: [9000.0, 14000.0, 22000.0, null, 31000.0, 26000.0, 18000.0, 12000.0, 6000.0, 4000.0, 8000.0,
        16000.0, 40000.0]
      recruits_millions: [17, 25, 21, 30, 33, 19, 16, 15, 14, 7, 18, 31, 22]
      curves: [hockey-stick, ricker]
  availability: {area_km2: 40000, concentration: 11.635}
  market:
    demand:
      high_price_per_t: 1600
      low_price_per_t: 330
      low_price_above_t: 1400
      high_price_below_t: 343.042
      curve: linear
      other_supply_t: [516.5469, 52.5684, 321.8859, 700.8157, 775.3216, 194.7352, 512.7922, 236.747, 672.3033,
        579.1166, 252.9628, 481.5366]
      growth_per_year: 0.0317
    age_premium: [-0.3581, -0.3138, 0.1697, 0.3725, -0.356]
  density_dependence:
    max_biomass_t: 100000.0
    weight: {initial_kg: 0.6, recruit_kg: 0.1, asymptote_kg: 2, k0: 0.6, alpha: -0.3}
    catch_weight: {initial_kg: 0.6, recruit_kg: 0.1, asymptote_kg: 2, k0: 0.5, alpha: -0.3}
    maturity:
      intercepts: {2: 9.0}
      exponent: -0.9
      biomass_from_age: 2
  costs: {per_fishing_mortality: 3464853.8534}
  maturity: [0.7373, 0.612, 0.2221, 0.2663, 0.5577]
  spawning:
    natural_mortality_before:
      2001: 0.323
      2003: {1: 0.4316, 5: 0.1187}
    fishing_mortality_before:
      2001: [0.7978, 0.6516, 0.6981, 0.032, 0.6405]
      2003: {1: 0.5473, 5: 0.5488}
recruitment: own
quota_counts: catch
first_fishing_age: 2
fishing_mortality: 0.2773
zones:
  rule: ramp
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
    north: [1.5689, 1.0314, 1.4409, 1.4238]
seed: 1
discount_rate: 0.0157
density_dependent: true
growth_through_year: true
conventions: {unlanded_deaths: 0.6463, last_harvest_before_deaths: true}
replicates: 3
