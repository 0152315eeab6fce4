"""Slurs, phrases and glissandos, whose two ends are signs on notes."""

from collections import defaultdict
from typing import NamedTuple

from notalog.readers.draft import Draft
from notalog.readers.kern.tokens import Token
from notalog.score import Link, Note, Part, Rest

_OPENING = {")": "(", "}": "{", "h": "H"}
# Slurs that never end pile up in a damaged file; looking at the latest few keeps reading linear.
_DEPTH = 16


class _End(NamedTuple):
    item: Note | Rest
    home: int
    """The staff of its spine."""
    linked: bool


_Waiting = list[tuple[Link, _End]]


class Links:
    """Those of one part."""

    def __init__(self, draft: Draft, part: Part) -> None:
        self.draft = draft
        self.part = part
        self.open: dict[str, _Waiting] = defaultdict(list)
        self.alone: dict[tuple[str, str | None], Link] = {}
        """For each kind of bracket and voice, the latest slur, if it is on one note."""

    def read(self, item: Note | Rest, token: Token, home: int, style: str) -> None:
        """A note with both brackets ends one slur and starts the next. With none open, the slur is on it alone."""
        brackets = [
            (amps + _OPENING.get(sign, sign), sign in _OPENING, hidden) for amps, sign, hidden in token.brackets
        ]
        while brackets:
            key, stops, hidden = brackets.pop(0)
            kind, waiting = "slide" if key[-1] == "H" else "slur", self.open[key]
            here = _End(item, home, token.linked or kind == "slide")
            starts = (waiting[index][1].item for index in _in_reach(waiting, here))
            ahead = any(start.staff == item.staff and start is not item for start in starts)
            alone = self.alone.pop((key, item.voice), None)
            if stops and alone and not ahead:  # That note ended a slur without a start, and began this one.
                self.part.links.append(self.draft.found(Link(kind, None, alone.start), key))
                alone.end = item.id
            elif stops and _in_reach(waiting, here):
                _close(waiting, here)
            elif stops:
                self.part.links.append(self.draft.found(Link(kind, None, item.id), key))
            else:
                link = Link(kind, item.id, None, style if kind == "slur" else "solid", visible=not hidden)
                self.part.links.append(self.draft.found(link, key))
                if closing := next((each for each in brackets if each[:2] == (key, True)), None):
                    brackets.remove(closing)
                    if not ahead:
                        link.end, self.alone[key, item.voice] = item.id, link
                        continue
                    _close(waiting, here)
                waiting.append((link, here))


def _in_reach(waiting: _Waiting, stop: _End) -> list[int]:
    """A slur stays with the spines of its staff, unless the file marks both its ends as linked."""
    latest = ((index, waiting[index][1]) for index in range(max(0, len(waiting) - _DEPTH), len(waiting)))
    return [index for index, start in latest if start.home == stop.home or (start.linked and stop.linked)]


def _close(waiting: _Waiting, end: _End) -> None:
    def fit(index: int) -> tuple[int, ...]:
        (start, _, linked), stop = waiting[index][1], end.item
        near = start.voice == stop.voice, start.staff == stop.staff
        return start is not stop, start.end <= stop.onset, linked == end.linked, *near, index

    waiting.pop(max(_in_reach(waiting, end), key=fit))[0].end = end.item.id
