"""Giving the bars in which the file's voices are unsound the voices of the page."""

from bisect import bisect_left, insort
from collections import Counter, defaultdict
from dataclasses import replace
from itertools import chain, count

from notalog.compiler import FactBase
from notalog.score import Part
from notalog.score.places import bar_index
from notalog.voices.events import Event, end_of, top_of, turn_of
from notalog.voices.practical.graces import grace_voices
from notalog.voices.practical.links import links_of
from notalog.voices.practical.numbering import number_voices
from notalog.voices.practical.page import MOST_VOICES, page_of

Seat = tuple[int, int]
"""A staff, and the number of a voice on it."""


def mended(
    base: FactBase, part: Part, voices: dict[Seat, list[Event]], unsound: set[tuple[int, ...]]
) -> dict[Seat, list[Event]]:
    """In the `unsound` staves and bars, each printed voice joins the line that it comes from, if that has room."""
    printed = _printed(base, part, {bar + step for _, bar in unsound for step in (-1, 0, 1)})
    lines: dict[Seat, list[Event]] = defaultdict(list)
    spans: dict[Seat, list[tuple[int, int]]] = defaultdict(list)
    # By bar and printed voice. A hidden event has none, so it goes last and by itself.
    loose: dict[tuple[int, bool, Seat, str], list[tuple[Seat, Event]]] = defaultdict(list)
    arrivals: dict[tuple[Seat, int], Seat] = {}

    def seat(events: list[Event], where: Seat) -> None:
        lines[where] += events
        for event in events:
            first, end = top_of(event), end_of(event)
            if first.duration:
                insort(spans[where], (first.onset, end))
                if first.id in printed:
                    arrivals[printed[first.id], end] = where

    for written, events in voices.items():
        for event in events:
            first = top_of(event)
            bar, voice = bar_index(part, first.onset), printed.get(first.id)
            if (written[0], bar) in unsound:
                loose[bar, not voice, voice or written, "" if voice else first.id].append((written, event))
            else:
                seat([event], written)
    further = count(MOST_VOICES + len(voices))
    for (_, hidden, voice, _), members in sorted(loose.items()):
        events = sorted((event for _, event in members), key=turn_of)
        wishes = []
        if base.settings.voices != "page" and not hidden:
            wishes = [each] if (each := arrivals.get((voice, top_of(events[0]).onset))) else []
            numbers = Counter(old for old, event in members if top_of(event).voice and old[0] == voice[0])
            wishes += [each for each, _ in numbers.most_common(1)]
        others = ((voice[0], number) for number in chain(range(1, MOST_VOICES), further))
        seat(events, next(each for each in chain(wishes, [voice], others) if _has_room(spans[each], events)))
    return {where: sorted(events, key=turn_of) for where, events in lines.items()}


def _printed(base: FactBase, part: Part, bars: set[int]) -> dict[str, Seat]:
    """The voice of each visible head and rest in these bars. The reader is shown no others."""
    notes = [note for note in part.notes if bar_index(part, note.onset) in bars]
    shown = replace(part, notes=notes, rests=[rest for rest in part.rests if bar_index(part, rest.onset) in bars])
    excerpt = FactBase(replace(base.score, parts=[shown]), base.settings)
    excerpt.catalogue = base.catalogue
    page = page_of(excerpt, shown)
    voices = number_voices(excerpt, page, links_of(excerpt))
    voices |= grace_voices(excerpt, page, voices)
    return {each: voices[symbol] for symbol in reversed(page.everything) for each in symbol.ids}


def _has_room(spans: list[tuple[int, int]], events: list[Event]) -> bool:
    for event in events:
        onset, end = top_of(event).onset, end_of(event)
        before = bisect_left(spans, (end,))
        if end > onset and before and spans[before - 1][1] > onset:
            return False
    return True
