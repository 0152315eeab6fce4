"""XML, opened without entities, network or other files."""

import re
from collections.abc import Iterable, Iterator
from itertools import accumulate, islice, repeat

from lxml import etree

from notalog.errors import NotalogError
from notalog.files import marked_encoding
from notalog.limits import MAX_XML_NODES

Element = etree._Element

LAST_STORED_LINE = 65535
_SURELY_LONG = 2**22
# After so many names, numbering all elements at once is cheaper than another pass.
_MOST_PASSES = 12

# libxml2 objects to an xml:id that is repeated or starts with a digit, but the file is well-formed all the same.
_FAULTS_OF_IDS = ("DTD_ID_REDEFINED", "DTD_XMLID_VALUE")
_OTHER_ENTITY = re.compile(rb"&(?!#|(?:amp|lt|gt|quot|apos);)([^\s&;<>]+);")


class _Parser(etree.XMLParser):
    """Keeps the text, since libxml2 has only 16 bits for the line of an element."""

    data: bytes
    editable: bool
    lines: dict[Element, int]
    numbered: set[str]
    """The names of the elements that are in `lines`."""


def parse_xml(data: bytes, *, keep_layout: bool = False) -> Element:
    """The root element. With `keep_layout`, comments and white space stay, for writing the file back."""
    encoding = _true_encoding(data)
    if encoding and encoding != "utf-8":
        try:
            data = data.decode(encoding).encode()
        except UnicodeDecodeError:
            raise NotalogError(f"the file is cut short or is not valid {encoding.upper()}") from None
    _refuse_too_many_nodes(data)
    stripped = data.lstrip()
    skipped_lines = data.count(b"\n", 0, len(data) - len(stripped))
    # Blank lines before the declaration are illegal; moved behind it, they keep the line numbers right.
    if skipped_lines:
        stripped = stripped.replace(b">", b">" + b"\n" * skipped_lines, 1)
    root, parser = _parse(stripped, "utf-8" if encoding else None, keep_layout=keep_layout)
    parser.data, parser.lines, parser.numbered = stripped, {}, set()
    parser.editable = keep_layout
    if len(stripped) < _SURELY_LONG and stripped.count(b"\n") + 1 < LAST_STORED_LINE:
        parser.numbered.add("*")
    if b"&" in stripped and _OTHER_ENTITY.search(stripped, stripped.index(b"&"), stripped.rindex(b"&") + 2**16):
        _refuse_entities(root, parser)
    return root


def _parse(data: bytes, encoding: str | None, *, keep_layout: bool, recover: bool = False) -> tuple[Element, _Parser]:
    parser = _Parser(
        encoding=encoding,
        recover=recover,
        resolve_entities=False,
        no_network=True,
        load_dtd=False,
        remove_blank_text=not keep_layout,
        remove_comments=not keep_layout,
        remove_pis=not keep_layout,
    )
    try:
        return etree.fromstring(data, parser), parser
    except etree.XMLSyntaxError as error:
        faults = [each for each in parser.error_log if each.level_name != "WARNING"]
        grave = [each for each in faults if each.type_name not in _FAULTS_OF_IDS]
        if faults and not grave and not recover:
            return _parse(data, encoding, keep_layout=keep_layout, recover=True)
        if any(each.type_name == "ERR_NO_MEMORY" for each in grave):
            raise MemoryError from None
        message, line = (grave[0].message, grave[0].line) if grave else (str(error.msg), error.lineno)
        raise NotalogError(_syntax_cause(message.strip(), data), line=line) from None


def _refuse_too_many_nodes(data: bytes) -> None:
    """The tree takes up to thirty times the memory of its text, so it is measured before it is built."""
    if len(data) > 4 * MAX_XML_NODES and data.count(b"<") - data.count(b"</") + data.count(b"=") > MAX_XML_NODES:
        raise NotalogError(f"the file has more than the limit of {MAX_XML_NODES:,} XML elements and attributes")


def _refuse_entities(root: Element, parser: _Parser) -> None:
    """In an attribute an entity leaves no node: libxml2 expands it if it is declared, and else drops it."""
    for entity in root.iter(etree.Entity):
        raise NotalogError(f"the entity {entity.text} is not expanded; write its text out", line=line_of(entity))
    for remark in parser.error_log:
        if remark.type_name == "WAR_UNDECLARED_ENTITY":
            raise NotalogError(f"{remark.message.strip()}; write its text out", line=remark.line)
    dtd = root.getroottree().docinfo.internalDTD
    declared = {entity.name for entity in dtd.iterentities()} if dtd else set()  # type: ignore[attr-defined]
    for match in _OTHER_ENTITY.finditer(parser.data) if declared else ():
        if (name := match[1].decode(errors="replace")) in declared or not name.isascii():
            line = parser.data.count(b"\n", 0, match.start()) + 1
            raise NotalogError(f"the entity &{name[:40]}; is not expanded; write its text out", line=line)


