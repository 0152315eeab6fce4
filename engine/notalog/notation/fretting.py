"""Asking the fingering rules for a path through strings and frets, a stretch at a time."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from notalog.errors import NotalogError
from notalog.notation.maps import Option, StringMap
from notalog.solver.catalogue import Catalogue
from notalog.solver.solve import Solver

# Moments settled by one call of the solver, and those that it looks ahead. A whole piece at once takes too long.
STRETCH, LOOKAHEAD = 24, 8
_SHOWN = ("stop/3", "damps/1", "hand_reaches/2")


class Stroke(NamedTuple):
    """A note as the hand meets it. Moments number the chords, and a tie makes it ring on."""

    moment: int
    last: int
    """The last moment at which it still rings."""
    midi: float


class Fretting(NamedTuple):
    options: list[Option | None]
    """None for a stroke that cannot be played."""
    damping: list[int]
    """The strokes that cut short an earlier one."""


def fret(strokes: Sequence[Stroke], neck: StringMap, catalogue: Catalogue) -> Fretting:
    """`strokes` are in the order of their moments, which count from 0 without gaps."""
    rules = catalogue.program(*catalogue.of_kind("fingering"))
    places = {midi: neck.options(midi) for midi in {stroke.midi for stroke in strokes}}
    result = Fretting([], [])
    ringing: dict[int | None, int] = {}
    carried = ""
    while (done := len(result.options)) < len(strokes):
        first, stop = strokes[done].moment, done
        while stop < len(strokes) and strokes[stop].moment < first + STRETCH + LOOKAHEAD:
            stop += 1
        last = strokes[stop - 1].moment
        facts = [f"span({neck.span}).", carried]
        facts += (f"still_ringing({string},{first}..{min(until, last)})." for string, until in ringing.items())
        for number in range(done, stop):
            facts += _stroke_facts(number, strokes[number], places[strokes[number].midi], last)
        atoms = Solver(rules, "#defined place/3." + "".join(facts), _SHOWN, ["--opt-strategy=usc"]).best()
        if atoms is None:
            raise NotalogError("the fingering rules have no answer set: a constraint fails", rules[-1].path)
        settled = last if stop == len(strokes) else first + STRETCH - 1
        strings = {number: string for number, string, _ in atoms["stop"]}
        for number in range(done, stop):
            stroke = strokes[number]
            if stroke.moment <= settled:
                option = next((each for each in places[stroke.midi] if each.string == strings.get(number)), None)
                result.options.append(option)
                if option:
                    ringing[option.string] = stroke.last
        result.damping.extend(sorted(number for (number,) in atoms["damps"] if number < len(result.options)))
        hand = max((height for moment, height in atoms["hand_reaches"] if moment == settled), default=1)
        carried = f"hand_before({settled},{hand})."
        if None in result.options[done:]:
            break
    return result


def _stroke_facts(number: int, stroke: Stroke, options: list[Option], last: int) -> Iterator[str]:
    yield f"struck({number},{stroke.moment})."
    if stroke.last > stroke.moment:
        yield f"rings({number},{stroke.moment + 1}..{min(stroke.last, last)})."
    for option in options:
        yield f"place({number},{option.string},{option.fret})."
