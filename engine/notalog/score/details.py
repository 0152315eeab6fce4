"""The finer things that a score may write on a note, a mark, a part or the whole. Times are ticks."""

from typing import NamedTuple


class Tremolo(NamedTuple):
    """`single` on one stem, `start` and `stop` between two, or `unmeasured`. Strokes leave out the note's own beams."""

    kind: str
    strokes: int


class TupletEnd(NamedTuple):
    """Where a tuplet's bracket or number has its `start` or `stop`. Level 1 is the outermost."""

    role: str
    level: int = 1
    actual: int = 0
    normal: int = 0
    """This bracket's own ratio; 0 where the file gives only the notes' overall one."""
    shown: str = ""
    """`bracket`, `number` or `none`; empty where the file leaves it to the engraver."""


class OrnamentAccidental(NamedTuple):
    sign: str
    side: str = "above"


class GraceTime(NamedTuple):
    """A grace note takes its time from the `previous` or the `following` note: so many percent of it, 0 if unsaid."""

    side: str
    percent: int = 0


class Harmony(NamedTuple):
    """A chord symbol. `kind` is named as in MusicXML, and `suffix` is what is printed for it. Steps may be empty."""

    root: str
    root_alter: int
    kind: str
    suffix: str = ""
    bass: str = ""
    bass_alter: int = 0


class Degree(NamedTuple):
    """A tone that a chord symbol says to `add`, `alter` or `subtract`."""

    kind: str
    degree: int
    alter: int


class Metronome(NamedTuple):
    """`quarter.` or `quarter+eighth` equals a rate as printed, such as `c. 60`, or another such value."""

    beat: str
    equals: str


class HarpPedal(NamedTuple):
    step: str
    alter: int


class Signature(NamedTuple):
    """A time signature as printed, where `Metre` does not tell all. Staff 0 means every staff.

    The text is `3+2/8`, `3/8+2/4`, `C`, `C|`, a mensuration sign such as `O` or `C.`, or empty if nothing is printed.
    """

    onset: int
    staff: int
    beats: int
    unit: int
    text: str


class Instrument(NamedTuple):
    """What the part plays from here on. `sound` is a MusicXML sound id; `program` counts from 0, -1 if unsaid."""

    onset: int
    name: str = ""
    sound: str = ""
    program: int = -1
    channel: int = 0
    """The MIDI channel from 1, so that drums have 10; 0 if unsaid."""


class Doubling(NamedTuple):
    """From here on the staff also sounds so many octaves higher; 0 ends it. Staff 0 means every staff."""

    onset: int
    staff: int
    octaves: int
    end: int = -1
    """Where it stops by itself, as coll'ottava does; -1 if it lasts until the next."""


class OpenString(NamedTuple):
    """String 1 is the highest. The pitch is that without a capo."""

    onset: int
    staff: int
    string: int
    midi: int


class Capo(NamedTuple):
    onset: int
    staff: int
    fret: int


class Group(NamedTuple):
    """Neighbouring parts, by id, joined by a `brace`, `bracket`, `square`, `line` or `none`."""

    first: str
    last: str
    symbol: str = "none"
    name: str = ""


class Section(NamedTuple):
    """A stretch that the file names, as kern's `*>A` or ABC's `P:A` do."""

    onset: int
    end: int
    label: str


class Visit(NamedTuple):
    """One entry of the file's own list of what is played, in that list's order."""

    onset: int
    end: int
    label: str
    variant: str = ""
    """The name of the list, such as `norep`; empty for the main one."""
    repeats: str = "spelt"
    """`spelt` if the list spells repeats out, as in kern and MEI; `taken` if those inside still apply, as in ABC."""
