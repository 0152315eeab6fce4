"""The numbers and texts that elements hold."""

import math
import re
from fractions import Fraction
from functools import cache, lru_cache
from typing import Any

from notalog.errors import NotalogError
from notalog.readers.xml import Element, line_of
from notalog.resources import shipped_table

Fields = dict[Any, Element]
"""An element's children by name. Looking one up here is several times as fast as `find`."""


@cache
def table(name: str) -> Any:
    return shipped_table("formats", "musescore.toml")[name]


def fields(element: Element) -> Fields:
    return {child.tag: child for child in element[:]}  # type: ignore[index]


def word(given: Fields, name: str, default: str = "") -> str:
    child = given.get(name)
    return default if child is None else (child.text or "").strip()


def flag(given: Fields, name: str, *, default: bool = False) -> bool:
    """Version 2 writes an empty element for yes."""
    return word(given, name) != "0" if name in given else default


def figure(given: Fields, name: str, default: int = 0, most: int = 10**6) -> int:
    return round(number(given[name], most)) if name in given else default


def number(element: Element, most: float = 10**6, text: str | None = None) -> float:
    text = element.text if text is None else text
    try:
        value = float(text or "")
    except ValueError:
        value = math.nan
    if not abs(value) <= most:
        raise misplaced(element, text, f"a number up to {most:,.0f}")
    return value


def fraction(element: Element, text: str | None = None) -> Fraction:
    """`3/4`, which version 2 writes as two attributes."""
    text = text or element.text or f"{element.get('z', '')}/{element.get('n', '')}"
    if (value := _fraction(text)) is None:
        raise misplaced(element, text, "a fraction")
    return value


@lru_cache(maxsize=2**10)
def _fraction(text: str) -> Fraction | None:
    found = re.fullmatch(r"\s*(-?\d{1,10})/(\d{1,10})\s*", text)
    return Fraction(int(found[1]), int(found[2])) if found and int(found[2]) else None


def misplaced(element: Element, text: str | None, expected: str) -> NotalogError:
    cause = f"<{element.tag}> holds '{(text or '').strip()[:40]}' where {expected} belongs"
    return NotalogError(cause, line=line_of(element))


def text_of(element: Element | None) -> str:
    """Formatted text as plain text, with musical symbols as the letters or characters that they show."""
    if element is None:
        return ""
    text = _flattened(element) if len(element) else element.text or ""
    if "<" in text:  # The texts of lines hold their formatting escaped.
        text = re.sub(r"<sym>(\w+)</sym>", lambda found: _symbol(found[1]), text)
        text = re.sub(r"</?(?:[bius]|su[bp]|font\b[^<>]*)/?>", "", text)
    return " ".join((text if text.isascii() else text.translate(_characters())).split())


def _flattened(element: Element) -> str:
    pieces = [element.text or ""]
    for child in element:
        if child.tag == "sym":
            pieces.append(_symbol(child.text or ""))
        elif child.tag == "br":
            pieces.append(" ")
        elif isinstance(child.tag, str) and child.tag not in ("style", "head"):
            pieces.append(_flattened(child))
        pieces.append(child.tail or "")
    return "".join(pieces)


def _symbol(name: str) -> str:
    return str(table("symbols").get(name.strip(), ""))


@cache
def _characters() -> dict[int, str]:
    return {int(code, 16): text for code, text in table("characters").items()}
