"""Questions as text for people, and as JSON."""

import shlex
from collections.abc import Collection, Iterator, Sequence
from textwrap import wrap

from notalog.interpret.choices import Answer, answer, letter
from notalog.interpret.question import Question
from notalog.score import Score
from notalog.score.speech import listed

_WIDTH = 100
_SUMMARY = 58
_LINES = 32
_VERDICTS_NAMED = 12
_VERDICTS = {"clear": "clearly", "likely": "probably"}


def question_json(score: Score, question: Question) -> dict[str, object]:
    heard = {"heard": question.heard, "clarity": question.clarity} if question.clarity else {}
    readings = [
        {"with": each.modules, "summary": each.summary, "recommended": each.recommended, "reason": each.reason}
        | ({} if each.fit is None else {"fit": each.fit})
        for each in question.readings
    ]
    return {
        "number": question.number,
        "subject": question.subject,
        "part": question.part.id,
        "parts": [part.id for part in question.parts],
        "staff": question.staff,
        "bars": question.bars,
        "start": str(score.wholes(question.start)),
        "end": str(score.wholes(question.end)),
        "question": question.text,
        "weight": question.weight,
        "readings": readings,
        **heard,
    }


def question_lines(questions: Sequence[Question], chosen: Collection[Answer], *, everything: bool) -> Iterator[str]:
    """As many questions as fit a screen, unless `everything` is wanted."""
    if not questions:
        yield "No open questions: the levels, the voices and the order of play are settled by what is written."
        return
    count = f"{len(questions):,} open questions, the most consequential first" if questions[1:] else "1 open question"
    yield f"{count}. Reading a is recommended, and the default."
    verdicts = wrap(_verdicts(questions, everything), _WIDTH) if questions[0].clarity else []
    yield from verdicts
    used = len(verdicts)
    for shown, question in enumerate(questions):
        block = ["", *_block(question, chosen, everything)]
        used += len(block)
        if shown and used > _LINES and not everything:
            yield from ("", f"{len(questions) - shown:,} more: --all shows them, --part and --bars those of one place.")
            return
        yield from block


def _verdicts(questions: Sequence[Question], everything: bool) -> str:
    said = []
    for clarity, word in _VERDICTS.items():
        picks = [f"{each.number}{letter(each.heard or 0)}" for each in questions if each.clarity == clarity]
        said += [f"{word} {listed(picks, len(picks) if everything else _VERDICTS_NAMED)}"] if picks else []
    undecided = sum(each.heard is None for each in questions)
    return f"Heard in the performance: {'; '.join(said + [f'{undecided} undecided'] * bool(undecided))}."


def _block(question: Question, chosen: Collection[Answer], everything: bool) -> Iterator[str]:
    yield from wrap(f"{question.number}. {question.place}: {question.text}", _WIDTH, subsequent_indent="   ")
    taken = {(each.question, each.modules) for each in chosen}
    for index, reading in enumerate(question.readings):
        mark = " (your choice)" * ((answer(question, index).question, reading.modules) in taken)
        text = f"   {letter(index)}  {reading.summary}{mark}"
        lines = wrap(text, _WIDTH, subsequent_indent=" " * 6)
        option = _option(reading.modules, f"{question.number}{letter(index)}", everything)
        beside = f"{lines[-1].ljust(min(_SUMMARY, _WIDTH - len(option) - 2))}  {option}".rstrip()
        yield from [*lines[:-1], beside] if len(beside) <= _WIDTH else [*lines, f"{'':8}{option}"]
    yield from wrap(f"   Why a: {question.readings[0].reason}.", _WIDTH, subsequent_indent=" " * 6)
    if question.clarity:
        yield f"   Heard: {_heard(question)}."


def _option(modules: Sequence[str], pick: str, everything: bool) -> str:
    options = " ".join(f"--with {shlex.quote(name)}" for name in modules)
    return options if everything or len(options) <= _WIDTH - 8 else f"--choose {pick}, or see --all"


def _heard(question: Question) -> str:
    if question.subject == "voices":
        return "the same keys are struck either way, so the performance does not decide"
    if not any(each.fit for each in question.readings):
        return "the performance has no notes here, so it does not decide"
    fits = ", ".join(f"{letter(index)} {each.fit:.2f}" for index, each in enumerate(question.readings))
    if question.heard is None:
        return f"the performance does not decide (fit {fits})"
    return f"{_VERDICTS[str(question.clarity)]} {letter(question.heard)} (fit {fits})"
