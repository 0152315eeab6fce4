"""The shorthand in which modules give their examples: one word for each quarter note.

`.` is a plain note and `r` a rest. Letters are a mark (`p`, `sfp`, `cresc.`; `f+mf` is two). `<` and `>` start a
hairpin and `!` stops the latest; a digit after them says which. So `p< . !f> !` swells from p to f and fades.
An example that needs more than that is written as facts.
"""

import re

from notalog.compiler.decompile import read_facts
from notalog.errors import NotalogError
from notalog.score import Guess, Score, Wedge
from notalog.solver.terms import fact

_QUARTER = 4
_PIECE = re.compile(r"([<>!])(\d?)|([^<>!+]+)")


def example_score(example: str) -> Score:
    if re.search(r"[a-z]\w*\(", example):
        return read_facts(example)
    facts, hairpin_ends = [], []
    for index, word in enumerate(example.split()):
        time = index * _QUARTER
        pieces = _PIECE.findall(word)
        facts.append(fact("rest" if ("", "", "r") in pieces else "note", f"n{index + 1}", "P1", 1, time, _QUARTER))
        for sign, number, text in pieces:
            if sign:
                hairpin_ends.append((time, sign, number))
            elif text not in (".", "r"):
                facts.append(fact("dynamic_mark", f"m{len(facts)}", "P1", 1, time, text))
    if not facts:
        raise NotalogError("the example is empty")
    score = read_facts("".join(facts))
    part = score.parts[0]
    waiting: list[tuple[str, Wedge]] = []
    for time, sign, number in hairpin_ends:
        if sign != "!":
            part.wedges.append(Wedge(f"w{len(part.wedges) + 1}", "cresc" if sign == "<" else "dim", 1, time, None))
            waiting.append((number, part.wedges[-1]))
        elif matching := [entry for entry in waiting if entry[0] == number]:
            matching[-1][1].end = time
            waiting.remove(matching[-1])
        else:
            part.guesses.append(Guess("missing_start", 1, time, "", "hairpin"))
    part.guesses += [Guess("missing_stop", 1, wedge.onset, wedge.id, "hairpin") for _, wedge in waiting]
    return score
