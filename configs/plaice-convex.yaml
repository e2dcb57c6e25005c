# Paulsen's Table 8: a cost that rises faster than landings, which smooths the harvest.
format_version: 1
title: Plaice, Paulsen's convex cost
species: plaice
species.costs.power: {log_scale: 0, landings_exponent: 1.4, biomass_exponent: 0.3}
years: {first: 2000, last: 2054}
harvest_share: 0.1              # illustrative: for fishsim run; optimize replaces it
recruitment: constant
discount_rate: 0.01
conventions: {discount_first_year: true, last_harvest_before_deaths: true}
optimize: {control: cohorts, min_cohort_landings_t: 0.1}
