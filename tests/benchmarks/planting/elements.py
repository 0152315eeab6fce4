"""What the planters share."""

from lxml import etree


def detach(element):
    element.getparent().remove(element)


def direction_of(element):
    return next(element.iterancestors("direction"), element)


def new_direction(sign, staff):
    return etree.fromstring(f"<direction><direction-type>{sign}</direction-type><staff>{staff}</staff></direction>")


def stems(part):
    chords = {note.chord for note in part.notes if note.chord != note.id}
    return [note for note in part.notes if note.duration and note.id == note.chord and note.id not in chords]
