"""What is written in a score, with nothing interpreted.

Times are exact: whole numbers of ticks from the start, `Score.resolution` to a whole note, repeats not unrolled.
Ids are unique within a score. A `line` is a line of the source file, 0 where there is none.
"""

from collections.abc import Callable
from dataclasses import dataclass, field
from fractions import Fraction
from typing import ClassVar, NamedTuple

from notalog.score.details import (
    Capo,
    Degree,
    Doubling,
    GraceTime,
    Group,
    Harmony,
    HarpPedal,
    Instrument,
    Metronome,
    OpenString,
    OrnamentAccidental,
    Section,
    Signature,
    Tremolo,
    TupletEnd,
    Visit,
)

STEPS = "CDEFGAB"
SEMITONES = dict(zip(STEPS, (0, 2, 4, 5, 7, 9, 11), strict=True))
# The kinds of mark that are jumps or their targets.
JUMP_KINDS = ("segno", "coda", "fine", "dacapo", "dalsegno", "tocoda")
# The lists of a part whose entries hold from an onset on.
CHANGES = ("metres", "clefs", "keys", "transpositions", "signatures", "instruments", "doublings", "strings", "capos")


class Pitch(NamedTuple):
    """A written pitch. `alter` counts semitones and is fractional for microtones."""

    step: str
    alter: float
    octave: int

    @property
    def midi(self) -> float:
        return 12 * (self.octave + 1) + SEMITONES[self.step] + self.alter

    @property
    def height(self) -> int:
        """Lines and spaces above C0, so that C4 is 28."""
        return 7 * self.octave + STEPS.index(self.step)


class Lyric(NamedTuple):
    verse: str
    text: str
    syllabic: str = "single"


@dataclass(slots=True)
class Note:
    """One written head. Tied heads are separate notes, and a grace note has duration 0."""

    id: str
    staff: int
    onset: int
    duration: int
    pitch: Pitch
    """As written; for an unpitched note, where the head stands."""
    midi: float
    """As it sounds."""
    chord: str
    """The id of the first head on the same stem: the note's own, if it stands alone."""
    voice: str | None = None
    """The file's voice number, which is not printed."""
    stem: str | None = None
    """`up`, `down`, `double` or `none`; None where the file does not say."""
    x: float | None = None
    """Tenths of a staff space from the start of the bar."""
    value: str | None = None
    """The note value, named as in MusicXML: `quarter`, `16th`."""
    dots: int = 0
    tuplet: tuple[int, int] | None = None
    """So many notes in the time of so many."""
    beam: str | None = None
    """The id of the first note or rest under the same beam."""
    grace: int = 0
    """The place in a run of grace notes, from 1; 0 for an ordinary note."""
    accidental: str | None = None
    """The printed sign, by its SMuFL name where the file gives one, else by its MusicXML name."""
    shape: str | None = None
    colour: str | None = None
    signs: tuple[str, ...] = ()
    """Articulations, ornaments and the like, named as in MusicXML; also `slash`, `small`, `cue` and `unpitched`."""
    lyrics: tuple[Lyric, ...] = ()
    visible: bool = True
    line: int = 0
    beams: tuple[str, ...] = ()
    """For each beam from the outermost: `begin`, `continue`, `end`, `forward hook` or `backward hook`."""
    tuplet_ends: tuple[TupletEnd, ...] = ()
    accidental_styles: tuple[str, ...] = ()
    """Any of `cautionary`, `editorial`, `parentheses` and `bracket`; or `hidden`, if left out on purpose."""
    tremolo: Tremolo | None = None
    fingerings: tuple[str, ...] = ()
    string: int | None = None
    fret: int | None = None
    ornament_accidentals: tuple[OrnamentAccidental, ...] = ()
    extenders: tuple[str, ...] = ()
    """The verses whose syllable here is drawn out by a line."""
    grace_time: GraceTime | None = None
    passes: tuple[int, ...] = ()
    """The only passes on which it is played; empty for all."""

    @property
    def end(self) -> int:
        return self.onset + self.duration


