# The best constant fleet of the 1977 report, with the conventions behind its tables.
format_version: 1
title: Georges Bank yellowtail, as computed in 1977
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
conventions:                    # the 1977 program's; all are off by default
  unlanded_deaths: 0.512        # fitted
  consumer_surplus: formula-1977
  quota_stop: end-of-month
