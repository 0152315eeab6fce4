"""Bounds on input, all far above real scores. docs/limits.md gives the reason for each."""

MAX_FILE_BYTES = 256 * 2**20
# clingo's integers have 32 bits and wrap silently; this leaves room to add two times.
MAX_TICKS = 2**30 - 1
MAX_STAVES = 64
MAX_BARS = 200_000
# A few lines of MEI whose copies copy each other could stand for billions of notes.
MAX_COPIED_ELEMENTS = 1_000_000
