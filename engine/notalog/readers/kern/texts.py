"""Text in a Humdrum file: lyrics, harmonies, fingerings, and the directions in layout comments."""

import html
import re

from notalog.readers.draft import Draft
from notalog.readers.kern.notes import Voice
from notalog.readers.kern.spines import Segment, Track
from notalog.readers.kern.staves import KERN, Staff, table
from notalog.readers.kern.tokens import layout
from notalog.score import Lyric, Mark, Note, Rest

_SYLLABIC = {(False, False): "single", (False, True): "begin", (True, True): "middle", (True, False): "end"}
_UMLAUTS = {"a": "ä", "o": "ö", "u": "ü", "A": "Ä", "O": "Ö", "U": "Ü"}


class Texts:
    def __init__(self, draft: Draft, segment: Segment, staves: dict[Track, list[Staff]]) -> None:
        self.draft = draft
        self.staves = staves
        self.verses: dict[Track, str] = {}
        verse = 0
        for track in segment.tracks:
            verse = 0 if track.kind == KERN else verse
            if track.kind in table("lyric-spines"):
                verse += 1
                self.verses[track] = str(verse)

    def token(self, track: Track, text: str, beside: Note | Rest | None, time: int, line: int) -> None:
        staff = self.staves[track][0]
        if track in self.verses:
            syllable = re.sub(r"\\([aouAOU])3", lambda match: _UMLAUTS[match[1]], html.unescape(text)).strip("-|_ ")
            if syllable and isinstance(beside, Note):
                beside.lyrics += (Lyric(self.verses[track], syllable, _SYLLABIC[text[0] == "-", text[-1] == "-"]),)
            elif syllable:
                staff.guess("lyric_on_rest", time, line, syllable)
        elif track.kind in table("harmony-spines"):
            self.mark(staff, "harmony", text, time, line)
        elif track.kind == "**fing" and beside and "fingering" not in beside.signs:
            beside.signs += ("fingering",)

    def comments(self, voice: Voice, time: int, line: int) -> None:
        """Use up the layout comments that wait in a column."""
        for comment in voice.comments:
            self._direction(voice.staff, comment, time, line)
        voice.comments = []

    def global_comment(self, top: Staff, text: str, time: int, line: int) -> None:
        if text.startswith("!!LO:"):
            self._direction(top, text, time, line)
        elif text.startswith("!!!OMD:"):
            self.mark(top, "words", html.unescape(text.partition(":")[2]).strip(), time, line, "above")

    def _direction(self, staff: Staff, comment: str, time: int, line: int) -> None:
        kind, parameters = layout(comment)
        text = parameters.get("t", "")
        # An encoder's note on a problem in the source is shown as "P" and is no direction to the player.
        if kind in ("TX", "REH") and not (text == "P" and "problem" in parameters):
            side = "above" if "a" in parameters else "below" if "b" in parameters else None
            self.mark(staff, "words" if kind == "TX" else "rehearsal", text, time, line, side)

    def mark(self, staff: Staff, kind: str, text: str, time: int, line: int, placement: str | None = None) -> None:
        if text:
            mark = Mark(self.draft.identify("m"), kind, staff.number, time, text, placement=placement, line=line)
            staff.part.marks.append(mark)
