"""From a score to its repairs. Barlines come first, since the bars that they make may need mending too."""

import os
from collections import Counter, defaultdict
from contextlib import nullcontext

from notalog.errors import naming
from notalog.mend.barlines import move_barlines
from notalog.mend.draft import Draft, open_draft
from notalog.mend.lanes import Lane
from notalog.mend.ranking import Outcome, outcomes
from notalog.mend.results import Edit, FaultyBar, Mending, Repair
from notalog.mend.retiming import retime
from notalog.mend.search import Word, name_of
from notalog.mend.triage import Survey
from notalog.mend.wording import faulty_bar, misfit, say
from notalog.sources import ScoreSource

_Placed = tuple[int, FaultyBar]


def mend(score: ScoreSource) -> Mending:
    """Find the bars that do not add up, and rank the smallest repairs of each. Nothing is written.

    `score` is a path, a file's bytes, a `Score`, or a score of music21 or partitura.
    """
    path = score if isinstance(score, str | os.PathLike) else None
    with naming(path) if path else nullcontext():
        given = draft = open_draft(score)
        survey = Survey(draft.score)
        numbers = list(range(1, 1 + max((len(part.bars) for part in draft.score.parts), default=0)))
        found = _barline_repairs(survey) if survey.moves_barlines and draft.is_partwise else []
        if found:
            draft, numbers = _with_barlines_moved(draft, survey, numbers)
            survey = Survey(draft.score)
        voices: dict[tuple[int, str], list[Outcome]] = defaultdict(list)
        for outcome in sorted(outcomes(survey), key=lambda each: (each.lane.first.staff, each.lane.first.voice or "")):
            voices[outcome.lane.bar, outcome.lane.part.id].append(outcome)
    lanes = Counter((lane.bar, lane.part.id) for lane in survey.lanes)
    found += [(numbers[key[0] - 1], faulty_bar(own, alone=lanes[key] == 1)) for key, own in voices.items()]
    parts = {part.id: index for index, part in enumerate(given.score.parts)}
    found.sort(key=lambda each: (each[0], parts.get(each[1].part, 0)))
    made = [[(each.lane, each.ranked[0][0]) for each in own if each.accepted] for own in voices.values()]

    def write(compressed: bool) -> bytes:
        with naming(path) if path else nullcontext():
            return given.packed(retime(draft, [bar for bar in made if bar]), compressed)

    return Mending(given.score, [bar for _, bar in found], write)


def _barline_repairs(survey: Survey) -> list[_Placed]:
    """A barline runs through all parts, and is listed under the first that plays."""

    def entry(bar: int, edit: Word, reason: Word) -> _Placed:
        lane: Lane = next(lane for lane in survey.by_bar[bar] if lane.sounds)
        repair = Repair((Edit(str(name_of(edit)), f"in all parts, {say(edit, lane)}"),), say(reason, lane))
        return bar, FaultyBar(lane.part.id, lane.part.bars[bar - 1].label, f"the bar is {misfit(lane)}", (repair,))

    return [entry(row[0], *row[-2:]) for row in (*survey.verdicts["join"], *survey.verdicts["split"])]


def _with_barlines_moved(draft: Draft, survey: Survey, numbers: list[int]) -> tuple[Draft, list[int]]:
    """Also the number that each bar had before."""
    joins = {row[0] for row in survey.verdicts["join"]}
    splits = {row[0]: row[1] for row in survey.verdicts["split"]}
    before = [number for number in numbers if number - 1 not in joins for _ in range(splits.get(number, 1))]
    return open_draft(move_barlines(draft, joins, splits)), before
