# Made up, to use many keys together.
years: {first: 2001, last: 2004}
steps_per_year: 12
stocks:
  cod:
    species:
      ages: {first: 1, last: 5, plus_group: false}
      natural_mortality: {1: 0.5111, 5: 0.3494}
      weight_kg: null
      initial_numbers_millions: [12.0276, 7.8006, 2.453, 16.4194, 6.6526]
      recruitment:
        own:
          curve: shepherd
          alpha: 3.0
          beta: 0.08
          gamma: 1.4
          noise: {distribution: lognormal, variance: 0.2, bias_correction: false, ar: 0.5, first_deviation: -0.4}
      availability: {area_km2: 40000, concentration: 29.4734}
      market:
        demand:
          high_price_per_t: 1600
          low_price_per_t: 330
          low_price_above_t: 1400
          high_price_below_t: [370.0985, 335.95, 363.7599, 113.2008, 280.002, 356.5015, 74.9829, 144.4612,
            385.3363, 219.7004, 283.9392, 355.5466]
          curve: linear
          a: 1800
          b: 1.1
          multiplier: {2001: 1.8264, 2003: 0.512}
        age_premium: 0.0034
      density_dependence:
        max_biomass_t: 100000.0
        weight: {initial_kg: 0.6, recruit_kg: 0.1, asymptote_kg: 2, k0: 0.6, alpha: -0.3}
        catch_weight: {initial_kg: 0.6, recruit_kg: 0.1, asymptote_kg: 2, k0: 0.5, alpha: -0.3}
        maturity:
          intercepts: {2: 9.0}
          exponent: -0.9
          biomass_from_age: 2
      costs: {}
      landed_fraction:
        2001: {1: 0.6441, 5: 0.4366}
        2003: [0.9589, 0.4906, 0.3711, 0.3208, 0.8327]
      spawning: {timing: year-mean}
      von_bertalanffy: {asymptote_kg: 2, rate: 0.4, age_zero: -1}
      selectivity: null
      logistic_selectivity: {age_50: 2, age_95: 4}
    recruitment: own
    quota: 7963.464
    quota_seasons: [0.1, 0.1, 0.1, 0.1, 0.1, 0.1, 0.1, 0.1, 0.1, 0.1, 0, 0]
  dab:
    species:
      ages: {first: 2, last: 5, plus_group: true}
      natural_mortality: [0.2402, 0.1027, 0.2619, 0.1973]
      weight_kg: [0.4239, 0.8817, 1.2168, 0.117]
      initial_numbers_millions: [11.2707, 19.4058, 9.8427, 17.7669]
      recruitment:
        own:
          curve: switch
          from_ssb_t: {z: 15000, w: 0}
        x:
          curve: shepherd
          alpha: 3.0
          beta: 0.08
          gamma: 1.4
          noise: {distribution: lognormal, variance: 0.2, bias_correction: true}
        y:
          curve: bootstrap
          ssb_t: [9000.0, 14000.0, 22000.0, null, 31000.0, 26000.0, 18000.0, 12000.0, 6000.0, 4000.0,
            8000.0, 16000.0, 40000.0]
          recruits_millions: [17, 25, 21, 30, 33, 19, 16, 15, 14, 7, 18, 31, 22]
          curves: [hockey-stick, ricker]
        z:
          curve: nursery
          cover: {2003: 0.4}
          area_km2: 50
          settlers_per_m2: 1
          daily_mortality: 0.005
          days: 100
          crowding_mortality: 0.001
          response: move
          noise: {distribution: lognormal, variance: 0.2, bias_correction: true, ar: 0.5}
        w:
          curve: mixture
          probabilities:
            x: {2001: 0.25, 2003: 0.5}
            y: {2001: 0.75, 2003: 0.5}
          drawn: yearly
      availability: {area_km2: 40000, concentration: 30.1937}
      market:
        price_per_t: {2001: 227.6254, 2003: 831.6488}
        age_premium: 0.8119
      density_dependence:
        max_biomass_t: 100000.0
        weight: {initial_kg: 0.6, recruit_kg: 0.1, asymptote_kg: 2, k0: 0.6, alpha: -0.3}
        catch_weight: {initial_kg: 0.6, recruit_kg: 0.1, asymptote_kg: 2, k0: 0.5, alpha: -0.3}
        maturity:
          intercepts: {3: 9.0}
          exponent: -0.9
          biomass_from_age: 3
      costs: {per_fishing_mortality: 4828923.7553}
      landed_fraction: {2: 0.4433, 5: 0.9469}
      catch_weight_kg:
        draws: [0.2343, 1.0716, 0.4437]
        drawn: yearly
      maturity: [0.4108, 0.5812, 0.3573, 0.8678]
      spawning: {timing: year-mean}
      incoming_recruits_millions: [17.0]
      recruitment_months: {1: 0.25, 4: 0.25, 9: 0.5}
    recruitment: own
    quota_seasons: [0.4, 0, 0.5, 0.1]
    quota_counts: {2001: landings, 2003: catch}
  eel:
    species:
      ages: {first: 1, last: 6, plus_group: false}
      natural_mortality: 0.1451
      weight_kg:
        2001: {1: 0.4263, 6: 0.4167}
        2003: 0.6488
      initial_numbers_millions: {mean: 15.9602, cv: 0.0158, drawn: yearly}
      recruitment:
        own: {curve: ricker, alpha: 3.2, beta: 0.05}
      availability: {area_km2: 40000, concentration: 19.2115}
      market:
        demand:
          high_price_per_t: 1600
          low_price_per_t: 330
          low_price_above_t: 1400
          high_price_below_t: [289.1659, 129.0476, 208.12, 395.7782, 226.2605, 203.728, 180.2777, 180.4772,
            234.0331, 347.8671, 258.908, 222.1471]
          curve: constant-flexibility
      density_dependence:
        max_biomass_t: 100000.0
        weight: {initial_kg: 0.6, recruit_kg: 0.1, asymptote_kg: 2, k0: 0.6, alpha: -0.3}
        catch_weight: {initial_kg: 0.6, recruit_kg: 0.1, asymptote_kg: 2, k0: 0.5, alpha: -0.3}
        maturity:
          intercepts: {2: 9.0}
          exponent: -0.9
          biomass_from_age: 2
      costs: {per_t: 85.2423}
      selectivity: 0.9136
      landed_fraction:
        draws:
        - 0.3756
        - {1: 0.3786, 6: 0.3967}
        - 0.5376
        drawn: once
      catch_weight_kg: [0.9523, 0.7024, 0.3901, 0.3361, 0.1523, 0.2598]
      recruitment_months: {1: 0.25, 4: 0.25, 9: 0.5}
    recruitment: own
    quota: 8923.4413
    rule: {shape: ramp, limit_t: 5000, trigger_t: 40000, maximum: 9000, sets: quota, indicator: mature_biomass,
      implementation_bias_correction: false, implementation_error_sd: 0.2869, from_year: 2002, whole_vessels: false}
