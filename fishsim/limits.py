"""Bounds on input, well above real use. docs/files.md lists them for users."""

FILE_BYTES = 4_000_000
NESTING = 20
YAML_VALUES = 100_000  # counted with every alias expanded
MAGNITUDE = 1e15
YEARS = 2_000
AGES = 200
STOCKS = 200
FLEETS = MIXED_FLEETS = 500
CATCHES = 10_000  # pairs of a fleet and a stock that it catches
CATCH_CELLS = 5_000_000  # years or months times ages, summed over the stocks and those pairs
CATEGORIES = 50
VESSELS = 1e6  # of one category
ZONES = 50
RECRUITMENT_PARTS = 60  # of a mixture or a switch, counted with their own parts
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
PRICE_PERIODS = 50_000  # of a table of landings and prices, once summed
FOLDER_FILES = 5_000  # in a folder that is imported
REPORT_BYTES = 150_000_000  # of a Stock Synthesis report, unpacked
RECODED_BYTES = 30_000_000  # of such a report in UTF-16, or with unusual line ends
SECTION_ROWS = 500_000  # of one of its sections
DPUT_BYTES = 20_000_000  # of R source text, such as the results of ASAP
DPUT_VALUES = 250_000  # its values, calls and lines
AT_AGE_ROWS = 100_000  # of a table at age
PROJECTION_LINES = 200_000  # of an AGEPRO input or bootstrap file
BOOTSTRAP_BYTES = 12_000_000
BOOTSTRAP_CELLS = 300_000  # lines times ages, of those that are used
HABITAT_VALUES = 200  # recruitments, or covers
ADVICE_OPTIONS = 100  # values of one kind of further option, or probabilities of P*
BOOTSTRAP_YEARS = 500  # of the spawners and recruits that each replicate fits
TARGETS = 1_000  # of a stochastic equilibrium
POOLED_YEARS = 10_000_000  # of one of them: replicates times kept years
# The size-spectrum model
SPECTRUM_FLEETS = 20
SIZE_CLASSES = 100
WEIGHT_NODES = 1_500
STEPS_PER_YEAR = 100
MAP_POINTS = 100  # along each side
# R data files
R_BYTES = 64_000_000  # unpacked
R_ITEMS = 2_000_000  # one that holds anything counts as four
R_NESTING = 200
R_VECTOR = 2_000_000  # values that are read of one vector
