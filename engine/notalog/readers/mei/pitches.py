"""Where a head stands, which sign it has, and how it sounds."""

from notalog.errors import NotalogError
from notalog.readers.accidentals import accidental_alters
from notalog.readers.mei.state import Staff, State
from notalog.readers.mei.tree import Element, integer, line, names
from notalog.score import Note, Pitch
from notalog.score.clefs import TREBLE, bottom_line
from notalog.score.model import SEMITONES, STEPS

_OCTAVES = tuple("0123456789")
_STYLES = {"caution": "cautionary", "edit": "editorial", "paren": "parentheses", "brack": "bracket"}


def natural_pitch(staff: Staff, element: Element, name: str, state: State) -> Pitch | None:
    """The natural note, in the octave that sounds under an ottava, as in MusicXML."""
    step = (element.get("pname") or element.get("pname.ges") or "").strip().upper()
    if not step:
        return None
    octave = (element.get("oct.ges") or element.get("oct") or staff.default_octave or "").strip()
    if not octave:
        octave = str(next((item.pitch.octave for item in staff.items[:-9:-1] if isinstance(item, Note)), 4))
        staff.guess("missing_octave", state.time, element, octave, name)
    if step not in SEMITONES or octave not in _OCTAVES:
        raise NotalogError(f"<note> has no valid pname and oct: '{step[:20]} {octave[:20]}'", line=line(element))
    if element.get("oct.ges"):
        state.stated_octaves.add(name)
        if element.get("oct") in _OCTAVES and element.get("pname.ges") and (staff.semitones or _played_step(element)):
            octave = element.get("oct", "")  # The sounding name and octave belong together.
    return Pitch(step, 0, int(octave))


def _played_step(element: Element) -> str | None:
    """The name that is played, if it is not the written one."""
    step = element.get("pname.ges", "").strip().upper()
    return step if step in SEMITONES and step != element.get("pname", step).strip().upper() else None


def read_accidentals(state: State, staff: Staff, note: Note, element: Element) -> None:
    signs, alters, sounded = names("accidentals"), accidental_alters(), None
    for holder in (element, *element.iterchildren("accid")):
        if written := holder.get("glyph.name" if holder.tag == "accid" else "accid") or holder.get("accid"):
            note.accidental = signs.get(written, written)
            if note.accidental not in alters and holder.get("accid") in signs:
                state.stated_alters[note.id] = alters[signs[holder.get("accid", "")]]
            if holder is not element:
                styles = (_STYLES.get(holder.get(name, "")) for name in ("func", "enclose"))
                note.accidental_styles = tuple(filter(None, styles))
        sounded = signs.get(holder.get("accid.ges", ""), sounded)
    if step := _played_step(element):
        if not staff.semitones:  # Else it only repeats the transposition.
            octave = integer(element, "oct.ges", note.pitch.octave, 9)
            state.played[note.id] = Pitch(step, alters[sounded] if sounded else 0, octave).midi
    elif sounded:
        state.stated_alters[note.id] = alters[sounded]


def position(staff: Staff, time: int, element: Element) -> Pitch | None:
    """Where a rest, an unpitched head or the sign of a key stands."""
    step = element.get("ploc", "").upper()
    if step in SEMITONES and element.get("oloc"):
        return Pitch(step, 0, integer(element, "oloc", most=9))
    if element.get("loc") is None:
        return None
    clefs = (clef for clef in reversed(staff.part.clefs) if clef.staff == staff.number and clef.onset <= time)
    octave, index = divmod(bottom_line(next(clefs, TREBLE)) + integer(element, "loc", most=40), 7)
    return Pitch(STEPS[index], 0, octave)
