"""What stands together on a stem and on a staff."""

from collections import Counter
from itertools import groupby
from operator import attrgetter

from notalog.music.place import staff_position
from notalog.music.relations import Rows, by_part, part_rows
from notalog.music.views import View, grouped, whole_semitones
from notalog.score import Note, Rest


def _printed(view: View) -> list[Note]:
    return [note for note in view.pitched if note.visible and note.duration]


@by_part
def chord_head(view: View) -> Rows:
    chords = {note.chord for note in view.part.notes if note.chord != note.id}
    for first, heads in grouped((note for note in _printed(view) if note.chord in chords), attrgetter("chord")).items():
        for number, note in enumerate(sorted(heads, key=attrgetter("midi")), 1):
            yield view.keys[note.id], view.keys[first], view.key, note.onset, number, len(heads), whole_semitones(note)


@by_part
def signed(view: View) -> Rows:
    return [(view.keys[item.id], view.key, item.onset, view.term[sign]) for item in view.items for sign in item.signs]


@by_part
def texture(view: View) -> Rows:
    items: list[Note | Rest] = [*_printed(view), *(rest for rest in view.part.rests if rest.visible)]
    for staff, own in grouped(items, attrgetter("staff")).items():
        moments: list[tuple[int, Note]] = []
        present: list[Note | Rest] = []
        for time, starting in sorted(grouped(own, attrgetter("onset")).items()):
            present = [*(item for item in present if item.end > time), *starting]
            if note := next((item for item in starting if isinstance(item, Note)), None):
                moments.append((len(present) + (note.stem == "double"), note))
        before, since = 0, 0
        for strands, run in groupby(moments, key=lambda moment: moment[0]):
            notes = [note for _, note in run]
            first, last = notes[0], notes[-1]
            bars = len({view.bar_at[note.onset] for note in notes})
            yield view.keys[first.id], view.key, staff, first.onset, last.end, strands, bars, before, since
            before, since = strands, last.onset


@by_part
def stem_group(view: View) -> Rows:
    positions = {row[0]: row[4] for row in part_rows(view, staff_position)}
    present = {(item.staff, view.bar_at[item.onset], item.voice) for item in view.items if item.visible}
    voices = Counter(place[:2] for place in present)
    beams = {note.chord: note.beam for note in view.part.notes if note.beam}
    for notes in grouped(_printed(view), lambda note: beams.get(note.chord, note.chord)).values():
        first, heights = notes[0], [positions.get(view.keys[note.id]) for note in notes]
        stems = {note.stem for note in notes} - {None}
        if stems in ({"up"}, {"down"}) and None not in heights and len({note.staff for note in notes}) == 1:
            known = [height - 4 for height in heights if height is not None]
            crowd = voices[first.staff, view.bar_at[first.onset]]
            yield view.keys[first.id], view.key, first.onset, str(stems.pop()), min(known), max(known), crowd
