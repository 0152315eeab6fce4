"""Verovio's pages, made safe and small enough to stand in one HTML page.

Verovio copies ids, colours, fonts and links from the score into its SVG, so only what is listed here gets through.
"""

import hashlib
import re
from collections.abc import Mapping

from lxml import etree

from notalog.readers.xml import Element

_SVG = "{http://www.w3.org/2000/svg}"
_HREF = "{http://www.w3.org/1999/xlink}href"
_ELEMENTS = {"g", "use", "path", "polygon", "polyline", "rect", "ellipse", "circle", "line", "text", "tspan"}
_NUMBERS = re.compile(r"[\w\s.,%+-]*", re.ASCII).fullmatch
_COLOUR = re.compile(r"#?\w+|rgba?\([\d\s.,%]*\)", re.ASCII).fullmatch
_ATTRIBUTES = {
    **dict.fromkeys(("d", "points", "x", "y", "dx", "dy", "cx", "cy", "r", "rx", "ry", "width", "height"), _NUMBERS),
    **dict.fromkeys(("x1", "y1", "x2", "y2", "opacity", "fill-opacity", "stroke-opacity", "visibility"), _NUMBERS),
    **dict.fromkeys(("stroke-width", "stroke-linecap", "stroke-linejoin", "stroke-dasharray", "data-n"), _NUMBERS),
    **dict.fromkeys(("font-size", "font-family", "font-style", "font-weight", "text-anchor"), _NUMBERS),
    **dict.fromkeys(("letter-spacing", "fill-rule", "data-staff"), _NUMBERS),
    **dict.fromkeys(("fill", "stroke", "color"), _COLOUR),
    "transform": re.compile(r"(?:\s*(?:translate|scale|rotate|matrix)\([\d\s.,e+-]*\))*\s*").fullmatch,
}
# The groups that the page's styles or geometry look for.
_CLASSES = {
    *("measure", "staff", "notehead", "clef"),
    *("ending", "fing", "reh", "tempo", "dir", "dynam", "mNum", "label", "verse"),
}
_FONT = re.compile(r"font-family: '(\w+)';\s*src: url\(data:[\w/;=-]+;base64,([A-Za-z0-9+/=]+)\)")


class Glyphs:
    """The outlines and text fonts, which Verovio repeats on every page and we keep once."""

    def __init__(self) -> None:
        self._outlines: dict[str, str] = {}
        self._fonts: dict[str, str] = {}

    def take(self, page: Element) -> dict[str, str]:
        """Our reference for each of the page's own."""
        for style in page.iter(f"{_SVG}style"):
            self._fonts.update(_FONT.findall(style.text or ""))
        references = {}
        for glyph in page.iterfind(f"{_SVG}defs/*"):
            outline = "".join(markup(each) for each in _copy(glyph, etree.Element("g"), {}, {}))
            # Named by content, so that several views in one notebook agree.
            name = "g" + hashlib.sha256(outline.encode()).hexdigest()[:7]
            self._outlines[name] = outline
            references[f"#{glyph.get('id')}"] = f"#{name}"
        return references

    def definitions(self) -> str:
        return "<defs>" + "".join(f'<g id="{name}">{each}</g>' for name, each in self._outlines.items()) + "</defs>"

    def font_faces(self) -> str:
        face = "@font-face{{font-family:'{}';src:url(data:font/woff2;base64,{}) format('woff2')}}"
        return "".join(face.format(*font) for font in self._fonts.items())


def cleaned(page: str, glyphs: Glyphs, classes: Mapping[str, str]) -> Element:
    """An `<svg>` without namespaces. What has an id among `classes` keeps it as `data-id`, and gets that class."""
    root = etree.fromstring(page.encode(), etree.XMLParser(huge_tree=True, resolve_entities=False, recover=True))
    references = glyphs.take(root)
    [drawing] = root.iterchildren(f"{_SVG}svg")
    [content] = drawing.iterchildren(f"{_SVG}g")
    left, top = (-int(number) for number in re.findall(r"\d+", content.get("transform", "0 0")))
    width, height = map(int, drawing.get("viewBox", "").split()[2:])
    svg = etree.Element("svg", {"class": "engraving", "viewBox": f"{left} {top} {width} {height}"})
    return _copy(content, svg, references, classes)


def _copy(source: Element, target: Element, references: Mapping[str, str], classes: Mapping[str, str]) -> Element:
    for child in source.iterchildren(f"{_SVG}*"):
        tag, kinds = child.tag.removeprefix(_SVG), child.get("class", "").split()
        if tag not in _ELEMENTS or "placeholder" in kinds:
            continue
        given = ((str(key), str(value)) for key, value in child.items())
        kept = {key: value for key, value in given if key in _ATTRIBUTES and _ATTRIBUTES[key](value)}
        if kinds and kinds[0] in _CLASSES:
            kept["class"] = kinds[0]
        # The later pieces of a hairpin that runs over several systems name it in a class.
        name = child.get("id") or next((kind[3:] for kind in kinds if kind.startswith("id-")), "")
        if name in classes:
            kept["data-id"] = name
            if own := " ".join(filter(None, [kept.get("class"), classes[name]])):
                kept["class"] = own
        if tag == "use":
            kept["href"] = references.get(child.get(_HREF) or child.get("href", ""), "#")
        if kinds[:1] in (["chord"], ["beam"]):
            # A stem or beam takes the colour of its heads, if they agree.
            heads = {classes.get(each.get("id", "")) for each in child.iter() if each.get("class") == "note"}
            if len(heads) == 1 and (shared := heads.pop()):
                kept["class"] = shared
        if tag == "g" and not kept:
            _copy(child, target, references, classes)
            continue
        copy = _copy(child, etree.SubElement(target, tag, kept), references, classes)
        if tag in ("text", "tspan") and not len(child):
            copy.text = child.text
    return target


def markup(element: Element) -> str:
    return etree.tostring(element, encoding="unicode")
