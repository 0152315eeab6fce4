"""What Verovio cannot draw and is put into its pages afterwards: letter clefs, some heads, small deviations."""

import re
from collections.abc import Mapping

from lxml import etree

from notalog.notation.output.editing import remove
from notalog.notation.signs import outlines
from notalog.readers.xml import Element

OWN_FONT = "Notalog"
_SVG = "{http://www.w3.org/2000/svg}"
_HEADS = {
    "triangle": ("noteheadTriangleUpBlack", "noteheadTriangleUpHalf"),
    "circle-x": ("noteheadCircleX", "noteheadCircleXHalf"),
}
_OUR_WORDS = re.compile(r"[+-]\d+|0|Notation: .*")
_TO_CORNER = 110
_SMALL_TEXT = "290px"


def missing_heads(score: Element) -> dict[str, str]:
    """The glyph for each note, by id, whose shape Verovio would draw as an ordinary head."""
    notes = ((note, _HEADS.get(note.findtext("notehead", ""))) for note in score.iterfind(".//note[notehead]"))
    hollow = ("half", "whole", "breve")
    return {note.get("id", ""): glyphs[note.findtext("type") in hollow] for note, glyphs in notes if glyphs}


def retouch(page: str, clef_letters: Mapping[int, str], heads: Mapping[str, str]) -> str:
    root = etree.fromstring(page.encode(), etree.XMLParser(huge_tree=True))
    _use_one_text_font(root)
    for group in list(root.iter(f"{_SVG}g")):
        kind = group.get("class", "").partition(" ")[0]
        if kind == "staff" and (letter := clef_letters.get(int(group.get("data-n", "0")))):
            for clef in group.iterfind(f".//{_SVG}g[@class='clef']"):
                _draw_letter(clef, letter, group)
        elif kind == "note" and (glyph := heads.get(group.get("id") or group.get("data-id", ""))):
            _draw_head(group, glyph)
        elif kind == "dir":
            spans = group.findall(f".//{_SVG}tspan[@font-size]")
            for span in spans if all(_OUR_WORDS.fullmatch(span.text or "") for span in spans) else ():
                span.set("font-size", _SMALL_TEXT)
    return etree.tostring(root, encoding="unicode")


def _use_one_text_font(page: Element) -> None:
    """With a font of ours, Verovio embeds Bravura twice and then asks for other fonts in tempo marks and lyrics."""
    for text in page.iterfind(".//*[@font-family]"):
        if text.get("font-family") in (OWN_FONT, "Leipzig"):
            text.set("font-family", "Bravura")
    remove([style for style in page.iter(f"{_SVG}style") if "font-family: 'Bravura'" in (style.text or "")][1:])


def _draw_head(note: Element, glyph: str) -> None:
    for use in note.iterfind(f"{_SVG}g[@class='notehead']/{_SVG}use"):
        transform = f"{use.get('transform', '')} scale(1,-1)"
        use.attrib.clear()
        use.tag = f"{_SVG}path"
        use.attrib.update({"transform": transform, "d": outlines()[glyph]["path"]})
        for stem in note.iterfind(f"{_SVG}g[@class='stem']/{_SVG}path") if "Triangle" in glyph else ():
            start_x, start_y, end_x, end_y = re.findall(r"-?[\d.]+", stem.get("d", ""))
            if float(end_y) < float(start_y):  # A rising stem has to reach down to the triangle's corner.
                stem.set("d", f"M{start_x} {float(start_y) + _TO_CORNER:g} L{end_x} {end_y}")


def _draw_letter(clef: Element, letter: str, staff: Element) -> None:
    """A capital three spaces high, in the middle of the staff."""
    lines = [line.get("d", "").lstrip("M").split() for line in staff.iterchildren(f"{_SVG}path")]
    heights = [float(line[1]) for line in lines]
    space = (max(heights) - min(heights)) / max(1, len(heights) - 1) or 180
    remove(clef)
    looks = {"font-family": "Times, serif", "font-weight": "bold", "font-size": f"{4.5 * space:g}px"}
    place = {"x": f"{float(lines[0][0]) + space / 3:g}", "y": f"{(max(heights) + min(heights) + 3 * space) / 2:g}"}
    etree.SubElement(clef, f"{_SVG}text", {**place, **looks}).text = letter
