"""A file of facts as a score: the inverse of written.py. Whatever a case does not need may be left out."""

import re
from collections.abc import Callable, Iterator
from typing import Any, TypeVar

from notalog.compiler.details import DETAILS
from notalog.compiler.fact_file import atoms_of
from notalog.compiler.written import PER_MILLE, SEMITONE, TENTH
from notalog.errors import NotalogError
from notalog.limits import MAX_ALTER
from notalog.score import (
    Bar,
    Clef,
    Guess,
    Key,
    Link,
    Lyric,
    Mark,
    Metre,
    Movement,
    Note,
    Part,
    Pitch,
    Rest,
    Score,
    Tempo,
    Transposition,
    Wedge,
)  # fmt: skip
from notalog.score.bounds import check_notes, check_size
from notalog.score.model import SEMITONES
from notalog.score.places import metre_at
from notalog.solver.terms import Atoms

T = TypeVar("T")

DEFAULT_RESOLUTION = 16


def read_facts(text: str, *, trusted: bool = True) -> Score:
    """A text that is not `trusted` is first tried where it can do no harm."""
    return _Builder(atoms_of(text, trusted=trusted)).score


def _natural(name: str) -> list[tuple[int, str]]:
    """Sorts n2 before n10, which restores the order of the file that the facts came from."""
    return [(int(digits[:18] or -1), text) for text, digits in re.findall(r"(\D*)(\d*)", name)]


