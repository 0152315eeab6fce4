"""The voices of a staff, as the practical reader and the paper's parser both give them."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

from notalog.score import Part


class Remark(NamedTuple):
    """Something that a reader of the staff has to say about a place on it."""

    severity: str
    """`error` where the staff cannot be parsed, `warning`, or `info`."""
    kind: str
    """A stable name such as `ambiguous`."""
    onset: int
    message: str
    ids: tuple[str, ...] = ()


@dataclass(frozen=True)
class StaffVoices:
    """A head or rest that serves several voices is listed in each."""

    part: Part
    staff: int
    voices: dict[str, list[str]]
    """By voice name, the ids of its heads in time order."""
    rests: dict[str, list[str]] = field(default_factory=dict)
    remarks: tuple[Remark, ...] = ()

    def __repr__(self) -> str:
        sizes = ", ".join(f"{name} {len(ids)} notes" for name, ids in self.voices.items())
        return f"<StaffVoices {self.part.id} staff {self.staff}: {sizes or 'empty'}; {len(self.remarks)} remarks>"


def unprinted(part: Part, staff: int) -> Iterator[Remark]:
    if hidden := [note for note in part.notes if not note.visible and note.staff == staff]:
        message = f"invisible notes are in no voice; this is the first of {len(hidden)}"
        yield Remark("info", "left-out", min(note.onset for note in hidden), message, tuple(note.id for note in hidden))
