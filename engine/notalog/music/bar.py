"""What a bar holds, and how it adds up."""

from bisect import bisect_left, bisect_right
from collections import Counter
from fractions import Fraction
from operator import attrgetter, itemgetter

from notalog.limits import MAX_TICKS
from notalog.music.relations import Rows, by_part
from notalog.music.views import Memo, View, grouped, whole_semitones
from notalog.resources import shipped_table
from notalog.score import Note, Rest


def printed_heads(view: View) -> list[Note]:
    return [note for note in view.part.notes if note.visible and note.duration]


@by_part
def written(view: View) -> Rows:
    keys, key, term, bar_at = view.keys, view.key, view.term, view.bar_at
    return [
        (
            keys[each.id],
            key,
            each.staff,
            term[each.voice],
            bar_at[each.onset],
            each.onset,
            each.onset + each.duration,
            kind,
        )
        for kind, items in (("note", view.part.notes), ("rest", view.part.rests))
        for each in items
    ]


@by_part
def head(view: View) -> Rows:
    keys, bar_at, height = view.keys, view.bar_at, Memo(attrgetter("height"))
    return [
        (
            keys[note.id],
            view.key,
            note.staff,
            bar_at[note.onset],
            note.onset,
            note.end,
            whole_semitones(note),
            height[note.pitch],
        )
        for note in view.part.notes
    ]


@by_part
def lasts(view: View) -> Rows:
    values = shipped_table("note-values.toml")

    def ticks(look: tuple[str | None, int, tuple[int, int] | None]) -> int:
        value, dots, (actual, normal) = look[0], look[1], look[2] or (1, 1)
        wholes = Fraction(values[value or ""]) * (2 - Fraction(1, 2**dots)) * Fraction(normal, actual)
        return min(round(wholes * view.resolution), MAX_TICKS)

    keys, key, printed = view.keys, view.key, Memo(ticks)
    return [
        (keys[item.id], key, item.onset, item.duration, printed[item.value, item.dots, item.tuplet])
        for item in view.items
        if item.value in values
    ]


@by_part
def bar_length(view: View) -> Rows:
    since = view.part.metres[0].onset if view.part.metres else MAX_TICKS
    return [
        (view.key, number, bar.start, bar.filled, beats * view.resolution // unit if bar.start >= since else 0)
        for number, (bar, (_, beats, unit)) in enumerate(zip(view.part.bars, view.metres[1:], strict=True), 1)
    ]


@by_part
def bar_sign(view: View) -> Rows:
    bar_at = view.bar_at
    signed = dict.fromkeys([(bar_at[each.onset], each.signs) for each in view.items if each.signs])
    return dict.fromkeys((view.key, bar, view.term[sign]) for bar, signs in signed for sign in signs)


@by_part
def file_voice(view: View) -> Rows:
    counts = Counter(map(attrgetter("staff", "voice"), view.items))
    for staff, voices in grouped(counts, itemgetter(0)).items():
        yield from (
            (view.key, staff, view.term[each[1]], number, counts[each]) for number, each in enumerate(voices, 1)
        )


@by_part
def voice_reach(view: View) -> Rows:
    extremes: dict[tuple[int, str | None], list[Note | Rest]] = {}
    for item in view.items:
        if item.duration:
            first, last = pair = extremes.setdefault((view.bar_at[item.onset], item.voice), [item, item])
            if item.onset < first.onset:
                pair[0] = item
            if item.onset + item.duration > last.onset + last.duration:
                pair[1] = item
    for (number, voice), (first, last) in extremes.items():
        bar = view.part.bars[number - 1]
        entry = view.key, number, view.term[voice], first.staff, first.onset - bar.start
        yield *entry, view.keys[last.id], last.end, bar.start + bar.filled - last.end


@by_part
def staff_reach(view: View) -> Rows:
    ends: dict[tuple[int, int], list[int]] = {}
    for item in view.items:
        if item.duration:
            ends.setdefault((view.bar_at[item.onset], item.staff), []).append(item.onset + item.duration)
    for number, bar in enumerate(view.part.bars, 1):
        for staff in range(1, view.part.staves + 1):
            end = max(own := ends.get((number, staff), ()), default=bar.start)
            yield view.key, number, staff, len(own), end, bar.start + bar.filled - end


@by_part
def staff_moment(view: View) -> Rows:
    for (staff, time), heads in grouped(printed_heads(view), attrgetter("staff", "onset")).items():
        alone = len(heads) == 1
        stems = 1 if alone else len({each.chord for each in heads})
        heights = 1 if alone else len({each.pitch.height for each in heads})
        yield view.key, staff, view.bar_at[time], time, len(heads), stems, heights


@by_part
def overlapping(view: View) -> Rows:
    staves = grouped(printed_heads(view), attrgetter("staff"))
    edges = {
        staff: (sorted(each.onset for each in notes), sorted(each.end for each in notes))
        for staff, notes in staves.items()
    }
    for rest in view.part.rests:
        starts, ends = edges.get(rest.staff, ((), ()))
        yield view.keys[rest.id], view.key, rest.onset, bisect_left(starts, rest.end) - bisect_right(ends, rest.onset)


@by_part
def bar_span(view: View) -> Rows:
    bars, starts = view.part.bars, {movement.onset for movement in view.base.score.movements}
    left = 0
    for number in range(len(bars), 0, -1):
        bar = bars[number - 1]
        yield view.key, number, bar.start, bar.end, left
        left = 0 if bar.start in starts else left + 1


@by_part
def bar_content(view: View) -> Rows:
    notes, rests = (
        Counter([view.bar_at[each.onset] for each in items]) for items in (view.part.notes, view.part.rests)
    )
    return [(view.key, number, bar.start, notes[number], rests[number]) for number, bar in enumerate(view.part.bars, 1)]


@by_part
def silent_from(view: View) -> Rows:
    sounding, bars, count = {view.bar_at[note.onset] for note in view.part.notes}, view.part.bars, 0
    for number in range(len(bars), 0, -1):
        count = 0 if number in sounding else count + 1
        yield view.key, number, bars[number - 1].start, bars[number - 1].end, count


@by_part
def bar_count(view: View) -> Rows:
    return [(view.key, len(view.part.bars), view.part.end)]
