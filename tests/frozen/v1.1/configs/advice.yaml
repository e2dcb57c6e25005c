format_version: 1
model: age-structured
title: Georges Bank yellowtail, without the 1977 conventions
species:
  format_version: 1
  name: Georges Bank yellowtail flounder
  currency: USD
  ages: {first: 2, last: 11, plus_group: false}
  natural_mortality: 0.2
  weight_kg: [0.154, 0.358, 0.521, 0.696, 0.846, 0.965, 1.061, 1.131, 1.172, 1.213]
  von_bertalanffy: null
  length_weight: null
  catch_weight_kg: null
  discard_weight_kg: null
  spawning_weight_kg: null
  mid_year_weight_kg: null
  maturity: 1.0
  spawning: {timing: year-mean, natural_mortality_before: 0.0, fishing_mortality_before: 0.0}
  density_dependence: null
  initial_numbers_millions: [48.9, 29.9, 11.6, 5.5, 2.0, 0.8, 0.2, 0.1, 0.0, 0.0]
  initial_stock: null
  incoming_recruits_millions: [51.1]
  recruitment:
    constant: {curve: constant, recruits_millions: 51.1, noise: null}
    series:
      curve: constant
      recruits_millions: {1978: 35.0, 1983: 70.0, 1988: 51.1}
      noise: null
    ricker: {curve: ricker, alpha: 13.189296, beta: 0.0703202, gamma: null, steepness: null, r0_millions: null,
      noise: null}
    ricker-bayes:
      curve: ricker
      alpha: 13.189296
      beta: 0.0703202
      gamma: null
      steepness: null
      r0_millions: null
      noise:
        distribution: log-student
        variance: 0.0332924
        observations: 11
        inverse_moments:
        - [3.274688, -0.11184675]
        - [-0.11184675, 0.0039291977]
        max_log_deviation: 5.0
    resampled:
      curve: resampled
      recruits_millions: [54.2, 45.0, 41.8, 41.6, 67.1, 66.7, 65.7, 60.8, 52.0, 47.0, 35.1, 39.6, 45.3]
      recruits_per_kg: null
      weights: null
      interpolate: false
      declines_below_t: null
  recruitment_lag_years: null
  recruitment_months: null
  selectivity: null
  logistic_selectivity: null
  landed_fraction: 1.0
  mean_f_ages: null
  first_age_by_mesh_mm: {100: 2, 130: 3, 155: 4}
  seasonal_catchability: 0.0
  availability: {area_km2: 40000.0, concentration: 5.0}
  market:
    price_per_t: null
    demand: {curve: hyperbola, high_price_per_t: 1600.0, high_price_below_t: 450.0, low_price_per_t: 330.0,
      low_price_above_t: 2000.0, a: 219.0, b: 512580.0, c: null, other_supply_t: 0.0, growth_per_year: 0.0,
      base_year: null, multiplier: 1.0}
    age_premium: 0.0
  costs: {fixed_per_year: 0.0, per_fishing_mortality: 0.0, per_t: 0.0, power: null}
  history: null
  ssb_log_sd: null
