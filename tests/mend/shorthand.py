"""Small scores in a shorthand: `C4:4.` is a dotted quarter, `r:8` a rest, `[` and `]` enclose a beam, `t` marks a
triplet value, `~` ties on, `@50` is an x position, and `|` starts the next voice."""

import re
from fractions import Fraction

from notalog.load import parse_score
from support import backup, musicxml, note

_NAMES = {1: "whole", 2: "half", 4: "quarter", 8: "eighth", 16: "16th", 32: "32nd"}
_WORD = re.compile(r"(\[?)([^:]+):(\d+)(\.*)(t?)(~?)(?:@(\d+))?(]?)")
_TRIPLET = "<time-modification><actual-notes>3</actual-notes><normal-notes>2</normal-notes></time-modification>"


def bar(text, divisions=24):
    xml, time = "", 0
    for voice, words in enumerate(text.split("|"), 1):
        xml, time, beamed = xml + backup(time) * (time > 0), 0, False
        for word in words.split():
            opens, pitches, value, dots, triplet, tie, x, closes = _WORD.fullmatch(word).groups()
            length = Fraction(4 * divisions, int(value)) * (2 - Fraction(1, 2 ** len(dots)))
            length *= Fraction(2, 3) if triplet else 1
            look = '<tie type="start"/>' * len(tie) + f"<voice>{voice}</voice><type>{_NAMES[int(value)]}</type>"
            look += "<dot/>" * len(dots) + _TRIPLET * len(triplet)
            role = "begin" if opens else "end" if closes else "continue" if beamed else None
            levels = range(1, int(value).bit_length() - 2) if role else ()
            beams = "".join(f'<beam number="{level}">{role}</beam>' for level in levels)
            for index, pitch in enumerate(pitches.split("+")):
                options = {"before": "<chord/>" * (index > 0), "attributes": f'default-x="{x}"' if x else ""}
                xml += note(None if pitch == "r" else pitch, length, look + beams * (index == 0), **options)
            time, beamed = time + length, role in ("begin", "continue")
    return xml


FULL = "G4:1"


def score(*parts, divisions=24, framed=True):
    """Each part is a list of bars, or one bar. Full bars around it keep it from being an upbeat or an ending."""
    lists = ([part] if isinstance(part, str) else part for part in parts)
    bars = [[bar(text, divisions) for text in ([FULL, *own, FULL] if framed else own)] for own in lists]
    return musicxml(parts=bars, divisions=divisions).encode()


def heard(data):
    """Every bar and note in whole notes, with how the note is printed."""
    read = parse_score(data)
    return [
        (
            [read.wholes(each.filled) for each in part.bars],
            sorted(
                (read.wholes(n.onset), read.wholes(n.duration), n.midi, n.value, n.dots, n.tuplet) for n in part.notes
            ),
        )
        for part in read.parts
    ]
