# Georges Bank yellowtail flounder, from Devanney, Simpson and Geisler (1977),
# MIT Sea Grant report MITSG 77-21. Values are the report's unless marked:
#   recovered     worked out from its printed output
#   assumed       not in the report
#   illustrative  made up to show a feature
format_version: 1
name: Georges Bank yellowtail flounder
currency: USD                       # of 1976
ages: {first: 2, last: 11}
natural_mortality: 0.2
weight_kg: [0.154, 0.358, 0.521, 0.696, 0.846, 0.965, 1.061, 1.131, 1.172, 1.213]
maturity: 1
spawning: {timing: year-mean}       # recovered

# 1 January 1976
initial_numbers_millions: [48.9, 29.9, 11.6, 5.5, 2.0, 0.8, 0.2, 0.1, 0, 0]
incoming_recruits_millions: [51.1]  # age 1 in 1976; they enter in 1977

# Recruits in millions, from spawning biomass in thousand tonnes.
recruitment:
  constant:                         # mode A; the report also tried 70, 80 and 90
    curve: constant
    recruits_millions: 51.1
  series:                           # mode A by year; illustrative
    curve: constant
    recruits_millions: {1978: 35, 1983: 70, 1988: 51.1}
  ricker:                           # mode B
    curve: ricker
    alpha: 13.189296
    beta: 0.0703202
  ricker-bayes:                     # mode C
    curve: ricker
    alpha: 13.189296
    beta: 0.0703202
    noise:
      distribution: log-student
      variance: 0.0332924
      observations: 11
      inverse_moments: [[3.274688, -0.11184675], [-0.11184675, 0.0039291977]]
      max_log_deviation: 5          # assumed
  resampled:                        # the report's recruits of 1963-1975
    curve: resampled
    recruits_millions: [54.2, 45.0, 41.8, 41.6, 67.1, 66.7, 65.7, 60.8, 52.0, 47.0,
                        35.1, 39.6, 45.3]

availability:
  concentration: 5
  area_km2: 40000                   # assumed
seasonal_catchability: 0
# Illustrative, except that 130 mm was meant to spare age 2.
first_age_by_mesh_mm: {100: 2, 130: 3, 155: 4}

market:
  demand:                           # for a month's landings
    high_price_per_t: 1600
    high_price_below_t: 450
    low_price_per_t: 330
    low_price_above_t: 2000
    a: 219                          # recovered; the price jumps at both bounds
    b: 512580                       # recovered
  age_premium: 0
