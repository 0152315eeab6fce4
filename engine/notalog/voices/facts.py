"""The facts of facts/vocabulary/voices.toml, for checks and queries."""

from collections.abc import Callable, Iterator
from itertools import pairwise

from notalog.compiler import FactBase
from notalog.compiler.written import constant, quote
from notalog.score import Note, Part, Rest
from notalog.voices.assignment import voices_of
from notalog.voices.lines import lines_of
from notalog.voices.practical.links import crowded_pages, doubts, links_of
from notalog.voices.practical.numbering import number_voices
from notalog.voices.practical.players import may_be_shared
from notalog.voices.practical.reader import follow_lines
from notalog.voices.practical.symbols import Symbol


def provide(base: FactBase, name: str) -> str:
    return "".join(f"{name}({row}).\n" for row in dict.fromkeys(_ROWS[name](base)))


def _voices(base: FactBase) -> Iterator[tuple[Part, int, int, list[Note | Rest]]]:
    """The lines, but that players who share a staff have one each, and that the page may share heads and rests."""
    for part in base.score.parts:
        source = base.settings.voices
        if source == "page" or (source == "auto" and not any(note.voice for note in part.notes)):
            staves = [staff for staff in voices_of(base) if staff.part is part]
        elif source == "auto" and may_be_shared(part):
            staves = list(follow_lines(base, part))
        else:
            yield from ((part, line.staff, line.number, line.items) for line in lines_of(base) if line.part is part)
            continue
        items = {item.id: item for items in (part.notes, part.rests) for item in items}
        for staff in staves:
            for name, ids in staff.voices.items():
                yield part, staff.staff, int(name.removeprefix("v")), [items[each] for each in ids + staff.rests[name]]


def _members(base: FactBase) -> Iterator[str]:
    for part, staff, number, items in _voices(base):
        voice = f"{quote(part.id)},{staff},{number}"
        yield from (f"{quote(item.id)},{voice}" for item in items)


def _successors(base: FactBase) -> Iterator[str]:
    for *_, items in _voices(base):
        tops = {item.onset: quote(item.id) for item in reversed(items) if isinstance(item, Note) and item.duration}
        yield from (f"{one},{other}" for one, other in pairwise(reversed(tops.values())))


def _crowded_members(base: FactBase) -> Iterator[str]:
    for page in crowded_pages(base):
        if page.in_company:
            part = quote(page.part.id)
            for symbol, (staff, number) in number_voices(base, page, links_of(base)).items():
                if symbol in page.in_company:
                    yield from (f"{quote(each)},{part},{staff},{number}" for each in symbol.ids)


def _pair(start: Symbol, end: Symbol) -> str:
    return f"{quote(start.first.id)},{quote(end.first.id)}"


def _links(base: FactBase) -> Iterator[str]:
    following = links_of(base).following
    return (_pair(symbol, following[symbol]) for symbol in _contested_ends(base) if symbol in following)


def _reasons(base: FactBase) -> Iterator[str]:
    links = links_of(base, reasons=True)
    linked = (symbol for symbol in _contested_ends(base) if symbol in links.following)
    return (f"{_pair(symbol, links.following[symbol])},{constant(links.reasons[symbol])}" for symbol in linked)


def _contested_ends(base: FactBase) -> Iterator[Symbol]:
    return (symbol for page in crowded_pages(base) for junction in page.contested for symbol in junction.ending)


def _ambiguities(base: FactBase) -> Iterator[str]:
    for page in crowded_pages(base):
        for _, end in doubts(page.symbols, links_of(base)):
            yield f"{quote(page.part.id)},{end.staff},{end.onset},{quote(end.first.id)}"


_ROWS: dict[str, Callable[[FactBase], Iterator[str]]] = {
    "in_voice": _members,
    "voice_next": _successors,
    "crowded_voice": _crowded_members,
    "voice_link": _links,
    "voice_reason": _reasons,
    "voice_ambiguity": _ambiguities,
}
