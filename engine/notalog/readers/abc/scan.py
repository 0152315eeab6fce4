"""One voice, divided into the plain ABC that Verovio converts rightly and a record of all that it does not.

Verovio 6 loses hairpins, voltas, overlays, changes of key, the lengths of chords, tuplets of unbeamed notes and
music after the last barline. It is given pitches, beams, graces, slurs, articulations and ornaments.
"""

import re
from fractions import Fraction

from lxml import etree

from notalog.readers.abc import fields
from notalog.readers.abc.lyrics import align
from notalog.readers.abc.stems import Measure, Stem, as_written
from notalog.readers.abc.tunes import FIELD, Line

_LENGTH = r"\d{0,4}(?:/\d{0,4}){0,6}"
_HEAD = re.compile(rf"((?:[_^](?:\d?/\d?)|\^\^?|__?|=)?)([A-Ga-g][,']{{0,4}})({_LENGTH})(-?)")
_TOKEN = re.compile(
    rf"""(?P<note>{_HEAD.pattern})|(?P<space>[ \t]+)
    |(?P<field>\[[A-Za-z]:[^\]]*\])
    |(?P<bar>:*(?:\[\||\.\||\|)[|\]]*:*|::+)(?P<volta>\d[-,\d]*)?|\[(?P<bracket>\d[-,\d]*)
    |(?P<chord>\[[^\[\]|"]{{1,200}}\]|\+(?:[_^=]?[A-G][,'\d/]*){{2,9}}\+)(?P<outer>{_LENGTH})
    |(?P<rest>[zxZX])(?P<count>{_LENGTH})
    |\((?P<tuplet>[1-9]\d?(?::\d{{0,2}}){{0,2}})
    |(?P<text>"[^"]*")|(?P<decoration>![^!\s|]{{1,40}}!|\+[^+\s|]{{1,40}}\+|[H-Wh-w~.])
    |(?P<broken>>{{1,3}}|<{{1,3}})|(?P<other>\{{/?|.)""",
    re.VERBOSE,
)
_LAYOUT = "\\`y!$*"
_SHORTHANDS = "~.HMPTuv"
_TUPLET_BASES = {2: 3, 3: 2, 4: 3, 6: 2, 8: 3}


