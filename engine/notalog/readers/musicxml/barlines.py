"""`<barline>`: repeat signs, voltas and what else stands on a barline."""

from itertools import takewhile

from notalog.readers.musicxml.state import PartState, clean, integer, passes_in
from notalog.readers.xml import Element
from notalog.score import Bar, Mark


def read_barline(state: PartState, bar: Bar, element: Element) -> None:
    location = element.get("location", "right")
    if location == "middle":
        location = location_in_bar(state, element, state.time)
    for child in element:
        tag = child.tag
        if tag == "bar-style":
            style = clean(child.text)
            if location == "right":
                bar.barline = style if style not in ("", "regular") else bar.barline
            elif style not in ("regular", "none") and element.find("repeat") is None:
                state.skip(child)
        elif tag == "repeat" and child.get("direction") == "forward":
            start_repeat(state, bar, element, location)
        elif tag == "repeat":
            times = max(1, integer(child, child.get("times", "2")))
            ended = state.part.bars[-2] if location == "left" and len(state.part.bars) > 1 else bar
            ended.repeat_after_jump |= child.get("after-jump") == "yes"
            if location == "middle":
                state.add_mark(element, state.here(), "repeat_end", str(times))
            else:
                ended.repeat_times = times
        elif tag == "ending" and child.get("type") == "start":
            bar.voltas = state.voltas = passes_in(child.get("number")) or passes_in(child.text)
        elif tag == "ending":
            state.voltas = ()
        elif tag == "fermata":
            state.add_mark(child, Mark("", "", 1, state.furthest if location == "right" else state.time), "other", tag)
        elif tag in ("segno", "coda"):
            state.add_mark(child, state.here(), tag, clean(element.get(tag)))
        else:
            state.skip(child)


def location_in_bar(state: PartState, element: Element, time: int) -> str:
    """`left`, `middle` or `right`, for a child of a bar."""
    if time <= state.bar_start:
        return "left"
    if state.trailing is None and (music := element.getparent()) is not None:
        state.trailing = set(takewhile(lambda child: child.tag not in ("note", "forward"), reversed(music)))
    return "right" if time >= state.furthest and element in (state.trailing or ()) else "middle"


def start_repeat(state: PartState, bar: Bar, element: Element, location: str) -> None:
    if location == "middle":
        state.add_mark(element, state.here(), "repeat_start", "")
    elif location == "right" and state.furthest > state.bar_start:
        state.repeat_starts_next = True
    else:
        bar.repeat_start = True
