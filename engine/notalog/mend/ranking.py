"""Stating each suspect voice with its repairs and the evidence, and reading back what the rules conclude."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field

from notalog.mend.evidence import Witnesses, melody_of
from notalog.mend.lanes import WHOLE, Lane, Rhythm
from notalog.mend.programs import figures, limits, program, program_of_kind
from notalog.mend.search import Candidate, Found, Search, Word, name_of
from notalog.mend.triage import Survey
from notalog.score.places import metre_at
from notalog.solver.solve import derive
from notalog.solver.terms import Name, Term

# Facts are stated with this in the place of the problem's number, so that equal problems have equal text.
_P = "§"
# Problems are ranked so many at a time, which keeps the solver's memory small.
_BATCH = 64


@dataclass
class Outcome:
    """What becomes of one voice. `ranked` has the best first; a reason's `witness(N)` is one of `witnesses`."""

    lane: Lane
    ranked: list[tuple[Candidate, list[Word]]] = field(default_factory=list)
    accepted: bool = False
    widen: bool = False
    remarks: list[Word] = field(default_factory=list)
    witnesses: list[Lane] = field(default_factory=list)


def outcomes(survey: Survey) -> list[Outcome]:
    """Of the voices that are mended, and of those that are broken and left."""
    left = [Outcome(survey.lanes[number], remarks=[why]) for number, why in survey.verdicts["unmended"]]
    suspects = {}
    for number, standing in sorted(survey.verdicts["suspect"]):
        lane = survey.lanes[number]
        if len(lane.stems) <= limits()["most_events"]:
            suspects[lane] = standing
        elif standing == "broken":
            left.append(Outcome(lane, remarks=[Term("too_many", (len(lane.stems),))]))
    return left + (_Ranking(survey, suspects).outcomes() if suspects else [])


