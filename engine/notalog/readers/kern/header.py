"""What the reference records say: credits, the brackets that join the staves, and signs of the file's own."""

import html
import re

from notalog.readers.kern.spines import KERN, Segment, Track
from notalog.readers.kern.staves import Staff, table
from notalog.readers.kern.tokens import Signifiers
from notalog.score import Part
from notalog.score.details import Group

_SYMBOLS = {"[": "bracket", "{": "brace", "<": "square"}
_MOST_SIGNIFIERS = 64
_LABELS = {"s": "staff", "p": "part", "g": "group"}


def credits(segment: Segment) -> dict[str, str]:
    """By the name of the score's field."""
    return {
        name: next(filter(None, (plain(segment.reference(key)) for key in keys)), "")
        for name, keys in table("credits").items()
    }


def plain(text: str) -> str:
    return " ".join(html.unescape(re.sub(r"</?\w+>|\\n", " ", text)).split())


def groups(segment: Segment, parts: list[Part], staves: dict[Track, list[Staff]]) -> list[Group]:
    """The first and last part of each bracket in a record such as `[(s1,s2)]{(s3,s4)}`."""
    places = {id(part): place for place, part in enumerate(parts)}
    named: dict[str, list[int]] = {"*": [0, len(parts) - 1]}
    for number, track in enumerate((track for track in segment.tracks if track.kind == KERN), 1):
        labels = (f"{letter}{track.first(rf'[*]{word}([0-9]+)')}" for letter, word in _LABELS.items())
        for label in (f"t{number}", *labels):
            named.setdefault(label, []).append(places[id(staves[track][0].part)])
    found = []
    opened: list[tuple[str, set[int]]] = []
    for piece in re.findall(r"[\[\]{}<>*]|[spgt]\d+", segment.reference("system-decoration")[:4000]):
        if piece in _SYMBOLS:
            opened.append((_SYMBOLS[piece], set()))
        elif piece not in "]}>":
            for _, members in opened:
                members.update(named.get(piece, ()))
        elif opened:
            symbol, members = opened.pop()
            if len(members) > 1:
                found.append(Group(parts[min(members)].id, parts[max(members)].id, symbol))
    return found


def signifiers(segment: Segment) -> Signifiers:
    records = (re.match(r"(\S)\s*=\s*(.*)", value) for key, value in segment.references if key == "RDF**kern")
    return tuple({record[1]: record[2][:200] for record in records if record}.items())[:_MOST_SIGNIFIERS]
