"""A user's answers to a score's questions, and the file that keeps them."""

import json
import re
from collections.abc import Iterable, Sequence
from hashlib import sha256
from pathlib import Path
from string import ascii_lowercase
from typing import NamedTuple

from notalog.errors import NotalogError, naming
from notalog.files import StrPath, read_toml, require_version, write_atomically
from notalog.interpret.question import Question
from notalog.score import Score

_VERSION = 1
_SUBJECTS = ("dynamics", "voices", "form")
_NOTES_COMPARED = 32


class Answer(NamedTuple):
    subject: str
    question: str
    """Its place and its words."""
    reading: str
    modules: tuple[str, ...]


def answer(question: Question, index: int) -> Answer:
    """The choice of the reading with this index."""
    reading = question.readings[index]
    return Answer(question.subject, f"{question.place}: {question.text}", reading.summary, reading.modules)


def letter(index: int) -> str:
    return (letter(index // 26 - 1) if index >= 26 else "") + ascii_lowercase[index % 26]


def picked(questions: Sequence[Question], picks: str) -> list[Answer]:
    """The answers that `1b,3a` names."""
    by_number, answers = {str(each.number): each for each in questions}, []
    for pick in re.split(r"[\s,;]+", picks.lower().strip(" ,;")):
        if not (match := re.fullmatch(r"(\d+)\.?([a-z]+)", pick)):
            raise NotalogError(f"cannot read the choice '{pick}'; give a question's number and a letter, as in 1b,3a")
        if not (question := by_number.get(match[1])):
            raise NotalogError(f"there is no question {match[1]}; the score has {len(questions) or 'none'}")
        letters = [letter(index) for index in range(len(question.readings))]
        if match[2] not in letters:
            raise NotalogError(f"question {match[1]} has no reading {match[2]}; choose from {', '.join(letters)}")
        answers.append(answer(question, letters.index(match[2])))
    return answers


def fingerprint(score: Score) -> str:
    """Of the parts, their lengths and their first notes, so that most corrections of the score leave it as it is."""
    parts = [
        (part.id, len(part.bars), sorted((str(score.wholes(note.onset)), round(note.midi)) for note in opening))
        for part in score.parts
        for opening in [sorted(part.notes, key=lambda note: (note.onset, note.midi))[:_NOTES_COMPARED]]
    ]
    return sha256(json.dumps(parts).encode()).hexdigest()[:16]


def write_choices(path: StrPath, score: Score, answers: Iterable[Answer]) -> None:
    """Of two answers to one question, the later is kept."""
    lines = [
        "# Readings chosen with `notalog interpret`. Give this file to perform, voices or report with --choices.",
        f"version = {_VERSION}",
        f"score = {_quoted(Path(score.path or '').name)}",
        f"fingerprint = {_quoted(fingerprint(score))}",
    ]
    for each in {each.question: each for each in answers}.values():
        lines += ["", "[[choice]]", *(f"{key} = {_quoted(getattr(each, key))}" for key in Answer._fields[:3])]
        lines.append(f"with = [{', '.join(map(_quoted, each.modules))}]")
    write_atomically(path, "\n".join(lines) + "\n", inputs=[score.path])


def _quoted(text: str) -> str:
    return json.dumps("".join(char if char.isprintable() else " " for char in text), ensure_ascii=False)


def read_choices(path: StrPath, score: Score) -> list[Answer]:
    """The answers in a file. One that was written for another score is refused."""
    with naming(path):
        table = read_toml(path)
        entries = table.get("choice", [])
        if not table.keys() <= {"version", "score", "fingerprint", "choice"} or not isinstance(entries, list):
            raise NotalogError("not a file of choices; `notalog interpret SCORE --choose 1b` writes one")
        require_version(table.get("version"), _VERSION, "file of choices")
        if table.get("fingerprint", fingerprint(score)) != fingerprint(score):
            raise NotalogError(
                f"these choices belong to another score, {table.get('score') or 'of unknown name'}: its parts, bars "
                "or first notes differ. To use them all the same, delete the line that starts with fingerprint"
            )
        return [_read_answer(number, entry) for number, entry in enumerate(entries, 1)]


def _read_answer(number: int, entry: object) -> Answer:
    match entry:
        case {"subject": subject, "with": list(names), **words} if subject in _SUBJECTS:
            if all(isinstance(name, str) for name in names):
                question = str(words.get("question", f"choice {number}"))
                return Answer(subject, question, str(words.get("reading", "")), tuple(names))
    raise NotalogError(f'choice {number} needs a subject ({", ".join(_SUBJECTS)}) and a list such as with = ["simile"]')
