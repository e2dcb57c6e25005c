# Made up, to use many keys together.
years: {first: 2001, last: 2004}
steps_per_year: 1
stocks:
  cod:
    species:
      ages: {first: 0, last: 5, plus_group: false}
      natural_mortality:
        2001: [0.5022, 0.2767, 0.4982, 0.3595, 0.5656, 0.1825]
        2003: 0.1782
      weight_kg:
        2001: [0.5185, 0.8945, 1.3728, 1.4906, 0.5399, 0.912]
        2003: 0.9613
      initial_numbers_millions: [9.2329, 16.4184, 11.3451, 3.4688, 19.9238, 5.4901]
      recruitment:
        own:
          curve: proportional
          recruits_per_kg: {2001: 0.7459, 2003: 1.4396}
          noise: {distribution: lognormal, variance: 0.2, bias_correction: false, ar: 0.5}
      availability: {area_km2: 40000, concentration: 3.4755}
      market:
        price_per_t: {2001: 395.5528, 2003: 63.1208}
      density_dependence:
        max_biomass_t: 100000.0
        weight: {initial_kg: 0.6, recruit_kg: 0.1, asymptote_kg: 2, k0: 0.6, alpha: -0.3}
        catch_weight: {initial_kg: 0.6, recruit_kg: 0.1, asymptote_kg: 2, k0: 0.5, alpha: -0.3}
        maturity:
          intercepts: {1: 9.0}
          exponent: -0.9
          biomass_from_age: 1
      costs:
        fixed_per_year: 425763.6625
        per_t: 61.0322
        power: {log_scale: -1, landings_exponent: 1.1, biomass_exponent: 0.2}
      selectivity: {0: 0.2103, 5: 0.745}
      catch_weight_kg:
        draws:
        - {0: 1.4632, 5: 1.0334}
        - 1.1098
        - [0.8087, 0.7491, 0.2997, 0.2603, 0.8623, 0.3465]
        drawn: once
      discard_weight_kg: {0: 0.5176, 5: 0.7989}
      spawning_weight_kg: [0.9747, 1.3311, 0.943, 0.199, 1.4094, 0.8437]
    recruitment: own
  dab:
    species:
      ages: {first: 1, last: 4, plus_group: false}
      natural_mortality: {2001: 0.0478, 2003: 0.2026}
      weight_kg: 0.8835
      initial_numbers_millions: [14.584, 18.4281, 5.6372, 19.5635]
      recruitment:
        own:
          curve: mixture
          probabilities:
            x: {2001: 0.25, 2003: 0.5}
            y: {2001: 0.75, 2003: 0.5}
          drawn: once
        x:
          curve: resampled
          recruits_millions: [12, 0, 45]
          weights: [1, 2, 4]
        y:
          curve: ricker
          alpha: 3.2
          beta: 0.05
          noise: {distribution: lognormal, variance: 0.2, bias_correction: false, ma: -0.3}
        z:
          curve: bootstrap
          ssb_t: [9000.0, 14000.0, 22000.0, null, 31000.0, 26000.0, 18000.0, 12000.0, 6000.0, 4000.0,
            8000.0, 16000.0, 40000.0]
          recruits_millions: [17, 25, 21, 30, 33, 19, 16, 15, 14, 7, 18, 31, 22]
      availability: {area_km2: 40000, concentration: 31.81}
      market: {price_per_t: 240.328}
      density_dependence:
        max_biomass_t: 100000.0
        weight: {initial_kg: 0.6, recruit_kg: 0.1, asymptote_kg: 2, k0: 0.6, alpha: -0.3}
        catch_weight: {initial_kg: 0.6, recruit_kg: 0.1, asymptote_kg: 2, k0: 0.5, alpha: -0.3}
        maturity:
          intercepts: {2: 9.0}
          exponent: -0.9
          biomass_from_age: 2
      costs: {fixed_per_year: 71335.6766, per_t: 104.4807}
      maturity:
        2001: {1: 0.6386, 4: 0.8617}
        2003: {1: 0.7502, 4: 0.7912}
      spawning:
        natural_mortality_before:
          2001: [0.5197, 0.5695, 0.3697, 0.288]
          2003: [0.7285, 0.5192, 0.1778, 0.6329]
        fishing_mortality_before:
          2001: [0.5123, 0.1992, 0.6907, 0.7059]
          2003: [0.5555, 0.4365, 0.0273, 0.5333]
    recruitment: own
    quota_counts: catch
  eel:
    species:
      ages: {first: 0, last: 3, plus_group: false}
      natural_mortality: 0.1752
      weight_kg:
        2001: [1.2441, 0.4988, 0.5216, 1.0513]
        2003: [0.2303, 0.2414, 0.231, 1.4257]
      initial_numbers_millions: [16.5359, 5.79, 19.1581, 14.8477]
      recruitment:
        own:
          curve: hockey-stick
          alpha: 2.0
          beta: 12.0
          noise: {distribution: lognormal, variance: 0.2, bias_correction: true, ar: 0.5}
      availability: {area_km2: 40000, concentration: 27.7539}
      market:
        demand:
          high_price_per_t: 1600
          low_price_per_t: 330
          low_price_above_t: 1400
          high_price_below_t: [122.1684, 279.4815, 324.9647, 266.9229, 124.525, 393.1538, 263.4575, 95.578,
            337.7284, 143.5598, 322.0011, 146.4357]
      density_dependence:
        max_biomass_t: 100000.0
        weight: {initial_kg: 0.6, recruit_kg: 0.1, asymptote_kg: 2, k0: 0.6, alpha: -0.3}
        catch_weight: {initial_kg: 0.6, recruit_kg: 0.1, asymptote_kg: 2, k0: 0.5, alpha: -0.3}
        maturity:
          intercepts: {1: 9.0}
          exponent: -0.9
          biomass_from_age: 1
      costs:
        per_fishing_mortality: 4519741.5122
        power: {log_scale: -1, landings_exponent: 1.1, biomass_exponent: 0.2}
      selectivity:
        2001: {0: 0.6152, 3: 0.8501}
        2003: [0.6481, 0.163, 0.199, 0.4701]
      maturity: {mean: 0.7802, cv: 0.0571, drawn: yearly, correlation: 0.5, complement: true}
    recruitment: own
    landing_fee_per_t: {2001: 187.8425, 2003: 181.2324}
