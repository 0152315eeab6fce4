"""Bars, beats, and what is in force."""

import re
from bisect import bisect_right
from collections import Counter
from collections.abc import Iterable

from notalog.compiler import FactBase
from notalog.music.relations import Rows, by_part, named_rows, whole
from notalog.music.views import Memo, View, grouped, in_force, views_of
from notalog.resources import shipped_table
from notalog.score import Mark, Wedge
from notalog.score.clefs import line_height
from notalog.score.places import metre_at as signature_at
from notalog.score.places import movement_at
from notalog.solver.terms import quote


def moments_of(base: FactBase) -> list[int]:
    def gather() -> list[int]:
        times = {0, *(movement.onset for movement in base.score.movements)}
        for view in views_of(base):
            part = view.part
            times.update([item.onset for item in view.items], [note.onset + note.duration for note in part.notes])
            times.update([bar.start for bar in part.bars], [wedge.end for wedge in part.wedges if wedge.end])
            for changes in (part.marks, part.wedges, part.metres, part.keys):
                times.update([change.onset for change in changes])
        return sorted(times)

    return base.once(moments_of, gather)


def positions(view: View) -> Memo[int, tuple[int, int, int, int]]:
    """By time: bar, beat, offset and weight."""
    weights = view.base.once(positions, lambda: {row[:3]: row[3] for row in named_rows(view.base, "beat_weight/4")})

    def position(time: int) -> tuple[int, int, int, int]:
        bar = view.bar_at[time]
        offset, (_, beats, unit) = time - view.downbeats[bar], view.metres[bar]
        return bar, 1 + offset * unit // view.resolution, offset, weights.get((beats, unit, offset), 0)

    return view.base.once((positions, view.key), lambda: Memo(position))


def _signs(view: View) -> list[Mark | Wedge]:
    return [*view.part.marks, *view.part.wedges]


