"""What the rules see of a possible link. rules/voices/practical/symbol_roles.lp describes the facts.

A picture has no names, times or absolute heights, so the many links that look alike are weighed once.
"""

from collections.abc import Iterator
from typing import NamedTuple

from notalog.voices.practical.courses import Course, Courses
from notalog.voices.practical.page import Junction, Page
from notalog.voices.practical.symbols import Symbol

_SMALL = frozenset(("small", "cue"))
# Beyond these, all distances look alike: steps between heads, steps between figures, thirds of a doubling in length.
_WIDEST_LEAP, _WIDEST_SHIFT, _WIDEST_PACE = 8, 10, 9

Look = tuple[tuple[int, int, int, int], tuple[int, str, int, int] | None, Course | None, tuple[str, ...]]
"""A symbol at a junction: the arguments of `company`, `note_at` (None for a rest) and `course`, and its traits."""

Picture = tuple[Look, Look, int, tuple[int, int, bool] | None, tuple[str, ...], tuple[tuple[str, int, int], ...]]
"""Both symbols, their `pace`, their `gap` and whether their rhythm is the same, their curves and their `returns`."""


class View(NamedTuple):
    """The symbols that no beam takes on through a junction, from the top down, and a picture of each pair."""

    ends: list[Symbol]
    starts: list[Symbol]
    pictures: list[Picture]


class _Figure(NamedTuple):
    """What is measured once for all notes under a beam, or for a note without one."""

    centre: int
    rhythm: tuple[int, ...]
    traits: tuple[str, ...]


class _Seen(NamedTuple):
    symbol: Symbol
    look: Look
    length: int
    figure: _Figure | None


