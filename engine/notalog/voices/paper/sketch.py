"""The shorthand in which the parser's modules give their examples.

Bars `|` part positions, a quarter note apart, and the symbols of a position stand from left to right. `C5^` has its
stem up, `C5_` down, `C5^_` both, `C5` none; `C5+E5^` share a stem; `r` is a rest and `rE5` one at that height.
A leading `,` puts a head at the x of the one before, and a leading `+` also on its stem, if they point the same way.
Then may follow: the length in quarters, a dot, `~` for a tie to the next head of that pitch, `=a` for the beam `a`,
`(a` and `)a` for a slur, `>a` and `<a` for a leading line, and `/small`, `/diamond` or `/#FF0000` for a look.
Words stand in square brackets; `[^1.]` is above the staff and `[_2.]` below. Symbols are named n1, n2, ... in turn.
"""

import re
from itertools import count

from notalog.compiler.decompile import read_facts
from notalog.errors import NotalogError
from notalog.score import Score
from notalog.solver.terms import Name, fact

_QUARTER = 4
_SYMBOL = re.compile(
    r"(?P<rest>r)?(?P<pitches>(?:\+?[A-G]\d)*)(?P<stem>[\^_]*)(?P<length>\d*)(?P<dot>\.?)(?P<tie>~?)"
    r"(?P<links>(?:[=()<>][a-z])*)(?:/(?P<look>\S+))?"
)
_STEMS = {"^": "up", "_": "down", "^_": "double"}
_VALUES = {1: "quarter", 2: "half", 4: "whole"}


def staff_sketch(example: str) -> Score:
    if re.search(r"\)\s*\.", example):
        return read_facts(example)
    sketch = _Sketch()
    for index, position in enumerate(example.split("|")):
        for x, word in enumerate(re.findall(r"\[.*?\]|\S+", position), 1):
            sketch.add(word, index * _QUARTER, x)
    return read_facts("".join(sketch.facts))


class _Sketch:
    def __init__(self) -> None:
        self.facts: list[str] = []
        self._numbers = count(1)
        self._open: dict[str, str] = {}
        self._last_stem = ("", "")

    def add(self, word: str, time: int, x: int) -> None:
        match = _SYMBOL.fullmatch(word.lstrip("+,"))
        x -= word[0] in "+,"
        if word.startswith("["):
            name = f"m{len(self.facts)}"
            self._say("words", name, "P1", 1, time, word[1:-1].lstrip("^_"))
            if word[1] in "^_":
                self._say("placement", name, "above" if word[1] == "^" else "below")
        elif match and (match["rest"] or match["pitches"]):
            names = [self._symbol(match, pitch, time, x) for pitch in match["pitches"].split("+")]
            if word[0] != "+" or self._last_stem[1] != match["stem"]:
                self._last_stem = names.pop(0), match["stem"]
            for name in names:
                self._say("chord", name, self._last_stem[0])
        else:
            raise NotalogError(f"cannot read '{word}' in the example")

    def _say(self, predicate: str, *args: object) -> None:
        self.facts.append(fact(predicate, *args))

    def _symbol(self, match: re.Match[str], pitch: str, time: int, x: int) -> str:
        name, quarters = f"n{next(self._numbers)}", int(match["length"] or 1)
        duration = quarters * _QUARTER * (3 if match["dot"] else 2) // 2
        self._say("rest" if match["rest"] else "note", name, "P1", 1, time, duration)
        self._say("x_position", name, 1000 * x)
        if quarters in _VALUES:
            self._say("value", name, _VALUES[quarters], len(match["dot"]))
        if not match["rest"]:
            self._note(name, match, pitch)
        elif pitch:
            self._say("rest_height", name, 7 * int(pitch[1]) + "CDEFGAB".index(pitch[0]))
        return name

    def _note(self, name: str, match: re.Match[str], pitch: str) -> None:
        self._say("pitch", name, Name(pitch[0].lower()), 0, int(pitch[1]))
        self._say("stem", name, _STEMS.get(match["stem"], "none"))
        if pitch in self._open:
            self._say("tie", self._open.pop(pitch), name)
        if match["tie"]:
            self._open[pitch] = name
        for sign, label in re.findall(r"(.)(.)", match["links"]):
            if sign == "=":
                self._say("beam", name, self._open.setdefault(sign + label, name))
            elif sign in "(>":
                self._open[sign + label] = name
            elif sign == ")":
                self._say("slur", self._open.get(f"({label}", Name("open")), name, "solid")
            else:
                self._say("slide", self._open.get(f">{label}", Name("open")), name, "solid", "")
        if look := match["look"]:
            self._say("note_sign" if look == "small" else "colour" if look[0] == "#" else "head_shape", name, look)
