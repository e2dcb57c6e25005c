# Norwegian spring-spawning herring, after a 1998 technical report (probably by Touzeau,
# Kaitala, Lindroos and Ylikarjula) that builds on Patterson (1998). The report's input
# files were not available. The tables by age are 1993-1996 means of later ICES data,
# and the other values are the report's.
format_version: 1
name: Norwegian spring-spawning herring
currency: NOK
ages: {first: 0, last: 16}
natural_mortality: 0.15             # high juvenile mortality is {0: 0.9, 3: 0.15}

# ICES assessment inputs, distributed by Norsk Regnesentral (2018). Age 16 copies age 15.
weight_kg: [0.001, 0.0135, 0.025, 0.0745, 0.152, 0.23425, 0.2995, 0.34675, 0.35975,
  0.3825, 0.3875, 0.40175, 0.40225, 0.398, 0.40525, 0.4085, 0.4085]
maturity: [0, 0, 0, 0, 0.15, 0.75, 0.975, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1]
# Same source. Ages 0, 1 and 14-16 are filled in from other years and ages.
catch_weight_kg: [0.007, 0.0457, 0.1115, 0.159, 0.2105, 0.2505, 0.2955, 0.3238,
  0.3517, 0.3668, 0.3758, 0.3687, 0.3863, 0.3897, 0.3897, 0.3897, 0.3897]
# ICES (2025) benchmark. Derived: ages 0-1 by back-calculation, 12-16 by following cohorts.
initial_numbers_millions: [57519.2, 37942.8, 24232, 11444.7, 11506, 7922.7, 2982.9,
  891.7, 299, 193.2, 1283.4, 1034.9, 802.4, 534.4, 8.3, 4.7, 10.3]
# Derived: F at age in ICES (2025) over its mean at ages 5-12.
selectivity: [0, 0, 0.019, 0.069, 0.178, 0.408, 0.678, 0.808, 0.875, 0.944, 1.202,
  1.542, 1.542, 1.542, 1.542, 1.542, 1.542]

# Recruits in millions, from spawning biomass in thousand tonnes.
recruitment:
  beverton-holt:
    curve: beverton-holt
    alpha: 32.459
    beta: 3.284215698e-04           # 1 / 3044.867
    noise: {distribution: lognormal, variance: 1.763, bias_correction: false}
  beverton-holt-correlated:
    curve: beverton-holt
    alpha: 31.637
    beta: 3.045011358e-04           # 1 / 3284.060
    noise: {distribution: lognormal, variance: 1.666, bias_correction: false, ma: -0.2553}
  ricker:
    curve: ricker
    alpha: 26.753
    beta: 1.2105e-04
    noise: {distribution: lognormal, variance: 1.802, bias_correction: false}
  ricker-correlated:
    curve: ricker
    alpha: 25.76
    beta: 1.094e-04
    noise: {distribution: lognormal, variance: 1.694, bias_correction: false, ma: -0.2655}

# Used by configs that set density_dependent. As programmed in the report, which is
# biologically doubtful in the two values marked.
density_dependence:
  max_biomass_t: 16.218e+6
  weight:
    initial_kg: 0.203
    recruit_kg: 0                   # doubtful: its text says 0.203
    asymptote_kg: 0.447
    k0: 0.703
    alpha: -0.299
  catch_weight:
    initial_kg: 0.217
    recruit_kg: 0
    asymptote_kg: 0.430
    k0: 0.650
    alpha: -0.368
  maturity:
    intercepts: {3: 0.006759, 4: 1.356, 5: 2.686, 6: 3.977}
    exponent: -0.2744
    biomass_from_age: 4
    biomass_unit_t: {1997: 1, 1998: 0.001}  # doubtful: 1000 fits observed maturity best

market:
  price_per_t: 1450                 # 1995 mean
costs:                              # placeholders in the report
  fixed_per_year: 1.0e+7
  per_fishing_mortality: 5.0e+6
