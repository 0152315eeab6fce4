"""What comes before the music: names and dates, and the list of parts with their groups and instruments."""

import re
from bisect import bisect_right
from contextlib import suppress
from datetime import date

from notalog.readers.xml import Element
from notalog.score import Note, Part, Score
from notalog.score.details import Instrument
from notalog.writers.xml import add, xml_id


class Instruments:
    """The ids of a part's instruments, and of one more for each drum key."""

    def __init__(self, part: Part) -> None:
        self.part, name = part, xml_id(part.id)
        self.changes = list(part.instruments)
        keys = sorted({note.midi for note in part.notes if "unpitched" in note.signs})
        if self.changes or keys or part.program is not None:
            start = part.bars[0].start if part.bars else 0
            if not self.changes or self.changes[0].onset > start:
                self.changes.insert(
                    0, Instrument(start, part.name, program=-1 if part.program is None else part.program)
                )
            elif part.program is not None and all(change.program < 0 for change in self.changes):
                self.changes[0] = self.changes[0]._replace(program=part.program)
        distinct = dict.fromkeys(change._replace(onset=0) for change in self.changes)
        self.ids = {each: f"{name}-instrument{number}" for number, each in enumerate(distinct, 1)}
        self.drums = {key: f"{name}-drum{number}" for number, key in enumerate(keys, 1)}

    def list_in(self, entry: Element) -> None:
        only_drums = self.drums and len(self.ids) == 1 and all("unpitched" in note.signs for note in self.part.notes)
        listed: list[tuple[str, Instrument, float | None]]
        listed = [] if only_drums else [(name, each, None) for each, name in self.ids.items()]
        listed += [(name, self.changes[0], key) for key, name in self.drums.items()]
        for name, each, _ in listed:
            instrument = add(entry, "score-instrument", id=name)
            add(instrument, "instrument-name", each.name)
            if each.sound:
                add(instrument, "instrument-sound", each.sound)
        for name, each, key in listed:
            midi = _add_midi(entry, name, each)
            if key is not None:
                add(midi, "midi-unpitched", min(128, max(1, round(key) + 1)))

    def of(self, note: Note) -> str | None:
        """None where the part has only one."""
        if "unpitched" in note.signs:
            return self.drums[note.midi]
        if len(self.ids) + len(self.drums) < 2:
            return None
        index = max(0, bisect_right(self.changes, note.onset, key=lambda change: change.onset) - 1)
        return self.ids[self.changes[index]._replace(onset=0)]

    def write_change(self, change: Instrument, measure: Element) -> Element:
        sound = add(measure, "sound")
        _add_midi(sound, self.ids[change._replace(onset=0)], change)
        return sound


def _add_midi(parent: Element, name: str, instrument: Instrument) -> Element:
    midi = add(parent, "midi-instrument", id=name)
    if 0 < instrument.channel <= 16:
        add(midi, "midi-channel", instrument.channel)
    if 0 <= instrument.program < 128:
        add(midi, "midi-program", instrument.program + 1)
    return midi


def write_credits(root: Element, score: Score) -> None:
    if score.title:
        add(add(root, "work"), "work-title", score.title)
    about = add(root, "identification")
    for role, name in (("composer", score.composer), ("lyricist", score.lyricist)):
        if name:
            add(about, "creator", name, type=role)
    if score.rights:
        add(about, "rights", score.rights)
    encoding, others = add(about, "encoding"), add(about, "miscellaneous")
    if _is_day(score.encoded):
        add(encoding, "encoding-date", score.encoded)
    elif score.encoded:
        add(others, "miscellaneous-field", score.encoded, name="encoded")
    if score.software:
        add(encoding, "software", score.software)
    if score.date:
        add(others, "miscellaneous-field", score.date, name="date")
    for parent, child in ((about, encoding), (about, others), (root, about)):
        if not len(child):
            parent.remove(child)


def _is_day(text: str) -> bool:
    with suppress(ValueError):
        return bool(re.fullmatch(r"\d{4}-\d\d-\d\d", text) and date.fromisoformat(text))
    return False


def write_part_list(root: Element, score: Score, instruments: list[Instruments]) -> None:
    listing, places = add(root, "part-list"), {part.id: index for index, part in enumerate(score.parts)}
    groups = [group for group in score.groups if 0 <= places.get(group.first, -1) <= places.get(group.last, -1)]
    for part, own in zip(score.parts, instruments, strict=True):
        for number, group in enumerate(groups, 1):
            if group.first == part.id:
                start = add(listing, "part-group", type="start", number=number)
                if group.name:
                    add(start, "group-name", group.name)
                add(
                    start,
                    "group-symbol",
                    group.symbol if group.symbol in ("brace", "bracket", "square", "line") else "none",
                )
        entry = add(listing, "score-part", id=xml_id(part.id))
        add(entry, "part-name", part.name)
        if part.abbreviation:
            add(entry, "part-abbreviation", part.abbreviation)
        own.list_in(entry)
        for number, group in reversed(list(enumerate(groups, 1))):
            if group.last == part.id:
                add(listing, "part-group", type="stop", number=number)
