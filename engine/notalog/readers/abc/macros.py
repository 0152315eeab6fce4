"""`m:` fields. A macro is replaced once, so what it stands for may hold its own name."""

import re

from notalog.errors import NotalogError
from notalog.readers.abc.fields import pitch_of
from notalog.readers.abc.tally import Tally
from notalog.readers.abc.text import QUOTED
from notalog.score.model import STEPS

_MOST = 256
_KEPT = rf"{QUOTED}|![^!\s|]{{1,40}}!|\[[A-Za-z]:[^\]]{{0,200}}\]"


class Macros:
    def __init__(self, tally: Tally) -> None:
        self.tally = tally
        self.meanings: dict[str, str] = {}
        self._targets: list[str] = []
        self._pattern: re.Pattern[str] | None = None

    def define(self, text: str) -> bool:
        """`~G3 = G{A}G{F}G`; or with `n` for any note, `~n2 = (3o/n/m/ n`."""
        if not (match := re.fullmatch(r"(\S{1,31}?)\s*=\s*(.*)", text)):
            return False
        self.meanings[match[1]], self._pattern = match[2], None
        if len(self.meanings) > _MOST:
            raise NotalogError(f"it has more than the limit of {_MOST} macros")
        return True

    def expand(self, text: str) -> str:
        if self._pattern is None:
            self._targets = sorted(self.meanings, key=lambda target: (_transposes(target), -len(target)))
            choices = "|".join(f"({_pattern(target)})" for target in self._targets)
            self.tally.add("symbols", len(choices))
            self._pattern = re.compile(f"{choices}|{_KEPT}")
        self.tally.add("symbols", len(text))
        return self._pattern.sub(self._replace, text)

    def _replace(self, match: re.Match[str]) -> str:
        if not match.lastindex:
            return match[0]
        target = self._targets[match.lastindex - 1]
        meaning = self.meanings[target]
        self.tally.add("characters from macros", len(meaning))
        self.tally.add_notes(meaning)
        if not _transposes(target):
            return meaning
        before, _, after = target.rpartition("n")
        height = pitch_of(match[0][len(before) : len(match[0]) - len(after)]).height - ord("n")
        return re.sub(rf"{_KEPT}|([h-t])", lambda each: _letter(height + ord(each[1])) if each[1] else each[0], meaning)


def _transposes(target: str) -> bool:
    return bool(re.search(r"n[\d/]*$", target))


def _pattern(target: str) -> str:
    before, _, after = target.rpartition("n")
    literal = rf"{re.escape(before)}[A-Ga-g][,']{{0,4}}{after}" if _transposes(target) else re.escape(target)
    return literal + r"(?![\d/,'])" * bool(re.search(r"[A-Ga-gn][\d/,']*$", target))


def _letter(height: int) -> str:
    octave, step = divmod(height, len(STEPS))
    return STEPS[step] + "'" * (octave - 4) + "," * (4 - octave)
