"""`w:` and `s:` lines, whose syllables and symbols go with the notes one by one."""

import re
from collections.abc import Iterator, Mapping

from notalog.errors import NotalogError
from notalog.limits import MAX_NOTE_DETAILS
from notalog.readers.abc.stems import Stem, Symbol
from notalog.readers.abc.text import QUOTED, plain_text
from notalog.readers.draft import SYLLABIC
from notalog.score import Lyric, Note

_SYLLABLE = re.compile(r"((?:\\.|[^\s|*_-])++)(\s*+-)?|[|*_-]")
_SYMBOL = re.compile(rf"{QUOTED}|![^!\s]+!|\+[^+\s]+\+|\S")


class Underlay:
    """A line goes with the notes since the last of its kind; straight after that one, with the same notes again."""

    def __init__(self) -> None:
        self.notes: list[tuple[int, Stem]] = []
        """With the number of barlines before each."""
        self.barlines = 0
        self._spans = {"w": (0, 0, 0), "s": (0, 0, 0)}
        self._within_word: dict[int, bool] = {}

    def words(self, text: str) -> list[str]:
        """Returns the syllables for which there is no note."""
        verse, over, sung = self._start("w"), [], None
        for match, stem in self._aligned("w", _SYLLABLE.finditer(text.removesuffix("\\"))):
            note = stem.items[0] if stem else None
            if match[1]:
                syllable = plain_text(re.sub(r"(?<!\\)~", " ", match[1]).replace("\\-", "-"))
                if isinstance(note, Note):
                    syllabic = SYLLABIC[self._within_word.get(verse, False), bool(match[2])]
                    note.lyrics += (Lyric(str(verse), syllable, syllabic),)
                    self._within_word[verse], sung = bool(match[2]), note
                else:
                    over.append(syllable)
            elif match[0] == "_" and sung and not self._within_word[verse]:
                sung.extenders += (str(verse),)
                sung = None
        return over

    def symbols(self, text: str, shorthands: Mapping[str, str], line: int) -> list[str]:
        """Returns what is no symbol, or has no note."""
        self._start("s")
        over = []
        for match, stem in self._aligned("s", _SYMBOL.finditer(text)):
            written = shorthands.get(match[0], match[0])
            if stem and len(written) > 1:
                stem.symbols += (symbol_of(written, line),)
            elif written not in "*_-":
                over.append(match[0])
        return over

    def _start(self, kind: str) -> int:
        first, end, count = self._spans[kind]
        self._spans[kind] = (end, len(self.notes), 1) if end < len(self.notes) else (first, end, count + 1)
        if self._spans[kind][2] > MAX_NOTE_DETAILS:
            raise NotalogError(f"a line of music has more than the limit of {MAX_NOTE_DETAILS} {kind}: lines")
        return self._spans[kind][2]

    def _aligned(self, kind: str, matches: Iterator[re.Match[str]]) -> Iterator[tuple[re.Match[str], Stem | None]]:
        index, end, _ = self._spans[kind]
        bar = self.notes[index - 1][0] if index else 0
        for match in matches:
            if match[0] == "|":
                bar += 1
                while index < end and self.notes[index][0] < bar:
                    index += 1
                continue
            bar, stem = self.notes[index] if index < end else (bar, None)
            yield match, stem
            # A hyphen that stands apart from its syllable takes a note of its own.
            index += 2 if kind == "w" and match[2] and match[2] != "-" else 1


def symbol_of(written: str, line: int, head: int = 0) -> Symbol:
    """From `"text"`, `!name!` or `+name+`."""
    return Symbol("quoted" if written[0] == '"' else "decoration", written[1:-1], line, head)
