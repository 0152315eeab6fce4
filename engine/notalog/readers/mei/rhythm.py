"""A `<layer>` as a row of events with their lengths: tuplets, tremolos, beams and repeat signs resolved."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, replace
from fractions import Fraction
from itertools import groupby

from notalog.errors import NotalogError
from notalog.limits import MAX_DOTS, MAX_REPEATED_IN_A_BAR
from notalog.readers.draft import dotted, value_names
from notalog.readers.mei.state import Staff, State
from notalog.readers.mei.tree import ID, Element, integer, line, number, target

CHANGES = ("clef", "clefGrp", "keySig", "meterSig", "meterSigGrp", "barLine")
WHOLE_BAR = ("mRest", "mSpace", "multiRest")

_TIMED = ("note", "chord", "rest", "space")
_GROUPS = ("beam", "tuplet", "graceGrp", "bTrem", "fTrem", "ligature")
_BARS_BACK = {"mRpt": 1, "mRpt2": 2, "multiRpt": 2}
_NOT_NOTATION = ("pad", "sb", "pb", "cb", "custos", "handShift", "dot", "midi")
_VALUES = {"maxima": Fraction(8), "long": Fraction(4), "breve": Fraction(2)} | {
    str(2**power): Fraction(1, 2**power) for power in range(12)
}
_MENSURAL = ("longa", "brevis", "semibrevis", "minima", "semiminima", "fusa", "semifusa")


@dataclass(slots=True)
class Event:
    element: Element
    length: Fraction = Fraction(0)
    value: str | None = None
    dots: int = 0
    tuplet: tuple[int, int] | None = None
    beam: object = None
    """Whatever stands for the beam, the same for all under it."""
    grace: str | None = None
    signs: tuple[str, ...] = ()
    repeated: bool = False
    unmeasured: bool = False
    """The file gives it no length."""

    def squeeze(self, actual: int, normal: int) -> None:
        self.length *= Fraction(normal, actual)
        before = self.tuplet or (1, 1)
        self.tuplet = actual * before[0], normal * before[1]


class Rhythm:
    """Reads the layers of a movement in order, since spans and repeat signs reach over barlines."""

    def __init__(self, state: State, music: Element) -> None:
        self.state = state
        self.spans: dict[str, list[Element]] = defaultdict(list)
        for span in music.iter("tupletSpan", "beamSpan"):
            if len(ends := span_ends(span)) == 2:
                self.spans[ends[0]].append(span)
        self.ids = {element.get(ID) for element in music.iter(*_TIMED)} if self.spans else set()
        self.open_spans: dict[tuple[Staff, int], list[Element]] = defaultdict(list)
        self.history: dict[tuple[Staff, int], dict[int, list[Event]]] = defaultdict(dict)
        self.repeating: dict[tuple[Staff, int], tuple[int, int]] = {}
        self.latest_value: Fraction | None = None

    def events(self, staff: Staff, voice: int, layer: Element) -> list[Event]:
        key, bar = (staff, voice), len(self.state.measures)
        self.latest_value = None
        events = list(self._walk(staff, layer, Event(layer)))
        self._apply_spans(self.open_spans[key], events, layer)
        self._apply_attributes(staff, events)
        events = self._write_out_repeats(staff, key, bar, events)
        self._fill_gaps(staff, events)
        self.history[key][bar] = events
        return events

    def _fill_gaps(self, staff: Staff, events: list[Event]) -> None:
        """What states no length takes that of its beam's notes or, failing that, what is left of the bar."""
        unknown = [event for event in events if event.unmeasured]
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
                staff.guess("missing_value", self.state.time, event.element, f"{event.length} of a whole note")

    def _walk(self, staff: Staff, parent: Element, context: Event) -> Iterator[Event]:
        for element in parent:
            tag = element.tag
            if element.get("copyof"):
                staff.guess("unknown_reference", self.state.time, element, f'copyof="{element.get("copyof")}"')
            elif tag in _TIMED:
                yield self._timed(staff, element, context)
            elif tag in _GROUPS:
                yield from self._group(staff, element, context)
            elif tag in (*CHANGES, *WHOLE_BAR, *_BARS_BACK, "halfmRpt", "beatRpt"):
                yield Event(element)
            elif tag in ("syllable", "neume", "tabGrp"):
                kind = "tablature" if tag == "tabGrp" else "neumes"
                raise NotalogError(f"this is MEI for {kind}; only common notation is read", line=line(element))
            elif tag not in _NOT_NOTATION:
                staff.guess("unknown_element", self.state.time, element, tag)

    def _group(self, staff: Staff, element: Element, context: Event) -> list[Event]:
        tag, inner = element.tag, replace(context)
        if tag == "beam" and (context.beam is None or all(note.get("grace") for note in element.iter("note"))):
            inner.beam = element
        elif tag == "graceGrp":
            inner.grace = element.get("grace", "unknown")
        elif tag in ("bTrem", "fTrem"):
            inner.signs += ("tremolo",)
        events = list(self._walk(staff, element, inner))
        timed = [event for event in events if event.length]
        if tag == "fTrem":  # Both notes are written with the value of the whole tremolo.
            for event in timed:
                event.squeeze(2, 1)
        elif tag == "tuplet" and timed:
            self._squeeze(staff, timed, element)
        return events

    def _timed(self, staff: Staff, element: Element, context: Event) -> Event:
        valued = element if element.get("dur") else next((n for n in element.iter("note") if n.get("dur")), element)
        text = (valued.get("dur") or "").strip()
        dots = max(integer(element, "dots", most=9), integer(valued, "dots", most=9), len(element.findall("dot")))
        dots = min(dots, MAX_DOTS)
        grace = element.get("grace", context.grace)
        if element.tag == "chord":
            grace = grace or next((note.get("grace") for note in element.iter("note")), None)
        event = Event(element, dots=dots, beam=context.beam, grace=grace, signs=context.signs)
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

    def _squeeze(self, staff: Staff, events: list[Event], element: Element) -> None:
        actual, normal = _ratio(element)
        if not actual:
            count = (sum(event.length for event in events) / min(event.length for event in events)).numerator
            actual = 3 if count % 3 == 0 else count
            normal = _usual_base(actual)
            staff.guess("unknown_tuplet", self.state.time, element, f"{actual}:{normal}")
        for event in events:
            event.squeeze(actual, normal)
        events[0].signs += ("tuplet-start",)
        events[-1].signs += ("tuplet-stop",)

    def _apply_spans(self, open_spans: list[Element], events: list[Event], layer: Element) -> None:
        if not self.spans:
            return
        for event in events:
            ids = [name for each in event.element.iter(*_TIMED) if (name := each.get(ID))]
            starting = [span for name in ids for span in self.spans.get(name, ()) if span_ends(span)[1] in self.ids]
            open_spans += starting
            ratios = {_ratio(span) for span in open_spans if span.tag == "tupletSpan"} - {(0, 0), event.tuplet}
            for ratio in sorted(ratios) if event.length else ():
                event.squeeze(*ratio)
            for span in list(open_spans):
                stops = span_ends(span)[1] in ids
                if span.tag == "beamSpan":
                    event.beam = span
                else:
                    event.signs += ("tuplet-start",) * (span in starting) + ("tuplet-stop",) * stops
                if stops:
                    open_spans.remove(span)
        # A span that ends in another layer must not run on through this one.
        open_spans[:] = [span for span in open_spans if _ends_in_next_bar(span, layer)]

    def _apply_attributes(self, staff: Staff, events: list[Event]) -> None:
        """Tuplets and beams that are written as `i1`, `m1`, `t1` on their notes."""
        group: list[Event] = []
        beam = None
        for event in events:
            element = event.element
            if role := element.get("beam", "")[:1]:
                beam = element if role == "i" or beam is None else beam
                event.beam = beam if event.beam is None else event.beam
            if not event.length or event.tuplet:
                continue
            role = element.get("tuplet", "")[:1]
            if element.get("num") and element.get("numbase") and all(_ratio(element)):
                event.squeeze(*_ratio(element))
            elif role == "i" or group:
                group.append(event)
                if role == "t":
                    self._squeeze(staff, group, element)
                    group = []

    def _write_out_repeats(self, staff: Staff, key: tuple[Staff, int], bar: int, events: list[Event]) -> list[Event]:
        back, until = self.repeating.get(key, (0, 0))
        if bar < until and all(event.element.tag in ("mSpace", *_BARS_BACK) for event in events):
            return _again(self.history[key].get(bar - back, []))
        written: list[Event] = []
        for event in events:
            tag = event.element.tag
            if tag in _BARS_BACK:
                back = integer(event.element, "num", 2) if tag == "multiRpt" else _BARS_BACK[tag]
                self.repeating[key] = back, bar + back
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


