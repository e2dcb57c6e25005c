# Four quarters and nine zones. The shares are SYNTHETIC: they show the format and say
# nothing of where herring swim. The observed ones are in Patterson (1998), appendix E.
format_version: 1
title: Herring by quarter and zone (synthetic shares)
species: herring
years: {first: 1997, last: 2026}
steps_per_year: 4
fishing_mortality: 0.35
first_fishing_age: 3
recruitment: beverton-holt
zones:
  rule: ramp                    # or average, or switch
  coastal_below_t: 360000
  oceanic_above_t: 500000
  # The average rule weighs each listed pattern equally, so this gives (3 O + C) / 4.
  oceanic: [wide, wide, wide]
  coastal: [inshore]
  patterns:                     # synthetic; four quarters, each one share or shares by age
    wide:
      norway: [{0: 0.3, 3: 0.9}, {0: 0.3, 3: 0.1}, {0: 0.3, 3: 0.1}, {0: 0.3, 3: 0.7}]
      russia: [{0: 0.6, 3: 0}, {0: 0.6, 3: 0}, {0: 0.6, 3: 0}, {0: 0.6, 3: 0}]
      barents-sea: [{0: 0.1, 3: 0}, {0: 0.1, 3: 0}, {0: 0.1, 3: 0}, {0: 0.1, 3: 0}]
      norwegian-sea: [{0: 0, 3: 0.05}, {0: 0, 3: 0.4}, {0: 0, 3: 0.2}, {0: 0, 3: 0.1}]
      faroes: [0, {0: 0, 3: 0.2}, {0: 0, 3: 0.05}, {0: 0, 3: 0.05}]
      iceland: [0, {0: 0, 3: 0.15}, {0: 0, 3: 0.3}, {0: 0, 3: 0.15}]
      jan-mayen: [0, {0: 0, 3: 0.1}, {0: 0, 3: 0.25}, 0]
      spitsbergen: [0, 0, {0: 0, 3: 0.1}, 0]
      eu: [{0: 0, 3: 0.05}, {0: 0, 3: 0.05}, 0, 0]
    inshore:
      norway: [1, 1, 1, 1]
  fishing:                      # illustrative multiples of F, for the year or by quarter
    russia: 0
    norwegian-sea: [1, 2, 2, 1]