stocks: null
recruitment_correlation: {}
vessels:
  format_version: 1
  name: New England trawlers, 1976
  fuel: {base_price_per_t: 120.0, price_per_t: 120.0}
  ice: {base_price_per_t: 20.0, price_per_t: 20.0}
  categories:
    standard: {name: '65-foot, 75-ton side trawler', days_fished: 150.0, max_catch_per_day_t: 4.5, catch_variation: 0.496,
      area_swept_per_day_km2: 7.6, price: 180000.0, life_years: 20, crew: 5.0, crew_cost_per_year: 6400.0,
      insurance_per_year: 8000.0, maintenance_per_year: 18000.0, stores_per_year: 13000.0, overhead_per_year: 20000.0,
      fuel_per_year: 50000.0, ice_per_year: 4000.0}
    medium: {name: '125-ton stern trawler, 480 hp, 75 t hold', days_fished: 150.0, max_catch_per_day_t: 4.9,
      catch_variation: 0.496, area_swept_per_day_km2: 8.3, price: 250000.0, life_years: 20, crew: 5.0,
      crew_cost_per_year: 6400.0, insurance_per_year: 11100.0, maintenance_per_year: 25000.0, stores_per_year: 13000.0,
      overhead_per_year: 27800.0, fuel_per_year: 60000.0, ice_per_year: 4400.0}
    large: {name: 'trawler, 850 hp, 125 t hold', days_fished: 150.0, max_catch_per_day_t: 6.6, catch_variation: 0.496,
      area_swept_per_day_km2: 11.1, price: 550000.0, life_years: 20, crew: 13.0, crew_cost_per_year: 6400.0,
      insurance_per_year: 24400.0, maintenance_per_year: 55000.0, stores_per_year: 33800.0, overhead_per_year: 61100.0,
      fuel_per_year: 106200.0, ice_per_year: 5800.0}
    offshore: {name: 'trawler, 1300 hp, 175 t hold', days_fished: 150.0, max_catch_per_day_t: 8.1, catch_variation: 0.496,
      area_swept_per_day_km2: 13.7, price: 800000.0, life_years: 20, crew: 13.0, crew_cost_per_year: 6400.0,
      insurance_per_year: 35600.0, maintenance_per_year: 80000.0, stores_per_year: 33800.0, overhead_per_year: 88900.0,
      fuel_per_year: 162500.0, ice_per_year: 7200.0}
years: {first: 1976, last: 2000}
steps_per_year: null
fleets: null
fleet: {standard: 27.0}
fishing_mortality: null
harvest_share: null
quota: null
quota_counts: landings
quota_seasons: null
pace: even
landing_fee_per_t: null
fishing_mortality_sd: 0.0
max_fishing_mortality: 5.0
first_fishing_age: null
category_selectivity: {}
mesh_mm: null
rule: null
open_access: null
zones: null
recruitment: ricker-bayes
deterministic_recruitment: curve
density_dependent: false
growth_through_year: false
discount_rate: 0.05
conventions: {unlanded_deaths: 0.0, consumer_surplus: exact, quota_stop: at-quota, discount_first_year: false,
  last_harvest_before_deaths: false}
replicates: null
seed: null
thresholds: {biomass_t: 10000.0, ssb_t: null, landings_t: null, profit: null, mean_biomass_t: null, fishing_mortality: null,
  from_year: null}
reference_points: {f_msy: 0.25, f_lower: null, f_upper: null, f_pa: null, f_lim: null, b_trigger_t: 30000.0,
  b_pa_t: null, b_lim_t: 20000.0}
advice:
  year: null
  intermediate_catch_t: 8000.0
  intermediate_fishing_mortality: null
  recruits_millions: null
  recruit_years: {first: null, last: null}
  counts: catch
  last_quota_t: 9000.0
  last_advice_t: null
  trigger_year: null
  result_year: null
  options:
    fishing_mortality: []
    status_quo_multiple: []
    catch_t: []
    quota_change: [-0.15, 0.15]
    ssb_t: []
  rebuild: {year: 1982, target_t: 40000.0, measure: ssb, probability: 0.75, from_year: null}
  pstar:
    year: 1979
    fishing_mortality: 0.35
    probabilities: [0.1, 0.2, 0.3, 0.4, 0.5]
equilibrium: {method: long-run, grid: null, fleet: null, curves: null, recent_years: 5, selectivity_years: null,
  advice_error_sd: 0.212, advice_error_ar: 0.423, years: 200, kept_years: 50}
optimize:
  objective: social
  weights: {fisherman: 1.0, consumer: 1.0, fees: 1.0}
  control: constant
  key: null
  bounds: {}
  min_final_biomass_t: null
  max_risk: null
  risk_variable: null
  max_iterations: 2000
  fresh_replicates: null
  min_cohort_landings_t: 0.0
  terminal_value_after: null
habitat:
  harvest: optimal
  nursery: null
  recruits_millions: null
  extra_recruits_millions: 1.0
  shadow_price: null
  cover: [0.0, 0.3, 0.4, 0.5, 0.6]
