__version__ = "1.1.0"

# The newest layout of YAML and JSON files that this release reads, and the one it writes.
FORMAT_VERSION = 1
