"""Along the voices."""

from bisect import bisect_right
from collections.abc import Iterator
from itertools import pairwise
from operator import attrgetter

from notalog.music.relations import Rows, by_part, part_rows
from notalog.music.views import View, grouped, whole_semitones
from notalog.score import Note, Rest
from notalog.score.intervals import interval_names
from notalog.voices.events import Event, top_of
from notalog.voices.lines import Line


def kind_of(view: View, event: Event) -> str:
    if isinstance(event, Rest):
        return "rest"
    top = event[0]
    return "cue" if "cue" in top.signs else "grace" if not top.duration else "tied" if top.id in view.tied else "struck"


def measured(line: Line) -> list[Note | Rest]:
    """The rests and top heads that take time."""
    return [top for event in line.events if (top := event[0] if isinstance(event, tuple) else event).duration]


def struck_pairs(view: View) -> Iterator[tuple[Note, Note, int]]:
    """Successive struck tops of each voice, with the silence between them."""
    starts = [movement.onset for movement in view.base.score.movements]
    for _, line in view.lines:
        last, reached = None, 0
        for note in measured(line):
            if isinstance(note, Rest) or "cue" in note.signs:
                continue
            if note.id not in view.tied:
                if last and not (starts and bisect_right(starts, last.onset) != bisect_right(starts, note.onset)):
                    yield last, note, note.onset - reached
                last = note
            reached = note.onset + note.duration


@by_part
def part_voice(view: View) -> Rows:
    return ((name, view.key, line.staff, line.number) for name, line in view.lines)


@by_part
def line_event(view: View) -> Rows:
    for name, line in view.lines:
        for event in line.events:
            top, heads = (event[0], len(event)) if isinstance(event, tuple) else (event, 0)
            yield view.keys[top.id], name, view.key, top.onset, top.onset + top.duration, kind_of(view, event), heads


@by_part
def chord_top(view: View) -> Rows:
    chords = (event for _, line in view.lines for event in line.events if isinstance(event, tuple))
    return [(view.keys[head.id], view.keys[chord[0].id]) for chord in chords for head in chord]


@by_part
def follows(view: View) -> Rows:
    keys, pairs = view.keys, (pair for _, line in view.lines for pair in pairwise(measured(line)))
    return [(keys[a.id], keys[b.id], view.key, b.onset, b.onset - a.onset - a.duration) for a, b in pairs]


@by_part
def step(view: View) -> Rows:
    keys, heights = view.keys, view.heights
    return [
        (
            keys[a.id],
            keys[b.id],
            view.key,
            b.onset,
            heights[b.id] - heights[a.id],
            whole_semitones(b) - whole_semitones(a),
            gap,
        )
        for a, b, gap in struck_pairs(view)
        if a.id in heights and b.id in heights
    ]


@by_part
def next_note(view: View) -> Rows:
    return ((view.keys[one.id], view.keys[other.id]) for one, other, _ in struck_pairs(view))


@by_part
def melodic_interval(view: View) -> Rows:
    for start, end, _, _, steps, semitones, _ in part_rows(view, step):
        yield (
            start,
            end,
            interval_names(steps, semitones)[0],
            "up" if semitones > 0 else "down" if semitones else "same",
        )


def struck_notes(view: View) -> list[Note]:
    return [note for note in view.part.notes if note.duration and note.id not in view.tied and "cue" not in note.signs]


@by_part
def struck(view: View) -> Rows:
    return ((view.keys[note.id],) for note in struck_notes(view))


@by_part
def held(view: View) -> Rows:
    for note in struck_notes(view):
        last = view.last_tied(note)
        yield view.keys[note.id], view.keys[last.id], view.key, note.onset, last.onset + last.duration


@by_part
def stem_step(view: View) -> Rows:
    tips: dict[str, Note] = {}
    for note in view.part.notes:
        if note.visible and note.duration and note.voice and note.stem in ("up", "down"):
            tip = tips.setdefault(note.chord, note)
            if tip is not note and (note.pitch.height > tip.pitch.height) == (note.stem == "up"):
                tips[note.chord] = note
    keys, bar_at = view.keys, view.bar_at
    for (staff, voice), notes in grouped(tips.values(), attrgetter("staff", "voice")).items():
        for one, other in pairwise(sorted(notes, key=attrgetter("onset"))):
            yield (
                *(keys[one.id], keys[other.id], view.key, staff, view.term[voice], other.onset),
                *(
                    bar_at[other.onset] - bar_at[one.onset],
                    str(one.stem),
                    str(other.stem),
                    one.pitch.height,
                    other.pitch.height,
                ),
            )


