"""Where a control event stands and ends: by the id of a note, or by beat."""

import re
from bisect import bisect_left, bisect_right
from fractions import Fraction

from notalog.readers.draft import voice_name
from notalog.readers.mei.state import Anchor, Staff, State
from notalog.readers.mei.tree import Element, target
from notalog.readers.mei.versions import stems_from_2012
from notalog.score import Note, Rest
from notalog.score.places import metre_at

_BEAT = r"(\d{1,4}(?:\.\d{0,20})?|\.\d{1,20})"
_START = re.compile(rf"\s*(-?){_BEAT}\s*")
_END = re.compile(rf"\s*(?:(\d{{1,6}})m\s*\+?\s*)?{_BEAT}\s*")
# Beats are decimals, so a third is written 0.33. One this near to a note means that note.
_SLACK = Fraction(1, 90)
_GRIDS = (48, 240)


class Anchoring:
    def __init__(self, state: State) -> None:
        self.state = state
        self.early = stems_from_2012(state.measures[0].element)
        for staff in state.staves.values():
            staff.items.sort(key=_onset)

    def anchor(self, element: Element, name: str) -> Anchor | None:
        listed = element.get("plist", "").split()
        reference = element.get(name) or "".join(listed[:1] if name == "startid" else listed[1:][-1:])
        return self.state.anchors.get(target(reference))

    def staves(self, element: Element) -> list[Staff]:
        """One staff for each part that the event concerns; none if it does not say."""
        named = (self.state.staves.get(name) for name in element.get("staff", "").split())
        by_part = {id(staff.part): staff for staff in sorted(filter(None, named), key=lambda staff: -staff.number)}
        start = self.anchor(element, "startid")
        return list(by_part.values()) or ([start.staff] if start else [])

    def start(self, element: Element, bar: int, staff: Staff) -> int:
        if anchor := self.anchor(element, "startid"):
            return anchor.onset
        if match := _START.fullmatch(element.get("tstamp", "")):
            return self._time(element, bar, Fraction(0 if match[1] else match[2]), staff, is_end=False)
        time = self.state.measures[bar].start
        if element.get("startid"):
            staff.guess("unknown_reference", time, element, f'startid="{element.get("startid")}"')
        elif element.tag not in ("tempo", "reh"):
            staff.guess("missing_anchor", time, element, f"<{element.tag}>")
        return time

    def end(self, element: Element, bar: int, staff: Staff, start: int) -> int | None:
        """A line that ends on the note that it starts on lasts as long as that note."""
        if anchor := self.anchor(element, "endid"):
            return anchor.end if anchor.onset == start else anchor.onset
        if match := _END.fullmatch(element.get("tstamp2", "")):
            last = bar + int(match[1] or 0)
            if last >= len(self.state.measures):
                staff.guess("outside_bar", start, element, f"<{element.tag}>")
                return self.state.time
            time = self._time(element, last, Fraction(match[2]), staff, is_end=True)
            if time <= start and match[1] is None and (stop := self._as_length(Fraction(match[2]), bar, staff, start)):
                staff.guess("end_as_length", start, element, f"<{element.tag}>")
                return stop
            if time <= start and match[1] is None and last + 1 < len(self.state.measures):
                staff.guess("end_in_next_bar", start, element, f"<{element.tag}>")
                return self._time(element, last + 1, Fraction(match[2]), staff, is_end=True)
            return time
        values = re.findall(r"\b([1-9]\d{0,2})\b(\.?)", element.get("dur", ""))
        wholes = sum((Fraction(3 if dot else 2, 2 * int(value)) for value, dot in values), Fraction(0))
        return min(self.state.time, start + self.state.draft.ticks(wholes)) if wholes else None

    def _as_length(self, beats: Fraction, bar: int, staff: Staff, start: int) -> int | None:
        """Before 2013 a line's end was called `dur`, and encoders often wrote its length in beats there."""
        length = Fraction(round(beats * _GRIDS[0]), _GRIDS[0] * metre_at(staff.part, start).unit)
        stop = start + self.state.draft.ticks(length)
        return stop if self.early and start < stop <= self.state.measures[bar].end else None

    def _time(self, element: Element, bar: int, beat: Fraction, staff: Staff, *, is_end: bool) -> int:
        draft, (measure, start, end) = self.state.draft, self.state.measures[bar]
        _, beats, unit = metre_at(staff.part, start)
        offset, beat_ticks = max(Fraction(0), beat - 1), Fraction(draft.resolution, unit)
        length = (end - start) / beat_ticks
        # Some files count the beats of an upbeat as those of the full bar that it ends.
        upbeat = length < beats and (bar == 0 or measure.get("metcon") == "false")
        if upbeat and offset >= beats - length and (offset > length or (offset == length and not is_end)):
            offset -= beats - length
        if offset >= length:
            if offset - _SLACK > max(length, Fraction(beats)):
                staff.guess("outside_bar", start, element, f"<{element.tag}>")
            return end
        exact = start + offset * beat_ticks
        index = bisect_left(staff.items, int(exact), key=_onset)
        for item in staff.items[max(0, index - 1) : index + 1]:
            if abs(item.onset - exact) <= _SLACK * beat_ticks:
                return item.onset
        rounded = [Fraction(round(offset * grid), grid) for grid in _GRIDS]
        offset = rounded[0] if abs(rounded[0] - offset) <= _SLACK / 2 and offset != rounded[1] else rounded[1]
        return min(end, start + draft.ticks(offset / unit))

    def items(self, element: Element, name: str, staff: Staff, time: int | None) -> list[Note | Rest]:
        """What the id in `name` points to; failing that, what starts nearest to `time` on the staff."""
        if anchor := self.anchor(element, name):
            return anchor.items if anchor.staff.part is staff.part else []
        if time is None or not staff.items:
            return []
        index = bisect_left(staff.items, time, key=_onset)
        onset = min((item.onset for item in staff.items[max(0, index - 1) : index + 1]), key=lambda t: abs(t - time))
        there = starting(staff, onset)
        voice = voice_of(element, staff)
        return sorted(there, key=lambda item: (item.voice != voice, isinstance(item, Rest), not item.duration))


def starting(staff: Staff, first: int, last: int | None = None) -> list[Note | Rest]:
    """What starts on the staff at a time, or between two."""
    stop = bisect_right(staff.items, first if last is None else last, key=_onset)
    return staff.items[bisect_left(staff.items, first, key=_onset) : stop]


def voice_of(element: Element, staff: Staff) -> str | None:
    layer = element.get("layer", "")
    return voice_name(staff.number, int(layer)) if re.fullmatch(r"\d{1,4}", layer) else None


def _onset(item: Note | Rest) -> int:
    return item.onset
