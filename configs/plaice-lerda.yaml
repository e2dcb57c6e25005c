# Lerda (2005), at the lowest of its recruitments.
format_version: 1
title: Plaice, Lerda's base case
species: plaice
species.currency: SEK
species.recruitment.constant.recruits_millions: 54
# Doubtful: this constant seems meant for tonnes, and makes fishing almost free.
# For thousand tonnes it becomes 2.495, next to Paulsen's 2.494.
species.costs.power.log_scale: -3.334
years: {first: 2000, last: 2054}
harvest_share: 0.1              # illustrative: for fishsim run; optimize replaces it
recruitment: constant
discount_rate: 0.03
conventions: {discount_first_year: true, last_harvest_before_deaths: true}
optimize: {control: cohorts, min_cohort_landings_t: 0.1}
habitat:
  recruits_millions: [54, 55, 56, 57, 58, 59, 60, 61, 62, 63, 64, 65, 66, 67, 68, 69, 70]
