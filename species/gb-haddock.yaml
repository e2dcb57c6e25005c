# Georges Bank haddock in 2011, from the ICES methods group's rerun of the NEFSC (2017) VPA.
# Values are that run's unless marked.
format_version: 1
name: Georges Bank haddock
currency: USD                       # of 2011
ages: {first: 1, last: 9, plus_group: true}
natural_mortality: 0.2
initial_numbers_millions: [312.990, 5.776, 1.155, 1.956, 1.392, 2.400, 0.695, 25.998, 0.461]
weight_kg: [0.163, 0.427, 0.841, 1.135, 1.273, 1.391, 1.525, 1.613, 2.049]
catch_weight_kg: [0.225, 0.805, 0.999, 1.214, 1.326, 1.421, 1.543, 1.628, 2.049]
maturity: [0.031, 0.354, 0.904, 0.994, 1, 1, 1, 1, 1]
selectivity: [0.004, 0.06, 0.48, 0.91, 1, 1, 1, 1, 1]  # derived: F at age over 0.416, flat from age 5
landed_fraction: 0.979              # derived: US sectors' landings over catch
spawning: {natural_mortality_before: 0.25, fishing_mortality_before: 0.25}
recruitment:
  hockey-stick:                     # derived: fitted to the recruits of 1932-2011
    curve: hockey-stick
    alpha: 0.83
    beta: 75                        # from the groundfish-MSE model of Kerr and others
    noise: {distribution: lognormal, variance: 2.06, bias_correction: true}
market:                             # illustrative, through NOAA's Massachusetts price in 2011, 2868
  demand: {high_price_per_t: 4300, high_price_below_t: 450, low_price_per_t: 2330, low_price_above_t: 5440}
