"""What each comment says, and at which note."""

import textwrap
import warnings
from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping, Sequence
from fractions import Fraction
from typing import Any, NamedTuple

from notalog.readers.comments import OPENING
from notalog.score import Note, Part, Rest, Score
from notalog.score.places import bar_index

_WIDTH = 36


class Comment(NamedTuple):
    text: str
    severity: str
    at: Note | Rest
    """The first head of a chord, or a rest."""
    coloured: list[str]


def comments_on(
    score: Score, elements: Mapping[str, object], findings: Sequence[Mapping[str, Any]], rename: Callable[[str], str]
) -> list[Comment]:
    """`rename` gives the id in this score of what the findings name."""
    parts = {part.id: _Places(part, elements) for part in score.parts}
    comments = []
    for finding in findings:
        for place, said in _wordings(finding):
            places, time = parts[rename(place["part"])], round(Fraction(place["onset"]) * score.resolution)
            if not places.items:
                warnings.warn(f"{place['where']} has no note or rest to carry a comment", stacklevel=2)
                continue
            ids = [rename(name) for name in place["ids"]]
            nearest = places.nearest(time, ids)
            first = places.items[nearest.chord] if isinstance(nearest, Note) else nearest
            here = bar_index(places.part, nearest.onset) == bar_index(places.part, time)
            text = f"{OPENING} {'' if here else 'in bar ' + place['bar'] + ', '}{said}"
            lines = textwrap.wrap("".join(char if char.isprintable() else " " for char in text), _WIDTH)
            subjects = [places.items[name] for name in ids if name in places.items] or [nearest] * here
            coloured = [each.id for each in subjects if each.visible]
            comments.append(Comment("\n".join([*lines, f"– {finding['rule']}"]), finding["severity"], first, coloured))
    return comments


def _wordings(finding: Mapping[str, Any]) -> Iterator[tuple[Mapping[str, Any], str]]:
    first, *later = finding.get("places", [finding])
    yield first, "; ".join(filter(None, (finding["message"], finding.get("suggestion"))))
    yield from ((place, f"as in bar {first['bar']}") for place in later)


class _Places:
    def __init__(self, part: Part, elements: Mapping[str, object]) -> None:
        self.part = part
        # The notes under a bar's repeat sign share the elements of those they repeat.
        written: dict[object, Note | Rest] = {}
        for items in (part.notes, part.rests):
            for item in items:
                written.setdefault(elements.get(item.id), item)
        self.items = {item.id: item for element, item in written.items() if element is not None}
        self._bars: dict[int, list[Note | Rest]] = defaultdict(list)
        for item in self.items.values():
            self._bars[bar_index(part, item.onset)].append(item)
        self._staves = {guess.subject: guess.staff for guess in part.guesses}
        self._staves |= {each.id: each.staff for signs in (part.marks, part.wedges) for each in signs}

    def nearest(self, time: int, ids: Sequence[str]) -> Note | Rest:
        """A note that the finding names, or else what sounds at that time on the staff of its sign."""
        staves = {self._staves[name] for name in ids if name in self._staves}

        def distance(item: Note | Rest) -> tuple[object, ...]:
            elsewhere, sounds = bool(staves) and item.staff not in staves, item.onset <= time < item.end
            return item.id not in ids, not item.visible, elsewhere, not sounds, abs(item.onset - time), item.staff

        return min(self._bars.get(bar_index(self.part, time)) or self.items.values(), key=distance)
