# Made up, to use many keys together.
years: {first: 2001, last: 2004}
steps_per_year: 12
species:
  ages: {first: 0, last: 4, plus_group: true}
  natural_mortality: [0.4819, 0.2688, 0.0483, 0.192, 0.3048]
  weight_kg: [0.8664, 1.2403, 0.8564, 1.4494, 0.9445]
  initial_numbers_millions: [8.9282, 12.3617, 7.2259, 5.409, 5.3611]
  recruitment:
    own:
      curve: resampled
      recruits_millions: [12, 0, 45]
      declines_below_t: 20000
  availability: {area_km2: 40000, concentration: 32.6535}
  market:
    price_per_t: 704.8067
    age_premium: [0.865, 0.3013, 0.5209, -0.46, 0.4525]
  density_dependence:
    max_biomass_t: 100000.0
    weight: {initial_kg: 0.6, recruit_kg: 0.1, asymptote_kg: 2, k0: 0.6, alpha: -0.3}
    catch_weight: {initial_kg: 0.6, recruit_kg: 0.1, asymptote_kg: 2, k0: 0.5, alpha: -0.3}
    maturity:
      intercepts: {1: 9.0}
      exponent: -0.9
      biomass_from_age: 0
  costs: {fixed_per_year: 493577.8665, per_fishing_mortality: 1626021.8137}
  discard_weight_kg: 0.2115
  seasonal_catchability: [-0.7071, -0.4062, -0.4804, 0.3292, -0.2344, -0.5574, 0.0569, -0.8252, -0.7082,
    0.9776, -0.5212, -0.2187]
recruitment: own
quota: {2001: 4436.5942, 2003: null}
landing_fee_per_t: 52.4763
fishing_mortality: {2001: null, 2003: 0.0187}
zones:
  rule: switch
  patterns:
    wide:
      north: [0.2, 0.5, 0.9, 0.4]
      south: [0.8, 0.5, 0.1, 0.6]
    near:
      south: [1, 1, 1, 1]
  oceanic: [wide, wide]
  coastal: [near]
  oceanic_above_t: 30000
  coastal_below_t: 10000
  fishing:
    north: [0.9637, 1.2203, 1.3468, 1.1806]
pace: race
growth_through_year: true
conventions: {unlanded_deaths: 0.9655}
