"""Instructions such as pizz. and con sord., looked up and carried along."""

import re
from bisect import bisect_left
from collections.abc import Iterator
from functools import cache, lru_cache
from operator import attrgetter
from typing import Any, NamedTuple

from notalog.compiler import FactBase
from notalog.knowledge import rows_of
from notalog.music.playing import carried
from notalog.music.relations import Rows, by_part, named_rows, whole
from notalog.music.views import View, grouped, views_of
from notalog.resources import shipped_table
from notalog.score.accents import without_accents
from notalog.solver.terms import quote

_LONGEST_PHRASE = 4
_WORD = re.compile(r"[^\W_]+°?")


class _Change(NamedTuple):
    time: int
    value: str
    mark: str = "none"
    part: str = ""


_Stretch = tuple[list[str], str, int, int, _Change | None, _Change | None]
"""The parts concerned, the topic, start and end, what holds, and what it has just replaced."""


def plain_words(text: str) -> tuple[str, ...]:
    """Without case, accents and punctuation."""
    return tuple(_WORD.findall(without_accents(text.casefold())))


@cache
def _phrases() -> dict[tuple[str, ...], tuple[str, str]]:
    topics = shipped_table("instructions.toml").items()
    return {plain_words(text): (topic, value) for topic, values in topics for value in values for text in values[value]}


@lru_cache(maxsize=4096)
def meanings(text: str) -> dict[str, str]:
    """By topic, the value of the first phrase for it."""
    words, found, position = plain_words(text), dict[str, str](), 0
    while position < len(words):
        phrases = (words[position : position + length] for length in range(_LONGEST_PHRASE, 0, -1))
        phrase = next((each for each in phrases if each in _phrases()), ())
        if phrase and (meaning := _phrases()[phrase])[0] != "none":
            found.setdefault(*meaning)
        position += len(phrase) or 1
    return found


@by_part
def instruction(view: View) -> Rows:
    for mark in view.part.marks:
        where = quote(mark.id), view.key, mark.staff
        if mark.kind == "pedal":
            yield *where, mark.onset, "pedal", "down"
            if mark.end is not None:
                yield *where, mark.end, "pedal", "up"
        elif mark.kind in ("words", "dynamic"):
            yield from ((*where, mark.onset, *meaning) for meaning in meanings(mark.text).items())
        elif mark.metronome:
            yield *where, mark.onset, "tempo", "named"


def _stretches(base: FactBase) -> list[_Stretch]:
    return base.once(_stretches, lambda: list(_follow(base)))


def _follow(base: FactBase) -> Iterator[_Stretch]:
    movements: list[Any] = list(rows_of(base, "form_movement/2"))
    everyone = [view.key for view in views_of(base)]
    topics = grouped(named_rows(base, "instruction/6"), lambda row: (row[4], "" if row[4] == "tempo" else row[1]))
    for (topic, owner), rows in topics.items():
        changes = [_Change(start, "none") for start, _ in movements]
        changes += [_Change(time, value, mark, part) for mark, part, _, time, _, value in rows]
        # A pedal is lifted before it goes down again.
        changes.sort(key=lambda change: (change.time, change.value != "none", change.value != "up"))
        before, earlier = None, None
        for start, end, change, fresh in carried(base, [(change.time, change) for change in changes]):
            # The same word in several parts is one change.
            if fresh and change and before and (change.time, change.value) == (before.time, before.value):
                before = earlier
            yield [owner] if owner else everyone, topic, start, end, change, before if fresh else None
            before, earlier = change, before


@whole
def switch(base: FactBase) -> Rows:
    return dict.fromkeys(
        (change.mark, change.part, change.time, topic, change.value, before.value, before.time)
        for _, topic, _, _, change, before in _stretches(base)
        if change and change.part and before
    )


@whole
def state(base: FactBase) -> Rows:
    return dict.fromkeys(
        (part, topic, change.value, start, end)
        for parts, topic, start, end, change, _ in _stretches(base)
        for part in parts
        if change and change.part and start < end
    )


@by_part
def instructed(view: View) -> Rows:
    notes = sorted((note for note in view.pitched if note.id == note.chord), key=attrgetter("onset"))
    onsets = [note.onset for note in notes]
    for parts, topic, start, end, change, _ in _stretches(view.base):
        if topic != "tempo" and parts == [view.key] and change and change.part:
            for note in notes[bisect_left(onsets, start) : bisect_left(onsets, end)]:
                yield view.keys[note.id], view.key, note.onset, topic, change.value, change.time
