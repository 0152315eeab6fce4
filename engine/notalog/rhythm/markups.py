"""The signs and marks of a score as markups."""

from collections.abc import Iterator
from itertools import groupby, pairwise

from notalog.resources import shipped_table
from notalog.rhythm.events import Sign
from notalog.rhythm.lanes import Grid, Item
from notalog.rhythm.model import Tree, markup_kinds
from notalog.score import Note, Part, Rest, Score

_LINKS = {"slur": "SLUR", "slide": "GLISSANDO"}


def signs_of(item: Note | Rest) -> list[Sign]:
    signs = [_named(sign, "sign", "SIGN") for sign in item.signs if sign != "whole-bar"]
    if isinstance(item, Note):
        signs += [("LYRIC", lyric.text) for lyric in item.lyrics]
    return signs if item.visible else [*signs, ("HIDDEN", "")]


def marks_of(score: Score, part: Part) -> Iterator[Item]:
    for mark in part.marks:
        symbol, label = mark.kind.upper(), mark.text
        if mark.kind == "dynamic":
            symbol, label = _named(mark.text, "point", "DYNAMIC")
        elif symbol not in markup_kinds():
            symbol = "OTHER"
        lasts = markup_kinds()[symbol] == "span"
        yield _item(symbol, label, mark.onset, mark.end if lasts else None)
        if mark.end is not None and not lasts:
            yield _item("DASHES", "", mark.onset, mark.end)
    for wedge in part.wedges:
        yield _item(wedge.kind.upper(), "", wedge.onset, wedge.end)
    items: dict[str | None, Note | Rest] = {item.id: item for items in (part.notes, part.rests) for item in items}
    for link in part.links:
        ends = [items[name] for name in (link.start, link.end) if name in items]
        if link.kind in _LINKS and ends:
            yield _item(_LINKS[link.kind], "", ends[0].onset, ends[-1].end)
    yield from _signatures(score, part)
    yield from _barlines(part)


def bar_lengths(score: Score, grid: Grid) -> Iterator[Item]:
    """Times in a tree are in bars; these say how long a bar is, wherever that changes."""
    previous = 0
    for start, end in pairwise(grid.barlines):
        if end - start != previous:
            previous = int(end - start)
            yield _item("LENGTH", str(score.wholes(previous)), int(start))


def _signatures(score: Score, part: Part) -> Iterator[Item]:
    for metre in part.metres:
        yield _item("METRE", f"{metre.beats}/{metre.unit}", metre.onset)
    for key in part.keys:
        yield _item("KEY", str(key.fifths), key.onset)
    for clef in part.clefs:
        yield _item("CLEF", f"{clef.sign}{clef.line}" + (f"{clef.octave:+}" if clef.octave else ""), clef.onset)
    for shift in part.transpositions:
        yield _item("TRANSPOSE", f"{shift.semitones:g}", shift.onset)
    if part is score.parts[0]:
        yield from (_item("TEMPO", f"{tempo.quarters_per_minute:g}", tempo.onset) for tempo in score.tempos)


def _barlines(part: Part) -> Iterator[Item]:
    for bar in part.bars:
        if bar.repeat_start:
            yield _item("REPEAT_START", "", bar.start)
        if bar.repeat_times:
            yield _item("REPEAT_END", str(bar.repeat_times), bar.end)
        if bar.barline:
            yield _item(*_named(bar.barline, "point", "BARLINE"), bar.end)
    for passes, group in groupby(part.bars, key=lambda bar: bar.voltas):
        if passes:
            bars = list(group)
            yield _item("VOLTA", "+".join(map(str, passes)), bars[0].start, bars[-1].end)


def _named(name: str, kind: str, general: str) -> Sign:
    """The markup's own symbol if it has one, else the general one with the name as its label."""
    symbol = shipped_table("rhythm", "markups.toml")["symbols"].get(name, name.upper())
    return (symbol, "") if markup_kinds().get(symbol) == kind else (general, name)


def _item(symbol: str, label: str, start: int, end: int | None = None) -> Item:
    return Item(start, max(start, end or 0), Tree(symbol, (), label))
