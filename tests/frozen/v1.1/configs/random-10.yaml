# Made up, to use many keys together.
years: {first: 2001, last: 2004}
steps_per_year: 12
stocks:
  cod:
    species:
      ages: {first: 1, last: 3, plus_group: false}
      natural_mortality: 0.2404
      weight_kg: null
      initial_numbers_millions: 3.1233
      recruitment:
        own:
          curve: bootstrap
          ssb_t: [9000.0, 14000.0, 22000.0, null, 31000.0, 26000.0, 18000.0, 12000.0, 6000.0, 4000.0,
            8000.0, 16000.0, 40000.0]
          recruits_millions: [17, 25, 21, 30, 33, 19, 16, 15, 14, 7, 18, 31, 22]
          curves: [hockey-stick, ricker]
      availability: {area_km2: 40000, concentration: 13.5916}
      market: {price_per_t: 870.4511}
      density_dependence:
        max_biomass_t: 100000.0
        weight: {initial_kg: 0.6, recruit_kg: 0.1, asymptote_kg: 2, k0: 0.6, alpha: -0.3}
        catch_weight: {initial_kg: 0.6, recruit_kg: 0.1, asymptote_kg: 2, k0: 0.5, alpha: -0.3}
        maturity:
          intercepts: {2: 9.0}
          exponent: -0.9
          biomass_from_age: 1
      costs:
        per_fishing_mortality: 2879845.4469
        power: {log_scale: -1, landings_exponent: 1.1, biomass_exponent: 0.2}
      von_bertalanffy: {asymptote_kg: 2, rate: 0.4, age_zero: -1}
      selectivity: null
      logistic_selectivity: {age_50: 2, age_95: 4}
    recruitment: own
    rule: {shape: ramp, limit_t: 5000, trigger_t: 40000, maximum: 9000, sets: quota, indicator: ssb, observation_error_sd: 0.1273,
      max_change: 0.1769}
  dab:
    species:
      ages: {first: 2, last: 6, plus_group: true}
      natural_mortality: [0.2262, 0.2838, 0.3819, 0.312, 0.077]
      weight_kg: {2: 0.2235, 6: 0.6477}
      initial_numbers_millions: 19.3373
      recruitment:
        own:
          curve: constant
          recruits_millions: 17.9591
          noise: {distribution: lognormal, variance: 0.2, bias_correction: true, ma: -0.3}
      availability: {area_km2: 40000, concentration: 28.169}
      market:
        price_per_t: {2001: 816.7384, 2003: 314.6223}
      density_dependence:
        max_biomass_t: 100000.0
        weight: {initial_kg: 0.6, recruit_kg: 0.1, asymptote_kg: 2, k0: 0.6, alpha: -0.3}
        catch_weight: {initial_kg: 0.6, recruit_kg: 0.1, asymptote_kg: 2, k0: 0.5, alpha: -0.3}
        maturity:
          intercepts: {3: 9.0}
          exponent: -0.9
          biomass_from_age: 3
      costs: {per_fishing_mortality: 2551881.0014}
      recruitment_lag_years: 3
    recruitment: own
    quota: 5080.5956
    quota_counts: catch
fleets:
  trawl:
    vessels: {standard: 25.057197550956165}
    catches:
      dab: {quota_share: 0.6012, catchability: 0.7494, allowance_t: 604.9111}
    costs: {}
    stops_at: dab
    exempt: [dab]
vessels: new-england-1976
vessels.categories.standard.life_years: 1
vessels.fuel.price_per_t: 377.8803
seed: 1
pace: race
discount_rate: 0.1516
density_dependent: true
conventions: {last_harvest_before_deaths: true}
replicates: 3
