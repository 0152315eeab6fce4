"""What each part plays, by facts/notation/instruments.toml."""

from collections.abc import Iterator
from functools import cache, lru_cache
from typing import Any

from notalog.compiler import FactBase
from notalog.compiler.written import millicents
from notalog.music.relations import Rows, by_part, part_rows, whole
from notalog.music.state import plain_words
from notalog.music.views import Memo, View, grouped
from notalog.notation.pitches import parse_pitch
from notalog.resources import shipped_table
from notalog.solver.terms import quote


def _table() -> dict[str, Any]:
    table: dict[str, Any] = shipped_table("notation", "instruments.toml")["instruments"]
    return table


@cache
def _spellings() -> list[tuple[str, str, str]]:
    """Text to look for, the instrument and the key that lists it; the longest first. Spaces mark the edges of words."""
    found = [
        (" " + " ".join(plain_words(text)) + " " * (key != "words"), name, key)
        for name, entry in _table().items()
        for key in ("words", "short", "shared")
        for text in entry.get(key, ())
    ]
    return sorted(found, key=lambda each: (each[2] == "shared", -len(each[0].strip())))


@lru_cache(maxsize=1024)
def instruments_named(label: str, program: int | None, sung: bool) -> tuple[str, ...]:
    """The entries of instruments.toml that a part's name speaks of."""
    text, found = f" {' '.join(plain_words(label))} ", list[str]()
    for spelling, name, key in _spellings():
        if spelling in text:
            entry = _table()[name]
            voiced = sung or program in _table()["voice"]["programs"]
            if key != "shared" or (voiced if entry["family"] == "voice" else program in entry["programs"] and not sung):
                found.append(name)
                text = text.replace(spelling.rstrip(), " -")
    return tuple(dict.fromkeys(found))


def _named_by(view: View) -> tuple[str, ...]:
    return instruments_named(view.part.name, view.part.program, any(note.lyrics for note in view.part.notes))


def _instrument(view: View) -> str | None:
    by_program = (name for name, entry in _table().items() if view.part.program in entry.get("programs", ()))
    return next(iter(_named_by(view) or by_program), None)


@cache
def _compass(name: str) -> tuple[int, int]:
    low, high = map(parse_pitch, _table()[name]["range"])
    return millicents(low), millicents(high)


@by_part
def named_instrument(view: View) -> Rows:
    return ((view.key, quote(name)) for name in _named_by(view))


@by_part
def part_instrument(view: View) -> Rows:
    return [(view.key, quote(name))] if (name := _instrument(view)) else []


@whole
def instrument_family(_: FactBase) -> Rows:
    return ((quote(name), entry["family"]) for name, entry in _table().items())


@whole
def instrument_rank(_: FactBase) -> Rows:
    return ((quote(name), rank) for rank, name in enumerate(_table(), 1))


@whole
def instrument_string(_: FactBase) -> Rows:
    for name, entry in _table().items():
        for number, pitch in enumerate(entry.get("strings", ()), 1):
            yield quote(name), number, round(parse_pitch(pitch)), quote(pitch[0])


@whole
def instrument_reach(_: FactBase) -> Rows:
    return ((quote(name), entry["reach"]) for name, entry in _table().items() if "reach" in entry)


def _style_compasses() -> Iterator[tuple[str, int, int]]:
    from notalog.notation.style import styles

    for style in styles():
        if compass := style.map.compass():
            yield quote(style.name), millicents(compass[0]), millicents(compass[1])


@whole
def instrument_compass(_: FactBase) -> Rows:
    yield from ((quote(name), *_compass(name)) for name in _table())
    yield from _style_compasses()


@by_part
def pitched_sound(view: View) -> Rows:
    sound = Memo(millicents)
    return [(view.keys[note.id], view.key, note.staff, note.onset, sound[note.midi]) for note in view.pitched]


@by_part
def part_sound(view: View) -> Rows:
    for midi, notes in grouped(view.pitched, lambda note: note.midi).items():
        first = min(notes, key=lambda note: note.onset)
        yield view.key, millicents(midi), quote(first.id), first.onset, len(notes)


@by_part
def register(view: View) -> Rows:
    if name := _instrument(view):
        low, high = _compass(name)
        yield from ((view.key, sound, sound - low, high - sound) for _, sound, *_ in part_rows(view, part_sound))
