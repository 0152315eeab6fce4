"""Gaps and tuplets as an engraving program needs them.

Verovio counts note values, not durations. It shortens them only between a tuplet's start and stop in one voice, and it
fills a `<forward>` with plain values, or overlooks it in a bar with a clef.
"""

from collections import defaultdict
from decimal import Decimal
from fractions import Fraction
from itertools import groupby, takewhile

from notalog.readers.xml import Element
from notalog.writers.xml import add, insert_child

_VALUES = ("whole", "half", "quarter", "eighth", "16th", "32nd", "64th", "128th", "256th")
# Files round the durations of tuplets. No gap is meant more finely than this.
_FINEST = 200
_LARGEST_TUPLET = 15


def meant_length(gap: Decimal, whole: Decimal) -> Fraction:
    """In whole notes."""
    return (Fraction(gap) / Fraction(whole)).limit_denominator(_FINEST)


def is_plain(length: Fraction) -> bool:
    return _tuplet_number(length) == 1


def _tuplet_number(length: Fraction) -> int:
    return length.denominator // (length.denominator & -length.denominator)


def needs_rests(gap: Decimal, whole: Decimal, *, beside_clef: bool) -> bool:
    length = meant_length(gap, whole)
    return length > 0 and _tuplet_number(length) <= _LARGEST_TUPLET and (beside_clef or not is_plain(length))


def absorb_roundings(measure: Element, whole: Decimal) -> None:
    """Some programs step over the tick that rounding left after a note of a tuplet. The note takes it instead."""
    for step in measure.findall("forward"):
        gap, heads = Decimal(step.findtext("duration", "0")), []
        for before in takewhile(lambda each: each.tag == "note", step.itersiblings(preceding=True)):
            heads.append(before)
            if before.find("chord") is None:
                break
        if heads and _ratio(heads[-1]) and not meant_length(gap, whole):
            for duration in (each for head in heads for each in head.iterfind("duration")):
                duration.text = f"{Decimal(duration.text or 0) + gap:f}"
            measure.remove(step)


def add_hidden_rests(measure: Element, gap: Decimal, whole: Decimal, following: Element) -> None:
    """They fill the gap before the note `following`."""
    length = meant_length(gap, whole)
    actual = _tuplet_number(length)
    normal = 1 << (actual.bit_length() - 1)
    left = length * actual / normal
    while left:
        halvings = next(each for each in range(len(_VALUES)) if Fraction(1, 2**each) <= left)
        left -= Fraction(1, 2**halvings)
        duration = round(whole * normal / actual / 2**halvings) if left else gap
        gap -= duration
        rest = add(measure, "note")
        rest.set("print-object", "no")
        add(rest, "rest")
        add(rest, "duration", f"{Decimal(duration).normalize():f}")
        add(rest, "voice", following.findtext("voice"))
        add(rest, "type", _VALUES[halvings])
        if actual > 1:
            ratio = add(rest, "time-modification")
            add(ratio, "actual-notes", actual)
            add(ratio, "normal-notes", normal)
        if staff := following.findtext("staff"):
            add(rest, "staff", staff)


def close_tuplets(measure: Element, whole: Decimal) -> None:
    """Mends the brackets of tuplets that are shared out among voices, or that the file never had."""
    voices: dict[str | None, list[Element]] = defaultdict(list)
    for note in measure.iterfind("note"):
        if note.find("chord") is None and note.find("grace") is None:
            voices[note.findtext("voice")].append(note)
    for notes in voices.values():
        for in_tuplet, run in groupby(notes, key=lambda note: _ratio(note) is not None):
            if in_tuplet:
                _close_run(list(run), whole)


def _close_run(notes: list[Element], whole: Decimal) -> None:
    """A bracket without a stop ends with its ratio. Notes in no bracket get an unseen one, as short as adds up."""
    begun: list[tuple[Element, Element]] = []
    unseen, length = False, Decimal(0)
    for note, following in zip(notes, [*notes[1:], None], strict=True):
        signs = note.findall("notations/tuplet")
        begun += ((note, sign) for sign in signs if sign.get("type") == "start")
        if not begun:
            begun.append((note, _add_sign(note, "start", None)))
            unseen, length = True, Decimal(0)
        for sign in (each for each in signs if each.get("type") == "stop"):
            if begun and not unseen:
                begun.pop()
            elif (notations := sign.getparent()) is not None:
                notations.remove(sign)
        length += Decimal(note.findtext("duration", "0"))
        if unseen and following is not None:
            unseen = not is_plain(meant_length(length, whole)) and not _starts(following)
            if not unseen:
                _add_sign(note, "stop", begun.pop()[1].get("number"))
        while begun and (following is None or _begins_anew(following, begun[-1][0])):
            unseen = False
            _add_sign(note, "stop", begun.pop()[1].get("number"))


def _starts(note: Element) -> bool:
    return note.find("notations/tuplet[@type='start']") is not None


def _begins_anew(note: Element, first: Element) -> bool:
    """Whether it cannot be in the bracket that began at `first`. A tuplet within a tuplet starts with a new ratio."""
    return _starts(note) == (_ratio(note) == _ratio(first))


def _ratio(note: Element) -> tuple[str | None, ...] | None:
    """None outside a tuplet. The two notes of a tremolo halve their values without one."""
    ratio = note.find("time-modification")
    alternates = any(sign.get("type") in ("start", "stop") for sign in note.iterfind("notations/ornaments/tremolo"))
    return None if ratio is None or alternates else (ratio.findtext("actual-notes"), ratio.findtext("normal-notes"))


def _add_sign(note: Element, role: str, number: str | None) -> Element:
    notations = note.find("notations")
    parent = insert_child(note, note.makeelement("notations")) if notations is None else notations
    unseen = {"bracket": "no", "show_number": "none"} if role == "start" else {}
    return add(parent, "tuplet", type=role, number=number, **unseen)
