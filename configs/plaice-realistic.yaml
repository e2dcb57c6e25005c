# Paulsen's prices and costs, with a life span, a fished start and a terminal value.
# All three are assumed. For a trawl in place of a free choice of cohorts, add
# species.logistic_selectivity: {age_50: 4, age_95: 5}, and set the control to path
# or constant.
format_version: 1
title: Plaice with a life span, a fished start and a terminal value
species: plaice
species.ages.last: 29
species.initial_stock:
  shape: equilibrium
  harvest_share: 0.45096        # fitted to the 8,820 t landed in 2000 (Paulsen)
  logistic_selectivity: {age_50: 4, age_95: 5}
years: {first: 2000, last: 2999}  # so long that the end does not affect the first years
harvest_share: 0.1              # illustrative: for fishsim run; optimize replaces it
recruitment: constant
discount_rate: 0.01
conventions: {discount_first_year: true}
optimize:
  control: cohorts
  terminal_value_after: 2054
