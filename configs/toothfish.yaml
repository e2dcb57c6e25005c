# A stock that is known only by its life history. See docs/life-history.md.
format_version: 1
title: Antarctic toothfish, from its life history
species: toothfish
years: {first: 2025, last: 2059}
fishing_mortality: 0.05                             # illustrative
discount_rate: 0.05