def _true_encoding(data: bytes) -> str | None:
    """Editors re-encode a file and leave its declaration as it was, so the bytes outrank the declaration."""
    if encoding := marked_encoding(data):
        return encoding
    return "utf-8" if re.match(rb"\s*<\?xml[^>]*encoding=.utf-?(16|32)", data[:200], re.IGNORECASE) else None


def _syntax_cause(message: str, data: bytes) -> str:
    if "Excessive depth" in message:
        return "its elements are nested deeper than the limit of 256"
    if "entity" in message.lower() and re.search("amplification|loop|nesting|external", message):
        return "its entities are not expanded; write their text out"
    if "XML_PARSE_HUGE" in message:
        return "a text or attribute in it is longer than the limit of 10 MB"
    if "encoding" in message.lower() or "UTF-8" in message:
        return f"the text is not in the encoding that the file declares ({message}); save it as UTF-8"
    root = re.search(rb"<([A-Za-z][\w:.-]*)", re.sub(rb"(?s)<!--.*?-->", b"", data[:65536]))
    if not root or not re.search(rb"</" + re.escape(root[1]) + rb"\s*>", data[-65536:]):
        return f"the file is truncated or not well-formed XML: {message}"
    return f"not well-formed XML: {message}"


def possible_ids(root: Element) -> frozenset[str]:
    """Every ASCII `id` in the document, and perhaps more: the text is five times as quick to search as the tree."""
    parser = root.getroottree().parser
    if isinstance(parser, _Parser) and not parser.editable:
        found = b"\0".join(re.findall(rb"""id(?=\s*=\s*["']([^"'<]*))""", parser.data))
        if b"&" not in found:
            return frozenset(found.decode(errors="replace").split("\0"))
    return frozenset(root.xpath("descendant::*/@id", smart_strings=False))  # type: ignore[arg-type]


def line_of(element: Element) -> int:
    line: int = element.sourceline or 0  # type: ignore[assignment]
    if line < LAST_STORED_LINE or not isinstance(element.tag, str):
        return line
    return true_lines(element, [element.tag.rpartition("}")[2]]).get(element, line)


def true_lines(element: Element, names: Iterable[str] | None = None) -> dict[Element, int]:
    """The lines of the document's elements with these names, or of all; empty where `sourceline` is right.

    Each call with a new name goes through the whole text, so a reader asks for all that it needs at once.
    """
    tree = element.getroottree()
    parser = tree.parser
    if not isinstance(parser, _Parser):
        return {}
    wanted = {"*"} if names is None else set(names) - parser.numbered
    if not wanted or "*" in parser.numbered:
        return parser.lines
    if len(parser.numbered) > _MOST_PASSES:
        wanted = {"*"}
    parser.numbered |= wanted
    elements = list(tree.iter(*(f"{{*}}{name}" for name in wanted)))
    pattern = rb"[^\s/>!?]+" if "*" in wanted else b"|".join(re.escape(name.encode()) for name in wanted)
    parser.lines.update(zip(elements, _start_lines(parser.data, pattern, len(elements)), strict=False))
    return parser.lines


def forget_lines(root: Element) -> None:
    """The table holds elements, which hold their parser: without it, the tree is freed as soon as it is let go."""
    parser = root.getroottree().parser
    if isinstance(parser, _Parser) and parser.lines:
        parser.lines, parser.numbered = {}, set()


def _start_lines(data: bytes, names: bytes, count: int) -> Iterator[int]:
    """The line of each start tag that fits the pattern `names`, of which the tree has `count`."""
    tag = b"(?:" + names + rb")[\s/>]"
    starts = [match.start() for match in re.finditer(b"<" + tag, data)]
    if len(starts) != count:  # Some have a prefix or stand in comments, which takes longer to find out.
        pattern = rb"(?s)<(?:!--.*?-->|!\[CDATA\[.*?\]\]>|\?.*?\?>|(?:[\w.-]+:)?(" + tag + b"))"
        starts = [match.start() for match in re.finditer(pattern, data) if match[1]]
    return islice(accumulate(map(data.count, repeat(b"\n"), [0, *starts], starts), initial=1), 1, None)
