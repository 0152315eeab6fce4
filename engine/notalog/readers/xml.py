"""XML and .mxl archives, opened without entities, network or other files."""

import io
import re
import zipfile
import zlib
from collections.abc import Iterator
from itertools import accumulate, repeat

from lxml import etree

from notalog.errors import NotalogError
from notalog.files import marked_encoding
from notalog.limits import MAX_FILE_BYTES

Element = etree._Element

LAST_STORED_LINE = 65535

_CONTAINER = "META-INF/container.xml"


class _Parser(etree.XMLParser):
    """Keeps the text, since libxml2 has only 16 bits for the line of an element."""

    data: bytes
    lines: dict[object, dict[Element, int]]
    """By tag, filled when one is asked for."""


def parse_xml(data: bytes, *, keep_layout: bool = False) -> Element:
    """The root element. With `keep_layout`, comments and white space stay, for writing the file back."""
    encoding = _true_encoding(data)
    if encoding and encoding != "utf-8":
        try:
            data = data.decode(encoding).encode()
        except UnicodeDecodeError:
            raise NotalogError(f"the file is cut short or is not valid {encoding.upper()}") from None
    parser = _Parser(
        encoding="utf-8" if encoding else None,
        resolve_entities=False,
        no_network=True,
        load_dtd=False,
        remove_blank_text=not keep_layout,
        remove_comments=not keep_layout,
        remove_pis=not keep_layout,
    )
    stripped = data.lstrip()
    skipped_lines = data.count(b"\n", 0, len(data) - len(stripped))
    # Blank lines before the declaration are illegal; moved behind it, they keep the line numbers right.
    if skipped_lines:
        stripped = stripped.replace(b">", b">" + b"\n" * skipped_lines, 1)
    parser.data, parser.lines = stripped, {}
    try:
        root = etree.fromstring(stripped, parser)
    except etree.XMLSyntaxError as error:
        raise NotalogError(_syntax_cause(error, stripped), line=error.lineno) from None
    for entity in root.iter(etree.Entity):
        raise NotalogError(f"the entity {entity.text} is not expanded; write its text out", line=line_of(entity))
    return root


def _true_encoding(data: bytes) -> str | None:
    """Editors re-encode a file and leave its declaration as it was, so the bytes outrank the declaration."""
    if encoding := marked_encoding(data):
        return encoding
    return "utf-8" if re.match(rb"\s*<\?xml[^>]*encoding=.utf-?(16|32)", data[:200], re.IGNORECASE) else None


def _syntax_cause(error: etree.XMLSyntaxError, data: bytes) -> str:
    message = re.sub(r", line \d+, column \d+$", "", str(error.msg)).strip()
    if "encoding" in message.lower() or "UTF-8" in message:
        return f"the text is not in the encoding that the file declares ({message}); save it as UTF-8"
    root = re.search(rb"<([A-Za-z][\w:.-]*)", re.sub(rb"(?s)<!--.*?-->", b"", data[:65536]))
    if not root or not re.search(rb"</" + re.escape(root[1]) + rb"\s*>", data[-65536:]):
        return f"the file is truncated or not well-formed XML: {message}"
    return f"not well-formed XML: {message}"


def line_of(element: Element) -> int:
    line: int = element.sourceline or 0  # type: ignore[assignment]
    if line < LAST_STORED_LINE:
        return line
    tree, tag = element.getroottree(), element.tag
    parser = tree.parser
    if not isinstance(parser, _Parser) or not isinstance(tag, str):
        return line
    if tag not in parser.lines:
        name = tag.rpartition("}")[2]
        elements = list(tree.iter(f"{{*}}{name}"))
        parser.lines[tag] = dict(zip(elements, _start_lines(parser.data, name, len(elements)), strict=False))
    return parser.lines[tag].get(element, line)


def _start_lines(data: bytes, name: str, count: int) -> Iterator[int]:
    """The line of each start tag with this name, of which the tree has `count`."""
    tag = re.escape(name.encode()) + rb"[\s/>]"
    starts = [match.start() for match in re.finditer(b"<" + tag, data)]
    if len(starts) != count:  # Some have a prefix or stand in comments, which takes longer to find out.
        pattern = rb"(?s)<(?:!--.*?-->|!\[CDATA\[.*?\]\]>|\?.*?\?>|(?:[\w.-]+:)?(" + tag + b"))"
        starts = [match.start() for match in re.finditer(pattern, data) if match[1]]
    return (1 + breaks for breaks in accumulate(map(data.count, repeat(b"\n"), [0, *starts], starts)))


def is_archive(data: bytes) -> bool:
    return data.startswith((b"PK\x03\x04", b"PK\x05\x06"))


def unpack(data: bytes) -> tuple[str, bytes]:
    """The name and content of the score in an .mxl archive."""
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            name = _score_member(archive)
            return name, _read_member(archive, name)
    except (zipfile.BadZipFile, zlib.error, EOFError, RuntimeError, OSError, ValueError) as error:
        raise NotalogError(f"the .mxl archive is truncated or damaged: {error}") from None


def _read_member(archive: zipfile.ZipFile, name: str) -> bytes:
    if archive.getinfo(name).file_size > MAX_FILE_BYTES:
        raise NotalogError(f"'{name}' unpacks to more than the limit of {MAX_FILE_BYTES // 2**20} MB")
    with archive.open(name) as member:
        return member.read(MAX_FILE_BYTES)


def _score_member(archive: zipfile.ZipFile) -> str:
    names = archive.namelist()
    if _CONTAINER in names:
        for entry in parse_xml(_read_member(archive, _CONTAINER)).iter("{*}rootfile"):
            if (name := entry.get("full-path")) in names:
                return str(name)
    # Archivers disagree on how to encode names, so the container often names a member that is not there.
    scores = [
        name
        for name in names
        if name.lower().endswith((".xml", ".musicxml")) and not name.upper().startswith(("META-INF", "__MACOSX"))
    ]
    if len(scores) == 1:
        return scores[0]
    found = f"several XML files ({', '.join(scores[:3])})" if scores else "no MusicXML file"
    raise NotalogError(f"not an .mxl score: the archive names no score and holds {found}")
