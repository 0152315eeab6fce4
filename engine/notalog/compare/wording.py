"""The terms in the messages of rules/compare/, as a musician says them."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import replace
from fractions import Fraction
from itertools import groupby

from notalog.compare.items import Item
from notalog.compare.lines import Line
from notalog.compare.pitches import Interval, written
from notalog.compare.runs import Entry
from notalog.resources import shipped_table
from notalog.score import Place, place_of
from notalog.score.model import STEPS
from notalog.score.speech import interval_in_words, length_in_words, pitch_in_words
from notalog.solver.terms import Term

_MOST_LISTED = 8
_LABEL = re.compile("^the (?:syllable|chord symbol) ")
_SIGNS = {-200: "bb", -100: "b", 0: "", 100: "#", 200: "##"}


def spell_plain(term: object) -> str:
    """The terms that name no item."""
    match term:
        case "a" | "b":
            return str(term).upper()
        case Term("interval", (int(steps), int(cents))):
            size = f"{abs(cents)} cents" if cents % 100 else interval_in_words(steps, cents // 100)
            return f"{size} {'higher' if cents > 0 else 'lower'}"
        case Term("family", (family,)):
            return _plural(family)
        case Term("counted", (int(count), family)):
            return f"{count:,} {_plural(family)}"
    return str(term)


def place_in_a(line: Line, passage: int, time: int, item: Item | None = None) -> Place:
    a = line.sides[0]
    part = item.part if item and not item.side else a.parts[0]
    place = place_of(a.score, part, line.own_time(0, passage, time))
    cells = line.passages[passage].cells[0]
    return replace(place, bar=cells[0].label) if len(cells) == 1 else place


def end_passage(line: Line, item: Item) -> int:
    return line.sides[item.side].cell_at(item.end or item.onset, closing=not item.on).passage


class Speller:
    """Spells the terms of one entry: those that name an item by its number, and those that sum up the run."""

    def __init__(self, entry: Entry, items: Sequence[tuple[Line, Item]], place: Place) -> None:
        self.entry, self.items, self.place, self.line = entry, items, place, entry.line

    def __call__(self, term: object) -> str:
        first, last = self.entry.items[0], self.entry.items[-1]
        match term:
            case Term("as_in", (int(x), int(y))):
                ours, theirs = self.items[x][1], self.items[y][1]
                return _name(_written(theirs).above(theirs.pitch.above(ours.pitch)))
            case Term("delay", (int(ticks),)):
                return f"{self._length(abs(ticks))} {'later' if ticks > 0 else 'earlier'}"
            case Term(name, (int(x),)):
                return self._of_item(name, self.items[x][1])
            case Term("these", (family,)):
                names = {self._of_item("name", item) for item in self.entry.items}
                which = (
                    f" ({_listed(sorted(names))})" if family in shipped_table("compare.toml")["named-in-runs"] else ""
                )
                return f"{len(self.entry.items)} {_plural(family)}{which} {self('span')}"
            case Term("pitches" | "notes" | "names" as name, (side,)):
                own = dict.fromkeys(item for item in self.entry.marked if item.side == (side == "b"))
                return self._list(name, sorted(own, key=lambda item: (item.time, item.pitch)))
            case Term("bar_count", _):
                return f"{len(self.entry.items)} bars"
            case Term("bars", _):
                start, end = (self.line.passages[item.passage].at[1].label for item in (first, last))
                return f"bar {start}" if first is last else f"bars {start} to {end}"
            case "span" if first.time == last.time:
                return f"on {self._beat(first.passage, first.time)}"
            case "span":
                return f"from {self._beat(first.passage, first.time)} to {self._beat(last.passage, last.time)}"
            case "last_bar":
                return f"bar {(self.line.passages[last.passage].cells[0] or [self.line.sides[0].cells[-1]])[-1].label}"
            case "before":
                return "before this one" if first.passage < self.line.sides[0].cells[-1].passage else "after this one"
        return spell_plain(term)

    def _of_item(self, name: str, item: Item) -> str:
        match name:
            case "pitch":
                return _name(_written(item))
            case "letter":
                pitch = _written(item)
                return pitch_in_words(STEPS[pitch.steps % 7], pitch.alter / 100)
            case "value":
                return self._length(item.until - item.time)
            case "note":
                value = f"a {item.family} note" if item.family != "note" else self._of_item("value", item)
                return f"{self._of_item('pitch', item)} ({value})"
            case "start":
                return self._beat(item.passage, item.time)
            case "end":
                passage = end_passage(self.line, item)
                if item.until >= self.line.passages[passage].end and not item.on:
                    return f"the barline after bar {self.line.passages[passage].at[0].label}"
                return self._beat(passage, item.until)
            case "whole" if item.family == "rest":
                return f"a rest ({self._of_item('value', item)})"
            case "whole" if item.loose:
                return f"{self._of_item('name', item)} that has no {item.loose}"
            case "whole" if item.until > item.time and item.family != "tie":
                return f"{item.value} from {self._of_item('start', item)} to {self._of_item('end', item)}"
        on = f" on {self._of_item('pitch', item.on[0])}" if item.family == "tie" else ""
        return (item.text or item.value) + on

    def _list(self, name: str, items: list[Item]) -> str:
        if name == "names":
            return _listed(_LABEL.sub("", self._of_item("name", item)) for item in items)
        chords = []
        for _, group in groupby(items, key=lambda item: (item.time, item.until, item.note and item.note.grace)):
            heads = list(group)
            value = f" ({self._of_item('value', heads[0])})" if name == "notes" else ""
            chords.append("+".join(self._of_item("pitch", head) for head in heads) + value)
        return _listed(chords)

    def _length(self, ticks: int) -> str:
        return length_in_words(Fraction(ticks, self.line.sides[0].resolution))

    def _beat(self, passage: int, time: int) -> str:
        place = place_in_a(self.line, passage, time)
        beat = place.bar_and_beat.rpartition(", ")[2]
        return beat if place.bar == self.place.bar else f"{beat} of bar {place.bar}"


def _written(item: Item) -> Interval:
    return written(item.note) if item.note else item.pitch


def _name(pitch: Interval) -> str:
    cents = "" if pitch.alter in _SIGNS else f" {pitch.alter:+} cents"
    return f"{STEPS[pitch.steps % 7]}{_SIGNS.get(pitch.alter, '')}{pitch.steps // 7}{cents}"


def _plural(family: str) -> str:
    return str(shipped_table("compare.toml")["plurals"].get(family, f"{family}s"))


def _listed(names: Iterable[str]) -> str:
    listed = list(names)
    more = f" and {len(listed) - _MOST_LISTED} more" if len(listed) > _MOST_LISTED else ""
    return ", ".join(listed[:_MOST_LISTED]) + more
