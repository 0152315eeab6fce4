"""The edits that a check's `remedy` can ask for. Each format has an editor that carries them out."""

from abc import ABC, abstractmethod
from collections import defaultdict
from collections.abc import Hashable
from functools import cached_property
from typing import Any

from notalog.errors import NotalogError
from notalog.readers.origins import Origins
from notalog.score import Note, Part, Rest, Score
from notalog.solver.terms import Term, render

PLAIN_SIGNS = {-2.0: "flat-flat", -1.0: "flat", 0.0: "natural", 1.0: "sharp", 2.0: "double-sharp"}
_BARLINES = ("regular", "light-light", "light-heavy", "heavy", "dotted", "none")


class Unfit(Exception):
    """The file writes this place in a way that the edit cannot change without harm."""


class Editor(ABC):
    """One file as it was read, and the edits made to it since the last `reset`."""

    def __init__(self, score: Score, origins: Origins) -> None:
        self.score, self.origins = score, origins
        self.removed: set[str] = set()
        """The notes that are meant to go."""
        self._touched: set[Hashable] = set()

    def reset(self) -> None:
        self.removed, self._touched = set(), set()

    def apply(self, part: Part, edits: tuple[Term, ...]) -> bool:
        """Make the edits of one finding, unless an earlier one has changed the same note or direction."""
        names = (name for edit in edits if isinstance(edit, Term) for arg in edit.args for name in (arg, f"{arg} stop"))
        holders = {self.holder(name) for name in names if not isinstance(name, int) and name in self.origins.items}
        if holders & self._touched:
            return False
        self._touched |= holders
        for edit in dict.fromkeys(edits):
            self._apply(part, edit)
        return True

    def _apply(self, part: Part, edit: Term) -> None:
        items, notes = self.items, self.notes
        match edit:
            case Term("remove", (str(name),)) if name not in items:
                self.remove(name)
            case Term("remove_text", (str(name),)) if name not in items:
                self.remove_text(name)
            case Term("stop_wedge", (str(name), int(time))) if name not in items:
                self.stop_wedge(part, name, time)
            case Term("renumber_stop", (name,)) if f"{name} stop" in self.origins.items:
                self.renumber_stop(name)
            case Term("add_level", (name, str(level))) if name in items and level.isalpha():
                self.add_level(part, items[name], "n" if level == "niente" else level)
            case Term("add_end", (name, "tie", "start" | "stop" as role)) if name in items:
                self.add_tie(name, role)
            case Term("remove_end", (name, "tie", "start" | "stop" as role)) if name in items:
                self.remove_tie(name, role)
            case Term("remove_end", (name, "slur", "start" | "stop" as role)) if name in items:
                self._remove_slur(*((name, None) if role == "start" else (None, name)))
            case Term("slur_to_tie", (first, last)) if first in notes and last in notes:
                self._slur_to_tie(notes[first], notes[last])
            case Term("print_accidental", (name, "plain" | "cautionary" as style)) if name in notes:
                if notes[name].pitch.alter not in PLAIN_SIGNS:
                    raise Unfit
                self.print_accidental(notes[name], cautionary=style == "cautionary")
            case Term("remove_accidental", (name,)) if name in notes:
                self.remove_accidental(notes[name])
            case Term("remove_note", (name,)) if name in notes:
                self._remove_note(part, notes[name])
            case Term("add_sign", (name, str(sign))) if name in items:
                self._add_sign(items[name], sign)
            case Term("remove_sign", (name, str(sign))) if name in items:
                self.remove_sign(name, sign)
            case Term("move_sign", (name, other, str(sign))) if name in items and other in items:
                self.remove_sign(name, sign)
                self._add_sign(items[other], sign)
            case Term("set_barline", (int(time), str(style))) if style in _BARLINES:
                self._set_barline(part, time, style)
            case _:
                raise NotalogError(f"a rule asks for the edit {render(edit)}, which does not exist or does not fit")

    @cached_property
    def items(self) -> dict[str, Note | Rest]:
        return {item.id: item for part in self.score.parts for items in (part.notes, part.rests) for item in items}

    @cached_property
    def notes(self) -> dict[str, Note]:
        return {note.id: note for part in self.score.parts for note in part.notes}

    @cached_property
    def links(self) -> dict[tuple[str, str | None, str | None], list[Any]]:
        """What stands for them in the file, by kind, start and end."""
        found = defaultdict(list)
        for link, origin in self.origins.links:
            found[link.kind, link.start, link.end].append(origin)
        return found

    def origin(self, name: str) -> Any:
        if name not in self.origins.items:
            raise Unfit
        return self.origins.items[name]

    def _remove_slur(self, first: str | None, last: str | None) -> None:
        if not self.links["slur", first, last]:
            raise Unfit
        for origin in self.links["slur", first, last]:
            self.remove_slur(first, last, origin)

    def _slur_to_tie(self, first: Note, last: Note) -> None:
        """The slur may hang on any heads of the two chords."""
        for kind, start, end in list(self.links):
            on = [self.notes[name].chord for name in (start, end) if name and name in self.notes]
            if kind == "slur" and on == [first.chord, last.chord] and (start, end) not in self._touched:
                self._touched.add((start, end))
                for innermost in self.links[kind, start, end][-1:]:
                    self.remove_slur(start, end, innermost)
        self.add_tie(first.id, "start")
        self.add_tie(last.id, "stop")

    def _remove_note(self, part: Part, note: Note) -> None:
        others = [each for each in part.notes if each.chord == note.chord and each is not note]
        tied = any(link.kind == "tie" and note.id in (link.start, link.end) for link in part.links)
        if tied or not (others := [each for each in others if each.id not in self.removed]):
            raise Unfit
        self.removed.add(note.id)
        self.remove_note(note, others[0])

    def _add_sign(self, item: Note | Rest, sign: str) -> None:
        if sign not in item.signs:
            self.add_sign(item.id, sign)

    def _set_barline(self, part: Part, time: int, style: str) -> None:
        bar = next((bar for bar in part.bars if bar.end == time), None)
        if bar is None or bar.repeat_times or any(each.start == time and each.repeat_start for each in part.bars):
            raise Unfit
        inside = [item for items in (part.notes, part.rests) for item in items if bar.start <= item.onset < time]
        if not inside:
            raise Unfit
        self.set_barline(max(inside, key=lambda item: item.line).id, style)

    def holder(self, name: str) -> Hashable:
        """What two findings may not both change in one pass."""
        return name

    def stop_wedge(self, part: Part, name: str, time: int) -> None:
        raise Unfit

    def renumber_stop(self, name: str) -> None:
        raise Unfit

    def add_level(self, part: Part, item: Note | Rest, level: str) -> None:
        raise Unfit

    @abstractmethod
    def result(self) -> bytes: ...
    @abstractmethod
    def remove(self, name: str) -> None: ...
    @abstractmethod
    def remove_text(self, name: str) -> None: ...
    @abstractmethod
    def add_tie(self, name: str, role: str) -> None: ...
    @abstractmethod
    def remove_tie(self, name: str, role: str) -> None: ...
    @abstractmethod
    def remove_slur(self, first: str | None, last: str | None, origin: Any) -> None: ...
    @abstractmethod
    def print_accidental(self, note: Note, *, cautionary: bool) -> None: ...
    @abstractmethod
    def remove_accidental(self, note: Note) -> None: ...
    @abstractmethod
    def remove_note(self, note: Note, heir: Note) -> None:
        """`heir` is the first head that stays, which takes over what belongs to the whole chord."""

    @abstractmethod
    def add_sign(self, name: str, sign: str) -> None: ...
    @abstractmethod
    def remove_sign(self, name: str, sign: str) -> None: ...
    @abstractmethod
    def set_barline(self, last: str, style: str) -> None:
        """The one that closes the bar of this note or rest."""
