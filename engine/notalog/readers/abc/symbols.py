"""What decorations, quoted texts and labels put on notes and into a part.

Marks get their ids in the order of the file. Those that only accompany another, or open a tune, are numbered last.
"""

import re

from notalog.readers.abc.stems import Measure, Stem, Symbol
from notalog.readers.abc.text import plain_text, table
from notalog.readers.chord_symbols import read_chord
from notalog.readers.draft import Draft
from notalog.resources import shipped_table
from notalog.score import Bar, Guess, Link, Mark, Note, Part, Rest, Wedge
from notalog.score.details import Tremolo

_DYNAMIC = re.compile(r"[pf]{1,6}|m[pf]|s?f+z?p*|rfz?")
_PLACEMENTS = {"^": "above", "_": "below", "<": None, ">": None, "@": None}


class Symbols:
    def __init__(self, part: Part, draft: Draft) -> None:
        self.part = part
        self.draft = draft
        self.labels: list[tuple[int, str]] = []
        self._hairpins: dict[str, Wedge] = {}
        self._pedal: Mark | None = None
        self._slide: Link | None = None
        self._before: Stem | None = None

    def read(self, measure: Measure) -> None:
        for stem in measure.stems:
            for symbol in stem.symbols:
                if symbol.kind == "decoration":
                    self._decoration(symbol, stem, measure.bar)
                elif symbol.kind == "quoted":
                    self._quoted(symbol, stem, measure.bar)
                elif symbol.kind == "part":
                    self.labels.append((stem.onset, symbol.text))
                    self._mark("rehearsal", symbol.text, stem.onset, symbol, late=not stem.onset)
                elif symbol.kind == "tempo":
                    self._mark("words", symbol.text, stem.onset, symbol)
                else:
                    self._mark("other", symbol.text, stem.onset, symbol, late=True).metronome = symbol.metronome
            if stem.items and not stem.grace:
                self._before = stem

    def finish(self) -> None:
        part = self.part
        for wedge in part.wedges:
            if wedge.end is None or wedge.end <= wedge.onset:
                doubt = "missing_stop" if wedge.end is None else "no_length"
                part.guesses.append(Guess(doubt, 1, wedge.onset, wedge.id, "hairpin", wedge.line))

    def _mark(self, kind: str, text: str, time: int, symbol: Symbol, *, late: bool = False) -> Mark:
        mark = Mark("" if late else self.draft.identify("m"), kind, 1, time, text, line=symbol.line)
        self.part.marks.append(mark)
        return mark

    def _guess(self, kind: str, detail: str, stem: Stem, symbol: Symbol) -> None:
        self.part.guesses.append(Guess(kind, 1, stem.onset, "", plain_text(detail), symbol.line))

    def _quoted(self, symbol: Symbol, stem: Stem, bar: Bar) -> None:
        """Old files put any text where the standard has chord symbols."""
        side = symbol.text[:1]
        text = re.sub(r"^(@[-\d.]+,[-\d.]+|[\^_<>@])", "", symbol.text) if len(symbol.text) > 1 else symbol.text
        text = " ".join(plain_text(text).split())
        if not text.strip("^_@"):
            return
        if side not in _PLACEMENTS and (chord := read_chord(text)):
            mark = self._mark("harmony", text, stem.onset, symbol)
            mark.harmony, mark.degrees = chord
            return
        # At the start of a bar, they would seem to close the bar before.
        jump = _jump_in(text) if stem.onset == bar.start else None
        time = _jump_time(symbol, stem, bar, fine=jump == "fine") if jump else stem.onset
        self._mark("words", text, time, symbol, late=text == side in "<>").placement = _PLACEMENTS.get(side, "above")

    def _decoration(self, symbol: Symbol, stem: Stem, bar: Bar) -> None:
        name = symbol.text
        lower = name.lower()
        if name[-1] in "()" and (kind := table("hairpins").get(name[:-1])):
            self._hairpin(kind, symbol, stem)
        elif _DYNAMIC.fullmatch(name):
            self._mark("dynamic", name, stem.onset, symbol)
        elif jump := table("jumps").get(lower):
            time = stem.onset if jump in ("segno", "coda") else _jump_time(symbol, stem, bar, fine=jump == "fine")
            self._mark(jump, "", time, symbol)
            if lower in table("words"):
                self._mark("words", table("words")[lower], time, symbol, late=True)
        elif lower in table("words"):
            self._mark("words", table("words")[lower], stem.onset, symbol, late=True)
        elif name in ("ped", "ped-up", "ped(", "ped)"):
            if self._pedal:
                self._pedal.end = stem.onset
            self._pedal = self._mark("pedal", "", stem.onset, symbol, late=True) if name in ("ped", "ped(") else None
        elif "fermata" in table("signs").get(name, ()) and (symbol.alone or not stem.items):
            self._mark("other", "fermata", stem.onset, symbol, late=True)
        elif name in table("layout")["decorations"]:
            return
        elif not stem.items and name in table("signs"):
            self._mark("other", table("signs")[name][0], stem.onset, symbol, late=True)
        elif not (stem.items and self._on_head(name, stem.items[min(symbol.head, len(stem.items) - 1)], stem)):
            self._guess("not_read", f"the decoration !{name}!", stem, symbol)

    def _hairpin(self, kind: str, symbol: Symbol, stem: Stem) -> None:
        if symbol.text[-1] == "(":
            self._hairpins[kind] = Wedge(self.draft.identify("w"), kind, 1, stem.onset, None, line=symbol.line)
            self.part.wedges.append(self._hairpins[kind])
        elif wedge := self._hairpins.pop(kind, None):
            wedge.end = max(wedge.onset, stem.onset)
        else:
            self._guess("missing_start", "hairpin", stem, symbol)

    def _on_head(self, name: str, item: Note | Rest, stem: Stem) -> bool:
        """Whether the decoration is known."""
        if signs := table("signs").get(name):
            for each in stem.items if name == "arpeggio" else [item]:
                _sign(each, *signs)
        elif name == "invisible":
            for each in stem.items:
                each.visible = False
        elif not isinstance(item, Note):
            return False
        elif name in tuple("012345"):
            item.fingerings += (name,)
            _sign(item, "fingering")
        elif name in ("/", "//", "///", "////"):
            _shake(item, "single", len(name))
        elif re.fullmatch("trem[1-4]", name) and self._before and isinstance(first := self._before.items[0], Note):
            _shake(first, "start", int(name[-1]))
            _shake(item, "stop", int(name[-1]))
        elif name in ("editorial", "courtesy"):
            item.accidental_styles += ("editorial",) if name == "editorial" else ("cautionary", "parentheses")
        elif name == "stemless":
            item.stem = "none"
        elif name in ("~(", "-("):
            self._slide = Link("slide", item.id, None, "wavy" if name == "~(" else "solid")
            self.part.links.append(self._slide)
        elif name in ("~)", "-)") and self._slide:
            self._slide.end, self._slide = item.id, None
        else:
            return False
        return True


def _jump_in(text: str) -> str | None:
    patterns = shipped_table("form", "words.toml")["signs"]
    leaving = ("fine", "dacapo", "dalsegno", "tocoda")
    return next((kind for kind in leaving if re.search(patterns[kind], text[:200], re.IGNORECASE)), None)


def _jump_time(symbol: Symbol, stem: Stem, bar: Bar, *, fine: bool) -> int:
    """A sign precedes its note, and that is played first. What follows a jump in its bar could never be heard."""
    return stem.onset if symbol.alone or not stem.top else stem.end if fine else bar.end


def _sign(item: Note | Rest, *signs: str) -> None:
    item.signs = tuple(dict.fromkeys((*item.signs, *signs)))


def _shake(note: Note, kind: str, strokes: int) -> None:
    note.tremolo = Tremolo(kind, strokes)
    _sign(note, "tremolo")
