"""The bars and parts that a page shows."""

from dataclasses import dataclass
from functools import cached_property

from notalog.errors import NotalogError, naming
from notalog.resources import shipped_table
from notalog.score import Part, Score, place_of
from notalog.score.excerpt import excerpt_at
from notalog.solver.chain import spans


@dataclass(frozen=True)
class Scope:
    score: Score
    """The whole score. Results come from it, since what happens in a bar depends on those before."""
    place: str | None
    spans: dict[str, tuple[int, int]]

    @cached_property
    def shown(self) -> Score:
        return excerpt_at(self.score, self.spans) if self.place else self.score

    @cached_property
    def size(self) -> int:
        """How much there is to engrave: the heads and rests."""
        return sum(len(part.notes) + len(part.rests) for part in self.shown.parts)

    def allowance(self, what: str) -> int:
        """How many styles, say, a page of this size gets unasked."""
        steps: list[list[int]] = shipped_table("report", "page.toml")["allowance"][what]
        return next(count for least, count in reversed(steps) if self.size >= least)

    def holds(self, part_id: str, time: int) -> bool:
        start, end = self.spans.get(part_id, (0, 0))
        return start <= time < end or not self.place

    def index(self, part_id: str) -> int:
        """Of the part among those shown."""
        return list(self.spans).index(part_id)

    def where(self, part: Part, time: int) -> str:
        return place_of(self.score, part, time).bar_and_beat


def scope_of(score: Score, place: str | None) -> Scope:
    with naming(score.path):
        if not any(part.bars for part in score.parts):
            raise NotalogError("the score has no bars to show")
        return Scope(score, place, spans(score, place))
