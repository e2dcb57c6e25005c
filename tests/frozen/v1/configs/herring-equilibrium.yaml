# The published equilibrium study: 1996 inputs, tabulated selectivity and mean
# recruitment, read in 2057. Run it with `fishsim equilibrium herring-equilibrium`.
format_version: 1
title: Herring equilibrium study, 1996 inputs
species: herring
years: {first: 1997, last: 2057}
fishing_mortality: 0.35
recruitment: beverton-holt
deterministic_recruitment: mean
equilibrium: {method: last-year, grid: "0:2:0.05"}

# The values of 1996, from the same sources as the species file's means.
species.initial_numbers_millions: [91829.2, 5603, 7407.5, 5403.1, 17576.9, 16490.5,
  5660, 2155.2, 558.6, 78.8, 48.9, 208.5, 150.4, 2108.3, 13.3, 3.3, 11.5]
species.weight_kg: [0.001, 0.018, 0.025, 0.076, 0.118, 0.188, 0.261, 0.316, 0.346,
  0.374, 0.39, 0.39, 0.384, 0.398, 0.398, 0.398, 0.398]
species.catch_weight_kg: [0.007, 0.0457, 0.136, 0.136, 0.168, 0.206, 0.262, 0.309,
  0.337, 0.366, 0.36, 0.361, 0.367, 0.379, 0.379, 0.379, 0.379]
species.maturity: [0, 0, 0, 0, 0, 0.5, 0.9, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1]
species.selectivity: [0, 0, 0.017, 0.065, 0.173, 0.381, 0.646, 0.797, 0.865, 0.918,
  1.184, 1.605, 1.605, 1.605, 1.605, 1.605, 1.605]
