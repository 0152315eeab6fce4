"""`%%score {(1 2) | 3}`: voices in round brackets share a staff, and staves in braces make one part."""

import re

from notalog.limits import MAX_STAVES
from notalog.readers.accidentals import merge_keys
from notalog.readers.draft import voice_name
from notalog.score import Part

_VOICE = r"[^\s(){}\[\]|*]+"


def grouped(parts: dict[str, Part], directive: str) -> list[Part]:
    """`parts` has one part for each voice, by the voice's id. Those that the directive leaves out come last."""
    waiting, result = dict(parts), []
    for group in re.findall(rf"\{{[^}}]*\}}|\([^)]*\)|{_VOICE}", directive):
        staves = [
            [waiting.pop(name) for name in re.findall(_VOICE, staff) if name in waiting]
            for staff in re.findall(rf"\([^)]*\)|{_VOICE}", group)[:MAX_STAVES]
        ]
        if any(staves):
            result.append(_merged([voices for voices in staves if voices]))
    return [*result, *waiting.values()]


def _merged(staves: list[list[Part]]) -> Part:
    everyone = [voice for voices in staves for voice in voices]
    if len(everyone) == 1:
        return everyone[0]
    longest = max(everyone, key=lambda voice: voice.end)
    name = next(filter(None, (voice.name for voice in everyone)), "")
    part = Part("", name, len(staves), bars=longest.bars, metres=longest.metres)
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
            for marks in (voice.marks, voice.wedges):
                for mark in marks:
                    mark.staff = staff
            part.guesses += [guess._replace(staff=staff) for guess in voice.guesses]
            for kind in ("notes", "rests", "links", "marks", "wedges"):
                getattr(part, kind).extend(getattr(voice, kind))
    merge_keys(part)
    return part
