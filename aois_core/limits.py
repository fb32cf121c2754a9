"""Every limit on the size of input and on the time that it may take. docs/formats.md states them for users."""

NUMBER_DIGITS = 400
COMMON_DENOMINATOR_DIGITS = 1_000
LABEL_CHARACTERS = 200
LARGEST_SEED = 2**32 - 1
LARGEST_FEE = 1_000

JSON_DEPTH = 20

ANSWER_CHARACTERS = 200_000
SUBMISSION_BYTES = 200_000
# A Word file, a PDF or an inner zip that a student hands in. Its text is limited by SUBMISSION_BYTES.
DOCUMENT_BYTES = 5_000_000
DOCUMENT_UNPACKED_BYTES = 20_000_000
DOCUMENT_PAGES = 100
DOCUMENT_MEMORY_BYTES = 800 * 2**20
DOCUMENT_SECONDS = 15
ROSTER_STUDENTS = 5_000
CLASS_FILES = 15_000
QUESTIONS = 50
# For each of a question's prompt, rule and model answer.
QUESTION_CHARACTERS = 10_000
QUESTION_TARGETS = 100
CONSTRUCT_INTERVALS = 500

TOUR_CHAPTERS = 200
TOUR_BEATS = 30
# In one task: the moves, the outcomes or algorithms on offer, and the states that an exported tour holds.
TOUR_MOVES = 60
TOUR_RESULTS = 12
TOUR_TASK_STATES = 400
PICTURE_INTERVALS = 1_000
ANIMATION_STEPS = 120
EXPORT_PAGES = 300
PICTURE_PIXELS = 3_840

PROOF_BEHAVIOURS = 25_000
PROOF_SECONDS = 120
HOMEWORK_PROOF_BEHAVIOURS = 5_000

LAB_TRIALS = 1_000_000
LAB_SWEEP_VALUES = 24

PAGE_INTERVALS = 5_000
PAGE_BYTES = 5_000_000
# For a file of up to this many intervals, the page shows the final result and animates only a part of it.
PAGE_FILE_INTERVALS = 250_000

FILE_INTERVALS = 2_000_000
FILE_BYTES = 200_000_000
FILE_INSTANCES = 10_000
ROW_CHARACTERS = 100_000
# The size of a workbook, zip or gzip file once unpacked. In the page, the limit is ten times PAGE_BYTES.
UNPACKED_BYTES = 200_000_000
WORKBOOK_CELLS = 5_000_000
WORKBOOK_SECONDS = 30
CALENDAR_EVENTS = 10_000
CALENDAR_OCCURRENCES = 50_000
CALENDAR_SECONDS = 20
CALENDAR_MEMORY_BYTES = 800 * 2**20
# Unless the user sets a calendar's window, it has at least so many days of each repeat that has no end. A repeat that
# lasts over so many years counts as having none.
RECURRENCE_DAYS = 366
RECURRENCE_YEARS = 30
PROGRAMME_TAGS = 2_000_000

# Intervals × depth. Computing the depth of every prefix takes memory in proportion to this product.
PREFIX_NESTING_CELLS = 200_000_000
# The most weighted intervals in one overlapping group. The optimum of every prefix takes time quadratic in this.
WEIGHTED_STEPS = 60_000
# For the order fewest-conflicts. n intervals need at most n²/2, so 20,000 are never refused.
CONFLICT_RECOUNTS = 200_000_000

SCRIPT_CHARACTERS = 100_000
SCRIPT_COMPUTE_SECONDS = 5
SCRIPT_MEMORY_BYTES = 128 * 2**20
SCRIPT_OUTPUT_CHARACTERS = 20_000
SCRIPT_OUTPUT_CALLS = 2_000
SCRIPT_OFFERS = 100_000
CAPTION_CHARACTERS = 400
# Unlike SCRIPT_COMPUTE_SECONDS, these two include the time that the server spends answering the script's calls.
SCRIPT_TOTAL_SECONDS = 60
PAGE_SCRIPT_TOTAL_SECONDS = 8
# The limits on a script's time count processor time only. If this many times the limit passes on the wall clock first,
# the script is stopped and the machine is reported as busy.
SCRIPT_WALL_CLOCK_FACTOR = 3
