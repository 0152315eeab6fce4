"""What the rules see of a junction. rules/voices/practical/linking.lp describes the facts.

A picture has no names, times or absolute heights, so the many junctions that look alike are solved once.
"""

from collections.abc import Iterator
from typing import NamedTuple

from notalog.voices.practical.page import Junction, Page
from notalog.voices.practical.symbols import Symbol

_SMALL = frozenset(("small", "cue"))


class _Figure(NamedTuple):
    """What is measured once for all notes under a beam, or for a note without one."""

    centre: int
    rhythm: tuple[int, ...]
    traits: tuple[str, ...]


class _Free(NamedTuple):
    """A symbol that no beam takes on through the junction."""

    length: int
    """The base-2 logarithm of its duration, in thirds."""
    traits: tuple[str, ...]
    heads: tuple[int, int, int, int, int] | None
    """Top, bottom, centre of its figure, number of heads, and a number for the figure's rhythm."""


Moment = tuple[tuple[str, int, _Free | None], ...]
"""All that sounds just before or after a junction: the notes from the top down, then the rests.

Each has its stem and the number of notes above it, which is the same for a unison that the stems do not order.
"""


class Picture(NamedTuple):
    before: Moment
    after: Moment
    curves: tuple[tuple[str, int, int], ...]


class Camera:
    """Takes the pictures of one part."""

    def __init__(self, page: Page) -> None:
        self.page = page
        self._figures: dict[Symbol, _Figure] = {}
        self._from_barline = _unbroken(page, backwards=False)
        self._to_barline = _unbroken(page, backwards=True)

    def take(self, junction: Junction) -> tuple[Picture, list[Symbol]] | None:
        """The picture, and its symbols in the order of their numbers in it. None if beams leave nothing to decide."""
        ends = [each for each in junction.ending if each.closing is each]
        starts = [each for each in junction.starting if each.opening is each]
        if not (ends and starts):
            return None
        before, after = _top_down(junction.ending + junction.held), _top_down(junction.starting + junction.held)
        origin = (before[0] if before[0].heads else after[0]).top
        rhythms: dict[tuple[int, ...], int] = {}
        curves = {
            (kind, before.index(start), len(before) + after.index(end))
            for start in ends
            for kind, end in self.page.curves.get(start, ())
            if end in starts
        }
        return Picture(
            self._moment(before, ends, junction.time - 1, self._from_barline, origin, rhythms),
            self._moment(after, starts, junction.time, self._to_barline, origin, rhythms),
            tuple(sorted(curves)),
        ), before + after

    def _moment(
        self,
        sounding: list[Symbol],
        free: list[Symbol],
        time: int,
        unbroken: set[Symbol],
        origin: int,
        rhythms: dict[tuple[int, ...], int],
    ) -> Moment:
        moment: list[tuple[str, int, _Free | None]] = []
        levels = [symbol.level for symbol in sounding]
        for symbol in sounding:
            above = levels.index(symbol.level)
            if symbol not in free:
                moment.append((symbol.stem if symbol.heads else "rest", above, None))
                continue
            length = ((symbol.end - symbol.onset) ** 3).bit_length()
            traits: tuple[str, ...] = ("reaches_barline",) if symbol in unbroken else ()
            if not symbol.heads:
                moment.append(("rest", above, _Free(length, traits, None)))
                continue
            centre, rhythm, of_figure = self._figures.get(symbol.opening) or self._measure(symbol.opening)
            traits += of_figure + (self._empty_staves(symbol.staff, time) if len(sounding) > 1 else self._alone(symbol))
            figure = rhythms.setdefault(rhythm, len(rhythms))
            heads = symbol.top - origin, symbol.bottom - origin, centre - origin, len(symbol.heads), figure
            moment.append((symbol.stem, above, _Free(length, traits, heads)))
        return tuple(moment)

    def _measure(self, opening: Symbol) -> _Figure:
        notes = _notes_of(opening)
        traits = ["small"] if _SMALL.intersection(notes[0].first.signs) else []
        if len(notes) > 1:
            traits += ["crosses_staves"] * any(each.staff != opening.staff for each in notes)
            traits += ["stems_both_ways"] * any(each.stem != notes[0].stem for each in notes)
        centre = sum(each.top + each.bottom for each in notes) // (2 * len(notes))
        self._figures[opening] = _Figure(centre, tuple(each.end - each.onset for each in notes), tuple(traits))
        return self._figures[opening]

    def _empty_staves(self, staff: int, time: int) -> tuple[str, ...]:
        if len(self.page.staves) == 1:
            return ()
        beside = (("nothing_on_staff_above", staff - 1), ("nothing_on_staff_below", staff + 1))
        return tuple(
            name for name, other in beside if other in self.page.staves and not self.page.sounding(other, time)
        )

    def _alone(self, symbol: Symbol) -> tuple[str, ...]:
        notes = _notes_of(symbol)
        if not self.page.in_company.isdisjoint(notes):
            return ("accompanied_nearby",)
        middle = self.page.middle_line(symbol.staff, symbol.onset)
        lean = max(each.top for each in notes) + min(each.bottom for each in notes) - 2 * middle
        return ("lies_high",) if lean > 1 else ("lies_low",) if lean < -1 else ()


def _notes_of(symbol: Symbol) -> list[Symbol]:
    return [each for each in symbol.figure if each.heads] if symbol.figure else [symbol]


def _top_down(symbols: list[Symbol]) -> list[Symbol]:
    return sorted(symbols, key=lambda symbol: (not symbol.heads, -symbol.level))


def _unbroken(page: Page, *, backwards: bool) -> set[Symbol]:
    """The symbols that a run without a gap or a turn of the stems joins to the start of their bar, or to its end."""
    found: set[Symbol] = set()
    company = page.in_company
    for junctions in page.staves.values():
        for _, time, ending, _, starting, _ in reversed(junctions) if backwards else junctions:
            near, far = (starting, ending) if backwards else (ending, starting)
            if time in page.barlines:
                found.update(far)
                continue
            stems = {
                each.stem if each in company else "none"
                for each in near
                if each in found and (each.opening if backwards else each.closing) is each
            }
            for symbol in far:
                outer = symbol.closing if backwards else symbol.opening
                if outer is not symbol:
                    if outer in found or outer.staff != symbol.staff:
                        found.add(symbol)
                elif stems and ("none" in stems or symbol.stem in (*stems, "none") or symbol not in company):
                    found.add(symbol)
    return found


def picture_facts(picture: Picture, first: int) -> Iterator[str]:
    """Symbols are numbered from `first`, and a moment goes by the number of its first symbol."""
    second = first + len(picture.before)
    yield f"junction({first},{second})."
    for name, moment in ((first, picture.before), (second, picture.after)):
        stems = [stem for stem, _, _ in moment]
        notes = len(stems) - stems.count("rest")
        yield f"moment({name},{notes},{len(stems) - notes},{stems.count('up')},{stems.count('down')})."
        for index, (stem, above, free) in enumerate(moment):
            if free is None:
                continue
            symbol = name + index
            if free.heads:
                further_out = stems[:above] if stem != "down" else [s for s, a, _ in moment[index + 1 :] if a > above]
                yield f"note_in({symbol},{name},{above + 1},{stem},{further_out.count(stem)},{free.length})."
                top, bottom, centre, count, rhythm = free.heads
                yield f"heads({symbol},{top},{bottom},{centre},{count},{first + rhythm})."
            else:
                yield f"rest_in({symbol},{name},{free.length})."
            for trait in free.traits:
                yield f"{trait}({symbol})."
    for kind, start, end in picture.curves:
        yield f"curve({kind},{first + start},{first + end})."
