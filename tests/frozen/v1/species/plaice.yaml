# Plaice of the Kattegat and Skagerrak, after Lerda (2005) and its revision by Paulsen
# (undated). Values follow their program listings, which made their tables, unless marked.
format_version: 1
name: Plaice
currency: DKK
# Ages count the years since recruitment. The papers have no oldest age, and no fish
# passes 84 in their 55 years. For a life span, lower the last age.
ages: {first: 0, last: 84}
natural_mortality: 0.10536051565782628  # -ln 0.9: nine in ten survive a year
von_bertalanffy: {asymptote_kg: 2.867, rate: 0.095, age_zero: -1}
# As published, each of 31 ages starts with a whole year's recruits: 2.4 million tonnes,
# far more than the sea holds. The config plaice-realistic starts from a fished stock.
initial_stock: {shape: flat, oldest_age: 30}

recruitment:
  constant:
    curve: constant
    recruits_millions: 62               # Paulsen tries 62 to 76
  nursery:
    curve: nursery
    response: stay                      # or move, whose equation is assumed
    cover: 0
    area_km2: 157
    settlers_per_m2: 1.3947             # fitted to Paulsen's 88 million survivors
    daily_mortality: 0.008              # the daily unit is assumed
    crowding_mortality: 0.0008          # Paulsen's; Lerda's 0.008 cannot give 88 million
    days: 100                           # assumed
    survival_to_recruitment: 0.704545   # derived: 62 / 88

market:
  price_per_t: 13000
costs:
  power: {log_scale: 2.494, landings_exponent: 0.9898, biomass_exponent: 0.146}
