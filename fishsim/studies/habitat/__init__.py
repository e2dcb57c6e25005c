"""The value of a nursery."""
