"""Demand curves fitted to landings and prices."""
