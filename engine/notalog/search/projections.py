"""A line's projections: strings with one character for each note, in which a search is a search for a substring."""

import re
import unicodedata
from collections.abc import Iterable, Sequence
from functools import lru_cache
from hashlib import blake2b
from itertools import pairwise
from math import log2

NOTHING = " "
"""Stands for an unpitched note, and for the step into a line's first note."""
FIGURE_WIDTH = 3

_ZERO, _RANGE = 0x6000, 0x5F00  # Clear of control characters, quotation marks and surrogates.
_WORD = re.compile(r"[^\W_]+")


def symbols(values: Iterable[int | None]) -> str:
    return "".join([NOTHING if value is None else chr(_ZERO + max(-_RANGE, min(_RANGE, value))) for value in values])


def values(text: str) -> list[int]:
    return [ord(char) - _ZERO for char in text]


def steps(pitches: Sequence[int | None]) -> list[int | None]:
    """The interval into each note."""
    return [None, *(None if one is None or other is None else other - one for one, other in pairwise(pitches))]


def ratios(lengths: Sequence[float]) -> list[int | None]:
    """Each length against the one before, in 1200ths of a doubling."""
    return [None, *(round(1200 * log2(other / one)) for one, other in pairwise(lengths))]


def outline(changes: Iterable[int | None]) -> bytes:
    """Steps in cents or ratios, coarsened to a byte each for approximate search. Nothing is 0."""
    return bytes([0 if change is None else max(1, min(255, 128 + round(change / 100))) for change in changes])


def pitch_outline(pitches: str) -> bytes:
    """The low byte of each symbol. Two tempered pitches have the same one only if they lie 64 semitones apart."""
    return pitches.encode("utf-16-le")[::2]


@lru_cache(maxsize=2**16)
def figure_symbol(word: str) -> str:
    """One trigram for a subtree: 42 bits of a hash. Each place has its own range, so no match starts in the middle."""
    number = int.from_bytes(blake2b(word.encode(), digest_size=6).digest())
    return "".join(chr(0x1000 + 0x4000 * place + (number >> 14 * place) % 0x4000) for place in range(FIGURE_WIDTH))


def words_in(text: str) -> list[str]:
    """Without case, accents and punctuation."""
    letters = unicodedata.normalize("NFKD", text.casefold())
    return _WORD.findall("".join(char for char in letters if not unicodedata.category(char).startswith("M")))
