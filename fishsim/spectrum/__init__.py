"""A trait-based size-spectrum ecosystem and the fleets that fish it. NumPy only, no I/O.

Weights are in grams, time in years and densities in numbers per gram and m³. Fish densities are
shaped (class, weight), behind any leading axes of runs that are stepped together.
"""
