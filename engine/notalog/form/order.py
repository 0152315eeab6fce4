"""Solving for the order of play, and counting its passes."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

from notalog.compiler import FactBase
from notalog.errors import NotalogError, naming, unknown
from notalog.form.signs import Signs
from notalog.score import Score
from notalog.solver.chain import Choice, choose, in_order
from notalog.solver.solve import derive
from notalog.solver.terms import Atoms, fact
from notalog.sources import takes_score

MOST_STEPS = 10_000
# The solver's work grows with the steps times the runs and counted passes, and with the jumps times the signs.
_MOST_WORK = 300_000
_LEAST_STEPS = 200
_SHOWN = (
    "step/3", "endless/0", "pass_of_endings/1", "takes_effect/3", "form_sign/2", "form_words/2", "form_ending/4",
    "form_jump/3", "form_movement/2", "form_section/2",
)  # fmt: skip


class Passage(NamedTuple):
    """The written ticks from `start` and before `end`, played without a jump from the tick `played` on."""

    start: int
    end: int
    played: int


class Played(NamedTuple):
    """One section as it is played: which time through it is, from 1, and the start of its movement."""

    start: int
    end: int
    time_through: int
    movement: int


@dataclass(frozen=True)
class Form:
    sections: tuple[Played, ...]
    """In the order of play; as printed if it is `endless`."""
    endless: bool
    """Whether the signs ask for more steps than the limit."""
    signs: Signs
    atoms: Atoms

    def __repr__(self) -> str:
        return f"<Form of {len(self.sections)} sections played>"

    def passages(self) -> list[Passage]:
        if self.endless:
            cause = f"its repeats jump more often than the limit of {MOST_STEPS:,}; use --no-repeats"
            raise NotalogError(cause, self.signs.score.path)
        passages: list[Passage] = []
        played = 0
        for start, end, _, _ in self.sections:
            if passages and passages[-1].end == start:
                passages[-1] = passages[-1]._replace(end=end)
            else:
                passages.append(Passage(start, end, played))
            played += end - start
        return passages

    def successions(self) -> Iterator[tuple[Played, Played]]:
        """Each section with the one played next in its movement."""
        return ((one, other) for one, other in pairwise(self.sections) if one.movement == other.movement)

    def first_landings(self) -> Iterator[tuple[int, int]]:
        """The leaps to music not yet played, such as a second ending, which goes on as play left off."""
        seen = {self.sections[0].start}
        for one, other in pairwise(self.sections):
            if other.start not in seen and one.end != other.start and one.movement == other.movement:
                yield one.end, other.start
            seen.add(other.start)

    def never_played(self) -> Iterator[tuple[int, int]]:
        reached = 0
        for start, end in [*sorted(each[:2] for each in self.sections), (self.signs.score.end, 0)]:
            if start > reached:
                yield reached, start
            reached = max(reached, end)


@takes_score
def playing_order(score: Score, *, repeats: bool = True, modules: Sequence[str] = ()) -> list[Passage]:
    """The passages in the order in which they sound, under `modules` of the kind `form`.

    Without `repeats`, every bar is played once as it stands.
    """
    return form_of(FactBase(score), modules).passages() if repeats else [Passage(0, score.end, 0)]


def form_of(base: FactBase, modules: Sequence[str] = ()) -> Form:
    """The form under `modules`, which are written as after `--with`."""
    with naming(base.score.path):
        return base.once((Form, *modules), lambda: _solve(base, [_choice(base, each) for each in modules]))


def _choice(base: FactBase, text: str) -> Choice:
    choice = choose(text, base.catalogue, "form")
    if choice.place:
        raise NotalogError(f"{choice.module.name} holds for the whole score; leave out @{choice.place}")
    lists = sorted({visit.variant for visit in base.score.expansion} - {""})
    if choice.module.name == "expansion" and choice.value and choice.value not in lists:
        raise unknown("list", choice.value, lists) if lists else NotalogError("it has no named list of sections")
    return choice


def _solve(base: FactBase, choices: Sequence[Choice]) -> Form:
    score, signs = base.score, Signs(base.score)
    choices = in_order(choices, base.catalogue) if choices else ()
    parameters = "".join(choice.parameter_facts() for choice in choices)
    if not score.end or (not signs.rows and len(signs.movements) == 1):
        whole = [(0, score.end)]
        return Form(
            (Played(0, score.end, 1, 0),), False, signs, defaultdict(list, form_movement=whole, form_section=whole)
        )
    rows = dict.fromkeys([*signs.rows, *signs.frame()])
    kinds = Counter(row[0] for row in rows)
    jumps = len({row[2:4] for row in rows if row[0] == "written"})
    if jumps * kinds["next_point"] > _MOST_WORK * len(signs.movements):
        return Form((Played(0, score.end, 1, 0),), True, signs, defaultdict(list))
    load = len(signs.movements) + kinds["listed"] + (jumps and jumps + kinds["bracket"])
    most = min(max(_MOST_WORK // load, _LEAST_STEPS), MOST_STEPS)
    rules = base.catalogue.program("form-walk", *(choice.module for choice in choices))
    atoms = derive(rules, "".join(fact(*row) for row in [*rows, ("most_steps", most)]) + parameters, _SHOWN)
    if atoms["endless"]:
        return Form(
            tuple(Played(start, end, 1, start) for start, end in sorted(atoms["form_movement"])), True, signs, atoms
        )
    return Form(tuple(_counted(atoms)) or (Played(0, score.end, 1, 0),), False, signs, atoms)


def _counted(atoms: Atoms) -> Iterator[Played]:
    ends: dict[int, int] = dict(atoms["form_section"])
    in_endings = {start for (start,) in atoms["pass_of_endings"]}
    counts: Counter[int] = Counter()
    through = 1
    for run, _, start in sorted(atoms["step"]):
        counts[start] += 1
        through = through if start in in_endings else counts[start]
        yield Played(start, ends[start], through, run.args[0])
