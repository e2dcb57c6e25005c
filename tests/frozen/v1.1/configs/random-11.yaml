# Made up, to use many keys together.
years: {first: 2001, last: 2004}
steps_per_year: 12
stocks:
  cod:
    species:
      ages: {first: 0, last: 2, plus_group: true}
      natural_mortality: [0.5939, 0.2397, 0.1837]
      weight_kg:
        draws:
        - {0: 0.873, 2: 0.4403}
        - [0.7119, 0.9763, 0.8359]
        - [0.6192, 0.1368, 1.3716]
        drawn: yearly
      initial_numbers_millions: [2.2528, 10.1818, 17.5201]
      recruitment:
        own:
          curve: ricker
          alpha: 3.2
          beta: 0.05
          noise: {distribution: lognormal, variance: 0.2, bias_correction: false, ar: 0.5, first_deviation: -0.4}
      availability: {area_km2: 40000, concentration: 36.673}
      market:
        demand: {high_price_per_t: 1600, low_price_per_t: 330, low_price_above_t: 1400, high_price_below_t: null,
          curve: shifted-hyperbola, c: -350, a: -100, b: 900000.0, other_supply_t: 666.5336, multiplier: 1.0175}
      density_dependence:
        max_biomass_t: 100000.0
        weight: {initial_kg: 0.6, recruit_kg: 0.1, asymptote_kg: 2, k0: 0.6, alpha: -0.3}
        catch_weight: {initial_kg: 0.6, recruit_kg: 0.1, asymptote_kg: 2, k0: 0.5, alpha: -0.3}
        maturity:
          intercepts: {1: 9.0}
          exponent: -0.9
          biomass_from_age: 1
      costs: {per_t: 67.8226, per_fishing_mortality: 2023167.2381}
      seasonal_catchability: -0.3509
    recruitment: own
    quota: 11512.495
    quota_counts: {2001: catch, 2003: landings}
    rule: {shape: ramp, limit_t: 5000, trigger_t: 40000, maximum: 0.8, sets: fishing_mortality, indicator: ssb,
      lag_years: 1, max_change: 0.2223}
  dab:
    species:
      ages: {first: 0, last: 4, plus_group: false}
      natural_mortality:
        mean:
          2001: [0.2381, 0.3599, 0.5644, 0.329, 0.2391]
          2003: [0.4777, 0.0124, 0.1597, 0.4037, 0.4553]
        cv: 0.0358
        drawn: once
        max: 0.6
      weight_kg:
        2001: 0.8767
        2003: [0.8008, 0.7519, 1.3428, 0.5678, 1.1831]
      initial_numbers_millions: [10.0483, 15.3811, 13.1786, 6.478, 11.6522]
      recruitment:
        own:
          curve: gamma
          alpha: 2.0
          beta: 0.06
          gamma: 1.3
          noise: {distribution: lognormal, variance: 0.2, bias_correction: true, ma: -0.3}
      availability: {area_km2: 40000, concentration: 25.27}
      market:
        demand:
          high_price_per_t: 1600
          low_price_per_t: 330
          low_price_above_t: 1400
          high_price_below_t: [59.4486, 55.2699, 386.2571, 351.0424, 320.3135, 347.762, 269.8547, 50.6618,
            197.3693, 198.7502, 251.1999, 279.8414]
          curve: constant-flexibility
          a: 500000.0
          b: 1
          other_supply_t: 380.9548
      density_dependence:
        max_biomass_t: 100000.0
        weight: {initial_kg: 0.6, recruit_kg: 0.1, asymptote_kg: 2, k0: 0.6, alpha: -0.3}
        catch_weight: {initial_kg: 0.6, recruit_kg: 0.1, asymptote_kg: 2, k0: 0.5, alpha: -0.3}
        maturity:
          intercepts: {1: 9.0}
          exponent: -0.9
          biomass_from_age: 1
      costs:
        fixed_per_year: 894919.1566
        per_t: 2.542
        power: {log_scale: -1, landings_exponent: 1.1, biomass_exponent: 0.2}
      discard_weight_kg:
        2001: [0.6305, 0.338, 0.483, 0.1265, 0.2494]
        2003: 0.3701
      spawning:
        natural_mortality_before: {0: 0.3916, 4: 0.1823}
        fishing_mortality_before:
          2001: {0: 0.3324, 4: 0.6235}
          2003: [0.6792, 0.599, 0.4169, 0.4553, 0.5204]
      recruitment_months: {1: 0.25, 4: 0.25, 9: 0.5}
    recruitment: own
    quota: {2001: 10202.8515, 2003: 11116.3578}
    quota_seasons: [0.4, 0, 0.5, 0.1]
  eel:
    species:
      ages: {first: 1, last: 5, plus_group: false}
      natural_mortality: {1: 0.4011, 5: 0.0517}
      weight_kg:
        draws:
        - [1.4312, 0.3274, 0.9906, 0.2558, 0.5528]
        - 0.6843
        - 0.1188
        drawn: once
      initial_numbers_millions:
        draws:
        - 18.7294
        - [17.2912, 6.8947, 17.4494, 11.5787, 11.9626]
        - [15.2421, 3.6738, 7.0495, 18.5593, 14.9471]
        drawn: yearly
      recruitment:
        own:
          curve: shepherd
          alpha: 3.0
          beta: 0.08
          gamma: 1.4
          noise: {distribution: lognormal, variance: 0.2, bias_correction: false, ma: -0.3}
      availability: {area_km2: 40000, concentration: 7.6172}
      market: {price_per_t: 92.1381}
      density_dependence:
        max_biomass_t: 100000.0
        weight: {initial_kg: 0.6, recruit_kg: 0.1, asymptote_kg: 2, k0: 0.6, alpha: -0.3}
        catch_weight: {initial_kg: 0.6, recruit_kg: 0.1, asymptote_kg: 2, k0: 0.5, alpha: -0.3}
        maturity:
          intercepts: {2: 9.0}
          exponent: -0.9
          biomass_from_age: 2
      costs: {fixed_per_year: 564627.1821}
      catch_weight_kg: {1: 1.0153, 5: 1.3914}
      recruitment_months: {1: 0.25, 4: 0.25, 9: 0.5}
    recruitment: own
    quota_counts: catch
    landing_fee_per_t: {2001: 147.3971, 2003: 71.2137}
