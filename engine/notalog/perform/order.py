"""The order of playing: repeats, volta brackets and jumps unrolled."""

import re
from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from itertools import groupby, pairwise
from typing import NamedTuple

from notalog.errors import NotalogError
from notalog.limits import MAX_BARS
from notalog.resources import shipped_table
from notalog.score import Bar, Mark, Part, Score
from notalog.score.places import bar_index

_TARGETS = ("segno", "coda")
_JUMPS = ("dacapo", "dalsegno", "tocoda", "fine")


class Passage(NamedTuple):
    """The written ticks from `start` and before `end`, played without a jump from the tick `played` on."""

    start: int
    end: int
    played: int


@dataclass
class _Bar:
    """What any part says about one bar: voltas and jumps are often written in the top part only."""

    start: int
    end: int
    opens: bool = False
    times: int = 0
    voltas: tuple[int, ...] = ()
    signs: dict[str, str] = field(default_factory=dict)


class _Volta(NamedTuple):
    first_bar: int
    passes: int
    """How often the passage that leads to it is played."""
    final: bool
    """Whether it is the way out."""


def playing_order(score: Score, *, repeats: bool = True) -> list[Passage]:
    """The passages in the order in which they sound. After a da capo or dal segno, repeats are not taken again.

    Without `repeats`, every bar is played once as it stands.
    """
    if not repeats or not score.end:
        return [Passage(0, score.end, 0)]
    bars = _bars(score)
    starts = [bar.start for bar in bars]
    cuts = sorted({0, len(bars), *(bisect_left(starts, onset) for onset in _movement_starts(score))})
    passages: list[Passage] = []
    played = 0
    for count, bar in enumerate(bar for first, stop in pairwise(cuts) for bar in _walk(bars[first:stop])):
        if count == 5 * MAX_BARS:
            raise NotalogError(f"with its repeats it has more than {5 * MAX_BARS} bars; use --no-repeats", score.path)
        if passages and passages[-1].end == bar.start:
            passages[-1] = passages[-1]._replace(end=bar.end)
        else:
            passages.append(Passage(bar.start, bar.end, played))
        played += bar.end - bar.start
    return passages


def _movement_starts(score: Score) -> list[int]:
    """Many files hold a whole work, and show its movements only by a final barline and fresh bar numbers."""
    pairs = pairwise(score.parts[0].bars)
    implied = [bar.start for last, bar in pairs if last.barline == "light-heavy" and _counts_afresh(last, bar)]
    return [*implied, *(movement.onset for movement in score.movements)]


def _counts_afresh(last: Bar, bar: Bar) -> bool:
    return bar.label in ("0", "1") and last.label not in ("0", "1")


def _bars(score: Score) -> list[_Bar]:
    bars = [_Bar(bar.start, bar.end) for bar in max(score.parts, key=lambda part: part.end).bars]
    starts, ends = [bar.start for bar in bars], [bar.end for bar in bars]
    for part in score.parts:
        for own in part.bars:
            first, last = bars[max(0, bisect_right(starts, own.start) - 1)], bars[bisect_left(ends, own.end)]
            first.opens |= own.repeat_start
            first.voltas = first.voltas or own.voltas
            last.times = max(last.times, own.repeat_times)
    for part, mark, kind in _signs(score):
        ends_a_bar = kind in _JUMPS and not _follows_barline(part, mark)
        index = bisect_left(ends, mark.onset) if ends_a_bar else bisect_right(ends, mark.onset)
        bars[min(index, len(bars) - 1)].signs.setdefault(kind, mark.text)
    return bars


def _signs(score: Score) -> Iterator[tuple[Part, Mark, str]]:
    marks = [(part, mark) for part in score.parts for mark in part.marks]
    signed = {mark.kind for _, mark in marks}
    worded = {
        kind: text for kind, text in shipped_table("dynamics", "playback.toml")["jumps"].items() if kind not in signed
    }
    for part, mark in marks:
        if mark.kind in (*_JUMPS, *_TARGETS):
            yield part, mark, mark.kind
        elif mark.kind == "words":
            yield from (
                (part, mark, kind) for kind, text in worded.items() if re.search(text, mark.text, re.IGNORECASE)
            )


