"""Building and serialising MusicXML elements."""

import re

from lxml import etree

from notalog.readers.xml import Element
from notalog.resources import shipped_table

_NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def add(parent: Element, tag: str, text: object = None, **attributes: object) -> Element:
    """Append a child. Underscores in attribute names become hyphens, and attributes that are None are left out."""
    given = {key.replace("_", "-"): _text(value) for key, value in attributes.items() if value is not None}
    child = etree.SubElement(parent, tag, given)
    if text is not None:
        child.text = _text(text)
    return child


def _text(value: object) -> str:
    return f"{value:.6f}".rstrip("0").rstrip(".") if isinstance(value, float) else _NOT_XML.sub(" ", str(value))


def insert_child(parent: Element, child: Element) -> Element:
    """Put `child` where the schema wants it in a `<note>`, `<direction>` or the like, indented like its siblings."""
    order = shipped_table("musicxml.toml")["order"][parent.tag]
    later = order[order.index(child.tag) + 1 :]
    index = next((index for index, sibling in enumerate(parent) if sibling.tag in later), len(parent))
    if index < len(parent):
        child.tail = parent[index - 1].tail if index else parent.text
    elif index:
        child.tail, parent[-1].tail = parent[-1].tail, parent.text
    parent.insert(index, child)
    return child


def xml_id(name: str) -> str:
    """The id itself if XML allows it, else a form of it that XML does."""
    safe = re.sub(r"[^\w.-]|[²³¹¼-¾ªºµ]", lambda match: f"_{ord(match[0]):x}", name)
    return safe if re.match(r"[^\W\d]", safe) else f"_{safe}"


def to_bytes(root: Element) -> bytes:
    """The whole document in UTF-8, with its DOCTYPE and comments if it was read from a file."""
    body: bytes = etree.tostring(root.getroottree(), encoding="UTF-8", xml_declaration=False)
    return b'<?xml version="1.0" encoding="UTF-8"?>\n' + body + b"\n"
