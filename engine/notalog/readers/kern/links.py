"""Slurs, phrases and glissandos, whose two ends are signs on notes."""

from collections import defaultdict

from notalog.readers.kern.tokens import Token
from notalog.score import Link, Note, Part, Rest

_OPENING = {")": "(", "}": "{", "h": "H"}
# Slurs that never end pile up in a damaged file; looking at the latest few keeps reading linear.
_DEPTH = 16


class Links:
    def __init__(self) -> None:
        self.open: dict[tuple[int, str], list[tuple[Link, Note | Rest]]] = defaultdict(list)

    def read(self, item: Note | Rest, token: Token, part: Part, style: str) -> None:
        """A note with both brackets ends one slur and starts the next. With none open, the slur is on it alone."""
        brackets = list(token.brackets)
        while brackets:
            elision, bracket, hidden = brackets.pop(0)
            waiting = self.open[id(part), elision + _OPENING.get(bracket, bracket)]
            kind = "slide" if bracket in "Hh" else "slur"
            if bracket not in _OPENING:
                closing = next(
                    (each for each in brackets if (each[0], _OPENING.get(each[1])) == (elision, bracket)), None
                )
                if closing and any(start.staff == item.staff and start is not item for _, start in waiting[-_DEPTH:]):
                    brackets.remove(closing)
                    _close(waiting, item)
                    closing = None
                link = Link(kind, item.id, item.id if closing else None, visible=not hidden)
                link.style = style if kind == "slur" else "solid"
                part.links.append(link)
                if closing:
                    brackets.remove(closing)
                else:
                    waiting.append((link, item))
            elif waiting:
                _close(waiting, item)
            else:
                part.links.append(Link(kind, None, item.id))


def _close(waiting: list[tuple[Link, Note | Rest]], stop: Note | Rest) -> None:
    def fit(index: int) -> tuple[int, ...]:
        start = waiting[index][1]
        return start is not stop, start.end <= stop.onset, start.voice == stop.voice, start.staff == stop.staff, index

    waiting.pop(max(range(max(0, len(waiting) - _DEPTH), len(waiting)), key=fit))[0].end = stop.id
