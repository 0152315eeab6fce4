"""Cutting an ABC file into tunes, and those into whole lines without comments. Directives become `I:` fields."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

from notalog.readers.abc.tally import Tally

_FIELD = re.compile(r"([A-Za-z+]):(?![|:])\s*(.*)|([H-Z]):(.*)")
_MUSIC = re.compile(
    r"""(?:"[^"]*+"|![^!]*+!|\[\w:[^\]]{0,200}+\]|[A-Ga-gxyzHLMOPSTXZuv\d\s|:\[\](){}^_=,'/<>.~\\&$-])*+"""
)
_CLOSED = re.compile(r"(\|[\]:\d]?|::)\s?[\\$]?$")
_WRAPPED = re.compile(r"\[(?![|\d])[^\[\]|]*\n|[A-Ga-gz\]][,'\d/]*\n[\d/,']|[_^=]\n|\|\n:")
_COMMENT = re.compile(r"(?<!\\)%.*")
_LONGEST_WRAPPED = 1000


class Line(NamedTuple):
    number: int
    field: str
    """Its letter; empty for music and free text."""
    text: str


@dataclass
class Tune:
    line: int
    common: list[Line]
    """What the file's header says for all tunes."""
    header: list[Line] = field(default_factory=list)
    body: list[Line] = field(default_factory=list)
    resumed: int = 0
    """The line at which its music goes on after a blank one."""
    abandoned: int = 0
    """The first line after its end that looks like music."""
    stray: int = 0
    """The first line of its header that is no field."""

    def fields(self, name: str) -> list[str]:
        """The tune's own, or else the file's."""
        own, common = ([line.text for line in lines if line.field == name] for lines in (self.header, self.common))
        return own or common


def tunes(text: str, tally: Tally) -> list[Tune]:
    """A file without `X:` is one tune."""
    groups: list[list[list[Line]]] = [[[]]]
    for line in _lines(text, tally):
        if line and line.field == "X":
            tally.add("tunes")
            groups.append([[]])
        if line:
            groups[-1][-1].append(line)
        elif groups[-1][-1]:
            groups[-1].append([])
    common = [line for paragraph in groups[0] for line in paragraph if line.field in set("ACILMUZm")]
    if version := re.match(r"\s*%abc-(\d\S*)", text):
        common.insert(0, Line(1, "I", f"abc-version {version[1]}"))
    tally.add("symbols", len(common) * len(groups))
    found = [_tune(paragraphs, common) for paragraphs in groups[1:]] or [_tune(groups[0], common[: bool(version)])]
    for tune in found:
        for line in tune.body:
            if not line.field:
                tally.add_notes(line.text)
    return found


def _lines(text: str, tally: Tally) -> Iterator[Line | None]:
    """None for a blank line."""
    block = ""
    for number, written in enumerate(text.split("\n"), 1):
        tally.add("lines")
        line = written.strip().lstrip("\ufeff")
        if block and not line.startswith("X:"):
            block = "" if line.startswith(block) else block
        elif opening := re.match(r"%%\s*begin(text|ps|svg|ml|js)", line):
            block = f"%%end{opening[1]}"
            yield Line(number, "I", f"begin{opening[1]}")
        elif not line:
            yield None
        elif line := _COMMENT.sub("", f"I: {line[2:]}" if line.startswith("%%") else line).rstrip():
            block, named = "", _FIELD.fullmatch(line)
            yield Line(number, line[0], line[2:].strip()) if named else Line(number, "", line)


def _tune(paragraphs: list[list[Line]], common: list[Line]) -> Tune:
    tune = Tune(next((paragraph[0].number for paragraph in paragraphs if paragraph), 1), common)
    in_header, latest = True, ""
    for index, paragraph in enumerate(paragraphs):
        first = next((line for line in paragraph if not line.field), None)
        if latest:
            # A blank line ends a tune; but whole bars that follow an unfinished one were surely meant to belong to it.
            if first is None and not any(line.field in ("V", "w", "K", "M", "L", "P") for line in paragraph):
                continue
            if first and (latest.endswith("|]") or not (_is_music(first) and _CLOSED.search(first.text))):
                rest = (line for later in paragraphs[index:] for line in later)
                tune.abandoned = next((line.number for line in rest if _is_music(line)), 0)
                break
            tune.resumed = tune.resumed or (first.number if first else 0)
        expected = False
        for line in _continued(paragraph):
            if line.field:
                (tune.header if in_header else tune.body).append(line)
                in_header &= line.field != "K"
                expected |= line.field in "KV" and not in_header
            elif expected or _is_music(line) or (not in_header and line.text.count("|") > 1):
                in_header, expected, latest = False, True, line.text
                _add_music(tune.body, line)
            elif in_header and tune.header:
                tune.stray = tune.stray or line.number
    return tune


def _is_music(line: Line) -> bool:
    return not line.field and "|" in line.text and bool(_MUSIC.fullmatch(line.text))


def _continued(lines: list[Line]) -> Iterator[Line]:
    """A field goes on in `+:`, and words also after a backslash."""
    runs: list[list[Line]] = []
    for line in lines:
        before = runs[-1] if runs else [Line(0, "", "")]
        more_words = line.field == before[0].field == "w" and before[-1].text.endswith("\\")
        if more_words or (line.field == "+" and before[0].field):
            before.append(line)
        else:
            runs.append([line])
    for run in runs:
        yield run[0]._replace(text=" ".join(line.text.removesuffix("\\") for line in run)) if run[1:] else run[0]


def _add_music(lines: list[Line], line: Line) -> None:
    """Mail programs have wrapped many files at a fixed width, in the middle of a chord, a note or a barline."""
    before = lines[-1].text if lines and not lines[-1].field else ""
    if 0 < len(before) < _LONGEST_WRAPPED and _WRAPPED.search(f"{before[-40:]}\n{line.text[0]}"):
        lines[-1] = lines[-1]._replace(text=before + line.text)
    else:
        lines.append(line)
