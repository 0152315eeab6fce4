"""`**dynam` spines. One token may end a hairpin, give a level and start the next: `[ sf >`."""

import re
from dataclasses import replace

from notalog.readers.draft import Draft
from notalog.readers.kern.spines import Cell, Segment
from notalog.readers.kern.staves import Staff
from notalog.readers.kern.tokens import layout
from notalog.readers.kern.voices import Voice
from notalog.score import Mark, Wedge

_PIECE = re.compile(r"(\[\[|\]\]|[<>\[\]()]|[^<>\[\]()]+)([Xxy]*)")
_REACH_IN_WHOLES = 8
_KINDS = {"<": "cresc", "(": "cresc", "[": "cresc", ">": "dim", ")": "dim", "]": "dim"}


class Dynamics:
    """One spine of dynamics, read for one staff."""

    def __init__(self, draft: Draft, segment: Segment, staff: Staff) -> None:
        self.draft = draft
        self.staff = staff
        self.placement: str | None = None
        self.open: dict[tuple[str, int], Wedge] = {}
        """By kind and column, since a split spine may hold two at once."""
        self.texts: dict[str, str] = {}
        """The words that stand in place of a hairpin, by its id."""
        self.continued: dict[str, int] = {}
        """How far `(` or `)` has carried a hairpin, by its id."""
        self.last_level = 0
        self.words: dict[str, str] = {}
        for key, value in segment.references:
            if key == "RDF**dynam" and (match := re.match(r'([<>])\s*=\s*"?([^",]+)', value)):
                self.words[_KINDS[match[1]]] = match[2].strip()

    def read(self, token: str, voice: Voice, times: tuple[int, int, int], cell: Cell) -> None:
        """`times` are those of this line, of the next, and of the end of the note beside the token."""
        time, next_time, note_end = times
        line = cell[0].line
        layouts = dict(map(layout, voice.comments))
        for piece, look in _PIECE.findall(token):
            kind = _KINDS.get(piece[0])
            if kind is None:
                self._level(piece, layouts.get("DY", {}), time, cell)
                continue
            key = kind, voice.layer
            if piece not in "<>" and key not in self.open:
                key = next((other for other in self.open if other[0] == kind), key)
            if piece in "<>":
                self._close_without_end(key)
                wedge = self.open[key] = Wedge(
                    "", kind, self.staff.number, time, None, visible="yy" not in look, line=line
                )
                wedge.id, wedge.placement = (
                    self.draft.identify("w", origin=(cell, piece + look)),
                    self._side(layouts.get("HP", {})),
                )
                if text := layouts.get("HP", {}).get("t") or ("X" in look and self.words.get(kind, f"{kind}.")):
                    self.texts[wedge.id] = text
            elif key not in self.open or (piece not in "()" and self._is_far_back(self.open[key], time)):
                self._close_without_end(key)
                if piece not in "()":
                    self.staff.guess(
                        "missing_start", time, line, "hairpin", self.draft.identify("s", origin=(cell, piece + look))
                    )
            elif piece in "()":
                self.continued[self.open[key].id] = next_time
            else:
                wedge = self.open.pop(key)
                if self.draft.origins:
                    self.draft.origins.items[f"{wedge.id} stop"] = cell, piece + look
                self._close(wedge, note_end if wedge.line == line else next_time if len(piece) == 2 else time)

    def finish(self) -> None:
        for key in list(self.open):
            self._close_without_end(key)

    def _is_far_back(self, wedge: Wedge, time: int) -> bool:
        """A sign that a level has long since answered was a word, and must not take a stray end."""
        answered = wedge.onset < self.last_level < time and wedge.id not in self.continued
        return answered and time - wedge.onset > _REACH_IN_WHOLES * self.draft.resolution

    def _side(self, parameters: dict[str, str]) -> str | None:
        return "above" if "a" in parameters else "below" if "b" in parameters else self.placement

    def _level(self, piece: str, parameters: dict[str, str], time: int, cell: Cell) -> None:
        text = piece.strip(" .")
        signs = re.fullmatch(r"([pmfsrzn]+)[Xx]*(y*)", text)
        if signs:
            text = parameters.get("t", "%s").replace("%s", signs[1]) or signs[1]
        if re.search(r"[^\WXxy]", text):
            mark = Mark(
                self.draft.identify("m", origin=(cell, piece)),
                "dynamic",
                self.staff.number,
                time,
                text,
                line=cell[0].line,
            )
            mark.placement, mark.visible = self._side(parameters), not (signs and len(signs[2]) > 1)
            self.staff.part.marks.append(mark)
            self.last_level = time

    def _close(self, wedge: Wedge, end: int) -> None:
        if text := self.texts.get(wedge.id):
            self._as_words(wedge, text, end)
            return
        self.staff.part.wedges.append(replace(wedge, end=max(end, wedge.onset)))
        if end <= wedge.onset:
            self.staff.guess("no_length", wedge.onset, wedge.line, "hairpin", wedge.id)

    def _close_without_end(self, key: tuple[str, int]) -> None:
        """In Humdrum a `<` that no `[` answers is the word "cresc."."""
        wedge, kind = self.open.pop(key, None), key[0]
        if wedge is None:
            return
        if wedge.id in self.continued:
            self._close(wedge, self.continued[wedge.id])
        elif text := self.texts.get(wedge.id) or self.words.get(kind):
            self._as_words(wedge, text, None)
        else:
            self._as_words(wedge, f"{kind}.", None)
            self.staff.guess("hairpin_as_word", wedge.onset, wedge.line, f"{kind}.", wedge.id)

    def _as_words(self, wedge: Wedge, text: str, end: int | None) -> None:
        mark = Mark(
            wedge.id, "words", wedge.staff, wedge.onset, text, end, None, wedge.placement, wedge.visible, wedge.line
        )
        self.staff.part.marks.append(mark)
