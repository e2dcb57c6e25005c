# Made up, to use many keys together.
years: {first: 2001, last: 2004}
steps_per_year: 4
stocks:
  cod:
    species:
      ages: {first: 0, last: 5, plus_group: false}
      natural_mortality:
        mean:
          2001: 0.3152
          2003: {0: 0.0149, 5: 0.4328}
        cv: 0.1168
        drawn: yearly
      weight_kg: null
      initial_numbers_millions: [12.6698, 8.9068, 9.9117, 19.8073, 4.3944, 17.4084]
      recruitment:
        own:
          curve: proportional
          recruits_per_kg: {2001: 1.5952, 2003: 0.8102}
          noise: {distribution: lognormal, variance: 0.2, bias_correction: false, ma: -0.3}
      availability: {area_km2: 40000, concentration: 6.4647}
      market: {price_per_t: 737.7503}
      density_dependence:
        max_biomass_t: 100000.0
        weight: {initial_kg: 0.6, recruit_kg: 0.1, asymptote_kg: 2, k0: 0.6, alpha: -0.3}
        catch_weight: {initial_kg: 0.6, recruit_kg: 0.1, asymptote_kg: 2, k0: 0.5, alpha: -0.3}
        maturity:
          intercepts: {1: 9.0}
          exponent: -0.9
          biomass_from_age: 0
      costs:
        fixed_per_year: 901946.0548
        per_fishing_mortality: 4148986.3347
        power: {log_scale: -1, landings_exponent: 1.1, biomass_exponent: 0.2}
      landed_fraction: [0.7486, 0.4614, 0.992, 0.678, 0.595, 0.8754]
      spawning:
        natural_mortality_before: [0.5399, 0.4099, 0.445, 0.4711, 0.4802, 0.0866]
        fishing_mortality_before: 0.2196
      seasonal_catchability: 0.5662
      von_bertalanffy: {asymptote_kg: 2, rate: 0.4, age_zero: -1}
      selectivity: null
      logistic_selectivity: {age_50: 1, age_95: 3}
    recruitment: own
    quota: 8530.6984
    quota_counts: catch
    rule: {shape: ramp, limit_t: 5000, trigger_t: 40000, maximum: 0.8, sets: quota, gives: fishing_mortality,
      observation_error_sd: 0.0647, lag_years: 1}
  dab:
    species:
      ages: {first: 0, last: 2, plus_group: true}
      natural_mortality: [0.1062, 0.3966, 0.338]
      weight_kg: 0.3523
      initial_numbers_millions: [17.1361, 10.1828, 19.8239]
      recruitment:
        own:
          curve: mixture
          probabilities:
            x: {2001: 0.25, 2003: 0.5}
            y: {2001: 0.75, 2003: 0.5}
          drawn: once
        x:
          curve: ricker
          alpha: 3.2
          beta: 0.05
          noise: {distribution: lognormal, variance: 0.2, bias_correction: true}
        y:
          curve: nursery
          cover: {2003: 0.4}
          area_km2: 50
          settlers_per_m2: 1
          daily_mortality: 0.005
          days: 100
          crowding_mortality: 0.001
          response: stay
          noise: {distribution: lognormal, variance: 0.2, bias_correction: false, ma: -0.3}
        z:
          curve: gamma
          alpha: 2.0
          beta: 0.06
          gamma: 1.3
          noise: {distribution: lognormal, variance: 0.2, bias_correction: true, ar: 0.5, first_deviation: -0.4}
      availability: {area_km2: 40000, concentration: 2.0727}
      market:
        demand: {high_price_per_t: 1600, low_price_per_t: 330, low_price_above_t: 1400, high_price_below_t: null,
          a: 219, b: 213000, base_year: 2004}
      density_dependence:
        max_biomass_t: 100000.0
        weight: {initial_kg: 0.6, recruit_kg: 0.1, asymptote_kg: 2, k0: 0.6, alpha: -0.3}
        catch_weight: {initial_kg: 0.6, recruit_kg: 0.1, asymptote_kg: 2, k0: 0.5, alpha: -0.3}
        maturity:
          intercepts: {1: 9.0}
          exponent: -0.9
          biomass_from_age: 1
      costs:
        per_fishing_mortality: 4036684.7423
        power: {log_scale: -1, landings_exponent: 1.1, biomass_exponent: 0.2}
      landed_fraction: {0: 0.6513, 2: 0.5271}
      seasonal_catchability: [-0.8945, 0.4499, 0.6208, -0.2869, 0.1668, 0.3473, 0.3423, -0.6323, -0.2363,
        0.8227, 0.5513, -0.5507]
    recruitment: own
    quota: {2001: null, 2003: 6103.684}
    quota_counts: catch
    landing_fee_per_t: {2001: 172.945, 2003: 37.9263}
    target_fishing_mortality: 0.6549
  eel:
    species:
      ages: {first: 2, last: 6, plus_group: false}
      natural_mortality: [0.5014, 0.4308, 0.4752, 0.0596, 0.4042]
      weight_kg: 1.4404
      initial_numbers_millions: [5.741, 9.3114, 18.7693, 11.0869, 9.9236]
      recruitment:
        own:
          curve: proportional
          recruits_per_kg: 1.4587
          noise: {distribution: lognormal, variance: 0.2, bias_correction: false, ma: -0.3}
      availability: {area_km2: 40000, concentration: 20.6922}
      market: null
      density_dependence:
        max_biomass_t: 100000.0
        weight: {initial_kg: 0.6, recruit_kg: 0.1, asymptote_kg: 2, k0: 0.6, alpha: -0.3}
        catch_weight: {initial_kg: 0.6, recruit_kg: 0.1, asymptote_kg: 2, k0: 0.5, alpha: -0.3}
        maturity:
          intercepts: {3: 9.0}
          exponent: -0.9
          biomass_from_age: 2
      costs:
        per_t: 93.9571
        per_fishing_mortality: 827191.3362
        power: {log_scale: -1, landings_exponent: 1.1, biomass_exponent: 0.2}
      landed_fraction:
        mean:
          2001: 0.5055
          2003: [0.4641, 0.403, 0.4698, 0.3531, 0.6241]
        cv: 0.1445
        drawn: once
        max: 1
        correlation: 0.5
        stream: x
      discard_weight_kg: [0.3633, 0.7161, 0.9087, 0.4644, 0.1877]
      incoming_recruits_millions: [17.0]
    recruitment: own
    quota_counts: landings
    landing_fee_per_t: 181.3134
    target_fishing_mortality: {2001: 0.1563, 2003: 0.1952}
fleets:
  trawl:
    effort: {2001: null, 2003: 0.4044}
    catches:
      eel:
        landed_fraction:
          2001: [0.7229, 0.7867, 0.4789, 0.3257, 0.3168]
          2003: [0.6488, 0.3033, 0.8005, 0.9977, 0.5882]
        quota_share: 0.4247
        catchability: 0.7495
    costs: {fixed_per_year: 376766.6063}
    stops_at: eel
  line:
    effort: 0.2276
    catches:
      dab:
        catch_weight_kg:
          draws:
          - [0.4439, 0.5091, 1.461]
          - 0.517
          - [0.447, 0.3514, 1.4694]
          drawn: yearly
        discard_weight_kg: 0.8181
        quota_share: 0.1763
        catchability: 0.6515
        first_fishing_age: {mean: 1, cv: 0.4, drawn: yearly}
        allowance_t: {2001: null, 2003: 1000.177}
      eel: {quota_share: 0.4869}
    costs: {per_effort: 55915.3635}
seed: 1
pace: race
density_dependent: true
growth_through_year: true
conventions: {unlanded_deaths: 0.4835, discount_first_year: true}
replicates: 3
