"""Chord symbols as text."""

from collections.abc import Iterable

from notalog.resources import shipped_table
from notalog.score.details import Degree, Harmony

_DEGREE_WORDS = {"add": "add", "subtract": "no"}


def usual_suffix(kind: str) -> str:
    """What is printed for a kind of chord, by its MusicXML name, where the file does not say."""
    return str(shipped_table("musicxml.toml")["chords"].get(kind, ""))


def chord_text(harmony: Harmony, degrees: Iterable[Degree] = ()) -> str:
    """Such as `Bb7/D` or `C7(b9,add13)`."""
    tones = ",".join(map(degree_text, degrees))
    bass = f"/{harmony.bass}{_sign(harmony.bass_alter)}" if harmony.bass else ""
    return f"{harmony.root}{_sign(harmony.root_alter)}{harmony.suffix}{f'({tones})' if tones else ''}{bass}"


def degree_text(tone: Degree) -> str:
    word = "" if tone.kind == "add" and tone.alter else _DEGREE_WORDS.get(tone.kind, "")
    return f"{word}{_sign(tone.alter)}{tone.degree}"


def _sign(alter: int) -> str:
    return ("#" if alter > 0 else "b") * min(abs(alter), 4)
