"""The published cases, rerun and set beside the published figures.

Each study is a module with a function `reproduce() -> Study`.
"""

STUDIES = ("yellowtail", "herring", "plaice", "north-sea")
