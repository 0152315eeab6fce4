"""`notate` and `notate_pitch`, and what they return."""

from collections.abc import Mapping
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from typing import TYPE_CHECKING

from notalog.errors import NotalogError, naming
from notalog.files import StrPath
from notalog.notation.hearing import written_sound
from notalog.notation.maps import DrumMap
from notalog.notation.moving import parse_move
from notalog.notation.output.musicxml import restyled_tree
from notalog.notation.pitch_list import PitchList
from notalog.notation.pitches import parse_name, parse_pitch, parse_ratio
from notalog.notation.restyle import Choices, Restyling, UnwritableNote
from notalog.notation.source import Source, from_pitches, open_source
from notalog.notation.style import Style, load_style
from notalog.notation.view import View
from notalog.readers.musicxml import read_musicxml
from notalog.readers.xml import Element
from notalog.score import Place, Score, place_of
from notalog.settings import DEFAULT_SETTINGS, Settings
from notalog.solver.catalogue import load_catalogue
from notalog.sources import ScoreSource
from notalog.writers.xml import to_bytes

if TYPE_CHECKING:
    from notalog.engraver import Engraving

StyleChoice = StrPath | Style | Mapping[str, StrPath | Style]
"""One style for all staves, or styles by `PART` or `PART/STAFF`, with the key "" for all others."""


@dataclass(frozen=True)
class Written:
    """A sound as a style writes it."""

    style: str
    name: str
    accidentals: tuple[str, ...]
    """SMuFL names from the head outwards, as if there were no key signature. A plain natural has none."""
    written: int
    """The MIDI number of the written note, without its microtone."""
    position: int
    """Lines and spaces above the bottom line."""
    sounding: float
    error_cents: float
    """How far the sound lies above the nearest pitch of the style."""
    cents: float
    """How far it lies above what is written."""
    step: int | None = None
    """The nearest step of the style's tuning. A chain of fifths counts from MIDI 0."""
    ratio: Fraction | None = None
    head: str | None = None
    string: int | None = None
    fret: int | None = None

    def details(self) -> list[str]:
        """In words, what only some styles have."""
        ratio = self.ratio and f"{self.ratio.numerator}/{self.ratio.denominator}"
        stop = self.string and f"string {self.string} fret {self.fret}"
        return [text for text in (ratio, self.head and f"head {self.head}", stop) if isinstance(text, str)]

    def to_json(self) -> dict[str, object]:
        fields = {**vars(self), "accidentals": list(self.accidentals)}
        fields["ratio"] = self.ratio and f"{self.ratio.numerator}/{self.ratio.denominator}"
        return {key: value for key, value in fields.items() if value is not None}


@dataclass(frozen=True)
class WrittenNote:
    """A note of the score, with its place and how its style writes it."""

    id: str
    staff: int
    place: Place
    written: Written

    def to_json(self) -> dict[str, object]:
        return {"id": self.id, **self.place.to_json(), "staff": self.staff, **self.written.to_json()}


class Notation:
    """A score in its new styles. `notices` says in words what was assumed, moved or left alone."""

    def __init__(self, source: Source, views: list[View], notices: list[str], cents: bool) -> None:
        self._source, self._views, self._cents = source, views, cents
        self.notices = notices

    def __repr__(self) -> str:
        names = ", ".join(dict.fromkeys(view.style.name for view in self._views))
        return f"<Notation in {names}: {sum(len(view.options) for view in self._views)} notes>"

    @property
    def staves(self) -> list[tuple[str, int, Style]]:
        """The part's id, the staff's number and its style."""
        return [(view.staff.part.id, view.staff.number, view.style) for view in self._views]

    @cached_property
    def notes(self) -> list[WrittenNote]:
        return [self._note(view, index) for view in self._views for index in range(len(view.options))]

    def off_grid(self, limit: int | None = None) -> tuple[int, list[WrittenNote]]:
        """How many notes lie more than half a cent from their style's pitches, and the first `limit` of them."""
        found = [(view, index) for view in self._views for index in view.off_grid()]
        return len(found), [self._note(*pair) for pair in found[:limit]]

    def _note(self, view: View, index: int) -> WrittenNote:
        note = view.staff.notes[index]
        place = place_of(self._source.document.score, view.staff.part, note.onset)
        return WrittenNote(note.id, note.staff, place, _written(view, index))

    @cached_property
    def _tree(self) -> Element:
        return restyled_tree(self._source.document, self._views, self._cents)

    @cached_property
    def score(self) -> Score:
        """The result as a score of its own, with the same note ids."""
        return read_musicxml(self._tree)

    def musicxml(self) -> bytes:
        return to_bytes(self._tree)

    def svg(self, options: Mapping[str, object] | None = None) -> "Engraving":
        """Engraved pages, in which notes keep their ids. `options` are Verovio's."""
        from notalog.notation.output.svg import engraved

        above, count = {}, 0
        for part in self._source.document.score.parts:
            above[part.id], count = count, count + part.staves
        letters = {above[part] + number: style.clef_letter for part, number, style in self.staves if style.clef_letter}
        with naming(self._source.document.score.path):
            return engraved(self._tree, self.score, letters, options or {})

    def midi(self) -> bytes:
        """A MIDI file with repeats played out, in which pitch bends give the true pitches."""
        from notalog.notation.output.midi import tuned_midi

        with naming(self._source.document.score.path):
            return tuned_midi(self._source.document.score, self._views)


