"""Text as ABC writes it: accents as `\\'e`, `&eacute;` or `\\u00e9`."""

import html
import re
import unicodedata
from typing import Any

from notalog.resources import shipped_table

QUOTED = r'"(?:\\"[AEIOUYaeiouy](?=[^"]*+")|[^"])*+"'
"""A quoted string, in which a backslash and a quote may make an umlaut."""

_ESCAPE = re.compile(
    r"""\\(?:u(?P<short>[0-9a-fA-F]{4})|U(?P<long>[0-9a-fA-F]{8})|(?P<octal>[23][0-7]{2})
    |(?P<plain>[\\%&])|(?P<pair>.[A-Za-z])|(?P<space>[nt]))|&\#?\w{1,10};""",
    re.VERBOSE,
)


def table(name: str) -> dict[str, Any]:
    found: dict[str, Any] = shipped_table("formats", "abc.toml")[name]
    return found


def plain_text(text: str) -> str:
    """With its escapes read, and without changes of font and control characters."""
    text = _ESCAPE.sub(_character, re.sub(r"\$[0-4](?!\d)", "", text))
    return re.sub(r"[\x00-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]", " ", text)


def _character(match: re.Match[str]) -> str:
    if figures := match["short"] or match["long"] or match["octal"]:
        code = int(figures, 8 if match["octal"] else 16)
        return chr(code) if code < 0x110000 else match[0]
    if pair := match["pair"]:
        if pair[0] in table("accents"):
            return unicodedata.normalize("NFC", pair[1] + table("accents")[pair[0]])
        return str(table("letters").get(pair, f" {pair[1]}" if pair[0] == "n" else match[0]))
    return " " if match["space"] else match["plain"] or html.unescape(match[0])
