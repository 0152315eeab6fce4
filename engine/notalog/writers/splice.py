"""Editing an XML file as bytes, so that all but the edited elements stays exactly as it was."""

import codecs
import re
from functools import cached_property
from xml.parsers import expat
from xml.sax.saxutils import quoteattr

from notalog.files import marked_encoding
from notalog.readers.xml import Element
from notalog.resources import shipped_table

_TAG = re.compile(rb"""<(?:[^>"']|"[^"]*"|'[^']*')*>""")
_NAME = re.compile(rb"<([^\s/>]+)")
_ATTRIBUTE = re.compile(rb"""\s+([^\s=/>]+)\s*=\s*("[^"]*"|'[^']*')""")


class Splicer:
    """Collects edits to the elements of `root`, which was parsed from `data`, and applies them together."""

    def __init__(self, data: bytes, root: Element) -> None:
        self._wide = wide_encoding(data)
        self._text = data.decode(self._wide).encode() if self._wide else data
        self._elements = [element for element in root.iter() if isinstance(element.tag, str)]
        self.reset()

    def reset(self) -> None:
        self._edits: list[tuple[int, int, bytes]] = []
        self._attributes: dict[tuple[Element, str], str | None] = {}

    @cached_property
    def _spans(self) -> dict[Element, tuple[int, int]]:
        return dict(zip(self._elements, _element_spans(self._text), strict=True))

    def holds(self, element: Element) -> bool:
        return element in self._spans

    def position(self, element: Element) -> int:
        return self._spans[element][0]

    def text(self, element: Element) -> str:
        """As it is written, to be inserted elsewhere in the same file."""
        return self._text[slice(*self._spans[element])].decode(errors="surrogateescape")

    def prefix(self, element: Element) -> str:
        """That of its namespace as the file writes it, with the colon."""
        return "".join(self._name(element).decode().rpartition(":")[:2])

    def _name(self, element: Element) -> bytes:
        found = _NAME.match(self._text, self.position(element))
        return found[1] if found else b""

    def remove(self, element: Element) -> None:
        start, end = self._spans[element]
        self._edits.append((start - len(self._lead(element)), end, b""))

    def remove_text(self, pattern: str) -> None:
        """The first match, for what is no element."""
        if found := re.search(pattern.encode(), self._text):
            self._edits.append((*found.span(), b""))

    def replace(self, element: Element, kept: Element) -> None:
        """Put one of its descendants in the place of `element`."""
        self.rewrite(element, self.text(kept))

    def rewrite(self, element: Element, xml: str) -> None:
        self._edits.append((*self._spans[element], _bytes(xml)))

    def insert_before(self, element: Element, xml: str) -> None:
        """Ahead of its indentation, which goes with it if it is removed."""
        start = self.position(element) - len(lead := self._lead(element))
        self._edits.append((start, start, lead + _bytes(xml)))

    def insert_after(self, element: Element, xml: str) -> None:
        end = self._spans[element][1]
        self._edits.append((end, end, self._lead(element) + _bytes(xml)))

    def insert_child(self, parent: Element, tag: str, xml: str, *, first: bool = False) -> None:
        """Add a child where the schema wants it; with `first`, ahead of others of its own tag."""
        order = shipped_table("musicxml.toml")["order"][parent.tag]
        later = order[order.index(tag) + (not first) :]
        children = [child for child in parent if isinstance(child.tag, str)]
        following = next((child for child in children if child.tag in later), None)
        if following is None:
            self.insert_after(children[-1], xml)
        else:
            self.insert_before(following, xml)

    def append(self, parent: Element, xml: str) -> None:
        """Add a last child, even to an element that is written as one tag."""
        start, end = self._spans[parent]
        if self._text[end - 2 : end] == b"/>":
            self._edits.append((end - 2, end, b">%b</%b>" % (_bytes(xml), self._name(parent))))
        else:
            self._edits.append((closing := self._text.rindex(b"</", start, end), closing, _bytes(xml)))

    def attribute(self, element: Element, name: str) -> str | None:
        """Its value after the edits so far."""
        return self._attributes.get((element, name), element.get(name))

    def set_attribute(self, element: Element, name: str, value: str | None) -> None:
        """None removes it."""
        self._attributes[element, name] = value

    def _attribute_edit(self, element: Element, name: str, value: str | None) -> tuple[int, int, bytes]:
        """A new one goes last, and a changed one stays in its place."""
        end = self.position(element) + 1 + len(self._name(element))
        while found := _ATTRIBUTE.match(self._text, end):
            end = found.end()
            if found[1] == name.encode():
                return (found.start(), end, b"") if value is None else (found.start(2), end, _quoted(value))
        return end, end, b"" if value is None else b" %b=%b" % (name.encode(), _quoted(value))

    def result(self) -> bytes:
        """What is done inside a removed element goes with it."""
        pieces, done = [], 0
        settings = (self._attribute_edit(*key, value) for key, value in self._attributes.items())
        for start, end, text in sorted(
            [*settings, *self._edits], key=lambda edit: (edit[0], edit[0] < edit[1], -edit[1])
        ):
            if start >= done:
                pieces += [self._text[done:start], text]
                done = end
        edited = b"".join([*pieces, self._text[done:]])
        return edited.decode().encode(self._wide) if self._wide else edited

    def _lead(self, element: Element) -> bytes:
        """The line end and indentation before an element that starts a line."""
        start = self.position(element)
        found = re.search(rb"(\r\n|\n|\r)[ \t]*\Z", self._text[max(0, start - 200) : start])
        return found[0] if found else b""


def _bytes(xml: str) -> bytes:
    return xml.encode(errors="surrogateescape")


def _quoted(value: str) -> bytes:
    return quoteattr(value).encode("ascii", "xmlcharrefreplace")


def wide_encoding(data: bytes) -> str | None:
    """UTF-16 or UTF-32 with its byte order spelt out, so that the mark survives as a character."""
    encoding = marked_encoding(data)
    if encoding in ("utf-16", "utf-32"):
        return encoding + ("-le" if data.startswith(codecs.BOM_UTF16_LE) else "-be")
    return None if encoding == "utf-8-sig" else encoding


def _tag_end(text: bytes, start: int) -> int:
    tag = _TAG.match(text, start)
    return tag.end() if tag else start


def _element_spans(text: bytes) -> list[tuple[int, int]]:
    """Where each element starts and ends, in document order. lxml knows lines only, so expat reads it again."""
    skipped = text.index(b"<")
    parser = expat.ParserCreate("ISO-8859-1")  # Any byte is a character, which is all that offsets need.
    spans: list[tuple[int, int]] = []
    enclosing: list[int] = []

    def opened(*_: object) -> None:
        start = skipped + parser.CurrentByteIndex
        enclosing.append(len(spans))
        spans.append((start, _tag_end(text, start)))

    def closed(_: str) -> None:
        index = enclosing.pop()
        start, end = spans[index]
        if text[end - 2 : end] != b"/>":
            spans[index] = start, _tag_end(text, skipped + parser.CurrentByteIndex)

    parser.StartElementHandler, parser.EndElementHandler = opened, closed
    parser.Parse(text[skipped:], True)
    return spans
