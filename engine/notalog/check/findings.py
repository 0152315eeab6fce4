"""Running check modules over one score.

A check derives `finding(Rule, Part, Time, Message, Id)`, and may add `remedy(Rule, Id, safe or unsafe, Edit)`,
`unchecked(Rule, Message)`, and `minor(Rule, Id)` for a finding that is an info unless the profile gives a severity.
"""

from collections import defaultdict
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from functools import partial
from typing import Any, NamedTuple

from notalog.check.facts import absent
from notalog.check.profile import Profile, load_profile
from notalog.compiler import FactBase
from notalog.compiler.wording import speller
from notalog.errors import NotalogError
from notalog.files import StrPath
from notalog.knowledge import facts_for
from notalog.score import Part, Place, Score, place_of
from notalog.score.places import bar_index
from notalog.settings import DEFAULT_SETTINGS, Settings
from notalog.solver.chain import parameter_facts
from notalog.solver.modules import Module
from notalog.solver.solve import derive
from notalog.solver.terms import Atoms, Name, Term, fact

_SHOWN = ("finding/5", "remedy/4", "unchecked/2", "minor/2")
_LACKS = {"x_positions": "the score has no x positions", "gaps": "the format does not mark gaps in a voice"}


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
    """`safe` or `unsafe`, if it can be repaired, which takes a MusicXML file."""
    _edits: tuple[Term, ...] = field(default=(), repr=False, compare=False)

    def __str__(self) -> str:
        return f"{self.place}: {self.severity}: {self.message} [{self.rule}]"

    def __repr__(self) -> str:
        return f"<Finding {self}>"

    def to_json(self) -> dict[str, object]:
        return {
            "rule": self.rule,
            "severity": self.severity,
            **self.place.to_json(),
            "part_name": self.place.part_name,
            "message": self.message,
            "ids": list(self.ids),
            "line": self.line,
            "fix": self.fix,
        }


class Unchecked(NamedTuple):
    """A rule that could not be applied, or not everywhere."""

    rule: str
    reason: str


class Review(NamedTuple):
    findings: list[Finding]
    """By part and time."""
    unchecked: list[Unchecked]


def review_score(
    score: Score, profile: Profile | StrPath = "default", *, settings: Settings = DEFAULT_SETTINGS
) -> Review:
    """Check a score against a profile: a name, the path of a file, or a loaded one."""
    profile = (
        profile.changed(settings=settings) if isinstance(profile, Profile) else load_profile(profile, settings=settings)
    )
    return review(FactBase(score, profile.settings), profile)


def check_score(
    score: Score, profile: Profile | StrPath = "default", *, settings: Settings = DEFAULT_SETTINGS
) -> list[Finding]:
    """Just the findings of `review_score`."""
    return review_score(score, profile, settings=settings).findings


def run_checks(base: FactBase, checks: Sequence[Module]) -> list[Finding]:
    """These checks as their own examples run them, with the profile that their headers may give for that."""
    given = [check.details.get("example_profile", {}) for check in checks]
    require, forbid = ([name for table in given for name in table.get(key, ())] for key in ("require", "forbid"))
    options = {check.name: table.get("options", {}) for check, table in zip(checks, given, strict=True)}
    return review(base, Profile(require=tuple(require), forbid=tuple(forbid), options=options), checks).findings


def review(base: FactBase, profile: Profile, checks: Sequence[Module] | None = None) -> Review:
    """The profile's checks, or the given ones with its options."""
    checks = profile.modules(base.catalogue) if checks is None else checks
    lacking = base.once(absent, lambda: absent(base.score))
    unchecked = [
        Unchecked(check.name, _LACKS.get(missing[0], f"the score has no {missing[0]}"))
        for check in checks
        if (missing := [need for need in check.details.get("needs", ()) if need in lacking])
    ]
    checks = [check for check in checks if all(check.name != rule for rule, _ in unchecked)]
    # Ours share one grounding. A user's rule gets its own, so that its helper predicates cannot clash with others.
    batches = [[check for check in checks if check.subject != "user"]]
    batches += [[check] for check in checks if check.subject == "user"]
    findings = []
    for batch in filter(None, batches):
        atoms = _solve(base, profile, batch)
        findings += _findings(base, profile, batch, atoms)
        for rule, detail in atoms["unchecked"]:
            spell = partial(_spell, base, speller(base.score, base.score.parts[0]))
            unchecked.append(Unchecked(rule, _own(batch, "unchecked", rule).say(detail, spell)))
    order = {part.id: index for index, part in enumerate(base.score.parts)}
    findings.sort(key=lambda found: (order[found.place.part], found.place.onset, found.rule, found.message))
    return Review(findings, sorted(set(unchecked)))


