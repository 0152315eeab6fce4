"""How notes, rests, beams, tuplets and ties lie against the beat and each other."""

from collections import Counter
from collections.abc import Iterator
from itertools import pairwise
from operator import attrgetter

from notalog.compiler import FactBase
from notalog.music.relations import Rows, by_part, named_rows, whole
from notalog.music.views import Memo, View, grouped, views_of, whole_semitones
from notalog.score import Note, Rest


def _stems(view: View) -> list[Note | Rest]:
    """One head for each chord, and the rests."""
    return view.base.once(
        (_stems, view.key), lambda: [*(note for note in view.part.notes if note.chord == note.id), *view.part.rests]
    )


def _extents(view: View) -> Iterator[tuple[str, Note | Rest, int]]:
    plain = [item for item in _stems(view) if item.duration and item.visible]
    for item in plain:
        if not item.tuplet and "whole-bar" not in item.signs:
            yield "note" if isinstance(item, Note) else "rest", item, item.duration
    for items in grouped((item for item in plain if item.beam), attrgetter("beam")).values():
        items.sort(key=attrgetter("onset"))
        yield "beam", items[0], items[-1].onset + 1 - items[0].onset


@whole
def across_beat(base: FactBase) -> Rows:
    pulses = {(beats, unit): ticks for beats, unit, ticks in named_rows(base, "pulse/3")}
    weights = {row[:3]: row[3] for row in named_rows(base, "beat_weight/4")}

    def crossed(shape: tuple[int, int, int, int]) -> int:
        beats, unit, offset, length = shape
        if not (pulse := pulses.get((beats, unit))):
            return 0
        inside = range(
            (offset // pulse + 1) * pulse, min(offset + length, beats * base.score.resolution // unit), pulse
        )
        return max((weights.get((beats, unit, beat), 2) for beat in inside), default=0)

    over, found = Memo(crossed), []
    for view in views_of(base):
        bar_at, metres, downbeats = view.bar_at, view.metres, view.downbeats
        for kind, item, length in _extents(view):
            bar = bar_at[item.onset]
            if over[shape := (metres[bar].beats, metres[bar].unit, item.onset - downbeats[bar], length)]:
                found.append(((view.keys[item.id], view.key, item.onset, bar), kind, shape))
    alike = Counter(row[-2:] for row in found)
    return [
        (*place, kind, *shape, weights.get(shape[:3], 0), over[shape], alike[kind, shape])
        for place, kind, shape in found
    ]


@by_part
def beam_ends(view: View) -> Rows:
    beamed = [item for item in view.items if item.beams and (isinstance(item, Rest) or item.chord == item.id)]
    for items in grouped(beamed, lambda item: item.beam or item.id).values():
        items.sort(key=attrgetter("onset"))
        first, last = items[0], items[-1]
        roles = view.term[first.beams[0]], view.term[last.beams[0]]
        yield view.keys[first.id], view.keys[last.id], view.key, first.onset, last.onset, *roles


@by_part
def tuplet_tally(view: View) -> Rows:
    marked = (item for item in view.items if item.tuplet_ends)
    ends = {
        (view.bar_at[item.onset], end[0], end[1], item.chord if isinstance(item, Note) else item.id)
        for item in marked
        for end in item.tuplet_ends
    }
    counts = Counter(end[:2] for end in ends)
    return [(view.key, bar, counts[bar, "start"], counts[bar, "stop"]) for bar in sorted({bar for bar, _ in counts})]


@by_part
def tie_step(view: View) -> Rows:
    for start, end in view.ties.items():
        one, other = view.by_id[start], view.by_id[end]
        if isinstance(one, Note) and isinstance(other, Note):
            moved = other.pitch.height - one.pitch.height, whole_semitones(other) - whole_semitones(one)
            yield view.keys[start], view.keys[end], view.key, one.onset, other.onset, *moved


@by_part
def chord_step(view: View) -> Rows:
    further = {note.chord for note in view.part.notes if note.chord != note.id}
    heads = (note for note in view.pitched if note.chord in further and note.visible) if further else ()
    for chord in grouped(heads, attrgetter("chord")).values():
        chord.sort(key=attrgetter("midi"))
        for low, high in pairwise(chord):
            apart = high.pitch.height - low.pitch.height, whole_semitones(high) - whole_semitones(low)
            yield view.keys[low.id], view.keys[high.id], view.key, low.onset, *apart
