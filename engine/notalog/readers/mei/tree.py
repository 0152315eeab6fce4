"""Making an MEI tree plain: no namespaces, one reading of each variant, and copies written out."""

import re
from copy import deepcopy
from typing import Any

from lxml import etree

from notalog.errors import NotalogError
from notalog.limits import MAX_COPIED_ELEMENTS
from notalog.readers.xml import Element as Element
from notalog.readers.xml import line_of, true_lines
from notalog.resources import shipped_table

ID = "{http://www.w3.org/XML/1998/namespace}id"
# Attributes of our own: the source line, which copies inherit, and the reading taken of several.
LINE = "notalog-line"
READING = "notalog-reading"

_VARIANTS = ("app", "choice", "subst")
_PREFERRED = ("lem", "corr", "reg", "expan", "add")
_WRAPPERS = (
    *_VARIANTS,
    *_PREFERRED,
    *("rdg", "rdgGrp", "sic", "orig", "abbr", "supplied", "unclear", "damage", "restore"),
)
_DEEPEST_COPY = 64


def names(table: str) -> dict[str, Any]:
    found: dict[str, Any] = shipped_table("formats", "mei.toml")[table]
    return found


def strip_namespaces(root: Element) -> None:
    elements = list(root.iter("{*}*"))
    lines = true_lines(root)
    for element in elements:
        element.set(LINE, str(lines.get(element) or line_of(element)))
    for element in elements:
        element.tag = element.tag.rpartition("}")[2]


def line(element: Element) -> int:
    return int(element.get(LINE, 0))


def text_of(element: Element | None) -> str:
    """The text with all its formatting removed; a glyph is given by its SMuFL name or code point."""
    return "" if element is None else " ".join(_raw_text(element).split())


def _raw_text(element: Element) -> str:
    if element.tag == "symbol":
        code = re.fullmatch(r"(?:U\+|#x)(E[0-9A-F]{3})", element.get("glyph.num", ""), re.IGNORECASE)
        return chr(int(code[1], 16)) if code else f" {element.get('glyph.name', '')} "
    inner = "".join(_raw_text(child) + (child.tail or "") for child in element)
    return (" " if element.tag in ("lb", "f", "titlePart") else "") + (element.text or "") + inner


def number(element: Element, name: str, default: float = 0, most: float = 10_000) -> float:
    text = element.get(name, "").strip()
    if not text:
        return default
    if not re.fullmatch(r"[-+]?(\d{1,9}(\.\d*)?|\.\d+)", text) or abs(float(text)) > most:
        cause = f'<{element.tag}> has {name}="{text[:40]}" where a number up to {most:g} belongs'
        raise NotalogError(cause, line=line(element))
    return float(text)


def integer(element: Element, name: str, default: int = 0, most: int = 10_000) -> int:
    return round(number(element, name, default, most))


def target(reference: str | None) -> str:
    return (reference or "").strip().rpartition("#")[2]


def write_out_copies(root: Element) -> None:
    """Fill each element that has `copyof` from its original. One that cannot be filled keeps the attribute."""
    by_id = {name: element for element in root.iter() if (name := element.get(ID))}
    budget = MAX_COPIED_ELEMENTS

    def fill(copy: Element, depth: int) -> None:
        nonlocal budget
        original = by_id.get(target(copy.get("copyof")))
        if original is None or original.tag != copy.tag:
            return
        if depth > _DEEPEST_COPY:
            raise NotalogError(f"this <{copy.tag}> is a copy of itself", line=line(copy))
        for inner in [each for each in original.iter() if each.get("copyof")]:
            fill(inner, depth + 1)
        copy.attrib.pop("copyof", "")
        for name, value in original.items():
            if name != ID and copy.get(name) is None and (name != "n" or copy.tag != "measure"):
                copy.set(name, value)
        if not len(copy):
            copy.text = original.text
            copy.extend([deepcopy(child) for child in original])
            budget -= _rename_inside(copy, f"-copy{MAX_COPIED_ELEMENTS - budget}")
        if budget < 0:
            raise NotalogError(f"its copies hold more than the limit of {MAX_COPIED_ELEMENTS:,} elements")

    for element in root.iter("layer", "beam", "tuplet", "chord", "note", "rest", "syl"):
        # One note that two voices share is written out in only one of them.
        same = by_id.get(target(element.get("sameas")))
        if same is not None and same.tag == element.tag and not (len(element) or element.text or same.get("sameas")):
            element.set("copyof", element.get("sameas", ""))
    for element in [each for each in root.iter() if each.get("copyof")]:
        fill(element, 0)


def _rename_inside(copy: Element, suffix: str) -> int:
    """Copied slurs must point to the copied notes. Returns the number of elements."""
    inside = list(copy.iterdescendants())
    renamed = {name: name + suffix for element in inside if (name := element.get(ID))}
    for element in inside:
        element.set(LINE, str(line(copy)))
        for name in (ID, "startid", "endid", "plist"):
            if value := element.get(name):
                element.set(name, " ".join(renamed.get(target(each), each) for each in value.split()))
    return len(inside)


def choose_readings(music: Element) -> None:
    """Keep the editor's text: the lemma, the correction, the addition; failing those, the first reading."""
    for variant in list(music.iter(*_VARIANTS, "rdgGrp")):
        readings = [child for child in variant if child.tag != "annot"]
        preferred = [child for child in readings if child.tag in _PREFERRED]
        kept = preferred if variant.tag == "subst" else (preferred or readings)[:1]
        if not preferred and len(readings) > 1 and kept:
            for first in list(kept[0].iter("measure"))[:1] or list(variant.iterancestors("measure")):
                first.set(READING, f"the first <{kept[0].tag}>")
        for child in readings:
            if child not in kept:
                variant.remove(child)
            elif child.get(ID) and next(child.iter("measure"), None) is not None:
                child.tag = "section"  # An <expansion> may name it.
    for ossia in list(music.iter("ossia")):
        regular = [child for child in ossia if child.tag in ("staff", "layer", "measure")]
        for first in ossia.iterancestors("measure"):
            first.set(READING, "the main text of an <ossia>")
        ossia[:] = regular if len(regular) < len(ossia) else regular[:1]
    for supplied in music.iter("supplied"):
        for accidental in supplied.iterchildren("accid"):
            accidental.set("func", "edit")
    for deletion in list(music.iter("del")):
        if next(deletion.iterancestors("restore"), None) is None:
            deletion.text = None
            del deletion[:]
    etree.strip_elements(music, "annot", with_tail=False)
    etree.strip_tags(music, *_WRAPPERS, "del", "ossia")
