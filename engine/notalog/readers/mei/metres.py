"""Time signatures and mensuration signs."""

import math
import re
from fractions import Fraction

from notalog.readers.mei.state import Staff
from notalog.readers.mei.tree import Element
from notalog.score import Metre
from notalog.score.details import Signature

_SYMBOLS = {"common": ("4", "4", "C"), "cut": ("2", "2", "C|"), "open": ("0", "4", "")}


def read_metre(staff: Staff, time: int, element: Element, prefix: str = "") -> None:
    """Of a group, `mixed` signatures add up, `alternating` ones take turns, and `interchanging` ones go by the bar."""
    members = list(element.iter("meterSig")) if element.tag == "meterSigGrp" else [element]
    signatures = [each for member in members[:16] if (each := _signature(staff, time, member, prefix))]
    if not signatures:
        return
    first, function = signatures[0], element.get("func")
    staff.choices = signatures if len(signatures) > 1 else []
    staff.alternates, staff.turn = function == "alternating", 0
    if function == "mixed":
        unit = math.lcm(*(each.unit for each in signatures))
        beats = sum(each.beats * unit // each.unit for each in signatures)
        first, staff.choices = Signature(time, staff.number, beats, unit, "+".join(s.text for s in signatures)), []
    _set(staff, first)


def _signature(staff: Staff, time: int, element: Element, prefix: str) -> Signature | None:
    symbol = element.get(f"{prefix}sym", "")
    count, unit, text = _SYMBOLS.get(symbol, ("", str(staff.metre.unit if staff.metre else ""), ""))
    count, unit = element.get(f"{prefix}count", count), element.get(f"{prefix}unit", unit)
    if not count:
        return None
    if not (re.fullmatch(r"\d{1,4}(\.5)?( *\+ *\d{1,4}(\.5)?){0,15}", count) and re.fullmatch(r"[1-9]\d{0,3}", unit)):
        staff.guess("unreadable_metre", time, element)
        return Signature(time, staff.number, 0, 4, "")
    beats, count = sum(map(Fraction, count.split("+")), Fraction(0)), count.replace(" ", "")
    form = element.get(f"{prefix}form")
    if form == "invis" or element.get(f"{prefix}visible") == "false" or not beats:
        text = ""
    else:
        text = text or (count if form == "num" else f"{count}/{unit}")
    return Signature(time, staff.number, beats.numerator, int(unit) * beats.denominator, text)


def _set(staff: Staff, signature: Signature) -> None:
    time, metres = signature.onset, staff.part.metres
    staff.metre = Metre(time, signature.beats, signature.unit)
    before = next(reversed(staff.signatures.values()), None)
    if before is None or before[1:] != signature[1:]:
        staff.signatures[time] = signature
    if staff.number == 1:
        if metres and metres[-1].onset == time:
            metres.pop()
        if not metres or metres[-1][1:] != staff.metre[1:]:
            metres.append(staff.metre)


def choose_metre(staff: Staff, time: int, written: Fraction | None = None) -> None:
    """Where several signatures stand together, take this bar's: before it is read by turn, and after it by length."""
    if staff.alternates and written is None:
        chosen = staff.choices[staff.turn % len(staff.choices)]
        staff.turn += 1
    elif fitting := [each for each in staff.choices if Fraction(each.beats, each.unit) == written]:
        chosen = fitting[0]
    else:
        return
    if Fraction(chosen.beats, chosen.unit) != staff.bar_length and (written is None) == staff.alternates:
        _set(staff, chosen if chosen.onset == time else chosen._replace(onset=time, text=""))


def read_mensuration(staff: Staff, time: int, element: Element, prefix: str = "") -> None:
    """In common notation the sign stands in place of the time signature, which still gives the bar its length."""
    sign = element.get(f"{prefix}sign")
    if sign in ("C", "O"):
        dot, slash = element.get(f"{prefix}dot") == "true", element.get(f"{prefix}slash", "0") != "0"
        figures = "" if prefix else "/".join(filter(None, (element.get("num"), element.get("numbase"))))[:9]
        _, beats, unit = staff.metre or (0, 0, 4)
        staff.signatures[time] = Signature(time, staff.number, beats, unit, sign + "." * dot + "|" * slash + figures)
