"""The bars, which all staves share: their lengths, numbers, repeats, breaks and jumps."""

from fractions import Fraction

from notalog.errors import NotalogError
from notalog.limits import MAX_WHOLE_NOTES
from notalog.readers.musescore.attributes import metre_of
from notalog.readers.musescore.state import Reading
from notalog.readers.musescore.values import Fields, fields, figure, flag, fraction, misplaced, table, text_of, word
from notalog.readers.xml import Element, line_of
from notalog.score import Bar, Metre
from notalog.score.places import COMMON_TIME

_BREAKS = {"line": "system", "section": "system", "page": "page"}


def measures_of(staff: Element) -> list[Element]:
    """A multi-bar rest is stored as one more bar, after the first of those that it stands for."""
    rests = {count.getparent() for count in staff.iter("multiMeasureRest")}
    return [measure for measure in staff.iterchildren("Measure") if measure not in rests]


def read_bars(reading: Reading, top_staff: Element) -> None:
    metre, upcoming, uncounted, starts, opens_section = COMMON_TIME, 1, 0, None, True
    for element in top_staff.iterchildren("Measure", "HBox", "VBox", "TBox", "FBox"):
        given = fields(element)
        if "multiMeasureRest" in given:
            if reading.bars:
                reading.bars[-1].multi_rest = max(0, figure(given, "multiMeasureRest"))
            continue
        if element.tag == "Measure":
            metre = _add_bar(reading, element, given, metre)
            bar = reading.bars[-1]
            upcoming += figure(given, "noOffset") + figure(given, "measureNumberOffset")
            bar.implicit = flag(given, "irregular") or flag(given, "excludeFromNumbering")
            if not bar.implicit:
                bar.label, upcoming = str(upcoming), upcoming + 1
            elif opens_section and upcoming == 1:
                bar.label = "0"
            else:
                uncounted += 1
                bar.label = f"X{uncounted}"
            bar.starts, starts, opens_section = starts, None, False
        elif element.tag != "HBox" and reading.bars:
            starts = starts or "system"
        for sign in map(fields, element.iterchildren("LayoutBreak")) if "LayoutBreak" in given else ():
            starts = starts if starts == "page" else _BREAKS.get(word(sign, "subtype"), starts)
            if word(sign, "subtype") == "section" and flag(sign, "startWithMeasureOne", default=True):
                upcoming, uncounted, opens_section = 1, 0, True


def _add_bar(reading: Reading, element: Element, given: Fields, metre: Metre) -> Metre:
    start = reading.bars[-1].end if reading.bars else 0
    if (signature := _opening_signature(element)) is not None:
        beats, unit, stretch = metre_of(signature)
        if stretch != 1:
            common = Fraction(beats, unit) / stretch
            unit = max(4, common.denominator)
            beats = int(common * unit)
        metre = Metre(start, beats, unit)
        reading.metres.append(metre)
    elif not reading.bars:
        reading.metres.append(metre)
    wholes = fraction(element, given_length) if (given_length := element.get("len")) else Fraction(*metre[1:])
    if wholes <= 0:
        raise misplaced(element, given_length, "the length of a bar")
    bar = Bar("", start, start + reading.draft.ticks(wholes), 0, repeat_start="startRepeat" in given)
    if bar.end > MAX_WHOLE_NOTES * reading.draft.resolution:
        raise NotalogError(f"it is longer than the limit of {MAX_WHOLE_NOTES:,} whole notes", line=line_of(element))
    if "endRepeat" in given:
        bar.repeat_times = max(1, figure(given, "endRepeat")) if word(given, "endRepeat") else 2
    reading.bars.append(bar)
    return metre


def _opening_signature(measure: Element) -> Element | None:
    """One that follows the notes only announces the next bar's."""
    first = next(measure.iter("TimeSig", "Chord", "Rest"), None)
    return first if first is not None and first.tag == "TimeSig" and not flag(fields(first), "isCourtesy") else None


def read_jumps(reading: Reading) -> None:
    """A jump names the labels of the signs that it goes to, plays until and continues at; those give each its role."""
    staff = reading.staves[0]
    signs = [
        (bar, sign, fields(sign))
        for bar, measure in zip(reading.bars, staff.measures, strict=True)
        for sign in measure.iterchildren("Marker", "Jump")
    ]
    roles = {label: (kind, label) for label, kind in table("markers").items()} | {"fine": ("fine", "")}
    for given in (given for _, sign, given in signs if sign.tag == "Jump"):
        target, until, then = (word(given, name) for name in ("jumpTo", "playUntil", "continueAt"))
        roles[target] = ("segno", target)
        roles |= {until: ("tocoda", then), then: ("coda", then)} if then else {until: ("fine", "")}
    repeats_until = 0
    for bar, sign, given in signs:
        if sign.tag == "Jump":
            target = word(given, "jumpTo")
            kind, label = ("dacapo", "") if target == "start" else ("dalsegno" if target else "", target)
            repeats_until = bar.end if flag(given, "playRepeats") else repeats_until
        else:
            kind, label = roles.get(word(given, "label") or "?", ("", ""))
        time = bar.start if kind in ("segno", "coda") else bar.end
        if (text := text_of(given.get("text"))) and any(map(str.isalpha, text)):
            reading.mark(staff, time, sign, given, "words", text).placement = "above"
        if kind:
            reading.mark(staff, time, sign, given, kind, label)
    for bar in reading.bars:
        bar.repeat_after_jump = bar.repeat_times > 0 and bar.end <= repeats_until