def imply_triplets(events: list[Event], bar_length: Fraction) -> bool:
    """Engravers leave out the 3 once it is understood. Beams of three are triplets if that just fills the bar."""
    excess = sum(event.length for event in events) - bar_length
    if excess <= 0:
        return False
    beams = [list(run) for beam, run in groupby(events, key=lambda event: event.beam) if beam is not None]
    threes = (run for run in beams if len(run) % 3 == 0 and len({event.length for event in run}) == 1)
    members = [event for run in threes for event in run if not event.tuplet]
    if sum(event.length for event in members) != 3 * excess:
        return False
    for event in members:
        event.squeeze(3, 2)
    return True


def span_ends(span: Element) -> list[str]:
    listed = span.get("plist", "").split()
    ends = (span.get("startid") or "".join(listed[:1]), span.get("endid") or "".join(listed[-1:]))
    return [target(end) for end in ends if end]


def _ends_in_next_bar(span: Element, layer: Element) -> bool:
    following = (later for bar in layer.iterancestors("measure") for later in bar.itersiblings("measure"))
    bar, end = next(following, None), span_ends(span)[1]
    return bar is not None and any(element.get(ID) == end for element in bar.iter(*_TIMED))


def _ratio(element: Element) -> tuple[int, int]:
    actual = abs(integer(element, "num"))
    return (actual, abs(integer(element, "numbase")) or _usual_base(actual)) if actual else (0, 0)


def _usual_base(actual: int) -> int:
    """Duplets and quadruplets take the time of three; others that of the power of two below."""
    return 3 if actual in (2, 4) else 1 << (actual.bit_length() - 1)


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
