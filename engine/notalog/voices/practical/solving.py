"""The two questions that the rules answer: how strong a possible link is, and which links are made."""

from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from typing import NamedTuple

from notalog.compiler import FactBase
from notalog.solver.chain import Choice
from notalog.solver.modules import Module
from notalog.solver.solve import Solver, derive
from notalog.solver.source import Source
from notalog.solver.terms import Atoms
from notalog.voices.practical.page import MOST_VOICES
from notalog.voices.practical.pictures import Picture, picture_facts

# The cases are independent, and solving a few at a time keeps time linear and memory small.
_BATCH = 500
_NAMES = 2 * MOST_VOICES


Order = tuple[tuple[int, int], ...]
"""How a symbol ranks its partners: for each a rank, 0 if no link is possible, and the lowest rank that is as good."""


class Contest(NamedTuple):
    """A junction with nothing left of the strengths but their order, so that many junctions are one contest."""

    ends: tuple[Order, ...]
    starts: tuple[Order, ...]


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


@lru_cache(maxsize=2**15)
def contest_of(strengths: tuple[int | None, ...], width: int, margin: int) -> Contest:
    """`strengths` has a row for each symbol that ends, with an entry for each of the `width` that start."""
    sums = _with_companions(strengths, width)
    rows = [_order(sums[first : first + width], margin) for first in range(0, len(sums), width)]
    return Contest(tuple(rows), tuple([_order(sums[first::width], margin) for first in range(width)]))


def _with_companions(strengths: tuple[int | None, ...], width: int) -> tuple[int | None, ...]:
    """Each strength plus the greatest in another row and column."""
    links = sorted(((each, *divmod(place, width)) for place, each in enumerate(strengths) if each), reverse=True)
    sums = list(strengths)
    for strength, start, end in links:
        for companion, other_start, other_end in links:
            if other_start != start and other_end != end:
                sums[start * width + end] = strength + companion
                break
    return tuple(sums)


@lru_cache(maxsize=2**15)
def _order(strengths: tuple[int | None, ...], margin: int) -> Order:
    known = sorted({each for each in strengths if each is not None})
    return tuple(
        (0, 0) if each is None else (bisect_right(known, each), bisect_left(known, each - margin) + 1)
        for each in strengths
    )


def decide(base: FactBase, contests: Sequence[Contest]) -> dict[Contest, list[Outcome]]:
    cases = ["".join(_contest_facts(contest, index * _NAMES)) for index, contest in enumerate(contests)]
    atoms = _in_batches(base.catalogue.program("linking"), "", cases, ["link/2", "doubtful/1"])
    doubtful = set(atoms["doubtful"])
    outcomes: dict[Contest, list[Outcome]] = defaultdict(list)
    for start, end in atoms["link"]:
        outcome = Outcome(start % MOST_VOICES, end % MOST_VOICES, (start,) in doubtful)
        outcomes[contests[start // _NAMES]].append(outcome)
    return outcomes


def other_outcomes(base: FactBase, contest: Contest) -> list[list[tuple[int, int]]]:
    """The links of each reading that makes a rival of a doubtful link. The contest must have one."""

    def solve() -> list[list[tuple[int, int]]]:
        facts = "".join(_contest_facts(contest, 0))
        rivals = derive(base.catalogue.program("linking"), facts, ["rival/2"])["rival"]
        facts += "".join(f"as_good({start},{end})." for start, end in rivals)
        models = Solver(base.catalogue.program("voice-reading"), facts, ["link/2"]).models()
        return sorted(sorted((start, end - MOST_VOICES) for start, end in model["link"]) for model in models)

    return base.once((other_outcomes, contest), solve)


def _contest_facts(contest: Contest, first: int) -> Iterator[str]:
    for start, order in enumerate(contest.ends):
        for end, (rank, floor) in enumerate(order):
            if rank:
                one, other = first + start, first + MOST_VOICES + end
                yield f"onward({one},{other},{rank},{floor})."
                yield "backward({},{},{},{}).".format(one, other, *contest.starts[end][start])


def _in_batches(program: list[Source], common: str, cases: list[str], show: Iterable[str]) -> Atoms:
    atoms: Atoms = defaultdict(list)
    for first in range(0, len(cases), _BATCH):
        for name, rows in derive(program, common + "".join(cases[first : first + _BATCH]), show).items():
            atoms[name] += rows
    return atoms
