"""Assessments in R data files: FLR's FLStock, and fits of SAM."""
