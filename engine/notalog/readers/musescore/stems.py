"""The stems that MuseScore draws. A file holds only those that the user has turned."""

from bisect import bisect_right
from functools import lru_cache

from notalog.readers.musescore.beams import groups_of, join
from notalog.readers.musescore.pitches import on_line
from notalog.readers.musescore.state import Reading, Staff, Stem
from notalog.score import Pitch
from notalog.score.clefs import line_height

_MOST_COMPARED = 256
_STEMLESS = ("whole", "breve")


def draw(reading: Reading, staff: Staff) -> None:
    """Give the staff's notes their beams and stems. Ottavas must not have moved them yet."""
    clefs = [clef for clef in staff.part.clefs if clef.staff == staff.number]
    onsets = [clef.onset for clef in clefs]
    drum_top = on_line(0, staff.lines).height
    tops = [drum_top if (top := line_height(clef, 5)) is None else top for clef in clefs]
    for number, layer in staff.layers.items():
        for group in groups_of(reading, staff, layer):
            chords, direction = group, None
            if len(group) > 1:
                join(group)
                chords, direction = [stem for stem in group if stem.heads], group[0].beam_direction
            if not chords or not chords[0].heads:
                continue
            direction = direction or _imposed(staff, number, chords)
            if direction is None:
                top = tops[bisect_right(onsets, chords[0].first.onset) - 1] if tops else drum_top
                direction = _by_height(chords, top - staff.lines + 1)
            _turn(staff, chords, direction)


def _imposed(staff: Staff, layer: int, chords: list[Stem]) -> str | None:
    for stem in chords:
        if stem.direction and stem.direction != "none":
            return stem.direction
    if layer:
        return "down" if layer % 2 else "up"
    first = chords[0].heads[0]
    if others := staff.crowded.get(chords[0].bar):
        start, end = first.onset, max(first.onset + 1, chords[-1].first.end)
        for other in others[:_MOST_COMPARED]:
            if other.onset < end and start < other.onset + other.duration:
                return "up"
    if first.staff != staff.number and all(stem.first.staff == first.staff for stem in chords):
        return "up" if first.staff > staff.number else "down"
    return "up" if first.grace else None


def _by_height(chords: list[Stem], middle: int) -> str:
    """The head furthest from the middle line decides; between equals, the next furthest."""
    if len(chords) == 1 == len(chords[0].heads):
        return "up" if _height(chords[0].heads[0].pitch) < middle else "down"
    heights = sorted([_height(note.pitch) for stem in chords for note in stem.heads])
    for index, low in enumerate(heights, 1):
        if lean := low + heights[-index] - 2 * middle:
            return "up" if lean < 0 else "down"
    return "down"


@lru_cache(maxsize=2**10)
def _height(pitch: Pitch) -> int:
    return pitch.height


def _turn(staff: Staff, chords: list[Stem], direction: str) -> None:
    """A beam over two staves lies between them, unless the user has said otherwise."""
    upper = None
    if len(chords) > 1 and staff.part.staves > 1 and not chords[0].beam_direction:
        places = {stem.first.staff for stem in chords}
        upper = min(places) if len(places) > 1 else None
    for stem in chords:
        own = direction if upper is None else stem.direction or ("down" if stem.first.staff == upper else "up")
        if stem.direction == "none" or staff.stemless:
            own = "none"
        elif stem.first.value in _STEMLESS:
            continue
        for note in stem.heads:
            note.stem = own
