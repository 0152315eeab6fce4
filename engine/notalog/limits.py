"""Bounds on input, all far above real scores. docs/reference/limits.md gives the reason for each."""

MAX_FILE_BYTES = 256 * 2**20
# Kern and ABC say in a few bytes what takes XML hundreds.
MAX_TEXT_BYTES = 8 * 2**20
MAX_SPINES = 1000
MAX_CELLS = 3_000_000
MAX_ARCHIVE_MEMBERS = 10_000
MAX_XML_NODES = 6_000_000
# A few lines of MEI whose copies copy each other could stand for billions of notes.
MAX_COPIED_ELEMENTS = 300_000
MAX_REPEATED_IN_A_BAR = 2000

# clingo's integers have 32 bits and wrap silently; this leaves room to add two times.
MAX_TICKS = 2**30 - 1
MAX_WHOLE_NOTES = 200_000
MAX_PARTS = 500
MAX_STAVES = 64
MAX_VOICES = 64
MAX_BARS = 100_000
MAX_BARS_IN_ALL = 500_000
MAX_NOTES = 500_000
MAX_NOTES_AT_ONCE = 256
MAX_MARKS_AT_ONCE = 100
MAX_NOTE_DETAILS = 500
MAX_GUESSES = 100_000
MAX_BEATS = 10_000
MAX_TUPLET = 10**8
MAX_DOTS = 9
MAX_ALTER = 24
# Sharps in a key, the line and octaves of a clef, the steps of a transposition.
MAX_FIGURE = 100

MAX_FACTS = 2_000_000
MAX_FACT_DEPTH = 64
# What a file of facts may take to ground, if it holds rules or ranges.
MAX_GROUNDING_SECONDS = 3
MAX_GROUNDING_BYTES = 2**30