fleets:
  trawl:
    vessels:
      standard: {2001: 1.629123272044466, 2003: 23.352024983190585}
    catches:
      eel:
        landed_fraction:
          2001: {1: 0.8246, 6: 0.3009}
          2003: [0.8055, 0.9594, 0.7082, 0.6879, 0.8808, 0.3071]
        discard_weight_kg: [0.928, 0.5646, 0.643, 0.9043, 0.3426, 0.4811]
        quota_share: 0.3163
        catchability: 0.4761
        first_fishing_age: 2
      cod: {quota_share: 0.2716}
    costs: {}
    open_access: {speed: 0.4}
  line:
    vessels:
      standard: {2001: 3.41714615283193, 2003: 9.727841939372174}
    catches:
      eel:
        selectivity: [0.3069, 0.7238, 0.5585, 0.6866, 0.6758, 0.8521]
        quota_share: 0.2224
        category_selectivity:
          standard: {mean: 0.6293, cv: 0.0557, drawn: once}
        catchability: 0.9527
        allowance_t: {2001: null, 2003: 2959.2602}
      dab:
        landed_fraction: 0.6357
        discard_weight_kg:
          2001: [0.1786, 0.7967, 0.4118, 0.8692]
          2003: 0.5998
        quota_share: 0.1768
        category_selectivity:
          standard:
            2001: 0.1871
            2003: [0.7517, 0.5422, 0.2889, 0.804]
    costs: {fixed_per_year: 675490.3091}
  net:
    vessels: {standard: 40}
    catches:
      dab: {selectivity: 0.7304, quota_share: 0.1334}
      eel:
        landed_fraction: {1: 0.5185, 6: 0.3855}
        quota_share: 0.21
      cod:
        catch_weight_kg:
          2001: 1.4967
          2003: [1.3425, 1.0965, 0.1903, 1.424, 1.0608]
        quota_share: 0.2617
        catchability: 0.4236
        first_fishing_age: {mean: 2, cv: 0.4, drawn: yearly}
    costs: {}
vessels: new-england-1976
vessels.categories.standard.life_years: 2
vessels.fuel.price_per_t: {2001: 234.2494, 2003: 3.1376}
seed: 1
conventions: {}
replicates: 3
