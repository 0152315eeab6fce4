"""A part as the things that a reader sees in it, in one shape and without the file's ids, voices and divisions."""

import re
from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from itertools import groupby

from notalog.compare.pitches import UNISON, Interval, sounding, transposition
from notalog.compare.texts import read_mark
from notalog.resources import shipped_table
from notalog.score import Key, Note, Part, Rest, Score

# These hold until the next of their family.
SETTINGS = ("clef", "key", "metre")
# Files write these into a syllable, or leave them to the engraver.
_DASHES = re.compile("[-_~\u00ad\u2010-\u2015\u203f]")


@dataclass(slots=True, eq=False)
class Item:
    family: str
    value: str
    """What is compared."""
    part: Part
    onset: int
    end: int | None = None
    """Both in the ticks of its own score."""
    staff: int = 0
    """Numbered through the match; 0 for what belongs to no one staff."""
    id: str = ""
    text: str = ""
    """What to call it, if not by its value."""
    on: tuple["Item", ...] = ()
    """The heads or the rest that it hangs on."""
    to: "Item | None" = None
    """The head that its curve or beam leads to."""
    loose: str = ""
    """`start` or `end`, if the file lacks that end of it."""
    borrowed: bool = False
    """It is meant for all players, and the score prints it over another part."""
    note: Note | None = None
    pitch: Interval = UNISON
    """As it sounds, in the key of A."""
    tone: tuple[int, int] | None = None
    """The start and end of all the heads that are tied to it."""
    side: int = 0
    passage: int = 0
    time: int = 0
    until: int = 0
    """On the clock that both versions share."""


def items_of(score: Score, part: Part, staves: Mapping[int, int], shift: Interval) -> list[Item]:
    events = {event.id: _event(part, event, staves, shift) for event in _events(part)}
    stems: dict[str, list[Item]] = defaultdict(list)
    for item in events.values():
        stems[item.note.chord if item.note else item.id].append(item)
    return [
        *events.values(),
        *_signs(part, events, stems),
        *_links(part, events, stems),
        *_marks(score, part, staves),
        *_barlines(part),
        *_endings(score, part),
        *_settings(part, staves, shift),
    ]


def _events(part: Part) -> list[Note | Rest]:
    """A hidden note still sounds, but a hidden rest is only a gap."""
    return [*part.notes, *(rest for rest in part.rests if rest.visible)]


def head_shape(note: Note) -> str:
    return (note.shape or "normal") if note.visible else "none"


def _event(part: Part, event: Note | Rest, staves: Mapping[int, int], shift: Interval) -> Item:
    staff, end = staves.get(event.staff, 0), event.onset + event.duration
    if isinstance(event, Rest):
        return Item("rest", "cue" * ("cue" in event.signs), part, event.onset, end, staff, event.id)
    pitch = sounding(part, event)
    pitch = pitch.above(shift) if shift.cents and "unpitched" not in event.signs else pitch
    family = "cue" if "cue" in event.signs else "note" if event.duration else "grace"
    return Item(family, "", part, event.onset, end, staff, event.id, note=event, pitch=pitch)


def _signs(part: Part, events: dict[str, Item], stems: dict[str, list[Item]]) -> Iterator[Item]:
    """A sign belongs to its stem, whichever head a file gives it to."""
    known = shipped_table("compare.toml")["signs"]
    found: dict[tuple[str, str, str], None] = {}
    beams: dict[str, list[Item]] = defaultdict(list)
    for event in _events(part):
        stem = event.chord if isinstance(event, Note) else event.id
        for sign in event.signs:
            for name in known.get(sign, ())[1:]:
                found[stem, known[sign][0], name] = None
        if isinstance(event, Note):
            if event.beam:
                beams[event.beam].append(events[event.id])
            for finger in event.fingerings:
                found[stem, "fingering", f"the fingering {finger}"] = None
            if event.tremolo and event.tremolo.strokes:
                found[stem, "ornament", f"a {event.tremolo.strokes}-stroke tremolo"] = None
            for verse, text, syllabic in event.lyrics:
                syllable = " ".join(_DASHES.sub(" ", text).split()) + "-" * (syllabic in ("begin", "middle"))
                number = re.sub(r".*?(\d+)$", r"\1", verse)
                found[stem, "lyric", f"the syllable “{syllable}”" + f" in verse {number}" * (number != "1")] = None
    for stem, family, value in found:
        first = stems[stem][0]
        yield Item(family, value, part, first.onset, None, first.staff, on=tuple(stems[stem]))
    for heads in beams.values():
        first, last = min(heads, key=lambda head: head.onset), max(heads, key=lambda head: head.onset)
        if first.onset < last.onset:
            yield Item("beam", "a beam", part, first.onset, last.onset, first.staff, on=(first,), to=last)