@dataclass(slots=True)
class Rest:
    """A written rest. Its fields mean the same as a note's; `whole-bar` is among its signs."""

    id: str
    staff: int
    onset: int
    duration: int
    height: int | None = None
    """Where the engraver moved it to, counted like `Pitch.height`."""
    voice: str | None = None
    x: float | None = None
    value: str | None = None
    dots: int = 0
    tuplet: tuple[int, int] | None = None
    beam: str | None = None
    signs: tuple[str, ...] = ()
    visible: bool = True
    line: int = 0
    beams: tuple[str, ...] = ()
    tuplet_ends: tuple[TupletEnd, ...] = ()

    @property
    def end(self) -> int:
        return self.onset + self.duration


@dataclass(slots=True)
class Link:
    """A `tie`, `slur` or `slide` between two notes, by id. An end that the file lacks is None."""

    kind: str
    start: str | None
    end: str | None
    style: str = "solid"
    text: str = ""
    visible: bool = True
    passes: tuple[int, ...] = ()
    """The only passes on which it holds; empty for all."""


@dataclass(slots=True)
class Mark:
    """A sign or text at a point in time.

    Kinds: `dynamic`, `words`, `rehearsal`, `pedal`, `ottava`, `harmony`; the jumps and their targets `segno`,
    `coda`, `fine`, `dacapo`, `dalsegno`, `tocoda`; `repeat_start` and `repeat_end` for a repeat sign inside a bar, the
    latter with the times as its text; `tempo` for a rate in quarters a minute that holds on some passes only; and
    `other`, whose text names what the file holds there.
    """

    id: str
    kind: str
    staff: int
    onset: int
    text: str = ""
    end: int | None = None
    """Where its dashes or line end."""
    voice: str | None = None
    placement: str | None = None
    visible: bool = True
    line: int = 0
    passes: tuple[int, ...] = ()
    """The only times through on which it applies; empty for the usual ones."""
    harmony: Harmony | None = None
    degrees: tuple[Degree, ...] = ()
    metronome: Metronome | None = None
    harp_pedals: tuple[HarpPedal, ...] = ()


@dataclass(slots=True)
class Wedge:
    """A drawn hairpin, `cresc` or `dim`. Its end is None if the file never closes it."""

    id: str
    kind: str
    staff: int
    onset: int
    end: int | None
    niente: bool = False
    """Whether a circle stands at its point."""
    voice: str | None = None
    placement: str | None = None
    visible: bool = True
    line: int = 0


@dataclass(slots=True)
class Bar:
    """A bar as long as its content. The label is only text: labels may repeat and need not be numbers."""

    label: str
    start: int
    end: int
    filled: int
    """How many ticks this part writes in it, which differs from its length if the parts disagree."""
    implicit: bool = False
    """The file says that it is no full bar, such as an upbeat."""
    repeat_start: bool = False
    repeat_times: int = 0
    """How often the passage ending here is played; 0 without a repeat sign."""
    voltas: tuple[int, ...] = ()
    """The passes on which it is played, if it stands under a volta bracket."""
    barline: str | None = None
    """The style of its closing barline, unless plain."""
    gaps: tuple[int, ...] = ()
    """The staves on which the file skips some time on purpose, without a rest."""
    gapped_voices: tuple[str, ...] = ()
    """The voices that such a gap follows."""
    line: int = 0
    repeat_after_jump: bool = False
    """The file says that its repeat is also taken after a da capo or dal segno."""
    multi_rest: int = 0
    """So many bars, from this one, are printed as one rest."""
    repeats_bars: int = 0
    """It is printed as a sign that repeats so many bars before."""
    starts: str | None = None
    """`system` or `page`, if it starts a new one."""


class Metre(NamedTuple):
    """A time signature. Zero beats means unmeasured."""

    onset: int
    beats: int
    unit: int


class Clef(NamedTuple):
    onset: int
    staff: int
    sign: str
    line: int
    octave: int = 0


