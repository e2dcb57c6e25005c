# For `fishsim optimize`: as yellowtail-path, but the stock must be left as it was found.
format_version: 1
extends: yellowtail-path
title: Yellowtail, fleet by year, stock kept whole
optimize.min_final_biomass_t: 30895.7   # the biomass of 1 January 1976
