"""The other readings at the places where the page leaves the voices in doubt, and choosing one of them."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from notalog.compiler import FactBase
from notalog.errors import NotalogError
from notalog.score import Part, place_of
from notalog.score.places import bar_index
from notalog.solver.chain import Choice, spans
from notalog.voices.practical.links import Links, crowded_pages, doubts, links_of
from notalog.voices.practical.solving import other_outcomes
from notalog.voices.practical.symbols import Symbol

CHOICE = "voice-choice"

_Way = dict[Symbol, Symbol]


@dataclass(frozen=True)
class VoiceReading:
    links: tuple[tuple[str, str], ...]
    """From chord to chord, each by the id of its top head."""
    message: str
    module: str
    """What to give `--with` for this reading."""


@dataclass(frozen=True)
class VoiceDoubt:
    """A time on a staff at which several ways to go on are as good. The first reading is the one taken unasked."""

    part: Part
    staff: int
    onset: int
    readings: tuple[VoiceReading, ...]


def voice_doubts(base: FactBase) -> list[VoiceDoubt]:
    """Every place that the practical reader calls ambiguous, part by part and in time order."""
    found = []
    for part, ends, ways in _places(base, links_of(base)):
        where = f"{part.id}:{place_of(base.score, part, ends[0].end).bar}"
        readings = (
            VoiceReading(
                tuple((start.first.id, end.first.id) for start, end in _of_notes(way)),
                " and ".join(f"{start} to {end}" for start, end in _of_notes(way)) or "no note leads to another",
                f"voice-reading={number}@{where}",
            )
            for number, way in ways.items()
        )
        found.append(VoiceDoubt(part, ends[0].staff, ends[0].end, tuple(readings)))
    return found


def with_chosen_readings(base: FactBase, links: Links, chosen: Sequence[Choice]) -> Links:
    """A copy in which the bars that are named have their reading, and no more doubt."""
    new = replace(links, following=dict(links.following), doubtful=set(links.doubtful), reasons=dict(links.reasons))
    for choice in chosen:
        choice.parameter_facts()
        number, scopes = int(choice.value or str(choice.module.parameters[0].default)), spans(base.score, choice.place)
        here = [each for each in _places(base, links) if each[1][0].end in range(*scopes.get(each[0].id, (0, 0)))]
        bars = {(part.id, bar_index(part, ends[0].end)) for part, ends, ways in here if number in ways}
        if not bars:
            most = max((max(ways) for *_, ways in here), default=1)
            cause = f"no bar there has more than {most} readings" if most > 1 else "the voices there are not in doubt"
            raise NotalogError(f"{choice}: {cause}")
        for part, ends, ways in here:
            if (part.id, bar_index(part, ends[0].end)) in bars:
                new.forget(ends)
                new.following |= (way := ways.get(number, ways[1]))
                new.reasons |= dict.fromkeys(way if links.reasons else (), "chosen")
    return new


def _places(base: FactBase, links: Links) -> Iterator[tuple[Part, list[Symbol], dict[int, _Way]]]:
    """The symbols that end at each doubtful place, and its readings by their number in the bar."""
    for page in crowded_pages(base):
        counts: Counter[int] = Counter()
        for junction in sorted(page.contested, key=lambda junction: junction.time):
            if doubted := doubts(junction.ending, links):
                view, contest = links.contests[doubted[0][0]]
                ways = {1: {each: links.following[each] for each in view.ends if each in links.following}}
                for pairs in other_outcomes(base, contest):
                    way = {view.ends[start]: view.starts[end] for start, end in pairs}
                    if _of_notes(way) not in map(_of_notes, ways.values()):
                        bar = bar_index(page.part, junction.time)
                        counts[bar] += 1
                        ways[counts[bar] + 1] = way
                yield page.part, view.ends, ways


def _of_notes(way: _Way) -> list[tuple[Symbol, Symbol]]:
    """Which of two rests a voice takes is of no interest."""
    return [(start, end) for start, end in way.items() if start.heads and end.heads]
