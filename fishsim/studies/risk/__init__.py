"""The risk of passing a threshold."""