def _links(part: Part, events: dict[str, Item], stems: dict[str, list[Item]]) -> Iterator[Item]:
    ties = []
    for link in part.links:
        start, end = events.get(link.start or ""), events.get(link.end or "")
        first = start or end
        if not first or not (link.visible or link.kind == "tie") or (link.start and not start):
            continue
        style = f"{link.style} " if link.style in ("dashed", "dotted") else ""
        grace = " from a grace note" if start and start.family == "grace" and link.kind == "slur" else ""
        item = Item(link.kind, f"a {style}{link.kind}{grace}", part, first.onset, (end or first).onset, first.staff)
        item.on, item.to, item.loose = (first,), end, "" if start and end else "end" if start else "start"
        if link.kind == "tie":
            item.pitch = first.pitch
            ties += [(start, end)] if start and end else []
        elif first.note:
            item.on = tuple(stems[first.note.chord])
        yield item
    ties.sort(key=lambda tie: tie[0].onset)
    starts: dict[Item, int] = {}
    ends: dict[Item, int] = {}
    for start, end in ties:
        starts[end] = starts.setdefault(start, start.onset)
    for start, end in reversed(ties):
        ends[start] = ends.setdefault(end, end.end or 0)
    for head, onset in starts.items():
        head.tone = onset, ends.get(head, head.end or 0)


def _marks(score: Score, part: Part, staves: Mapping[int, int]) -> Iterator[Item]:
    """What is meant for all players counts for each part, wherever the score prints it."""
    common = shipped_table("compare.toml")["for-all-players"]
    for owner in sorted(score.parts, key=lambda owner: owner is not part):
        for mark in owner.marks:
            if owner is part or mark.kind != "dynamic":
                for family, value, text in read_mark(mark):
                    if owner is part or family in common:
                        end = mark.end if family in ("pedal", "ottava") else None
                        staff = staves.get(mark.staff, 0) if family == "ottava" else 0
                        yield Item(
                            family, value, part, mark.onset, end, staff, mark.id, text, borrowed=owner is not part
                        )
    for wedge in part.wedges:
        if wedge.visible:
            value = f"a {'crescendo' if wedge.kind == 'cresc' else 'diminuendo'} hairpin"
            end, loose = (wedge.onset, "end") if wedge.end is None else (wedge.end, "")
            yield Item("hairpin", value, part, wedge.onset, end, id=wedge.id, loose=loose)


def _barlines(part: Part) -> Iterator[Item]:
    names = shipped_table("compare.toml")["barlines"]
    for index, bar in enumerate(part.bars):
        repeats = bar.repeat_times or (index + 1 < len(part.bars) and part.bars[index + 1].repeat_start)
        if bar.repeat_start:
            yield Item("repeat", "the start of a repeat", part, bar.start)
        if bar.repeat_times:
            times = f" played {bar.repeat_times} times" if bar.repeat_times != 2 else ""
            yield Item("repeat", f"the end of a repeat{times}", part, bar.start)
        if bar.barline in names and not repeats:
            yield Item("barline", names[bar.barline], part, bar.start)


def _endings(score: Score, part: Part) -> Iterator[Item]:
    """A score may draw the brackets over its top part only."""
    holder = next((each for each in (part, *score.parts) if any(bar.voltas for bar in each.bars)), part)
    for passes, bars in groupby(holder.bars, key=lambda bar: bar.voltas):
        if passes:
            name = f"the bracket of ending {', '.join(map(str, passes))}"
            yield Item("repeat", name, part, next(bars).start, borrowed=holder is not part)


def _settings(part: Part, staves: Mapping[int, int], shift: Interval) -> Iterator[Item]:
    names = shipped_table("compare.toml")["clefs"]
    for metre in part.metres:
        yield Item("metre", f"{metre.beats}/{metre.unit}" if metre.beats else "no metre", part, metre.onset)
    for clef in part.clefs:
        name = names.get(f"{clef.sign}{clef.line}") or names.get(clef.sign) or f"a {clef.sign} clef on line {clef.line}"
        octave = f" with {7 * abs(clef.octave) + 1} {'above' if clef.octave > 0 else 'below'}" if clef.octave else ""
        yield Item("clef", name + octave, part, clef.onset, staff=staves.get(clef.staff, 0))
    for key in (Key(0, 0, 0), *part.keys):
        for staff in [key.staff] if key.staff else staves:
            # A key's pitch is counted in fifths: as written, and as it sounds in the key of A.
            concert = key.fifths + transposition(part, staff, key.onset).above(shift).fifths
            odd = ", ".join(f"{step} {sign or alter}" for step, alter, sign in key.signs)
            item = Item("key", odd or str(concert), part, key.onset, None, staves.get(staff, 0))
            item.text, item.pitch = odd or _signature(key.fifths), Interval(key.fifths, concert)
            yield item


def _signature(fifths: int) -> str:
    sign = ("sharp" if fifths > 0 else "flat") + "s" * (abs(fifths) > 1)
    return f"a key signature of {abs(fifths)} {sign}" if fifths else "no sharps or flats"
