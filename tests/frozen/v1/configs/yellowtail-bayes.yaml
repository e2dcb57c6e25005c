# The report's mode C: recruitment drawn from the Bayesian predictive distribution.
format_version: 1
extends: yellowtail-1977
title: Yellowtail, 27 trawlers, uncertain recruitment
recruitment: ricker-bayes
replicates: 1000
