"""Voice declarations and voice counts, found in words and titles."""

import re
from collections.abc import Iterator, Sequence
from functools import cache
from typing import Any, NamedTuple

from notalog.resources import shipped_table
from notalog.score import Mark, Part
from notalog.score.places import bar_index

Voice = int | str
"""A numbered voice, or one that a declaration names."""

_SEPARATOR = re.compile(r"\s*[,+&]\s*|(?<=\.)\s*(?=\w)|\s+")
_FREE_NAMES = re.compile(r"voices\s*:\s*", re.IGNORECASE)


class Declaration(NamedTuple):
    lists: tuple[tuple[str, tuple[Voice, ...]], ...]
    """Each list with its side: `up`, `down`, or `single` where the words do not say."""
    placement: str | None = None

    @property
    def voices(self) -> list[Voice]:
        return [voice for _, voices in self.lists for voice in voices]


def conventions() -> Any:
    return shipped_table("voices", "paper.toml")


def voice_name(voice: Voice) -> str:
    return f"v{voice}" if isinstance(voice, int) else voice


def count_in_title(title: str) -> int | None:
    """The 5 of "Fuga à 5"."""
    counts = (_number(match) for match in re.finditer(conventions()["words"]["title"], title))
    return next((count for count in counts if count > 1), None)


@cache
def count_together(text: str) -> int:
    """The 2 of "a 2"; 0 for other words."""
    return _number(re.fullmatch(conventions()["words"]["together"], text.strip()))


def words_for_voices(part: Part) -> Iterator[Mark]:
    """The printed words, but for numerals that stand for a string or for an ending of a repeat."""
    patterns = conventions()["other_numerals"]
    words = [mark for mark in part.marks if mark.kind == "words" and mark.visible]
    stringed = words and re.search(patterns["instruments"], part.name)
    for mark in words:
        text = mark.text.strip()
        if not (stringed and re.fullmatch(patterns["string"], text)) and not (
            re.fullmatch(patterns["ending"], text) and _is_ending(part, mark, int(text[0]))
        ):
            yield mark


def _is_ending(part: Part, mark: Mark, number: int) -> bool:
    """It opens a bar under a bracket of that number; or, with no bracket, the bar before or after a repeat sign."""
    index = bar_index(part, mark.onset)
    bar = part.bars[index]
    if mark.onset != bar.start or mark.placement == "below":
        return False
    if bar.voltas:
        return number in bar.voltas
    return bool(bar.repeat_times if number == 1 else index and part.bars[index - 1].repeat_times)


def declaration_in(marks: Sequence[Mark]) -> Declaration | None:
    """What the words at one position declare. Lists above and below the staff are for the up and down stems."""
    found = [(mark.placement, lists) for mark in marks if (lists := _lists(mark.text))]
    placements = {placement for placement, _ in found}
    sides: dict[str, tuple[Voice, ...]] = {}
    two_sided = "below" in placements and len(placements) > 1
    two_sided |= any(side != "single" for _, lists in found for side, _ in lists)
    for placement, lists in dict.fromkeys(found):
        for side, voices in lists:
            if side == "single" and two_sided:
                side = "down" if placement == "below" else "up"
            sides[side] = sides.get(side, ()) + voices
    if not sides:
        return None
    return Declaration(tuple(sorted(sides.items(), reverse=True)), found[0][0] if len(placements) == 1 else None)


@cache
def _lists(text: str) -> tuple[tuple[str, tuple[Voice, ...]], ...]:
    prefix = _FREE_NAMES.match(text)
    halves = text[prefix.end() if prefix else 0 :].split("/")
    if len(halves) > 2:
        return ()
    lists = []
    for side, half in zip(("up", "down") if len(halves) == 2 else ("single",), halves, strict=True):
        words = [word.strip() for word in (half.split(",") if prefix else _SEPARATOR.split(half)) if word.strip()]
        # A digit alone is a fingering; in a list with commas it needs no full stop.
        spelled = [f"{word}." if word.isdigit() and "," in text else word for word in words]
        numbers = [_number(re.fullmatch(conventions()["words"]["voice"], word)) for word in spelled]
        if not (prefix or all(numbers)):
            return ()
        if words:
            lists.append((side, tuple(number or word for number, word in zip(numbers, words, strict=True))))
    return tuple(lists)


def _number(match: re.Match[str] | None) -> int:
    word = next(filter(None, match.groups()), "") if match else ""
    numbers = conventions()["numbers"]
    number = int(word) if word.isdecimal() and len(word) < 3 else numbers.get(word, numbers.get(word.lower(), 0))
    return number if number <= conventions()["max_voices"] else 0
