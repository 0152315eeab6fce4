"""The notes and rests of `**kern` columns, with their beams and slurs."""

from collections import defaultdict
from dataclasses import dataclass, field
from fractions import Fraction

from notalog.readers.draft import Draft, voice_name
from notalog.readers.kern.staves import Staff
from notalog.readers.kern.tokens import Token, printed_value
from notalog.score import Link, Note, Pitch, Rest
from notalog.score.model import STEPS

_OPENING = {")": "(", "}": "{"}
# Slurs that never end pile up in a damaged file; looking at the latest few keeps reading linear.
_DEPTH = 16


@dataclass(slots=True)
class Voice:
    """What one column is in the middle of."""

    staff: Staff
    until: int
    layer: int = 1
    graces: int = 0
    beams: dict[bool, tuple[str, int]] = field(default_factory=dict)
    """For ordinary and for grace notes: the first under the open beam, and how many beams are open."""
    comments: list[str] = field(default_factory=list)
    """Layout comments that wait for the next token."""
    left_out: bool = False


class Notes:
    def __init__(self, draft: Draft) -> None:
        self.draft = draft
        self.forced_signs: dict[str, bool] = {}
        self.open_slurs: dict[tuple[int, str], list[tuple[Link, Note | Rest]]] = defaultdict(list)

    def add(self, voice: Voice, tokens: list[Token], time: int, length: int, line: int) -> Note | Rest:
        """A chord, a note or a rest; `length` is that of the first token. Returns the first head."""
        home, grace = voice.staff, tokens[0].grace
        voice.graces = voice.graces + 1 if grace else 0
        stem = next((token.stem for token in tokens if token.stem), None)
        items: list[Note | Rest] = []
        first = None
        for token in tokens:
            staff = (home.above if token.crossing < 0 else home.below if token.crossing else home) or home
            name = self.draft.identify("n")
            duration = length if grace or token is tokens[0] or not token.length else self.draft.ticks(token.length)
            item: Note | Rest
            if token.rest or token.pitch is None:
                item = Rest(name, staff.number, time, duration, token.pitch.height if token.pitch else None)
                home.part.rests.append(item)
            else:
                first = first or name
                item = Note(name, staff.number, time, duration, _written(token.pitch, home), token.pitch.midi, first)
                item.stem, item.grace = stem, voice.graces
                self._add_head(item, token, home)
            valued = token if token.plain else tokens[0]
            if valued.plain:
                item.value, dots, item.tuplet = printed_value(
                    valued.plain * home.scale if home.scale != 1 else valued.plain
                )
                item.dots = dots + valued.dots
                if home.scale != 1:
                    item.tuplet = (Fraction(*item.tuplet or (1, 1)) * home.scale).as_integer_ratio()
            item.voice, item.line, item.visible = voice_name(home.number, voice.layer), line, token.visible
            item.signs = (*token.signs, "small") if home.cue else token.signs
            if token.slurs:
                self._slurs(item, token, home)
            items.append(item)
        self._beam(voice, tokens, items)
        return items[0]

    def _add_head(self, note: Note, token: Token, staff: Staff) -> None:
        staff.part.notes.append(note)
        if token.accidental_shown is not None:
            self.forced_signs[note.id] = token.accidental_shown
        if token.tie_starts:
            staff.tie_starts.append(note)
        if token.tie_stops:
            staff.tie_stops.append(note)

    def _beam(self, voice: Voice, tokens: list[Token], items: list[Note | Rest]) -> None:
        grace = tokens[0].grace
        change = next((token.beams for token in tokens if token.beamed), 0)
        if not tokens[0].rest and items[0].value in ("quarter", "half", "whole") and not change:
            voice.beams.pop(grace, None)  # The beam has lost its end.
        first, depth = voice.beams.pop(grace, (items[0].id, 0))
        if depth or change > 0:
            for item in items:
                item.beam = first
            if depth + change > 0:
                voice.beams[grace] = first, depth + change

    def _slurs(self, item: Note | Rest, token: Token, staff: Staff) -> None:
        """A note with both brackets ends one slur and starts the next, if one is open."""
        for elision, bracket in sorted(token.slurs, key=lambda slur: slur[1] not in _OPENING):
            waiting = self.open_slurs[id(staff.part), elision + _OPENING.get(bracket, bracket)]
            if bracket not in _OPENING:
                waiting.append((Link("slur", item.id, None), item))
                staff.part.links.append(waiting[-1][0])
            elif waiting:
                latest = range(max(0, len(waiting) - _DEPTH), len(waiting))
                best = max(latest, key=lambda index: (*_fit(waiting[index][1], item), index))
                waiting.pop(best)[0].end = item.id
            else:
                staff.part.links.append(Link("slur", None, item.id))


def _fit(start: Note | Rest, stop: Note | Rest) -> tuple[bool, ...]:
    return start.end <= stop.onset, start.voice == stop.voice, start.staff == stop.staff


def _written(sounding: Pitch, staff: Staff) -> Pitch:
    steps, semitones = staff.transposition
    if not (steps or semitones):
        return sounding
    octave, index = divmod(sounding.height + steps, 7)
    natural = Pitch(STEPS[index], 0, octave)
    return natural._replace(alter=sounding.midi + semitones - natural.midi)
