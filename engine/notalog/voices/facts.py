"""The facts of facts/vocabulary/voices.toml, for checks and queries."""

from collections.abc import Callable, Iterator
from itertools import pairwise

from notalog.compiler import FactBase
from notalog.compiler.written import quote
from notalog.voices.assignment import voices_of
from notalog.voices.practical.links import contested, crowded_staves, links_of
from notalog.voices.practical.numbering import number_voices
from notalog.voices.practical.symbols import Symbol


def provide(base: FactBase, name: str) -> str:
    return "".join(f"{name}({row}).\n" for row in dict.fromkeys(_ROWS[name](base)))


def _members(base: FactBase) -> Iterator[str]:
    for staff in voices_of(base):
        for name, ids in (*staff.voices.items(), *staff.rests.items()):
            voice = f"{quote(staff.part.id)},{staff.staff},{name.removeprefix('v')}"
            yield from (f"{quote(each)},{voice}" for each in ids)


def _successors(base: FactBase) -> Iterator[str]:
    notes = {note.id: note for part in base.score.parts for note in part.notes}
    for staff in voices_of(base):
        for ids in staff.voices.values():
            tops = {notes[each].onset: quote(each) for each in reversed(ids) if notes[each].duration}
            yield from (f"{one},{other}" for one, other in pairwise(reversed(tops.values())))


def _crowded_members(base: FactBase) -> Iterator[str]:
    for staff in crowded_staves(base):
        if crowds := [each.held + each.starting for each in staff.junctions if len(each.held) + len(each.starting) > 1]:
            numbers = number_voices(staff, links_of(base))
            for symbol in dict.fromkeys(symbol for crowd in crowds for symbol in crowd):
                voice = f"{quote(staff.part.id)},{staff.number},{numbers[symbol]}"
                yield from (f"{quote(each)},{voice}" for each in symbol.ids)


def _pair(start: Symbol, end: Symbol) -> str:
    return f"{quote(start.first.id)},{quote(end.first.id)}"


def _links(base: FactBase) -> Iterator[str]:
    following = links_of(base).following
    return (_pair(symbol, following[symbol]) for symbol in _contested_ends(base) if symbol in following)


def _reasons(base: FactBase) -> Iterator[str]:
    links = links_of(base, reasons=True)
    linked = (symbol for symbol in _contested_ends(base) if symbol in links.following)
    return (f"{_pair(symbol, links.following[symbol])},{links.reasons[symbol]}" for symbol in linked)


def _contested_ends(base: FactBase) -> Iterator[Symbol]:
    return (symbol for staff in crowded_staves(base) for junction in contested(staff) for symbol in junction.ending)


def _ambiguities(base: FactBase) -> Iterator[str]:
    links = links_of(base)
    for staff in crowded_staves(base):
        for symbol in filter(links.doubtful.__contains__, staff.symbols):
            yield f"{quote(staff.part.id)},{staff.number},{symbol.end},{quote(links.following[symbol].first.id)}"


_ROWS: dict[str, Callable[[FactBase], Iterator[str]]] = {
    "in_voice": _members,
    "voice_next": _successors,
    "crowded_voice": _crowded_members,
    "voice_link": _links,
    "voice_reason": _reasons,
    "voice_ambiguity": _ambiguities,
}
