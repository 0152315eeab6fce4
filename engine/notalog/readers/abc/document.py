"""A whole ABC file: each tune is a movement, and each voice a part."""

import re
from bisect import bisect_left
from dataclasses import dataclass, field

from lxml import etree

from notalog.engraver import Conversion, convert_to_mei
from notalog.errors import NotalogError
from notalog.readers.abc.fields import printable
from notalog.readers.abc.grouping import grouped
from notalog.readers.abc.mending import mended_part, plain_abc
from notalog.readers.abc.scan import Scan
from notalog.readers.abc.tunes import FIELD, Tune, tunes
from notalog.readers.draft import Draft, read_exactly
from notalog.readers.mei.document import read_division
from notalog.readers.xml import Element
from notalog.score import Guess, Score
from notalog.score.bounds import check_notes, check_size


@dataclass
class _Voice:
    label: str
    name: str
    scan: Scan
    conversions: list[Conversion] = field(default_factory=list)


def read_abc(text: str) -> list[Score]:
    all_tunes = list(tunes(text))
    _check_size(all_tunes)
    found = [(tune, _voices(tune)) for tune in all_tunes]
    stretches = [(voice, abc) for _, own in found for voice in own for abc in plain_abc(voice.scan)]
    for (voice, _), conversion in zip(stretches, convert_to_mei([abc for _, abc in stretches], "abc"), strict=True):
        voice.conversions.append(conversion)
    in_all_octaves = bool(re.search(r"^(%%|I:)\s*propagate-accidentals\s+pitch", text, re.MULTILINE))
    divisions: list[tuple[Tune, list[_Voice], Element]] = []
    failures: list[Guess] = []
    for tune, own in found:
        try:
            divisions.append((tune, own, _division(own)))
        except NotalogError as error:
            failures.append(_left_out(tune, error))

    def read(draft: Draft) -> list[Score]:
        movements, lost = [], list(failures)
        for tune, own, division in divisions:
            try:
                movements.append(_completed(read_division(draft, division, in_all_octaves=in_all_octaves), tune, own))
            except NotalogError as error:
                lost.append(_left_out(tune, error))
        if not movements:
            raise NotalogError(f"no tune can be read: {lost[0].detail}", line=lost[0].line)
        movements[0].parts[0].guesses += lost
        return movements

    return read_exactly(read)


def _check_size(all_tunes: list[Tune]) -> None:
    """A letter is enough for a note, so they are counted before anything is made of them."""
    check_size(max((len(tune.voices) for tune in all_tunes), default=0), 0)
    lines = (text for tune in all_tunes for voice in tune.voices.values() for _, text in voice.lines)
    music = (re.sub(r'"[^"]*"|![^!]*!', "", text) for text in lines if not FIELD.match(text))
    check_notes(sum(len(re.findall("[A-Ga-gzxZX]", text)) for text in music))


def _voices(tune: Tune) -> list[_Voice]:
    voices = []
    for label, voice in tune.voices.items():
        named = re.search(r'\b(?:name|nm)=(?:"([^"]*)"|(\S+))', voice.properties)
        name = (named[1] or named[2] or "") if named else "" if label.isdecimal() else label
        voices.append(_Voice(label, printable(name), Scan(tune.header, voice.properties, voice.lines)))
    return [voice for voice in voices if voice.scan.measures]


def _division(voices: list[_Voice]) -> Element:
    if not voices:
        raise NotalogError("it has no notes")
    division = etree.Element("mdiv")
    parts = etree.SubElement(division, "parts")
    for voice in voices:
        for mei, warnings in voice.conversions:
            if mei is None:
                raise NotalogError(warnings[-1] if warnings else "Verovio cannot convert it")
        parts.append(mended_part(voice.scan, [each.mei or "" for each in voice.conversions], voice.name))
    return division


def _left_out(tune: Tune, error: NotalogError) -> Guess:
    return Guess("tune_left_out", 1, 0, "", f"X:{tune.first('X')} ({error.cause})", tune.line)


def _completed(score: Score, tune: Tune, voices: list[_Voice]) -> Score:
    score.title, score.composer = printable(tune.first("T")), printable(tune.first("C"))
    for part, voice in zip(score.parts, voices, strict=True):
        lines = [bar.line for bar in part.bars]
        for line, text in dict.fromkeys(voice.scan.unread):
            bar = part.bars[min(bisect_left(lines, line), len(lines) - 1)]
            part.guesses.append(Guess("unreadable_token", 1, bar.start, "", printable(text[:40]), line))
        for warning in dict.fromkeys(warning for each in voice.conversions for warning in each.warnings):
            part.guesses.append(Guess("converter", 1, 0, "", warning.removeprefix("ABC import: "), tune.line))
    score.parts = grouped({voice.label: part for part, voice in zip(score.parts, voices, strict=True)}, tune.grouping)
    return score
