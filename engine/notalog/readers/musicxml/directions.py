"""`<direction>`: what stands at a point in time."""

import re

from notalog.limits import MAX_DOTS
from notalog.readers.comments import is_comment
from notalog.readers.metronome import metronome_text
from notalog.readers.musicxml.sounds import read_sound
from notalog.readers.musicxml.state import PartState, clean, figure, is_printed, passes_in
from notalog.readers.pairing import End
from notalog.readers.xml import Element
from notalog.score import Bar, Mark, Wedge
from notalog.score.details import HarpPedal, Metronome
from notalog.score.model import JUMP_KINDS

TEXT_TAGS = ("words", "dynamics", "symbol")
SAID_BY_NAME = ("damp", "damp-all", "eyeglasses")
_WEDGE_KINDS = {"crescendo": "cresc", "diminuendo": "dim"}
_OCTAVES_SOUNDED = {("down", "8"): "8va", ("up", "8"): "8vb", ("down", "15"): "15ma", ("up", "15"): "15mb"}


def _side(sign: Element) -> str | None:
    """Some programs give only the height, in tenths of a space above the top line."""
    height = re.fullmatch(r"-?\d{1,6}(\.\d*)?", sign.get("default-y", "")) if sign.tag == "dynamics" else None
    return None if not height or -40 <= float(height[0]) <= 0 else "above" if float(height[0]) > 0 else "below"


def read_direction(state: PartState, bar: Bar, element: Element) -> None:
    here = Mark("", "", 1, state.time, placement=element.get("placement"), line=state.line(element))
    signs: list[Element] = []
    sound, heard = None, state.time
    for child in element[:]:  # type: ignore[index]
        tag = child.tag
        if tag == "direction-type":
            signs += [sign for sign in child[:] if isinstance(sign.tag, str)]  # type: ignore[index]
        elif tag == "staff":
            here.staff = state.staff(child, child.text)
        elif tag == "voice":
            here.voice = clean(child.text) or None
        elif tag == "offset":
            here.onset = max(0, state.time + state.ticks(child))
            if child.get("sound") == "yes":
                heard = here.onset
        elif tag == "sound":
            sound = child
        else:
            state.skip(child)
    if signs and not here.placement:
        here.placement = _side(signs[0])
    shown = True
    if sound is not None and signs and sound.keys() == ["dynamics"] and not len(sound):
        sound = None  # The commonest by far: how loud one program plays the sign.
    if sound is not None and len(signs) == 1 and signs[0].tag == "other-direction" and not clean(signs[0].text):
        shown = is_printed(signs.pop())  # It only gives the sound a staff.
    passes = () if sound is None else passes_in(sound.get("time-only"))
    first = len(state.part.marks)
    text = _read_text(state, element, signs, here)
    for sign in signs:
        tag = sign.tag
        if tag == "wedge":
            _read_wedge(state, sign, here)
        elif tag in ("dashes", "bracket", "pedal", "octave-shift"):
            _read_line(state, sign, here, text)
        elif tag == "metronome":
            mark = _read_metronome(state, sign, here)
            if mark.metronome and not passes:
                state.shared.metronomes.append((heard, mark.metronome))
        elif tag in ("rehearsal", "segno", "coda"):
            if tag == "rehearsal" or sound is None or (sound.get(tag) is None and sound.get(f"to{tag}") is None):
                state.add_mark(sign, here, tag, clean(sign.text))
        elif tag not in TEXT_TAGS:
            other = _read_other(state, sign, here)
            text = text or (other if tag == "other-direction" else None)
    if sound is not None:
        if passes and not any(map(sound.get, JUMP_KINDS)):
            for mark in state.part.marks[first:]:
                mark.passes = passes
        read_sound(state, bar, sound, Mark("", "", here.staff, heard, visible=shown), beside_sign=bool(signs))


def dynamics_text(element: Element) -> str:
    if len(element) == 1 and isinstance(name := element[0].tag, str) and name != "other-dynamics":
        return name
    pieces = (clean(sign.text) if sign.tag == "other-dynamics" else sign.tag for sign in element)
    return " ".join(piece for piece in pieces if piece and isinstance(piece, str)) or clean(element.text)


