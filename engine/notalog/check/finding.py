"""What a check has to say about one place."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from hashlib import blake2b
from typing import NamedTuple

from notalog.score import Place, Score
from notalog.score.places import bar_index
from notalog.solver.terms import Term

_SHORTEST_RUN = 3


class Evidence(NamedTuple):
    """Another place that speaks for a finding, such as the same passage where it is right."""

    place: Place
    ids: tuple[str, ...]


@dataclass(frozen=True)
class Finding:
    rule: str
    severity: str
    """`info`, `warning` or `error`."""
    place: Place
    message: str
    ids: tuple[str, ...] = ()
    """The notes and marks concerned."""
    line: int | None = None
    """The line of the source file."""
    fix: str | None = None
    """`safe` or `unsafe`, if it can be repaired."""
    _edits: tuple[Term, ...] = field(default=(), repr=False, compare=False)
    rank: int | None = None
    """For a suspicion, from 1 to 100: the higher, the likelier it is a mistake."""
    suggestion: str | None = None
    evidence: tuple[Evidence, ...] = ()
    run: tuple["Finding", ...] = field(default=(), repr=False)
    """Each occurrence, this one included, if the same finding stands in bar after bar."""
    key: str = field(default="", compare=False)
    """Short, and the same after bars are inserted before it. That of a run stands for all its places."""
    _spare_key: str = field(default="", repr=False, compare=False)

    def __str__(self) -> str:
        return f"{self.place}: {self.severity}: {self.message} [{self.rule}]"

    def __repr__(self) -> str:
        return f"<Finding {self}>"

    def to_json(self) -> dict[str, object]:
        optional = {
            "rank": self.rank,
            "suggestion": self.suggestion,
            "evidence": [{**place.to_json(), "ids": list(ids)} for place, ids in self.evidence],
            "places": [each._location() for each in self.run],
        }
        return {
            "rule": self.rule,
            "severity": self.severity,
            "part_name": self.place.part_name,
            "message": self.message,
            **self._location(),
            "fix": self.fix,
            **{key: value for key, value in optional.items() if value},
        }

    def _location(self) -> dict[str, object]:
        where = {**self.place.to_json(), "where": str(self.place)}
        return {**where, "ids": list(self.ids), "line": self.line, "key": self.key}


def digest(*words: str) -> str:
    return blake2b(" ".join(words).encode(errors="replace"), digest_size=4).hexdigest()


def joint_key(keys: Sequence[str]) -> str:
    return digest(*sorted(keys)) if keys[1:] else keys[0]


def as_run(places: Sequence[Finding]) -> Finding:
    return (
        replace(places[0], run=tuple(places), key=joint_key([each.key for each in places])) if places[1:] else places[0]
    )


def in_runs(score: Score, findings: Sequence[Finding]) -> list[Finding]:
    """With each run of the same finding, in one bar or in neighbours, as one entry."""
    parts = {part.id: part for part in score.parts}
    runs: list[list[Finding]] = []
    latest: dict[tuple[object, ...], tuple[int, list[Finding]]] = {}
    for each in findings:
        bar = bar_index(parts[each.place.part], int(each.place.onset * score.resolution))
        key = each.rule, each.severity, each.place.part, each.place.movement, each.message, each.fix
        if key not in latest or bar - latest[key][0] > 1:
            runs.append(run := [])
        else:
            run = latest[key][1]
        run.append(each)
        latest[key] = bar, run
    joined = {id(run[0]): as_run(run) for run in runs if len(run) >= _SHORTEST_RUN}
    absorbed = {id(each) for first in joined.values() for each in first.run[1:]}
    return [joined.get(id(each), each) for each in findings if id(each) not in absorbed]