fleets:
  trawl:
    effort: 0.5886
    catches:
      dab:
        selectivity: [0.5182, 0.8087, 0.6675, 0.684, 0.164]
        catch_weight_kg:
          2001: [0.4297, 0.1757, 1.242, 0.5467, 0.5436]
          2003: [0.2152, 1.1343, 0.1416, 0.7043, 0.9303]
        quota_share: 0.2053
        catchability: 0.8606
      cod: {quota_share: 0.3231}
      eel:
        landed_fraction: 0.9013
        quota_share: 0.1747
        catchability: {2001: 0.3697, 2003: 0.5058}
    costs: {}
    stops_at: never
    exempt: [eel]
  line:
    effort: 0.6581
    catches:
      cod:
        catch_weight_kg:
          2001: [1.1884, 0.4489, 0.6914]
          2003: 0.8171
        quota_share: 0.2494
        catchability: 0.3241
        first_fishing_age: 0
      dab:
        selectivity:
          draws:
          - [0.6137, 0.7079, 0.3603, 0.5364, 0.188]
          - [0.8805, 0.5829, 0.932, 0.2506, 0.9667]
          - [0.4497, 0.6637, 0.0687, 0.6801, 0.3084]
          drawn: once
        landed_fraction: {2001: 0.4131, 2003: 0.4759}
        quota_share: 0.1001
        catchability: 0.3832
        first_fishing_age: 1
    costs: {per_effort: 5325.2374}
  net:
    effort: 0.5796
    catches:
      eel:
        catch_weight_kg:
          2001: [1.4677, 0.3372, 0.769, 0.6571, 0.8938]
          2003: {1: 1.4459, 5: 1.2663}
        quota_share: 0.2452
        catchability: {2001: 1.157, 2003: 0.3441}
    costs: {per_effort: 55174.9786}
    exempt: [eel]
    open_access: {speed: 0.4}
recruitment_correlation:
  dab: {cod: 0.6}
seed: 1
discount_rate: 0.1979
conventions: {unlanded_deaths: 0.8469, discount_first_year: true}
replicates: 3
