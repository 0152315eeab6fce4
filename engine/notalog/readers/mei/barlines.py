"""Barlines: those of a `<measure>`, and those that stand within a layer."""

from dataclasses import replace

from notalog.readers.mei.state import Staff, State
from notalog.readers.mei.tree import Element, line, names
from notalog.score import Bar, Mark
from notalog.score.places import bar_index, metre_at

STARTS, _ENDS = ("rptstart", "rptboth"), ("rptend", "rptboth")


def close_bar(bar: Bar, form: str) -> None:
    bar.barline = names("barlines").get(form, bar.barline)
    bar.repeat_times = 2 if form in _ENDS else bar.repeat_times


def read_inner_barlines(state: State) -> None:
    """One ends a bar where the part's own metre has that. Elsewhere a repeat sign becomes a mark."""
    found = {(time, id(staff.part), form_of(element)): (staff, element) for staff, time, element in state.barlines}
    for (time, _, form), (staff, element) in sorted(found.items(), key=lambda each: each[0][0]):
        part = staff.part
        _divide(staff, time, state.draft.resolution)
        bar, before = part.bars[bar_index(part, time)], part.bars[bar_index(part, time - 1)]
        if time == before.end and not (before.barline and form not in _ENDS):
            close_bar(before, form)
        if time == bar.start:
            bar.repeat_start |= form in STARTS
        for kind, text, forms in (("repeat_end", "2", _ENDS), ("repeat_start", "", STARTS)):
            if form in forms and bar.start < time < bar.end:
                part.marks.append(Mark(state.draft.identify("m"), kind, staff.number, time, text, line=line(element)))


def _divide(staff: Staff, time: int, resolution: int) -> None:
    part = staff.part
    index = bar_index(part, time)
    bar = part.bars[index]
    _, beats, unit = metre_at(part, bar.start)
    length = time - bar.start
    if staff.number == 1 and 0 < length < bar.filled and length * unit == beats * resolution:
        first = replace(bar, end=time, filled=length, barline=None, repeat_times=0)
        second = replace(bar, start=time, filled=bar.filled - length, repeat_start=False, starts=None)
        part.bars[index : index + 1] = first, second


def form_of(element: Element) -> str:
    return element.get("form") or element.get("rend", "single")
