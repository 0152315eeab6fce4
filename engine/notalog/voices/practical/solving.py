"""The two questions that the rules answer: how strong a possible link is, and which links are made."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from notalog.compiler import FactBase
from notalog.solver.chain import Choice
from notalog.solver.modules import Module
from notalog.solver.solve import derive
from notalog.solver.source import Source
from notalog.solver.terms import Atoms
from notalog.voices.practical.page import MOST_VOICES
from notalog.voices.practical.pictures import Picture, picture_facts

# The cases are independent, and solving a few at a time keeps time linear and memory small.
_BATCH = 500
_NAMES = 2 * MOST_VOICES


class Contest(NamedTuple):
    """The possible links of a junction, with nothing left of their strengths but the order."""

    width: int
    """How many symbols start."""
    ranks: tuple[int, ...]
    """Row by row, from 1 for the weakest; 0 where no link is possible."""
    floors: tuple[int, ...]
    """For each rank, the lowest one that is as good."""


class Weight(NamedTuple):
    strength: int
    margin: int
    cues: dict[str, int]
    """What each cue adds to it, if reasons are wanted."""
    binding: str | None


class Outcome(NamedTuple):
    """A link that is made. Symbols count from the top."""

    start: int
    end: int
    doubtful: bool
    contested: bool
    runner_up: tuple[int, int] | None


def weigh(
    base: FactBase, choices: dict[Module, Choice], pictures: Sequence[Picture], reasons: bool
) -> dict[Picture, Weight | None]:
    """None for a link that too much speaks against."""
    parameters = "".join(choice.parameter_facts() for choice in choices.values())
    cases = ["".join(picture_facts(picture, 2 * index)) for index, picture in enumerate(pictures)]
    show = ["strength/3", "margin/1", *["adds/4", "bound_by/3"] * reasons]
    program = base.catalogue.program("linkReasons" if reasons else "weighing", *choices)
    atoms = _in_batches(program, parameters, cases, show)
    cues: dict[int, dict[str, int]] = defaultdict(dict)
    for start, _, cue, amount in atoms["adds"]:
        cues[start][str(cue)] = amount
    binding = {start: str(cue) for start, _, cue in sorted(atoms["bound_by"], key=str)}
    weights: dict[Picture, Weight | None] = dict.fromkeys(pictures)
    for start, _, strength in atoms["strength"]:
        weights[pictures[start // 2]] = Weight(strength, atoms["margin"][0][0], cues[start], binding.get(start))
    return weights


def decide(base: FactBase, contests: Sequence[Contest], reasons: bool) -> dict[Contest, list[Outcome]]:
    cases = ["".join(_contest_facts(contest, index * _NAMES)) for index, contest in enumerate(contests)]
    show = ["link/2", "doubtful/1", *["contested/1", "runner_up/3"] * reasons]
    atoms = _in_batches(base.catalogue.program("linking"), "explaining." * reasons, cases, show)
    doubtful, contested = set(atoms["doubtful"]), set(atoms["contested"])
    runners_up = {start: (one % MOST_VOICES, other % MOST_VOICES) for start, one, other in atoms["runner_up"]}
    outcomes: dict[Contest, list[Outcome]] = defaultdict(list)
    for start, end in atoms["link"]:
        verdict = (start,) in doubtful, (start,) in contested, runners_up.get(start)
        outcomes[contests[start // _NAMES]].append(Outcome(start % MOST_VOICES, end % MOST_VOICES, *verdict))
    return outcomes


def _contest_facts(contest: Contest, first: int) -> Iterator[str]:
    width, ranks, floors = contest
    for place, rank in enumerate(ranks):
        if rank:
            pair = f"{first + place // width},{first + MOST_VOICES + place % width}"
            yield f"ranked({pair},{rank},{floors[rank - 1]})."


def _in_batches(program: list[Source], common: str, cases: list[str], show: Iterable[str]) -> Atoms:
    atoms: Atoms = defaultdict(list)
    for first in range(0, len(cases), _BATCH):
        for name, rows in derive(program, common + "".join(cases[first : first + _BATCH]), show).items():
            atoms[name] += rows
    return atoms