@whole
def metric_position(base: FactBase) -> Rows:
    found: set[tuple[int, ...]] = set()
    layouts = {(tuple(view.downbeats), tuple(view.metres)): view for view in views_of(base)}
    for view in layouts.values():
        for beats, unit in {metre[1:] for metre in view.metres[1:]}:
            found.update((beats, unit, beat * view.resolution // unit) for beat in range(beats))
        for time in moments_of(base):
            bar = view.bar_at[time]
            found.add((*view.metres[bar][1:], time - view.downbeats[bar]))
    return sorted(found)


@by_part
def place(view: View) -> Rows:
    key, keys, position = view.key, view.keys, positions(view)
    yield from [(keys[item.id], key, item.onset, *position[item.onset]) for item in view.items]
    yield from ((quote(sign.id), key, sign.onset, *position[sign.onset]) for sign in _signs(view))


@by_part
def moment(view: View) -> Rows:
    position = positions(view)
    return [
        (view.key, time, bar, offset, weight)
        for time in moments_of(view.base)
        for bar, _, offset, weight in [position[time]]
    ]


def ottavas(view: View, staff: int) -> Memo[int, int]:
    """By time, how many octaves higher than printed the staff is played."""
    sizes = shipped_table("ottavas.toml")
    marks = [mark for mark in view.part.marks if mark.kind == "ottava" and mark.staff == staff and mark.end]
    marks.sort(key=lambda mark: mark.onset)

    def octaves(time: int) -> int:
        index = bisect_right(marks, time, key=lambda mark: mark.onset)
        return int(sizes.get(marks[index - 1].text, 0)) if index and time < (marks[index - 1].end or 0) else 0

    return Memo(octaves)


@by_part
def context(view: View) -> Rows:
    part = view.part
    for staff, items in grouped(view.items, lambda item: item.staff).items():
        clefs, keys, octaves = in_force(part.clefs, staff), in_force(part.keys, staff), ottavas(view, staff)
        shifts = in_force(part.transpositions, staff)
        for item in items:
            time = item.onset
            clef, key, shift, (_, beats, unit) = clefs[time], keys[time], shifts[time], view.metres[view.bar_at[time]]
            signs = view.term[f"{clef.sign}{clef.line}" if clef else None], key.fifths if key else 0, beats, unit
            yield view.keys[item.id], view.key, time, *signs, octaves[time], round(shift.semitones) if shift else 0


@by_part
def staff_position(view: View) -> Rows:
    def bottom_lines(staff: int) -> Memo[int, int | None]:
        clefs, octaves = in_force(view.part.clefs, staff), ottavas(view, staff)

        def bottom_line(time: int) -> int | None:
            if (clef := clefs[time]) is None or (height := line_height(clef, 1)) is None:
                return None
            return height + 7 * octaves[time]

        return Memo(bottom_line)

    bottoms = Memo(bottom_lines)
    for note in view.part.notes:
        if (bottom := bottoms[note.staff][note.onset]) is not None:
            yield view.keys[note.id], view.key, note.staff, note.onset, note.pitch.height - bottom


@by_part
def bar_at(view: View) -> Rows:
    return ((view.key, time, view.bar_at[time]) for time in moments_of(view.base))


@by_part
def metre_at(view: View) -> Rows:
    return ((view.key, time, *signature_at(view.part, time)[1:]) for time in moments_of(view.base))


@by_part
def key_at(view: View) -> Rows:
    for staff in range(1, view.part.staves + 1):
        keys = in_force(view.part.keys, staff)
        yield from ((view.key, staff, time, key.fifths if (key := keys[time]) else 0) for time in moments_of(view.base))


@whole
def in_movement(base: FactBase) -> Rows:
    return ((time, movement_at(base.score, time) or 1) for time in moments_of(base))


@by_part
def on_beat(view: View) -> Rows:
    for number, bar in enumerate(view.part.bars, 1):
        first, unit, closing = view.downbeats[number], view.metres[number].unit, number == len(view.part.bars)
        for count in range((bar.end - first) * unit // view.resolution + 1):
            offset, remainder = divmod(count * view.resolution, unit)
            if not remainder and bar.start <= first + offset < bar.end + closing:
                yield view.key, first + offset


@by_part
def downbeat(view: View) -> Rows:
    bars = zip(view.part.bars, view.downbeats[1:], strict=True)
    return ((view.key, time) for bar, time in bars if bar.start == time < bar.end)


@by_part
def heard_from(view: View) -> Rows:
    signs = _signs(view)
    silences = view.base.timelines.by_part[view.part.id].silences if signs else []
    starts = [start for start, _ in silences]
    for sign in signs:
        index = bisect_right(starts, sign.onset)
        yield quote(sign.id), view.key, sign.onset, max(sign.onset, silences[index - 1][1] if index else 0)


@by_part
def onset_after(view: View) -> Rows:
    onsets = sorted({note.onset for note in view.part.notes})
    for sign in _signs(view):
        if (index := bisect_right(onsets, sign.onset)) < len(onsets):
            yield quote(sign.id), view.key, sign.onset, onsets[index]


@by_part
def mark_stack(view: View) -> Rows:
    counts = Counter((mark.staff, mark.onset) for mark in view.part.marks)
    return ((view.key, *where, count) for where, count in counts.items())


@whole
def file_format(base: FactBase) -> Rows:
    return [(base.score.format or "facts",)]


@by_part
def uses(view: View) -> Rows:
    part = view.part
    features: dict[str, Iterable[object]] = {
        "stems": (note.stem in ("up", "down") for note in part.notes),
        "voices": (note.voice for note in part.notes),
        "x_positions": (note.x is not None for note in part.notes),
        "dynamics": part.wedges or (mark.kind == "dynamic" for mark in part.marks),
        "accidentals": (note.accidental for note in part.notes),
        "beams": (note.beam for note in part.notes),
        "slurs": (link.kind == "slur" for link in part.links),
        "lyrics": (note.lyrics for note in part.notes),
        "barlines": (bar.barline for bar in part.bars),
    }
    return ((view.key, name) for name, found in features.items() if any(found))


@whole
def year(base: FactBase) -> Rows:
    return [(int(found),) for found in re.findall(r"(?<!\d)\d{4}(?!\d)", base.score.date)[:1]]
