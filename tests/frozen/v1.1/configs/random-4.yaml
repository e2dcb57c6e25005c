# Made up, to use many keys together.
years: {first: 2001, last: 2004}
steps_per_year: 1
stocks:
  cod:
    species:
      ages: {first: 1, last: 4, plus_group: false}
      natural_mortality: [0.1015, 0.5923, 0.4981, 0.2261]
      weight_kg: [0.9067, 1.4268, 1.2752, 0.2746]
      initial_numbers_millions: {1: 13.4425, 4: 4.4314}
      recruitment:
        own:
          curve: mixture
          probabilities:
            x: {2001: 0.25, 2003: 0.5}
            y: {2001: 0.75, 2003: 0.5}
          drawn: once
        x:
          curve: beverton-holt
          alpha: 4.0
          beta: 0.12
          noise: {distribution: lognormal, variance: 0.2, bias_correction: true, ma: -0.3}
        y: {curve: constant, recruits_millions: 11.1709}
        z:
          curve: ricker
          alpha: 3.2
          beta: 0.05
          noise:
            distribution: log-student
            variance: 0.1
            observations: 12
            inverse_moments:
            - [0.5, -0.02]
            - [-0.02, 0.001]
      availability: {area_km2: 40000, concentration: 5.9507}
      market:
        demand:
          high_price_per_t: 1600
          low_price_per_t: 330
          low_price_above_t: 1400
          high_price_below_t: [390.0265, 82.5042, 247.2722, 388.0021, 297.0732, 273.0342, 341.4047, 75.5316,
            265.4184, 55.5069, 299.6269, 226.302]
          curve: shifted-hyperbola
          c: -350
          base_year: 2004
        age_premium: -0.2629
      density_dependence:
        max_biomass_t: 100000.0
        weight: {initial_kg: 0.6, recruit_kg: 0.1, asymptote_kg: 2, k0: 0.6, alpha: -0.3}
        catch_weight: {initial_kg: 0.6, recruit_kg: 0.1, asymptote_kg: 2, k0: 0.5, alpha: -0.3}
        maturity:
          intercepts: {2: 9.0}
          exponent: -0.9
          biomass_from_age: 2
      costs: {}
      selectivity:
        draws:
        - [0.2745, 0.4775, 0.8266, 0.0969]
        - 0.9493
        - {1: 0.4453, 4: 0.2753}
        drawn: once
      maturity:
        2001: {1: 0.1712, 4: 0.8681}
        2003: 0.588
      seasonal_catchability: 0.9741
    recruitment: own
    quota: {2001: 9744.5301, 2003: null}
    target_fishing_mortality: 0.463
  dab:
    species:
      ages: {first: 1, last: 4, plus_group: true}
      natural_mortality:
        draws:
        - [0.1061, 0.2539, 0.0234, 0.292]
        - [0.2041, 0.2556, 0.4953, 0.5265]
        - 0.5633
        drawn: yearly
      weight_kg: null
      initial_numbers_millions: 9.7463
      recruitment:
        own:
          curve: bootstrap
          ssb_t: [9000.0, 14000.0, 22000.0, null, 31000.0, 26000.0, 18000.0, 12000.0, 6000.0, 4000.0,
            8000.0, 16000.0, 40000.0]
          recruits_millions: [17, 25, 21, 30, 33, 19, 16, 15, 14, 7, 18, 31, 22]
          curves: [hockey-stick, ricker]
      availability: {area_km2: 40000, concentration: 5.8306}
      market:
        demand:
          high_price_per_t: 1600
          low_price_per_t: 330
          low_price_above_t: 1400
          high_price_below_t: [362.4716, 229.5377, 329.1549, 145.5749, 86.7541, 189.8904, 247.9878, 231.3929,
            313.7121, 251.2054, 104.9391, 266.6458]
      density_dependence:
        max_biomass_t: 100000.0
        weight: {initial_kg: 0.6, recruit_kg: 0.1, asymptote_kg: 2, k0: 0.6, alpha: -0.3}
        catch_weight: {initial_kg: 0.6, recruit_kg: 0.1, asymptote_kg: 2, k0: 0.5, alpha: -0.3}
        maturity:
          intercepts: {2: 9.0}
          exponent: -0.9
          biomass_from_age: 2
      costs: {per_fishing_mortality: 907767.1092}
      selectivity: null
      landed_fraction: [0.4182, 0.9959, 0.8869, 0.674]
      discard_weight_kg: [0.3466, 0.7266, 0.6696, 0.2058]
      spawning_weight_kg:
        2001: [0.4204, 1.1821, 1.1018, 0.6595]
        2003: [1.47, 1.0604, 0.9999, 1.06]
      von_bertalanffy: {asymptote_kg: 2, rate: 0.4, age_zero: -1}
      logistic_selectivity: {age_50: 2, age_95: 4}
    recruitment: own
  eel:
    species:
      ages: {first: 0, last: 2, plus_group: true}
      natural_mortality: 0.1718
      weight_kg: {0: 1.4239, 2: 1.2322}
      initial_numbers_millions: 13.0977
      recruitment:
        own:
          curve: mixture
          probabilities:
            x: {2001: 0.25, 2003: 0.5}
            y: {2001: 0.75, 2003: 0.5}
          drawn: once
        x: {curve: ricker, alpha: 3.2, beta: 0.05}
        y:
          curve: resampled
          recruits_per_kg: [2, 0.5, 1]
          interpolate: true
        z:
          curve: proportional
          recruits_per_kg: 1.1503
          noise: {distribution: lognormal, variance: 0.2, bias_correction: true, ar: 0.5}
      availability: {area_km2: 40000, concentration: 23.1398}
      market:
        price_per_t: {2001: 839.5228, 2003: 95.9324}
        age_premium: [-0.3108, -0.385, 0.9599]
      density_dependence:
        max_biomass_t: 100000.0
        weight: {initial_kg: 0.6, recruit_kg: 0.1, asymptote_kg: 2, k0: 0.6, alpha: -0.3}
        catch_weight: {initial_kg: 0.6, recruit_kg: 0.1, asymptote_kg: 2, k0: 0.5, alpha: -0.3}
        maturity:
          intercepts: {1: 9.0}
          exponent: -0.9
          biomass_from_age: 1
      costs: {}
      selectivity: 0.988
      landed_fraction: 0.3947
    recruitment: own
    quota: 3318.7502
    target_fishing_mortality: 0.0797
    rule: {shape: ramp, limit_t: 5000, trigger_t: 40000, maximum: 0.8, sets: fishing_mortality, implementation_bias_correction: false,
      observation_error_sd: 0.3937, implementation_error_sd: 0.2666, max_change: 0.3665, from_year: 2003}
