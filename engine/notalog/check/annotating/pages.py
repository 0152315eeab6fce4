"""Comments and colours in the XML of each format.

A head's own colour must come back even after a notation program has saved the file. So the file lists those colours,
and the blue of ours says which of them it covers.
"""

import json
import re
from abc import ABC, abstractmethod
from collections.abc import Iterator, Sequence
from xml.sax.saxutils import escape

from lxml import etree

from notalog.check.annotating.placing import Comment
from notalog.readers.comments import is_comment
from notalog.readers.musescore import read_musescore
from notalog.readers.musescore.values import text_of
from notalog.readers.musicxml import read_musicxml
from notalog.readers.xml import Element, parse_xml
from notalog.score import Score
from notalog.writers.splice import Splicer

# Red and green, the gravest last; values that no palette offers.
_SHADES = {"info": "#0B8D", "warning": "#E36B", "error": "#DD1B"}
_MOST_COVERED = 64
_LIST = "notalogColours"
_COLOUR = re.compile("#(?:[0-9A-Fa-f]{2}){3,4}")
_POINTS = 7


class Page(ABC):
    """A file without any earlier comments of ours."""

    def __init__(self, text: bytes, root: Element) -> None:
        self.root, self.splicer = root, Splicer(text, root)
        self._clear()
        if (cleared := self.splicer.result()) != text:
            self.root = parse_xml(cleared, keep_layout=True)
            self.splicer = Splicer(cleared, self.root)
        self.elements: dict[str, Element] = {}
        self.score = self.read()

    def _clear(self) -> None:
        own = _COLOUR.findall(self.take_list())
        for element in self.comments():
            self.splicer.remove(element)
        for holder in self.coloured():
            colour = (self.colour(holder) or "").upper()
            if (
                _COLOUR.fullmatch(colour)
                and colour[:-2] in _SHADES.values()
                and (place := int(colour[5:], 16)) <= _MOST_COVERED
            ):
                self.paint(holder, own[place - 1] if 0 < place <= len(own) else None)

    def with_comments(self, comments: Sequence[Comment]) -> bytes:
        own: list[str] = []
        gravest_last = sorted(comments, key=lambda each: list(_SHADES).index(each.severity))
        for name, severity in {name: each.severity for each in gravest_last for name in each.coloured}.items():
            for holder in self.holders(self.elements[name]):
                colour = self.colour(holder)
                if colour is not None and colour not in own:
                    if len(own) == _MOST_COVERED or not _COLOUR.fullmatch(colour):
                        continue
                    own.append(colour)
                self.paint(holder, f"{_SHADES[severity]}{0 if colour is None else 1 + own.index(colour):02X}")
        if own:
            self.put_list(json.dumps(own))
        for each in comments:
            text = escape(each.text).encode("ascii", "xmlcharrefreplace").decode().replace("\n", "&#10;")
            self.write(each, text, f"{_SHADES[each.severity]}00")
        return self.splicer.result()

    @abstractmethod
    def read(self) -> Score: ...
    @abstractmethod
    def comments(self) -> Iterator[Element]: ...
    @abstractmethod
    def write(self, comment: Comment, text: str, colour: str) -> None: ...
    @abstractmethod
    def coloured(self) -> Iterator[Element]: ...
    @abstractmethod
    def holders(self, element: Element) -> list[Element]:
        """What must be painted for this note or rest to show in colour."""

    @abstractmethod
    def colour(self, holder: Element) -> str | None: ...
    @abstractmethod
    def paint(self, holder: Element, colour: str | None) -> None: ...
    @abstractmethod
    def put_list(self, text: str) -> None: ...
    @abstractmethod
    def take_list(self) -> str: ...


