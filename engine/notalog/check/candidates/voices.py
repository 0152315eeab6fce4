"""Places where two voices meet on a staff."""

from collections import defaultdict
from collections.abc import Iterator
from itertools import pairwise, product

from notalog.check.candidates import Row
from notalog.compiler import FactBase
from notalog.compiler.written import TENTH
from notalog.score import Note, Part, Rest
from notalog.score.places import bar_index
from notalog.solver.terms import Name


def _printed(part: Part) -> list[Note]:
    return [note for note in part.notes if note.visible and note.duration]


def _turns(base: FactBase) -> list[tuple[Part, Note, Note]]:
    """(part, a voice's last stem, its next one), each given by the head nearest to the stem's tip."""

    def find() -> Iterator[tuple[Part, Note, Note]]:
        for part in base.score.parts:
            if len({note.voice for note in part.notes}) == 1:
                continue
            voices: dict[tuple[int, str | None], list[Note]] = defaultdict(list)
            tips: dict[str, Note] = {}
            for note in _printed(part):
                if note.stem in ("up", "down") and note.voice:
                    tip = tips.setdefault(note.chord, note)
                    if tip is not note and (note.pitch.height > tip.pitch.height) == (note.stem == "up"):
                        tips[note.chord] = note
            for note in tips.values():
                voices[note.staff, note.voice].append(note)
            turns: dict[tuple[int, int], list[tuple[Part, Note, Note]]] = defaultdict(list)
            for notes in voices.values():
                for before, note in pairwise(sorted(notes, key=lambda note: note.onset)):
                    if before.stem != note.stem and bar_index(part, before.onset) == bar_index(part, note.onset):
                        turns[note.staff, note.onset].append((part, before, note))
            yield from (turn for together in turns.values() if len(together) > 1 for turn in together)

    return base.once(_turns, lambda: list(find()))


def stem_turns(base: FactBase) -> Iterator[Row]:
    for part, before, note in _turns(base):
        yield (
            note.id,
            part.id,
            note.staff,
            note.onset,
            note.voice,
            Name(note.stem),
            before.pitch.height,
            note.pitch.height,
        )


def led_to(base: FactBase) -> Iterator[Row]:
    turning = {note.id for _, _, note in _turns(base)}
    for part in base.score.parts if turning else ():
        voices = {note.id: note.voice for note in part.notes}
        for link in part.links:
            if (
                link.kind != "slur"
                and link.start
                and link.end in turning
                and voices.get(link.start) == voices[link.end]
            ):
                yield (link.end,)


def _by_bar(part: Part) -> dict[tuple[int, int], list[Note]]:
    bars: dict[tuple[int, int], list[Note]] = defaultdict(list)
    for note in _printed(part):
        bars[note.staff, bar_index(part, note.onset)].append(note)
    return bars


def _by_onset(notes: list[Note]) -> list[list[Note]]:
    together: dict[int, list[Note]] = defaultdict(list)
    for note in notes:
        together[note.onset].append(note)
    return list(together.values())


def common_pauses(base: FactBase) -> Iterator[Row]:
    for part in base.score.parts:
        bars = _by_bar(part)
        rests: dict[tuple[int, int, int], list[Rest]] = defaultdict(list)
        for rest in part.rests:
            if rest.visible:
                rests[rest.staff, bar_index(part, rest.onset), rest.onset].append(rest)
        for (staff, index, onset), (first, *others) in rests.items():
            notes = bars[staff, index]
            silent = not any(note.onset < first.end and onset < note.end for note in notes)
            before = {note.stem for note in notes if note.end == onset}
            after = {note.stem for note in notes if note.onset == first.end}
            opposed = any({"up", "down"} <= stems for stems in (before, after))
            if silent and opposed and all(other.duration == first.duration for other in others):
                # Some programs write a shared rest as two rests in one place.
                stacked = first.height is not None and all(other.height == first.height for other in others)
                yield first.id, part.id, staff, onset, 1 if stacked else 1 + len(others)


def unisons(base: FactBase) -> Iterator[Row]:
    for part in base.score.parts:
        heads: dict[tuple[int, int, object], list[Note]] = defaultdict(list)
        for note in _printed(part):
            heads[note.staff, note.onset, note.pitch].append(note)
        for (staff, onset, _), notes in heads.items():
            for up, down in product(notes, notes):
                if (up.stem, down.stem) == ("up", "down") and up.x is not None and down.x is not None:
                    yield up.id, down.id, part.id, staff, onset, round(abs(up.x - down.x) * TENTH)


def paired_bars(base: FactBase) -> Iterator[Row]:
    for part in base.score.parts:
        for (_, index), notes in _by_bar(part).items() if part.staves == 1 else ():
            pairs = [sorted(each, key=lambda note: note.pitch.height) for each in _by_onset(notes)]
            if all(len(pair) == 2 and _parallel(*pair) for pair in pairs):
                shared = sum(low.chord == high.chord for low, high in pairs)
                yield notes[0].id, part.id, part.bars[index].start, shared, len(pairs) - shared


def _parallel(low: Note, high: Note) -> bool:
    stemmed = low.chord == high.chord or (low.stem, high.stem) == ("down", "up")
    return stemmed and low.duration == high.duration and low.pitch.height < high.pitch.height
