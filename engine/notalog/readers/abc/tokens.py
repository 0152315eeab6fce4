"""What each token in a line of music does to its voice."""

import re
from collections.abc import Callable

from notalog.readers.abc import heads
from notalog.readers.abc.directives import Directives
from notalog.readers.abc.fields import ACCIDENTAL
from notalog.readers.abc.lyrics import symbol_of
from notalog.readers.abc.stems import Stem, multiplier
from notalog.readers.abc.tally import Tally
from notalog.readers.abc.text import QUOTED, table
from notalog.readers.abc.voice import Voice
from notalog.score import Rest
from notalog.score.bounds import check_notes_at_once

_LENGTH = r"\d{0,4}(?:/\d{0,4}){0,6}"
_NOTE = rf"(?P<note>(?P<sign>{ACCIDENTAL}|)(?P<letters>[A-Ga-g][,']{{0,8}})(?P<length>{_LENGTH}))"
_SYMBOL = rf"(?P<symbol>{QUOTED}|![^!\s|]{{1,40}}!|\+[^+\s|]{{1,40}}\+|[H-Wh-w~]|\.(?![-(|])|\.(?=\(\d))"
_LINKS = r"(?P<tie>\.?-)|(?P<slur>\.?\([,']?)|(?P<unslur>\))|(?P<broken>>{1,3}|<{1,3})"
TOKEN = re.compile(
    rf"""{_NOTE}|(?P<space>\s+)
    |(?P<bar>:*+(?:\[\||\.\||\|)[|\]]*+(?:(?<!\]):++|:++(?!\|))?|::++|:\])(?P<ending>\[?\d[-,\d]{{0,40}})?|(?P<bracket>\[\d[-,\d]{{0,40}})
    |(?P<field>\[[A-Za-z]:[^\]]{{0,1000}}+\])
    |(?P<chord>(?P<inner>\[(?:"[^"]{{0,80}}"|[^\[\]|"]){{1,400}}+\]|\+(?:[_^=]?[A-G][,'\d/]*+){{2,9}}\+)(?P<outer>{_LENGTH}))
    |(?P<rest>[zxZX]{_LENGTH})|(?P<spacer>y\d{{0,4}})
    |(?P<tuplet>\([1-9]\d?(?::\d{{0,2}}){{0,2}})|(?P<overlay>\(&|&\)|&{{1,64}})|(?P<grace>\{{/?|\}})
    |{_SYMBOL}|{_LINKS}|(?P<other>::*|\d+|.)""",
    re.VERBOSE,
)
_IN_CHORD = re.compile(rf"{_NOTE}|{_SYMBOL}|{_LINKS}|(?P<other>\S)")


