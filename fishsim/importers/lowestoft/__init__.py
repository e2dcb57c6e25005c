"""Assessments as folders of Lowestoft (CEFAS) files, the format of ICES working groups."""
