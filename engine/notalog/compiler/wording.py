"""The terms inside a rule's message, as people say them."""

from collections.abc import Callable

from notalog.resources import shipped_tables
from notalog.score import Part, Score, place_of
from notalog.solver.terms import Name, Term

_SPOKEN = {"cresc": "crescendo", "dim": "diminuendo"}


def speller(score: Score, part: Part) -> Callable[[object], str]:
    """Spells `at(Time)` as bar and beat, `length(Ticks)` in whole notes, `part(Id)`, and `guess(Kind, Detail)`."""

    def spell(term: object) -> str:
        match term:
            case Term("at", (int(time),)):
                return place_of(score, part, time).bar_and_beat
            case Term("length", (int(ticks),)):
                return str(score.wholes(ticks))
            case Term("part", (name,)):
                return next((other.label for other in score.parts if other.id == name), str(name))
            case Term("guess", (kind, detail)):
                return describe_guess(kind, detail)
            case Term(name, args):
                return f"{name}({', '.join(map(spell, args))})"
            case Name():
                return _SPOKEN.get(term, term.replace("_", " "))
        return str(term)

    return spell


def describe_guess(kind: str, detail: str) -> str:
    sentence: str = shipped_tables("guesses").get(kind, kind.replace("_", " ") + " {detail}")
    return sentence.replace("{detail}", detail).strip()
