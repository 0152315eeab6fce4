"""Cutting an ABC file into tunes, and a tune into voices."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field

Line = tuple[int, str]

FIELD = re.compile(r"([A-Za-z+]):(?![|:])\s*(.*)")

_MUSIC = re.compile(r"""("[^"]*"|![^!]*!|\[\w:[^\]]*\]|[A-Ga-gzxZHTuv\d\s|:\[\](){}^_=,'/<>.~\\-])*+""")
_VOICE = re.compile(r"\[V:\s*([^\]]*)\]")
_WRAPPED = re.compile(r"\[(?![|\d])[^\[\]|]*\n|[A-Ga-gz\]][,'\d/]*\n[\d/,']|[_^=]\n|\|\n:")
_COMMENT = re.compile(r"(?<!\\)%.*")


@dataclass
class Voice:
    properties: str = ""
    """What follows the voice's id in its `V:` fields."""
    lines: list[Line] = field(default_factory=list)


@dataclass
class Tune:
    line: int
    header: list[Line]
    voices: dict[str, Voice] = field(default_factory=dict)

    @property
    def grouping(self) -> str:
        """What its `%%score` or `%%staves` says."""
        lines = [*self.header, *(line for voice in self.voices.values() for line in voice.lines[:2])]
        return next((match[1] for _, text in lines if (match := re.match(r"I:\s*(?:score|staves)(.*)", text))), "")

    def first(self, name: str) -> str:
        return next((text[2:].strip() for _, text in self.header if text.startswith(f"{name}:")), "")


def tunes(text: str) -> Iterator[Tune]:
    """Fields before the first `X:` hold for all tunes. A file without `X:` is one tune."""
    groups: list[list[Line]] = [[]]
    for number, line in enumerate(text.split("\n"), 1):
        line = line.strip(" \t\ufeff")
        if line.startswith("X:"):
            groups.append([])
        line = re.sub(r"^%%(?=score|staves)", "I:", line)
        if not line.startswith("%"):
            groups[-1].append((number, _COMMENT.sub("", line).rstrip()))
    common = [line for line in groups[0] if line[1].startswith(("M:", "L:", "C:"))] if len(groups) > 1 else []
    for lines in groups[1:] or groups:
        yield _tune(lines, common)


def _tune(lines: list[Line], common: list[Line]) -> Tune:
    own = {text[:2] for _, text in lines}
    tune = Tune(lines[0][0] if lines else 1, [line for line in common if line[1][:2] not in own or line[1][0] != "C"])
    voice: Voice | None = None
    in_header, after_gap = True, False
    for number, text in lines:
        named = FIELD.fullmatch(text)
        after_gap |= not text and not in_header
        # A blank line ends a tune, and prose may follow; but music that goes on after one was surely meant to.
        is_music = (
            bool(text)
            and not named
            and (not (in_header or after_gap) or ("|" in text and bool(_MUSIC.fullmatch(text))))
        )
        if named and named[1] == "V":
            voice = _select(tune, named[2])
        elif named and in_header:
            tune.header.append((number, text))
            if named[1] == "K":
                in_header, voice = False, next(iter(tune.voices.values()), None)
        elif named or is_music:
            in_header = False
            for index, piece in enumerate([text] if named else _VOICE.split(text)):
                if index % 2:
                    voice = _select(tune, piece)
                elif piece.strip() and voice is None and named:
                    tune.header.append((number, text))
                elif piece.strip():
                    voice = voice or _select(tune, "1")
                    _add_line(voice.lines, number, piece)
    return tune


def _add_line(lines: list[Line], number: int, text: str) -> None:
    """Mail programs have wrapped many files at a fixed width, in the middle of a chord, a note or a barline."""
    before = lines[-1][1] if lines else ""
    if before and not FIELD.match(before) and not FIELD.match(text) and _WRAPPED.search(f"{before[-40:]}\n{text[0]}"):
        lines[-1] = lines[-1][0], before + text
    else:
        lines.append((number, text))


def _select(tune: Tune, definition: str) -> Voice:
    name, _, properties = definition.strip().partition(" ")
    voice = tune.voices.setdefault(name, Voice())
    voice.properties += f" {properties}"
    return voice
