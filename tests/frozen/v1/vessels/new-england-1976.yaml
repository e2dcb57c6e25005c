# New England trawlers in 1976 dollars, from Devanney, Simpson and Geisler (1977),
# MIT Sea Grant report MITSG 77-21. Values are the report's unless marked:
#   fitted        chosen to match its printed tables
#   illustrative  illegible there, and scaled from the standard vessel
format_version: 1
name: New England trawlers, 1976
fuel: {base_price_per_t: 120, price_per_t: 120}
ice: {base_price_per_t: 20, price_per_t: 20}

categories:
  standard:
    name: 65-foot, 75-ton side trawler
    days_fished: 150                # of 225 at sea
    max_catch_per_day_t: 4.5        # fitted; only 334.8 t a year is known
    catch_variation: 0.496          # fitted; the report says 0.5
    area_swept_per_day_km2: 7.6     # fitted; only 1.1875% of the stock a month is known
    price: 180000
    life_years: 20
    crew: 5
    crew_cost_per_year: 6400        # fitted
    insurance_per_year: 8000
    maintenance_per_year: 18000
    stores_per_year: 13000
    overhead_per_year: 20000
    fuel_per_year: 50000
    ice_per_year: 4000

  # The published runs use none of these three. Power, hold, price and crew are the
  # report's. Every other value is illustrative: catch and swept area scale with the
  # square root of power (taking 400 hp for the standard vessel), fuel with power,
  # ice with catch, stores with crew, and the other costs with price.
  medium:
    name: 125-ton stern trawler, 480 hp, 75 t hold
    days_fished: 150                # illustrative
    max_catch_per_day_t: 4.9        # illustrative
    catch_variation: 0.496          # illustrative
    area_swept_per_day_km2: 8.3     # illustrative
    price: 250000
    life_years: 20                  # illustrative
    crew: 5
    crew_cost_per_year: 6400        # illustrative
    insurance_per_year: 11100       # illustrative
    maintenance_per_year: 25000     # illustrative
    stores_per_year: 13000          # illustrative
    overhead_per_year: 27800        # illustrative
    fuel_per_year: 60000            # illustrative
    ice_per_year: 4400              # illustrative
  large:
    name: trawler, 850 hp, 125 t hold
    days_fished: 150                # illustrative
    max_catch_per_day_t: 6.6        # illustrative
    catch_variation: 0.496          # illustrative
    area_swept_per_day_km2: 11.1    # illustrative
    price: 550000
    life_years: 20                  # illustrative
    crew: 13
    crew_cost_per_year: 6400        # illustrative
    insurance_per_year: 24400       # illustrative
    maintenance_per_year: 55000     # illustrative
    stores_per_year: 33800          # illustrative
    overhead_per_year: 61100        # illustrative
    fuel_per_year: 106200           # illustrative
    ice_per_year: 5800              # illustrative
  offshore:
    name: trawler, 1300 hp, 175 t hold
    days_fished: 150                # illustrative
    max_catch_per_day_t: 8.1        # illustrative
    catch_variation: 0.496          # illustrative
    area_swept_per_day_km2: 13.7    # illustrative
    price: 800000
    life_years: 20                  # illustrative
    crew: 13
    crew_cost_per_year: 6400        # illustrative
    insurance_per_year: 35600       # illustrative
    maintenance_per_year: 80000     # illustrative
    stores_per_year: 33800          # illustrative
    overhead_per_year: 88900        # illustrative
    fuel_per_year: 162500           # illustrative
    ice_per_year: 7200              # illustrative