class _Builder:
    def __init__(self, atoms: Atoms) -> None:
        self.atoms = atoms
        self.parts: dict[str, Part] = {}
        self.items: dict[str, Note | Rest | Mark | Wedge] = {}
        self.owners: dict[str, Part] = {}
        for name, _, label, staves in sorted(atoms["part"], key=lambda row: row[1]):
            self.parts[name] = Part(name, label, staves)
        self.score = Score(self._single("resolution", DEFAULT_RESOLUTION), [], format="facts")
        self.score.title, self.score.composer = self._single("title", ""), self._single("composer", "")
        self.score.tempos = sorted(Tempo(time, rate / PER_MILLE) for time, rate in atoms["tempo"])
        self.score.movements = sorted(Movement(time, number, title) for number, time, title in atoms["movement"])
        check_notes(len(atoms["note"]) + len(atoms["rest"]))
        self._add_items()
        self._add_signatures()
        check_size(len(self.parts), 0)
        self._add_pitches()
        self._add_details()
        self._add_links()
        self._add_bars()
        if not self.parts:
            raise NotalogError("the facts describe no part and no note")
        self.score.parts = list(self.parts.values())
        for detail in DETAILS:
            detail.restore(self.score, atoms[detail.predicate])

    def _single(self, name: str, default: T) -> T:
        if len(self.atoms[name]) > 1:
            raise NotalogError(f"{name} is given more than once")
        return self.atoms[name][0][0] if self.atoms[name] else default

    def _in_parts(self, name: str) -> Iterator[tuple[Any, ...]]:
        for part, *row in sorted(self.atoms[name]):
            yield self.parts.setdefault(part, Part(part)), *row

    def _about(self, name: str, *kinds: type) -> Iterator[tuple[Any, ...]]:
        """Rows whose first argument is an id, with the thing in its place."""
        for item, *row in sorted(self.atoms[name]):
            yield self._item(name, item, *kinds), *row

    def _item(self, predicate: str, name: str, *kinds: type) -> Any:
        if not isinstance(self.items.get(name), kinds):
            wanted = " or ".join(kind.__name__.lower() for kind in kinds)
            raise NotalogError(f"{predicate} speaks of '{name}', which is no {wanted}")
        return self.items[name]

    def _add_items(self) -> None:
        makers: dict[str, Callable[..., Note | Rest | Mark | Wedge]] = {
            "note": lambda name, staff, onset, length: Note(name, staff, onset, length, Pitch("C", 0, 4), 60, name),
            "rest": Rest,
            "dynamic_mark": lambda name, staff, onset, text: Mark(name, "dynamic", staff, onset, text),
            "words": lambda name, staff, onset, text: Mark(name, "words", staff, onset, text),
            "direction": lambda name, staff, onset, kind, text: Mark(name, kind, staff, onset, text),
            "wedge": lambda name, staff, onset, end, kind: Wedge(name, kind, staff, onset, end),
        }
        rows = [(row, make) for predicate, make in makers.items() for row in self.atoms[predicate]]
        for (name, owner, staff, *row), make in sorted(rows, key=lambda entry: _natural(entry[0][0])):
            if name in self.items:
                raise NotalogError(f"the id '{name}' is used twice")
            item = self.items[name] = make(name, max(1, staff), *row)
            part = self.owners[name] = self.parts.setdefault(owner, Part(owner))
            part.staves = max(part.staves, staff)
            lists: dict[type, list[Any]] = {Note: part.notes, Rest: part.rests, Mark: part.marks, Wedge: part.wedges}
            lists[type(item)].append(item)
            if isinstance(item, Wedge) and item.end is not None and item.end < item.onset:
                raise NotalogError(f"the wedge '{name}' stops before it starts")
            if isinstance(item, Note) and not item.duration:
                item.grace = 1

    def _add_signatures(self) -> None:
        for part, program in self._in_parts("program"):
            part.program = min(127, max(0, program))
        for part, *metre in self._in_parts("metre"):
            part.metres.append(Metre(*metre))
        for part, staff, time, *clef in self._in_parts("clef"):
            part.clefs.append(Clef(time, staff, *clef))
        key_signs: dict[tuple[str, int, int], list[tuple[str, float, str]]] = {}
        for part, staff, time, _, step, alter, sign in self._in_parts("key_sign"):
            key_signs.setdefault((part.id, staff, time), []).append((step.upper(), alter / SEMITONE, sign))
        for part, staff, time, fifths, mode in self._in_parts("key"):
            signs = tuple(key_signs.get((part.id, staff, time), ()))
            part.keys.append(Key(time, staff, fifths, mode, signs))
        for part, staff, time, steps, millicents in self._in_parts("transposition"):
            part.transpositions.append(Transposition(time, staff, steps, _semitones(millicents)))
        for kind, owner, *row in self.atoms["guess"]:
            self.parts.setdefault(owner, Part(owner)).guesses.append(Guess(kind, *row))
        for part in self.parts.values():
            noted = {(guess.kind, guess.subject) for guess in part.guesses}
            unclosed = (wedge for wedge in part.wedges if wedge.end is None and ("missing_stop", wedge.id) not in noted)
            part.guesses += [Guess("missing_stop", wedge.staff, wedge.onset, wedge.id, "hairpin") for wedge in unclosed]
            for changes in (part.clefs, part.keys, part.transpositions, part.guesses):
                changes.sort(key=lambda change: change.onset)

    def _add_pitches(self) -> None:
        for note, midi in self._about("midi", Note):
            step = max((step for step in SEMITONES if SEMITONES[step] <= midi % 12), key=SEMITONES.__getitem__)
            note.pitch = Pitch(step, midi % 12 - SEMITONES[step], midi // 12 - 1)
        for note, step, alter, octave in self._about("pitch", Note):
            if abs(alter) > MAX_ALTER:
                raise NotalogError(f"the pitch of '{note.id}' is altered by more than {MAX_ALTER} semitones")
            note.pitch = Pitch(step.upper(), alter, octave)
        for note, millicents in self._about("inflection", Note):
            note.pitch = note.pitch._replace(alter=note.pitch.alter + _semitones(millicents))
        for part in self.parts.values():
            changes, shifts = part.transpositions[::-1], dict[int, float]()
            for note in sorted(part.notes, key=lambda note: note.onset):
                while changes and changes[-1].onset <= note.onset:
                    _, staff, _, semitones = changes.pop()
                    shifts = {**shifts, staff: semitones} if staff else {0: semitones}
                note.midi = note.pitch.midi + shifts.get(note.staff, shifts.get(0, 0))
        for note, midi in self._about("midi", Note):
            note.midi = midi
        for note, millicents in self._about("detune", Note):
            note.midi += _semitones(millicents)

    def _add_details(self) -> None:
        plain: dict[str, tuple[str, tuple[type, ...]]] = {
            "accidental": ("accidental", (Note,)),
            "stem": ("stem", (Note,)),
            "grace": ("grace", (Note,)),
            "head_shape": ("shape", (Note,)),
            "colour": ("colour", (Note,)),
            "rest_height": ("height", (Rest,)),
            "beam": ("beam", (Note, Rest)),
            "note_voice": ("voice", (Note, Rest)),
            "extends": ("end", (Mark,)),
            "mark_voice": ("voice", (Mark, Wedge)),
            "placement": ("placement", (Mark, Wedge)),
        }
        for predicate, (attribute, kinds) in plain.items():
            for item, value in self._about(predicate, *kinds):
                setattr(item, attribute, value)
        for note, first in self._about("chord", Note):
            note.chord = self._item("chord", first, Note).id
        for note, *lyric in self._about("lyric", Note):
            note.lyrics += (Lyric(*lyric),)
        for item, value, dots in self._about("value", Note, Rest):
            item.value, item.dots = value, dots
        for item, actual, normal in self._about("tuplet", Note, Rest):
            item.tuplet = actual, normal
        for item, x in self._about("x_position", Note, Rest):
            item.x = x / TENTH
        for item, sign in self._about("note_sign", Note, Rest):
            item.signs += (sign,)
        for (wedge,) in self._about("circled_tip", Wedge):
            wedge.niente = True
        for (item,) in self._about("hidden", Note, Rest, Mark, Wedge):
            item.visible = False

    def _add_links(self) -> None:
        for kind in ("tie", "slur", "slide"):
            for start, end, *looks in self.atoms[kind]:
                ends = [self._item(kind, name, Note, Rest) for name in (start, end) if name is not None]
                if not ends or self.owners[ends[0].id] is not self.owners[ends[-1].id]:
                    raise NotalogError(f"a {kind} needs a note at one end at least, and stays within its part")
                self.owners[ends[0].id].links.append(Link(kind, start, end, *looks))

    def _add_bars(self) -> None:
        bars: dict[tuple[str, int], Bar] = {}
        for part, number, label, start, end in self._in_parts("bar"):
            if (number, start) != (len(part.bars) + 1, part.end) or end < start:
                raise NotalogError(f"bar {number} of {part.id} is out of step: bars count from 1 and leave no gaps")
            part.bars.append(Bar(label, start, end, end - start))
        last = max((_last_time(part) for part in self.parts.values()), default=0)
        for part in self.parts.values():
            self._fill_with_bars(part, _last_onset(part) if part.bars else last)
            bars.update(((part.id, number), bar) for number, bar in enumerate(part.bars, 1))
        lists = {"volta": "voltas", "bar_gap": "gaps", "voice_gap": "gapped_voices"}
        values = {"bar_filled": "filled", "repeat_end": "repeat_times", "barline": "barline"}
        flags = {"implicit_bar": "implicit", "repeat_start": "repeat_start"}
        for predicate, attribute in {**lists, **values, **flags}.items():
            for owner, number, *given in sorted(self.atoms[predicate]):
                if (owner, number) not in bars:
                    raise NotalogError(f"{predicate} speaks of bar {number} of {owner}, which does not exist")
                bar = bars[owner, number]
                value = given[0] if given else True
                setattr(bar, attribute, (*getattr(bar, attribute), value) if predicate in lists else value)

    def _fill_with_bars(self, part: Part, until: int) -> None:
        while part.end < until or not part.bars:
            _, beats, unit = metre_at(part, part.end)
            length, remainder = divmod((beats or unit) * self.score.resolution, unit)
            if remainder:
                raise NotalogError(f"a bar of {beats}/{unit} is no whole number of ticks; raise the resolution")
            check_size(len(self.parts), len(part.bars) + 1)
            part.bars.append(Bar(str(len(part.bars) + 1), part.end, part.end + length, length))


def _last_onset(part: Part) -> int:
    return max([0, *(note.onset + 1 for note in part.notes if note.duration), *(rest.onset + 1 for rest in part.rests)])


def _last_note_end(part: Part) -> int:
    heads = [note.end for note in part.notes if note.chord == note.id]
    return max([0, *heads, *(rest.end for rest in part.rests)])


def _last_time(part: Part) -> int:
    marks = [*(mark.end or mark.onset for mark in part.marks), *(wedge.end or wedge.onset for wedge in part.wedges)]
    return max([_last_note_end(part), *marks])


def _semitones(millicents: int) -> float:
    return millicents / SEMITONE if millicents % SEMITONE else millicents // SEMITONE
