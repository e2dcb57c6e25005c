# Made by fishsim import from cod-assessment (tables at age). The F of
# config.yaml caps the catch, so a quota that is merely added to it may not be
# landed. quota.yaml sets F free to land one.
format_version: 1
title: cod-assessment
species: species.yaml

# from 2024, the last year with numbers at age, for 30 more
years:
  first: 2024
  last: 2054

# 0.6577 in 2024, as assessed; then assumed to stay at 0.6519, as in 2022-2024
fishing_mortality:
  2024: 0.65775
  2025: 0.65191667

# beverton-holt, the best valid curve; the species also has ricker, gamma,
# hockey-stick, resampled, bootstrap
recruitment: beverton-holt

# assumed: the lowest of 1995-2024; risk counts from 2025
thresholds:
  biomass_t: 13600
  ssb_t: 8201
  from_year: 2025

# An assessment holds no prices or costs. To add them, remove the # from these
# lines and replace the illustrative values.
# species.currency: EUR
# species.market.price_per_t: 2000
# species.costs.fixed_per_year: 1000000
# species.costs.per_fishing_mortality: 50000000
# thresholds.profit: 0