def _solve(base: FactBase, profile: Profile, checks: Sequence[Module]) -> Atoms:
    if profile.tuning:
        from notalog.notation.facts import offer_tuning

        offer_tuning(base, profile.tuning)
    judges_house = any("house-properties" in check.imports for check in checks)
    libraries, house = house_program(base, profile) if judges_house else ([], "")
    rules = base.catalogue.program(*libraries, *checks)
    levels = base.lexicon.writable_levels
    parameters = "".join(parameter_facts(check, profile.options.get(check.name, {}), levels) for check in checks)
    return derive(rules, facts_for(base, rules) + parameters + house, _SHOWN)


def house_program(base: FactBase, profile: Profile) -> tuple[list[str], str]:
    """The libraries and facts for the profile's properties. Staves are parsed only if it names one of theirs."""
    libraries, facts = {"house-properties"}, []
    for stance, names in (("requires", profile.require), ("forbids", profile.forbid)):
        for module in map(base.catalogue.get, names):
            subjects = "lines" if module.kind == "property" else "staves"
            libraries.add(f"house-{subjects}")
            facts += [fact("house", Name(stance), Name(module.name)), fact(f"named_for_{subjects}", Name(module.name))]
    return sorted(libraries), "".join(facts)


def _own(checks: Sequence[Module], predicate: str, rule: object) -> Module:
    for check in checks:
        if check.name == rule:
            return check
    cause = f'the first argument of {predicate} is the name of its own rule, "{checks[-1].name}", not {rule}'
    raise NotalogError(cause, checks[-1].source.path)


def _spell(base: FactBase, spell: Callable[[object], str], term: object) -> str:
    match term:
        case Term("module", (str(name),)) if name in base.catalogue:
            return base.catalogue.get(name).title
    return spell(term)


def _findings(base: FactBase, profile: Profile, checks: Sequence[Module], atoms: Atoms) -> list[Finding]:
    parts = {part.id: part for part in base.score.parts}
    concerned: dict[tuple[Module, str, int, str], set[Any]] = defaultdict(set)
    for rule, part_id, time, detail, subject in atoms["finding"]:
        check = _own(checks, "finding", rule)
        if part_id not in parts or not isinstance(time, int):
            cause = f"finding takes a part's id and a time as its second and third arguments, not {part_id} and {time}"
            raise NotalogError(cause, check.source.path)
        message = check.say(detail, partial(_spell, base, speller(base.score, parts[part_id])))
        concerned[check, part_id, time, message].add(subject)
    remedies: dict[tuple[str, object], list[tuple[str, Term]]] = defaultdict(list)
    for rule, subject, safety, edit in sorted(atoms["remedy"], key=str):
        remedies[rule, subject].append((safety, edit))
    lines = {part_id: _source_lines(parts[part_id]) for part_id in {key[1] for key in concerned}}
    findings, fixable = [], base.score.format == "musicxml"
    minor = {(rule, subject) for rule, subject in atoms["minor"] if rule not in profile.severity}
    for (check, part_id, time, message), subjects in concerned.items():
        part, known = parts[part_id], lines[part_id]
        ids = tuple(sorted(subjects & known.keys()))
        line = min((known[name] for name in ids), default=0) or (
            part.bars[bar_index(part, time)].line if part.bars else 0
        )
        steps = [step for name in ids for step in remedies.get((check.name, name), ()) if fixable]
        fix = None if not steps else "safe" if all(safety == "safe" for safety, _ in steps) else "unsafe"
        place, edits = place_of(base.score, part, time), tuple(edit for _, edit in steps)
        severity = "info" if all((check.name, name) in minor for name in subjects) else profile.severity_of(check)
        findings.append(Finding(check.name, severity, place, message, ids, line or None, fix, edits))
    return findings


def _source_lines(part: Part) -> dict[str, int]:
    lines = {guess.subject: guess.line for guess in part.guesses if guess.subject}
    for items in (part.notes, part.rests, part.marks, part.wedges):
        lines.update({item.id: item.line for item in items})
    return lines
