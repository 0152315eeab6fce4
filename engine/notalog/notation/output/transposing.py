"""Signs that name a pitch without being a note, and so must follow a transposition."""

from bisect import bisect_left, bisect_right
from collections.abc import Mapping

from notalog.notation.output.editing import remove
from notalog.notation.pitches import at_height, fifths_of, from_fifths
from notalog.notation.staves import NO_KEY, in_force
from notalog.notation.view import View
from notalog.readers.musicxml.state import clean
from notalog.readers.xml import Element
from notalog.score import Pitch
from notalog.score.model import SEMITONES
from notalog.writers.xml import add

_SIGNS = {-2: "flat-flat", -1: "flat", 0: "natural", 1: "sharp", 2: "double-sharp"}
_ALTERS = {sign: alter for alter, sign in _SIGNS.items()} | {"sharp-sharp": 2, "natural-sharp": 1, "natural-flat": -1}


def transpose_chord_symbols(view: View, elements: Mapping[str, Element]) -> None:
    """Each is spelt like the key in force."""
    for mark in view.staff.part.marks:
        if view.shift is not None and mark.harmony and mark.staff == view.staff.number:
            fifths = view.shift_at(mark.onset).fifths if view.lettered else view.shift.fifths
            key = in_force(view.staff.keys, mark.onset, NO_KEY).fifths + fifths
            if fifths and abs(key) > 7:
                fifths -= 12 * round(key / 12)
            for name in elements[mark.id].iterchildren("root", "bass") if fifths else ():
                _transpose_name(name, fifths)


def _transpose_name(name: Element, fifths: int) -> None:
    step, alter = name.find(f"{name.tag}-step"), clean(name.findtext(f"{name.tag}-alter")) or "0"
    if step is None or clean(step.text) not in SEMITONES or alter not in ("-2", "-1", "0", "1", "2"):
        return
    moved = from_fifths(fifths_of(Pitch(clean(step.text), int(alter), 4)) + fifths)
    step.text = moved.step
    if step.get("text"):  # The old name in another language, such as H.
        del step.attrib["text"]
    remove(name.iterchildren(f"{name.tag}-alter"))
    if moved.alter:
        add(name, f"{name.tag}-alter", moved.alter)


def transpose_ornament_signs(view: View, elements: Mapping[str, Element]) -> None:
    """A sign is for the note above, unless it goes with a lower mordent, or stands below a turn or second with it."""
    for note, option in zip(view.staff.notes, view.options, strict=True):
        for ornaments in elements[note.id].iterfind("notations/ornaments") if note.ornament_accidentals else ():
            ornament, count = "", 0
            for child in ornaments.iterchildren("*"):
                if child.tag != "accidental-mark":
                    ornament, count = child.tag, 0
                    continue
                side, count = child.get("placement"), count + 1
                lower = ornament == "mordent" or ("turn" in ornament and (side == "below" if side else count == 2))
                _move_sign(child, note.pitch, option.pitch, -1 if lower else 1)


def transpose_figures(view: View, elements: Mapping[str, Element]) -> None:
    """A sign in figured bass is for the note so far above the bass; alone, for the third."""
    staff = view.staff
    for mark in staff.part.marks:
        if mark.kind != "harmony" or mark.staff != staff.number or not staff.notes:
            continue
        last = max(0, bisect_right(staff.notes, mark.onset, key=lambda note: note.onset) - 1)
        first = bisect_left(staff.notes, staff.notes[last].onset, key=lambda note: note.onset)
        bass = min(
            range(first, last + 1), key=lambda index: (staff.notes[index].grace, staff.notes[index].midi), default=last
        )
        for figure in elements[mark.id].iterchildren("figure"):
            number = clean(figure.findtext("figure-number")) or "3"
            for sign in figure.iterchildren("prefix", "suffix") if number.isdecimal() and len(number) < 3 else ():
                _move_sign(sign, staff.notes[bass].pitch, view.options[bass].pitch, int(number) - 1)


def _move_sign(element: Element, old: Pitch, new: Pitch, steps: int) -> None:
    """The note that the sign is for lies `steps` from one that has moved from `old` to `new`."""
    alter, fifths = _ALTERS.get(clean(element.text)), fifths_of(new) - fifths_of(old)
    if alter is not None and fifths:
        moved = from_fifths(fifths_of(at_height(old.height + steps)._replace(alter=alter)) + fifths)
        if moved.alter in _SIGNS:
            element.text = _SIGNS[int(moved.alter)]
            element.attrib.pop("smufl", "")
