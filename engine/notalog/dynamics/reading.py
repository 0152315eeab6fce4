"""From a score's marks to its lines. The rules in rules/dynamics/reading/ decide; this collects their answer."""

import re
from collections import defaultdict
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

from notalog.compiler import FactBase
from notalog.dynamics.crowding import refuse_crowding
from notalog.dynamics.line import Hairpin, Line
from notalog.score import Mark, Score
from notalog.settings import DEFAULT_SETTINGS, Settings
from notalog.solver.solve import derive
from notalog.solver.terms import Name, Term, fact
from notalog.sources import takes_score

_SHOWN = ("strand/2", "split_at/2", "read_level/4", "overruled_level/4", "read_accent/4", "read_hairpin/5")
# Any word but the letters of a sign, a glyph's name such as dynamicPP, or niente.
_NO_SIGN = re.compile(r"\b(?!(?:[pmfsrzn]+|dynamic\w+|niente)\b)[^\W\d_]+")

Rows = dict[str, list[tuple[Any, ...]]]


@dataclass(frozen=True)
class Reading:
    lines: list[Line]
    marks: dict[str, Rows]
    """By line, the rows of each `read_` predicate, which end with the id of the mark."""


class WrittenHairpin(NamedTuple):
    """A wedge, or a word such as "cresc.", with the ticks that it spans."""

    id: str
    part: str
    start: int
    end: int
    kind: str
    source: str
    """`wedge` or `text`."""


def read_lines(base: FactBase) -> Reading:
    return base.once(read_lines, lambda: _read_lines(base))


def _read_lines(base: FactBase) -> Reading:
    refuse_crowding(base)
    rules = base.catalogue.program("relative-levels")
    atoms = derive(rules, base.facts_for(rules) + _worded_levels(base), _SHOWN)
    by_strand: dict[Term, Rows] = {strand: defaultdict(list) for strand, _ in sorted(atoms["strand"])}
    for name in ("read_level", "overruled_level", "read_accent", "read_hairpin"):
        for row in atoms[name]:
            by_strand[row[0]][name].append(row[1:])
    lines, marks = [], {}
    for part in base.score.parts:
        split_at = tuple(sorted(time for name, time in atoms["split_at"] if name == part.id))
        for strand, rows in by_strand.items():
            if strand.args[0] == part.id:
                lines.append(_line(base, strand, rows, split_at))
                marks[lines[-1].id] = rows
    return Reading(lines, marks)


def _worded_levels(base: FactBase) -> str:
    """`worded_level` for each level that a mark no longer names once its words are struck out."""
    known: dict[tuple[str, str], set[str]] = {}
    facts = []
    for mark in (mark for timeline in base.timelines.by_part.values() for mark in timeline.marks):
        if (key := (mark.kind, mark.text)) not in known:
            signs = replace(mark, text=_NO_SIGN.sub(" ", mark.text))
            known[key] = _levels_named(base, mark) - _levels_named(base, signs)
        facts += [fact("worded_level", mark.id, Name(level)) for level in known[key]]
    return "".join(facts)


def _levels_named(base: FactBase, mark: Mark) -> set[str]:
    return set(re.findall(r"(?:level|attack)\((\w+)\)", " ".join(base.lexicon.meanings(mark))))


def _line(base: FactBase, strand: Term, rows: Rows, split_at: tuple[int, ...]) -> Line:
    part_id, staff, voice = strand.args
    timeline = base.timelines.by_part[part_id]
    onsets = timeline.onsets
    if staff:
        onsets = [note.onset for note in timeline.struck if note.staff == staff and voice in ("", note.voice)]
    levels = {time: str(level) for time, level, _ in sorted(rows["read_level"])}
    accents = {time: str(accent) for time, accent, _ in sorted(rows["read_accent"])}
    hairpins = frozenset(Hairpin(start, end, str(kind)) for start, end, kind, _ in rows["read_hairpin"])
    events = tuple(sorted({*onsets, *levels, *accents, *(time for hairpin in hairpins for time in hairpin[:2])}))
    name = part_id + (f"/{staff}" if staff else "") + (f"/{voice}" if voice else "")
    return Line(name, timeline.part, events or (0,), levels, hairpins, accents, staff or None, voice or None, split_at)


@takes_score
def written_hairpins(score: Score, *, settings: Settings = DEFAULT_SETTINGS) -> list[WrittenHairpin]:
    """Every wedge and every word that stands for one, by part and time."""
    base = FactBase(score, settings)
    refuse_crowding(base)
    rules = base.catalogue.program("extents")
    wedges = {wedge.id for part in score.parts for wedge in part.wedges}
    order = {part.id: index for index, part in enumerate(score.parts)}
    found = (
        WrittenHairpin(mark, part, start, end, str(kind), "wedge" if mark in wedges else "text")
        for mark, part, start, end, kind in derive(rules, base.facts_for(rules), ["extent/5"])["extent"]
    )
    return sorted(found, key=lambda hairpin: (order[hairpin.part], hairpin.start, hairpin.end, hairpin.id))
