"""Every bound on input. docs/formats.md states them for users."""

NUMBER_DIGITS = 400
COMMON_DENOMINATOR_DIGITS = 1_000
LABEL_CHARACTERS = 200
LARGEST_SEED = 2**32 - 1

JSON_DEPTH = 20

ANSWER_CHARACTERS = 200_000
SUBMISSION_BYTES = 200_000
QUESTIONS = 50
CONSTRUCT_INTERVALS = 500

TOUR_CHAPTERS = 60
PICTURE_INTERVALS = 1_000
ANIMATION_STEPS = 120

LAB_TRIALS = 1_000_000
LAB_SWEEP_VALUES = 24

PAGE_INTERVALS = 5_000
PAGE_BYTES = 5_000_000
# The page gives the result of a file this large, and animates a window of it.
PAGE_FILE_INTERVALS = 250_000

FILE_INTERVALS = 2_000_000
FILE_BYTES = 200_000_000
FILE_INSTANCES = 10_000
ROW_CHARACTERS = 100_000
# Of a workbook, a zip or a gzip file. For the page it is ten times its file size.
UNPACKED_BYTES = 200_000_000
WORKBOOK_CELLS = 5_000_000
WORKBOOK_SECONDS = 30
CALENDAR_EVENTS = 10_000
CALENDAR_OCCURRENCES = 50_000
RECURRENCE_DAYS = 366

# Intervals × depth: the memory that the depth of every prefix needs.
PREFIX_NESTING_CELLS = 200_000_000
# Weighted intervals with no gap between them: the optimum of every prefix takes quadratic time.
WEIGHTED_STEPS = 60_000

SCRIPT_CHARACTERS = 100_000
SCRIPT_COMPUTE_SECONDS = 5
SCRIPT_MEMORY_BYTES = 128 * 2**20
SCRIPT_OUTPUT_CHARACTERS = 20_000
SCRIPT_OUTPUT_CALLS = 2_000
SCRIPT_OFFERS = 100_000
CAPTION_CHARACTERS = 400
# These two include the time spent answering the script's calls.
SCRIPT_TOTAL_SECONDS = 60
PAGE_SCRIPT_TOTAL_SECONDS = 8
# Those limits count computing alone. After this many times as long on the clock, the machine is called busy.
SCRIPT_WALL_CLOCK_FACTOR = 3
