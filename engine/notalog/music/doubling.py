"""The slurs and articulations of parts that play the same notes."""

from collections import Counter
from collections.abc import Hashable, Iterator
from itertools import permutations
from typing import NamedTuple

from notalog.compiler import FactBase
from notalog.music.relations import Rows, whole
from notalog.music.views import View, grouped, views_of
from notalog.score import Note
from notalog.solver.terms import quote

_Marks = dict[str, set[tuple[int, int]]]
"""By sign, the times that each covers."""


class _PlayedBar(NamedTuple):
    view: View
    notes: list[Note]
    marks: _Marks


def _bars(view: View) -> Iterator[tuple[Hashable, _PlayedBar]]:
    bar_at = view.bar_at
    marks: dict[int, _Marks] = {}
    for link in view.part.links:
        if link.kind == "slur" and link.start and link.end:
            times = view.by_id[link.start].onset, view.by_id[link.end].onset
            for bar in range(bar_at[times[0]], bar_at[times[1]] + 1) if times[0] < times[1] else ():
                marks.setdefault(bar, {}).setdefault("slur", set()).add(times)
    for bar, notes in grouped((note for note in view.pitched if note.duration), lambda n: bar_at[n.onset]).items():
        own = marks.get(bar, {})
        for note in notes:
            for sign in note.signs:
                own.setdefault(sign, set()).add((note.onset, note.onset))
        yield frozenset([(note.onset, note.duration, note.midi % 12) for note in notes]), _PlayedBar(view, notes, own)


@whole
def doubled_marks(base: FactBase) -> Rows:
    views = views_of(base)
    bars = (each for view in views if len(views) > 1 for each in _bars(view))
    agreed: Counter[tuple[str, str, str]] = Counter()
    found = []
    for entries in grouped(bars, lambda entry: entry[0]).values():
        group = [bar for _, bar in entries]
        for sign in sorted({sign for bar in group for sign in bar.marks}) if len(group) > 1 else ():
            ways = [frozenset(bar.marks.get(sign, ())) for bar in group]
            sides, onsets = Counter(ways), sorted({note.onset for note in group[0].notes})
            for (one, own), (other, theirs) in permutations(zip(group, ways, strict=True), 2):
                pair = one.view.key, other.view.key, quote(sign)
                if own != theirs:
                    time = max(onsets[0], min(own ^ theirs)[0])
                    found.append((pair, time, len(onsets), len(own), len(theirs), sides[own], sides[theirs]))
                elif own:
                    agreed[pair] += 1
    differed = Counter(row[0] for row in found)
    return [(*pair, *row, agreed[pair], differed[pair]) for pair, *row in found]
