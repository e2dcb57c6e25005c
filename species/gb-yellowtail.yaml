# Georges Bank yellowtail flounder in 2011, from the base ASAP run of Legault (2020).
# Values are that run's unless marked.
format_version: 1
name: Georges Bank yellowtail flounder
currency: USD                       # of 2011
ages: {first: 1, last: 6, plus_group: true}
natural_mortality: 0.4
initial_numbers_millions: [5.504, 4.287, 3.596, 2.066, 1.221, 0.612]
weight_kg: [0.128, 0.337, 0.461, 0.553, 0.646, 0.748]  # at spawning and in the catch
maturity: [0, 0.462, 0.967, 1, 1, 1]
selectivity: [0.01, 0.08, 0.34, 0.83, 1, 1]            # derived: F at age over 0.65
landed_fraction: 0.951              # derived: US sectors' landings over catch
spawning: {natural_mortality_before: 0.417, fishing_mortality_before: 0.417}
recruitment:
  hockey-stick:                     # derived: fitted to the recruits of 1974-2011
    curve: hockey-stick
    alpha: 5.63
    beta: 7.3
    noise: {distribution: lognormal, variance: 0.37, bias_correction: true}
market:                             # illustrative, through NOAA's Massachusetts price in 2011, 2587
  demand: {high_price_per_t: 3880, high_price_below_t: 29, low_price_per_t: 2100, low_price_above_t: 350}
