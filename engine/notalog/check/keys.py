"""Knowing a finding, and a score, again after an edit: by the notes around it, never by bar numbers or file names."""

import sys
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import replace
from hashlib import blake2b
from math import gcd

from notalog.check.finding import Finding, digest
from notalog.score import Part, Score
from notalog.score.places import bar_index

_SAMPLE = 16
_DIGITS = 6


def with_keys(score: Score, findings: Sequence[Finding]) -> list[Finding]:
    """Each finding comes with its kind as `key`, and leaves with two keys.

    Both hold its rule, its subjects and its bar's notes. `key` adds the next bar, and how often the two recur later, so
    nothing before the bar can change it. `_spare_key` looks back in the same way, so nothing after the bar can.
    """
    parts = {name: _Bars(score, score.part(name)) for name in {each.place.part for each in findings}}
    seen: Counter[str] = Counter()
    keyed = []
    for each in findings:
        bars = parts[each.place.part]
        time = int(each.place.onset * score.resolution)
        index = bar_index(bars.part, time)
        within = score.wholes(time - (bars.part.bars[index].start if bars.part.bars else 0))
        what = f"{each.rule} {each.key} {within} {sorted(bars.subject(name, index) for name in each.ids)}"
        # One key names the part and the other gives its id, so that either may change.
        ahead, behind = f"{what} {bars.name} {bars.ahead[index]}", f"{what} {bars.part.id} {bars.behind[index]}"
        seen[ahead] += 1
        keyed.append(replace(each, key=digest(ahead, str(seen[ahead])), _spare_key=digest(behind, str(seen[ahead]))))
    return keyed


class _Bars:
    def __init__(self, score: Score, part: Part) -> None:
        self.part = part
        self.name = f"{part.name} {[each.id for each in score.parts if each.name == part.name].index(part.id)}"
        bars = _bar_digests(score, part)
        self.behind, self.ahead = _passages(bars), _passages(bars[::-1])[::-1]
        self._notes = {note.id: note for note in part.notes}
        self._signs = {mark.id: f"{mark.staff} {mark.text}" for mark in part.marks}
        self._signs |= {wedge.id: f"{wedge.staff} {wedge.kind}" for wedge in part.wedges}

    def subject(self, name: str, bar: int) -> str:
        if note := self._notes.get(name):
            return f"{note.staff} {note.pitch.height}" if bar_index(self.part, note.onset) == bar else ""
        return self._signs.get(name, "")


def _passages(bars: Sequence[str]) -> list[str]:
    """Each bar with the one that it follows, and how often the pair has come so far."""
    seen: Counter[str] = Counter()
    passages = []
    for pair in map(str.__add__, ["", *bars], bars):
        seen[pair] += 1
        passages.append(f"{pair} {seen[pair]}")
    return passages


def _bar_digests(score: Score, part: Part) -> list[str]:
    """Of the notes alone, since signs are what gets mended; and the same whatever the size of a tick."""
    starts = [bar.start for bar in part.bars] or [0]
    ends = [*starts[1:], sys.maxsize]
    contents: list[list[tuple[int, int, float]]] = [[] for _ in starts]
    index = 0
    for note in part.notes:
        if not starts[index] <= note.onset < ends[index]:
            index = bar_index(part, note.onset)
        contents[index].append((note.onset - starts[index], note.duration, note.midi))
    bars = list(map(frozenset, contents))
    digests = {}
    for notes in set(bars):
        tick = gcd(score.resolution, *[onset for onset, _, _ in notes], *[length for _, length, _ in notes])
        text = [f"{onset // tick} {length // tick} {round(midi * 100)}" for onset, length, midi in sorted(notes)]
        digests[notes] = _short([str(score.resolution // tick), *text]) if notes else "rest"
    return [digests[notes] for notes in bars]


def _short(words: Iterable[str]) -> str:
    return blake2b(",".join(words).encode(errors="replace"), digest_size=_DIGITS // 2).hexdigest()


def likeness(score: Score) -> str:
    """The title, and a sample of the outer parts' bars. It takes the smallest digests, so two versions pick alike."""
    outer = [*score.parts[:1], *score.parts[1:][-1:]]
    bars = {bar for part in outer for bar in _bar_digests(score, part)} - {"rest"}
    return "".join([_short([score.title]), *sorted(bars)[:_SAMPLE]])


def is_version_of(earlier: str, later: str) -> bool:
    """Whether a score still has three quarters of an earlier one's sample. Under another title, that must be 8 bars."""
    (old_title, *old), (new_title, *new) = (
        [text[start : start + _DIGITS] for start in range(0, len(text) or 1, _DIGITS)] for text in (earlier, later)
    )
    comparable = [bar for bar in old if len(new) < _SAMPLE or bar <= new[-1]]
    kept = len(set(comparable) & set(new))
    return earlier == later or kept >= max(0.75 * len(comparable), 1 if old_title == new_title else _SAMPLE / 2)