@by_part
def note_name(view: View) -> Rows:
    for note in view.part.notes:
        step, alter, octave = note.pitch
        yield view.keys[note.id], f'"{step}{"b#"[alter > 0] * abs(int(alter))}{octave}"'


@by_part
def part_pitch(view: View) -> Rows:
    for midi, notes in grouped(view.pitched, whole_semitones).items():
        first = min(notes, key=attrgetter("onset"))
        yield view.key, midi, view.keys[first.id], first.onset, len(notes)


@by_part
def span(view: View) -> Rows:
    for link in view.part.links:
        first, last = (view.by_id[name] for name in (link.start or link.end or "", link.end or link.start or ""))
        ends = (view.keys[name] if name else "open" for name in (link.start, link.end))
        yield link.kind, *ends, view.key, first.onset, last.onset


@by_part
def slur_reach(view: View) -> Rows:
    for link in view.part.links:
        if link.kind == "slur" and link.start and link.end and link.visible:
            one, other = view.by_id[link.start], view.by_id[link.end]
            if isinstance(one, Note) and isinstance(other, Note):
                where = view.keys[one.id], view.keys[other.id], view.key, one.onset, link.style
                apart = other.pitch.height - one.pitch.height, round(other.midi - one.midi)
                yield *where, *apart, other.onset - one.end, view.bar_at[other.onset] - view.bar_at[one.onset]


@by_part
def under_slur(view: View) -> Rows:
    slurs = [link for link in view.part.links if link.kind == "slur" and link.start and link.end]
    places = {
        head.id: (line.events, index)
        for _, line in (view.lines if slurs else ())
        for index, event in enumerate(line.events)
        for head in (event if isinstance(event, tuple) else (event,))
    }
    for slur in slurs:
        (events, first), (others, last) = places[slur.start or ""], places[slur.end or ""]
        covered = events[first : last + 1] if others is events else [events[first], others[last]]
        ends = view.keys[slur.start or ""], view.keys[slur.end or ""]
        yield from ((view.keys[event[0].id], *ends) for event in covered if isinstance(event, tuple))


@by_part
def beam_group(view: View) -> Rows:
    stems = (item for item in view.items if item.beam and (isinstance(item, Rest) or item.chord == item.id))
    for items in grouped(stems, attrgetter("beam")).values():
        items.sort(key=attrgetter("onset"))
        first, last = items[0], items[-1]
        offset = first.onset - view.downbeats[view.bar_at[first.onset]]
        yield view.keys[first.id], view.keys[last.id], view.key, first.onset, last.onset, offset, len(items)


def _tuplets(view: View) -> Iterator[tuple[list[Note | Rest], bool, bool]]:
    """The events of each tuplet, and whether the file starts it and stops it."""
    for _, line in view.lines if any(item.tuplet_ends for item in view.items) else ():
        running: dict[int, list[Note | Rest]] = {}
        for event in line.events:
            top = top_of(event)
            ends = dict.fromkeys(
                end[:2] for head in (event if isinstance(event, tuple) else (event,)) for end in head.tuplet_ends
            )
            for role, level in ends:
                if role == "start":
                    if level in running:
                        yield running[level], True, False
                    running[level] = []
            for members in running.values():
                if top.tuplet or not members:
                    members.append(top)
            for role, level in ends:
                if role == "stop":
                    yield running.get(level) or [top], running.pop(level, None) is not None, True
        yield from ((members, True, False) for members in running.values())


@by_part
def tuplet_group(view: View) -> Rows:
    for members, started, stopped in _tuplets(view):
        first, last = members[0], members[-1]
        ends = view.keys[first.id] if started else "open", view.keys[last.id] if stopped else "open"
        yield *ends, view.key, first.onset, last.end, *(first.tuplet or (1, 1))


@by_part
def in_tuplet(view: View) -> Rows:
    return ((view.keys[each.id], view.keys[members[0].id]) for members, _, _ in _tuplets(view) for each in members)
