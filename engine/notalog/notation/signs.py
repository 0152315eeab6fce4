"""Accidentals under their two sets of names, MusicXML's and SMuFL's, and what they usually mean."""

import json
from functools import cache
from typing import Any

from notalog.resources import shipped, shipped_table

NATURAL = ("accidentalNatural",)
_PLAIN = ("triple-flat", "flat-flat", "flat", "natural", "sharp", "double-sharp", "triple-sharp")


def plain_glyphs(semitones: int) -> tuple[str, ...]:
    """The ordinary sign for up to three semitones either way."""
    return (glyph_of(_PLAIN[semitones + 3]),)


@cache
def glyph_of(sign: str) -> str:
    """The SMuFL name of a sign that a score names in either way."""
    return str(shipped_table("accidentals.toml").get(sign, {}).get("smufl", sign))


@cache
def musicxml_name(glyph: str) -> str:
    """`other` for a glyph that MusicXML has no word for."""
    names = (name for name, sign in shipped_table("accidentals.toml").items() if sign["smufl"] == glyph)
    name = shipped_table("notation", "signs.toml")["musicxml"].get(glyph) or next(names, "other")
    return "other" if name.startswith("acc") else str(name)


@cache
def usual_sizes(sign: str) -> tuple[float, ...]:
    """The semitones that a sign stands for in some common use, the commonest first. Empty if it is unknown."""
    glyph = glyph_of(sign)
    common = [each["alter"] for each in shipped_table("accidentals.toml").values() if each["smufl"] == glyph]
    return (*common[:1], *(cents / 100 for cents in shipped_table("notation", "signs.toml")["cents"].get(glyph, ())))


@cache
def is_plain(glyphs: tuple[str, ...]) -> bool:
    """Whether an accidental is one that ordinary notation has."""
    return glyphs in map(plain_glyphs, range(-3, 4))


@cache
def outlines() -> dict[str, Any]:
    """Every SMuFL accidental and a few heads, with a box and an SVG path; None where the font has no glyph."""
    found: dict[str, Any] = json.loads(shipped("facts", "notation", "outlines.json").read_text(encoding="utf-8"))
    return found
