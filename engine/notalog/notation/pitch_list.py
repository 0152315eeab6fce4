"""A plain list of pitches, read as a melody of quarter notes."""

import re
from dataclasses import dataclass, field
from fractions import Fraction

from notalog.errors import NotalogError
from notalog.files import decode
from notalog.limits import MAX_BARS
from notalog.notation.pitches import MIDDLE_C, parse_pitch, parse_ratio, plain_signs, plain_spelling, with_unit
from notalog.notation.scala import parse_scala
from notalog.readers import opening
from notalog.score import Bar, Metre, Note, Part, Score

_SUFFIXES = (".txt", ".csv", ".tsv", ".list")
# A spreadsheet's #DIV/0! or #N/A is a lost pitch, not a remark.
_REMARK = re.compile(r"(?:^|(?<=\s))(?:#(?!N/A|[A-Z/0]+[!?])|!|//).*")
_SPACE_INSIDE = re.compile(r"(?<=\d) *([/:]) *(?=\d)|(?<=[\d.]) +(?=(?:c|cents?|hz)(?:$|[\s,;]))", re.IGNORECASE)
_HEADINGS = ("cents", "cent", "ratio", "ratios", "pitch", "pitches")
# No melody lies wholly three octaves above middle C, so such numbers count from MIDI 0, as in OpenMusic and MaxScore.
_MIDI_CENTS_FROM = 3600
_BEATS = 4


@dataclass
class PitchList:
    pitches: list[tuple[float, Fraction | None]]
    notices: list[str] = field(default_factory=list)

    def ratios(self) -> dict[str, Fraction]:
        return {f"n{number}": ratio for number, (_, ratio) in enumerate(self.pitches, 1) if ratio}

    def score(self) -> Score:
        count = len(self.pitches)
        part = Part("P1", metres=[Metre(0, min(count, _BEATS), 4)])
        for time, (midi, _) in enumerate(self.pitches):
            name = f"n{time + 1}"
            part.notes.append(Note(name, 1, time, 1, plain_spelling(midi), midi, name, value="quarter"))
        for start in range(0, count, _BEATS):
            end = min(start + _BEATS, count)
            part.bars.append(Bar(str(start // _BEATS + 1), start, end, end - start))
        part.bars[-1].barline = "light-heavy"
        return Score(4, [part])


def read_pitch_list(data: bytes, name: str) -> PitchList | None:
    """Cents or ratios above C4, names or frequencies; a Scala file is its scale. None if this is something else."""
    lines = opening(data).splitlines()
    if name.lower().endswith(".scl"):
        return parse_pitch_list(" ".join(f"{cents:.9f}c" for cents in [0, *parse_scala(data)]))
    first = next((text for line in lines if (text := plain_signs(_REMARK.sub("", line)))), "")
    if re.match(r"""["'\[(]*[+-]?\.?\d|[A-G][#b]*\d""", first) or (
        name.lower().endswith(_SUFFIXES) and not re.match(r"[<%*]|\w:|\w+\(", first)
    ):
        return parse_pitch_list(decode(data))
    return None


def parse_pitch_list(text: str) -> PitchList:
    lines = [plain_signs(_REMARK.sub("", line)) for line in text.split("\n")]
    _refuse_decimal_commas(lines)
    words = [
        (number, word)
        for number, line in enumerate(lines, 1)
        for word in re.findall(r"""[^\s,;"'\[\]()]+""", _SPACE_INSIDE.sub(lambda match: match[1] or "", line))
    ]
    if words and words[0][1].lower() in _HEADINGS:
        del words[0]
    if not words:
        raise NotalogError("the list has no pitches")
    if len(words) > _BEATS * MAX_BARS:
        raise NotalogError(f"the list is longer than the limit of {_BEATS * MAX_BARS:,} pitches")
    bare = {word: found[0] for _, word in words if (found := with_unit(word)) and not found[1]}
    result, origin = PitchList([]), MIDDLE_C
    if bare and min(bare.values()) >= _MIDI_CENTS_FROM:
        origin = 0
        result.notices.append("the numbers were read as MIDI cents, with C4 at 6000; write 3600c for cents above C4")
    for number, word in words:
        try:
            cents = f"{bare[word] + 100 * (origin - MIDDLE_C):.9f}".rstrip("0").rstrip(".") if word in bare else None
            result.pitches.append((parse_pitch(f"{cents}c" if cents else word), parse_ratio(word)))
        except NotalogError as error:
            unread = f"'{word[:40]}' is neither cents above C4 (386.3), a ratio (5/4), a name (E4) nor a frequency"
            raise NotalogError(unread if error.cause.startswith("cannot read") else error.cause, line=number) from None
    return result


def _refuse_decimal_commas(lines: list[str]) -> None:
    """`386,3` is one pitch or two. It is two only among commas that plainly separate."""
    if any(re.search(r"\d\.\d", line) for line in lines):
        return
    for number, line in enumerate(lines, 1):
        for piece in re.split(r"[\s;]+", line):
            if re.fullmatch(r'"?[+-]?\d+,\d+"?,?', piece):
                cause = f"'{piece}' may be one number or two; write decimals with a point, or a space after the comma"
                raise NotalogError(cause, line=number)
