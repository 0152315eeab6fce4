"""The terms inside a rule's message, as people say them."""

from collections.abc import Callable
from functools import cache

from notalog.resources import shipped_tables
from notalog.score import Note, Part, Score, place_of
from notalog.score.speech import counted, interval_in_words, length_in_words, pitch_in_words
from notalog.solver.terms import Name, Term

_SPOKEN = {"cresc": "crescendo", "dim": "diminuendo"}


def speller(score: Score, part: Part) -> Callable[[object], str]:
    """Spells the terms that docs/writing-rules.md lists, such as `at(Time)` and `length(Ticks)`."""

    @cache
    def notes() -> dict[str, Note]:
        return {note.id: note for each in score.parts for note in each.notes}

    def spell(term: object) -> str:
        match term:
            case Term("at", (int(time),)):
                return place_of(score, part, time).bar_and_beat
            case Term("length", (int(ticks),)):
                return length_in_words(score.wholes(ticks))
            case Term("bar", (int(time),)):
                return place_of(score, part, time).bar
            case Term("interval", (int(steps), int(semitones))):
                return interval_in_words(steps, semitones)
            case Term("interval", (int(semitones),)):
                return interval_in_words(round(semitones * 7 / 12), semitones)
            case Term("pitch", (str(name),)) if name in notes():
                return pitch_in_words(*notes()[name].pitch[:2])
            case Term("pitch", (str(name), int(alter))) if name in notes():
                return pitch_in_words(notes()[name].pitch.step, alter)
            case Term("key", (int(fifths),)):
                return counted(abs(fifths), "sharp" if fifths > 0 else "flat") if fifths else "no sharps or flats"
            case Term("count", (int(count), str(noun))):
                return counted(count, noun)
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
