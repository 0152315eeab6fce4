"""Counting what a file makes while it is read: a few letters can stand for any number of bars or notes."""

import re

from notalog.errors import NotalogError
from notalog.limits import MAX_BARS_IN_ALL, MAX_GUESSES, MAX_NOTES

_LIMITS = {
    "tunes": 20_000,
    "lines": MAX_NOTES,
    "notes and rests": MAX_NOTES,
    "bars": MAX_BARS_IN_ALL,
    "unclear places": MAX_GUESSES,
    "symbols": 2_000_000,
    "characters from macros": 1_000_000,
}


class TooMuch(NotalogError):
    """The file as a whole is beyond a limit, so leaving one tune out does not help."""


class Tally:
    def __init__(self) -> None:
        self.left = dict(_LIMITS)

    def add(self, things: str, count: int = 1) -> None:
        self.left[things] -= count
        if self.left[things] < 0:
            raise TooMuch(f"the file has more than the limit of {_LIMITS[things]:,} {things}")

    def add_notes(self, music: str) -> None:
        """A letter is enough for a note, so they are counted before anything is made of them."""
        letters = re.sub(r'"[^"]*+"|![^!]*+!|\[\w:[^\[\]]*+\]', "", music)
        self.add("notes and rests", sum(map(letters.count, "ABCDEFGabcdefgzxZX")))
