"""The annotated copy of a file, in the format and packing that its name asks for."""

import warnings
from collections.abc import Callable, Mapping, Sequence
from pathlib import Path
from typing import Any

from notalog.check.annotating.pages import MuseScorePage, MusicXmlPage, Page
from notalog.check.annotating.placing import comments_on
from notalog.check.finding import Finding
from notalog.errors import NotalogError, naming
from notalog.files import StrPath, read_bytes
from notalog.load import parse_score
from notalog.readers import opening
from notalog.readers.archive import is_archive, unpack
from notalog.readers.musicxml import MUSICXML_ROOTS
from notalog.readers.xml import parse_xml
from notalog.writers.archive import packed, repacked
from notalog.writers.musicxml import write_musicxml
from notalog.writers.xml import to_bytes, xml_id

MUSICXML_SUFFIXES, MUSESCORE_SUFFIXES = (".musicxml", ".xml", ".mxl"), (".mscx", ".mscz")


def annotate(
    path: StrPath, findings: Sequence[Finding | Mapping[str, Any]], *, suffix: str = "", movement: int | None = None
) -> bytes:
    """The file with these findings in place of any earlier ones; with none, as it was before it was annotated.

    Findings may also be given as in the JSON output. MusicXML and MuseScore files keep every other byte, and other
    formats become MusicXML. `suffix` is that of the file to be written, such as `.mxl`.
    """
    suffix = suffix.lower()
    with naming(path):
        data = read_bytes(path)
        _, text, style = unpack(data)
        root = parse_xml(text, keep_layout=True) if opening(text).startswith("<") else None
        tag = None if root is None else root.tag
        if suffix in MUSESCORE_SUFFIXES and tag != "museScore":
            raise NotalogError(f"only a MuseScore file can be annotated as {suffix}; name a .musicxml or .mxl file")
        page: Page
        rename: Callable[[str], str] = str
        if root is not None and tag == "museScore" and suffix not in MUSICXML_SUFFIXES:
            page = MuseScorePage(text, root, style)
        elif root is not None and tag in MUSICXML_ROOTS:
            page = MusicXmlPage(text, root)
        else:
            data = text = to_bytes(write_musicxml(parse_score(data, movement)))
            page, rename = MusicXmlPage(text, parse_xml(text, keep_layout=True)), xml_id
        given = [each.to_json() if isinstance(each, Finding) else each for each in findings]
        text = page.with_comments(comments_on(page.score, page.elements, given, rename))
        if suffix in (".musicxml", ".xml", ".mscx"):
            if is_archive(data) and suffix == ".mscx" and b"score_style.mss" in data:
                warnings.warn(f"{Path(path).name}: a .mscx lacks the style and parts that a .mscz keeps", stacklevel=2)
            return text
        if is_archive(data) or suffix not in (".mxl", ".mscz"):
            return repacked(data, text)
        return packed(text, suffix)
