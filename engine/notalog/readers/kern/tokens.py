"""One note or rest of a `**kern` token, taken apart. Its signs may come in any order."""

import html
import re
from fractions import Fraction
from functools import lru_cache
from typing import NamedTuple

from notalog.readers.accidentals import Neighbour
from notalog.readers.draft import dotted, value_names
from notalog.readers.kern.staves import table
from notalog.score import Pitch

_RECIPROCAL = re.compile(r"(\d+)(?:%(\d+))?")
_PITCH = re.compile(r"([a-gA-G])\1*")
_BRACKET = re.compile(r"(&*)([(){}Hh])(y?)")
_LONGEST_NUMBER = 6
_OCTAVES = 6
_TURNS = {"S": (1, -1), "$": (-1, 1)}
_LONGEST_TOKEN = 100
_MOST_COMMENTS = 32


class Token(NamedTuple):
    plain: Fraction | None
    """The length in whole notes without its dots; None if it gives none."""
    dots: int
    length: Fraction | None
    printed: tuple[str | None, int, tuple[int, int] | None] | None
    pitch: Pitch | None
    rest: bool
    grace: bool
    stem: str | None
    beams: int
    """How many more beams start than end."""
    beamed: bool
    tie_starts: bool
    tie_stops: bool
    brackets: tuple[tuple[str, str, str], ...]
    """Each end of a slur, phrase or glissando, with the ampersands before it and the `y` that hides it."""
    linked: bool
    """Its slur may have the other end in another spine."""
    signs: tuple[str, ...]
    visible: bool
    accidental_shown: bool | None
    crossing: int
    """-1 for a note on the staff above, 1 for one on the staff below."""
    natural: bool
    accidental_styles: tuple[str, ...]
    tie_hidden: bool
    neighbours: tuple[Neighbour, ...]
    sforzando: str
    colour: str | None
    unread: str


Signifiers = tuple[tuple[str, str], ...]
"""The characters to which the file's RDF records give a meaning of its own, each with that meaning."""


@lru_cache(maxsize=2**14)
def parse_token(text: str, signifiers: Signifiers) -> Token | None:
    """None if it is neither note nor rest, or cannot be one."""
    found, number, rest = _PITCH.search(text), _RECIPROCAL.search(text), "r" in text
    if not (found or rest or number) or (found and len(found[0]) > _OCTAVES):
        return None
    plain, dots = None, min(9, text.count("."))
    if number:
        if max(len(number[1]), len(number[2] or "")) > _LONGEST_NUMBER or int(number[2] or 1) == 0:
            return None
        # 0 is a breve, 00 a long.
        plain = Fraction(int(number[2] or 1), int(number[1])) if int(number[1]) else Fraction(2 ** len(number[1]))
    pitch, moved = None, ""
    if found:
        octave = 3 + len(found[0]) if found[1].islower() else 4 - len(found[0])
        pitch = Pitch(found[1].upper(), text.count("#") - text.count("-"), octave)
        moved = dict(signifiers).get(text[found.end() :].lstrip("-#n").lstrip("Xxy")[:1], "")
        if abs(pitch.alter) > 3:
            return None
    meant = " ".join(meaning for sign, meaning in signifiers if sign in text)
    own = text.translate({ord(sign): None for sign, _ in signifiers})[:_LONGEST_TOKEN]
    shown, styles = re.search(r"[-#n](X|y(?!y))", text), _accidental_styles(meant)
    signs, neighbours = _signs(own, meant, unpitched=not (found or rest))
    colour = re.search(r'color\s*=\s*"?([#\w]+)', meant)
    return Token(
        plain=plain,
        dots=dots,
        length=plain and dotted(plain, dots),
        printed=printed_value(plain) if plain else None,
        pitch=pitch,
        rest=rest,
        grace="q" in own or "Q" in own,
        stem="up" if "/" in text else "down" if "\\" in text else None,
        beams=text.count("L") - text.count("J"),
        beamed="L" in text or "J" in text,
        tie_starts="[" in text or "_" in text,
        tie_stops="]" in text or "_" in text,
        brackets=tuple(_BRACKET.findall(own)),
        linked="linked" in meant,
        signs=signs,
        visible="yy" not in text and not (rest and "ry" in text),
        accidental_shown=True if styles else shown[1] == "X" if shown else None,
        crossing=-1 if "above" in moved else int("below" in moved),
        natural="n" in own,
        accidental_styles=styles,
        tie_hidden="[y" in own or "_y" in own,
        neighbours=neighbours,
        sforzando="sfz" if "zz" in own else "sf" if "z" in own else "",
        colour=colour[1] if colour else None,
        unread=next((what for sign, what in table("signs-not-read").items() if sign in own), ""),
    )


def _accidental_styles(meant: str) -> tuple[str, ...]:
    if not re.search("editorial accidental|ficta", meant):
        return ()
    return ("editorial", *["parentheses"] * ("paren" in meant), *["bracket"] * ("brack" in meant))


def _signs(own: str, meant: str, *, unpitched: bool) -> tuple[tuple[str, ...], tuple[Neighbour, ...]]:
    """The letter of an ornament tells its interval: small for a semitone, capital for a tone."""
    signs, neighbours = [], []
    for piece in re.findall(r"\^\^|s?[S$][sS]{0,2}|.", own):
        if turn := re.fullmatch(r"s?([S$])([sS]*)", piece):
            piece = turn[1]
            neighbours += [(way, 1 + size.isupper()) for way, size in zip(_TURNS[piece], turn[2], strict=False)]
        elif piece in "tTmMwW":
            neighbours.append((-1 if piece in "wW" else 1, 1 + piece.isupper()))
        signs.append(table("signs").get(piece))
    signs += [sign for words, sign in table("signifiers").items() if words in meant]
    signs += ["slash"] * (own.count("q") == 1)
    # After a trill, R is its closing turn.
    signs += ["unpitched"] * (unpitched or ("R" in own and "r" not in own and not neighbours))
    return tuple(dict.fromkeys(filter(None, signs))), tuple(dict.fromkeys(neighbours))


@lru_cache(maxsize=2**10)
def printed_value(plain: Fraction) -> tuple[str | None, int, tuple[int, int] | None]:
    """The value, further dots and tuplet that show a length: a twelfth is an eighth, three in the time of two."""
    for dots in range(3):
        if name := value_names().get(plain / dotted(Fraction(1), dots)):
            return name, dots, None
    longer = min((value for value in value_names() if value > plain), default=None)
    return (value_names()[longer], 0, (longer / plain).as_integer_ratio()) if longer else (None, 0, None)


def layout(comment: str) -> tuple[str, dict[str, str]]:
    """The kind and parameters of a comment such as `!LO:TX:a:t=dolce`."""
    _, kind, *parameters = [*comment.split(":"), ""]
    pairs = (parameter.partition("=") for parameter in parameters if parameter)
    return kind, {name: html.unescape(value).replace("\\n", " ").strip() for name, _, value in pairs}


def layout_of_head(comments: list[str], place: int) -> dict[str, dict[str, str]]:
    """By kind, the parameters for one head of a chord, which `n=2` may single out."""
    found: dict[str, dict[str, str]] = {}
    for kind, parameters in map(layout, comments[-_MOST_COMMENTS:]):
        if kind == "S" or parameters.get("n", str(place)) == str(place):
            found.setdefault(kind, {}).update(parameters)
    return found
