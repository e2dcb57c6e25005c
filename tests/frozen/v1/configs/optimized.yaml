# Found by fishsim optimize (best found).
format_version: 1
title: Georges Bank yellowtail, as computed in 1977
years:
  first: 1976
  last: 1980
fleet:
  standard:
    1976: 29.0
    1977: 30.0
    1978: 30.0
    1979: 31.0
    1980: 31.0
recruitment: ricker
conventions:
  unlanded_deaths: 0.512
  consumer_surplus: formula-1977
  quota_stop: end-of-month
thresholds:
  biomass_t: 10000.0
optimize:
  control: path
species:
  name: Georges Bank yellowtail flounder
  ages:
    first: 2
    last: 11
  natural_mortality: 0.2
  weight_kg: [0.154, 0.358, 0.521, 0.696, 0.846, 0.965, 1.061, 1.131, 1.172, 1.213]
  spawning:
    timing: year-mean
  initial_numbers_millions: [48.9, 29.9, 11.6, 5.5, 2.0, 0.8, 0.2, 0.1, 0.0, 0.0]
  incoming_recruits_millions: [51.1]
  recruitment:
    constant:
      curve: constant
      recruits_millions: 51.1
    series:
      curve: constant
      recruits_millions:
        1978: 35.0
        1983: 70.0
        1988: 51.1
    ricker:
      curve: ricker
      alpha: 13.189296
      beta: 0.0703202
    ricker-bayes:
      curve: ricker
      alpha: 13.189296
      beta: 0.0703202
      noise:
        distribution: log-student
        variance: 0.0332924
        observations: 11
        inverse_moments:
        - [3.274688, -0.11184675]
        - [-0.11184675, 0.0039291977]
    resampled:
      curve: resampled
      recruits_millions: [54.2, 45.0, 41.8, 41.6, 67.1, 66.7, 65.7, 60.8, 52.0, 47.0, 35.1,
        39.6, 45.3]
  first_age_by_mesh_mm:
    100: 2
    130: 3
    155: 4
  availability:
    area_km2: 40000.0
    concentration: 5.0
  market:
    demand:
      high_price_per_t: 1600.0
      high_price_below_t: 450.0
      low_price_per_t: 330.0
      low_price_above_t: 2000.0
      a: 219.0
      b: 512580.0
vessels:
  name: New England trawlers, 1976
  fuel:
    base_price_per_t: 120.0
    price_per_t: 120.0
  ice:
    base_price_per_t: 20.0
    price_per_t: 20.0
  categories:
    standard:
      name: 65-foot, 75-ton side trawler
      days_fished: 150.0
      max_catch_per_day_t: 4.5
      catch_variation: 0.496
      area_swept_per_day_km2: 7.6
      price: 180000.0
      life_years: 20
      crew: 5.0
      crew_cost_per_year: 6400.0
      insurance_per_year: 8000.0
      maintenance_per_year: 18000.0
      stores_per_year: 13000.0
      overhead_per_year: 20000.0
      fuel_per_year: 50000.0
      ice_per_year: 4000.0
    medium:
      name: 125-ton stern trawler, 480 hp, 75 t hold
      days_fished: 150.0
      max_catch_per_day_t: 4.9
      catch_variation: 0.496
      area_swept_per_day_km2: 8.3
      price: 250000.0
      life_years: 20
      crew: 5.0
      crew_cost_per_year: 6400.0
      insurance_per_year: 11100.0
      maintenance_per_year: 25000.0
      stores_per_year: 13000.0
      overhead_per_year: 27800.0
      fuel_per_year: 60000.0
      ice_per_year: 4400.0
    large:
      name: trawler, 850 hp, 125 t hold
      days_fished: 150.0
      max_catch_per_day_t: 6.6
      catch_variation: 0.496
      area_swept_per_day_km2: 11.1
      price: 550000.0
      life_years: 20
      crew: 13.0
      crew_cost_per_year: 6400.0
      insurance_per_year: 24400.0
      maintenance_per_year: 55000.0
      stores_per_year: 33800.0
      overhead_per_year: 61100.0
      fuel_per_year: 106200.0
      ice_per_year: 5800.0
    offshore:
      name: trawler, 1300 hp, 175 t hold
      days_fished: 150.0
      max_catch_per_day_t: 8.1
      catch_variation: 0.496
      area_swept_per_day_km2: 13.7
      price: 800000.0
      life_years: 20
      crew: 13.0
      crew_cost_per_year: 6400.0
      insurance_per_year: 35600.0
      maintenance_per_year: 80000.0
      stores_per_year: 33800.0
      overhead_per_year: 88900.0
      fuel_per_year: 162500.0
      ice_per_year: 7200.0
