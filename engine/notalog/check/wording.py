"""From what one check derived to findings in words."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence, Set
from functools import partial
from typing import Any

from notalog.check.finding import Evidence, Finding
from notalog.check.remedies import can_make
from notalog.compiler import FactBase
from notalog.compiler.wording import speller
from notalog.errors import NotalogError
from notalog.score import Part, place_of
from notalog.score.places import bar_index
from notalog.score.speech import listed
from notalog.solver.modules import Module
from notalog.solver.terms import Atoms, Name, Term

_BARS_NAMED = 4


def spelling(base: FactBase, part: Part, evidence: Sequence[Evidence] = ()) -> Callable[[object], str]:
    spell = base.once((speller, part.id), lambda: speller(base.score, part))

    def in_checks(term: object) -> str:
        match term:
            case Term("module", (str(name),)) if name in base.catalogue:
                return base.catalogue.get(name).title
            case Term("evidence", ("bars",)):
                bars = list(dict.fromkeys(each.place.bar for each in evidence))
                return f"bar{'s' * (len(bars) > 1)} {listed(bars, _BARS_NAMED)}"
            case Term("evidence", ("parts",)):
                return listed(list(dict.fromkeys(each.place.part_name for each in evidence)), _BARS_NAMED)
        return spell(term)

    return in_checks


def findings_of(
    base: FactBase, check: Module, atoms: Atoms, severity: str, minor: Set[object], silenced: Sequence[tuple[Any, ...]]
) -> Iterator[Finding]:
    """`minor` holds the subjects that get only an info; `silenced`, the parts and times that others explain."""
    parts = {part.id: part for part in base.score.parts}
    for _, part_id, time, *_ in (*atoms["finding"], *(row[1:] for row in atoms["finding_evidence"])):
        if part_id not in parts or not isinstance(time, int):
            raise NotalogError(f"a finding needs a part's id and a time, not {part_id} and {time}", check.source.path)
    grounds, ranks = _by_subject(atoms["finding_evidence"], check), _by_subject(atoms["finding_rank"], check)
    advice, remedies = _by_subject(atoms["finding_suggestion"], check), _by_subject(atoms["remedy"], check)
    concerned: dict[tuple[str, int, str], set[Any]] = defaultdict(set)
    kinds: dict[tuple[str, int, str], set[str]] = defaultdict(set)
    for _, part_id, time, detail, subject in atoms["finding"]:
        if not any(name == part_id and start <= time <= end for name, start, end in silenced):
            spell = spelling(base, parts[part_id], _evidence(base, grounds[subject]))
            concerned[said := (part_id, time, check.say(detail, spell))].add(subject)
            kinds[said].add(_kind(detail))
    for (part_id, time, message), subjects in concerned.items():
        part, ordered = parts[part_id], sorted(subjects, key=str)
        known = base.once((_source_lines, part_id), partial(_source_lines, part))
        ids = tuple(name for name in ordered if isinstance(name, str) and name in known)
        line = min((known[name] for name in ids), default=0) or ("" in subjects and known.get(time, 0))
        line = line or (part.bars[bar_index(part, time)].line if part.bars else 0)
        steps = [step for name in ordered if name != "" for step in remedies[name]]
        steps = steps if can_make((edit for _, edit in steps), base.score.format) else []
        yield Finding(
            check.name,
            "info" if subjects <= minor else severity,
            place_of(base.score, part, time),
            message,
            ids,
            line or None,
            None if not steps else "safe" if all(safety == "safe" for safety, _ in steps) else "unsafe",
            tuple(edit for _, edit in steps),
            max((rank for name in ordered for (rank,) in ranks[name]), default=None),
            next((check.say(text, spelling(base, part)) for name in ordered for (text,) in advice[name]), None),
            _evidence(base, [row for name in ordered for row in grounds[name]]),
            key=min(kinds[part_id, time, message]),
        )


def _kind(detail: object) -> str:
    """Which message it is, without the places and ids in it."""
    if not isinstance(detail, Term):
        return detail if isinstance(detail, Name) else ""
    modules = (str(each.args[0]) for each in detail.args if isinstance(each, Term) and each.name == "module")
    return " ".join([detail.name, *modules])


def _by_subject(rows: Iterable[tuple[Any, ...]], check: Module) -> dict[object, list[tuple[Any, ...]]]:
    found = defaultdict(list)
    for rule, subject, *rest in sorted(rows, key=str):
        if rule == check.name:
            found[subject].append(tuple(rest))
    return found


def _evidence(base: FactBase, rows: Iterable[tuple[Any, ...]]) -> tuple[Evidence, ...]:
    ids: dict[tuple[int, str], set[str]] = defaultdict(set)
    for part_id, time, other in rows:
        ids[time, part_id].update([other] if type(other) is str else [])
    return tuple(
        Evidence(place_of(base.score, base.score.part(part_id), time), tuple(sorted(names)))
        for (time, part_id), names in sorted(ids.items())
    )


def _source_lines(part: Part) -> dict[str | int, int]:
    """By id; for a guess that concerns no item, by time."""
    lines: dict[str | int, int] = {guess.subject or guess.onset: guess.line for guess in part.guesses}
    for items in (part.notes, part.rests, part.marks, part.wedges):
        lines.update({item.id: item.line for item in items})
    return lines
