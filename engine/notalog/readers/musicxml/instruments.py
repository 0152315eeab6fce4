"""What a part plays: its entry in the part list, and the changes that notes and sounds make."""

from collections import defaultdict

from notalog.readers.musicxml.state import PartState, clean, figure
from notalog.readers.xml import Element
from notalog.score.details import Instrument

DRUM_CHANNEL = 10


def read_part_entry(state: PartState, entry: Element) -> None:
    part = state.part
    part.name = clean(entry.findtext("part-name")) or clean(entry.findtext("*/instrument-name"))
    part.abbreviation = clean(entry.findtext("part-abbreviation"))
    for child in entry.iterchildren("score-instrument", "midi-instrument"):
        name = child.get("id", "")
        state.instruments[name] = _updated(state.instruments.get(name, Instrument(0)), _described(child, 0))
        if clean(child.findtext("midi-unpitched")):
            state.drum_keys[name] = min(127, max(0, figure(child, "midi-unpitched") - 1))
    part.program = next((each.program for each in state.instruments.values() if each.program >= 0), None)
    for name, first in list(state.instruments.items())[:1]:
        if first.channel == DRUM_CHANNEL:
            state.default_drum = state.drum_keys.get(name)


def change_instrument(state: PartState, element: Element, time: int) -> None:
    state.instrument_changes.append((element.get("id", ""), _described(element, time)))


def _described(element: Element, time: int) -> Instrument:
    name, sound = (clean(element.findtext(tag)) for tag in ("instrument-name", "instrument-sound"))
    program = min(127, max(0, figure(element, "midi-program") - 1)) if clean(element.findtext("midi-program")) else -1
    return Instrument(time, name, sound, program, min(16, max(0, figure(element, "midi-channel"))))


def _updated(old: Instrument, new: Instrument) -> Instrument:
    program = new.program if new.program >= 0 else old.program
    return Instrument(0, new.name or old.name, new.sound or old.sound, program, new.channel or old.channel)


def follow_instruments(state: PartState) -> None:
    """The first instrument plays until a note names another, or a sound sets one up."""
    part, known = state.part, state.instruments
    changes: dict[int, list[tuple[str, Instrument]]] = defaultdict(list)
    chosen: dict[int, list[str]] = defaultdict(list)
    for name, change in state.instrument_changes:
        changes[change.onset].append((name, change))
    for time, name in state.instrument_choices:
        if name in known:
            chosen[time].append(name)
    playing, last = next(iter(known), ""), Instrument(0)
    for time in sorted({0, *changes, *chosen}):
        for name, change in reversed(changes[time]):
            playing = name
            known[name] = _updated(known.get(name, Instrument(0)), change)
        if chosen[time] and playing not in chosen[time]:
            playing = chosen[time][0]
        if len({known[name].program for name in chosen[time]}) > 1:
            state.shared.unread.tell(part, "different instruments at once in one part", time)
        if known.get(playing, last) != last:
            last = known[playing]
            part.instruments.append(last._replace(onset=time))
