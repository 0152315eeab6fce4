"""The notes and rests of `**kern` columns, with their beams and tuplets."""

from fractions import Fraction

from notalog.readers.accidentals import Neighbour, print_the_signs
from notalog.readers.beams import draw_beams
from notalog.readers.draft import Draft, voice_name
from notalog.readers.kern.links import Links
from notalog.readers.kern.spines import Cell
from notalog.readers.kern.staves import Staff, table
from notalog.readers.kern.tokens import Token, layout_of_head, printed_value
from notalog.readers.kern.voices import Beam, Voice
from notalog.readers.ties import pair_ties
from notalog.score import Mark, Note, Part, Pitch, Rest
from notalog.score.details import TupletEnd
from notalog.score.model import STEPS

_MIDDLE_LINE = Pitch("B", 0, 4)
_LONGEST_TUPLET = 256


class Notes:
    """Those of one part."""

    def __init__(self, draft: Draft, part: Part) -> None:
        self.draft = draft
        self.part = part
        self.links = Links(draft, part)
        self.forced_signs: dict[str, bool] = {}
        self.neighbours: dict[str, tuple[Neighbour, ...]] = {}
        self.tie_starts: list[Note] = []
        self.tie_stops: list[Note] = []
        self.tie_looks: dict[str | None, tuple[str, bool]] = {}
        self.beams: list[Beam] = []
        self.breaks: dict[str, int] = {}
        self.sforzandos: dict[tuple[int, int], Mark] = {}

    def add(self, voice: Voice, tokens: list[Token], time: int, length: int, cell: Cell) -> Note | Rest:
        """A chord, a note or a rest; `length` is that of the first token. Returns the first head."""
        home, grace, line = voice.staff, tokens[0].grace, cell[0].line
        voice.graces = voice.graces + 1 if grace else 0
        stem = next((token.stem for token in tokens if token.stem), None)
        items: list[Note | Rest] = []
        first = None
        for place, token in enumerate(tokens, 1):
            staff = (home.above if token.crossing < 0 else home.below if token.crossing else home) or home
            name = self.draft.identify("n", origin=(cell, place - 1))
            duration = length if grace or token is tokens[0] or not token.length else self.draft.ticks(token.length)
            item: Note | Rest
            if token.rest:
                item = Rest(name, staff.number, time, duration, token.pitch.height if token.pitch else None)
                self.part.rests.append(item)
            else:
                first, pitch = first or name, token.pitch or _MIDDLE_LINE
                written = pitch if "unpitched" in token.signs else _written(pitch, home)
                item = Note(name, staff.number, time, duration, written, pitch.midi, first, grace=voice.graces)
                item.stem, item.shape = stem or (voice.stem if staff is voice.home else None), home.shape
            _give_value(item, token if token.printed else tokens[0], home.scale)
            item.voice, item.line, item.visible = voice_name(voice.home.number, voice.layer), line, token.visible
            item.signs = (*token.signs, "small") if home.cue and "small" not in token.signs else token.signs
            looks = layout_of_head(voice.comments, place) if voice.comments else {}
            if isinstance(item, Note):
                self._add_head(item, token, looks)
            if token.brackets:
                self.links.read(item, token, voice.home.number, _line_style(looks.get("S", {})))
            if token.sforzando:
                mark = Mark("", "dynamic", staff.number, time, token.sforzando, line=line)
                self.sforzandos.setdefault((time, staff.number), mark)
            if token.unread:
                self.draft.unread.tell(self.part, token.unread, time, staff=staff.number, line=line)
            items.append(item)
        self._beam(voice, tokens, items)
        if not grace and (voice.tuplet or items[0].tuplet):
            self._tuplet(voice, items[0])
        return items[0]

    def _add_head(self, note: Note, token: Token, looks: dict[str, dict[str, str]]) -> None:
        self.part.notes.append(note)
        note.accidental_styles, note.colour = token.accidental_styles, token.colour
        # A natural sign is printed wherever it is encoded, but not again after a tie.
        if token.accidental_shown is not None or (token.natural and not token.tie_stops):
            self.forced_signs[note.id] = token.accidental_shown is not False
        if token.neighbours:
            self.neighbours[note.id] = token.neighbours
        if own := looks.get("N"):
            note.accidental = table("accidentals").get(own.get("acc"))
            note.shape = table("heads").get(own.get("head"), note.shape)
            note.stem = "none" if "xstem" in own else note.stem
            note.signs += ("small",) * ("cue" in own and "small" not in note.signs)
        tie = looks.get("T", {})
        if token.tie_starts and "lv" in tie:
            note.signs += ("let-ring",)
        elif token.tie_starts:
            self.tie_starts.append(note)
            self.tie_looks[note.id] = _line_style(tie), not token.tie_hidden
        if token.tie_stops:
            self.tie_stops.append(note)

    def _beam(self, voice: Voice, tokens: list[Token], items: list[Note | Rest]) -> None:
        grace = tokens[0].grace
        change = next((token.beams for token in tokens if token.beamed), 0)
        beam = voice.beams.pop(grace, None)
        if not tokens[0].rest and items[0].value in ("quarter", "half", "whole") and not change:
            return  # The beam has lost its end.
        if beam is None:
            if change <= 0:
                return
            self.beams.append(beam := Beam())
        beam.stems.append(items[0])
        beam.depth += change
        for item in items:
            item.beam = beam.stems[0].id
        if beam.depth > 0:
            voice.beams[grace] = beam
            if change < 0:
                self.breaks[items[0].id] = beam.depth

    def _tuplet(self, voice: Voice, item: Note | Rest) -> None:
        """Kern writes no brackets. A tuplet ends where its notes first add up to a plain length."""
        group = voice.tuplet
        if group and (group[0].tuplet != item.tuplet or group[-1].end != item.onset or len(group) > _LONGEST_TUPLET):
            group.clear()
        if not item.tuplet:
            return
        group.append(item)
        denominator = Fraction(item.end - group[0].onset, self.draft.resolution).denominator
        if len(group) > 1 and denominator.bit_count() == 1:
            staff = voice.staff
            shown = "none" if not staff.tuplet_numbers else "" if staff.tuplet_brackets else "number"
            group[0].tuplet_ends, item.tuplet_ends = (TupletEnd("start", shown=shown),), (TupletEnd("stop"),)
            group.clear()

    def finish(self) -> None:
        part = self.part
        ties = list(pair_ties(self.tie_starts, self.tie_stops, part.notes))
        for tie in ties:
            tie.style, tie.visible = self.tie_looks.get(tie.start, ("solid", True))
        part.links[:0] = ties
        for beam in self.beams:
            draw_beams(beam.stems, self.breaks, closed=beam.depth <= 0)
        # Some files say it twice: on the note, and in the spine of dynamics.
        said = {mark.onset for mark in part.marks if mark.kind == "dynamic" and mark.text[:2] in ("sf", "fz", "rf")}
        for mark in self.sforzandos.values():
            if mark.onset not in said:
                mark.id = self.draft.identify("m")
                part.marks.append(mark)
        print_the_signs(part, self.forced_signs, self.neighbours)


def _give_value(item: Note | Rest, token: Token, scale: Fraction | None) -> None:
    if token.printed:
        item.value, dots, item.tuplet = printed_value(token.plain * scale) if scale and token.plain else token.printed
        item.dots = dots + token.dots
        if scale:
            item.tuplet = (Fraction(*item.tuplet or (1, 1)) * scale).as_integer_ratio()


def _line_style(parameters: dict[str, str]) -> str:
    return "dashed" if "dash" in parameters else "dotted" if "dot" in parameters else "solid"


def _written(sounding: Pitch, staff: Staff) -> Pitch:
    steps, semitones = staff.transposition
    if not (steps or semitones):
        return sounding
    octave, index = divmod(sounding.height + steps, 7)
    natural = Pitch(STEPS[index], 0, octave)
    return natural._replace(alter=sounding.midi + semitones - natural.midi)
