"""Splicing lengths and moves of time into MusicXML, one bar at a time."""

import re
from fractions import Fraction
from xml.sax.saxutils import escape

from notalog.files import marked_encoding
from notalog.mend.draft import number_in
from notalog.readers.xml import Element
from notalog.writers.splice import Splicer

# Comments and the like are matched so that what they hold is not.
_MEASURE_TAG = re.compile(
    rb"""<(?:!--.*?-->|!\[CDATA\[.*?]]>|\?.*?\?>|(/?)measure(?=[\s/>])(?:[^>"']|"[^"]*"|'[^']*')*>)""", re.DOTALL
)


class Pen(Splicer):
    """Insertions at one place come out in the order in which they were asked for."""

    @staticmethod
    def number(value: Fraction) -> str:
        return str(value.numerator) if value.denominator == 1 else f"{float(value):.6f}".rstrip("0")

    def set_number(self, element: Element, value: Fraction) -> None:
        if value != number_in(element):
            given = "".join(f' {name}="{escape(str(text))}"' for name, text in element.items() if name == "sound")
            self.rewrite(element, f"<{element.tag}{given}>{self.number(value)}</{element.tag}>")

    def move(self, divisions: Fraction) -> str:
        tag = "forward" if divisions > 0 else "backup"
        return f"<{tag}><duration>{self.number(abs(divisions))}</duration></{tag}>"

    def set_move(self, element: Element, divisions: Fraction) -> None:
        duration = element.find("duration")
        if not divisions:
            self.remove(element)
        elif duration is not None and (divisions > 0) == (element.tag == "forward"):
            self.set_number(duration, abs(divisions))
        else:
            self.rewrite(element, self.move(divisions))


class Pens:
    """A pen for each measure that is changed, since locating all elements of a symphony takes longer than mending."""

    def __init__(self, xml: bytes, root: Element) -> None:
        self._xml, self._pens = xml, dict[Element, Pen]()
        measures, spans = list(root.iter("measure")), _measure_spans(xml)
        # A measure cannot be read alone if the file is in a wide encoding, or declares entities.
        apart = len(measures) == len(spans) and marked_encoding(xml) in (None, "utf-8-sig") and b"<!ENTITY" not in xml
        self._spans = dict(zip(measures, spans, strict=True)) if apart else {}
        self._whole = None if apart else Pen(xml, root)

    def of(self, music: Element) -> Pen:
        """`music` is a measure, or a part within one."""
        measure = next(music.iterancestors("measure"), music)
        if self._whole is None and measure not in self._pens:
            self._pens[measure] = Pen(self._xml[slice(*self._spans[measure])], measure)
        return self._whole or self._pens[measure]

    def result(self) -> bytes:
        if self._whole:
            return self._whole.result()
        pieces, done = [], 0
        for measure in sorted(self._pens, key=self._spans.__getitem__):
            start, end = self._spans[measure]
            pieces += [self._xml[done:start], self._pens[measure].result()]
            done = end
        return b"".join([*pieces, self._xml[done:]])


def _measure_spans(xml: bytes) -> list[tuple[int, int]]:
    spans = []
    for tag in _MEASURE_TAG.finditer(xml):
        if tag[1] == b"":
            spans.append(tag.span())
        elif tag[1] and spans:
            spans[-1] = spans[-1][0], tag.end()
    return spans
