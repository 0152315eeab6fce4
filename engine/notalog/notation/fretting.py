"""Asking the fingering rules for a path through strings and frets, a stretch at a time."""

from bisect import bisect_left
from collections.abc import Iterator, Sequence
from functools import cache
from itertools import groupby
from typing import NamedTuple

from notalog.errors import NotalogError
from notalog.notation.maps import Option, StringMap
from notalog.notation.staves import Staff
from notalog.solver.catalogue import Catalogue
from notalog.solver.solve import Solver
from notalog.solver.terms import Atoms

# Moments settled by one call of the solver, and those that it looks ahead. A whole piece at once takes too long.
STRETCH, LOOKAHEAD = 24, 8
# After so many conflicts the best path found so far is taken. Only crowded polyphony gets there.
_PATIENCE = "--solve-limit=20000"
_SHOWN = ("stop/3", "unplayable/1", "damps/1", "hand_reaches/2")


class Stroke(NamedTuple):
    """A note as the hand meets it. Moments number the chords and grace notes from 0."""

    moment: int
    midi: float
    last: int
    """The last moment at which it still rings."""
    capo: int = 0


class Fretting(NamedTuple):
    options: list[Option]
    damping: list[int]
    """The strokes that cut short an earlier one."""


def strokes_of(staff: Staff, sounds: Sequence[float]) -> tuple[list[Stroke], list[int]]:
    """The strokes in order, and the number of each note's. Tied notes and unisons share one."""
    starts: dict[str | None, tuple[tuple[int, ...], float]] = {}
    ends: dict[tuple[tuple[int, ...], float], int] = {}
    for note, sound in zip(staff.notes, sounds, strict=True):
        tied = starts.get(staff.tied_from.get(note.id))
        start = starts[note.id] = (
            tied if tied and tied[1] == sound else ((note.onset, not note.grace, note.grace), sound)
        )
        ends[start] = max(ends.get(start, 0), note.end)
    numbers = {start: number for number, start in enumerate(sorted(ends))}
    moments = sorted({time for time, _ in ends})
    strokes = [
        Stroke(
            bisect_left(moments, time), sound, bisect_left(moments, (ends[time, sound],)) - 1, staff.capo_at(time[0])
        )
        for time, sound in numbers
    ]
    return strokes, [numbers[starts[note.id]] for note in staff.notes]


def unplayable(strokes: Sequence[Stroke], neck: StringMap, catalogue: Catalogue) -> set[int]:
    """The strokes out of range, or else one that does not fit into the first chord that no hand can play."""

    @cache
    def left_out(chord: tuple[Stroke, ...]) -> list[int]:
        facts = [text for number, stroke in enumerate(chord) for text in _facts(number, stroke, neck, 0)]
        return [number for (number,) in _solve(facts, neck, catalogue)["unplayable"]]

    if beyond := {number for number, stroke in enumerate(strokes) if not neck.options(stroke.midi, stroke.capo)}:
        return beyond
    for _, group in groupby(range(len(strokes)), key=lambda number: strokes[number].moment):
        numbers = list(group)
        if found := left_out(tuple(strokes[number]._replace(moment=0, last=0) for number in numbers)):
            return {numbers[found[0]]}
    return set()


def fret(strokes: Sequence[Stroke], neck: StringMap, catalogue: Catalogue) -> Fretting:
    """A place for each stroke, of which none is `unplayable`."""
    result = Fretting([], [])
    ringing: dict[int | None, int] = {}
    hand = ""
    while (done := len(result.options)) < len(strokes):
        first = strokes[done].moment
        stop = bisect_left(strokes, first + STRETCH + LOOKAHEAD, key=lambda stroke: stroke.moment)
        last = strokes[stop - 1].moment
        facts = ["chords_are_playable.", hand]
        facts += (f"still_ringing({string},{first}..{min(until, last)})." for string, until in ringing.items())
        facts += (text for number in range(done, stop) for text in _facts(number, strokes[number], neck, last))
        atoms = _solve(facts, neck, catalogue)
        settled = last if stop == len(strokes) else first + STRETCH - 1
        for number, string, _ in sorted(atoms["stop"]):
            if (stroke := strokes[number]).moment <= settled:
                options = neck.options(stroke.midi, stroke.capo)
                result.options.append(next(each for each in options if each.string == string))
                ringing[string] = stroke.last
        result.damping.extend(sorted(number for (number,) in atoms["damps"] if number < len(result.options)))
        reached = max((height for moment, height in atoms["hand_reaches"] if moment == settled), default=1)
        hand = f"hand_before({settled},{reached})."
    return result


def _facts(number: int, stroke: Stroke, neck: StringMap, last: int) -> Iterator[str]:
    yield f"struck({number},{stroke.moment})."
    if stroke.last > stroke.moment:
        yield f"rings({number},{stroke.moment + 1}..{min(stroke.last, last)})."
    for option in neck.options(stroke.midi, stroke.capo):
        yield f"place({number},{option.string},{option.fret})."


def _solve(facts: list[str], neck: StringMap, catalogue: Catalogue) -> Atoms:
    rules = catalogue.program(*catalogue.of_kind("fingering"))
    for strategy in ("usc", "bb"):  # The first proves optima fast, but may have no path at all when it gives up.
        solver = Solver(rules, f"span({neck.span}).{''.join(facts)}", _SHOWN, [f"--opt-strategy={strategy}", _PATIENCE])
        if (atoms := solver.best()) is not None:
            return atoms
    raise NotalogError("the fingering rules allow no path through the strings", rules[-1].path)
