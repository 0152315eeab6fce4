"""One voice: what its fields have set, and what waits for its next stem."""

import re
from dataclasses import dataclass, field, replace
from fractions import Fraction

from notalog.errors import NotalogError
from notalog.limits import MAX_NOTE_DETAILS
from notalog.readers.abc import fields
from notalog.readers.abc.bars import Bars
from notalog.readers.abc.lyrics import Underlay
from notalog.readers.abc.stems import Change, Slur, Stem, Symbol
from notalog.readers.abc.tally import Tally
from notalog.readers.abc.text import plain_text, table
from notalog.readers.metronome import metronome_text
from notalog.score import Clef, Guess, Key, Metre, Tempo, Transposition
from notalog.score.details import Instrument

DRUM_CHANNEL = 10


@dataclass
class Settings:
    """Each voice starts with those of the header."""

    metre: Metre = field(default_factory=lambda: Metre(0, 0, 4))
    unit: Fraction | None = None
    key: Key = field(default_factory=lambda: Key(0, 0, 0))
    clef: Clef = field(default_factory=lambda: Clef(0, 1, "G", 2))
    clef_octaves: int = 0
    middle_octaves: int = 0
    octave: int = 0
    transpose: int = 0
    midi_transpose: int = 0
    stem: str | None = None
    propagation: str = "octave"
    instrument: Instrument = field(default_factory=lambda: Instrument(0))
    drums: dict[str, tuple[int, str | None]] = field(default_factory=dict)
    """The key and the shape of head, by the note as ABC writes it."""

    @property
    def unit_length(self) -> Fraction:
        short = 0 < 4 * self.metre.beats < 3 * self.metre.unit
        return self.unit or Fraction(1, 16 if short else 8)

    @property
    def semitones(self) -> int:
        """From the printed note to the sound. Old files repeat the octave of a clef for the player's sake."""
        played = 0 if self.midi_transpose == 12 * self.clef_octaves else self.midi_transpose
        return self.transpose + played - 12 * self.middle_octaves


class Voice:
    def __init__(self, label: str, tally: Tally, header: "Voice | None" = None) -> None:
        self.label = label
        self.name = "" if label.isdecimal() else plain_text(label)
        self.abbreviation = ""
        self.settings: Settings = replace(header.settings) if header else Settings()
        self.changes: list[Change] = list(header.changes) if header else [self.settings.clef]
        self.symbols: list[Symbol] = list(header.symbols) if header else []
        tally.add("symbols", len(self.changes) + len(self.symbols))
        self.bars = Bars(tally)
        self.underlay = Underlay()
        self.slurs: list[Slur] = []
        self.open_slurs: list[Slur] = []
        self.tuplets: list[list[int]] = []
        """The open ones: so many notes, in the time of so many, for so many stems, and how many it has had."""
        self.broken = (1, 1)
        self.last: Stem | None = None
        self.last_timed: Stem | None = None
        self.grace = ""
        self.spaced = False
        self.line_ended: Metre | None = None
        """The metre in which a line of music has just ended."""
        self.starts: str | None = None
        """`system` or `page`, if one has just ended."""
        self._doubts: set[tuple[str, str, int]] = set()

    def guess(self, kind: str, detail: str, line: int) -> None:
        gist = kind, detail, line if kind == "unreadable_token" else 0
        if gist not in self._doubts:
            self.bars.tally.add("unclear places")
            self._doubts.add(gist)
            self.changes.append(Guess(kind, 1, 0, "", plain_text(detail[:60]), line))

    def attach(self, symbol: Symbol) -> None:
        if len(self.symbols) == MAX_NOTE_DETAILS:
            raise NotalogError(f"a note has more than the limit of {MAX_NOTE_DETAILS} signs", line=symbol.line)
        self.symbols.append(symbol)

    def add(self, stem: Stem) -> None:
        if self.symbols:
            stem.symbols, self.symbols = tuple(self.symbols), []
        if self.changes:
            stem.changes, self.changes = tuple(self.changes), []
        self.bars.add(stem)

    def set_metre(self, text: str, line: int) -> None:
        if (read := fields.read_metre(text)) is None:
            self.guess("unreadable_token", f"M:{text}", line)
        printed = read or fields.UNMEASURED
        self.settings.metre = Metre(0, printed.beats, printed.unit)
        self.changes += [self.settings.metre, printed]

    def set_unit(self, text: str, line: int) -> None:
        if unit := re.match(r"[1-9]\d{0,2}(/[1-9]\d{0,2})?", text.replace(" ", "")):
            self.settings.unit = Fraction(unit[0])
        else:
            self.guess("unreadable_token", f"L:{text}", line)

    def set_tempo(self, text: str, line: int) -> None:
        words, quarters, metronome = fields.read_tempo(text, self.settings.unit_length)
        if words:
            self.attach(Symbol("tempo", words, line))
        if metronome:
            self.attach(Symbol("metronome", metronome_text(metronome), line, metronome=metronome))
        if quarters:
            self.changes.append(Tempo(0, quarters))
        elif text and not (words or metronome):
            self.guess("unreadable_tempo", text, line)

    def set_key(self, text: str, line: int) -> None:
        key, rest = fields.read_key(text)
        if key:
            self.settings.key = key
            self.changes.append(key)
        self.set_properties(rest, line, f"K:{text}")

    def set_properties(self, text: str, line: int, whole: str) -> None:
        settings = self.settings
        for name, value in sorted(fields.properties(text), key=lambda pair: pair[0] == "middle"):
            if name in ("", "clef") and (clef := fields.read_clef(value, settings.clef)):
                (settings.clef, settings.clef_octaves), settings.middle_octaves = clef, 0
            elif name == "middle" and re.fullmatch(r"[A-Ga-g][,']{0,4}", value):
                settings.clef, settings.middle_octaves = fields.centred(settings.clef, fields.pitch_of(value))
            elif name in ("octave", "transpose") and re.fullmatch(r"[-+]?\d\d?", value):
                setattr(settings, name, int(value))
            elif name in ("name", "abbreviation"):
                setattr(self, name, plain_text(value))
            elif name in ("", "stem") and value in ("up", "down", "auto"):
                settings.stem = None if value == "auto" else value
            elif (name, value) == ("", "merge"):
                self.guess("not_read", "a voice merged into another's staff without %%score", line)
            elif name in ("", "clef", "middle", "octave", "transpose"):
                self.guess("unreadable_token", whole, line)
            elif name not in table("layout")["properties"] and (name, value) != ("stafflines", "5"):
                self.guess("not_read", f"the property {name}=", line)
        self.changes.append(settings.clef)
        self.retune()

    def retune(self) -> None:
        semitones = self.settings.semitones
        self.changes.append(Transposition(0, 0, round(semitones * 7 / 12), semitones))

    def play(self, program: int | None = None, channel: int | None = None) -> None:
        before = self.settings.instrument
        program = before.program if program is None else program
        self.settings.instrument = Instrument(0, program=program, channel=channel or before.channel)
        self.changes.append(self.settings.instrument)
