"""Answers, and the part, bar and beat that each points to."""

from collections.abc import Generator, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property
from typing import Any

from notalog.corpus import Outcome
from notalog.errors import NotalogError
from notalog.score import Part, Place, Score, place_of
from notalog.score.table import Row, Tabular

ROLES = {
    **dict.fromkeys(("Part", "Line"), "part"),
    **dict.fromkeys(("Time", "Onset", "Start"), "time"),
    **dict.fromkeys(("Id", "From", "First"), "id"),
    **dict.fromkeys(("To", "Other", "Next"), "further"),
}
"""What an argument or a variable of this name stands for."""

_PLACE = ("part", "part_name", "bar", "beat", "onset")

Clues = Sequence[Sequence[tuple[str, object]]]
"""For each step of a goal, the role and value of its arguments."""


@dataclass(frozen=True)
class Answer:
    """One solution of a query, with the place that it is about."""

    bindings: dict[str, Any]
    """By variable: a number, a text, a list, or None if unbound. Fractions are texts such as "3/8", as are terms."""
    part: str | None = None
    """The id of the part that the answer is about, if it is about one."""
    place: Place | None = None
    predicate: str | None = None
    """In ASP, the name of the atom shown."""
    ids: tuple[str, ...] = field(default=(), compare=False)
    """The notes, rests and marks that it names, also through variables that are not shown."""

    def __repr__(self) -> str:
        return f"<Answer {self.bindings}{f' at {self.place}' if self.place else ''}>"


@dataclass(frozen=True)
class FileAnswers(Tabular):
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

    def where(self, answer: Answer) -> str:
        """An answer's part, bar and beat, as far as it has them."""
        where = [self.parts[answer.part] if answer.part else "", answer.place.bar_and_beat if answer.place else ""]
        return ", ".join(filter(None, where))

    def rows(self) -> list[Row]:
        return [self._row(answer) for answer in self.answers]

    def _row(self, answer: Answer) -> Row:
        place = answer.place.to_json() if answer.place else {}
        part = {"part": answer.part, "part_name": self.parts.get(answer.part or "")}
        predicate = {"predicate": answer.predicate} if answer.predicate else {}
        return {"path": self.path, **predicate, **answer.bindings, **dict.fromkeys(_PLACE), **place, **part}

    def _columns(self, rows: Iterable[Row]) -> list[str]:
        return ["path", *["predicate"] * any("predicate" in row for row in rows), *self.variables, *_PLACE]

    def _remarks(self) -> list[str]:
        return [self.error] if self.error else [f"{self.path}: {warning}" for warning in self.warnings]


class Answers(Tabular, Iterator[FileAnswers]):
    """Each file's answers as they arrive. A table needs them all, so it must be asked for before any is taken."""

    def __init__(self, outcomes: Generator[Outcome, None, None]) -> None:
        self._outcomes = outcomes
        self._waiting: Iterator[FileAnswers] = map(unpack, outcomes)
        self._kept: list[FileAnswers] | None = None
        self._begun = False

    def __next__(self) -> FileAnswers:
        self._begun = True
        return next(self._waiting)

    def close(self) -> None:
        """End the run early."""
        self._outcomes.close()

    def rows(self) -> list[Row]:
        return [row for file in self._files() for row in file.rows()]

    def _files(self) -> list[FileAnswers]:
        if self._kept is None:
            if self._begun:
                raise NotalogError("some of these answers have been taken already; ask again for a table")
            self._begun = True  # A run that fails or is interrupted leaves no table of just some files.
            self._kept = list(self._waiting)
            self._waiting = iter(self._kept)
        return self._kept

    def _columns(self, rows: Iterable[Row]) -> list[str]:
        return max(self._files(), key=lambda file: len(file.variables), default=FileAnswers(""))._columns(rows)

    def _remarks(self) -> list[str]:
        return [remark for file in self._files() for remark in file._remarks()]


def spelt(value: object) -> str:
    """A variable's value as text."""
    if isinstance(value, list):
        return f"[{', '.join(map(spelt, value))}]"
    return "_" if value is None else str(value)


def pack(
    score: Score, variables: Sequence[str], rows: Iterable[tuple[str | None, dict[str, Any], Clues]]
) -> dict[str, Any]:
    """Plain data from each answer's predicate, bindings and clues."""
    locator = _Locator(score)
    return {
        "variables": list(variables),
        "parts": {part.id: part.label for part in score.parts},
        "answers": [(name, values, *locator.locate(clues), locator.ids(values, clues)) for name, values, clues in rows],
    }


def unpack(outcome: Outcome) -> FileAnswers:
    if outcome.error:
        return FileAnswers(outcome.path, error=outcome.error)
    parts, answers = outcome.value["parts"], []
    for predicate, bindings, part, where, ids in outcome.value["answers"]:
        place = where and Place(where[0], parts[where[0]], where[1], Fraction(*where[2:4]), Fraction(*where[4:]))
        answers.append(Answer(bindings, part, place, predicate, tuple(ids)))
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

    def ids(self, bindings: dict[str, Any], clues: Clues) -> list[str]:
        values = [value for step in clues for role, value in step if role in ("id", "further")]
        for value in bindings.values():
            values += value if isinstance(value, list) else [value]
        return list(dict.fromkeys(value for value in values if isinstance(value, str) and value in self._items))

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
