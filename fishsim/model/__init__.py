"""The age-structured engine. NumPy only; the last axis of every array is the replicate."""
