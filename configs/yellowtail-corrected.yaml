# The same run as yellowtail-1977, computed as the report's text describes it.
format_version: 1
title: Georges Bank yellowtail, without the 1977 conventions
species: yellowtail
vessels: new-england-1976
years: {first: 1976, last: 2000}
fleet:
  standard: 27                  # or by year, each held until the next: {1976: 30, 1980: 20}
quota: none                     # tonnes; or by year
recruitment: ricker
discount_rate: 0.05
thresholds:
  biomass_t: 10000              # assumed: below this the stock counts as collapsed
