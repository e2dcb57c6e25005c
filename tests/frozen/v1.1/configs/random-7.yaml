# Made up, to use many keys together.
years: {first: 2001, last: 2004}
steps_per_year: 12
species:
  ages: {first: 0, last: 3, plus_group: false}
  natural_mortality:
    2001: [0.5707, 0.1692, 0.4977, 0.3469]
    2003: [0.0031, 0.1323, 0.4903, 0.4116]
  weight_kg:
    2001: 0.1144
    2003: [1.1881, 1.2172, 1.0451, 0.782]
  initial_numbers_millions: [10.2966, 8.0144, 10.9917, 10.1707]
  recruitment:
    own:
      curve: mixture
      probabilities:
        x: {2001: 0.25, 2003: 0.5}
        y: {2001: 0.75, 2003: 0.5}
      drawn: yearly
    x:
      curve: bootstrap
      ssb_t: [9000.0, 14000.0, 22000.0, null, 31000.0, 26000.0, 18000.0, 12000.0, 6000.0, 4000.0, 8000.0,
        16000.0, 40000.0]
      recruits_millions: [17, 25, 21, 30, 33, 19, 16, 15, 14, 7, 18, 31, 22]
      curves: [hockey-stick, ricker]
    y:
      curve: beverton-holt
      alpha: 4.0
      beta: 0.12
      noise: {distribution: lognormal, variance: 0.2, bias_correction: false, ar: 0.5, first_deviation: -0.4}
    z: {curve: hockey-stick, alpha: 2.0, beta: 12.0}
  availability: {area_km2: 40000, concentration: 22.957}
  market:
    demand:
      high_price_per_t: 1600
      low_price_per_t: 330
      low_price_above_t: 1400
      high_price_below_t: [132.9246, 70.0306, 315.9062, 97.2041, 270.1588, 279.9135, 260.5556, 166.9764,
        338.9813, 309.7041, 97.3876, 83.51]
      a: 219
      b: 213000
      growth_per_year: -0.0087
    age_premium: [0.9615, 0.8255, 0.8238, 0.9639]
  density_dependence:
    max_biomass_t: 100000.0
    weight: {initial_kg: 0.6, recruit_kg: 0.1, asymptote_kg: 2, k0: 0.6, alpha: -0.3}
    catch_weight: {initial_kg: 0.6, recruit_kg: 0.1, asymptote_kg: 2, k0: 0.5, alpha: -0.3}
    maturity:
      intercepts: {1: 9.0}
      exponent: -0.9
      biomass_from_age: 1
  costs: {per_fishing_mortality: 4980546.8075}
  catch_weight_kg: 0.785
  spawning:
    natural_mortality_before: [0.5736, 0.4729, 0.2371, 0.3326]
    fishing_mortality_before:
      2001: 0.5781
      2003: {0: 0.4487, 3: 0.6133}
recruitment: own
quota: 2316.0547
quota_seasons: [0.4, 0, 0.5, 0.1]
quota_counts: landings
landing_fee_per_t: -10.2569
fleet:
  standard: {2001: 12.359327817979826, 2003: 6}
  large: 55
category_selectivity:
  standard: [0.3215, 0.2867, 0.5225, 0.1368]
vessels: new-england-1976
vessels.categories.standard.life_years: 2
vessels.fuel.price_per_t: {2001: 215.3073, 2003: 110.3275}
seed: 1
conventions: {discount_first_year: true}
replicates: 3
