"""A `<layer>` as a row of events with their lengths: tuplets, tremolos, beams and repeat signs resolved."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction

from notalog.errors import NotalogError
from notalog.limits import MAX_DOTS, MAX_REPEATED_IN_A_BAR
from notalog.readers.draft import dotted, value_names
from notalog.readers.mei.state import TIMED, Event, Staff, State
from notalog.readers.mei.tree import Element, integer, line, names, number
from notalog.readers.mei.tuplets import Spans, apply_attributes, follow_pulses, squeeze
from notalog.score.speech import length_in_words

CHANGES = ("clef", "clefGrp", "keySig", "meterSig", "meterSigGrp", "mensur", "barLine")
_WHOLE_BAR = ("mRest", "mSpace", "multiRest")

_GROUPS = ("beam", "tuplet", "graceGrp", "bTrem", "fTrem", "ligature")
_BARS_BACK = {"mRpt": 1, "mRpt2": 2, "multiRpt": 2}
_NOT_NOTATION = ("pad", "sb", "pb", "cb", "handShift", "dot")
_VALUES = {"maxima": Fraction(8), "long": Fraction(4), "breve": Fraction(2)} | {
    str(2**power): Fraction(1, 2**power) for power in range(12)
}
_MENSURAL = ("longa", "brevis", "semibrevis", "minima", "semiminima", "fusa", "semifusa")


class Rhythm:
    """Reads the layers of a movement in order, since spans and repeat signs reach over barlines."""

    def __init__(self, state: State, music: Element) -> None:
        self.state = state
        self.spans = Spans(music)
        self.history: dict[tuple[Staff, int], dict[int, list[Event]]] = defaultdict(dict)
        self.repeating: dict[tuple[Staff, int], tuple[int, int]] = {}
        self.latest_value: Fraction | None = None

    def events(self, staff: Staff, voice: int, layer: Element) -> list[Event]:
        key, bar = (staff, voice), len(self.state.measures)
        self.latest_value = None
        events = list(self._walk(staff, layer, Event(layer)))
        self.spans.apply(key, events, layer)
        apply_attributes(self.state, staff, events)
        follow_pulses(staff, events)
        events = self._write_out_repeats(staff, key, bar, events)
        self._fill_gaps(staff, events)
        self.history[key][bar] = events
        return events

    def _fill_gaps(self, staff: Staff, events: list[Event]) -> None:
        """What states no length takes that of its beam's notes or, failing that, what is left of the bar."""
        unknown = [event for event in events if event.unmeasured]
        if (
            len(unknown) == 1 == sum(event.element.tag in TIMED for event in events)
            and unknown[0].element.tag == "rest"
        ):
            unknown[0].whole, unknown[0].length, unknown[0].value = True, Fraction(0), None
            staff.guess("missing_value", self.state.time, unknown[0].element, "a rest for the whole bar")
            return
        for event in unknown:
            beside = (each for each in events if each.beam is event.beam and each.length and not each.unmeasured)
            if event.beam is not None and (model := next(beside, None)):
                event.length, event.value, event.unmeasured = model.length, model.value, False
        last = max((index for index, event in enumerate(events) if event.length), default=-1)
        if gap := next((event for event in events[: last + 1] if event.unmeasured), None):
            left = staff.bar_length - sum(event.length for event in events if event is not gap)
            if left > 0:
                gap.length, gap.value = left, value_names().get(left)
        for event in unknown:
            if event.element.tag != "space":
                staff.guess("missing_value", self.state.time, event.element, length_in_words(event.length))

    def _walk(self, staff: Staff, parent: Element, context: Event) -> Iterator[Event]:
        for element in parent:
            tag = element.tag
            if element.get("copyof"):
                staff.guess("unknown_reference", self.state.time, element, f'copyof="{element.get("copyof")}"')
            elif tag in TIMED:
                yield self._timed(staff, element, context)
            elif tag in _GROUPS:
                yield from self._group(staff, element, context)
            elif tag in (*CHANGES, *_WHOLE_BAR, *_BARS_BACK, "halfmRpt", "beatRpt"):
                yield Event(element, whole=tag in _WHOLE_BAR)
            elif tag in ("syllable", "neume", "tabGrp"):
                kind = "tablature" if tag == "tabGrp" else "neumes"
                raise NotalogError(f"this is MEI for {kind}; only common notation is read", line=line(element))
            elif tag not in _NOT_NOTATION and tag not in names("elements-not-read"):
                staff.guess("unknown_element", self.state.time, element, tag)

    def _group(self, staff: Staff, element: Element, context: Event) -> list[Event]:
        tag, inner = element.tag, replace(context)
        if tag == "beam" and (context.beam is None or all(note.get("grace") for note in element.iter("note"))):
            inner.beam = element
        elif tag == "graceGrp":
            inner.grace = element.get("grace", "unknown")
        events = list(self._walk(staff, element, inner))
        timed = [event for event in events if event.length]
        for event in timed if tag in ("bTrem", "fTrem") else ():
            event.tremolo = "single" if tag == "bTrem" else "start" if event is timed[0] else "stop", element
            if tag == "fTrem":  # Both notes are written with the value of the whole tremolo.
                event.squeeze(2, 1)
        if tag == "tuplet" and timed:
            squeeze(self.state, staff, timed, element)
        return events

    def _timed(self, staff: Staff, element: Element, context: Event) -> Event:
        valued = element if element.get("dur") else next((n for n in element.iter("note") if n.get("dur")), element)
        text = (valued.get("dur") or "").strip()
        dots = max(integer(element, "dots", most=9), integer(valued, "dots", most=9), len(element.findall("dot")))
        dots = min(dots, MAX_DOTS)
        grace = element.get("grace", context.grace)
        if element.tag == "chord":
            grace = grace or next((note.get("grace") for note in element.iter("note")), None)
        event = Event(element, dots=dots, beam=context.beam, grace=grace)
        if text in _MENSURAL:
            raise NotalogError("this is MEI for mensural notation; only common notation is read", line=line(element))
        if text and text not in _VALUES:
            raise NotalogError(f'<{element.tag}> has dur="{text[:40]}", which is no note value', line=line(element))
        plain = _VALUES.get(text)
        if plain is None and staff.ppq > 0 and (pulses := integer(element, "dur.ppq", most=10**8)) > 0:
            event.length = Fraction(0 if grace else pulses, 4 * staff.ppq)
            return event
        if plain is None and element.tag == "space":
            event.unmeasured = True
            return event
        plain = plain or _VALUES.get(staff.default_value or "")
        if plain is None:
            plain = self.latest_value or Fraction(1, 4)
            event.unmeasured = not grace
        event.value = value_names().get(plain)
        if not grace:
            self.latest_value, event.length = plain, dotted(plain, dots)
            # The value that counts may differ from the printed one, as where two voices share a head.
            counted = _VALUES.get(valued.get("dur.ges", ""))
            if counted or valued.get("dots.ges"):
                event.length = dotted(counted or plain, abs(integer(valued, "dots.ges", 0 if counted else dots, 9)))
        return event

    def _write_out_repeats(self, staff: Staff, key: tuple[Staff, int], bar: int, events: list[Event]) -> list[Event]:
        back, until = self.repeating.get(key, (0, 0))
        if bar < until and all(event.element.tag in ("mSpace", *_BARS_BACK) for event in events):
            staff.repeats_bars = back
            return _again(self.history[key].get(bar - back, []))
        written: list[Event] = []
        for event in events:
            tag = event.element.tag
            if tag in _BARS_BACK:
                back = integer(event.element, "num", 2) if tag == "multiRpt" else _BARS_BACK[tag]
                self.repeating[key], staff.repeats_bars = (back, bar + back), max(0, back)
                source = self.history[key].get(bar - back, [])
            elif tag in ("halfmRpt", "beatRpt"):
                beats = Fraction(number(event.element, "beatdef", 1)).limit_denominator(64)
                beat = beats / (staff.metre.unit if staff.metre else 4)
                length = staff.bar_length / 2 if tag == "halfmRpt" else beat
                source = _last(written or self.history[key].get(bar - 1, []), length)
            else:
                written.append(event)
                continue
            if not source:
                staff.guess("nothing_to_repeat", self.state.time, event.element, tag)
            written += _again(source)
            if len(written) > MAX_REPEATED_IN_A_BAR:
                cause = f"repeat signs fill a bar with more than the limit of {MAX_REPEATED_IN_A_BAR:,} notes"
                raise NotalogError(cause, line=line(event.element))
        return written


def own_value(chord: Event, head: Element) -> tuple[str, int, Fraction] | None:
    """The value, dots and length of a head that is not as long as its chord."""
    plain = _VALUES.get(head.get("dur", ""))
    if plain not in value_names() or plain is None or chord.element.get("dur"):
        return None
    dots = min(MAX_DOTS, abs(integer(head, "dots", chord.dots if value_names()[plain] == chord.value else 0, 9)))
    if (value_names()[plain], dots) == (chord.value, chord.dots):
        return None
    return value_names()[plain], dots, dotted(plain, dots) / Fraction(*chord.tuplet or (1, 1))


def _last(events: list[Event], length: Fraction) -> list[Event]:
    start = len(events)
    while start and length > 0:
        start -= 1
        length -= events[start].length
    return events[start:]


def _again(events: list[Event]) -> list[Event]:
    beams: dict[object, object] = defaultdict(object)
    return [
        replace(event, repeated=True, beam=None if event.beam is None else beams[event.beam])
        for event in events
        if event.element.tag not in CHANGES
    ]