def _follows_barline(part: Part, mark: Mark) -> bool:
    """On a barline, only the place in the file shows to which of the two bars a sign belongs."""
    return bool(part.bars) and 0 < part.bars[bar_index(part, mark.onset)].line < mark.line


def _walk(bars: list[_Bar]) -> Iterator[_Bar]:
    voltas = _voltas(bars)
    index, opening, turn = 0, 0, 1
    taken: set[int] = set()
    jumped = False
    while index < len(bars):
        bar, volta = bars[index], voltas.get(index)
        if volta and volta.first_bar <= opening:  # A repeat starts inside it, and has nothing to do with it.
            volta = None
        if volta and not volta.final and (jumped or turn not in bar.voltas):
            index += 1
            continue
        if index != opening and (
            bar.opens or (index - 1 in voltas and index not in voltas and _left(voltas, index, opening))
        ):
            opening, turn, volta = index, 1, None
        yield bar
        if bar.times and not jumped and turn < (volta.passes if volta else bar.times):
            index, turn = opening, turn + 1
            continue
        if bar.times:
            opening, turn = index + 1, 1
        if jumped and "fine" in bar.signs:
            return
        if jumped and (coda := _coda(bars, index)) is not None:
            index, opening, turn, jumped = coda, coda, 1, False
        elif index not in taken and (back := _return(bars, index)) is not None:
            taken.add(index)
            index, opening, turn, jumped = back, back, 1, True
        else:
            jumped &= index not in taken
            index += 1


def _left(voltas: dict[int, _Volta], index: int, opening: int) -> bool:
    return voltas[index - 1].first_bar > opening


def _voltas(bars: list[_Bar]) -> dict[int, _Volta]:
    _lengthen_brackets(bars)
    found = {}
    for bracketed, run in groupby(range(len(bars)), key=lambda index: bool(bars[index].voltas)):
        brackets = [list(indexes) for _, indexes in groupby(run, key=lambda index: bars[index].voltas)]
        for endings in _sets(bars, brackets) if bracketed else ():
            passes = max(bars[endings[-1][0]].voltas) + (len(endings) == 1)
            for bracket in endings:
                final = bracket is endings[-1] and (len(endings) > 1 or not bars[bracket[-1]].times)
                found.update(dict.fromkeys(bracket, _Volta(bracket[0], passes, final)))
    return found


def _sets(bars: list[_Bar], brackets: Iterable[list[int]]) -> list[list[list[int]]]:
    """Brackets that end one repeat; a first ending starts a new set."""
    sets: list[list[list[int]]] = []
    for bracket in brackets:
        if not sets or 1 in bars[bracket[0]].voltas:
            sets.append([])
        sets[-1].append(bracket)
    return sets


def _lengthen_brackets(bars: list[_Bar]) -> None:
    """A bracket is often drawn over the first bar only of an ending that runs on to its repeat sign."""
    last: int | None = None
    for index, bar in enumerate(bars):
        if last is not None and bar.voltas and bars[index - 1].times and min(bar.voltas) > min(bars[last].voltas):
            for between in bars[last:index]:
                between.voltas = bars[last].voltas
        if bar.voltas:
            last = None if bar.times else index
        elif bar.opens:
            last = None


def _return(bars: list[_Bar], index: int) -> int | None:
    signs = bars[index].signs
    if "dalsegno" in signs:
        return _target(bars, range(index, -1, -1), "segno", signs["dalsegno"])
    return 0 if "dacapo" in signs else None


def _coda(bars: list[_Bar], index: int) -> int | None:
    """Of two plain coda signs, the first is where to leave."""
    signs = bars[index].signs
    name = signs.get("tocoda")
    if name is None and "coda" in signs and not any("tocoda" in bar.signs for bar in bars):
        name = signs["coda"]
    return None if name is None else _target(bars, range(index + 1, len(bars)), "coda", name)


def _target(bars: list[_Bar], among: range, kind: str, name: str) -> int | None:
    signed = [index for index in among if kind in bars[index].signs]
    return next((index for index in signed if bars[index].signs[kind] == name), signed[0] if signed else None)
