"""Runs of grace notes, with the side of the beat and the time that rules/perform/graces.lp gives them."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from fractions import Fraction
from typing import NamedTuple

from notalog.perform.manner import Manner, Row
from notalog.resources import shipped_table
from notalog.score import Note, Part, Score
from notalog.score.places import bar_index
from notalog.solver.terms import Name, Term

Strand = str | int
# However much a file asks for, the note that gives it still sounds.
_LARGEST_SHARE = Fraction(9, 10)


class Grace(NamedTuple):
    place: int
    """In its run, from 0."""
    run: int
    """The stems in that run."""
    length: float
    """The ticks of the whole run."""
    on_beat: bool
    closes: bool
    """Whether it belongs to the note before."""
    main: int
    """The ticks of the note that it leads to."""

    def at_start(self) -> "Grace":
        """Where there is no time before the beat."""
        return self._replace(on_beat=True, length=min(self.length, self.main / 2 or self.length))


def strand_of(note: Note) -> Strand:
    return note.voice or note.staff


def graces_of(score: Score, part: Part, notes: Sequence[Note], manner: Manner) -> dict[str, Grace]:
    runs: dict[tuple[int, Strand, str], list[Note]] = defaultdict(list)
    for note in notes:
        if note.grace:
            runs[note.onset, strand_of(note), _listed(part, note)].append(note)
    if not runs:
        return {}
    starting = {(note.onset, strand_of(note)): note for note in notes if note.duration}
    ending = {(note.end, strand_of(note)): note.duration for note in notes if note.duration}
    table = shipped_table("perform", "signs.toml")["graces"]
    described = {key: tuple(_describe(score, run, starting.get(key[:2]), key[2])) for key, run in runs.items()}
    data = [("always_short",)] * (score.format in table["short-in"])
    found = {}
    for key, answer in manner.decide("playing-graces", described, data, ["grace_takes/3", "closes/1"]).items():
        places = {number: place for place, number in enumerate(sorted({note.grace for note in runs[key]}))}
        side, share = min(answer["grace_takes"])
        main = starting[key[:2]].duration if key[:2] in starting else 0
        giver = main if side == "following" else ending.get(key[:2], 0)
        length = float(giver * min(Fraction(*share.args), _LARGEST_SHARE))
        if not length:
            length = len(places) * score.resolution / table["to-a-whole"]
            length = min(length, main / 2) if side == "following" else length
        for note in runs[key]:
            timing = length, side == "following", bool(answer["closes"]), main
            found[note.id] = Grace(places[note.grace], len(places), *timing)
    return found


def _listed(part: Part, note: Note) -> str:
    """On a barline, only the place in the file shows to which of the two bars a grace note belongs."""
    bar = part.bars[bar_index(part, note.onset)] if part.bars else None
    if bar is None or bar.start != note.onset or not note.line or bar.line in (0, note.line):
        return "with"
    return "before" if note.line < bar.line else "after"


def _describe(score: Score, run: Sequence[Note], main: Note | None, listed: str) -> Iterator[Row]:
    stems = list({note.grace: note for note in reversed(run)}.values())
    yield "run", len(stems)
    yield "listed", Name(listed)
    if any("slash" in note.signs for note in run):
        yield ("slashed",)
    if asked := [note.grace_time for note in stems if note.grace_time]:
        side = "following" if asked[0].side == "following" else "previous"
        yield "asks", Name(side), min(100, sum(each.percent for each in asked))
    if main:
        written = Fraction(shipped_table("note-values.toml").get(run[0].value or "", 1)) * score.resolution
        yield "leads_to", Term("", min(Fraction(1), written / main.duration).limit_denominator(1000).as_integer_ratio())
        yield from [("dotted",)] * bool(main.dots)
