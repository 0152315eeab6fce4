"""Signatures, bar numbers and rehearsal marks, each beside the one before it."""

import re
from bisect import bisect_left, bisect_right
from collections import Counter
from collections.abc import Hashable, Iterator, Mapping
from itertools import pairwise
from operator import attrgetter

from notalog.compiler import FactBase
from notalog.music.relations import Rows, by_part, whole
from notalog.music.views import Memo, View, grouped, in_force, views_of
from notalog.score.places import metre_at
from notalog.solver.terms import quote

_SERIAL = re.compile(r"\W*(?:([0-9]{1,6})|([A-Z])\2*)\W*")


def _cuts(base: FactBase) -> list[int]:
    def gather() -> list[int]:
        times = {0, base.score.end, *(movement.onset for movement in base.score.movements)}
        for part in base.score.parts:
            times.update(
                change.onset for changes in (part.keys, part.metres, part.transpositions) for change in changes
            )
        return sorted(times)

    return base.once(_cuts, gather)


@by_part
def signature_span(view: View) -> Rows:
    part = view.part
    for staff in range(1, part.staves + 1):
        keys, shifts = in_force(part.keys, staff), in_force(part.transpositions, staff)
        onsets = sorted([note.onset for note in view.pitched if note.staff == staff])
        for start, end in pairwise(_cuts(view.base)):
            fifths = key.fifths if (key := keys[start]) else 0
            sounding = fifths + (7 * round(shift.semitones) - 12 * shift.steps if (shift := shifts[start]) else 0)
            notes = bisect_left(onsets, end) - bisect_left(onsets, start)
            yield view.key, staff, start, end, fifths, (sounding + 5) % 12 - 5, *metre_at(part, start)[1:], notes


@whole
def key_misfit(base: FactBase) -> Rows:
    cuts = _cuts(base)
    classes = Counter(
        (cuts[bisect_right(cuts, note.onset) - 1], round(note.midi) % 12)
        for view in views_of(base)
        for note in view.pitched
    )
    return [
        (start, fifths, sum(classes[start, 7 * (fifths + step) % 12] for step in range(6, 11)))
        for start in cuts[:-1]
        for fifths in range(-5, 7)
    ]


def _signatures(view: View) -> Iterator[tuple[str, int, Mapping[int, Hashable]]]:
    """Of several at one time, the last counts."""
    part = view.part
    printed = {each.onset: each.text for each in part.signatures}
    yield "metre", 1, {each.onset: (each[1:], printed.get(each.onset)) for each in part.metres}
    for staff in range(1, part.staves + 1):
        yield "clef", staff, {each.onset: each[2:] for each in part.clefs if each.staff == staff}
        keys, mode = {}, ""
        for key in (key for key in part.keys if key.staff in (0, staff)):
            mode = key.mode or mode
            keys[key.onset] = key.fifths, key.signs, mode
        yield "key", staff, keys


@by_part
def signature_step(view: View) -> Rows:
    for kind, staff, signs in _signatures(view):
        for (since, before), (time, sign) in pairwise(signs.items()):
            yield view.key, staff, time, kind, "same" if sign == before else "other", since


@by_part
def bar_number(view: View) -> Rows:
    numbers: Memo[str, int | None] = view.base.once(
        bar_number, lambda: Memo(lambda label: int(label) if re.fullmatch("[0-9]{1,6}", label) else None)
    )
    found, before = [], 0
    for place, bar in enumerate(view.part.bars, 1):
        if (number := numbers[bar.label]) is not None:
            found.append((view.key, place, bar.start, number, number - before))
            before = number
    return found


@by_part
def rehearsal_step(view: View) -> Rows:
    found = []
    for mark in sorted((mark for mark in view.part.marks if mark.kind == "rehearsal"), key=attrgetter("onset")):
        if match := _SERIAL.fullmatch(mark.text):
            digits, letter = match.groups()
            rank = int(digits) if digits else ord(letter) - ord("@") + 26 * (mark.text.count(letter) - 1)
            found.append(("number" if digits else "letter", rank, mark))
    for series, marks in grouped(found, lambda entry: entry[0]).items():
        for (_, was, before), (_, rank, mark) in pairwise(marks):
            yield quote(before.id), quote(mark.id), view.key, before.onset, mark.onset, series, was, rank
