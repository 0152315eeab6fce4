"""Answers, and the part, bar and beat that each points to."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property
from typing import Any

from notalog.corpus import Outcome
from notalog.score import Part, Place, Score, place_of

ROLES = {
    **dict.fromkeys(("Part", "Line"), "part"),
    **dict.fromkeys(("Time", "Onset", "Start"), "time"),
    **dict.fromkeys(("Id", "From", "First"), "id"),
}
"""What an argument or a variable of this name stands for."""

Clues = Sequence[Sequence[tuple[str, object]]]
"""For each step of a goal, the role and value of its arguments."""


@dataclass(frozen=True)
class Answer:
    bindings: dict[str, Any]
    """By variable: a number, a text, a list, or None if unbound. Fractions are texts such as "3/8", as are terms."""
    part: str | None = None
    """The id of the part that the answer is about, if it is about one."""
    place: Place | None = None
    predicate: str | None = None
    """In ASP, the name of the atom shown."""

    def __repr__(self) -> str:
        return f"<Answer {self.bindings}{f' at {self.place}' if self.place else ''}>"


@dataclass(frozen=True)
class FileAnswers:
    """What a query found in one file."""

    path: str
    answers: list[Answer] = field(default_factory=list)
    variables: tuple[str, ...] = ()
    parts: dict[str, str] = field(default_factory=dict)
    """The name of each part, by id."""
    error: str | None = None
    warnings: tuple[str, ...] = ()

    def __repr__(self) -> str:
        return f"<FileAnswers {self.error or f'{self.path}: {len(self.answers):,}'}>"


def pack(score: Score, variables: Sequence[str], rows: Iterable[tuple[str | None, object, Clues]]) -> dict[str, Any]:
    """Plain data from each answer's predicate, bindings and clues."""
    locator = _Locator(score)
    return {
        "variables": list(variables),
        "parts": {part.id: part.label for part in score.parts},
        "answers": [(predicate, bindings, *locator.locate(clues)) for predicate, bindings, clues in rows],
    }


def unpack(outcome: Outcome) -> FileAnswers:
    if outcome.error:
        return FileAnswers(outcome.path, error=outcome.error)
    parts, answers = outcome.value["parts"], []
    for predicate, bindings, part, where in outcome.value["answers"]:
        place = where and Place(where[0], parts[where[0]], where[1], Fraction(*where[2:4]), Fraction(*where[4:]))
        answers.append(Answer(bindings, part, place, predicate))
    return FileAnswers(outcome.path, answers, tuple(outcome.value["variables"]), parts, warnings=outcome.warnings)


class _Locator:
    """The first step of a goal that names a time or a note decides the place."""

    def __init__(self, score: Score) -> None:
        self._score = score
        self._parts = {part.id: part for part in score.parts}
        self._places: dict[tuple[str, int], tuple[object, ...]] = {}

    def locate(self, clues: Clues) -> tuple[str | None, tuple[object, ...] | None]:
        part = None
        for step in clues:
            own, time = self._read(step)
            if time is not None and self._score.parts:
                part = own or part or next(filter(None, (self._read(each)[0] for each in clues)), None)
                return part.id if part else None, self._place(part or self._score.parts[0], time)
            part = part or own
        return part.id if part else None, None

    def _read(self, step: Sequence[tuple[str, object]]) -> tuple[Part | None, int | None]:
        parts = [self._part(value) for role, value in step if role == "part" and isinstance(value, str)]
        times = [value for role, value in step if role == "time" and isinstance(value, int)]
        for role, value in step:
            if role == "id" and isinstance(value, str | int) and (item := self._items.get(str(value))):
                parts.append(item[0])
                times.append(item[1])
        within = (time for time in times if 0 <= time <= self._end)
        return next(filter(None, parts), None), next(within, None)

    def _part(self, name: str) -> Part | None:
        """A line is named like its part, with `/staff` and `/voice` after it."""
        while name and name not in self._parts:
            name = name.rpartition("/")[0]
        return self._parts.get(name)

    def _place(self, part: Part, time: int) -> tuple[object, ...]:
        if (part.id, time) not in self._places:
            place = place_of(self._score, part, time)
            fractions = (*place.beat.as_integer_ratio(), *place.onset.as_integer_ratio())
            self._places[part.id, time] = (part.id, place.bar, *fractions)
        return self._places[part.id, time]

    @cached_property
    def _end(self) -> int:
        return self._score.end

    @cached_property
    def _items(self) -> dict[str, tuple[Part, int]]:
        return {
            item.id: (part, item.onset)
            for part in self._score.parts
            for items in (part.notes, part.rests, part.marks, part.wedges)
            for item in items
        }
