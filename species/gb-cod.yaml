# Georges Bank cod in 2011, from NEFSC (2013), SAW 55. Values are the assessment's unless marked.
format_version: 1
name: Georges Bank cod
currency: USD                       # of 2011
ages: {first: 1, last: 10, plus_group: true}
natural_mortality: 0.2
initial_numbers_millions: [7.334, 6.635, 5.221, 2.391, 1.517, 0.516, 0.090, 0.187, 0.015, 0.038]
weight_kg: [0.111, 0.670, 1.667, 2.548, 3.223, 4.078, 4.238, 5.228, 8.158, 14.110]
catch_weight_kg: [0.273, 1.231, 2.289, 2.941, 3.613, 4.551, 4.778, 5.730, 11.302, 14.110]
maturity: [0.02, 0.25, 0.83, 0.99, 1, 1, 1, 1, 1, 1]
selectivity: [0, 0.09, 0.52, 0.91, 1, 1, 1, 1, 1, 1]   # derived: F at age over 0.23
landed_fraction: 0.955              # derived: US sectors' landings over catch
spawning: {natural_mortality_before: 0.17, fishing_mortality_before: 0.17}  # illustrative
recruitment:
  hockey-stick:                     # derived: fitted to the recruits of 1979-2011
    curve: hockey-stick
    alpha: 0.395
    beta: 50                        # from the groundfish-MSE model of Kerr and others
    noise: {distribution: lognormal, variance: 0.38, bias_correction: true}
market:                             # illustrative, through NOAA's Massachusetts price in 2011, 4051
  demand: {high_price_per_t: 6080, high_price_below_t: 120, low_price_per_t: 3290, low_price_above_t: 1420}