fleets:
  trawl:
    effort: 0.5688
    catches:
      dab:
        quota_share: 0.1861
        catchability: {2001: 0.7445, 2003: 0.9105}
        first_fishing_age: {2001: 3, 2003: 1}
        allowance_t: 251.7006
      cod:
        catch_weight_kg:
          draws:
          - [1.0435, 0.5039, 1.3239, 1.1191]
          - {1: 0.2131, 4: 0.5263}
          - 0.972
          drawn: once
        quota_share: 0.2664
    costs: {fixed_per_year: 951985.6815, per_effort: 22801.4585}
  line:
    effort: {2001: null, 2003: 0.9538}
    catches:
      cod: {quota_share: 0.1882, catchability: 0.513}
      eel:
        landed_fraction:
          mean: [0.4271, 0.8392, 0.5305]
          cv: 0.2065
          drawn: once
          max: 1
          stream: x
        quota_share: 0.3159
        catchability: 0.5749
    costs: {fixed_per_year: 763081.108}
  net:
    effort: {2001: 0.171, 2003: null}
    catches:
      dab: {quota_share: 0.2006}
      eel:
        selectivity: [0.833, 0.5713, 0.3557]
        catch_weight_kg: {0: 1.2669, 2: 1.1001}
        quota_share: 0.3196
        catchability: {2001: 0.6894, 2003: 0.9102}
        allowance_t: 3956.5633
      cod:
        landed_fraction: {1: 0.8942, 4: 0.3925}
        discard_weight_kg: {2001: 0.3424, 2003: 0.9305}
        quota_share: 0.1603
    costs: {per_effort: 76729.2521}
seed: 1
discount_rate: 0.1732
conventions: {unlanded_deaths: 0.8717, quota_stop: end-of-month, discount_first_year: true, last_harvest_before_deaths: true}
replicates: 3
