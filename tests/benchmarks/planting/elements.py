"""What the planters share."""

from functools import lru_cache

from lxml import etree


def detach(element):
    element.getparent().remove(element)


def direction_of(element):
    return next(element.iterancestors("direction"), element)


def new_direction(sign, staff):
    return etree.fromstring(f"<direction><direction-type>{sign}</direction-type><staff>{staff}</staff></direction>")


def set_pitch(element, step, octave, alter=0):
    pitch = f"<pitch><step>{step}</step><alter>{alter}</alter><octave>{octave}</octave></pitch>"
    element.replace(element.find("pitch"), etree.fromstring(pitch))


def stems(part):
    chords = {note.chord for note in part.notes if note.chord != note.id}
    return [note for note in part.notes if note.duration and note.id == note.chord and note.id not in chords]


def bars_of(part, elements):
    """Each bar with its element."""
    # An earlier fault may have taken some notes out.
    measures = (elements[item.id].getparent() for item in (*part.notes, *part.rests))
    measure = next((each for each in measures if each is not None), None)
    return [] if measure is None else list(zip(part.bars, measure.getparent().iter("measure"), strict=False))


@lru_cache(maxsize=1)
def _columns(root):
    columns = zip(*(part.findall("measure") for part in root.findall("part")), strict=False)
    return {measure: column for column in columns for measure in column}


def in_all_parts(measure):
    return _columns(measure.getparent().getparent()).get(measure, (measure,))