class _Ranking:
    def __init__(self, survey: Survey, suspects: dict[Lane, str]) -> None:
        self._tied, self._suspects = survey.tied, suspects
        self._witnesses, self._search = Witnesses(survey), Search(survey.tied)
        self._alike = Counter((lane.part.id, lane.rhythm) for lane in suspects)
        self._survey, self._respaced = survey, False

    def outcomes(self) -> list[Outcome]:
        alike: dict[str, list[Lane]] = defaultdict(list)
        for lane in self._suspects:
            alike["".join([*self._standing(lane), *self._page(lane)])].append(lane)
        screened = derive(program("mend-screening"), _numbered(list(alike)), ["pursue/2", "respaced/0"])
        groups = list(alike.values())
        self._respaced = bool(screened["respaced"])
        found = {}
        for number, manner in sorted(screened["pursue"]):
            for lane in groups[number]:
                found[lane] = self._search.repairs(lane, self._witnesses.strokes(lane) if manner == "open" else None)
        ranked = self._rank(found)
        wider = {lane: self._search.larger_repairs(lane) for lane, outcome in ranked.items() if outcome.widen}
        ranked |= self._rank({lane: more for lane, more in wider.items() if more.candidates and not more.bounded})
        return [outcome for lane, outcome in ranked.items() if outcome.accepted or self._suspects[lane] == "broken"]

    def _rank(self, found: dict[Lane, Found]) -> dict[Lane, Outcome]:
        problems: dict[str, list[tuple[Outcome, list[Candidate]]]] = defaultdict(list)
        for lane, (candidates, bounded) in found.items():
            outcome = Outcome(lane, remarks=[Name("single_edits")] * bounded)
            page = () if self._respaced else self._page(lane)
            text = "".join([*self._standing(lane), *page, *self._repairs(outcome, candidates)])
            problems[text].append((outcome, candidates))
        texts = list(problems)
        for start in range(0, len(texts), _BATCH):
            batch = texts[start : start + _BATCH]
            _rank(batch, [problems[text] for text in batch])
        return {outcome.lane: outcome for group in problems.values() for outcome, _ in group}

    def _standing(self, lane: Lane) -> Iterator[str]:
        yield f"problem({_P},{self._suspects[lane]})."
        if any(head.id in self._tied for head in lane.stems[-1]):
            yield f"tied_on({_P})."
        yield f"stops_alike({_P},{self._alike[lane.part.id, lane.rhythm]})."

    def _page(self, lane: Lane) -> Iterator[str]:
        for index, x in lane.positions.items():
            yield f"stands({_P},{index},{x}).written_at({_P},{index},{lane.events[index].offset})."
        if lane.positions:
            yield from (f"column({_P},{offset},{x})." for offset, x in self._witnesses.columns(lane))

    def _repairs(self, outcome: Outcome, candidates: list[Candidate]) -> Iterator[str]:
        lane = outcome.lane
        _, beats, unit = metre_at(lane.part, lane.start)
        yield f"metre_of({_P},{beats},{max(1, WHOLE // unit)}).bar_of({_P},{lane.nominal})."
        printed = {index: event for index, event in enumerate(lane.events) if event.kind in ("note", "rest")}
        yield from (f"item({_P},{index},{event.kind})." for index, event in printed.items())
        beams = defaultdict(list)
        for index, event in printed.items():
            beams[event.stem[0].beam].append(index)
        yield from (f"beam_start({_P},{group[0]},{group[-1]})." for beam, group in beams.items() if beam)
        yield from (f"struck_beside({_P},{offset})." for offset in self._witnesses.strokes(lane))
        beside = {other.rhythm: other for other in reversed(self._witnesses.beside(lane)) if other.sounds}
        melodies, sounds = melody_of(lane).items(), dict[Rhythm, int]()

        def witness(other: Lane) -> str:
            outcome.witnesses.append(other)
            return f"witness({len(outcome.witnesses) - 1})"

        if fuller := self._witnesses.with_one_more(lane):
            yield f"one_note_more({_P},{witness(fuller)})."
        staves = (other.first.staff for other in self._survey.by_bar[lane.bar] if other.part is lane.part)
        yield f"voices_on_staff({_P},{list(staves).count(lane.first.staff)})."
        for number, candidate in enumerate(candidates):
            repair, times = f"({_P},{number})", list(candidate.times(lane))
            rhythm = tuple(
                (offset, ticks) for index, offset, ticks in times if ticks and lane.events[max(index, 0)].kind == "note"
            )
            yield f"repair_of({repair},{_P},{candidate.size},{sounds.setdefault(rhythm, number)})."
            yield f"ends({repair},{times[-1][1] + times[-1][2]})."
            tuplets = {index: bool(event.stem[0].tuplet) for index, event in printed.items()}
            for edit, index, effect, _ in candidate.changes:
                yield f"edited({repair},{index},{name_of(edit)})."
                if isinstance(effect, Term) and effect.name == "value":
                    tuplets[index] = effect.args[2] != effect.args[3]
            yield from (f"in_tuplet({repair},{index})." for index, holds in tuplets.items() if holds)
            for index, offset, ticks in times:
                if ticks and (index in printed or index < 0):
                    yield f"placed({repair},{_P},{index},{offset},{ticks})."
            counts = self._witnesses.cell_counts(lane, rhythm)
            yield from (f"cell({repair},{index},{count})." for index, count in enumerate(counts))
            if rhythm in beside:
                yield f"rhythm_beside({repair},{witness(beside[rhythm])})."
            for how, count, other in self._witnesses.hearings(lane, rhythm, melodies):
                yield f"heard({repair},{how},{count},{witness(other)},{abs(other.bar - lane.bar)})."


def _numbered(texts: list[str]) -> str:
    return figures() + "".join(text.replace(_P, str(number)) for number, text in enumerate(texts))


def _rank(texts: list[str], groups: list[list[tuple[Outcome, list[Candidate]]]]) -> None:
    show = ["cost/2", "accepted/1", "refused/2", "reason/3", "widen/1"]
    atoms = derive(program_of_kind("mending-evidence"), _numbered(texts), show)
    costs = {repair.args: cost for repair, cost in atoms["cost"]}
    accepted = {repair.args[0] for (repair,) in atoms["accepted"]}
    refused: dict[int, Word] = dict(atoms["refused"])
    reasons = defaultdict(list)
    for repair, _, message in sorted(atoms["reason"], key=lambda row: row[1]):
        reasons[repair.args].append(message)
    for problem, group in enumerate(groups):
        order = sorted((costs[problem, number], number) for number in range(len(group[0][1])))[: limits()["listed"]]
        for outcome, candidates in group:
            outcome.ranked = [(candidates[number], reasons[problem, number]) for _, number in order]
            outcome.accepted = problem in accepted
            outcome.widen = (problem,) in atoms["widen"]
            outcome.remarks[:0] = [refused[problem]] if problem in refused else []
