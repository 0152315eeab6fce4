"""The shorthand in which the readings of form give their examples.

A capital letter is a bar. Between them stand `|:`, `:|` or `:|3`; `[1` or `[1,2` up to `]` or `:|`; a sign by its
kind, with `@2,3` for its passes; words with `_` for spaces; and lists such as `>[A,B,A]` and `>short[A,B]`.
"""

import re
from collections.abc import Sequence

from notalog.compiler import FactBase
from notalog.form.order import form_of
from notalog.score import Bar, Mark, Note, Part, Pitch, Score
from notalog.score.details import Visit
from notalog.score.model import JUMP_KINDS
from notalog.settings import DEFAULT_SETTINGS, Settings
from notalog.solver.modules import Module

_BAR = 16


def run_example(module: Module, example: str, settings: Settings) -> list[str]:
    score = sketched(example)
    choice = f"{module.name}={score.expansion[-1].variant}" if module.name == "expansion" else module.name
    return [f"usually {bars_played(score)}", f"with {choice}: {bars_played(score, [choice], settings)}"]


def bars_played(score: Score, modules: Sequence[str] = (), settings: Settings = DEFAULT_SETTINGS) -> str:
    passages, bars = form_of(FactBase(score, settings), modules).passages(), score.parts[0].bars
    return " ".join(bar.label for start, end, _ in passages for bar in bars if start <= bar.start < end)


def sketched(example: str) -> Score:
    part, opens = Part("P1"), False
    voltas: tuple[int, ...] = ()
    for word in example.split():
        time, (kind, _, passes) = part.end, word.partition("@")
        if re.fullmatch("[A-Z]", word):
            part.bars.append(Bar(word, time, time + _BAR, _BAR, repeat_start=opens, voltas=voltas))
            part.notes.append(Note(f"n{time}", 1, time, _BAR, Pitch("C", 0, 4), 60, f"n{time}"))
            opens = False
        elif word == "|:":
            opens = True
        elif word.startswith(":|") and part.bars:
            part.bars[-1].repeat_times, voltas = max(_numbers(word), default=2), ()
        elif word[0] in "[]":
            voltas = _numbers(word)
        elif kind in JUMP_KINDS:
            part.marks.append(Mark(f"m{len(part.marks)}", kind, 1, time, passes=_numbers(passes)))
        elif word[0] != ">":
            part.marks.append(Mark(f"m{len(part.marks)}", "words", 1, time, word.replace("_", " ")))
    lists = re.findall(r">(\w*)\[([A-Z,]+)\]", example)
    entries = ((name, bar) for name, labels in lists for label in labels for bar in part.bars if bar.label == label)
    return Score(_BAR, [part], expansion=[Visit(bar.start, bar.end, bar.label, name) for name, bar in entries])


def _numbers(text: str) -> tuple[int, ...]:
    return tuple(map(int, re.findall("[0-9]{1,4}", text)))
