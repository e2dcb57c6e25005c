format_version: 1
model: age-structured
title: Antarctic toothfish, from its life history
species:
  format_version: 1
  name: Antarctic toothfish
  currency: USD
  ages: {first: 1, last: 50, plus_group: true}
  natural_mortality: 0.13
  weight_kg: null
  von_bertalanffy: {asymptote_cm: 180.2, asymptote_mm: null, asymptote_kg: null, rate: 0.09, age_zero: 0.021}
  length_weight: {a: 7.154e-09, b: 3.108, length_unit: cm, weight_unit: t}
  catch_weight_kg: null
  discard_weight_kg: null
  spawning_weight_kg: null
  mid_year_weight_kg: null
  maturity: {age_50: null, age_95: null, length_50_cm: 133.2, length_95_cm: 155.0, length_50_mm: null,
    length_95_mm: null, slope: null}
  spawning: {timing: at-spawning, natural_mortality_before: 0.0, fishing_mortality_before: 0.0}
  density_dependence: null
  initial_numbers_millions: null
  initial_stock: {shape: equilibrium, fishing_mortality: null, depletion: 0.65, harvest_share: 0.0, logistic_selectivity: null,
    oldest_age: null}
  incoming_recruits_millions: []
  recruitment:
    beverton-holt:
      curve: beverton-holt
      alpha: null
      beta: null
      gamma: null
      steepness: 0.75
      r0_millions: 2.0
      noise: {distribution: lognormal, sigma: 0.6, variance: null, bias_correction: true, ar: 0.0, ma: 0.0,
        first_deviation: null}
  recruitment_lag_years: null
  recruitment_months: null
  selectivity: {age_50: null, age_95: null, length_50_cm: 100.0, length_95_cm: 125.0, length_50_mm: null,
    length_95_mm: null, slope: null}
  logistic_selectivity: null
  landed_fraction: 1.0
  mean_f_ages: null
  first_age_by_mesh_mm: null
  seasonal_catchability: 0.0
  availability: null
  market: {price_per_t: 15000.0, demand: null, age_premium: 0.0}
  costs: {fixed_per_year: 0.0, per_fishing_mortality: 600000000.0, per_t: 0.0, power: null}
  history: null
  ssb_log_sd: null
stocks: null
recruitment_correlation: {}
vessels: null
years: {first: 2025, last: 2059}
steps_per_year: null
fleets: null
fleet: null
fishing_mortality: 0.05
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
recruitment: null
deterministic_recruitment: curve
density_dependent: false
growth_through_year: false
discount_rate: 0.05
conventions: {unlanded_deaths: 0.0, consumer_surplus: exact, quota_stop: at-quota, discount_first_year: false,
  last_harvest_before_deaths: false}
replicates: null
seed: null
thresholds: {biomass_t: null, ssb_t: null, landings_t: null, profit: null, mean_biomass_t: null, fishing_mortality: null,
  from_year: null}
reference_points: {f_msy: null, f_lower: null, f_upper: null, f_pa: null, f_lim: null, b_trigger_t: null,
  b_pa_t: null, b_lim_t: null}
advice:
  year: null
  intermediate_catch_t: null
  intermediate_fishing_mortality: null
  recruits_millions: null
  recruit_years: {first: null, last: null}
  counts: catch
  last_quota_t: null
  last_advice_t: null
  trigger_year: null
  result_year: null
  options:
    fishing_mortality: []
    status_quo_multiple: []
    catch_t: []
    quota_change: []
    ssb_t: []
  rebuild: null
  pstar: null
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
