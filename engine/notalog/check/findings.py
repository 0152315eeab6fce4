"""Running check modules over one score.

A check derives `finding(Rule, Part, Time, Message, Id)`, and may add `remedy(Rule, Id, safe or unsafe, Edit)`,
`unchecked(Rule, Message)`, and `minor(Rule, Id)` for a finding that is an info unless the profile gives a severity.
"""

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence, Set
from dataclasses import dataclass, field
from functools import partial
from typing import Any, NamedTuple

from notalog.check.profile import Profile, load_profile
from notalog.compiler import FactBase
from notalog.compiler.wording import speller
from notalog.errors import NotalogError
from notalog.files import StrPath
from notalog.knowledge import consult, facts_for, rows_of
from notalog.score import Part, Place, Score, place_of
from notalog.score.places import bar_index
from notalog.score.table import Table
from notalog.settings import DEFAULT_SETTINGS, Settings
from notalog.solver.chain import parameter_facts
from notalog.solver.modules import Module
from notalog.solver.solve import derive
from notalog.solver.terms import Atoms, Name, Term, fact
from notalog.sources import takes_score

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


@takes_score
def review_score(
    score: Score, profile: Profile | StrPath = "default", *, settings: Settings = DEFAULT_SETTINGS
) -> Review:
    """Check a score against a profile: a name, the path of a file, or a loaded one."""
    profile = (
        profile.changed(settings=settings) if isinstance(profile, Profile) else load_profile(profile, settings=settings)
    )
    return review(FactBase(score, profile.settings), profile)


@takes_score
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
    if profile.tuning:
        from notalog.notation.facts import offer_tuning

        offer_tuning(base, profile.tuning)
    lacking = {feature for (feature,) in rows_of(base, "absent/1")}
    unchecked = [
        Unchecked(check.name, _LACKS.get(missing[0], f"the score has no {missing[0]}"))
        for check in checks
        if (missing := [need for need in check.details.get("needs", ()) if need in lacking])
    ]
    checks = [check for check in checks if all(check.name != rule for rule, _ in unchecked)]
    # Each is solved on its own, so that its helper predicates cannot clash with another's.
    derived = {check: _solve(base, profile, check) for check in checks}
    minor = {
        (rule, name) for atoms in derived.values() for rule, name in atoms["minor"] if rule not in profile.severity
    }
    findings = [each for check, atoms in derived.items() for each in _findings(base, profile, check, atoms, minor)]
    for check, atoms in derived.items():
        for rule, detail in atoms["unchecked"]:
            _require_own(check, "unchecked", rule)
            unchecked.append(Unchecked(rule, check.say(detail, _speller(base, base.score.parts[0]))))
    order = {part.id: index for index, part in enumerate(base.score.parts)}
    findings.sort(key=lambda found: (order[found.place.part], found.place.onset, found.rule, found.message))
    return Review(Table(findings), sorted(set(unchecked)))


def _solve(base: FactBase, profile: Profile, check: Module) -> Atoms:
    libraries, house = house_program(base, profile) if "house-properties" in check.imports else ([], "")
    rules = base.catalogue.program(*libraries, check)
    given = parameter_facts(check, profile.options.get(check.name, {}), base.lexicon.writable_levels) + house
    if check.subject == "user":
        return derive(rules, facts_for(base, rules) + given, _SHOWN)
    return consult(base, rules, _SHOWN, given)


def house_program(base: FactBase, profile: Profile) -> tuple[list[str], str]:
    """The libraries and facts for the profile's properties. Staves are parsed only if it names one of theirs."""
    libraries, facts = {"house-properties"}, []
    for stance, names in (("requires", profile.require), ("forbids", profile.forbid)):
        for module in map(base.catalogue.get, names):
            subjects = "lines" if module.kind == "property" else "staves"
            libraries.add(f"house-{subjects}")
            facts += [fact("house", Name(stance), Name(module.name)), fact(f"named_for_{subjects}", Name(module.name))]
    return sorted(libraries), "".join(facts)


def _require_own(check: Module, predicate: str, rule: object) -> None:
    if rule != check.name:
        cause = f'the first argument of {predicate} is the name of its own rule, "{check.name}", not {rule}'
        raise NotalogError(cause, check.source.path)


def _speller(base: FactBase, part: Part) -> Callable[[object], str]:
    spell = base.once((speller, part.id), lambda: speller(base.score, part))

    def with_modules(term: object) -> str:
        match term:
            case Term("module", (str(name),)) if name in base.catalogue:
                return base.catalogue.get(name).title
        return spell(term)

    return with_modules


def _findings(
    base: FactBase, profile: Profile, check: Module, atoms: Atoms, minor: Set[tuple[str, object]]
) -> Iterator[Finding]:
    parts = {part.id: part for part in base.score.parts}
    concerned: dict[tuple[str, int, str], set[Any]] = defaultdict(set)
    for rule, part_id, time, detail, subject in atoms["finding"]:
        _require_own(check, "finding", rule)
        if part_id not in parts or not isinstance(time, int):
            cause = f"finding takes a part's id and a time as its second and third arguments, not {part_id} and {time}"
            raise NotalogError(cause, check.source.path)
        concerned[part_id, time, check.say(detail, _speller(base, parts[part_id]))].add(subject)
    remedies: dict[object, list[tuple[str, Term]]] = defaultdict(list)
    for rule, subject, safety, edit in sorted(atoms["remedy"], key=str):
        if rule == check.name and base.score.format == "musicxml":
            remedies[subject].append((safety, edit))
    for (part_id, time, message), subjects in concerned.items():
        part = parts[part_id]
        known = base.once((_source_lines, part_id), partial(_source_lines, part))
        ids = tuple(sorted(subjects & known.keys()))
        line = min((known[name] for name in ids), default=0) or (
            part.bars[bar_index(part, time)].line if part.bars else 0
        )
        steps = [step for name in ids for step in remedies.get(name, ())]
        fix = None if not steps else "safe" if all(safety == "safe" for safety, _ in steps) else "unsafe"
        place, edits = place_of(base.score, part, time), tuple(edit for _, edit in steps)
        severity = "info" if all((check.name, name) in minor for name in subjects) else profile.severity_of(check)
        yield Finding(check.name, severity, place, message, ids, line or None, fix, edits)


def _source_lines(part: Part) -> dict[str, int]:
    lines = {guess.subject: guess.line for guess in part.guesses if guess.subject}
    for items in (part.notes, part.rests, part.marks, part.wedges):
        lines.update({item.id: item.line for item in items})
    return lines
