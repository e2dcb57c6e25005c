"""What the keys of the input files mean."""
