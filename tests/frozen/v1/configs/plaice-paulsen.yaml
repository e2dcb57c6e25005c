# Paulsen's base case, for fishsim optimize and fishsim habitat.
format_version: 1
title: Plaice, Paulsen's base case
species: plaice
years: {first: 2000, last: 2054}
harvest_share: 0.1              # illustrative: for fishsim run; optimize replaces it
recruitment: constant           # or nursery
discount_rate: 0.01
conventions:
  discount_first_year: true
  last_harvest_before_deaths: true
optimize:
  control: cohorts
  min_cohort_landings_t: 0.1
habitat:
  recruits_millions: [62, 63, 64, 65, 66, 67, 68, 69, 70, 71, 72, 73, 74, 75, 76]
  cover: [0, 0.3, 0.4, 0.5, 0.6]
