"""Figures with the same notes, or the same rhythm, that differ in one slur, tie, sign, level or syllable."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterator, Sequence
from operator import attrgetter
from typing import NamedTuple, cast
from unicodedata import normalize

from notalog.compiler import FactBase
from notalog.compiler.selection import Row
from notalog.music.patterns import runs_of
from notalog.music.relations import Rows, whole
from notalog.music.twins import Difference, Member, Passage, differences, digest, passages_of, witness
from notalog.music.views import View, grouped, views_of
from notalog.score import Note
from notalog.solver.terms import quote


class Marking(NamedTuple):
    first: int
    """The number of its chord in the figure; -1 for a slur that comes from an earlier bar."""
    value: int | str
    """For a slur the number of its last chord, which is one too many if it runs on."""
    head: int = 0
    """For a tie, which head of the chord has it."""


Markings = Callable[[Passage], list[Marking]] | None
"""None for a part that has no such markings."""
_BARE: frozenset[Marking] = frozenset()


def _slurs(view: View) -> Markings:
    starts: dict[str, list[Note]] = defaultdict(list)
    ends: dict[str, list[Note]] = defaultdict(list)
    for link in view.part.links:
        if link.kind == "slur" and link.start and link.end:
            first, last = view.by_id[link.start], view.by_id[link.end]
            if isinstance(first, Note) and isinstance(last, Note) and first.onset < last.onset:
                starts[first.chord].append(last)
                ends[last.chord].append(first)

    def markings(passage: Passage) -> list[Marking]:
        tops = [chord[0] for chord in passage.chords]
        if not any(top.chord in starts or top.chord in ends for top in tops):
            return []
        at = {top.onset: n for n, top in enumerate(tops)}
        found = [
            Marking(n, at.get(last.onset, len(tops)))
            for n, top in enumerate(tops)
            for last in starts.get(top.chord, ())
        ]
        arriving = ((n, first) for n, top in enumerate(tops) for first in ends.get(top.chord, ()))
        return found + [Marking(at.get(first.onset, -1), n) for n, first in arriving]

    return markings if starts else None


def _ties(view: View) -> Markings:
    tied = {link.start for link in view.part.links if link.kind == "tie"}
    if not tied:
        return None
    return lambda passage: [
        Marking(n, "tie", index)
        for n, chord in enumerate(passage.chords)
        for index, head in enumerate(chord)
        if head.id in tied
    ]


def _signs(_: View) -> Markings:
    return lambda passage: [
        Marking(n, quote(sign)) for n, chord in enumerate(passage.chords) for head in chord for sign in head.signs
    ]


def _levels(view: View) -> Markings:
    marks = {mark.onset: quote(mark.text) for mark in view.part.marks if mark.kind == "dynamic" and mark.visible}
    return lambda passage: [
        Marking(n, marks[chord[0].onset]) for n, chord in enumerate(passage.chords) if chord[0].onset in marks
    ]


def _syllables(view: View) -> Markings:
    if not any(note.lyrics for note in view.part.notes):
        return None
    return lambda passage: [
        Marking(n, quote(letters))
        for n, chord in enumerate(passage.chords)
        for head in chord
        for lyric in head.lyrics[:1]
        if (letters := "".join(filter(str.isalpha, normalize("NFKC", lyric.text))).lower())
    ]


_ASPECTS = {"slur": _slurs, "tie": _ties, "sign": _signs, "level": _levels, "syllable": _syllables}


def _twins(
    passages: Sequence[Passage], marked: dict[Passage, frozenset[Marking]], slurs: bool, lacking: bool
) -> Iterator[tuple[int, list[Member]]]:
    """Those whose markings are the same but at one place, and how many they share. A slur has a place at each end."""
    alike = grouped(passages, marked.__getitem__)
    groups: dict[tuple[int, int, Hashable], list[tuple[Marking | None, list[Passage]]]] = defaultdict(list)
    hashes = {markings: sum(map(digest, markings)) for markings in alike}
    for markings, members in alike.items() if len(alike) > 1 else ():
        for each in sorted(markings):
            for place in (("from", each.first), ("to", each.value)) if slurs else ((each.first, each.head),):
                groups[hashes[markings] - digest(each), len(markings) - 1, place].append((each, members))
    bare = {hashes[markings]: members for markings, members in alike.items()}
    for (rest, shared, _), readings in groups.items():
        # Those that have a marking are also compared among themselves, lest the bare ones outnumber them all.
        for rivals in (readings, [*readings, (None, bare[rest])] if lacking and rest in bare else []):
            if len(rivals) > 1:
                twins = [Member(each, reading, each.pitches[0]) for reading, members in rivals for each in members]
                yield shared, sorted(twins, key=attrgetter("passage.start"))


def _note(passage: Passage, own: Marking | None, other: Marking | None, slur: bool) -> Note:
    """Where the passage differs from the other: of a slur, the end that does."""
    marking = cast(Marking, own or other)
    if slur and (own.first == other.first if own and other else marking.first < 0):
        return passage.chords[min(cast(int, marking.value), len(passage.chords) - 1)][0]
    return passage.chords[max(marking.first, 0)][marking.head]


def _row(aspect: str, shared: int, difference: Difference) -> Row:
    (passage, reading, _), models, around, counts = difference
    own, other = cast(Marking | None, reading), cast(Marking | None, models[0].reading)
    view, note = passage.figure.view, _note(passage, own, other, aspect == "slur")
    seen = [witness(each.passage, _note(each.passage, other, own, aspect == "slur")) for each in models]
    values = _value(own, passage), _value(other, passage)
    return view.keys[note.id], view.key, note.onset, aspect, *values, shared, *around, *counts, *seen


def _value(marking: Marking | None, passage: Passage) -> int | str:
    if marking is None or isinstance(marking.value, str):
        return marking.value if marking else "none"
    in_bar = [event for event in passage.figure.events if isinstance(event, tuple)]
    start = next(n for n, chord in enumerate(in_bar, 1) if chord is passage.chords[0])
    return f"over({start + marking.first},{start + marking.value},{len(in_bar)})"


def _in_pattern(run: Sequence[Passage], read: Callable[[Passage], list[Marking]], aspect: str) -> Rows:
    """The groups beside the odd one count as its setting if they have what it should."""
    marked, places = {each: frozenset(read(each)) for each in run}, {each: n for n, each in enumerate(run)}
    for shared, twins in _twins(run, marked, aspect == "slur", True):
        for member, models, _, (how, notes, *counts) in differences(twins, "pattern"):
            beside = (places[member.passage] + way for way in (-1, 1))
            usual = marked[models[0].passage]
            before, after = (len(run[n].chords) if 0 <= n < len(run) and marked[run[n]] == usual else 0 for n in beside)
            setting = how, cast(int, notes) + before + after, *counts
            yield _row(aspect, shared, Difference(member, models, (before, after), setting))


@whole
def marking_variant(base: FactBase) -> Rows:
    passages = passages_of(base)
    by_shape, by_timing = (grouped(passages, attrgetter(name)).values() for name in ("shape", "timing"))
    runs = list(runs_of(passages))
    for aspect, reader in _ASPECTS.items():
        readers = {view: reader(view) for view in views_of(base)}
        marked = {each: frozenset(read(each)) if (read := readers[each.figure.view]) else _BARE for each in passages}
        ways = [("transposed", by_shape), *[("rhythm", by_timing)] * (aspect in ("slur", "syllable"))]
        for how, alike in ((how, alike) for how, groups in ways for alike in groups if len(alike) > 1):
            for shared, twins in _twins(alike, marked, aspect == "slur", how != "rhythm"):
                yield from (_row(aspect, shared, each) for each in differences(twins, how))
        for run in runs if aspect in ("slur", "sign") else ():
            if read := readers[run[0].figure.view]:
                yield from _in_pattern(run, read, aspect)
