"""`<notations>` and `<lyric>`: what hangs on a note."""

from notalog.errors import NotalogError
from notalog.limits import MAX_NOTE_DETAILS
from notalog.readers.musicxml.directions import dynamics_text
from notalog.readers.musicxml.state import PartState, clean
from notalog.readers.pairing import End
from notalog.readers.xml import Element, line_of
from notalog.score import Lyric, Mark, Note, Rest

_LINKS = {"slur": "slur", "slide": "slide", "glissando": "slide"}
_GROUPS = ("articulations", "ornaments", "technical")


def read_notations(state: PartState, item: Note | Rest, element: Element) -> None:
    if len(element) > MAX_NOTE_DETAILS:
        raise NotalogError(f"<notations> has more than the limit of {MAX_NOTE_DETAILS} elements", line=item.line)
    for child in element[:]:  # type: ignore[index]
        tag = child.tag
        if tag in _GROUPS:
            item.signs += tuple([name for sign in child[:] if isinstance(name := sign.tag, str)])  # type: ignore[index]
        elif tag in _LINKS:
            role = child.get("type")
            if role in ("start", "stop"):
                number, bar = child.get("number", "1").strip(), len(state.part.bars)
                # Without voice numbers, the stem is the best hint at which of two slurs an end belongs to.
                voice = item.voice or (item.stem if isinstance(item, Note) else None)
                end = End(role == "start", number, item.onset, next(state.order), bar, item.staff, voice, (item, child))
                state.note_ends[_LINKS[tag]].append(end)
        elif tag == "tied":
            _read_tied(state, item, child.get("type"))
        elif tag == "dynamics":
            mark = Mark(state.identify(child, "m"), "dynamic", item.staff, item.onset, dynamics_text(child))
            mark.voice, mark.placement, mark.line = item.voice, child.get("placement"), line_of(child)
            state.part.marks.append(mark)
        elif tag == "tuplet":
            item.signs += (f"tuplet-{child.get('type', 'start')}",)
        elif isinstance(tag, str):
            item.signs += (tag,)
    if len(item.signs) > 1:
        item.signs = tuple(dict.fromkeys(item.signs))


def _read_tied(state: PartState, item: Note | Rest, role: str | None) -> None:
    """`<tied>` is the curve and `<tie>` its sound; files give either or both."""
    if role == "let-ring":
        item.signs += ("let-ring",)
    elif role in ("start", "stop") and isinstance(item, Note):
        ends = state.tie_starts if role == "start" else state.tie_stops
        if not ends or ends[-1] is not item:
            ends.append(item)


def read_lyric(element: Element) -> Lyric | None:
    text = " ".join(filter(None, (clean(piece.text) for piece in element.iterchildren("text"))))
    verse = element.get("number") or element.get("name") or "1"
    return Lyric(verse, text, clean(element.findtext("syllabic")) or "single") if text else None
