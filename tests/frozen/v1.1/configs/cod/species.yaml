# Made by fishsim import from cod-assessment (tables at age). With no weights of
# the catch, a caught fish has its weight in the stock.
format_version: 1
name: cod-assessment

# 1-6; the oldest is a plus group
ages:
  first: 1
  last: 6
  plus_group: true

# 2-5, assumed: the fewest ages that hold 75% of the recent catch by weight,
# since the source names none. F on other ages is on another scale: give the
# stock's own with --fbar
mean_f_ages:
  first: 2
  last: 5

# cod-assessment.csv:natural_mortality, mean of 2022-2024
natural_mortality: 0.2

# cod-assessment.csv:weight_kg, mean of 2022-2024; in kg
weight_kg: [0.3, 0.9, 1.9, 3.2, 4.6, 6.5]

# cod-assessment.csv:maturity, mean of 2022-2024
maturity: [0, 0.2, 0.7, 1, 1, 1]

# no M before spawning, beyond any that maturity includes; no F before spawning,
# beyond any that maturity includes
spawning: {}

# all the catch is landed: the source has no discards
landed_fraction: 1

# F at age over its mean at ages 2-5; cod-assessment.csv:fishing_mortality,
# 2024, then the mean of 2022-2024
selectivity:
  2024: [0.16267579, 0.75712657, 1.0809578, 1.0809578, 1.0809578, 1.0809578]
  2025: [0.16259747, 0.75725425, 1.0809152, 1.0809152, 1.0809152, 1.0809152]

# cod-assessment.csv:numbers_thousands, 2024; in thousands. The source gives no
# uncertainty, so risk in the first years is understated
initial_numbers_millions: [6.951, 3.324, 1.606, 0.745, 0.406, 0.187]

# history.csv, with every value at age of 1995-2024
history: history.csv

# fitted to 29 years of spawning biomass (thousand t) and recruits (millions) of
# age 1, with lognormal noise, AR(1) where the residuals are autocorrelated
recruitment:
  ricker:
    curve: ricker
    alpha: 0.5731608657983734
    beta: 0.011524103328412272
    noise:
      distribution: lognormal
      variance: 0.07875650482340794
      bias_correction: false
  gamma:
    curve: gamma
    alpha: 0.8737159001223369
    beta: 0.007583792560141446
    gamma: 0.8263323724636173
    noise:
      distribution: lognormal
      variance: 0.07974938337273607
      bias_correction: false
  beverton-holt:
    curve: beverton-holt
    alpha: 0.6944855844626603
    beta: 0.027331617272481245
    noise:
      distribution: lognormal
      variance: 0.07750321088238393
      bias_correction: false
  hockey-stick:
    curve: hockey-stick
    alpha: 0.4664904287947081
    beta: 37.03665915312388
    noise:
      distribution: lognormal
      variance: 0.09214698267005413
      bias_correction: false
  resampled:
    curve: resampled
    recruits_millions: [20.0, 13.468, 22.795, 20.709, 15.598, 32.122, 13.521, 31.206, 11.506,
      13.389, 16.035, 21.129, 13.931, 20.031, 13.65, 13.654, 14.022, 12.096, 10.601, 7.44,
      7.506, 11.553, 8.5, 7.843, 4.484, 7.26, 5.062, 4.396, 4.523, 6.951]
  bootstrap:
    curve: bootstrap
