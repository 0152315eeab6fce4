"""The lines of one tune, read into its voices."""

import re

from notalog.readers.abc.directives import Directives
from notalog.readers.abc.macros import Macros
from notalog.readers.abc.stems import Stem, Symbol
from notalog.readers.abc.tally import Tally
from notalog.readers.abc.text import plain_text, table
from notalog.readers.abc.tokens import READERS, TOKEN, Tokens
from notalog.readers.abc.tunes import Line, Tune
from notalog.readers.abc.voice import Voice
from notalog.score.bounds import check_size


class Music:
    def __init__(self, tune: Tune, tally: Tally) -> None:
        self.tally = tally
        self.voices: dict[str, Voice] = {}
        self.voice = self.header = Voice("", tally)
        """Fields go to the header until there is a voice."""
        self.directives = Directives(self.voices)
        self.macros = Macros(tally)
        self.tokens = Tokens(tally, self.directives)
        self.line = tune.line
        self._read_header([*tune.common, *tune.header])
        for self.line, name, text in tune.body:
            if name:
                self._field(name, text)
            else:
                self._music(self.macros.expand(text) if self.macros.meanings else text)
        if tune.resumed:
            self.voice.guess("music_after_blank_line", "", tune.resumed)
        if tune.abandoned:
            self.voice.guess("not_read", "music after the blank line that ends a tune", tune.abandoned)
        if tune.stray:
            self.voice.guess("not_read", "a line in a header that is no field", tune.stray)
        for voice in self.voices.values():
            voice.bars.index = len(voice.bars.measures) - 1
            voice.add(Stem([], 0, 1, self.line))

    def _read_header(self, lines: list[Line]) -> None:
        """Voices start from all that the header says, and own the instruments that are named after them."""
        own, shared = list[Line](), list[Line]()
        for line in lines:
            played = line.field == "I" and line.text.lower().startswith(("midi", "percmap"))
            (own if line.field == "V" or (own and played) else shared).append(line)
        for self.line, name, text in [*sorted(shared, key=lambda line: line.field == "Q"), *own]:
            if name != "P":
                self._field(name, text)
        self.voice = next(iter(self.voices.values()), self.header)

    def _select(self, label: str) -> Voice:
        if label not in self.voices:
            check_size(len(self.voices) + 1, 0)
            self.voices[label] = Voice(label, self.tally, self.header)
            if (program := self.directives.programs.get(len(self.voices))) is not None:
                self.voices[label].play(program)
            self.header.symbols = [symbol for symbol in self.header.symbols if symbol.kind == "tempo"]
        self.voice = self.voices[label]
        return self.voice

    def _field(self, name: str, text: str) -> None:
        voice, line = self.voice, self.line
        self.tally.add("symbols", 1 + len(text) if name in "KVQws" else 4)
        setters = {"K": voice.set_key, "M": voice.set_metre, "L": voice.set_unit, "Q": voice.set_tempo}
        unread: list[str] = []
        if name in setters:
            setters[name](text, line)
        elif name == "V":
            label, *rest = text.split(maxsplit=1) or ["1"]
            self._select(label)
            if rest:
                self.voice.set_properties(rest[0], line, f"V:{text}")
        elif name == "I":
            self.directives.read(voice, text, line)
        elif name == "P" and text:
            voice.attach(Symbol("part", plain_text(text), line))
        elif name == "w":
            unread = voice.underlay.words(text)
        elif name == "s":
            unread = voice.underlay.symbols(text, self.tokens.shorthands, line)
        elif name == "U" and (match := re.fullmatch(r'([H-Wh-w~.])\s*=\s*([!+"].{1,200}[!+"]|\w{1,40})', text)):
            self.tokens.shorthands[match[1]] = f"!{match[2]}!" if match[2].isalnum() else match[2]
        elif name == "U" or (name == "m" and not self.macros.define(text)):
            unread = [f"{name}:{text}"]
        elif f"{name}:" in table("unread") and text and (name != "T" or voice.last):
            voice.guess("not_read", table("unread")[f"{name}:"], line)
        for each in unread:
            voice.guess("unreadable_token", each, line)

    def _music(self, text: str) -> None:
        left, self.tokens.line = self.tally.left, self.line
        for match in TOKEN.finditer(text):
            left["symbols"] -= 1
            if left["symbols"] < 0:
                self.tally.add("symbols")
            kind = match.lastgroup or "other"
            if kind == "field":
                self._field(match[0][1], match[0][3:-1].strip())
                continue
            if self.voice is self.header and kind != "space":
                self._select("1")
            READERS[kind](self.tokens, self.voice, match)
        self.tokens.end_line(self.voice, continued=text.endswith("\\"))
