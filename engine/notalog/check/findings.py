"""Running check modules over one score. Each derives `finding(Rule, Part, Time, Message, Id)`."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from notalog.compiler import FactBase
from notalog.compiler.wording import speller
from notalog.errors import NotalogError
from notalog.knowledge import facts_for
from notalog.score import Part, Place, Score, place_of
from notalog.score.places import bar_index
from notalog.settings import DEFAULT_SETTINGS, Settings
from notalog.solver.chain import parameter_facts
from notalog.solver.modules import Module
from notalog.solver.solve import derive
from notalog.solver.terms import fact

SEVERITIES = ("info", "warning", "error")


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

    def to_json(self) -> dict[str, object]:
        return {
            "rule": self.rule,
            "severity": self.severity,
            **self.place.to_json(),
            "part_name": self.place.part_name,
            "message": self.message,
            "ids": list(self.ids),
            "line": self.line,
        }


def check_score(score: Score, *, settings: Settings = DEFAULT_SETTINGS) -> list[Finding]:
    """The findings of all checks, by part and time."""
    base = FactBase(score, settings)
    return run_checks(base, base.catalogue.of_kind("check"))


def run_checks(base: FactBase, checks: Sequence[Module]) -> list[Finding]:
    # Ours share one grounding. A user's rule gets its own, so that its helper predicates cannot clash with others.
    batches = [[check for check in checks if check.subject != "user"]]
    batches += [[check] for check in checks if check.subject == "user"]
    findings = [finding for batch in batches if batch for finding in _run_batch(base, batch)]
    order = {part.id: index for index, part in enumerate(base.score.parts)}
    return sorted(findings, key=lambda found: (order[found.place.part], found.place.onset, found.rule, found.message))


def _run_batch(base: FactBase, checks: Sequence[Module]) -> Iterator[Finding]:
    rules = base.catalogue.program(*checks)
    parameters = "".join(parameter_facts(check, {}, base.lexicon.writable_levels) for check in checks)
    parts = {part.id: part for part in base.score.parts}
    by_name = {check.name: check for check in checks}
    concerned: dict[tuple[str, str, int, str], set[str]] = {}
    for row in derive(rules, facts_for(base, rules) + parameters, ["finding/5"])["finding"]:
        rule, part_id, time, detail, subject = row
        if rule not in by_name or part_id not in parts or not isinstance(time, int):
            cause = f"{fact('finding', *row)[:-1]} must give the rule's own name, a part's id and a time"
            raise NotalogError(cause, checks[-1].source.path)
        message = by_name[rule].say(detail, speller(base.score, parts[part_id]))
        concerned.setdefault((rule, part_id, time, message), set()).add(str(subject))
    for (rule, part_id, time, message), subjects in concerned.items():
        part = parts[part_id]
        lines = base.once((_source_lines, part_id), lambda part=part: _source_lines(part))  # type: ignore[misc]
        ids = tuple(sorted(subjects & lines.keys()))
        line = min((lines[name] for name in ids), default=0) or (
            part.bars[bar_index(part, time)].line if part.bars else 0
        )
        yield Finding(rule, _severity(by_name[rule]), place_of(base.score, part, time), message, ids, line or None)


def _severity(check: Module) -> str:
    severity = check.details.get("severity", "warning")
    if severity not in SEVERITIES:
        raise NotalogError(f"the severity '{severity}' is none of {', '.join(SEVERITIES)}", check.source.path)
    return str(severity)


def _source_lines(part: Part) -> dict[str, int]:
    lines = {guess.subject: guess.line for guess in part.guesses if guess.subject}
    for items in (part.notes, part.rests, part.marks, part.wedges):
        lines.update((item.id, item.line) for item in items)
    return lines
