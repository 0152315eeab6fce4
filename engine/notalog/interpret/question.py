"""A place that the score leaves open, with its readings; and how one is made of what the rules derive."""

from collections import defaultdict
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from itertools import groupby
from typing import Any, NamedTuple

from notalog.score import Part
from notalog.score.places import bar_index
from notalog.score.speech import listed
from notalog.solver.modules import Module
from notalog.solver.terms import Atoms, Term

ASKED = ("question/3", "reading/4", "recommended/3")
_PARTS_NAMED = 4


@dataclass(frozen=True)
class Reading:
    """One answer to a question."""

    modules: tuple[str, ...]
    """What chooses it, for `perform` or `--with`; for `assign_voices` if the subject is `voices`."""
    summary: str
    reason: str | None = None
    """Why it is recommended; None if it is not."""
    fit: float | None = None
    """How closely a performance follows it, up to 1; 0 where it cannot tell, and None without one."""

    @property
    def recommended(self) -> bool:
        return self.reason is not None


@dataclass(frozen=True, repr=False)
class Question:
    subject: str
    """`dynamics`, `voices` or `form`."""
    parts: tuple[Part, ...]
    """Those that have this question here; all of them for the form."""
    start: int
    end: int
    """The written ticks from and before which the readings differ."""
    text: str
    readings: tuple[Reading, ...]
    """The recommended one first. It is what `perform` and `assign_voices` do unasked."""
    weight: int
    """How much depends on the answer: the difference in loudness, times the quarter notes for which it lasts."""
    number: int = 0
    """Its rank among all of the score's questions, from 1."""
    staff: int | None = None
    heard: int | None = None
    """The index of the reading that a performance follows; None if there is none, or if it does not decide."""
    clarity: str | None = None
    """With a performance: `clear`, `likely` or `undecided`."""

    def __repr__(self) -> str:
        return f"<Question {self.number}: {self.part.id}, bars {self.bars}, {len(self.readings)} readings>"

    @property
    def part(self) -> Part:
        return self.parts[0]

    @property
    def bars(self) -> str:
        """Such as `5` or `5-12`."""
        if not self.part.bars:
            return "1"
        first, last = (bar_index(self.part, time) for time in (self.start, max(self.start, self.end - 1)))
        return "-".join(self.part.bars[index].label for index in dict.fromkeys((first, last)))

    @property
    def place(self) -> str:
        """Such as `Piano, bars 5-12`."""
        names = [] if self.subject == "form" else [listed([part.label for part in self.parts], _PARTS_NAMED)]
        staff = [f"staff {self.staff}"] if self.staff and self.part.staves > 1 else []
        return ", ".join([*names, *staff, f"{'bars' if '-' in self.bars[1:] else 'bar'} {self.bars}{self._turn}"])

    @property
    def _turn(self) -> str:
        """Where bar numbers start again, which bar of that number is meant."""
        earlier = self.part.bars[: bar_index(self.part, self.start) + 1]
        turn = sum(label == earlier[-1].label for label, _ in groupby(bar.label for bar in earlier))
        ordinal = {2: "second", 3: "third"}.get(turn, f"{turn}th")
        return f" (the {ordinal} bar {earlier[-1].label} of the file)" if turn > 1 else ""


class Asked(NamedTuple):
    """A question as the rules put it. Its readings name their modules without a place."""

    key: Any
    text: str
    readings: tuple[Reading, ...]
    weight: int

    def at(self, place: str) -> tuple[Reading, ...]:
        return tuple(
            Reading(tuple(f"{name}@{place}" for name in each.modules), each.summary, each.reason)
            for each in self.readings
        )


def asked(atoms: Atoms, module: Module, spell: Callable[[object], str]) -> Iterator[Asked]:
    """The questions among the `ASKED` atoms of a module that imports `asking`."""
    reasons = {(key, reading): module.say(reason, spell) for key, reading, reason in atoms["recommended"]}
    readings = defaultdict(list)
    for key, reading, _, message in sorted(atoms["reading"], key=lambda row: row[2]):
        readings[key].append(Reading(modules_of(reading), module.say(message, spell), reasons.get((key, reading))))
    for key, message, weight in atoms["question"]:
        yield Asked(key, module.say(message, spell), tuple(readings[key]), weight)


def modules_of(reading: object) -> tuple[str, ...]:
    """`with(Module, Value)` as it is written after `--with`."""
    return ("=".join(map(str, reading.args)),) if isinstance(reading, Term) else ()
