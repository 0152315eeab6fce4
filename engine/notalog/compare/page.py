"""Both versions engraved side by side wherever they differ, on one page that needs no other file."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from notalog.compare.results import Comparison, Difference, Extent
from notalog.errors import NotalogError
from notalog.files import as_markup
from notalog.readers.xml import Element
from notalog.report.assets import asset
from notalog.report.excerpts import Excerpt, engrave_excerpts, excerpt_of, not_engraved
from notalog.report.svg import Glyphs, cleaned, markup
from notalog.resources import shipped_table
from notalog.score import Score
from notalog.score.places import bar_index
from notalog.writers.xml import xml_id

_BAR = "compared-bar"
_MARGIN = 250
# The style sheet turns this into the colour of its side.
_TEXT_COLOUR = "#FF0000"
_POINT = re.compile(r"(-?\d+) (-?\d+)")


@dataclass
class _Row:
    """Differences that lie close enough together to share a pair of pictures."""

    version: int
    extents: tuple[Extent, Extent]
    differences: list[Difference]


def comparison_page(comparison: Comparison) -> str:
    """An HTML page that lists the differences, each under its bars in both versions with the notes coloured."""
    most = shipped_table("compare.toml")["page"]["most-engraved"]
    rows, glyphs = _rows(comparison), Glyphs()
    sides = [
        side
        for row in rows[:most]
        for side in zip((comparison.score, comparison.others[row.version]), row.extents, strict=True)
    ]
    pictures = list(_pictures(sides, glyphs))
    count = len(comparison.differences)
    lines = [f"{count:,} difference{'s' * (count > 1)}." if count else "No differences."]
    lines += [f"The first {most} of {len(rows):,} places are engraved."] * (len(rows) > most)
    lines += (f"Note: {remark}." for remark in comparison.remarks)
    styles = asset("engraving.css") + Path(__file__).with_name("page.css").read_text(encoding="utf-8")
    title = as_markup(comparison.score.title or _name(comparison.score))
    return (
        '<!doctype html>\n<html lang="en"><head><meta charset="utf-8">\n'
        '<meta name="viewport" content="width=device-width, initial-scale=1">\n'
        f"<title>{title}: differences</title><style>{styles}{glyphs.font_faces()}</style></head>\n<body>"
        f'<svg width="0" height="0" aria-hidden="true">{glyphs.definitions()}</svg>'
        f"<h1>{title}</h1>{''.join(f'<p>{as_markup(line)}</p>' for line in lines)}\n"
        f"{''.join(_sections(comparison, rows, pictures))}</body></html>\n"
    )


def _pictures(sides: list[tuple[Score, Extent]], glyphs: Glyphs) -> Iterator[str]:
    excerpts = [_excerpt(*side) for side in sides]
    options = shipped_table("compare.toml")["page"]["verovio"]
    engravings = iter(engrave_excerpts([each for each in excerpts if each], options))
    for (_, extent), excerpt in zip(sides, excerpts, strict=True):
        if not excerpt:
            yield ""
        elif isinstance(engraving := next(engravings), NotalogError):
            yield not_engraved(engraving.cause)
        else:
            classes = {_BAR: ""} | {xml_id(name): "differs" for name in extent.ids}
            yield "".join(markup(_shaded(cleaned(page, glyphs, classes))) for page in engraving.pages)


def _sections(comparison: Comparison, rows: list[_Row], pictures: list[str]) -> Iterator[str]:
    for index, row in enumerate(rows):
        if not index or row.version != rows[index - 1].version:
            names = (as_markup(_name(score)) for score in (comparison.score, comparison.others[row.version]))
            yield '<header><h2 class="a">A: {}</h2><h2 class="b">B: {}</h2></header>\n'.format(*names)
        listed = "".join(
            f"<li><b>{as_markup(comparison.where(each))}</b>: {as_markup(each.message)} <small>{each.kind}</small></li>"
            for each in row.differences
        )
        both = zip("ab", pictures[2 * index : 2 * index + 2], strict=False)
        figures = "".join(f'<figure class="{side}">{picture}</figure>' for side, picture in both)
        yield f"<section><ul>{listed}</ul>{figures}</section>\n"


def _rows(comparison: Comparison) -> list[_Row]:
    rows: list[_Row] = []
    latest: dict[object, _Row] = {}
    most = shipped_table("compare.toml")["page"]["most-bars"]
    for each in comparison.differences:
        key = each.version, each.extents[0].parts, each.extents[1].parts
        row = latest.get(key)
        if row and each.extents[0].start <= row.extents[0].end:
            ours, theirs = (
                Extent(x.parts, min(x.start, y.start), max(x.end, y.end), x.ids | y.ids)
                for x, y in zip(row.extents, each.extents, strict=True)
            )
            if len(_bars(comparison.score, ours)) < most:
                row.extents = ours, theirs
                row.differences.append(each)
                continue
        latest[key] = _Row(each.version, each.extents, [each])
        rows.append(latest[key])
    return rows


def _bars(score: Score, extent: Extent) -> range:
    if not extent.parts:
        return range(0)
    part = score.part(extent.parts[0])
    return range(bar_index(part, extent.start), bar_index(part, max(extent.start, extent.end - 1)) + 1)


def _excerpt(score: Score, extent: Extent) -> Excerpt | None:
    """A bar before and after show where it stands."""
    if not extent.parts or not (bars := score.part(extent.parts[0]).bars):
        return None
    shown = _bars(score, extent)[: 3 * shipped_table("compare.toml")["page"]["most-bars"]]
    first, last = bars[max(0, shown[0] - 1)], bars[min(len(bars) - 1, shown[-1] + 1)]
    cut, root = excerpt_of(score, first.start, last.end, extent.parts, named=False)
    for part, element in zip(cut.parts, root.iter("part"), strict=True):
        for bar, measure in zip(part.bars, element.iter("measure"), strict=False):
            if extent.start <= bar.start < max(extent.end, extent.start + 1):
                measure.set("id", _BAR)
    marked = set(map(xml_id, extent.ids))
    for direction in root.iter("direction"):
        if marked & {each.get("id") for each in direction.iter()}:
            for sign in list(direction.iter("words", "rehearsal", "dynamics")):
                _colour_text(sign)
    for note in root.iter("note"):
        for tag, family in (("slur", "slur"), ("tied", "tie"), ("slide", "slide")):
            for curve in note.findall(f"notations/{tag}[@type='start']")[:1]:
                curve.set("id", f"{note.get('id')}-{family}")
    return Excerpt(cut, root)


def _colour_text(sign: Element) -> None:
    """Verovio drops the ids of texts, and even the colour of a level, which is therefore written as a word."""
    if sign.tag == "dynamics":
        sign.tag, sign.text = "words", " ".join((level.text or "").strip() or str(level.tag) for level in sign)
        sign.attrib.update({"font-weight": "bold", "font-style": "italic"})
        del sign[:]
    sign.set("color", _TEXT_COLOUR)


def _shaded(svg: Element) -> Element:
    """A tint behind the bars in question, which also shows where something is missing."""
    for measure in svg.findall(f".//g[@data-id='{_BAR}']"):
        lines = (path.get("d", "") for path in measure.iterfind("g[@class='staff']/path"))
        if points := [(int(x), int(y)) for line in lines for x, y in _POINT.findall(line)]:
            (left, right), (top, bottom) = ((min(each), max(each)) for each in zip(*points, strict=True))
            box = {"x": left, "y": top - _MARGIN, "width": right - left, "height": bottom - top + 2 * _MARGIN}
            svg.insert(0, svg.makeelement("rect", {"class": "tint", **{key: str(box[key]) for key in box}}))
    return svg


def _name(score: Score) -> str:
    return score.path or score.title or "a score"
