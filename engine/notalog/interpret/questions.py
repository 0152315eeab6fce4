"""A score's open questions, the most consequential first."""

from collections.abc import Hashable, Iterable, Iterator, Sequence
from dataclasses import replace

from notalog.compiler import FactBase
from notalog.dynamics.chain import plan_chain
from notalog.dynamics.reading import read_lines
from notalog.dynamics.repairs import repair_lines
from notalog.errors import naming
from notalog.files import StrPath
from notalog.interpret.hairpins import hairpin_questions
from notalog.interpret.question import Question
from notalog.interpret.subjects import form_questions, opening_questions, voice_questions
from notalog.perform.loudness import read_loudness
from notalog.score import Score
from notalog.settings import DEFAULT_SETTINGS, Settings
from notalog.solver.chain import spans
from notalog.sources import takes_score


@takes_score
def open_questions(
    score: Score, *, heard: StrPath | None = None, place: str | None = None, settings: Settings = DEFAULT_SETTINGS
) -> list[Question]:
    """What the score leaves open about dynamics, voices and form.

    `heard` is a match file, with which each reading is compared. `place` (`"85-90"`, `"P2:85-90"`) keeps the
    questions that reach into it, with their numbers among all.
    """
    return questions_of(FactBase(score, settings), place, heard)


def questions_of(base: FactBase, place: str | None = None, heard: StrPath | None = None) -> list[Question]:
    """`open_questions` for subjects that share a fact base."""
    if heard is not None:
        from notalog.interpret.hearing import read_recording, with_evidence

        recording = read_recording(base.score, heard)
        return within(base.score, with_evidence(base, questions_of(base), recording), place)
    with naming(base.score.path):
        return within(base.score, base.once(questions_of, lambda: _ranked(base)), place)


def within(score: Score, questions: Iterable[Question], place: str | None) -> list[Question]:
    with naming(score.path):
        scopes = spans(score, place)
    scoped = ((each, scopes[part.id]) for each in questions for part in each.parts if part.id in scopes)
    return list({each.number: each for each, (start, end) in scoped if each.start < end and start < each.end}.values())


def _ranked(base: FactBase) -> list[Question]:
    if not base.score.parts:
        return []
    written, loudness = read_lines(base).lines, read_loudness()
    lines = [
        each.line for each in repair_lines(base, [line for line in written if line.hairpins], plan_chain(base, ()))
    ]
    order = {part.id: index for index, part in enumerate(base.score.parts)}
    dynamics = [*opening_questions(base, written, loudness), *hairpin_questions(base, lines, loudness)]
    dynamics.sort(key=lambda each: order[each.part.id])
    found = [*_shared(base.score, dynamics), *form_questions(base), *voice_questions(base)]
    found.sort(key=lambda each: (-each.weight, each.start, order[each.part.id], each.staff or 0, each.text))
    return [replace(each, number=number) for number, each in enumerate(found, 1)]


def _shared(score: Score, questions: Iterable[Question]) -> Iterator[Question]:
    """Parts that have the same question in the same bars answer it together."""
    alike: dict[Hashable, list[Question]] = {}
    for each in questions:
        said = tuple((reading.summary, reading.reason) for reading in each.readings)
        alike.setdefault((each.start, each.bars, each.text, said), []).append(each)
    for first, *others in alike.values():
        group = [first, *others]
        readings = tuple(
            replace(ways[0], modules=_joined(score, [name for way in ways for name in way.modules]))
            for ways in zip(*(each.readings for each in group), strict=True)
        )
        yield replace(
            first,
            parts=tuple({each.part.id: each.part for each in group}.values()),
            end=max(each.end for each in group),
            readings=readings,
            weight=sum(each.weight for each in group),
            staff=None if others else first.staff,
        )


def _joined(score: Score, modules: Sequence[str]) -> tuple[str, ...]:
    """One module for the same bars of every part needs no part's name."""
    name, _, place = modules[0].partition("@")
    bars = place.rpartition(":")[2] if ":" in place else ""
    if bars[:1].isdigit() and len(modules) > 1 and set(modules) == {f"{name}@{part.id}:{bars}" for part in score.parts}:
        return (f"{name}@{bars}",)
    return tuple(dict.fromkeys(modules))
