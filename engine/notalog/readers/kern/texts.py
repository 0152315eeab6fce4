"""Text in a Humdrum file: lyrics, harmonies, fingerings, and the directions in layout comments."""

import html
import re

from notalog.readers.draft import SYLLABIC, Draft
from notalog.readers.kern.spines import KERN, Segment, Track
from notalog.readers.kern.staves import Staff, table
from notalog.readers.kern.tokens import layout
from notalog.readers.kern.voices import Voice
from notalog.readers.metronome import beat_length
from notalog.score import Lyric, Mark, Note, Rest
from notalog.score.chords import chord_text, usual_suffix
from notalog.score.details import Harmony, Metronome

# An editor's brackets may enclose the hyphens too.
_BRACKETED = re.compile(r"^([\[({<]*)(-?)(.*?)(-?)([\])}>]*)$")
_UMLAUTS = {"a": "ä", "o": "ö", "u": "ü", "A": "Ä", "O": "Ö", "U": "Ü"}


class Texts:
    def __init__(self, draft: Draft, segment: Segment, staves: dict[Track, list[Staff]]) -> None:
        self.draft = draft
        self.staves = staves
        self.verses: dict[Track, str] = {}
        self.owners: dict[Track, Track] = {}
        """The `**kern` spine to the left of each, where that is on its staff."""
        verse, owner = 0, segment.tracks[0]
        for track in segment.tracks:
            verse, owner = (0, track) if track.kind == KERN else (verse, owner)
            if staves[track][0] is staves[owner][0]:
                self.owners[track] = owner
            if track.kind in table("lyric-spines"):
                verse += 1
                self.verses[track] = str(verse)

    def token(self, track: Track, text: str, beside: Note | Rest | None, time: int, line: int) -> None:
        staff = self.staves[track][0]
        if track in self.verses:
            text = _BRACKETED.sub(r"\2\1\3\5\4", text)
            syllable = re.sub(r"\\([aouAOU])3", lambda match: _UMLAUTS[match[1]], html.unescape(text)).strip("-|_ ")
            if syllable and isinstance(beside, Note):
                beside.lyrics += (Lyric(self.verses[track], syllable, SYLLABIC[text[0] == "-", text[-1] == "-"]),)
                beside.extenders += (self.verses[track],) * (text[-1] == "_")
            elif syllable:
                staff.guess("lyric_on_rest", time, line, syllable)
        elif track.kind in table("harmony-spines"):
            self.mark(staff, "harmony", text, time, line)
            if track.kind == "**mxhm" and (harmony := _harmony(text)):
                staff.part.marks[-1].text, staff.part.marks[-1].harmony = chord_text(harmony), harmony
        elif track.kind == "**fing" and isinstance(beside, Note):
            beside.signs += ("fingering",) * ("fingering" not in beside.signs)
            beside.fingerings += tuple(text.split()[:10])
        elif track.kind == "**fing":
            self.draft.unread.tell(staff.part, "fingerings between notes", time, staff=staff.number, line=line)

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
            if rate := re.search(r"\[(\w+)((?:-dot){0,3})\] ?= ?((?:ca?\. ?)?\d{1,3})", text):
                beat = table("beats").get(rate[1], rate[1]) + "." * rate[2].count("-")
                mark.metronome = Metronome(beat, rate[3]) if beat_length(beat) else None
            staff.part.marks.append(mark)


def break_in(comment: str) -> str | None:
    if comment.startswith(("!!LO:PB", "!!pagebreak:")):
        return "page"
    return "system" if comment.startswith(("!!LO:LB", "!!linebreak:")) else None


def _harmony(text: str) -> Harmony | None:
    """Such as `B- dominant/D`, with MusicXML's name for the kind."""
    match = re.fullmatch(r"([A-G])([-#]{0,2}) +([\w-]+)(?: */ *([A-G])([-#]{0,2}))?", text)
    if match is None or not (match[3] == "major" or usual_suffix(match[3])):
        return None
    root, bass = (signs.count("#") - signs.count("-") for signs in (match[2], match[5] or ""))
    return Harmony(match[1], root, match[3], usual_suffix(match[3]), match[4] or "", bass)
