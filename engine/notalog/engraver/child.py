"""The process in which Verovio runs: a JSON request on standard input, one JSON line for each page and document.

It runs as a script and imports nothing of notalog, so that it starts quickly.
"""

import json
import os
import sys
import tempfile
from collections.abc import Iterator, Mapping, Sequence
from fractions import Fraction
from typing import Any

_MEI = "{http://www.music-encoding.org/ns/mei}"
_ID = "{http://www.w3.org/XML/1998/namespace}id"
_EVENTS = {f"{_MEI}{name}" for name in ("note", "chord", "rest", "space", "tabGrp")}
_LONG_VALUES = {"breve": 2, "long": 4, "maxima": 8}


def main() -> None:
    import verovio

    request = json.load(sys.stdin)
    answers = os.fdopen(os.dup(1), "w", buffering=1)
    with tempfile.TemporaryFile() as log:
        # Verovio writes its warnings straight to these descriptors.
        os.dup2(log.fileno(), 1)
        os.dup2(log.fileno(), 2)
        toolkit = verovio.toolkit()
        options = {"xmlIdSeed": 1, **request["options"]}
        if "svgAdditionalAttribute" in options:  # One that is named twice is written twice, which is not XML.
            options["svgAdditionalAttribute"] = list(dict.fromkeys(options["svgAdditionalAttribute"]))
        toolkit.setOptions(options)
        for text, times in request["documents"]:
            pages = toolkit.getPageCount() if load(toolkit, text, times) else 0
            for page in range(1, pages + 1):
                print(json.dumps({"output": toolkit.renderToSVG(page), "of": pages}), file=answers)
            os.lseek(log.fileno(), 0, os.SEEK_SET)
            print(json.dumps({"log": os.read(log.fileno(), 2**20).decode(errors="replace")}), file=answers)
            os.lseek(log.fileno(), 0, os.SEEK_SET)
            os.ftruncate(log.fileno(), 0)


def load(toolkit: Any, text: str, times: Mapping[str, Sequence[int]]) -> bool:
    """Verovio places a note by the printed values before it, and can skip only plain values.

    So it goes astray after a gap within a tuplet, in tuplets without brackets or within others, and wherever a value
    is not the duration. Its MEI can state any length, so that is corrected and loaded in place of the MusicXML.
    """
    if not times:
        return bool(toolkit.loadData(text))
    from lxml import etree

    breaks = toolkit.getOptions()["breaks"]
    toolkit.setOptions({"breaks": "none"})
    mei = toolkit.loadData(text) and toolkit.getMEI()
    toolkit.setOptions({"breaks": breaks})
    if not mei:
        return False
    root = etree.fromstring(mei.encode(), etree.XMLParser(huge_tree=True, resolve_entities=False, recover=True))
    changed = [_retime(layer, times) for layer in root.iter(f"{_MEI}layer")]
    return bool(toolkit.loadData(etree.tostring(root, encoding="unicode") if any(changed) else text))


def _retime(layer: Any, times: Mapping[str, Sequence[int]]) -> bool:
    """Put each note and rest of a layer at its time, and say whether one was not."""
    events: list[tuple[Any, Fraction, Fraction, Fraction]] = []
    reached, astray = Fraction(0), False
    found = list(_events(layer, Fraction(1)))
    for element, scale in found:
        length = _printed(element) * scale
        if known := next((times[name] for each in element.iter() if (name := each.get(_ID)) in times), None):
            start, ticks, whole = known
            events.append((element, scale, Fraction(start, whole), Fraction(ticks, whole)))
            astray |= events[-1][2:] != (reached, length)
        elif element.tag != f"{_MEI}space":
            return False
        reached += length
    if not astray:
        return False
    for element, _ in found:
        if element.tag == f"{_MEI}space" and element.get(_ID) not in times:
            element.getparent().remove(element)
    reached = Fraction(0)
    for index, (element, scale, onset, duration) in enumerate(events):
        if onset > reached:
            _skip(element, onset - reached)
        room = events[index + 1][2] - onset if index + 1 < len(events) else duration
        length = min(duration, room) if room > 0 else duration
        _stretch(element, length / scale)
        reached = max(reached, onset) + length
    return True


def _events(parent: Any, scale: Fraction) -> Iterator[tuple[Any, Fraction]]:
    """What takes time, each with the factor that Verovio applies to its value."""
    for element in parent.iterchildren(f"{_MEI}*"):
        if element.tag not in _EVENTS:
            yield from _events(element, _scale_within(element, scale))
        elif not element.get("grace"):
            yield element, scale


def _scale_within(element: Any, outside: Fraction) -> Fraction:
    if element.tag == f"{_MEI}tuplet":  # Only the innermost counts.
        return Fraction(int(element.get("numbase", 1)) or 1, int(element.get("num", 1)) or 1)
    return outside / 2 if element.tag == f"{_MEI}fTrem" else outside


def _printed(element: Any) -> Fraction:
    value = element.get("dur", "4")
    plain = Fraction(1, int(value)) if value.isdecimal() and int(value) else Fraction(_LONG_VALUES.get(value, 1))
    return plain * (2 - Fraction(1, 2 ** int(element.get("dots", 0))))


def _stretch(element: Any, length: Fraction) -> None:
    for name in ("dur.ges", "dots.ges"):
        element.attrib.pop(name, None)
    element.set("dur", element.get("dur", "4"))
    if (ratio := length / _printed(element)) != 1:
        element.attrib.update({"num": str(ratio.denominator), "numbase": str(ratio.numerator)})


def _skip(element: Any, length: Fraction) -> None:
    """Before the element, and outside any beam or tuplet that it opens."""
    while element.getparent().tag != f"{_MEI}layer" and element.getprevious() is None:
        element = element.getparent()
    scale = Fraction(1)
    for outer in reversed(list(element.iterancestors())):
        scale = _scale_within(outer, scale)
    element.addprevious(space := element.makeelement(f"{_MEI}space"))
    _stretch(space, length / scale)


if __name__ == "__main__":
    main()
