"""Asking the rules which voices and barlines are in question."""

from collections import defaultdict
from collections.abc import Iterator
from functools import cached_property

from notalog.compiler import FactBase
from notalog.knowledge import consult
from notalog.mend.lanes import Lane, lanes_of
from notalog.mend.programs import figures, program
from notalog.score import Note, Score
from notalog.solver.terms import Atoms, quote

_GIVEN = "#defined lane_is/2. #defined clear_at/2. #defined same_label/1.\n"


class Survey:
    """A score's lanes, and what the rules make of those in bars where not all fill the metre."""

    def __init__(self, score: Score) -> None:
        self.score = score
        self.lanes = lanes_of(score)
        self.by_bar: dict[int, list[Lane]] = defaultdict(list)
        for lane in self.lanes:
            self.by_bar[lane.bar].append(lane)

    @cached_property
    def tied(self) -> set[str]:
        """The notes from which a tie leads to another."""
        links = (link for part in self.score.parts for link in part.links)
        return {link.start for link in links if link.kind == "tie" and link.start and link.end}

    @cached_property
    def verdicts(self) -> Atoms:
        uneven = {lane.bar for lane in self.lanes if lane.end != lane.nominal}
        if not uneven:
            return defaultdict(list)
        facts = [
            fact for number, lane in enumerate(self.lanes) if lane.bar in uneven for fact in self._facts(number, lane)
        ]
        show = ["suspect/2", "unmended/2", "join/3", "split/4"]
        rules = program("mend-suspects", "mend-barlines")
        return consult(FactBase(self.score), rules, show, _GIVEN + figures() + "".join(facts))

    @property
    def moves_barlines(self) -> bool:
        return bool(self.verdicts["join"] or self.verdicts["split"])

    def _facts(self, number: int, lane: Lane) -> Iterator[str]:
        bars, first = lane.part.bars, lane.first
        yield f"lane({number},{quote(lane.part.id)},{lane.bar},{first.staff},{lane.late},{lane.end},{lane.nominal})."
        heads = [stem[0] for stem in lane.stems if isinstance(stem[0], Note)]
        traits = {
            "sounding": bool(heads),
            "gapped": first.voice in bars[lane.bar - 1].gapped_voices,
            "small": any("small" in head.signs or "cue" in head.signs for head in heads),
            "unprinted": any(not head.visible for head in heads),
            "held_over": lane.stems[-1][0].end > bars[lane.bar - 1].end,
            "padded": lane.events[-1].kind == "hidden",
            "misprinted": any(each.value and each.value.ticks != each.ticks for each in lane.events),
            "crossing": any(item.staff != first.staff for stem in lane.stems for item in stem),
        }
        yield from (f"lane_is({number},{name})." for name, holds in traits.items() if holds)
        if lane.bar < len(bars) and bars[lane.bar - 1].label == bars[lane.bar].label:
            yield f"same_label({lane.bar})."
        for count in range(1, 4):
            cut = count * lane.nominal
            if lane.end <= cut or not any(each.stem and 0 < cut - each.offset < each.ticks for each in lane.events):
                yield f"clear_at({number},{count})."