class MusicXmlPage(Page):
    def read(self) -> Score:
        return read_musicxml(self.root, self.elements)

    def comments(self) -> Iterator[Element]:
        for direction in self.root.iter("direction"):
            signs = direction.findall("direction-type/*")
            if is_comment(" ".join(sign.text or "" for sign in signs if sign.tag == "words")):
                yield from [direction] if all(sign.tag == "words" for sign in signs) else ()

    def write(self, comment: Comment, text: str, colour: str) -> None:
        note = self.elements[comment.at.id]
        staff = "" if note.find("staff") is None else f"<staff>{comment.at.staff}</staff>"
        words = f'<words color="{colour}" font-size="{_POINTS}">{text}</words>'
        self.splicer.insert_before(
            note, f'<direction placement="above"><direction-type>{words}</direction-type>{staff}</direction>'
        )

    def coloured(self) -> Iterator[Element]:
        """A program may have passed the colour on to the stem and the signs."""
        return (each for note in self.root.iter("note") for each in note.iter("*") if each.get("color"))

    def holders(self, element: Element) -> list[Element]:
        return [element, *element.iterfind("notehead[@color]")]

    def colour(self, holder: Element) -> str | None:
        return holder.get("color")

    def paint(self, holder: Element, colour: str | None) -> None:
        self.splicer.set_attribute(holder, "color", colour)

    def put_list(self, text: str) -> None:
        self.splicer.insert_before(next(self.root.iterchildren("*")), f"<?{_LIST} {text}?>")

    def take_list(self) -> str:
        found = next((each for each in self.root.iterchildren(etree.PI) if each.target == _LIST), None)  # type: ignore[attr-defined]
        if found is None:
            return ""
        self.splicer.remove_text(rf"(?:(?:\r\n|\n|\r)[ \t]*)?<\?{_LIST} [^>]*>")
        return found.text or ""


class MuseScorePage(Page):
    def __init__(self, text: bytes, root: Element, style: bytes) -> None:
        self._style = style
        super().__init__(text, root)

    def read(self) -> Score:
        return read_musescore(self.root, self.elements, style=self._style)

    def comments(self) -> Iterator[Element]:
        return (each for each in self.root.iter("StaffText", "SystemText") if is_comment(text_of(each.find("text"))))

    def write(self, comment: Comment, text: str, colour: str) -> None:
        element = self.elements[comment.at.id]
        if self.root.get("version", "").strip().startswith("2"):
            content = f'<text><font size="{_POINTS}"/>{text}</text>'
        else:
            content = f"<size>{_POINTS}</size><text>{text}</text>"
        stem = next(element.iterancestors("Chord"), element)
        self.splicer.insert_before(stem, f"<StaffText>{_color_tag(colour)}{content}</StaffText>")

    def coloured(self) -> Iterator[Element]:
        return (each for each in self.root.iter("Note", "Rest") if each.find("color") is not None)

    def holders(self, element: Element) -> list[Element]:
        return [element] if element.find("*") is not None else []

    def colour(self, holder: Element) -> str | None:
        """As in MusicXML: opacity comes first, unless it is full."""
        if (tag := holder.find("color")) is None:
            return None
        values = [tag.get(name, "255" if name == "a" else "0") for name in "argb"]
        if not all(re.fullmatch("[0-9]{1,3}", value) and int(value) < 256 for value in values):
            return ""
        return "#" + bytes(map(int, values)).hex().upper().removeprefix("FF")

    def paint(self, holder: Element, colour: str | None) -> None:
        tag = holder.find("color")
        if tag is None and colour:
            self.splicer.insert_after(holder.findall("*")[-1], _color_tag(colour))
        elif tag is not None and colour:
            for name, value in _channels(colour).items():
                self.splicer.set_attribute(tag, name, str(value))
        elif tag is not None:
            self.splicer.remove(tag)

    def put_list(self, text: str) -> None:
        self.splicer.insert_before(self.root.findall("Score/Part")[0], f'<metaTag name="{_LIST}">{text}</metaTag>')

    def take_list(self) -> str:
        tags = self.root.findall(f".//metaTag[@name='{_LIST}']")
        for tag in tags:
            self.splicer.remove(tag)
        return (tags[0].text or "") if tags else ""


def _channels(colour: str) -> dict[str, int]:
    alpha, *others = bytes.fromhex(colour[1:].rjust(8, "F"))
    return dict(zip("rgba", (*others, alpha), strict=True))


def _color_tag(colour: str) -> str:
    return "<color" + "".join(f' {name}="{value}"' for name, value in _channels(colour).items()) + "/>"
