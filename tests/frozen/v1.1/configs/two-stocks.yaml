format_version: 1
model: age-structured
title: ''
species: null
stocks:
  cod:
    species:
      format_version: 1
      name: Georges Bank cod
      currency: USD
      ages: {first: 1, last: 10, plus_group: true}
      natural_mortality: 0.2
      weight_kg: [0.111, 0.67, 1.667, 2.548, 3.223, 4.078, 4.238, 5.228, 8.158, 14.11]
      von_bertalanffy: null
      length_weight: null
      catch_weight_kg: [0.273, 1.231, 2.289, 2.941, 3.613, 4.551, 4.778, 5.73, 11.302, 14.11]
      discard_weight_kg: null
      spawning_weight_kg: null
      mid_year_weight_kg: null
      maturity: [0.02, 0.25, 0.83, 0.99, 1.0, 1.0, 1.0, 1.0, 1.0, 1.0]
      spawning: {timing: at-spawning, natural_mortality_before: 0.17, fishing_mortality_before: 0.17}
      density_dependence: null
      initial_numbers_millions: [7.334, 6.635, 5.221, 2.391, 1.517, 0.516, 0.09, 0.187, 0.015, 0.038]
      initial_stock: null
      incoming_recruits_millions: []
      recruitment:
        hockey-stick:
          curve: hockey-stick
          alpha: 0.395
          beta: 50.0
          gamma: null
          steepness: null
          r0_millions: null
          noise: {distribution: lognormal, sigma: null, variance: 0.38, bias_correction: true, ar: 0.0,
            ma: 0.0, first_deviation: null}
      recruitment_lag_years: null
      recruitment_months: null
      selectivity: [0.0, 0.09, 0.52, 0.91, 1.0, 1.0, 1.0, 1.0, 1.0, 1.0]
      logistic_selectivity: null
      landed_fraction: 0.955
      mean_f_ages: null
      first_age_by_mesh_mm: null
      seasonal_catchability: 0.0
      availability: null
      market:
        price_per_t: null
        demand: {curve: hyperbola, high_price_per_t: 6080.0, high_price_below_t: 120.0, low_price_per_t: 3290.0,
          low_price_above_t: 1420.0, a: null, b: null, c: null, other_supply_t: 0.0, growth_per_year: 0.0,
          base_year: null, multiplier: 1.0}
        age_premium: 0.0
      costs: {fixed_per_year: 0.0, per_fishing_mortality: 0.0, per_t: 0.0, power: null}
      history: null
      ssb_log_sd: null
    recruitment: null
    quota: 2000.0
    target_fishing_mortality: null
    quota_counts: catch
    quota_seasons: null
    rule: null
    landing_fee_per_t: null
    thresholds: {biomass_t: null, ssb_t: null, landings_t: null, profit: null, mean_biomass_t: null, fishing_mortality: null,
      from_year: null}
  haddock:
    species:
      format_version: 1
      name: Georges Bank haddock
      currency: USD
      ages: {first: 1, last: 9, plus_group: true}
      natural_mortality: 0.2
      weight_kg: [0.163, 0.427, 0.841, 1.135, 1.273, 1.391, 1.525, 1.613, 2.049]
      von_bertalanffy: null
      length_weight: null
      catch_weight_kg: [0.225, 0.805, 0.999, 1.214, 1.326, 1.421, 1.543, 1.628, 2.049]
      discard_weight_kg: null
      spawning_weight_kg: null
      mid_year_weight_kg: null
      maturity: [0.031, 0.354, 0.904, 0.994, 1.0, 1.0, 1.0, 1.0, 1.0]
      spawning: {timing: at-spawning, natural_mortality_before: 0.25, fishing_mortality_before: 0.25}
      density_dependence: null
      initial_numbers_millions: [312.99, 5.776, 1.155, 1.956, 1.392, 2.4, 0.695, 25.998, 0.461]
      initial_stock: null
      incoming_recruits_millions: []
      recruitment:
        hockey-stick:
          curve: hockey-stick
          alpha: 0.83
          beta: 75.0
          gamma: null
          steepness: null
          r0_millions: null
          noise: {distribution: lognormal, sigma: null, variance: 2.06, bias_correction: true, ar: 0.0,
            ma: 0.0, first_deviation: null}
      recruitment_lag_years: null
      recruitment_months: null
      selectivity: [0.004, 0.06, 0.48, 0.91, 1.0, 1.0, 1.0, 1.0, 1.0]
      logistic_selectivity: null
      landed_fraction: 0.979
      mean_f_ages: null
      first_age_by_mesh_mm: null
      seasonal_catchability: 0.0
      availability: null
      market:
        price_per_t: null
        demand: {curve: hyperbola, high_price_per_t: 4300.0, high_price_below_t: 450.0, low_price_per_t: 2330.0,
          low_price_above_t: 5440.0, a: null, b: null, c: null, other_supply_t: 0.0, growth_per_year: 0.0,
          base_year: null, multiplier: 1.0}
        age_premium: 0.0
      costs: {fixed_per_year: 0.0, per_fishing_mortality: 0.0, per_t: 0.0, power: null}
      history: null
      ssb_log_sd: null
    recruitment: null
    quota: null
    target_fishing_mortality: 0.2
    quota_counts: landings
    quota_seasons: null
    rule: null
    landing_fee_per_t: null
    thresholds: {biomass_t: null, ssb_t: null, landings_t: null, profit: null, mean_biomass_t: null, fishing_mortality: null,
      from_year: null}
recruitment_correlation:
  cod: {haddock: 0.16}
vessels: null
years: {first: 2011, last: 2017}
steps_per_year: 12
fleets:
  trawl:
    effort: 1.0
    vessels: null
    catches:
      cod:
        catchability: 0.17
        selectivity: null
        first_fishing_age: null
        landed_fraction: null
        catch_weight_kg: null
        discard_weight_kg: null
        category_selectivity: {}
        quota_share: 0.75
        allowance_t: null
      haddock:
        catchability: 0.37
        selectivity: null
        first_fishing_age: null
        landed_fraction: null
        catch_weight_kg: null
        discard_weight_kg: null
        category_selectivity: {}
        quota_share: null
        allowance_t: null
    stops_at: first-quota
    exempt: []
    costs: {fixed_per_year: 8000000.0, per_effort: 35000000.0}
    open_access: null
  fixed-gear:
    effort: 1.0
    vessels: null
    catches:
      cod:
        catchability: 0.06
        selectivity: null
        first_fishing_age: 4
        landed_fraction: null
        catch_weight_kg: null
        discard_weight_kg: null
        category_selectivity: {}
        quota_share: 0.25
        allowance_t: null
    stops_at: first-quota
    exempt: []
    costs: {fixed_per_year: 0.0, per_effort: 0.0}
    open_access: null
fleet: null
fishing_mortality: null
harvest_share: null
quota: null
quota_counts: landings
quota_seasons: null
pace: race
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
