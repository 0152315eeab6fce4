"""Enumerating the repairs of one voice as answer sets."""

from collections.abc import Collection, Iterator
from dataclasses import dataclass
from typing import NamedTuple

from notalog.mend.lanes import Lane
from notalog.mend.programs import figures, limits, program_of_kind
from notalog.solver.solve import Solver
from notalog.solver.terms import Atoms, Name, Term

Word = Term | Name
"""An edit, an effect or a message: a term, or a constant if it has no arguments."""

_MOST_EDITS = 4
_OPTIONS = ("--single-shot", "--solve-limit=20000")


class Change(NamedTuple):
    """What an edit does to one event, and how many ticks the voice gains by it."""

    edit: Word
    event: int
    effect: Word
    gain: int


@dataclass(frozen=True)
class Candidate:
    size: int
    changes: tuple[Change, ...]

    def times(self, lane: Lane) -> Iterator[tuple[int, int, int]]:
        """Each event's index, offset and ticks afterwards. A new rest has the index -1."""
        changes, offset = {change.event: change for change in self.changes}, 0
        for index, ticks in enumerate([*(event.ticks for event in lane.events), 0]):
            if (change := changes.get(index)) and name_of(change.effect) == "rest_before":
                yield -1, offset, change.gain
                offset += change.gain
            elif change:
                ticks += change.gain
            if index < len(lane.events):
                yield index, offset, ticks
            offset += ticks


class Found(NamedTuple):
    candidates: list[Candidate]
    bounded: bool
    """Only single edits were tried."""


def name_of(word: Word) -> str:
    return word.name if isinstance(word, Term) else word


class Search:
    """Solves once for each distinct rhythm."""

    def __init__(self, tied: Collection[str]) -> None:
        self._tied = tied
        self._known: dict[tuple[str, int], Found] = {}

    def repairs(self, lane: Lane, entries: Collection[int] | None) -> Found:
        """With `entries`, the offsets at which others strike, the voice need not reach the barline."""
        facts = "".join(self._facts(lane))
        if entries is not None:
            facts += "may_stop_early." + "".join(f"entry({offset})." for offset in sorted(entries))
        return self._solved(facts, limits()["budgets"], len(lane.stems), single=entries is not None)

    def larger_repairs(self, lane: Lane) -> Found:
        return self._solved("".join(self._facts(lane)), limits()["budgets"][1:], len(lane.stems), single=False)

    def _solved(self, facts: str, budgets: list[int], events: int, *, single: bool) -> Found:
        if (key := (facts, budgets[0])) not in self._known:
            self._known[key] = _enumerate(facts, budgets, events, single)
        return self._known[key]

    def _facts(self, lane: Lane) -> Iterator[str]:
        yield f"lacks({lane.nominal - sum(event.ticks for event in lane.events)}).bar_ticks({lane.nominal})."
        beams: dict[str, int] = {}
        bracket = 0
        for index, (kind, _, ticks, stem, value) in enumerate(lane.events):
            yield f"event({index},{kind},{ticks})."
            if not value or (getattr(stem[0], "tremolo", None) and value.ticks != ticks):
                bracket = 0
                continue
            item = stem[0]
            yield f"printed({index},{value.base},{value.dots},{value.actual},{value.normal})."
            if value.ticks != ticks:
                yield f"misprinted({index},{value.ticks})."
            if item.beam:
                yield f"beamed({index},{beams.setdefault(item.beam, index)},{len(item.beams)})."
            roles = {end.role for end in item.tuplet_ends}
            bracket = 0 if not item.tuplet else index if "start" in roles else bracket or index
            if bracket:
                yield f"bracket({index},{bracket})."
            if "stop" in roles:
                bracket = 0
            if getattr(item, "lyrics", None):
                yield f"sung({index})."
            if len(stem) > 1:
                yield f"chord({index})."
            if any(head.id in self._tied for head in stem):
                yield f"tied({index})."


def _enumerate(facts: str, budgets: list[int], events: int, single: bool) -> Found:
    bounded, most = events > limits()["most_events_combined"], limits()["most_repairs"]

    def solve(budget: int, edits: int, limit: int) -> list[Atoms] | None:
        given = f"{figures()}{facts}budget({budget},{edits})."
        solver = Solver(program_of_kind("mending"), given, ["chosen/2", "change/4"], _OPTIONS)
        models = list(solver.models(limit))
        return None if solver.gave_up or len(models) == limit > 0 else models

    for budget in budgets if not (bounded or single) else ():
        if (models := solve(budget, _MOST_EDITS, most + 1)) is None:
            bounded = True
            break
        if models:
            return Found(_candidates(models), bounded=False)
    return Found(_candidates(solve(budgets[0], 1, 0) or []) if bounded or single else [], bounded)


def _candidates(models: list[Atoms]) -> list[Candidate]:
    """In an order that does not depend on the solver's."""
    found = (
        Candidate(
            sum(size for _, size in model["chosen"]),
            tuple(sorted((Change(*row) for row in model["change"]), key=lambda change: change.event)),
        )
        for model in models
    )
    return sorted(found, key=repr)
