"""The fields for key, clef, metre and tempo as MEI elements. Verovio reads them in part, and only in a header."""

import re
from fractions import Fraction
from typing import Any

from lxml import etree

from notalog.readers.accidentals import ORDER_OF_SHARPS, signature
from notalog.readers.xml import Element
from notalog.resources import shipped_table

_SIGNS = {"^": 1, "^^": 2, "_": -1, "__": -2, "=": 0}
_ACCIDS = {1: "s", 2: "x", -1: "f", -2: "ff"}


def table(name: str) -> dict[str, Any]:
    found: dict[str, Any] = shipped_table("formats", "abc.toml")[name]
    return found


def key_signature(text: str) -> Element | None:
    """None if the field names no key, as in `K:clef=bass`."""
    if text.startswith(("HP", "Hp")):  # The scale of the Highland pipes.
        return etree.Element("keySig", sig="2s")
    match = re.match(r"([A-G])([#b]?)\s*([A-Za-z]*)(?![\w=])|([A-G])([#b]?)", text)
    if not match:
        return etree.Element("keySig", sig="0") if text.startswith("none") or not text else None
    mode, offset = table("modes").get((match[3] or "")[:3].lower(), ("major", 0))
    sharps = {"#": 7, "b": -7, "": 0}[match[2] or match[5] or ""]
    fifths = ORDER_OF_SHARPS.index(match[1] or match[4]) - 1 + sharps + offset
    element = etree.Element("keySig", sig=f"{abs(fifths)}{'s' if fifths > 0 else 'f' if fifths else ''}", mode=mode)
    if extra := re.findall(r"(?<![a-z]{3})(\^\^?|__?|=)([A-Ga-g])(?![a-z])", text):
        alters = {} if "exp" in text else dict(signature(fifths))
        alters.update((step.upper(), _SIGNS[sign]) for sign, step in extra)
        for step, alter in alters.items():
            if alter in _ACCIDS:
                etree.SubElement(element, "keyAccid", pname=step, accid=_ACCIDS[int(alter)])
        element.set("sig", "mixed" if len(element) else "0")
    return element


def clef(text: str) -> Element | None:
    match = re.search(r"\b(treble|alto|tenor|bass|perc)([1-5]?)", re.sub(r'"[^"]*"', "", text))
    if not match:
        return None
    shape, line = table("clefs")[match[1]]
    element = etree.Element("clef", shape=shape, line=match[2] or line)
    if octave := re.search(rf"{match[0]}([-+])8", text):
        element.attrib.update({"dis": "8", "dis.place": "below" if octave[1] == "-" else "above"})
    return element


def octave_shift(text: str) -> int | None:
    """How many octaves from the letters the notes sound, by `octave=` and by a clef such as `treble-8`."""
    shifts = [int(octave) for octave in re.findall(r"\boctave=([-+]?\d)\b", text)[-1:]]
    shifts += [int(f"{sign}1") for sign in re.findall(r"(?:treble|alto|tenor|bass|\s)\d?([-+])8", text)[-1:]]
    return sum(shifts) if shifts else None


def metre(text: str) -> tuple[int, int]:
    """Beats and their unit; no beats if the music is unmeasured."""
    if text.startswith("C"):
        return (2, 2) if text.startswith("C|") else (4, 4)
    match = re.match(r"\(?(\d{1,3}(?:\+\d{1,3})*)\)?\s*/\s*([1-9]\d{0,2})", text)
    return (sum(map(int, match[1].split("+"))), int(match[2])) if match else (0, 4)


def tempo(text: str, unit: Fraction) -> Element:
    """`"Slow" 3/8=60`; a bare number counts unit lengths."""
    element = etree.Element("tempo")
    element.text = printable(" ".join(re.findall(r'"([^"]*)"', text)))
    beats, _, rate = re.sub(r'"[^"]*"', "", text).rpartition("=")
    lengths = [Fraction(each) for each in re.findall(r"\b\d{1,2}/[1-9]\d{0,2}", beats)]
    if figure := re.match(r"\s*(\d{1,4})", rate):
        element.set("midi.bpm", f"{float(4 * (sum(lengths) or unit) * int(figure[1])):.3f}")
    return element


def printable(text: str) -> str:
    """Without control characters, which XML cannot hold."""
    return "".join(character if character.isprintable() else " " for character in text)
