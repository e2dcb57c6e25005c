# Made up, to use many keys together.
years: {first: 2001, last: 2004}
steps_per_year: 1
stocks:
  cod:
    species:
      ages: {first: 2, last: 7, plus_group: true}
      natural_mortality:
        2001: 0.3347
        2003: {2: 0.039, 7: 0.1315}
      weight_kg:
        mean:
          2001: 1.1639
          2003: {2: 0.8029, 7: 0.2204}
        cv: 0.2699
        drawn: once
        stream: x
      initial_numbers_millions: {2: 9.6321, 7: 19.4281}
      recruitment:
        own: {curve: shepherd, alpha: 3.0, beta: 0.08, gamma: 1.4}
      availability: {area_km2: 40000, concentration: 12.8224}
      market:
        demand:
          high_price_per_t: 1600
          low_price_per_t: 330
          low_price_above_t: 1400
          high_price_below_t: [105.0215, 229.6868, 399.263, 340.0065, 206.0475, 51.8594, 239.9813, 295.3513,
            263.828, 315.183, 201.6239, 222.8954]
          curve: shifted-hyperbola
          c: -350
          a: -100
          b: 900000.0
          other_supply_t: [567.6677, 87.3818, 141.1749, 198.2853, 174.5292, 857.0343, 498.2837, 787.994,
            550.7879, 234.6947, 815.7395, 402.5422]
      density_dependence:
        max_biomass_t: 100000.0
        weight: {initial_kg: 0.6, recruit_kg: 0.1, asymptote_kg: 2, k0: 0.6, alpha: -0.3}
        catch_weight: {initial_kg: 0.6, recruit_kg: 0.1, asymptote_kg: 2, k0: 0.5, alpha: -0.3}
        maturity:
          intercepts: {3: 9.0}
          exponent: -0.9
          biomass_from_age: 2
      costs:
        fixed_per_year: 124557.8646
        power: {log_scale: -1, landings_exponent: 1.1, biomass_exponent: 0.2}
      selectivity:
        draws:
        - {2: 0.2302, 7: 0.0509}
        - 0.4387
        - [0.4025, 0.5347, 0.4415, 0.6602, 0.1722, 0.5665]
        drawn: once
      discard_weight_kg:
        draws:
        - {2: 0.8989, 7: 0.8125}
        - [0.3199, 0.7268, 0.9485, 0.6209, 0.9986, 0.6891]
        - 0.5099
        drawn: yearly
    recruitment: own
    landing_fee_per_t: -29.7211
    rule: {shape: ramp, limit_t: 5000, trigger_t: 40000, maximum: 9000, sets: quota, indicator: ssb, implementation_error_ar: 0.6,
      lag_years: 2, whole_vessels: false}
    target_fishing_mortality: {2001: null, 2003: 0.5798}
fleets:
  trawl:
    effort: {2001: 0.8845, 2003: 0.3111}
    catches:
      cod:
        quota_share: 0.2865
        catchability: {2001: 0.3549, 2003: 0.7432}
    costs: {per_effort: 52366.8775}
    stops_at: never
    exempt: [cod]
  line:
    effort: {2001: 0.3315, 2003: 0.6133}
    catches:
      cod: {quota_share: 0.1964, catchability: 1.0072}
    costs: {per_effort: 81343.6902}
    stops_at: never
  net:
    effort: 0.8685
    catches:
      cod: {quota_share: 0.2908, catchability: 0.9628, first_fishing_age: 3}
    costs: {}
    stops_at: cod
    open_access: {speed: 0.4}
seed: 1
pace: race
conventions: {consumer_surplus: formula-1977, quota_stop: end-of-month, last_harvest_before_deaths: true}
replicates: 3
