"""Bounds on input, well above real use. docs/files.md lists them for users."""

FILE_BYTES = 4_000_000
NESTING = 20
YAML_VALUES = 100_000  # counted with every alias expanded
MAGNITUDE = 1e15
YEARS = 2_000
AGES = 200
CATEGORIES = 50
VESSELS = 1e6  # of one category
ZONES = 50
REPLICATES = 10_000_000
SCENARIOS = 10_000
RUNS = 20_000_000  # scenarios times replicates
TABLE_ROWS = 2_000_000  # of a table by year, month, age, category or zone
WORKERS = 256
STORED_TABLE_BYTES = 50_000_000  # of a table that `check` reads
PATH_YEARS = 300  # of a year-by-year search
TITLE_LINES = 200  # above the header of a table that is read
COLUMNS = 1_000  # of a table that is read
CELLS = 20_000_000  # of a table read from text
WORKBOOK_BYTES = 20_000_000  # of an xlsx file, unpacked
WORKBOOK_CELLS = 500_000
PAIRS = 5_000  # rows of a stock-recruit table
FOLDER_FILES = 5_000  # in a folder that is imported
ASSESSMENT_BYTES = 100_000_000  # of a file that is imported, unpacked
HABITAT_VALUES = 200  # recruitments, or covers
# The size-spectrum model
FLEETS = 20
SIZE_CLASSES = 100
WEIGHT_NODES = 1_500
STEPS_PER_YEAR = 100
MAP_POINTS = 100  # along each side
