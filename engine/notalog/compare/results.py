"""What a comparison gives back."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import NamedTuple

from notalog.errors import unknown
from notalog.resources import shipped_table
from notalog.score import Place, Score


class Extent(NamedTuple):
    """Where a difference lies in one version: in these parts, over these ticks, at the things with these ids."""

    parts: tuple[str, ...]
    start: int
    end: int
    ids: frozenset[str]


@dataclass(frozen=True, slots=True)
class Difference:
    """One change, or one run of like changes, placed as in A."""

    kind: str
    place: Place
    message: str
    last_bar: str
    parts: tuple[str, ...]
    """The ids of all parts of A that show it."""
    version: int
    """Which of the other scores has it, from 0."""
    extents: tuple[Extent, Extent] = field(repr=False, compare=False)

    def to_json(self) -> dict[str, object]:
        more = {"last_bar": self.last_bar, "parts": list(self.parts), "version": self.version}
        return {"kind": self.kind, **self.place.to_json(), "message": self.message, **more}


@dataclass(frozen=True, slots=True)
class Comparison:
    score: Score
    others: list[Score]
    differences: list[Difference]
    remarks: list[str]
    """What is no difference, yet bears on the result: a transposing part, or something that one file never encodes."""

    def where(self, difference: Difference) -> str:
        """Its parts and its bar and beat, in words."""
        count, place = len(difference.parts), difference.place
        if count > 2:
            parts = "all parts" if count == len(self.score.parts) else f"{count} parts"
        else:
            parts = " and ".join(self.score.part(name).label for name in difference.parts)
        return f"{parts}, {place.bar_and_beat}" if parts else place.bar_and_beat

    def to_json(self) -> dict[str, object]:
        return {"differences": [each.to_json() for each in self.differences], "remarks": self.remarks}


def kinds_named(names: str | Iterable[str]) -> set[str]:
    """The kinds that these kinds and groups stand for. A name may be several, with commas between."""
    groups: dict[str, list[str]] = shipped_table("compare.toml")["kinds"]
    known = groups | {kind: [kind] for kinds in groups.values() for kind in kinds}
    words = [word.strip() for name in ([names] if isinstance(names, str) else names) for word in name.split(",")]
    for word in words:
        if word not in known:
            raise unknown("kind", word, known, f"the groups are {', '.join(groups)}; --help lists their kinds")
    return {kind for word in words for kind in known[word]}
