"""One segment, read line by line. What stands on a line is simultaneous, and the durations say when that is."""

import re
from collections import Counter
from fractions import Fraction

from notalog.readers.accidentals import merge_keys, print_the_signs
from notalog.readers.draft import Draft
from notalog.readers.kern.bars import Bars
from notalog.readers.kern.dynamics import Dynamics
from notalog.readers.kern.interpretations import interpret
from notalog.readers.kern.notes import Notes, Voice
from notalog.readers.kern.sections import Sections
from notalog.readers.kern.spines import Column, Row, Segment, Track
from notalog.readers.kern.staves import KERN, Staff, lay_out, table
from notalog.readers.kern.texts import Texts
from notalog.readers.kern.tokens import Signifiers, Token, parse_token
from notalog.readers.ties import pair_ties
from notalog.score import Note, Rest, Score, Tempo

_TIMED = (KERN, "**recip")
_DYNAMICS = ("**dynam", "**dyn")


class Piece:
    def __init__(self, draft: Draft, segment: Segment) -> None:
        self.draft = draft
        self.segment = segment
        self.parts, self.staves = lay_out(segment)
        self.top = next(staves[0] for staves in self.staves.values())
        self.signifiers = _signifiers(segment)
        self.bars = Bars(self.parts, draft.resolution)
        self.sections = Sections(segment)
        self.notes = Notes(draft)
        self.texts = Texts(draft, segment, self.staves)
        self.dynamics = {
            track: [Dynamics(draft, segment, staff) for staff in self.staves[track]]
            for track in segment.tracks
            if track.kind in _DYNAMICS
        }
        self.tempos: dict[int, Tempo] = {}
        self.voices: dict[Column, Voice] = {}
        self.reached = {id(part): 0 for part in self.parts}
        self.latest = 0
        """The time of the last line of data."""
        self.upcoming = 0
        """When the first of the sounding notes ends."""

    def read(self) -> Score:
        known = (*_TIMED, *_DYNAMICS, "**fing", *table("lyric-spines"), *table("harmony-spines"))
        for track in self.segment.tracks:
            if track.kind not in known:
                self.staves[track][0].guess("unread_spine", 0, track.line, track.kind)
        rows = self.segment.rows
        moved = True
        for row, waiting in zip(rows, _lines_until_a_note(rows), strict=True):
            if row.fault:
                self.top.guess("ragged_line", self.upcoming, row.line, row.fault)
            if not row.cells:
                self.texts.global_comment(self.top, row.text, self.upcoming, row.line)
                continue
            if moved:
                self._seat(row)
            moved = row.text[0] == "*"
            if row.text[0] == "*":
                self._interpretations(row)
            elif row.text[0] == "=":
                self._barline(row, row.cells[0][1])
            elif row.text[0] == "!":
                for column, token in row.cells:
                    self.voices[column].comments += [token] if token.startswith("!LO:") else []
            else:
                self._data(row, waiting)
        return self._finish()

    def _seat(self, row: Row) -> None:
        """Give each column a voice, after spines may have split, joined or changed places."""
        before, self.voices = self.voices, {}
        layers: Counter[Staff] = Counter()
        for column, _ in row.cells:
            voice = before.get(column)
            if voice is None:
                parents = [before[parent] for parent in _ancestors(column, before)]
                until = max((parent.until for parent in parents), default=self.upcoming)
                voice = Voice(self.staves[column.track][0], until, left_out=bool(parents) and parents[0].left_out)
                if len(parents) > 1:
                    voice.beams = parents[0].beams or parents[-1].beams
            if column.track.kind == KERN:
                layers[voice.staff] += 1
                voice.layer = layers[voice.staff]
            self.voices[column] = voice

    def _interpretations(self, row: Row) -> None:
        time = self.upcoming
        readings: set[Track] = set()
        for column, token in row.cells:
            voice = self.voices[column]
            if token.startswith("*S/"):  # Alternative readings stand side by side.
                voice.left_out = column.track in readings
                readings.add(column.track)
                if not voice.left_out and column.track.kind == KERN:
                    voice.staff.guess("other_reading", time, row.line, f"the first, {token}")
            elif token in ("*S-", "*Xstrophe"):
                voice.left_out = False
            elif match := re.fullmatch(r"\*MM(\d{1,4}(\.\d+)?)(-.*)?", token):
                if round(float(match[1]), 3):
                    self.tempos[time] = Tempo(time, round(float(match[1]), 3))
            elif token.startswith("*>"):
                self.sections.read(token[2:], row.line)
            elif column.track.kind == KERN and len(token) > 2 and not voice.left_out:
                interpret(self.draft, voice.staff, token, time, row.line)
            elif token.startswith(("*above", "*below")):
                for dynamics in self.dynamics.get(column.track, ()):
                    dynamics.placement = token[1:6]

    def _ends(self) -> list[int]:
        return [voice.until for column, voice in self.voices.items() if column.track.kind in _TIMED]

    def _barline(self, row: Row, token: str) -> None:
        """A note may sound on over a barline, as long as another ends where the metre has it."""
        ends = self._ends()
        expected = self.bars.expected_end
        time = expected if expected in ends and expected > self.latest else max([self.upcoming, *ends])
        if self.upcoming == self.bars.current.start:
            time = self.upcoming
        for column, _ in row.cells:
            voice = self.voices[column]
            voice.until, voice.graces = max(voice.until, time), 0
            self.texts.comments(voice, time, row.line)
        self.bars.barline(token, time, list(self.reached.values()), row.line)
        self.latest = self.upcoming = time

    def _data(self, row: Row, waiting: int) -> None:
        events = [
            (column, text, tokens)
            for column, text in row.cells
            if text != "." and column.track.kind in _TIMED and (tokens := self._tokens(column, text, row))
        ]
        starts = [self.voices[column].until for column, _, tokens in events if not tokens[0].grace]
        time = self.upcoming
        if not events:  # Marks between two notes share the time evenly.
            time = self.latest + self._share(self.latest, waiting)
        elif starts and (min(starts) != time or max(starts) != time):
            time = max(starts, key=lambda start: (start >= self.upcoming, starts.count(start), start))
            time = max(time, self.upcoming)
        self.bars.note_line(row.line, self.sections.voltas)
        self.sections.reach(time)
        heads: dict[Staff, Note | Rest] = {}
        for column, text, tokens in events:
            voice = self.voices[column]
            length = self._length(voice, tokens, time, row.line)
            if length and voice.until != time:
                voice.staff.guess("spines_disagree", time, row.line, text)
            if length:
                voice.until = time + length
            if column.track.kind == KERN and not voice.left_out:
                item = self.notes.add(voice, tokens, time, length, row.line)
                if isinstance(item, Rest) and time == self.bars.current.start and item.end == self.bars.expected_end:
                    item.signs += ("whole-bar",)
                if not isinstance(heads.get(voice.staff), Note):
                    heads[voice.staff] = item
                self.reached[id(voice.staff.part)] = max(self.reached[id(voice.staff.part)], time + length)
        self.latest = time
        if starts:
            self.upcoming = min(end for end in self._ends() if end > time)
        self._companions(row, heads, time, waiting - (not events))

    def _share(self, time: int, lines: int) -> int:
        return self.draft.ticks(Fraction(self.upcoming - time, self.draft.resolution * (lines + 1)))

    def _tokens(self, column: Column, text: str, row: Row) -> list[Token]:
        tokens = [parse_token(piece, self.signifiers) for piece in text.split(" ") if piece.strip(".")]
        if None in tokens:
            self.voices[column].staff.guess("unreadable_token", self.upcoming, row.line, text[:40])
        return [token for token in tokens if token]

    def _length(self, voice: Voice, tokens: list[Token], time: int, line: int) -> int:
        if tokens[0].grace:
            return 0
        for token in tokens:
            if token.length:
                return self.draft.ticks(token.length)
        beside = [end - time for end in self._ends() if end > time]
        length = min(beside, default=self.draft.resolution // 4)
        voice.staff.guess("missing_value", time, line, f"{Fraction(length, self.draft.resolution)} of a whole note")
        return length

    def _companions(self, row: Row, heads: dict[Staff, Note | Rest], time: int, waiting: int) -> None:
        """Dynamics, words and texts, once the notes of their line are known."""
        for column, text in row.cells:
            voice, track = self.voices[column], column.track
            if text == "." and not voice.comments:
                continue
            if text != "." and not voice.left_out and track.kind != KERN:
                for dynamics in self.dynamics.get(track, ()):
                    beside = heads.get(dynamics.staff) or next(iter(heads.values()), None)
                    next_time = time + self._share(time, waiting) if "[[" in text or "]]" in text else self.upcoming
                    note_end = beside.end if beside and beside.duration else self.upcoming
                    dynamics.read(text, voice.comments, (time, next_time, note_end), row.line)
                self.texts.token(track, text, heads.get(voice.staff), time, row.line)
            self.texts.comments(voice, time, row.line)

    def _finish(self) -> Score:
        line = self.segment.rows[-1].line if self.segment.rows else 0
        end = max(self.upcoming, *self.reached.values())
        self.bars.barline("=", end, list(self.reached.values()), line)
        self.bars.finish()
        if not self.segment.closed:
            self.top.guess("cut_short", end, line)
        for spine in self.dynamics.values():
            for dynamics in spine:
                dynamics.finish()
        staves = dict.fromkeys(staves[0] for staves in self.staves.values())
        for part in self.parts:
            starts = [note for staff in staves if staff.part is part for note in staff.tie_starts]
            stops = [note for staff in staves if staff.part is part for note in staff.tie_stops]
            part.links[:0] = pair_ties(starts, stops, part.notes)
            part.wedges.sort(key=lambda wedge: wedge.line)
            part.marks.sort(key=lambda mark: mark.line)
            merge_keys(part)
            print_the_signs(part, self.notes.forced_signs)
        score = Score(self.draft.resolution, self.parts, tempos=sorted(self.tempos.values()))
        self.sections.finish(score, self.top)
        return score


def _ancestors(column: Column, known: dict[Column, Voice]) -> list[Column]:
    """The columns of the line before that this one comes from; three or more may have joined."""
    found, waiting = [], list(reversed(column.parents))
    while waiting:
        parent = waiting.pop()
        if parent in known:
            found.append(parent)
        else:
            waiting += reversed(parent.parents)
    return found


def _lines_until_a_note(rows: list[Row]) -> list[int]:
    """For each line, how many lines of data without a note follow before the next note or barline, itself included."""
    counts, count = [], 0
    for row in reversed(rows):
        data = bool(row.cells) and row.text[0] not in "*!"
        empty = data and all(text == "." for column, text in row.cells if column.track.kind in _TIMED)
        count += empty
        counts.append(count)
        if data and not empty:
            count = 0
    return counts[::-1]


def _signifiers(segment: Segment) -> Signifiers:
    records = (re.match(r"(\S)\s*=\s*(.*)", value) for key, value in segment.references if key == "RDF**kern")
    meanings = {record[1]: record[2] for record in records if record}
    above, below = (next((s for s, meaning in meanings.items() if side in meaning), "") for side in ("above", "below"))
    return Signifiers(above, below, "".join(meanings))