fleets:
  trawl:
    effort: {2001: 0.7435, 2003: null}
    catches:
      dab:
        selectivity: [0.325, 0.0536, 0.6074, 0.6632]
        catch_weight_kg:
          2001: [0.1993, 0.5065, 0.2554, 0.263]
          2003: 0.1012
        quota_share: 0.3806
      eel:
        discard_weight_kg: [0.9341, 0.8369, 0.8914, 0.1734]
        quota_share: 0.4503
    costs: {}
    stops_at: last-quota
    exempt: [eel]
  line:
    effort: {2001: 0.6118, 2003: 0.3779}
    catches:
      dab:
        landed_fraction:
          2001: 0.5077
          2003: [0.6866, 0.3731, 0.5054, 0.3916]
        quota_share: 0.1158
        first_fishing_age: {2001: 4, 2003: 2}
      cod:
        selectivity: [0.8046, 0.576, 0.8505, 0.0805, 0.9389, 0.8792]
        quota_share: 0.1295
        catchability: {2001: 1.0968, 2003: 0.8526}
      eel:
        selectivity:
          2001: {0: 0.8484, 3: 0.3962}
          2003: 0.603
        landed_fraction: 0.691
        discard_weight_kg:
          draws: [0.9559, 0.7263, 0.5934]
          drawn: yearly
        quota_share: 0.1803
        catchability: 0.2907
    costs: {fixed_per_year: 909043.9701}
seed: 1
discount_rate: 0.0152
density_dependent: true
conventions: {discount_first_year: true}
replicates: 3