class Key(NamedTuple):
    """A key signature. Staff 0 means every staff. An unusual one lists (step, alter, accidental) in `signs`."""

    onset: int
    staff: int
    fifths: int
    mode: str = ""
    signs: tuple[tuple[str, float, str], ...] = ()


class Transposition(NamedTuple):
    """What to add to written pitches to get sounding ones, octaves included. Staff 0 means every staff."""

    onset: int
    staff: int
    steps: int
    semitones: float


class Tempo(NamedTuple):
    onset: int
    quarters_per_minute: float


class Movement(NamedTuple):
    """The start of a movement, or of a tune in a collection. They are numbered from 1 in the order of the file."""

    onset: int
    number: int
    title: str = ""


class Guess(NamedTuple):
    """Something a reader had to assume. facts/guesses/ lists the kinds."""

    kind: str
    staff: int
    onset: int
    subject: str = ""
    """The id of the note or mark concerned, if any."""
    detail: str = ""
    line: int = 0


@dataclass(slots=True)
class Part:
    """One player's music. Notes, rests and marks keep the order of the file; the other lists are in time order."""

    id: str
    name: str = ""
    staves: int = 1
    program: int | None = None
    """The General MIDI program, from 0."""
    bars: list[Bar] = field(default_factory=list)
    notes: list[Note] = field(default_factory=list)
    rests: list[Rest] = field(default_factory=list)
    links: list[Link] = field(default_factory=list)
    marks: list[Mark] = field(default_factory=list)
    wedges: list[Wedge] = field(default_factory=list)
    metres: list[Metre] = field(default_factory=list)
    clefs: list[Clef] = field(default_factory=list)
    keys: list[Key] = field(default_factory=list)
    transpositions: list[Transposition] = field(default_factory=list)
    guesses: list[Guess] = field(default_factory=list)
    abbreviation: str = ""
    signatures: list[Signature] = field(default_factory=list)
    instruments: list[Instrument] = field(default_factory=list)
    doublings: list[Doubling] = field(default_factory=list)
    strings: list[OpenString] = field(default_factory=list)
    capos: list[Capo] = field(default_factory=list)

    def __repr__(self) -> str:
        return f"<Part {self.id} {self.name!r}: {len(self.bars)} bars, {len(self.notes)} notes>"

    @property
    def label(self) -> str:
        """What to call the part when speaking to people."""
        return self.name or self.id

    @property
    def end(self) -> int:
        return self.bars[-1].end if self.bars else 0


@dataclass(slots=True)
class Score:
    resolution: int
    """Ticks to a whole note."""
    parts: list[Part]
    title: str = ""
    composer: str = ""
    tempos: list[Tempo] = field(default_factory=list)
    path: str | None = field(default=None, compare=False)
    """The file it was read from."""
    format: str | None = field(default=None, compare=False, kw_only=True)
    """That file's format: `musicxml`, `musescore`, `mei`, `kern`, `abc` or `facts`."""
    movements: list[Movement] = field(default_factory=list)
    """Empty unless the file holds several. Repeats, jumps and ties never reach from one into another."""
    groups: list[Group] = field(default_factory=list)
    sections: list[Section] = field(default_factory=list)
    expansion: list[Visit] = field(default_factory=list)
    lyricist: str = ""
    rights: str = ""
    date: str = ""
    """When it was composed, as the file words it."""
    encoded: str = ""
    """When the file was written."""
    software: str = ""
    _viewer: ClassVar["Callable[[Score], str] | None"] = None
    """Draws a score for notebooks. The package sets it, since the model knows nothing of engraving."""

    def __repr__(self) -> str:
        return f"<Score {self.title or self.path or ''!r}: {', '.join(part.label for part in self.parts)}>"

    def _repr_html_(self) -> str | None:
        return Score._viewer(self) if Score._viewer else None

    @property
    def end(self) -> int:
        return max((part.end for part in self.parts), default=0)

    def wholes(self, ticks: int) -> Fraction:
        """A time or duration in whole notes."""
        return Fraction(ticks, self.resolution)

    def part(self, part_id: str) -> Part:
        for part in self.parts:
            if part.id == part_id:
                return part
        raise KeyError(part_id)
