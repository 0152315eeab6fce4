"""Interpretations in a `**kern` spine, such as `*clefG2` and `*M3/4`: what holds on a staff from here on."""

import re
from fractions import Fraction

from notalog.readers.accidentals import key_of
from notalog.readers.draft import Draft
from notalog.readers.kern.staves import Staff, instrument, table
from notalog.score import Clef, Key, Mark, Metre, Transposition
from notalog.score.details import Doubling, Instrument, Signature
from notalog.score.places import metre_at

_OTTAVAS = {"8va": "8va", "8ba": "8vb", "15ma": "15ma", "15ba": "15mb"}
_SWITCHES = {"cue": "cue", "tuplet": "tuplet_numbers", "brackettup": "tuplet_brackets"}


def interpret(draft: Draft, staff: Staff, token: str, time: int, line: int) -> None:
    part = staff.part
    if match := re.fullmatch(r"\*clef([GFCX])(v*)(\^*)([1-5]?)(?:yy)?", token):
        staff_line = int(match[4] or {"G": 2, "F": 4}.get(match[1], 3))
        sign = "percussion" if match[1] == "X" else match[1]
        clef = Clef(time, staff.number, sign, staff_line, len(match[3]) - len(match[2]))
        if clef not in part.clefs[-part.staves :]:
            part.clefs.append(clef)
    elif match := re.fullmatch(r"\*k\[(.*)\]\w*", token):
        signs = re.findall(r"([a-gA-G])(#{1,2}|-{1,2})", match[1])
        staff.key = key_of(time, staff.number, [(step.upper(), s.count("#") - s.count("-")) for step, s in signs])
        _write_key(staff, time)
    elif match := re.fullmatch(r"\*([a-gA-G])[-#]*:(\w*)", token):
        staff.mode = table("modes").get(match[2], "minor" if match[1].islower() else "major")
        _write_key(staff, time)
    elif re.match(r"\*M[\d?X]", token):
        _read_metre(staff, token, time, line)
    elif match := re.fullmatch(r"\*met\((.{0,12})\)", token):
        staff.symbols[time] = match[1].replace("c", "C")
    elif match := re.fullmatch(r"\*ITrd(-?\d{1,2})c(-?\d{1,2})", token):
        staff.transposition = steps, semitones = int(match[1]), int(match[2])
        part.transpositions.append(Transposition(time, staff.number if part.staves > 1 else 0, -steps, -semitones))
        _write_key(staff, time)
    elif match := re.match(r"\*I([a-z]\w*)", token):
        name, program = instrument(match[1])
        if name and all(last.onset < time and last.name != name for last in part.instruments[-1:]):
            part.instruments.append(Instrument(time, name, program=-1 if program is None else program))
    elif match := re.fullmatch(r"\*rscale:([1-9]\d{0,2}(/[1-9]\d{0,2})?)", token):
        staff.scale = Fraction(match[1]) if Fraction(match[1]) != 1 else None
    elif token.startswith("*head:"):
        staff.shape = table("heads").get(token[6:])
    elif switch := _SWITCHES.get(token[1:].removeprefix("X")):
        setattr(staff, switch, token[1] != "X")
    elif match := re.fullmatch(r"\*(X?)(ped|8va|8ba|15ma|15ba)\*?", token):
        _read_line(draft, staff, match[2], not match[1], time, line)
    elif match := re.fullmatch(r"\*(X?)coll8([vb])a", token):
        part.doublings.append(Doubling(time, staff.number, 0 if match[1] else 1 if match[2] == "v" else -1))
    elif not re.match(table("passed-over"), token):
        name = re.sub(r"^X|(?<=[a-zA-Z])[^a-zA-Z].*", "", token[1:])[:20]
        what = table("not-read").get(name, f"the interpretation *{name}")
        draft.unread.tell(part, what, time, staff=staff.number, line=line)


def _write_key(staff: Staff, time: int) -> None:
    """The signature, its mode and the transposition come on separate lines, in any order."""
    if staff.key and staff.key.onset == time:
        steps, semitones = staff.transposition
        fifths = staff.key.fifths + (0 if staff.key.signs else 7 * semitones - 12 * steps)
        staff.part.keys.append(Key(time, staff.number, fifths, staff.mode, staff.key.signs))


def _read_metre(staff: Staff, token: str, time: int, line: int) -> None:
    """`*M3/0` counts breves, and `*M3/3%2` units of two thirds of a whole note."""
    metre, text = Metre(time, 0, 4), ""
    if match := re.fullmatch(r"\*M(\d{1,3}(?:\+\d{1,3})*)/(0{1,3}|[1-9]\d{0,2})(?:%([1-9]\d?))?(yy)?", token):
        beats, unit = sum(map(int, match[1].split("+"))) * int(match[3] or 1), int(match[2])
        metre = Metre(time, beats, unit) if unit else Metre(time, beats * 2 ** len(match[2]), 1)
        text = "" if match[4] else f"{match[1] if metre.beats == beats and not match[3] else metre.beats}/{metre.unit}"
    elif token not in ("*M?", "*MX"):
        staff.guess("unreadable_metre", time, line)
    staff.signatures[time] = Signature(time, staff.number, metre.beats, metre.unit, text)
    metres = staff.part.metres
    if not metres or metres[-1].onset != time:
        metres.append(metre)
    elif staff.number == 1:
        metres[-1] = metre


def signatures(staff: Staff) -> list[Signature]:
    """`*met` gives the sign that is printed, on a line before or after the metre, or without one."""
    found = dict(staff.signatures)
    for time, text in staff.symbols.items():
        _, beats, unit = metre_at(staff.part, time)
        found[time] = found.get(time, Signature(time, staff.number, beats, unit, ""))._replace(text=text)
    return list(found.values())


def _read_line(draft: Draft, staff: Staff, name: str, starts: bool, time: int, line: int) -> None:
    holder = staff
    while name == "ped" and holder.above:  # There is one pedal, under whichever staff it is written.
        holder = holder.above
    held = holder.lines.pop(name, None)
    if starts and held and held.onset == time:  # Both halves of a split spine say so.
        holder.lines[name] = held
    elif starts:
        kind = "pedal" if name == "ped" else "ottava"
        mark = holder.lines[name] = Mark(draft.identify("m"), kind, staff.number, time, _OTTAVAS.get(name, ""))
        mark.line = line
        staff.part.marks.append(mark)
    elif held:
        held.end = time
