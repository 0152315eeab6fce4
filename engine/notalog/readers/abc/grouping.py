"""`%%score [(1 2) {3 | 4}]`: voices in round brackets share a staff, staves in braces make one part, and parts in
square brackets a group."""

import re
from itertools import pairwise

from notalog.limits import MAX_STAVES
from notalog.readers.accidentals import merge_keys
from notalog.readers.draft import voice_name
from notalog.score import Mark, Part
from notalog.score.details import Group

_VOICE = r"[^\s(){}\[\]|*]+"


def grouped(voices: dict[str, Part], directive: str) -> tuple[list[Part], list[Group]]:
    """The parts, and their groups. Voices that the directive leaves out come last."""
    waiting, parts, brackets = dict(voices), list[Part](), []
    opened = 0
    for group in re.findall(rf"[\[\]]|\{{[^{{}}]*+\}}|\([^()]*+\)|{_VOICE}", directive):
        if group == "[":
            opened = len(parts)
        elif group == "]":
            brackets += [Group(parts[opened].id, parts[-1].id, "bracket")] if len(parts) > opened + 1 else []
            opened = len(parts)
        elif staves := _staves(group, waiting):
            parts.append(_merged(staves))
    return [*parts, *waiting.values()], brackets


def _staves(group: str, waiting: dict[str, Part]) -> list[list[Part]]:
    """A voice that floats between two staves, marked `*`, is put on the upper."""
    staves: list[list[Part]] = []
    for staff in re.findall(rf"\([^()]*+\)|\*?{_VOICE}", group)[:MAX_STAVES]:
        voices = [waiting.pop(name) for name in re.findall(_VOICE, staff) if name in waiting]
        if staves and staff[0] == "*":
            staves[-1] += voices
        elif voices:
            staves.append(voices)
    return staves


def _merged(staves: list[list[Part]]) -> Part:
    everyone = [voice for voices in staves for voice in voices]
    if len(everyone) == 1:
        return everyone[0]
    longest = max(everyone, key=lambda voice: voice.end)
    part = Part(longest.id, "", len(staves), bars=longest.bars, metres=longest.metres, signatures=longest.signatures)
    for name in ("name", "abbreviation", "instruments"):
        setattr(part, name, next(filter(None, (getattr(voice, name) for voice in everyone)), getattr(part, name)))
    part.program = next((voice.program for voice in everyone if voice.program is not None), None)
    gaps: dict[int, set[tuple[int, str]]] = {}
    for staff, voices in enumerate(staves, 1):
        part.clefs += [clef._replace(staff=staff) for clef in voices[0].clefs]
        part.keys += [key._replace(staff=staff) for key in voices[0].keys]
        part.transpositions += [change._replace(staff=staff) for change in voices[0].transpositions]
        layers: dict[tuple[int, str | None], int] = {}
        for index, voice in enumerate(voices):
            for items in (voice.notes, voice.rests):
                for item in items:
                    layer = layers.setdefault((index, item.voice), len(layers) + 1)
                    item.staff, item.voice = staff, voice_name(staff, layer)
            for bar in voice.bars:
                for name in bar.gapped_voices:
                    own = voice_name(staff, layers[index, name]) if (index, name) in layers else ""
                    gaps.setdefault(bar.start, set()).add((staff, own))
            for marks in (voice.marks, voice.wedges):
                for mark in marks:
                    mark.staff = staff
            part.guesses += [guess._replace(staff=staff) for guess in voice.guesses]
            for kind in ("notes", "rests", "links", "marks", "wedges"):
                getattr(part, kind).extend(getattr(voice, kind))
    for bar in part.bars:
        bar.gaps = tuple(sorted({staff for staff, _ in gaps.get(bar.start, ())}))
        bar.gapped_voices = tuple(sorted({name for _, name in gaps.get(bar.start, ()) if name}))
    part.marks = _once(part.marks, longest.bars[0].line)
    merge_keys(part)
    return part


def _once(marks: list[Mark], first_line: int) -> list[Mark]:
    """Every voice has the words of the header's tempo, and a part prints them once."""
    header = [mark for mark in marks if mark.kind == "words" and not mark.onset and mark.line < first_line]
    header.sort(key=lambda mark: (mark.line, mark.text))
    again = {later.id for mark, later in pairwise(header) if (mark.line, mark.text) == (later.line, later.text)}
    return [mark for mark in marks if mark.id not in again]
