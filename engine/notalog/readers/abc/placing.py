"""A voice as a part: its stems get their times, ids, values, beams and ties."""

import math
from dataclasses import replace
from fractions import Fraction
from itertools import groupby

from notalog.errors import NotalogError
from notalog.limits import MAX_WHOLE_NOTES
from notalog.readers.abc.bars import settle_repeats
from notalog.readers.abc.beams import Printed, join_beams
from notalog.readers.abc.stems import Change, Measure, Piece, Stem, pieces
from notalog.readers.abc.symbols import Symbols
from notalog.readers.abc.ties import Ties
from notalog.readers.abc.voice import Voice
from notalog.readers.accidentals import sound_the_signs
from notalog.readers.draft import PROVISIONAL, Draft, merge_signatures
from notalog.score import Guess, Key, Link, Metre, Note, Part, Rest, Tempo, Transposition
from notalog.score.bounds import check_crowding
from notalog.score.details import Signature

_FINEST = 10**60


def resolution_of(voices: list[Voice]) -> int:
    """Ticks to a whole note in which every length, and every note it is written with, is whole."""
    stems = [stem for voice in voices for measure in voice.bars.measures for stem in measure.stems]
    units = {change.unit for stem in stems for change in stem.changes if isinstance(change, Metre)}
    resolution = 4
    for bottom in units | {math.lcm(1024, stem.bottom) * (stem.tuplet or (1,))[0] for stem in stems}:
        resolution = math.lcm(resolution, bottom)
        if resolution > _FINEST:
            raise NotalogError("its lengths have too many different denominators to be counted exactly")
    return resolution


class Placing:
    def __init__(self, voice: Voice, draft: Draft, resolution: int) -> None:
        self.draft = draft
        self.resolution = resolution
        self.part = Part(PROVISIONAL + voice.label, voice.name, abbreviation=voice.abbreviation)
        self.tempos: list[Tempo] = []
        self.symbols = Symbols(self.part, draft)
        self._changes: list[Change] = []
        self._nominal = 0
        self._stated: dict[str, float] = {}
        self._last_pieces: dict[str, Note | Rest] = {}
        measures = voice.bars.measures
        for measure in measures:
            self._place(measure)
        part = self.part
        if part.end > MAX_WHOLE_NOTES * resolution:
            raise NotalogError(f"it is longer than the limit of {MAX_WHOLE_NOTES:,} whole notes")
        self.symbols.finish()
        check_crowding(replace(part, id=f"V:{voice.label}"), resolution, part.wedges)
        self._list_changes()
        settle_repeats(part.bars)
        ties = Ties(part, self._last_pieces, self._stated)
        ties.join(measures)
        for slur in voice.slurs:
            end = slur.end and self._last_pieces.get(slur.end.id, slur.end)
            part.links.append(Link("slur", slur.start.id if slur.start else None, end.id if end else None, slur.style))
        sound_the_signs(part, self._stated, in_all_octaves=voice.settings.propagation == "pitch")
        for link in ties.into_endings:  # They have carried their pitch; in print such a tie has only its end.
            link.start = None

    def _place(self, measure: Measure) -> None:
        part, bar = self.part, measure.bar
        bar.start = bar.end = part.end
        measure.stems.sort(key=lambda stem: stem.layer)
        for layer, stems in groupby(measure.stems, key=lambda stem: stem.layer):
            time = sounding = bar.start
            graces, printed = 0, list[Printed]()
            for stem in stems:
                top, bottom = stem.length
                stem.onset, time = time, time + top * self.resolution // bottom
                stem.end, graces = time, graces + 1 if stem.grace else 0
                for change in stem.changes:
                    if isinstance(change, Metre):
                        self._nominal = change.beats * self.resolution // change.unit
                if stem.items:
                    printed += self._print(stem, str(layer), graces)
                    sounding = time
                elif top and str(layer) not in bar.gapped_voices:
                    bar.gaps, bar.gapped_voices = (1,), (*bar.gapped_voices, str(layer))
            join_beams(printed)
            # A gap at its end does not make a bar too long.
            bar.end = max(bar.end, sounding, min(time, bar.start + self._nominal) if self._nominal else time)
        for stem in measure.stems:
            if stem.end > bar.end:
                stem.onset, stem.end = min(stem.onset, bar.end), bar.end
            if stem.changes:
                self._changes += [change._replace(onset=stem.onset) for change in stem.changes]
        self.symbols.read(measure)
        if measure.timed:
            bar.filled = bar.end - bar.start
            bar.implicit = not part.bars and bar.filled < self._nominal
            bar.label = str(int(part.bars[-1].label) + 1 if part.bars else int(not bar.implicit))
            part.bars.append(bar)

    def _print(self, stem: Stem, voice: str, graces: int) -> list[Printed]:
        whole_bar = "whole-bar" in stem.items[0].signs
        written = (Piece("", 0, stem.top, stem.bottom),) if whole_bar else pieces(stem.top, stem.bottom, stem.grace)
        printed: list[Printed] = []
        time, (actual, normal) = stem.onset, stem.tuplet or (1, 1)
        for piece in written:
            items = [self._tied_on(item) for item in printed[-1][1]] if printed else stem.items
            duration = 0 if stem.grace else piece.top * normal * self.resolution // (piece.bottom * actual)
            tuplet = (piece.ratio * Fraction(actual, normal)).as_integer_ratio() if piece.ratio else stem.tuplet
            for item in items:
                item.id = item.id or self.draft.identify("n")
                item.onset, item.duration, item.voice = time, duration, voice
                item.value, item.dots, item.tuplet = piece.value or None, piece.dots, tuplet
                if isinstance(item, Note):
                    item.chord, item.grace = items[0].id, graces
                    self.part.notes.append(item)
                else:
                    self.part.rests.append(item)
            printed.append((stem, items))
            time += duration
        for end in stem.tuplet_ends:
            printed[0 if end.role == "start" else -1][1][0].tuplet_ends += (end,)
        for index, alter in stem.alters:
            self._stated[stem.items[index].id] = alter
        if len(printed) > 1:
            self._last_pieces.update((first.id, last) for first, last in zip(stem.items, items, strict=True))
        return printed

    def _tied_on(self, item: Note | Rest) -> Note | Rest:
        name = self.draft.identify("n")
        if isinstance(item, Rest):
            return replace(item, id=name)
        self.part.links.append(Link("tie", item.id, name))
        return replace(item, id=name, accidental=None, lyrics=(), extenders=())

    def _list_changes(self) -> None:
        """Of several at one time the last holds, and one that changes nothing is kept only if it is printed again."""
        part = self.part
        latest: dict[tuple[type, int], Change] = {}
        for change in sorted(self._changes, key=lambda change: change.onset):
            if isinstance(change, Guess):
                part.guesses.append(change._replace(onset=min(change.onset, part.bars[-1].start)))
            elif change.onset < part.end:
                latest[type(change), change.onset] = change
        holding: dict[type, tuple[object, ...]] = {Transposition: (0, 0, 0)}
        for (kind, _), change in latest.items():
            if isinstance(change, Tempo):
                self.tempos.append(change)
            elif kind in (Key, Metre, Signature) or holding.get(kind) != change[1:]:
                holding[kind] = change[1:]
                getattr(part, f"{kind.__name__.lower()}s").append(change)
        printed, part.signatures = part.signatures, []
        merge_signatures(part, [signature._replace(staff=1) for signature in printed])
        part.program = next((each.program for each in part.instruments if each.program >= 0), None)
