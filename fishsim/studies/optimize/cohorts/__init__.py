"""Solvers for a stock that is fished by harvest_share."""
