"""Ties and slurs, which MEI writes as elements, as attributes of notes, or as both."""

from notalog.readers.mei.anchoring import Anchoring, starting
from notalog.readers.mei.state import Staff, State
from notalog.readers.mei.tree import Element, text_of
from notalog.readers.ties import pair_ties
from notalog.score import Link, Note, Rest

LINKS = {"slur": "slur", "phrase": "slur", "gliss": "slide"}


class Links:
    def __init__(self, state: State, where: Anchoring) -> None:
        self.state = state
        self.where = where

    def link(self, element: Element, staff: Staff, time: int, end: int | None) -> None:
        first, last = self.where.items(element, "startid", staff, time), self.where.items(element, "endid", staff, end)
        if first or last:
            ends = (items[0].id if items else None for items in (first, last))
            link = Link(LINKS[element.tag], next(ends), next(ends), _style(element), text_of(element))
            staff.part.links.append(self.state.draft.found(link, element))

    def tie(self, element: Element, staff: Staff, time: int, end: int | None) -> None:
        starts = _heads(self.where.items(element, "startid", staff, time))
        named = self.where.anchor(element, "startid") is not None
        if not named:  # Only the beat is given: the tie is on a head that goes on, and that has none yet.
            taken = {note.id for note in staff.tie_starts[-64:]}
            for start in starts:
                stops = _heads(starting(staff, start.end))
                stop = next((stop for stop in stops if stop.pitch.height == start.pitch.height), None)
                if stop and start.duration and start.id not in taken:
                    staff.tie_starts.append(start)
                    staff.tie_stops.append(stop)
                    return
            staff.guess("unknown_reference", time, element, "<tie>")
            return
        for start in starts:
            stops = _heads(self.where.items(element, "endid", staff, end) or starting(staff, start.end))
            same = [stop for stop in stops if stop.pitch.height == start.pitch.height and stop is not start]
            if len(starts) == len(stops) == 1 and self.where.anchor(element, "endid") and stops[0] is not start:
                same = stops
            if same or len(starts) == 1:
                link = Link("tie", start.id, same[0].id if same else None, _style(element))
                staff.part.links.append(self.state.draft.found(link, element))

    def join_attributes(self, kind: str) -> None:
        """Many files say the same twice, by attribute and by element; the element is kept."""
        stems = {note.id: note.chord for part in self.state.parts for note in part.notes}
        drawn = [link for part in self.state.parts for link in part.links if link.kind == kind]
        starts = {stems.get(link.start, link.start) for link in drawn if link.start}
        stops = {stems.get(link.end, link.end) for link in drawn if link.end}
        for staff, link, number in self._by_attribute(kind):
            if (
                stems.get(link.start or "", link.start) not in starts
                and stems.get(link.end or "", link.end) not in stops
            ):
                staff.part.links.append(self.state.draft.found(link, number))

    def _by_attribute(self, kind: str) -> list[tuple[Staff, Link, str]]:
        found = []
        waiting: dict[tuple[int, str], list[tuple[Link, str | None]]] = {}
        ends = [end[1:] for end in self.state.link_ends if end[0] == kind]
        if kind == "slide":  # A glissando's middle note ends one line and starts the next.
            ends = [(each, staff, item) for role, staff, item in ends for each in ("ti" if role == "m" else role[:1])]
        in_time = sorted(ends, key=lambda end: (end[2].onset, end[2].duration > 0, end[0][0] != "t"))
        for role, staff, item in in_time:
            same = waiting.setdefault((id(staff.part), role[1:]), [])
            if role[0] == "i":
                same.append((Link(kind, item.id, None), item.voice))
                found.append((staff, same[-1][0], role[1:]))
            elif role[0] == "t" and same:
                own = (index for index in reversed(range(len(same))) if same[index][1] == item.voice)
                same.pop(next(own, -1))[0].end = item.id
            elif role[0] == "t":
                found.append((staff, Link(kind, None, item.id), role[1:]))
        return found

    def join_tie_attributes(self) -> None:
        for part in self.state.parts:
            staves = [staff for staff in self.state.staves.values() if staff.part is part]
            ties = {(link.start, link.end): link for link in part.links if link.kind == "tie"}
            started, stopped = {start for start, end in ties if end}, {end for _, end in ties}
            starts = {note.id: note for staff in staves for note in staff.tie_starts if note.id not in started}
            stops = {note.id: note for staff in staves for note in staff.tie_stops if note.id not in stopped}
            drawn = [link for (start, _), link in ties.items() if start not in starts]
            others = [link for link in part.links if link.kind != "tie"]
            part.links = [*drawn, *pair_ties([*starts.values()], [*stops.values()], part.notes), *others]


def _style(element: Element) -> str:
    return form if (form := element.get("lform", "")) in ("dashed", "dotted", "wavy") else "solid"


def _heads(items: list[Note | Rest]) -> list[Note]:
    return [item for item in items if isinstance(item, Note)]
