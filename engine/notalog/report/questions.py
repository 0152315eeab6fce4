"""The open questions, each reading with what it changes on the page and how it sounds."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any

from notalog.compiler import FactBase
from notalog.dynamics.scopes import scopes_of
from notalog.errors import NotalogError
from notalog.form import form_of
from notalog.interpret import Question
from notalog.interpret.questions import questions_of
from notalog.perform import Passage, Performance, TempoMap, perform
from notalog.report.colours import voice_classes
from notalog.report.curves import curve_json
from notalog.report.places import Window
from notalog.report.scope import Scope
from notalog.report.sounds import bars_around, parting, sound_json
from notalog.score import Part
from notalog.settings import Settings
from notalog.solver.chain import choose
from notalog.writers.xml import xml_id

_Way = tuple[Question, int]
"""A question and the index of one of its readings."""


class Questions:
    """The weightiest that have `most` readings besides the recommended ones, and any that `modules` answer."""

    def __init__(self, scope: Scope, most: int, modules: Sequence[str], settings: Settings, notices: list[str]) -> None:
        self._scope, self._base, self._modules = scope, FactBase(scope.score, settings), set(modules)
        self._notices = notices
        self.usual: Performance | None = None
        every = []
        try:
            self.usual = perform(scope.score, repeats=False, settings=settings)
            notices += self.usual.warnings
            every = questions_of(self._base, scope.place) if most or modules else []
        except NotalogError as error:
            notices.append(f"The dynamics and questions are left out: {error.cause}.")
        self.questions, others = [], 0
        for each in every:
            if others < most or self._chosen(each) is not None:
                self.questions.append(each)
            others += len(each.readings) - 1
        if len(self.questions) < len(every):
            notices.append(
                f"The page has {len(self.questions)} of {len(every)} questions; --interpretations {others + 1} has all."
            )
        known = {name for each in every for reading in each.readings for name in reading.modules}
        if not scope.place and (unknown := [name for name in modules if name not in known]):
            notices.append(f"These choices answer none of the questions, and are left out: {', '.join(unknown)}.")

    def _chosen(self, question: Question) -> int | None:
        ways = enumerate(question.readings)
        return next((index for index, each in ways if each.modules and self._modules >= {*each.modules}), None)

    def places(self) -> Iterator[Window]:
        for each in self.questions:
            end = each.start + 1 if each.subject == "form" else each.end
            yield Window(each.start, end, frozenset(part.id for part in each.parts) & self._scope.spans.keys())

    def to_json(self) -> list[dict[str, object]]:
        effects = dict(self._effects(self.usual)) if self.usual else {}
        return [
            {
                "number": each.number,
                "subject": each.subject,
                "where": each.place,
                "text": each.text,
                "parts": [self._scope.index(part.id) for part in each.parts if part.id in self._scope.spans],
                "staff": each.staff,
                "start": each.start,
                "end": each.end,
                "chosen": self._chosen(each) or 0,
                "readings": [
                    {"summary": one.summary, "reason": one.reason, **effects.get((each.number, index), {})}
                    for index, one in enumerate(each.readings)
                ],
            }
            for each in self.questions
        ]

    def _effects(self, usual: Performance) -> Iterator[tuple[tuple[int, int], dict[str, Any]]]:
        for subject, work in (("dynamics", self._dynamics), ("voices", self._voices), ("form", self._form)):
            own = [each for each in self.questions if each.subject == subject and each.part.bars]
            ways = [(each, index) for each in own for index in range(len(each.readings))]
            for batch in [ways] if subject == "form" else _batches(ways):
                try:
                    for (question, index), effect in zip(batch, work(usual, batch), strict=True):
                        yield (question.number, index), effect
                except NotalogError as error:
                    self._notices.append(f"Some readings of the {subject} cannot be played: {error.cause}.")

    def _dynamics(self, usual: Performance, batch: list[_Way]) -> Iterator[dict[str, Any]]:
        parts = {part.id: part for question, index in batch if index for part in question.parts}
        played = {name: self._alone(usual, part, _modules(batch)) for name, part in parts.items()}
        for question, _ in batch:
            players = [(part, played.get(part.id, usual)) for part in question.parts]
            curves = (each for part, whole in players for each in whole.curves if each.line.part.id == part.id)
            yield {
                "curves": [(each.line.id, curve_json(each, question.start, question.end)) for each in curves],
                **sound_json(players, [_heard(question)], usual.tempo),
            }

    def _alone(self, usual: Performance, part: Part, modules: list[str]) -> Performance:
        """Each module costs a pass over every line of the score, so a part is played without the others."""
        scopes = {name: scopes_of(self._base, choose(name, self._base.catalogue).place) for name in modules}
        lines = {part.id, *(each.line.id for each in usual.curves if each.line.part.id == part.id)}
        own = [name for name in modules if not lines.isdisjoint(scopes[name])]
        return perform(replace(usual.score, parts=[part]), own, repeats=False, settings=self._base.settings)

    def _voices(self, usual: Performance, batch: list[_Way]) -> Iterator[dict[str, Any]]:
        parts = list({question.part.id: question.part for question, _ in batch}.values())
        classes = voice_classes(replace(self._scope.score, parts=parts), self._base.settings, _modules(batch))
        for question, _ in batch:
            inside = (note.id for note in question.part.notes if question.start <= note.onset < question.end)
            yield {
                "voices": [(xml_id(name), classes[name]) for name in inside if name in classes],
                **sound_json([(part, usual) for part in question.parts], [_heard(question)], usual.tempo, classes),
            }

    def _form(self, usual: Performance, batch: list[_Way]) -> Iterator[dict[str, Any]]:
        score = self._scope.score
        for question in {each.number: each for each, _ in batch}.values():
            orders = [form_of(self._base, each.modules).passages() for each in question.readings]
            for order, heard in zip(orders, parting(question.part, orders), strict=True):
                yield sound_json([(part, usual) for part in question.parts], heard, TempoMap(score, order))


def _heard(question: Question) -> Passage:
    return bars_around(question.part, question.start, question.end)


def _modules(batch: list[_Way]) -> list[str]:
    return list(dict.fromkeys(name for each, index in batch if index for name in each.readings[index].modules))


def _batches(ways: list[_Way]) -> list[list[_Way]]:
    """Readings that share no bar of a part are worked out together. The recommended ones are what happens unasked."""

    def clash(one: Question, other: Question) -> bool:
        ours, theirs = _heard(one), _heard(other)
        near = ours.start < theirs.end and theirs.start < ours.end
        return near and not {part.id for part in one.parts}.isdisjoint(part.id for part in other.parts)

    batches: list[list[_Way]] = []
    for way in (way for way in ways if way[1]):
        free = next((each for each in batches if not any(clash(way[0], other) for other, _ in each)), None)
        if free is None:
            batches.append(free := [])
        free.append(way)
    return [[way for way in ways if not way[1]], *batches] if ways else []
