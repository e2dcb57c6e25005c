# Made up, to use many keys together.
years: {first: 2001, last: 2004}
steps_per_year: 1
species:
  ages: {first: 0, last: 2, plus_group: false}
  natural_mortality:
    2001: 0.0996
    2003: {0: 0.0391, 2: 0.1808}
  weight_kg: null
  initial_numbers_millions: 10.6619
  recruitment:
    own:
      curve: bootstrap
      ssb_t: [9000.0, 14000.0, 22000.0, null, 31000.0, 26000.0, 18000.0, 12000.0, 6000.0, 4000.0, 8000.0,
        16000.0, 40000.0]
      recruits_millions: [17, 25, 21, 30, 33, 19, 16, 15, 14, 7, 18, 31, 22]
      curves: [hockey-stick, ricker]
  availability: {area_km2: 40000, concentration: 38.252}
  market:
    price_per_t: 851.2202
    age_premium: [0.0439, -0.2777, -0.0865]
  density_dependence:
    max_biomass_t: 100000.0
    weight: {initial_kg: 0.6, recruit_kg: 0.1, asymptote_kg: 2, k0: 0.6, alpha: -0.3}
    catch_weight: {initial_kg: 0.6, recruit_kg: 0.1, asymptote_kg: 2, k0: 0.5, alpha: -0.3}
    maturity:
      intercepts: {1: 9.0}
      exponent: -0.9
      biomass_from_age: 0
  costs:
    fixed_per_year: 313651.3677
    per_t: 175.2238
    power: {log_scale: -1, landings_exponent: 1.1, biomass_exponent: 0.2}
  catch_weight_kg: {0: 1.0648, 2: 1.4954}
  discard_weight_kg:
    2001: [0.3136, 0.6346, 0.8437]
    2003: [0.1501, 0.9245, 0.1294]
  spawning:
    natural_mortality_before: {0: 0.694, 2: 0.3115}
    fishing_mortality_before:
      2001: 0.7779
      2003: {0: 0.6189, 2: 0.7681}
  von_bertalanffy: {asymptote_kg: 2, rate: 0.4, age_zero: -1}
  selectivity: null
  logistic_selectivity: {age_50: 1, age_95: 3}
recruitment: own
quota: 11103.0385
quota_counts: landings
first_fishing_age: 0
harvest_share:
  2001: [0.5643, 0.4494, 0.3046]
  2003: 0.2451
conventions: {quota_stop: end-of-month, last_harvest_before_deaths: true}
