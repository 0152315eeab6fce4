"""Engraving with the signs that Verovio lacks.

Its fonts have few microtonal accidentals and it draws one glyph to a note. So each accidental of the score, however
many glyphs it has, becomes one glyph of a font that is made for the occasion.
"""

import re
import tempfile
import zipfile
from collections.abc import Mapping
from copy import deepcopy
from functools import cache
from importlib.metadata import distribution
from pathlib import Path

from notalog.engraver import Engraving, engrave, times_of
from notalog.errors import NotalogError
from notalog.notation.output.editing import OURS, remove
from notalog.notation.output.retouching import OWN_FONT, missing_heads, retouch
from notalog.notation.signs import glyph_of, is_plain, outlines
from notalog.readers.xml import Element
from notalog.score import Score
from notalog.writers.xml import to_bytes, xml_id

# Verovio finds a glyph only by a name that it knows, so ours borrow those of signs that MusicXML never brings it.
_SPARE = re.compile(r'<g c="(\w+)"[^>]* n="((?:mensural|chant|lute|medRen|accdn)\w+)"')
_GAP = 30  # Between the glyphs of one accidental, in thousandths of the staff's height.
_OPTIONS = {
    "adjustPageHeight": True,
    "footer": "none",
    "scale": 45,
    "spacingLinear": 0.3,
    "breaks": "auto",
    "font": "Bravura",
    "fontFallback": "Bravura",
}

Glyphs = dict[tuple[str, ...], int]


def engraved(tree: Element, score: Score, clef_letters: Mapping[int, str], options: Mapping[str, object]) -> Engraving:
    """`score` is the tree as read. `clef_letters` are by the staff's number from the top of the score."""
    root, glyphs = deepcopy(tree), Glyphs()
    _use_own_glyphs(root, glyphs)
    remove(root.iter("transpose"), prune=("attributes",))
    for clef in root.iterfind("part/measure/attributes/clef") if clef_letters else ():
        clef.attrib.pop("print-object", "")
    settings: dict[str, object] = {**_OPTIONS, "times": times_of(score, xml_id), **options}
    if clef_letters:
        settings["svgAdditionalAttribute"] = ["staff@n", *options.get("svgAdditionalAttribute", ())]  # type: ignore[misc]
    with tempfile.TemporaryDirectory() as folder:
        if glyphs:
            settings |= {"fontAddCustom": [str(_write_font(Path(folder), glyphs))], "font": OWN_FONT}
        pages, warnings = engrave(to_bytes(root), settings)
    heads = missing_heads(root)
    return Engraving([retouch(page, clef_letters, heads) for page in pages], warnings)


@cache
def _spare_glyphs() -> list[tuple[str, str]]:
    """Code points and names."""
    return _SPARE.findall(_verovio_file("Bravura.xml"))


def _verovio_file(name: str) -> str:
    return Path(str(distribution("verovio").locate_file(f"verovio/data/{name}"))).read_text(encoding="utf-8")


def _use_own_glyphs(root: Element, glyphs: Glyphs) -> None:
    def own(element: Element, names: tuple[str, ...]) -> None:
        if missing := [name for name in names if not outlines().get(name)]:
            raise NotalogError(
                f"cannot draw {missing[0]}: there is no outline for it; MusicXML output can still name it"
            )
        if names not in glyphs and len(glyphs) == len(_spare_glyphs()):
            raise NotalogError(f"cannot draw more than {len(glyphs)} different accidentals in one score")
        element.set("smufl", _spare_glyphs()[glyphs.setdefault(names, len(glyphs))][1])

    for sign in root.iter("accidental", "key-accidental"):
        note = sign.getparent()
        marks = [] if note is None else note.findall("notations/accidental-mark")
        marks = [mark for mark in marks if mark.get("id", "").startswith(OURS)]
        names = tuple(each.get("smufl") or glyph_of((each.text or "").strip()) for each in (sign, *marks))
        if not is_plain(names) and names[0].startswith("acc"):
            own(sign, names)
            sign.text = "natural"  # Verovio draws nothing for a sign that it has no word for.
            remove(marks, prune=("notations",))


def _write_font(folder: Path, glyphs: Glyphs) -> Path:
    """Verovio's own format: a zip file of bounding boxes and outlines."""
    path, boxes = folder / f"{OWN_FONT}.zip", []
    with zipfile.ZipFile(path, "w") as font:
        for names, (code, name) in zip(glyphs, _spare_glyphs(), strict=False):
            paths, right, low, high = "", -_GAP, 0, 0
            for outline in (outlines()[each] for each in reversed(names)):
                left, bottom, far, top = outline["box"]
                paths += f'<path transform="translate({right + _GAP - left},0) scale(1,-1)" d="{outline["path"]}"/>'
                right, low, high = right + _GAP + far - left, min(low, bottom), max(high, top)
            font.writestr(f"{OWN_FONT}/{code}.xml", f'<g id="{code}" class="{" ".join(names)}">{paths}</g>')
            boxes.append(f'<g c="{code}" x="0" y="{low}" w="{right}" h="{high - low}" h-a-x="{right}" n="{name}"/>')
        head = f'<bounding-boxes font-family="{OWN_FONT}" units-per-em="1000">'
        font.writestr(f"{OWN_FONT}.xml", f"{head}{''.join(boxes)}</bounding-boxes>")
        font.writestr(f"{OWN_FONT}.css", _verovio_file("Bravura.css"))
    return path