class Tokens:
    def __init__(self, tally: Tally, directives: Directives) -> None:
        self.tally = tally
        self.directives = directives
        self.shorthands: dict[str, str] = dict(table("shorthands"))
        self.line = 0

    def end_line(self, voice: Voice, *, continued: bool) -> None:
        voice.spaced = True
        if not continued:
            voice.line_ended, voice.grace = voice.settings.metre, ""
            voice.starts = voice.starts or ("system" if "<EOL>" in self.directives.breaks else None)
            for symbol in voice.symbols:
                symbol.alone |= symbol.text.lower() in table("jumps")

    def _stem(self, voice: Voice, length: str) -> Stem:
        unit = voice.settings.unit
        if unit is None:  # A later change of metre does not change it.
            unit = voice.settings.unit = voice.settings.unit_length
        top, bottom = multiplier(length)
        return Stem([], top * unit.numerator, bottom * unit.denominator, self.line)

    def _note(self, voice: Voice, match: re.Match[str]) -> None:
        stem = self._stem(voice, match["length"])
        heads.add_head(stem, voice.settings, match["sign"], match["letters"])
        heads.add_stem(voice, stem)

    def _chord(self, voice: Voice, match: re.Match[str]) -> None:
        """It is as long as its first note."""
        stem, broken = self._stem(voice, match["outer"]), ""
        self.tally.add("symbols", len(match[0]))
        for inner in _IN_CHORD.finditer(match["inner"][1:-1]):
            kind, items = inner.lastgroup, stem.items
            if kind == "note":
                top, bottom = multiplier("" if items else inner["length"])
                stem.top, stem.bottom = stem.top * top, stem.bottom * bottom
                heads.start_slurs(voice, heads.add_head(stem, voice.settings, inner["sign"], inner["letters"]))
            elif kind == "symbol":
                self._symbol(voice, inner, len(items))
            elif kind == "tie" and items:
                stem.ties += ((len(items) - 1, heads.style_of(inner[0])),)
            elif kind == "slur":
                heads.open_slur(voice, inner[0])
            elif kind == "unslur" and items:
                heads.close_slur(voice, items[-1])
            elif kind == "broken":
                broken = inner[0]
            else:
                self._other(voice, inner)
        check_notes_at_once(len(stem.items))
        if stem.items:
            heads.add_stem(voice, stem)
        if broken:
            heads.break_rhythm(voice, broken)

    def _rest(self, voice: Voice, match: re.Match[str]) -> None:
        letter, length = match[0][0], match[0][1:]
        if letter in "ZX":
            top, bottom = multiplier(length)
            heads.add_bar_rests(voice, max(1, top // bottom), self.line, visible=letter == "Z")
            return
        stem = self._stem(voice, length)
        if letter == "z":
            stem.items.append(Rest("", 1, 0, 0, line=self.line))
        heads.add_stem(voice, stem)

    def _space(self, voice: Voice, match: re.Match[str]) -> None:
        voice.spaced = True

    def _spacer(self, voice: Voice, match: re.Match[str]) -> None:
        for symbol in voice.symbols:
            symbol.alone = True

    def _bar(self, voice: Voice, match: re.Match[str]) -> None:
        self._spacer(voice, match)
        if match["bar"]:
            voice.bars.barline(match["bar"])
            voice.underlay.barlines += 1
            voice.grace, voice.line_ended = "", None
        if numbers := match["ending"] or match["bracket"]:
            voice.bars.ending(numbers)

    def _symbol(self, voice: Voice, match: re.Match[str], head: int = 0) -> None:
        if written := match[0] if len(match[0]) > 1 else self.shorthands.get(match[0]):
            voice.attach(symbol_of(written, self.line, head))
        else:
            voice.guess("not_read", f"the decoration {match[0]}", self.line)

    def _tie(self, voice: Voice, match: re.Match[str]) -> None:
        stem = voice.last if voice.grace else voice.last_timed
        if stem and len(stem.ties) < len(stem.items):
            stem.ties = tuple((index, heads.style_of(match[0])) for index in range(len(stem.items)))

    def _unslur(self, voice: Voice, match: re.Match[str]) -> None:
        if voice.last and voice.last.items:
            heads.close_slur(voice, voice.last.items[0])

    def _grace(self, voice: Voice, match: re.Match[str]) -> None:
        voice.grace = match[0].strip("}")

    def _overlay(self, voice: Voice, match: re.Match[str]) -> None:
        bars = voice.bars
        if match[0] in ("(&", "&)"):
            bars.anchor = bars.index if match[0] == "(&" else None
            return
        if voice.symbols and bars.current.timed:
            voice.add(Stem([], 0, 1, self.line))
        voice.line_ended = voice.starts = None
        for count in range(len(match[0])):
            bars.overlay(again=count > 0)

    def _other(self, voice: Voice, match: re.Match[str]) -> None:
        if match[0] in self.directives.breaks:
            voice.starts = voice.starts or "system"
        elif match[0] not in "\\`!$*":
            voice.guess("unreadable_token", match[0], self.line)


READERS: dict[str, Callable[[Tokens, Voice, re.Match[str]], None]] = {
    "note": Tokens._note,
    "chord": Tokens._chord,
    "rest": Tokens._rest,
    "space": Tokens._space,
    "spacer": Tokens._spacer,
    "bar": Tokens._bar,
    "ending": Tokens._bar,
    "bracket": Tokens._bar,
    "symbol": Tokens._symbol,
    "tie": Tokens._tie,
    "slur": lambda _, voice, match: heads.open_slur(voice, match[0]),
    "unslur": Tokens._unslur,
    "tuplet": lambda _, voice, match: heads.open_tuplet(voice, match[0][1:]),
    "broken": lambda _, voice, match: heads.break_rhythm(voice, match[0]),
    "grace": Tokens._grace,
    "overlay": Tokens._overlay,
    "other": Tokens._other,
}
