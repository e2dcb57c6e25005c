"""The input of AGEPRO, NOAA's projection program, as an ordinary config."""
