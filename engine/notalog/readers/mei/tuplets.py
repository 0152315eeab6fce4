"""Tuplets and beams, which MEI writes as elements around notes, as spans between them, or as their attributes."""

from collections import defaultdict
from fractions import Fraction
from itertools import groupby

from notalog.readers.mei.state import TIMED, Event, Staff, State
from notalog.readers.mei.tree import ID, Element, integer, target
from notalog.score.details import TupletEnd

_LARGEST_IMPLIED = 32


def squeeze(state: State, staff: Staff, events: list[Event], element: Element) -> None:
    actual, normal = _ratio(element)
    if not actual:
        count = (sum(event.length for event in events) / min(event.length for event in events)).numerator
        actual = 3 if count % 3 == 0 else count
        normal = _usual_base(actual)
        staff.guess("unknown_tuplet", state.time, element, f"{actual}:{normal}")
    for event in events:
        event.squeeze(actual, normal)
        event.ends = tuple(end._replace(level=end.level + 1) for end in event.ends)
    events[0].ends = (_start(element, 1, actual, normal), *events[0].ends)
    events[-1].ends += (TupletEnd("stop"),)


def _start(element: Element, level: int, actual: int, normal: int) -> TupletEnd:
    bracket, number = element.get("bracket.visible"), element.get("num.visible")
    shown = "bracket" if bracket == "true" else "none" if number == "false" else "number" if bracket else ""
    return TupletEnd("start", level, actual, normal, shown)


class Spans:
    """`<tupletSpan>` and `<beamSpan>`, which may reach over a barline."""

    def __init__(self, music: Element) -> None:
        self.starting: dict[str, dict[object, Element]] = defaultdict(dict)
        for span in music.iter("tupletSpan", "beamSpan"):
            if len(ends := span_ends(span)) == 2:
                self.starting[ends[0]].setdefault((span.tag, ends[1], _ratio(span)), span)
        self.ids = {element.get(ID) for element in music.iter(*TIMED)} if self.starting else set()
        self.open: dict[object, list[Element]] = defaultdict(list)

    def apply(self, key: object, events: list[Event], layer: Element) -> None:
        if not self.starting:
            return
        spans = self.open[key]
        names = [[name for each in event.element.iter(*TIMED) if (name := each.get(ID))] for event in events]
        named = {name: event for event, own in zip(events, names, strict=True) for name in own}
        for event, own in zip(events, names, strict=True):
            starting = [span for name in own for span in self.starting.get(name, {}).values()]
            starting = [span for span in starting if span_ends(span)[1] in self.ids and not _said(span, event, named)]
            # The one that ends last is the outermost.
            order = list(named) if len(starting) > 1 else []
            spans += sorted(
                starting, key=lambda s: -order.index(end) if (end := span_ends(s)[1]) in order else -len(order)
            )
            level = 0
            for span in list(spans):
                stops = span_ends(span)[1] in own
                if span.tag == "beamSpan":
                    event.beam = span
                elif all(ratio := _ratio(span)):
                    level += 1
                    if event.length:
                        event.squeeze(*ratio)
                    event.ends += (_start(span, level, *ratio),) * (span in starting)
                    event.ends += (TupletEnd("stop", level),) * stops
                if stops:
                    spans.remove(span)
        # A span that ends in another layer must not run on through this one.
        spans[:] = [span for span in spans if _ends_in_next_bar(span, layer)]


def _said(span: Element, first: Event, named: dict[str, Event]) -> bool:
    """Whether a span only repeats a `<tuplet>`: it has its ratio, and does not lie strictly within it."""
    if span.tag != "tupletSpan" or first.tuplet is None:
        return False
    last, ratio = named.get(span_ends(span)[1]), _ratio(span)
    if any((end.actual, end.normal) == ratio for end in first.ends):
        return True
    return first.tuplet == ratio and (last is None or last.tuplet != ratio or bool(last.ends))


def apply_attributes(state: State, staff: Staff, events: list[Event]) -> None:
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
                squeeze(state, staff, group, element)
                group = []


def follow_pulses(staff: Staff, events: list[Event]) -> None:
    """Converters may lose a tuplet and keep its pulses. Those count where they fill a bar that the values do not."""
    timed = [event for event in events if event.length]
    if staff.ppq <= 0 or sum(event.length for event in timed) == staff.bar_length:
        return
    lengths = [Fraction(integer(e.element, "dur.ppq", most=10**8), 4 * staff.ppq) or e.length for e in timed]
    if sum(lengths) == staff.bar_length and min(lengths) > 0:
        for event, length in zip(timed, lengths, strict=True):
            ratio = event.length / length
            if ratio != 1 and max(ratio.numerator, ratio.denominator) <= _LARGEST_IMPLIED:
                event.squeeze(*ratio.as_integer_ratio())
            event.length = length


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
    return bar is not None and any(element.get(ID) == end for element in bar.iter(*TIMED))


def _ratio(element: Element) -> tuple[int, int]:
    actual = abs(integer(element, "num"))
    return (actual, abs(integer(element, "numbase")) or _usual_base(actual)) if actual else (0, 0)


def _usual_base(actual: int) -> int:
    """Duplets and quadruplets take the time of three; others that of the power of two below."""
    return 3 if actual in (2, 4) else 1 << (actual.bit_length() - 1)
