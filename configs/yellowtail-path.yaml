# For `fishsim optimize`: the best whole number of vessels for each year.
format_version: 1
extends: yellowtail-1977
title: Yellowtail, fleet chosen year by year
optimize: {control: path}