class Scan:
    def __init__(self, header: list[Line], properties: str, lines: list[Line]) -> None:
        self.measures = [Measure()]
        self.next = Stem([], 0, Fraction(0))
        """Gathers what stands before the next stem."""
        self.last: Stem | None = None
        self.unread: list[tuple[int, str]] = []
        self.metre = (0, 4)
        self.unit: Fraction | None = None
        self.tuplets: list[list[int]] = []
        self.broken = Fraction(1)
        self.grace = ""
        self.layer = 1
        self.octaves = 0
        self.semitones = 0
        self.unsung: list[tuple[int, Stem]] = []
        self.sung: list[tuple[int, Stem]] = []
        self.verse = 0
        for number, text in sorted(header, key=lambda line: line[1][0] == "Q"):
            self._field(text, number)
        self._field(f"V:{properties}", 0)
        for number, text in lines:
            if FIELD.fullmatch(text):
                self._field(text, number)
            else:
                self._music(text, number)
        if not self.measures[-1].stems:
            self.measures.pop()
        for measure in self.measures:
            measure.stems = [piece for stem in measure.stems for piece in as_written(stem)]

    @property
    def unit_length(self) -> Fraction:
        return self.unit or Fraction(1, 16 if 0 < Fraction(*self.metre) < Fraction(3, 4) else 8)

    def _field(self, text: str, line: int) -> None:
        name, value = text[0], text[2:].strip()
        if name == "M":
            self.metre = fields.metre(value)
            self.next.changes.append(etree.Element("meterSig", count=str(self.metre[0]), unit=str(self.metre[1])))
            if not self.metre[0] and value.lower() not in ("", "none"):
                self.unread.append((line, text))
        elif name == "L" and (unit := re.match(r"[1-9]\d{0,2}(/[1-9]\d{0,2})?", value.replace(" ", ""))):
            self.unit = Fraction(unit[0])
        elif name in "KV":
            key, clef = fields.key_signature(value) if name == "K" else None, fields.clef(value)
            self.next.changes += [change for change in (key, clef) if change is not None]
            shift = fields.octave_shift(value)
            self.octaves = self.octaves if shift is None else shift
            if transpose := re.search(r"\btranspose=([-+]?\d\d?)\b", value):
                self.semitones = int(transpose[1])
            elif name == "K" and key is None and clef is None and shift is None:
                self.unread.append((line, text))
        elif name == "Q":
            self.next.marks.append(fields.tempo(value, self.unit_length))
        elif name == "P" and self.last:
            self._mark("reh", value)
        elif name == "w":
            self._words(fields.printable(value), line)
        elif name in "LUms":
            self.unread.append((line, text))

    def _words(self, text: str, line: int) -> None:
        """Words go with the notes since the last words; straight after those, they are a further verse."""
        if self.unsung:
            self.sung, self.unsung, self.verse = self.unsung, [], 0
        self.verse += 1
        for index, lyric in align(text, self.verse, [bar for bar, _ in self.sung]):
            if index < len(self.sung):
                self.sung[index][1].lyrics.append(lyric)
            else:
                self.unread.append((line, lyric.text))

    def _mark(self, tag: str, text: str = "", **attributes: str) -> None:
        element = etree.Element(tag, attributes)
        element.text = fields.printable(text)
        self.next.marks.append(element)

    def _music(self, text: str, line: int) -> None:
        self.unit = self.unit_length  # A later change of metre does not change it.
        for match in _TOKEN.finditer(text):
            token = match[0]
            if match["note"] or match["chord"]:
                self._heads(match["note"] or match["chord"], _length(match["outer"] or ""), line)
            elif match["space"]:
                self.next.before += " "
            elif match["rest"]:
                whole_bars = token[0] in "ZX"
                length = _length(match["count"]) * (1 if whole_bars else self.unit)
                self._stem(["Z" if whole_bars else token[0]], [""], [False], length, line)
            elif match["bar"] or match["bracket"]:
                self._barline(match["bar"] or "", match["volta"] or match["bracket"] or "")
            elif match["field"]:
                self._field(token[1:-1], line)
            elif match["tuplet"]:
                actual, normal, count = (int(each or 0) for each in [*match["tuplet"].split(":"), "", ""][:3])
                usual = _TUPLET_BASES.get(actual, 3 if self.metre[0] in (6, 9, 12) else 2)
                self.tuplets = [*self.tuplets[-2:], [actual, normal or usual, count or actual]]
            elif match["text"] and token[1] in "^_<>@":
                self._mark("dir", token[2:-1], place={"^": "above", "_": "below"}.get(token[1], ""))
            elif match["text"]:
                self._mark("harm", token[1:-1])
            elif match["decoration"]:
                self._decoration(token if len(token) == 1 else token[1:-1], shorthand=len(token) == 1)
            elif match["broken"] and self.last:
                self._break_rhythm(token)
            else:
                self._other(token, line)
        self.next.before += "\n"

    def _other(self, token: str, line: int) -> None:
        if token[0] in "{}":
            self.grace = {"{": "acc", "{/": "unacc", "}": ""}[token]
        elif token == "(":
            self.next.before += token
        elif token == ")" and (latest := next(reversed(self.measures[-1].stems), self.last)):
            latest.after += token
        elif token == "-" and self.last:
            self.last.tied = [True] * len(self.last.heads)
        elif token == "&":
            self.layer += 1
            self.next.before += " "
        elif token not in _LAYOUT:
            self.unread.append((line, token))

    def _decoration(self, name: str, *, shorthand: bool) -> None:
        name = fields.table("synonyms").get(name, name)
        if name[-1] in "()" and (form := fields.table("hairpins").get(name[:-1])):
            self._mark("hairpin", **{"form" if name[-1] == "(" else "ends": form})
        elif re.fullmatch(r"[pf]{1,6}|m[pf]|s?f+z?p*|rfz?", name) and not shorthand:
            self._mark("dynam", name)
        elif jump := fields.table("jumps").get(name.lower()):
            self._mark("repeatMark", func=jump)
        else:
            self.next.before += name if shorthand and name in _SHORTHANDS else f"!{fields.printable(name)}!"

    def _heads(self, text: str, factor: Fraction, line: int) -> None:
        heads = _HEAD.findall(re.sub(r"![^!]*!", "", text))
        if not heads:
            self.unread.append((line, text))
            return
        signs, pitches, lengths, ties = zip(*heads, strict=True)
        length = _length(lengths[0]) * factor * self.unit_length
        self._stem(list(pitches), list(signs), list(map(bool, ties)), length, line)
        if text[0] == "[" and (broken := re.search(r"([<>])\]", text)):
            self._break_rhythm(broken[1])

    def _break_rhythm(self, signs: str) -> None:
        short = Fraction(1, 2 ** len(signs))
        earlier, self.broken = (2 - short, short) if signs[0] == ">" else (short, 2 - short)
        if self.last:
            self.last.length *= earlier

    def _stem(self, heads: list[str], signs: list[str], tied: list[bool], length: Fraction, line: int) -> None:
        stem, self.next = self.next, Stem([], 0, Fraction(0))
        stem.heads, stem.signs, stem.tied, stem.length, stem.line = heads, signs, tied, length, line
        stem.grace, stem.layer, stem.octaves = "" if heads[0] in "zxZ" else self.grace, self.layer, self.octaves
        self.measures[-1].stems.append(stem)
        if stem.grace:
            return
        if heads[0] not in "zxZ":
            self.unsung.append((len(self.measures), stem))
        stem.length, self.broken, self.last = length * self.broken, Fraction(1), stem
        for tuplet in self.tuplets:
            actual, normal = stem.tuplet or (1, 1)
            stem.tuplet = actual * tuplet[0], normal * tuplet[1]
            tuplet[2] -= 1
        self.tuplets = [tuplet for tuplet in self.tuplets if tuplet[2]]

    def _barline(self, sign: str, volta: str) -> None:
        if sign and self.measures[-1].stems:
            self.measures.append(Measure(volta=self.measures[-1].volta))
            self.layer, self.grace = 1, ""
        opened, plain = self.measures[-1], sign.strip(":")
        if sign and len(self.measures) > 1 and self.measures[-2].right != "rptend":
            style = "rptend" if sign[0] == ":" else {"||": "dbl", "|]": "end", ".|": "dotted"}.get(plain)
            self.measures[-2].right = style or self.measures[-2].right
        if sign.endswith(":"):
            opened.left = "rptstart"
        if volta or sign not in ("|", ".|"):
            opened.volta = volta


def _length(text: str) -> Fraction:
    """`3/2`, `/` or `//`. A zero, which is no length, counts as left out."""
    top, *bottoms = text.split("/")
    length = Fraction(int(top or 1) or 1)
    for bottom in bottoms:
        length /= int(bottom or 2) or 2
    return length
