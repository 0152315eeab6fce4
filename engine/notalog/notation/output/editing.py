"""Small tools for changing a MusicXML tree."""

from collections.abc import Iterable
from functools import lru_cache

from notalog.notation.signs import glyph_of, musicxml_name
from notalog.readers.xml import Element
from notalog.writers.xml import add, insert_child

# The ids of what a style adds start so, which lets the next style take it away again.
OURS = "notalog-"


def put(parent: Element, tag: str, text: str | None = None) -> Element:
    """A new child, at its place in the schema's order."""
    child = parent.makeelement(tag)
    child.text = text
    return insert_child(parent, child)


def put_before(sibling: Element, tag: str) -> Element:
    element = sibling.makeelement(tag)
    previous, parent = sibling.getprevious(), sibling.getparent()
    element.tail = previous.tail if previous is not None else parent.text if parent is not None else None
    sibling.addprevious(element)
    return element


def remove(elements: Iterable[Element], *, prune: tuple[str, ...] = ()) -> None:
    """Take elements out, and with them the ancestors named in `prune` that this leaves empty."""
    for element in list(elements):
        while (parent := element.getparent()) is not None:
            if element.getnext() is None and (previous := element.getprevious()) is not None:
                previous.tail = element.tail
            parent.remove(element)
            if len(parent) or parent.tag not in prune:
                break
            element = parent


def stem_start(note: Element) -> Element:
    """The first head of a chord, before which alone something may be put."""
    while (
        note.find("chord") is not None and (before := next(note.itersiblings("note", preceding=True), None)) is not None
    ):
        note = before
    return note


def name_sign(element: Element, glyph: str) -> None:
    """MusicXML's own word where it has one, and the SMuFL name for all but the ordinary signs."""
    word = element.text = musicxml_name(glyph)
    if glyph_of(word) != glyph or word not in ("natural", "sharp", "flat", "double-sharp", "flat-flat"):
        element.set("smufl", glyph)
    else:
        element.attrib.pop("smufl", "")


def add_words(direction: Element, name: str, text: str, staff: int | None, **looks: str) -> None:
    direction.set("placement", "above")
    direction.set("id", OURS + name)
    add(add(direction, "direction-type"), "words", text, **looks)
    if staff:
        add(direction, "staff", staff)


@lru_cache(maxsize=4096)
def decimal(number: float) -> str:
    return f"{round(number, 7) + 0.0:.7f}".rstrip("0").rstrip(".")
