# The report's reference case. Its risk study stops in 2097: --set years.last=2097.
format_version: 1
title: Norwegian spring-spawning herring, reference case
species: herring
years: {first: 1997, last: 2117}
fishing_mortality: 0.35
first_fishing_age: 3
recruitment: beverton-holt      # or ricker; add -correlated to either
discount_rate: 0.05             # assumed: the report does not discount
thresholds:                     # the published ones
  biomass_t: 5000000
  ssb_t: 2500000
  landings_t: 500000
  profit: 0
