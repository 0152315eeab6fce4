"""Between ticks and the bars and beats that people name."""

from bisect import bisect_right
from dataclasses import dataclass
from fractions import Fraction

from notalog.errors import NotalogError, unknown
from notalog.score.model import Metre, Part, Score

COMMON_TIME = Metre(0, 4, 4)


@dataclass(frozen=True, slots=True)
class Place:
    """A point in a part. Beats count from 1 in the unit of the time signature."""

    part: str
    part_name: str
    bar: str
    beat: Fraction
    onset: Fraction
    """Whole notes from the start."""
    movement: int | None = None
    """The number of the movement, if the file holds several."""

    def __str__(self) -> str:
        return f"{self.part_name}, {self.bar_and_beat}"

    @property
    def bar_and_beat(self) -> str:
        movement = f"movement {self.movement}, " if self.movement else ""
        return f"{movement}bar {self.bar}, beat {float(round(self.beat, 2)):g}"

    def to_json(self) -> dict[str, str]:
        keys = {"part": self.part, "bar": self.bar, "beat": str(self.beat), "onset": str(self.onset)}
        return {**keys, "movement": str(self.movement)} if self.movement else keys


def bar_index(part: Part, time: int) -> int:
    """The index of the bar that holds `time`; the end of the piece belongs to the last bar."""
    return max(0, bisect_right(part.bars, time, key=lambda bar: bar.start) - 1)


def metre_at(part: Part, time: int) -> Metre:
    index = bisect_right(part.metres, time, key=lambda metre: metre.onset)
    return part.metres[index - 1] if index else COMMON_TIME


def movement_at(score: Score, time: int) -> int | None:
    """The number of the movement that holds `time`; None if the file holds only one."""
    index = bisect_right(score.movements, time, key=lambda movement: movement.onset)
    return score.movements[index - 1].number if index else None


def place_of(score: Score, part: Part, time: int) -> Place:
    """The bar and beat of a time in ticks."""
    if not part.bars:
        return Place(part.id, part.label, "1", Fraction(1), score.wholes(time))
    index = bar_index(part, time)
    bar = part.bars[index]
    _, beats, unit = metre_at(part, bar.start)
    beat = 1 + score.wholes(time - bar.start) * unit
    if index == 0 or bar.implicit:  # An upbeat is the end of a bar.
        beat += max(Fraction(0), beats - score.wholes(bar.end - bar.start) * unit)
    return Place(part.id, part.label, bar.label, beat, score.wholes(time), movement_at(score, time))


def find_part(score: Score, name: str) -> Part:
    """The part with this id or, failing that, this name."""
    by_id = (part for part in score.parts if part.id == name)
    by_name = (part for part in score.parts if part.name.casefold() == name.casefold())
    if found := next(by_id, None) or next(by_name, None):
        return found
    raise unknown("part", name, (f"{part.id} ({part.name})" if part.name else part.id for part in score.parts))


def bar_range(part: Part, bars: str) -> tuple[int, int]:
    """The ticks that `85`, `85-90` or `85-` spans. Where labels repeat, the first that fit are taken."""
    labels = [bar.label for bar in part.bars]
    first, dash, last = (bars, "", "") if bars in labels else (word.strip() for word in bars.partition("-"))
    start = _label_index(labels, first, 0) if first else 0
    stop = _label_index(labels, last, start) if last else len(labels) - 1 if dash else start
    while stop + 1 < len(labels) and labels[stop + 1] == labels[stop]:
        stop += 1
    return part.bars[start].start, part.bars[stop].end


def _label_index(labels: list[str], label: str, start: int) -> int:
    if label in labels[start:]:
        return labels.index(label, start)
    if label in labels:
        raise NotalogError(f"bar {label} comes before bar {labels[start]}; name the earlier bar first")
    raise NotalogError(
        f"there is no bar '{label}'" + (f"; bars run from {labels[0]} to {labels[-1]}" if labels else "")
    )
