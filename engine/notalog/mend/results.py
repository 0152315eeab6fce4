"""What `mend` gives back."""

from collections.abc import Callable
from dataclasses import asdict, dataclass, field

from notalog.score import Score


@dataclass(frozen=True)
class Edit:
    """One change, such as `add_dot`, with the ids of the notes and rests that it touches."""

    kind: str
    message: str
    ids: tuple[str, ...] = ()


@dataclass(frozen=True)
class Repair:
    edits: tuple[Edit, ...]
    reason: str

    def __str__(self) -> str:
        return f"{'; '.join(edit.message for edit in self.edits)}: {self.reason}"


@dataclass(frozen=True)
class FaultyBar:
    """A bar of one part that does not add up."""

    part: str
    bar: str
    problem: str
    repairs: tuple[Repair, ...] = ()
    """Best first, and the first is the one that is made. Empty if none is convincing."""
    guesses: tuple[Repair, ...] = ()
    """The best of the repairs that would fit a voice that is left as it is."""
    remark: str = ""
    """Why a voice is left as it is, and whether the search was cut short."""


@dataclass(frozen=True)
class Mending:
    score: Score
    """As it was given."""
    bars: list[FaultyBar]
    _write: Callable[[bool], bytes] = field(repr=False, compare=False)

    def musicxml(self, *, compressed: bool = False) -> bytes:
        """The score with the best repair of each bar made; `compressed` as .mxl.

        MusicXML keeps every byte that no repair touches. Any other score is converted.
        """
        return self._write(compressed)

    def to_json(self) -> dict[str, object]:
        return {"bars": [asdict(bar) for bar in self.bars]}