class Camera:
    """Takes the pictures of one part."""

    def __init__(self, page: Page) -> None:
        self.page = page
        self._figures: dict[Symbol, _Figure] = {}
        self._from_barline = _unbroken(page, backwards=False)
        self._to_barline = _unbroken(page, backwards=True)

    def take(self, junction: Junction, courses: Courses | None) -> View | None:
        """None if beams leave nothing to decide. `courses` are given at a barline."""
        ends, starts = junction.free_ends, junction.free_starts
        if not (ends and starts):
            return None
        curves = {start: [each for each in self.page.curves.get(start, ()) if each[1] in starts] for start in ends}
        slurred = sum(any(kind == "slur" for kind, _ in found) for found in curves.values() if found)
        before = self._see(ends, junction, courses, ending=True)
        after = self._see(starts, junction, courses, ending=False)
        pictures: list[Picture] = []
        for one, look, length, figure in before:
            for other, next_look, next_length, next_figure in after:
                gap = None
                if figure and next_figure:
                    leap = min(_WIDEST_LEAP, max(abs(one.top - other.top), abs(one.bottom - other.bottom)))
                    shift = min(_WIDEST_SHIFT, abs(figure.centre - next_figure.centre))
                    gap = leap, shift, figure.rhythm == next_figure.rhythm
                kinds: tuple[str, ...] = ()
                if curves[one]:
                    names = {kind for kind, end in curves[one] if end is other}
                    kinds = tuple(sorted(names | {"one_of_slurs"} if "slur" in names and slurred > 1 else names))
                pictures.append((look, next_look, min(_WIDEST_PACE, abs(length - next_length)), gap, kinds, ()))
        return View([each.symbol for each in before], [each.symbol for each in after], pictures)

    def _see(self, free: list[Symbol], junction: Junction, courses: Courses | None, *, ending: bool) -> list[_Seen]:
        sounding = (junction.ending if ending else junction.starting) + junction.held
        unbroken = self._from_barline if ending else self._to_barline
        notes = [each for each in sounding if each.heads]
        stems = [each.stem for each in notes]
        company = len(notes), len(sounding) - len(notes), stems.count("up"), stems.count("down")
        around = self._next_staves(junction, ending) if len(sounding) > 1 else self._alone(free[0])
        slur_ends, seen = self.page.slur_ends, []
        for symbol in sorted(free, key=lambda symbol: (not symbol.heads, -symbol.level)):
            length = ((symbol.end - symbol.onset) ** 3).bit_length()
            traits: tuple[str, ...] = () if symbol in unbroken else ("short_of_barline",)
            course = None
            if courses:
                course, traits = courses.of(symbol), (*traits, "at_barline")
            if not symbol.heads:
                seen.append(_Seen(symbol, (company, None, course, traits), length, None))
                continue
            place, depth, highest = 1, 0, True
            for other in notes:
                highest &= other.top <= symbol.top
                if other.level != symbol.level:
                    place += other.level > symbol.level
                    depth += other.stem == symbol.stem and (other.level < symbol.level) == (symbol.stem == "down")
            traits += ("highest",) * highest + ("in_tuplet",) * bool(symbol.first.tuplet)
            if slur_ends and not slur_ends.isdisjoint(symbol.ids):
                traits += ("ends_slur",)
            figure = self._figures.get(symbol.opening) or self._measure(symbol.opening)
            look = company, (place, symbol.stem, depth, len(symbol.heads)), course, traits + figure.traits + around
            seen.append(_Seen(symbol, look, length, figure))
        return seen

    def _measure(self, opening: Symbol) -> _Figure:
        notes = _notes_of(opening)
        traits = ["small"] if _SMALL.intersection(notes[0].first.signs) else []
        if len(notes) > 1:
            traits += ["crosses_staves"] * any(each.staff != opening.staff for each in notes)
            traits += ["stems_both_ways"] * any(each.stem != notes[0].stem for each in notes)
        centre = sum(each.top + each.bottom for each in notes) // (2 * len(notes))
        self._figures[opening] = _Figure(centre, tuple(each.end - each.onset for each in notes), tuple(traits))
        return self._figures[opening]

    def _next_staves(self, junction: Junction, ending: bool) -> tuple[str, ...]:
        traits: tuple[str, ...] = ()
        for side, staff in (("above", junction.staff - 1), ("below", junction.staff + 1)):
            if staff not in self.page.staves:
                continue
            if not self.page.sounding(staff, junction.time - ending):
                traits += (f"nothing_on_staff_{side}",)
            if (there := self.page.junction(staff, junction.time)) and there.time == junction.time:
                gained = len(there.free_starts) - len(there.free_ends)
                traits += (f"loose_end_{side}",) * (gained > 0 if ending else gained < 0)
        return traits

    def _alone(self, symbol: Symbol) -> tuple[str, ...]:
        notes = _notes_of(symbol)
        if not symbol.heads:
            return ()
        if not self.page.in_company.isdisjoint(notes):
            return ("accompanied_nearby",)
        middle = self.page.middle_line(symbol.staff, symbol.onset)
        lean = max(each.top for each in notes) + min(each.bottom for each in notes) - 2 * middle
        return ("lies_high",) if lean > 1 else ("lies_low",) if lean < -1 else ()


def _notes_of(symbol: Symbol) -> list[Symbol]:
    return [each for each in symbol.figure if each.heads] if symbol.figure else [symbol]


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


def picture_facts(picture: Picture, start: int) -> Iterator[str]:
    """The two symbols are called `start` and `start + 1`."""
    _, _, pace, gap, curves, returns = picture
    pair = f"{start},{start + 1}"
    yield f"candidate({pair}).pace({pair},{pace})."
    for symbol, (company, note, course, traits) in enumerate(picture[:2], start):
        yield "company({},{},{},{},{}).".format(symbol, *company)
        yield "note_at({},{},{},{},{}).".format(symbol, *note) if note else f"silent({symbol})."
        if course:
            yield "course({},{},{},{},{},{}).".format(symbol, *course)
        yield from (f"{trait}({symbol})." for trait in traits)
    if gap:
        yield f"gap({pair},{gap[0]},{gap[1]})." + f"same_rhythm({pair})." * gap[2]
    yield from (f"curve({kind},{pair})." for kind in curves)
    yield from (f"returns({pair},{likeness},{made},{clear})." for likeness, made, clear in returns)
