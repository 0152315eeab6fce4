"""`<notations>`: what hangs on a note."""

import re
from functools import cache

from notalog.errors import NotalogError
from notalog.limits import MAX_NOTE_DETAILS
from notalog.readers.musicxml.directions import dynamics_text
from notalog.readers.musicxml.state import PartState, clean, figure, integer, is_printed
from notalog.readers.pairing import End
from notalog.readers.xml import Element
from notalog.resources import shipped_table
from notalog.score import Mark, Note, Rest
from notalog.score.details import OrnamentAccidental, Tremolo, TupletEnd

_LINKS = {"slur": "slur", "slide": "slide", "glissando": "slide"}
_GROUPS = ("articulations", "ornaments", "technical")
_PLAIN = frozenset(("staccato", "staccatissimo", "accent", "strong-accent", "tenuto", "detached-legato"))
_TREMOLOS = ("start", "stop", "unmeasured")
# What changes the meaning of a sign that is known by its name alone.
_VARIANTS = ("direction", "long", "approach", "departure", "slash")


def read_notations(state: PartState, item: Note | Rest, element: Element) -> None:
    children: list[Element] = element[:]  # type: ignore[index,assignment]
    if len(children) > MAX_NOTE_DETAILS:
        raise _too_many(item)
    printed = not element.keys() or element.get("print-object") != "no"
    for child in children:
        tag = child.tag
        if tag in _GROUPS:
            signs: list[Element] = child[:]  # type: ignore[index,assignment]
            if len(signs) + len(item.signs) > MAX_NOTE_DETAILS:
                raise _too_many(item)
            for sign in signs:
                if (name := sign.tag) in _PLAIN and printed:
                    item.signs += (name,)
                else:
                    _read_sign(state, item, sign, printed)
        elif tag in _LINKS:
            role = child.get("type")
            if role in ("start", "stop"):
                number, bar = child.get("number", "1").strip(), len(state.part.bars)
                # Without voice numbers, the stem is the best hint at which of two slurs an end belongs to.
                voice = item.voice or (item.stem if isinstance(item, Note) else None)
                own = item, child, printed
                end = End(role == "start", number, item.onset, next(state.order), bar, item.staff, voice, own)
                state.note_ends[_LINKS[tag]].append(end)
        elif tag == "tied":
            _read_tied(state, item, child, printed)
        elif tag == "dynamics":
            here = Mark("", "", item.staff, item.onset, voice=item.voice, placement=child.get("placement"))
            state.add_mark(child, here, "dynamic", dynamics_text(child)).visible &= printed
        elif tag == "tuplet":
            _read_tuplet(item, child, printed)
        else:
            _read_sign(state, item, child, printed)
    if len(item.signs) > 1:
        item.signs = tuple(dict.fromkeys(item.signs))


def _too_many(item: Note | Rest) -> NotalogError:
    return NotalogError(f"<notations> has more than the limit of {MAX_NOTE_DETAILS} elements", line=item.line)


@cache
def _known_by_name() -> frozenset[str]:
    groups = shipped_table("musicxml.toml")["signs"].values()
    return frozenset({"wavy-line", "non-arpeggiate"}.union(*groups))


def _read_sign(state: PartState, item: Note | Rest, element: Element, printed: bool) -> None:
    tag = element.tag
    if not isinstance(tag, str):
        return
    if tag == "other-notation" and not is_printed(element) and re.fullmatch("[a-z][a-z0-9 -]*", element.text or ""):
        item.signs += (element.text or "",)  # Our writer keeps so what it knows by name only.
        return
    item.signs += (tag,)
    if not printed:
        state.skip(element, "hidden-sign", item.staff)
    if tag in _known_by_name():
        text = clean(element.text)
        if text not in ("", "normal") or any(element.get(key, "no") not in ("no", "up") for key in _VARIANTS):
            state.tell(f"special forms of <{tag}>", element, item.staff)
    elif not (isinstance(item, Note) and _read_content(item, element)):
        state.skip(element, staff=item.staff)


def _read_content(note: Note, element: Element) -> bool:
    """Whether the model has a place for what the sign says."""
    tag, text, parent = element.tag, clean(element.text), element.getparent()
    if tag == "tremolo":
        kind = element.get("type", "")
        note.tremolo = Tremolo(kind if kind in _TREMOLOS else "single", min(8, int(text[:2])) if _is_count(text) else 0)
    elif tag == "fingering":
        note.fingerings += (text,) if text else ()
    elif tag in ("string", "fret") and _is_count(text) and (int(text) or tag == "fret"):
        setattr(note, tag, int(text))
    elif tag == "accidental-mark" and parent is not None and parent.tag == "ornaments":
        side = "below" if element.get("placement") == "below" else "above"
        note.ornament_accidentals += (OrnamentAccidental(clean(element.get("smufl")) or text, side),)
    else:
        return False
    return True


def _is_count(text: str) -> bool:
    return text.isdecimal() and len(text) < 4


def _read_tuplet(item: Note | Rest, element: Element, printed: bool) -> None:
    role, bracket = "stop" if element.get("type") == "stop" else "start", element.get("bracket")
    if bracket == "yes" and printed:
        shown = "bracket"
    else:
        shown = "none" if not printed or element.get("show-number") == "none" else "number" if bracket else ""
    level = 1 if (number := element.get("number", "1")) == "1" or not _is_count(number) else integer(element, number)
    actual = normal = 0
    if len(element):
        actual, normal = (max(0, figure(element, f"tuplet-{side}/tuplet-number")) for side in ("actual", "normal"))
    item.signs += (f"tuplet-{role}",)
    item.tuplet_ends += (TupletEnd(role, level, *((actual, normal) if actual and normal else (0, 0)), shown),)


def _read_tied(state: PartState, item: Note | Rest, element: Element, printed: bool) -> None:
    """`<tied>` is the curve and `<tie>` its sound; files give either or both."""
    role = element.get("type")
    if role == "let-ring":
        item.signs += ("let-ring",)
    elif role in ("start", "stop") and isinstance(item, Note):
        ends = state.tie_starts if role == "start" else state.tie_stops
        if not ends or ends[-1] is not item:
            ends.append(item)
        if role == "start" and not printed:
            state.hidden_ties.add(item.id)
        elif role == "start" and element.get("line-type", "solid") != "solid":
            state.skip(element, staff=item.staff)