def _read_text(state: PartState, direction: Element, signs: list[Element], here: Mark) -> Mark | None:
    """The words and dynamics of one direction are one phrase: "più" and "f" only make sense together."""
    texts = [sign for sign in signs if sign.tag in TEXT_TAGS]
    if not texts:
        return None
    pieces = [dynamics_text(sign) if sign.tag == "dynamics" else clean(sign.text) for sign in texts]
    phrase = " ".join(filter(None, pieces))
    if not phrase or is_comment(phrase):
        return None
    kind = "dynamic" if "dynamics" in [sign.tag for sign in texts] else "words"
    mark = state.add_mark(direction, here, kind, phrase)
    mark.visible = is_printed(texts[0])
    return mark


def _read_wedge(state: PartState, element: Element, here: Mark) -> None:
    role = clean(element.get("type"))
    if role == "continue":
        return
    if role != "stop" and role not in _WEDGE_KINDS:
        state.add_mark(element, here, "other", f"wedge {role}")
        return
    if role != "stop":
        state.count_at(here.onset, "hairpins")
    name = state.identify(element, "s" if role == "stop" else "w")
    wedge = Wedge(name, _WEDGE_KINDS.get(role, ""), here.staff, here.onset, None, element.get("niente") == "yes")
    wedge.voice, wedge.placement, wedge.line = here.voice, here.placement, state.line(element)
    wedge.visible = is_printed(element)
    number, bar = clean(element.get("number")) or "1", len(state.part.bars)
    state.wedge_ends.append(
        End(role != "stop", number, here.onset, next(state.order), bar, here.staff, here.voice, wedge)
    )


def _read_line(state: PartState, element: Element, here: Mark, text: Mark | None) -> None:
    """Dashes and brackets extend a text; a pedal or an ottava is a mark of its own."""
    tag, role = element.tag, clean(element.get("type"))
    number, bar = clean(element.get("number")) or "1", len(state.part.bars)

    def add_end(starts: bool, mark: Mark) -> None:
        end = End(starts, number, here.onset, next(state.order), bar, here.staff, here.voice, mark)
        state.mark_ends[tag].append(end)

    if role in ("stop", "change", "discontinue"):
        add_end(False, here)
    if role in ("stop", "continue", "discontinue"):
        return
    if tag == "pedal":
        add_end(True, state.add_mark(element, here, "pedal", "sostenuto" if role == "sostenuto" else ""))
    elif tag == "octave-shift":
        size = element.get("size", "8")
        add_end(True, state.add_mark(element, here, "ottava", _OCTAVES_SOUNDED.get((role, size), f"{size} {role}")))
    else:
        add_end(True, text or state.add_mark(element, here, "other", tag))


def _read_metronome(state: PartState, element: Element, here: Mark) -> Mark:
    sides: list[str] = []
    for child in element.iter("beat-unit", "beat-unit-dot", "per-minute", "metronome-type", "metronome-dot"):
        parent = child.getparent()
        assert parent is not None
        if child.tag.endswith("-dot"):
            sides[-1:] = [side if side.endswith("." * MAX_DOTS) else f"{side}." for side in sides[-1:]]
        elif parent.tag == "beat-unit-tied" and sides:
            sides[-1] += f"+{clean(child.text)}"
        else:
            sides.append(clean(child.text))
    if len(sides) != 2 or element.find("*/metronome-tuplet") is not None:
        state.skip(element, "metronome-note", here.staff)
        return state.add_mark(element, here, "other", "metronome")
    metronome = Metronome(*sides)
    mark = state.add_mark(element, here, "other", metronome_text(metronome))
    mark.metronome = metronome
    return mark


def _read_other(state: PartState, element: Element, here: Mark) -> Mark:
    tag = element.tag
    mark = state.add_mark(element, here, "other", (tag == "other-direction" and clean(element.text)) or tag)
    if tag == "harp-pedals":
        pedals = element.findall("pedal-tuning")
        mark.harp_pedals = tuple(
            HarpPedal(clean(each.findtext("pedal-step")), figure(each, "pedal-alter")) for each in pedals
        )
    elif tag not in (*SAID_BY_NAME, "other-direction"):
        state.skip(element, staff=here.staff)
    return mark
