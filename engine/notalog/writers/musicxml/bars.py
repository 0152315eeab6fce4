"""`<measure>`: a bar's lanes and signs in an order that needs few moves, between its barlines."""

from collections import defaultdict, deque

from notalog.readers.xml import Element
from notalog.resources import shipped_table
from notalog.score import Bar, Mark, Note, Rest
from notalog.writers.musicxml.layout import Lane, Sign
from notalog.writers.musicxml.notations import listed
from notalog.writers.musicxml.notes import NoteWriter
from notalog.writers.xml import add, insert_child, xml_id


class BarWriter:
    def __init__(self, measure: Element, bar: Bar, notes: NoteWriter) -> None:
        self.measure, self.bar, self.notes = measure, bar, notes
        self.time = self.furthest = bar.start
        self.gaps: set[int] = set()

    def write(self, lanes: list[Lane], signs: list[Sign]) -> None:
        """Signs go among the notes of their staff's first lane, where engravers look for them."""
        bar = self.bar
        end = bar.start + (bar.filled or bar.end - bar.start)
        waiting: dict[int, deque[Sign]] = defaultdict(deque)
        staves = {lane.stems[0][0].staff for lane in lanes}
        for sign in sorted(signs, key=lambda sign: (sign.time, sign.is_figured, not sign.closes)):
            if (sign.time == bar.start and not sign.is_figured) or not lanes:
                self._write_sign(sign)
            else:
                waiting[sign.staff if sign.staff in staves else min(staves)].append(sign)
        for lane in lanes:
            self._write_lane(lane, waiting.pop(lane.stems[0][0].staff, deque()), end)
        for staff in sorted(set(bar.gaps) - self.gaps):
            self._seek(bar.start)
            self._seek(end, staff)
        if self.furthest < end:
            self._seek(end)

    def _write_lane(self, lane: Lane, queue: deque[Sign], end: int) -> None:
        opening = lane.stems[0][0]
        if opening.onset > self.time or opening.staff in self.bar.gaps:
            self._seek(self.bar.start)
        for stem in lane.stems:
            first = stem[0]
            while queue and queue[0].time <= first.onset and not (queue[0].is_figured and queue[0].time == first.onset):
                self._write_sign(queue.popleft())
            self._seek(first.onset, first.staff, lane.voice)
            self._write_figures(first, queue)
            for position, head in enumerate(stem):
                self.notes.write(self.measure, head, lane.voice, in_chord=position > 0)
            self.time = first.end
            self.furthest = max(self.furthest, self.time)
        reached = self.time
        for sign in queue:
            self._write_sign(sign)
        if reached < end and lane.voice in self.bar.gapped_voices and lane.stems[-1][0].staff in self.bar.gaps:
            self._seek(reached)
            self._seek(end, lane.stems[-1][0].staff, lane.voice)
        elif self.time < reached:
            self._seek(reached)

    def _write_figures(self, item: Note | Rest, queue: deque[Sign]) -> None:
        """Figures have no offset: those under one note stand before it, each with a duration."""
        under = [sign for sign in queue if sign.is_figured and sign.time < item.end]
        time, element = item.onset, None
        for sign in under:
            queue.remove(sign)
            if element is None and sign.time > time:
                element = add(self.measure, "figured-bass")
                add(element, "figure")
            if element is not None and sign.time > time:
                add(element, "duration", (sign.time - time) * self.notes.scale)
            time, element = sign.time, sign.write(self.measure)

    def _write_sign(self, sign: Sign) -> None:
        if not sign.takes_offset:
            self._seek(min(sign.time, self.bar.end))
        element = sign.write(self.measure)
        if sign.time != self.time and sign.takes_offset:
            heard = element.tag == "direction" and next(element.iter("sound", "metronome"), None) is not None
            offset = element.makeelement("offset", {"sound": "yes"} if heard else {})
            insert_child(element, offset).text = str((sign.time - self.time) * self.notes.scale)

    def _seek(self, time: int, staff: int | None = None, voice: str | None = None) -> None:
        if time == self.time:
            return
        move = add(self.measure, "forward" if time > self.time else "backup")
        add(move, "duration", abs(time - self.time) * self.notes.scale)
        if time > self.time and staff:
            if voice:
                add(move, "voice", voice)
            add(move, "staff", staff)
            self.gaps.add(staff)
        self.time, self.furthest = time, max(self.furthest, time)


def open_bar(measure: Element, bar: Bar, previous: Bar | None) -> None:
    if bar.starts in ("system", "page"):
        add(measure, "print").set(f"new-{bar.starts}", "yes")
    starts_volta = bar.voltas and (previous is None or previous.voltas != bar.voltas)
    if starts_volta or bar.repeat_start:
        barline = add(measure, "barline", location="left")
        if starts_volta:
            add(barline, "ending", number=listed(bar.voltas), type="start")
        if bar.repeat_start:
            add(barline, "repeat", direction="forward")


def close_bar(measure: Element, bar: Bar, following: Bar | None, fermata: Mark | None) -> None:
    ends_volta = bar.voltas and (following is None or following.voltas != bar.voltas)
    styled = bar.barline in shipped_table("musicxml.toml")["barlines"]
    if ends_volta or bar.repeat_times or styled or fermata:
        barline = add(measure, "barline", location="right")
        if styled:
            add(barline, "bar-style", bar.barline)
        if fermata:
            add(barline, "fermata", id=xml_id(fermata.id))
        if ends_volta:
            add(barline, "ending", number=listed(bar.voltas), type="stop" if bar.repeat_times else "discontinue")
        if bar.repeat_times:
            times, after_jump = bar.repeat_times, "yes" if bar.repeat_after_jump else None
            add(barline, "repeat", direction="backward", times=None if times == 2 else times, after_jump=after_jump)
