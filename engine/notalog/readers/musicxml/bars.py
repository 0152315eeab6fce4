"""`<measure>`: one bar of one part, and the barline that parts share."""

import math
from collections import defaultdict
from collections.abc import Iterator
from fractions import Fraction
from itertools import islice

from notalog.errors import NotalogError
from notalog.limits import MAX_MARKS_AT_ONCE, MAX_NOTES_AT_ONCE
from notalog.readers.musicxml.attributes import read_attributes, transpose_in_time
from notalog.readers.musicxml.barlines import read_barline
from notalog.readers.musicxml.directions import read_direction
from notalog.readers.musicxml.harmony import read_figures, read_harmony
from notalog.readers.musicxml.notes import read_note
from notalog.readers.musicxml.outline import OUTLINE_GROUP, read_outline
from notalog.readers.musicxml.rounding import moved_time
from notalog.readers.musicxml.sounds import read_sound
from notalog.readers.musicxml.state import PartState, clean
from notalog.readers.xml import Element, line_of
from notalog.score import Bar, Part
from notalog.score.bounds import check_crowding
from notalog.score.places import metre_at

# A length for a bar that is still being read, so that a refusal does not count its beats as an upbeat's.
_UNTIL_ALIGNED = 2**200


def read_bar(state: PartState, head: Element, music: Element) -> None:
    start = state.furthest = state.time = state.bar_start
    state.graces, state.stem_head, state.rounding, state.trailing = 0, None, None, None
    if state.microtones:
        state.microtones = {}
    bar = Bar(
        clean(head.get("number")) or str(len(state.part.bars) + 1),
        start,
        start + _UNTIL_ALIGNED,
        0,
        line=state.line(music),
    )
    bar.implicit, bar.voltas = head.get("implicit") == "yes", state.voltas
    bar.repeat_start, state.repeat_starts_next = state.repeat_starts_next, False
    bar.repeats_bars = state.repeats_bars
    semitones, first_note, first_change = state.semitones.copy(), len(state.part.notes), len(state.part.transpositions)
    state.part.bars.append(bar)
    children: list[Element] = music[:]  # type: ignore[index,assignment]
    for child in children if len(children) <= MAX_NOTES_AT_ONCE else _checking(state, children):
        tag = child.tag
        if tag == "note":
            read_note(state, child)
        elif tag == "direction":
            read_direction(state, bar, child)
        elif tag in ("backup", "forward"):
            _move(state, bar, child)
        elif tag == "attributes":
            read_attributes(state, bar, child)
        elif tag == "barline":
            read_barline(state, bar, child)
        elif tag == "sound":
            read_sound(state, bar, child, state.here())
        elif tag == "print":
            if child.get("new-page") == "yes":
                bar.starts = "page"
            elif child.get("new-system") == "yes":
                bar.starts = "system"
        elif tag == "harmony":
            read_harmony(state, child)
        elif tag == "figured-bass":
            read_figures(state, child)
        elif tag == "grouping" and child.get("member-of") == OUTLINE_GROUP:
            read_outline(state, child)
        elif tag in ("link", "bookmark", "grouping", "listening"):
            state.skip(child)
        elif isinstance(tag, str):
            state.guess("unknown_element", child, detail=tag)
    if state.transposed_late:
        transpose_in_time(state, semitones, state.part.notes[first_note:], first_change)
    bar.filled = state.furthest - start


def _checking(state: PartState, children: list[Element]) -> Iterator[Element]:
    """A huge bar is refused as soon as it is too crowded."""
    part, first = state.part, len(state.part.notes)
    for count, child in enumerate(children, 1):
        if count > MAX_NOTES_AT_ONCE and count & (count - 1) == 0:
            so_far = Part(
                part.id,
                part.name,
                bars=part.bars,
                metres=part.metres,
                notes=part.notes[first:],
                rests=part.rests[-count:],
            )
            check_crowding(so_far, state.shared.resolution)
        yield child


def _move(state: PartState, bar: Bar, element: Element) -> None:
    children = {child.tag: child for child in element}
    duration = children.get("duration")
    if duration is None:
        raise NotalogError(f"<{element.tag}> has no <duration>", line=line_of(element))
    ticks = state.ticks(duration) * (1 if element.tag == "forward" else -1)
    time = moved_time(state, state.rounding, ticks) if state.rounding else state.time + ticks
    if element.tag == "forward" and (time > state.time or not state.rounding) and not _resumes(state, element, time):
        given, last = children["staff"].text if "staff" in children else None, state.last_item
        staff = state.staff(element, given) if given else last.staff if last else 1
        bar.gaps = tuple(sorted({*bar.gaps, staff}))
        if last and last.voice and last.onset >= state.bar_start and last.end == state.time:
            bar.gapped_voices = tuple(sorted({*bar.gapped_voices, last.voice}))
    state.move_to(max(time, state.bar_start))
    if time < state.bar_start:
        state.guess("backup_past_barline", element)


def _resumes(state: PartState, forward: Element, time: int) -> bool:
    """Whether it only moves on within the last note, after a clef or the like in that note's middle."""
    last = state.last_item
    earlier = islice(forward.itersiblings(preceding=True), MAX_MARKS_AT_ONCE)
    before = next(
        (each for each in earlier if isinstance(each.tag, str) and each.tag not in ("direction", "sound", "harmony")),
        None,
    )
    inside = last is not None and last.onset < state.time and time <= last.end
    return inside and before is not None and before.tag in ("attributes", "barline")


def align_barlines(states: list[PartState]) -> None:
    """Parts in the same metre share their barlines, so a bar lasts as long as its fullest part."""
    together: dict[tuple[int, int, int], list[PartState]] = defaultdict(list)
    for state in states:
        metres = state.part.metres
        _, beats, unit = (
            metres[-1] if metres and metres[-1].onset <= state.bar_start else metre_at(state.part, state.bar_start)
        )
        common = math.gcd(beats, unit)
        together[state.bar_start, beats // common, unit // common].append(state)
    for (start, beats, unit), group in together.items():
        shared = group[0].shared
        fills = {state.part.bars[-1].filled for state in group}
        length = max(fills) or shared.whole_ticks(Fraction(beats * shared.resolution, unit))
        if any(state.rounding for state in group) and beats * shared.resolution % unit == 0:
            fills.add(beats * shared.resolution // unit)
        if len(fills) > 1:
            # Rounded tuplets miss the barline by a tick or two. Of such near lengths the simplest is the true one.
            near = [fill for fill in fills if fill and 64 * abs(length - fill) < shared.resolution]
            length = max(near, key=lambda fill: (math.gcd(fill, shared.resolution), fill), default=length)
        for state in group:
            state.part.bars[-1].end = state.bar_start = start + length
