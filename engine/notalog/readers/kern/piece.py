"""One segment, read line by line. What stands on a line is simultaneous, and the durations say when that is."""

import re
from fractions import Fraction

from notalog.readers.accidentals import merge_keys
from notalog.readers.draft import Draft, merge_signatures
from notalog.readers.kern.bars import Barline, Bars, parse_barline
from notalog.readers.kern.dynamics import Dynamics
from notalog.readers.kern.header import signifiers
from notalog.readers.kern.interpretations import interpret, signatures
from notalog.readers.kern.notes import Notes
from notalog.readers.kern.sections import Sections
from notalog.readers.kern.spines import KERN, TIMED, Column, Row, Segment, Track, lines_until_a_note
from notalog.readers.kern.staves import Staff, lay_out, table
from notalog.readers.kern.texts import Texts, break_in
from notalog.readers.kern.tokens import Token, parse_token
from notalog.readers.kern.voices import Voice, seat
from notalog.score import Note, Rest, Score, Tempo
from notalog.score.bounds import check_size
from notalog.score.speech import length_in_words

_DYNAMICS = ("**dynam", "**dyn")


class Piece:
    def __init__(self, draft: Draft, segment: Segment) -> None:
        self.draft = draft
        self.segment = segment
        self.parts, self.staves = lay_out(segment)
        self.top = next(staves[0] for staves in self.staves.values())
        self.signifiers = signifiers(segment)
        check_size(len(self.parts), segment.bars)
        self.bars = {id(part): Bars(part, self.top.part, draft.resolution) for part in self.parts}
        self.sections = Sections(segment)
        self.notes = {id(part): Notes(draft, part) for part in self.parts}
        self.texts = Texts(draft, segment, self.staves)
        self.dynamics = {
            track: [Dynamics(draft, segment, staff) for staff in self.staves[track]]
            for track in segment.tracks
            if track.kind in _DYNAMICS
        }
        self.tempos: dict[int, Tempo] = {}
        self.voices: dict[Column, Voice] = {}
        self.starts: str | None = None
        """The break of system or page that waits for the next notes."""
        self.numbered = {
            track.first(r"\*staff(\d+)"): self.staves[track][0] for track in segment.tracks if track.kind == KERN
        }
        self.latest = 0
        """The time of the last line of data."""
        self.upcoming = 0
        """When the first of the sounding notes ends."""

    def read(self) -> Score:
        known = (*TIMED, *_DYNAMICS, "**fing", *table("lyric-spines"), *table("harmony-spines"))
        for track in self.segment.tracks:
            if track.kind not in known:
                self.staves[track][0].guess("unread_spine", 0, track.line, track.kind)
        rows = self.segment.rows
        moved = True
        for row, waiting in zip(rows, lines_until_a_note(rows), strict=True):
            if row.fault:
                self.top.guess("ragged_line", self.upcoming, row.line, row.fault)
            if not row.cells:
                self.texts.global_comment(self.top, row.text, self.upcoming, row.line)
                self.starts = "page" if self.starts == "page" else break_in(row.text) or self.starts
                continue
            if moved:
                self.voices = seat(row, self.voices, self.staves, self.upcoming)
            moved = row.text[0] == "*"
            if row.text[0] == "*":
                self._interpretations(row)
            elif row.text[0] == "=":
                self._barline(row, waiting)
            elif row.text[0] == "!":
                for column, token in row.cells:
                    self.voices[column].comments += [token] if token.startswith("!LO:") else []
            else:
                self._data(row, waiting)
        return self._finish()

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
                self._interpret(voice, token, time, row.line)
            elif token.startswith(("*above", "*below")):
                for dynamics in self.dynamics.get(column.track, ()):
                    dynamics.placement = token[1:6]

    def _interpret(self, voice: Voice, token: str, time: int, line: int) -> None:
        part = voice.home.part
        if token.startswith("*staff") and (staff := self.numbered.get(token[6:])) and staff.part is part:
            voice.staff = staff
        elif token in ("*rep", "*Xrep"):
            self.bars[id(part)].repeat_sign(time if token == "*rep" else None, time)
        else:
            interpret(self.draft, voice.staff, token, time, line)

    def _ends(self) -> list[int]:
        return [voice.until for column, voice in self.voices.items() if column.track.kind in TIMED]

    def _barline(self, row: Row, waiting: int) -> None:
        """A note may sound on over a barline, as long as another ends there or null tokens follow."""
        kerns = [(self.voices[column], token) for column, token in row.cells if column.track.kind == KERN]
        if any(token == "." for _, token in kerns):
            self._own_barlines(kerns, row.line)
            return
        top, ends = self.bars[id(self.top.part)], self._ends()
        expected = top.expected_end
        fits = expected > self.latest and (expected in ends or (waiting and expected < self.upcoming))
        time = expected if fits else max([self.upcoming, *ends])
        if self.upcoming == top.current.start:
            time = self.upcoming
        for column, _ in row.cells:
            voice = self.voices[column]
            voice.until, voice.graces = max(voice.until, time), 0
            self.texts.comments(voice, time, row.line)
        barline = parse_barline(row.cells[0][1])
        for bars in self.bars.values():
            bars.barline(barline, time, row.line)
        for staff in {id(voice.home.part): voice.home for voice, token in kerns if ";" in token}.values():
            self.texts.mark(staff, "other", "fermata", time, row.line)
        self.latest, self.upcoming = time, max(time, self.upcoming)

    def _own_barlines(self, kerns: list[tuple[Voice, str]], line: int) -> None:
        """Each part takes those of its top spine, which is its last."""
        for key, (voice, token) in {id(voice.home.part): (voice, token) for voice, token in kerns}.items():
            if token != ".":
                self.bars[key].barline(parse_barline(token), voice.until, line)

    def _data(self, row: Row, waiting: int) -> None:
        events = [
            (column, text, tokens)
            for column, text in row.cells
            if text != "." and column.track.kind in TIMED and (tokens := self._tokens(column, text, row))
        ]
        starts = [self.voices[column].until for column, _, tokens in events if not tokens[0].grace]
        time = self.upcoming
        if not events:  # Marks between two notes share the time evenly.
            time = self.latest + self._share(self.latest, waiting)
        elif starts and (min(starts) != time or max(starts) != time):
            time = max(starts, key=lambda start: (start >= self.upcoming, starts.count(start), start))
            time = max(time, self.upcoming)
        for bars in self.bars.values():
            bar = bars.current
            bar.line, bar.voltas = bar.line or row.line, self.sections.voltas
            if self.starts and 0 < self.latest == bar.start:
                bar.starts = self.starts
        self.starts = None
        self.sections.reach(time)
        heads: dict[Staff | Track, Note | Rest] = {}
        for column, text, tokens in events:
            voice = self.voices[column]
            length = self._length(voice, tokens, time, row.line)
            if length and voice.until != time:
                voice.staff.guess("spines_disagree", time, row.line, text)
            if length:
                voice.until = time + length
            if column.track.kind == KERN and not voice.left_out:
                bars = self.bars[id(voice.home.part)]
                item = self.notes[id(bars.part)].add(voice, tokens, time, length, (row, column))
                if isinstance(item, Rest) and time == bars.current.start and item.end == bars.expected_end:
                    item.signs += ("whole-bar",)
                for holder in (voice.home, column.track):
                    if not isinstance(heads.get(holder), Note):
                        heads[holder] = item
                bars.reached = max(bars.reached, time + length)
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
        voice.staff.guess("missing_value", time, line, length_in_words(Fraction(length, self.draft.resolution)))
        return length

    def _companions(self, row: Row, heads: dict[Staff | Track, Note | Rest], time: int, waiting: int) -> None:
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
                    dynamics.read(text, voice, (time, next_time, note_end), (row, column))
                self.texts.token(
                    track,
                    text,
                    heads.get(self.texts.owners.get(track, track)) or heads.get(voice.staff),
                    time,
                    row.line,
                )
            self.texts.comments(voice, time, row.line)

    def _finish(self) -> Score:
        line = self.segment.rows[-1].line if self.segment.rows else 0
        end = max(self.upcoming, *(bars.reached for bars in self.bars.values()))
        if not self.segment.closed:
            self.top.guess("cut_short", end, line)
        for spine in self.dynamics.values():
            for dynamics in spine:
                dynamics.finish()
        staves = dict.fromkeys(staves[0] for staves in self.staves.values())
        for part in self.parts:
            self.bars[id(part)].barline(Barline(), end, line)
            self.bars[id(part)].finish()
            merge_keys(part)
            merge_signatures(part, (each for staff in staves if staff.part is part for each in signatures(staff)))
            self.notes[id(part)].finish()
            part.wedges.sort(key=lambda wedge: wedge.line)
            part.marks.sort(key=lambda mark: mark.line)
        score = Score(self.draft.resolution, self.parts, tempos=sorted(self.tempos.values()))
        self.sections.finish(score, self.top)
        return score
