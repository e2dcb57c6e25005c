"""The search for the best policy."""
