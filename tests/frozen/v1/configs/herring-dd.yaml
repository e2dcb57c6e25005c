# The reference case with weights and maturity that respond to biomass.
format_version: 1
title: Norwegian spring-spawning herring, density-dependent
species: herring
years: {first: 1997, last: 2117}
fishing_mortality: 0.35
first_fishing_age: 3
recruitment: beverton-holt      # or ricker; add -correlated to either
discount_rate: 0.05             # assumed: the report does not discount
density_dependent: true
thresholds:                     # the published ones
  biomass_t: 5000000
  ssb_t: 2500000
  landings_t: 1000000           # as in the report's density-dependent program
  profit: 0
