"""Slurs, phrases and glissandos, whose two ends are signs on notes."""

from collections import defaultdict

from notalog.readers.draft import Draft
from notalog.readers.kern.tokens import Token
from notalog.score import Link, Note, Part, Rest

_OPENING = {")": "(", "}": "{", "h": "H"}
# Slurs that never end pile up in a damaged file; looking at the latest few keeps reading linear.
_DEPTH = 16


class Links:
    """Those of one part."""

    def __init__(self, draft: Draft, part: Part) -> None:
        self.draft = draft
        self.part = part
        self.open: dict[str, list[tuple[Link, Note | Rest]]] = defaultdict(list)
        self.alone: dict[tuple[str, str | None], Link] = {}
        """For each kind of bracket and voice, the latest slur, if it is on one note."""

    def read(self, item: Note | Rest, token: Token, style: str) -> None:
        """A note with both brackets ends one slur and starts the next. With none open, the slur is on it alone."""
        brackets = [
            (amps + _OPENING.get(sign, sign), sign in _OPENING, hidden) for amps, sign, hidden in token.brackets
        ]
        while brackets:
            key, stops, hidden = brackets.pop(0)
            kind, waiting = "slide" if key[-1] == "H" else "slur", self.open[key]
            ahead = any(start.staff == item.staff and start is not item for _, start in waiting[-_DEPTH:])
            alone = self.alone.pop((key, item.voice), None)
            if stops and alone and not ahead:  # That note ended a slur without a start, and began this one.
                self.part.links.append(self.draft.found(Link(kind, None, alone.start), key))
                alone.end = item.id
            elif stops and waiting:
                _close(waiting, item)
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
                    _close(waiting, item)
                waiting.append((link, item))


def _close(waiting: list[tuple[Link, Note | Rest]], stop: Note | Rest) -> None:
    def fit(index: int) -> tuple[int, ...]:
        start = waiting[index][1]
        return start is not stop, start.end <= stop.onset, start.voice == stop.voice, start.staff == stop.staff, index

    waiting.pop(max(range(max(0, len(waiting) - _DEPTH), len(waiting)), key=fit))[0].end = stop.id
