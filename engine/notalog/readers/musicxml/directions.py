"""`<direction>`, `<sound>` and `<harmony>`: what stands at a point in time."""

import re
from fractions import Fraction

from notalog.limits import MAX_DOTS
from notalog.readers.musicxml.state import PartState, clean
from notalog.readers.pairing import End
from notalog.readers.xml import Element
from notalog.resources import shipped_table
from notalog.score import Mark, Tempo, Wedge
from notalog.score.model import JUMP_KINDS

_WEDGE_KINDS = {"crescendo": "cresc", "diminuendo": "dim"}
_OCTAVES_SOUNDED = {("down", "8"): "8va", ("up", "8"): "8vb", ("down", "15"): "15ma", ("up", "15"): "15mb"}


def read_direction(state: PartState, element: Element) -> None:
    here = Mark("", "", 1, state.time, placement=element.get("placement"), line=state.line(element))
    signs: list[Element] = []
    sound = None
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
        elif tag == "sound":
            sound = child
    text = _read_text(state, element, signs, here)
    for sign in signs:
        tag = sign.tag
        if tag == "wedge":
            _read_wedge(state, sign, here)
        elif tag in ("dashes", "bracket", "pedal", "octave-shift"):
            _read_line(state, sign, here, text)
        elif tag == "metronome":
            _read_metronome(state, sign, here)
        elif tag in ("rehearsal", "segno", "coda"):
            if tag == "rehearsal" or sound is None or (sound.get(tag) is None and sound.get(f"to{tag}") is None):
                _add_mark(state, sign, here, tag, clean(sign.text))
        elif tag not in ("words", "dynamics", "symbol"):
            _add_mark(state, sign, here, "other", tag)
    if sound is not None:
        read_sound(state, sound, here.staff)


def dynamics_text(element: Element) -> str:
    pieces = (clean(sign.text) if sign.tag == "other-dynamics" else sign.tag for sign in element)
    return " ".join(piece for piece in pieces if piece and isinstance(piece, str)) or clean(element.text)


def _read_text(state: PartState, direction: Element, signs: list[Element], here: Mark) -> Mark | None:
    """The words and dynamics of one direction are one phrase: "più" and "f" only make sense together."""
    texts = [sign for sign in signs if sign.tag in ("words", "dynamics", "symbol")]
    phrase = " ".join(
        filter(None, (dynamics_text(sign) if sign.tag == "dynamics" else clean(sign.text) for sign in texts))
    )
    if not phrase:
        return None
    kind = "dynamic" if any(sign.tag == "dynamics" for sign in texts) else "words"
    mark = _add_mark(state, direction, here, kind, phrase)
    mark.visible = texts[0].get("print-object") != "no"
    return mark


def _add_mark(state: PartState, element: Element, here: Mark, kind: str, text: str) -> Mark:
    mark = Mark(state.identify(element, "m"), kind, here.staff, here.onset, text, None, here.voice, here.placement)
    mark.line = state.line(element)
    state.part.marks.append(mark)
    return mark


def _read_wedge(state: PartState, element: Element, here: Mark) -> None:
    role = clean(element.get("type"))
    if role == "continue":
        return
    if role != "stop" and role not in _WEDGE_KINDS:
        _add_mark(state, element, here, "other", f"wedge {role}")
        return
    name = state.identify(element, "s" if role == "stop" else "w")
    wedge = Wedge(name, _WEDGE_KINDS.get(role, ""), here.staff, here.onset, None, element.get("niente") == "yes")
    wedge.voice, wedge.placement, wedge.line = here.voice, here.placement, state.line(element)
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
        add_end(True, _add_mark(state, element, here, "pedal", "sostenuto" if role == "sostenuto" else ""))
    elif tag == "octave-shift":
        size = element.get("size", "8")
        add_end(True, _add_mark(state, element, here, "ottava", _OCTAVES_SOUNDED.get((role, size), f"{size} {role}")))
    else:
        add_end(True, text or _add_mark(state, element, here, "other", tag))


def _read_metronome(state: PartState, element: Element, here: Mark) -> None:
    unit = clean(element.findtext("beat-unit"))
    dots = min(MAX_DOTS, len(element.findall("beat-unit-dot")))
    rate = clean(element.findtext("per-minute"))
    _add_mark(state, element, here, "other", f"metronome {unit}{'.' * dots} {rate}".strip())
    wholes = shipped_table("note-values.toml").get(unit)
    if wholes and (figure := re.search(r"\d{1,4}(\.\d+)?", rate)) and float(figure[0]) > 0:
        quarters = 4 * Fraction(wholes) * (2 - Fraction(1, 2**dots)) * float(figure[0])
        state.shared.tempos.setdefault(state.time, Tempo(state.time, round(quarters, 3)))


def read_sound(state: PartState, element: Element, staff: int = 1) -> None:
    if tempo := element.get("tempo"):
        if re.fullmatch(r"\s*\d{1,5}(\.\d*)?\s*", tempo) and round(float(tempo), 3) > 0:
            state.shared.tempos[state.time] = Tempo(state.time, round(float(tempo), 3))
        else:
            state.guess("unreadable_tempo", element, staff=staff, detail=tempo)
    given = {str(name): str(value) for name, value in element.items()}
    for kind in JUMP_KINDS:
        target = given.get(kind)
        if target is not None and target != "no":
            mark = Mark(state.identify(element, "m"), kind, staff, state.time, "" if target == "yes" else target)
            mark.line = state.line(element)
            state.part.marks.append(mark)


def read_harmony(state: PartState, element: Element) -> None:
    """Chord symbols and figured bass are kept as text."""
    offset, staff = element.find("offset"), element.find("staff")
    here = Mark("", "", 1 if staff is None else state.staff(staff, staff.text), state.time)
    if offset is not None:
        here.onset = max(0, state.time + state.ticks(offset))
    pieces = (child for child in element if child.tag not in ("offset", "staff", "duration", "frame"))
    text = " ".join(clean(str(word)) for child in pieces if isinstance(child.tag, str) for word in child.itertext())
    _add_mark(state, element, here, "harmony", clean(text))
