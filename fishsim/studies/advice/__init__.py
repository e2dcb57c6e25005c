"""Catch options, rebuilding and P*: what may be caught, and what it is worth."""