def _written(view: View, index: int) -> Written:
    note, sound, option, style = view.staff.notes[index], view.sounds[index], view.options[index], view.style
    tuning = None if isinstance(style.map, DrumMap) or option.string else style.tuning
    step = tuning.nearest(sound) if tuning else None
    return Written(
        style.name, option.name, () if option.glyphs == ("accidentalNatural",) else option.glyphs,
        int(option.pitch.midi), view.position(note, option), round(sound, 6), round(view.error_cents(index), 3) + 0.0,
        round(100 * (sound - view.transposed(note) - option.midi), 3) + 0.0,
        step, option.ratio, option.head, option.string, option.fret,
    )  # fmt: skip


def notate(
    score: ScoreSource,
    style: StyleChoice,
    *,
    transpose: str | None = None,
    fit: bool = False,
    read_as: StyleChoice | None = None,
    concert: bool = False,
    cents: bool = False,
    movement: int | None = None,
    settings: Settings = DEFAULT_SETTINGS,
) -> Notation:
    """Write a score, or a file with a score or a list of pitches, in other styles. A MusicXML file keeps its layout.

    Only two things change a sound: `transpose` (`700c`, `3/2`, `-2steps`), and `fit`, which moves each note to the
    nearest step of its style's tuning. `read_as` takes the sounds from the written notes and signs of a file in that
    style. `concert` writes transposing instruments as they sound, and `cents` prints every deviation from the grid.
    Raises `NotalogError`, naming bar and beat, for a note that its style cannot write.
    """
    styles, origins, move = _choices(style), _choices(read_as or {}), parse_move(transpose, fit)
    source = open_source(score, movement)
    restyling = Restyling(source, move, concert, load_catalogue(settings.rules))
    with naming(source.document.score.path):
        return Notation(source, restyling.views(styles, origins), restyling.notices, cents)


def notate_pitch(
    pitch: str | float | Fraction,
    style: StrPath | Style,
    *,
    transpose: str | None = None,
    fit: bool = False,
    read_as: StrPath | Style | None = None,
    settings: Settings = DEFAULT_SETTINGS,
) -> Written:
    """Write one pitch: a MIDI number, a ratio to C4 (`75/49`), `386c` above C4, `440Hz` or a name such as `Eb4`.

    With `read_as`, the pitch is a written note of that style.
    """
    ratio = pitch if isinstance(pitch, Fraction) else parse_ratio(str(pitch))
    midi = parse_pitch(pitch)
    if read_as:
        midi, ratio = written_sound(load_style(read_as), parse_name(str(pitch)), midi), None
    source, chosen = from_pitches(PitchList([(midi, ratio)])), load_style(style)
    restyling = Restyling(source, parse_move(transpose, fit), False, load_catalogue(settings.rules))
    try:
        [view] = restyling.views({"": chosen}, {})
    except UnwritableNote as error:
        raise NotalogError(error.reason) from None
    view.clefs = [chosen.clef]
    return _written(view, 0)


def _choices(given: StyleChoice) -> Choices:
    return {place: load_style(each) for place, each in (given if isinstance(given, Mapping) else {"": given}).items()}
