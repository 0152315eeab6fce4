"""`<time>`."""

import math
import re
from fractions import Fraction

from notalog.errors import NotalogError
from notalog.limits import MAX_BEATS
from notalog.readers.musicxml.state import PartState, clean
from notalog.readers.xml import Element, line_of
from notalog.score import Metre
from notalog.score.details import Signature

SYMBOLS = {"common": "C", "cut": "C|"}


def read_time(state: PartState, element: Element) -> None:
    """3+2/8 and 2.5/4 are 5/8, and 3/8 + 2/4 is 7/8. The part's metre is that of its first staff."""
    part = state.part
    tops, units = ([clean(child.text) for child in element.iterchildren(tag)] for tag in ("beats", "beat-type"))
    metre = _metre(state, element, tops, units)
    staff = state.staff(element, element.get("number")) if element.get("number") else 0
    if not part.metres or (staff < 2 and part.metres[-1].onset != state.time):
        part.metres.append(metre)
    elif staff == 1:
        part.metres[-1] = metre
    text = "+".join(f"{top}/{unit}".replace(" ", "") for top, unit in zip(tops, units, strict=False) if metre.beats)
    symbol = element.get("symbol", "")
    if element.get("print-object") == "no":
        text = ""
    elif metre.beats:
        text = SYMBOLS.get(symbol) or (tops[0] if symbol == "single-number" and len(tops) == 1 else text)
    # Once a signature is listed, so are all later ones, since each holds until the next.
    if staff or part.signatures or text != (f"{metre.beats}/{metre.unit}" if metre.beats else ""):
        part.signatures.append(Signature(state.time, staff, metre.beats, metre.unit, text))
    for other in element.iterchildren("interchangeable"):
        state.skip(other)


def _metre(state: PartState, element: Element, tops: list[str], units: list[str]) -> Metre:
    counts, values = ([_sum(element, text) for text in texts] for texts in (tops, units))
    if not (counts and len(counts) == len(values) and all(values)):
        if element.find("senza-misura") is None:
            state.guess("unreadable_metre", element)
        return Metre(state.time, 0, 4)
    unit = _within_limit(element, math.lcm(*(value.numerator for value in values)))
    beats = Fraction(sum(count * unit / value for count, value in zip(counts, values, strict=True)))
    return Metre(state.time, _within_limit(element, beats.numerator), _within_limit(element, unit * beats.denominator))


def _sum(element: Element, text: str) -> Fraction:
    """Of figures such as 3+2, 2.5 or 2 1/2."""
    total = Fraction(0)
    for whole, decimals, below in re.findall(r"([0-9]+)(?:[.]([0-9]{1,4})[0-9]*|/([1-9][0-9]?))?", text[:200]):
        total += Fraction(f"{_within_limit(element, int(whole))}.{decimals or 0}") / int(below or 1)
    return total


def _within_limit(element: Element, value: int) -> int:
    if value > MAX_BEATS:
        raise NotalogError(f"a metre has the figure {value!s:.20}; the limit is {MAX_BEATS:,}", line=line_of(element))
    return value
