format_version: 1
model: age-structured
title: Norwegian spring-spawning herring, reference case
species:
  format_version: 1
  name: Norwegian spring-spawning herring
  currency: NOK
  ages: {first: 0, last: 16, plus_group: false}
  natural_mortality: 0.15
  weight_kg: [0.001, 0.0135, 0.025, 0.0745, 0.152, 0.23425, 0.2995, 0.34675, 0.35975, 0.3825, 0.3875,
    0.40175, 0.40225, 0.398, 0.40525, 0.4085, 0.4085]
  von_bertalanffy: null
  length_weight: null
  catch_weight_kg: [0.007, 0.0457, 0.1115, 0.159, 0.2105, 0.2505, 0.2955, 0.3238, 0.3517, 0.3668, 0.3758,
    0.3687, 0.3863, 0.3897, 0.3897, 0.3897, 0.3897]
  discard_weight_kg: null
  spawning_weight_kg: null
  mid_year_weight_kg: null
  maturity: [0.0, 0.0, 0.0, 0.0, 0.15, 0.75, 0.975, 1.0, 1.0, 1.0, 1.0, 1.0, 1.0, 1.0, 1.0, 1.0, 1.0]
  spawning: {timing: at-spawning, natural_mortality_before: 0.0, fishing_mortality_before: 0.0}
  density_dependence:
    max_biomass_t: 16218000.0
    weight: {initial_kg: 0.203, recruit_kg: 0.0, asymptote_kg: 0.447, k0: 0.703, alpha: -0.299}
    catch_weight: {initial_kg: 0.217, recruit_kg: 0.0, asymptote_kg: 0.43, k0: 0.65, alpha: -0.368}
    maturity:
      intercepts: {3: 0.006759, 4: 1.356, 5: 2.686, 6: 3.977}
      exponent: -0.2744
      biomass_from_age: 4
      biomass_unit_t: {1997: 1.0, 1998: 0.001}
  initial_numbers_millions: [57519.2, 37942.8, 24232.0, 11444.7, 11506.0, 7922.7, 2982.9, 891.7, 299.0,
    193.2, 1283.4, 1034.9, 802.4, 534.4, 8.3, 4.7, 10.3]
  initial_stock: null
  incoming_recruits_millions: []
  recruitment:
    beverton-holt:
      curve: beverton-holt
      alpha: 32.459
      beta: 0.0003284215698
      gamma: null
      steepness: null
      r0_millions: null
      noise: {distribution: lognormal, sigma: null, variance: 1.763, bias_correction: false, ar: 0.0,
        ma: 0.0, first_deviation: null}
    beverton-holt-correlated:
      curve: beverton-holt
      alpha: 31.637
      beta: 0.0003045011358
      gamma: null
      steepness: null
      r0_millions: null
      noise: {distribution: lognormal, sigma: null, variance: 1.666, bias_correction: false, ar: 0.0,
        ma: -0.2553, first_deviation: null}
    ricker:
      curve: ricker
      alpha: 26.753
      beta: 0.00012105
      gamma: null
      steepness: null
      r0_millions: null
      noise: {distribution: lognormal, sigma: null, variance: 1.802, bias_correction: false, ar: 0.0,
        ma: 0.0, first_deviation: null}
    ricker-correlated:
      curve: ricker
      alpha: 25.76
      beta: 0.0001094
      gamma: null
      steepness: null
      r0_millions: null
      noise: {distribution: lognormal, sigma: null, variance: 1.694, bias_correction: false, ar: 0.0,
        ma: -0.2655, first_deviation: null}
  recruitment_lag_years: null
  recruitment_months: null
  selectivity: [0.0, 0.0, 0.019, 0.069, 0.178, 0.408, 0.678, 0.808, 0.875, 0.944, 1.202, 1.542, 1.542,
    1.542, 1.542, 1.542, 1.542]
  logistic_selectivity: null
  landed_fraction: 1.0
  mean_f_ages: null
  first_age_by_mesh_mm: null
  seasonal_catchability: 0.0
  availability: null
  market: {price_per_t: 1450.0, demand: null, age_premium: 0.0}
  costs: {fixed_per_year: 10000000.0, per_fishing_mortality: 5000000.0, per_t: 0.0, power: null}
  history: null
  ssb_log_sd: null
stocks: null
recruitment_correlation: {}
vessels: null
years: {first: 1997, last: 2117}
steps_per_year: null
fleets: null
fleet: null
fishing_mortality: 0.35
harvest_share: null
quota: null
quota_counts: landings
quota_seasons: null
pace: even
landing_fee_per_t: null
fishing_mortality_sd: 0.0
max_fishing_mortality: 5.0
first_fishing_age: 3
category_selectivity: {}
mesh_mm: null
rule: null
open_access: null
zones: null
recruitment: beverton-holt
deterministic_recruitment: curve
density_dependent: false
growth_through_year: false
discount_rate: 0.05
conventions: {unlanded_deaths: 0.0, consumer_surplus: exact, quota_stop: at-quota, discount_first_year: false,
  last_harvest_before_deaths: false}
replicates: null
seed: null
thresholds: {biomass_t: 5000000.0, ssb_t: 2500000.0, landings_t: 500000.0, profit: 0.0, mean_biomass_t: null,
  fishing_mortality: null, from_year: null}
reference_points: {f_msy: null, f_lower: null, f_upper: null, f_pa: null, f_lim: null, b_trigger_t: 5000000.0,
  b_pa_t: null, b_lim_t: 2500000.0}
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
  advice_error_sd: 0.24, advice_error_ar: 0.42, years: 200, kept_years: 50}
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
