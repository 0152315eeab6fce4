"""`<Part>`: the players, their staves and instruments, and the brackets that join them."""

from bisect import insort

from notalog.errors import NotalogError
from notalog.limits import MAX_FIGURE, MAX_STAVES
from notalog.readers.musescore.attributes import add_clef
from notalog.readers.musescore.state import Drum, Reading, Sound, Staff
from notalog.readers.musescore.values import Fields, fields, figure, flag, number, table, text_of, word
from notalog.readers.xml import Element, line_of
from notalog.score import Part, Transposition
from notalog.score.details import Group, Instrument, OpenString

_DRUM_CHANNEL = 10


def read_part(reading: Reading, element: Element, name: str) -> Part:
    definitions = element.findall("Staff")
    if not 0 < len(definitions) <= MAX_STAVES:
        cause = f"more than the limit of {MAX_STAVES} staves" if definitions else "no <Staff>"
        raise NotalogError(f"a <Part> has {cause}", line=line_of(element))
    given = fields(element)
    instrument = given.get("Instrument", element.makeelement("Instrument"))
    own = fields(instrument)
    part = Part(name, text_of(own.get("longName")) or word(given, "trackName") or word(own, "trackName"))
    part.staves, part.abbreviation = len(definitions), text_of(own.get("shortName"))
    sounds: list[Sound] = []
    for place, definition in enumerate(definitions, 1):
        staff = Staff(part, place, len(reading.staves), sounds)
        reading.staves.append(staff)
        _read_staff(reading, staff, fields(definition), instrument)
    take_instrument(reading.staves[-part.staves :], 0, instrument)
    part.program = part.instruments[0].program if part.instruments[0].program >= 0 else None
    return part


def _read_staff(reading: Reading, staff: Staff, given: Fields, instrument: Element) -> None:
    if "StaffType" in given:
        staff.kind, look = given["StaffType"].get("group", "pitched"), fields(given["StaffType"])
        staff.lines = figure(look, "lines", 5, MAX_FIGURE)
        if staff.lines != 5 and staff.kind != "tablature":
            reading.not_read(staff, 0, given["StaffType"], "staves of other than five lines")
        staff.stemless = flag(look, "stemless") or flag(look, "slashStyle")
    usual = [
        clef
        for clef in instrument.iterchildren("clef", "transposingClef")
        if clef.get("staff", "1") == str(staff.number)
    ]
    clef = given.get("defaultTransposingClef", given.get("defaultClef", usual[-1] if usual else None))
    add_clef(reading, staff, 0, clef)


def take_instrument(staves: list[Staff], time: int, element: Element) -> None:
    """The part of these staves plays this from `time` on."""
    part, sounds, given = staves[0].part, staves[0].sounds, fields(element)
    steps, semitones = figure(given, "transposeDiatonic", 0, MAX_FIGURE), figure(given, "transposeChromatic", 0, 120)
    drums = dict(map(_drum, element.iterchildren("Drum")))
    if (steps, semitones) != (sounds[-1][1:3] if sounds else (0, 0)):
        part.transpositions.append(Transposition(time, 0, steps, semitones))
    insort(sounds, Sound(time, steps, semitones, 12 * steps - 7 * semitones, drums), key=lambda sound: sound.onset)
    program = element.find("Channel/program")
    chosen = -1 if program is None else max(-1, min(127, round(number(program, text=program.get("value", "")))))
    name = word(given, "trackName") or text_of(given.get("longName"))
    channel = _DRUM_CHANNEL if flag(given, "useDrumset") else 0
    part.instruments.append(Instrument(time, name, word(given, "instrumentId"), chosen, channel))
    for staff in staves:
        if staff.kind == "tablature" and "StringData" in given:
            tune(staff, time, given["StringData"])


def tune(staff: Staff, time: int, strings: Element) -> None:
    lowest_first = [round(number(string, 127)) for string in strings.iterchildren("string")][:MAX_FIGURE]
    staff.part.strings += [OpenString(time, staff.number, *string) for string in enumerate(lowest_first[::-1], 1)]


def _drum(element: Element) -> tuple[int, Drum]:
    given = fields(element)
    shape = table("heads").get(word(given, "head"))
    return round(number(element, text=element.get("pitch", ""))), Drum(figure(given, "line", 0, 40), shape)


def read_groups(staves: list[Staff], definitions: list[Element]) -> list[Group]:
    """A brace over one player's own staves is no group."""
    groups = []
    for staff, definition in zip(staves, definitions, strict=True):
        for bracket in definition.iterchildren("bracket"):
            symbol = table("brackets").get(bracket.get("type", ""))
            span = round(number(bracket, text=bracket.get("span", "1")))
            last = staves[min(staff.index + max(span, 1), len(staves)) - 1].part
            if symbol and span > 0 and (last is not staff.part or (last.staves == 1 and symbol != "brace")):
                groups.append(Group(staff.part.id, last.id, symbol))
    return list(dict.fromkeys(groups))
