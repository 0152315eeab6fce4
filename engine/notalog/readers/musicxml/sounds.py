"""`<sound>`: tempos, jumps and changes of instrument."""

import re

from notalog.readers.musicxml.barlines import location_in_bar, start_repeat
from notalog.readers.musicxml.instruments import change_instrument
from notalog.readers.musicxml.state import PartState, clean, passes_in
from notalog.readers.xml import Element
from notalog.score import Bar, Mark, Tempo
from notalog.score.model import JUMP_KINDS

_WAYS_OF_PLAYING = ("dynamics", "pizzicato", "damper-pedal", "soft-pedal", "sostenuto-pedal")


def read_sound(state: PartState, bar: Bar, element: Element, here: Mark, *, beside_sign: bool = False) -> None:
    """Beside a printed sign, a loudness or a pedal only says how one program plays that sign."""
    if len(element):
        _read_children(state, element, here)
    given = {str(name): str(value) for name, value in element.items()}
    passes = passes_in(given.get("time-only"))
    if tempo := given.get("tempo"):
        if not (re.fullmatch(r"\s*\d{1,5}(\.\d*)?\s*", tempo) and (rate := round(float(tempo), 3)) > 0):
            state.guess("unreadable_tempo", element, staff=here.staff, detail=clean(tempo))
        elif passes:
            state.add_mark(element, here, "tempo", f"{rate:.3f}".rstrip("0").rstrip(".")).passes = passes
        else:
            state.shared.tempos[here.onset] = Tempo(here.onset, rate)
    for kind in JUMP_KINDS:
        if (target := given.get(kind, "no")) != "no":
            state.add_mark(element, here, kind, "" if target == "yes" else clean(target)).passes = passes
    if given.get("forward-repeat") == "yes":
        parent = element.getparent()
        in_bar = parent if parent is not None and parent.tag == "direction" else element
        start_repeat(state, bar, element, location_in_bar(state, in_bar, state.time))
    for name in () if beside_sign else _WAYS_OF_PLAYING:
        if name in given:
            state.skip(element, name, here.staff)


def _read_children(state: PartState, element: Element, here: Mark) -> None:
    if (offset := element.find("offset")) is not None:
        here.onset = max(0, state.time + state.ticks(offset))
    for child in element:
        if child.tag in ("midi-instrument", "instrument-change"):
            change_instrument(state, child, here.onset)
        elif child.tag != "offset":
            state.skip(child, staff=here.staff)
