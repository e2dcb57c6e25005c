# Two fleets in the North Sea, after Ravn-Jonsen, Andersen & Vestergaard (2015), "the paper".
# The economics is the paper's. The biology is a reconstruction, with values from the software
# of Andersen, Jacobsen & Farnsworth (2016), "AJF". Weights are in grams and rates per year.
format_version: 1
model: size-spectrum
title: North Sea size spectrum, two fleets
currency: EUR
years: {first: 2015, last: 2064}      # illustrative: the run starts from the baseline
steps_per_year: 4                     # assumed; with 1 or 2 the steps never settle
discount_rate: 0.030454533953517      # the paper's continuous 3%: exp(0.03) - 1
volume_km3: none                      # fitted to the landings at the start of each run

fleets:
  forage:
    fishing_mortality: none           # the baseline's; or a number; or by year: {2020: 1.0}
    baseline:                         # its F is found from the landings
      landings_t: 995152              # the paper
      rent_share: 0.1557              # the paper
    asymptotic_weight_g: [4, 512]     # the paper's split
    selectivity:
      midpoint_g: 1.5                 # fitted to the paper's cost constant, 57.48
      steepness: 3                    # assumed, from the software of Andersen (2019)
    price_per_t: 161                  # the paper
    cost_exponent: 0.175              # the paper
  large:
    fishing_mortality: none
    baseline:
      fishing_mortality: 1.25         # assumed, with the paper's results in view
      landings_t: 995152              # the paper
      rent_share: 0.1557              # the paper
    asymptotic_weight_g: [512, 65536]
    selectivity:
      midpoint_g: 210                 # fitted to the paper's cost constant, 275.9
      steepness: 3                    # assumed, as above
    price_per_t: 4830                 # the paper, as is the curve
    price_by_weight: {zero_below_g: 29.5, scale_g: 5380, shape: 0.523}
    cost_exponent: 0.280              # the paper

grid:                                 # assumed, near AJF's; the results depend on it
  nodes_per_doubling: 4
  smallest_g: 5.9604644775e-8         # 2^-24
classes: {count: 14, smallest_g: 4, largest_g: 65536}   # assumed, near AJF's

fish:                                 # AJF
  recruit_weight_g: 0.0009765625      # 2^-10, about 1 mg
  recruitment_factor: 0.7383006192    # 1.7 / ln 10: AJF's ceiling, used as fixed recruitment
  max_intake: 20
  intake_exponent: 0.75
  search_exponent: 0.8
  feeding_level: 0.6
  assimilation: 0.6
  metabolism: 2.4
  predator_prey_ratio: 100
  prey_size_sd: 1.3
  maturation_share: 0.25
  maturation_steepness: 10
  background_mortality: 2

plankton:                             # AJF
  capacity: 0.005                     # assumed: it sets the scale, not the benefits
  renewal_rate: 4
  largest_g: 1

externality:
  method: linear                      # or simulation, the paper's two perturbed runs
  horizon_years: 50                   # the paper
  perturbation: 1e-6                  # the paper
  map: {forage: [0.1, 3], large: [0.1, 2]}   # illustrative ranges of F
  map_points: 15
