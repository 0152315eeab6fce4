"""What all parts together write about the form, as the input of rules/form/."""

import re
from collections.abc import Iterator
from functools import cache, lru_cache
from itertools import pairwise
from typing import Any

from notalog.resources import shipped_table
from notalog.score import Bar, Mark, Part, Score
from notalog.score.model import JUMP_KINDS
from notalog.score.places import bar_index
from notalog.solver.terms import Name

Row = tuple[Any, ...]
"""A predicate and its arguments."""


class Signs:
    def __init__(self, score: Score) -> None:
        self.score = score
        self.marks: list[tuple[Part, Mark]] = []
        """Those that the rules know by their place in this list."""
        self._points = {0, score.end}
        self.rows: list[Row] = [*self._repeats(), *self._brackets(), *self._jumps(), *self._lists()]
        """Empty if the score is simply played through."""
        self.movements: list[Row] = list(self._movements())

    def frame(self) -> Iterator[Row]:
        yield "score_end", self.score.end
        yield from self.movements
        yield from (("next_point", *pair) for pair in pairwise(sorted(self._points)))

    def _at(self, time: int) -> int:
        time = min(time, self.score.end)
        self._points.add(time)
        return time

    def _movements(self) -> Iterator[Row]:
        for onset in {0, *(each.onset for each in self.score.movements if each.onset < self.score.end)}:
            yield "movement_start", self._at(onset)
        for last, bar in pairwise(self.score.parts[0].bars if self.score.parts else ()):
            if bar.label in ("0", "1") and last.label not in ("0", "1") and last.barline and bar.start < bar.end:
                yield "renumbered", self._at(bar.start), last.barline

    def _repeats(self) -> Iterator[Row]:
        for part in self.score.parts:
            for bar in part.bars:
                if bar.repeat_start:
                    yield "opening_sign", self._at(bar.start)
                if bar.repeat_times:
                    yield "closing_sign", self._at(bar.end), bar.repeat_times
                    yield from [("retaken", bar.end)] * bar.repeat_after_jump
            for mark in part.marks:
                if mark.kind == "repeat_start":
                    yield "opening_sign", self._at(mark.onset)
                elif mark.kind == "repeat_end":
                    times = int(mark.text) if re.fullmatch(r"[0-9]{1,6}", mark.text) else 2
                    yield "closing_sign", self._at(mark.onset), times
                    yield from [("retaken", mark.onset)] * bool(part.bars and _bar(part, mark).repeat_after_jump)

    def _brackets(self) -> Iterator[Row]:
        bars = sorted((bar for part in self.score.parts for bar in part.bars if bar.voltas), key=lambda bar: bar.start)
        cuts = {each.onset for each in self.score.movements} | {bar.end for bar in bars if bar.repeat_times}
        spans: list[tuple[int, int, tuple[int, ...]]] = []
        for bar in (bar for bar in bars if bar.start < bar.end):
            if spans and spans[-1][1:] == (bar.start, bar.voltas) and bar.start not in cuts:
                spans[-1] = spans[-1][0], bar.end, bar.voltas
            elif not spans or spans[-1][1] <= bar.start:
                spans.append((bar.start, bar.end, bar.voltas))
        for start, end, numbers in spans:
            yield "bracket", self._at(start), self._at(end)
            yield from (("bracket_for", start, number) for number in numbers)

    def _jumps(self) -> Iterator[Row]:
        for part in (part for part in self.score.parts if part.bars):
            for mark in part.marks:
                if mark.kind in JUMP_KINDS:
                    yield from self._mark(part, mark, (mark.kind,), "sign")
                elif mark.kind == "words" and (_found("signs", mark.text) or _found("additions", mark.text)):
                    yield from self._mark(part, mark, _found("signs", mark.text), "words")

    def _mark(self, part: Part, mark: Mark, kinds: tuple[str, ...], source: str) -> Iterator[Row]:
        number, bar = len(self.marks), _bar(part, mark)
        self.marks.append((part, mark))
        name = mark.text if source == "sign" else ""
        yield from (("written", number, Name(kind), self._at(mark.onset), name, Name(source)) for kind in kinds)
        yield "written_in", number, self._at(bar.start), self._at(bar.end)
        yield from (("written_for", number, each) for each in mark.passes)
        yield from (("adds", number, Name(each)) for each in _found("additions", mark.text))
        if bar.start < mark.onset < bar.end and mark.onset in _onsets(part):
            yield "on_a_note", number

    def _lists(self) -> Iterator[Row]:
        for number, (start, end, _, variant, repeats) in enumerate(self.score.expansion, 1):
            if start < min(end, self.score.end):
                yield "listed", number, self._at(start), self._at(end), variant, Name(repeats)


def _bar(part: Part, mark: Mark) -> Bar:
    """On a barline, only the place in the file shows to which of the two bars a mark belongs."""
    index = bar_index(part, mark.onset)
    bar = part.bars[index]
    starts_something = {"segno", "coda"} & {mark.kind, *_found("signs", mark.text if mark.kind == "words" else "")}
    closes = index and mark.onset == bar.start and not starts_something and not 0 < bar.line < mark.line
    return part.bars[index - 1] if closes else bar


def _onsets(part: Part) -> Iterator[int]:
    yield from (note.onset for note in part.notes)
    yield from (rest.onset for rest in part.rests)


@cache
def _patterns(table: str) -> dict[str, re.Pattern[str]]:
    return {kind: re.compile(text, re.IGNORECASE) for kind, text in shipped_table("form", "words.toml")[table].items()}


@lru_cache(maxsize=4096)
def _found(table: str, text: str) -> tuple[str, ...]:
    return tuple(kind for kind, pattern in _patterns(table).items() if pattern.search(text[:200]))
