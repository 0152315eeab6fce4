"""`w:` lines. Verovio runs their verses together and ignores their skips, so it is not given them."""

import re
from collections.abc import Iterator

from notalog.score import Lyric

_PIECE = re.compile(r"((?:\\-|[^\s|*_-])+)(\s*-)?|[|*_-]")
_SYLLABIC = {(False, False): "single", (False, True): "begin", (True, True): "middle", (True, False): "end"}


def align(text: str, verse: int, bars: list[int]) -> Iterator[tuple[int, Lyric]]:
    """Each syllable with the index of its note, which may lie past the last. `bars` gives the bar of each note."""
    index, within_word = 0, False
    for match in _PIECE.finditer(text.removesuffix("\\")):
        if match[0] == "|":
            while 0 < index < len(bars) and bars[index] == bars[index - 1]:
                index += 1
            continue
        if match[1]:
            syllable = match[1].replace("\\-", "-").replace("~", " ")
            yield index, Lyric(str(verse), syllable, _SYLLABIC[within_word, bool(match[2])])
            within_word = bool(match[2])
        # A hyphen that stands apart from its syllable takes a note of its own.
        index += 2 if match[2] and match[2] != "-" else 1
