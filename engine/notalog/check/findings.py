"""Running check modules over one score. docs/writing-rules.md lists what a check may derive."""

from collections.abc import Sequence, Set
from itertools import chain
from typing import NamedTuple

from notalog.check.finding import Finding, in_runs
from notalog.check.keys import with_keys
from notalog.check.profile import Profile, load_profile
from notalog.check.wording import findings_of, spelling
from notalog.compiler import FactBase
from notalog.cores import from_both_ends
from notalog.errors import NotalogError
from notalog.files import StrPath
from notalog.knowledge import consult, facts_for, rows_of
from notalog.score import Score
from notalog.score.table import Table
from notalog.settings import DEFAULT_SETTINGS, Settings
from notalog.solver.chain import parameter_facts
from notalog.solver.modules import Module
from notalog.solver.solve import derive
from notalog.solver.source import Source
from notalog.solver.terms import Atoms, Name, fact
from notalog.sources import takes_score

_SHOWN = (
    "finding/5",
    "remedy/4",
    "unchecked/2",
    "minor/2",
    "explains/4",
    "finding_evidence/5",
    "finding_rank/3",
    "finding_suggestion/3",
)
# Notes. Below this, starting a second process costs more than it saves.
_LONG_SCORE = 3000
_LACKS = {"x_positions": "the score has no x positions", "gaps": "the format does not mark gaps in a voice"}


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
    findings, unchecked = review(FactBase(score, profile.settings), profile)
    return Review(Table(in_runs(score, findings)), unchecked)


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
    """The profile's checks, or the given ones with its options. Runs are not joined."""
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
    derived = _solve_each(base, profile, checks)
    minor = {
        (rule, name) for atoms in derived.values() for rule, name in atoms["minor"] if rule not in profile.severity
    }
    explained = [row for atoms in derived.values() for row in atoms["explains"]]
    findings: list[Finding] = []
    for check, atoms in derived.items():
        for predicate in ("finding", "unchecked"):
            _require_own(check, predicate, {row[0] for row in atoms[predicate]})
        silenced = [row[1:] for row in explained if row[0] == check.name]
        lesser = {name for rule, name in minor if rule == check.name}
        findings += findings_of(base, check, atoms, profile.severity_of(check), lesser, silenced)
        reasons = (check.say(detail, spelling(base, base.score.parts[0])) for _, detail in atoms["unchecked"])
        unchecked += (Unchecked(check.name, reason) for reason in reasons)
    order = {part.id: index for index, part in enumerate(base.score.parts)}
    findings.sort(key=lambda found: (order[found.place.part], found.place.onset, found.rule, found.message))
    return Review(with_keys(base.score, findings), sorted(set(unchecked)))


def _solve_each(base: FactBase, profile: Profile, checks: Sequence[Module]) -> dict[Module, Atoms]:
    """On its own, so that its helper predicates cannot clash with another's."""
    base.lexicon  # noqa: B018  # A cache must see the user's files read in this process.
    # Those that need the lines of dynamics are one job, so that only one core reads the lines.
    dynamic = [check for check in checks if "line/2" in check.source.predicates]
    jobs = [dynamic, *([check] for check in checks if check not in dynamic)]

    def solve(job: Sequence[Module]) -> list[Atoms]:
        return [_solve(base, profile, check) for check in job]

    long = sum(len(part.notes) for part in base.score.parts) >= _LONG_SCORE
    solved = from_both_ends(solve, jobs) if long else map(solve, jobs)
    return dict(zip(chain(*jobs), chain(*solved), strict=True))


def _solve(base: FactBase, profile: Profile, check: Module) -> Atoms:
    libraries, house = house_program(base, profile) if "house-properties" in check.imports else ([], "")
    rules = base.catalogue.program(*libraries, check)
    given = parameter_facts(check, profile.options.get(check.name, {}), base.lexicon.writable_levels) + house
    if check.subject == "user":
        return derive(rules, facts_for(base, rules) + given, _SHOWN)
    # As a rule file, so that what an option switches off loads no facts.
    return consult(base, [Source(given), *rules], _SHOWN)


def house_program(base: FactBase, profile: Profile) -> tuple[list[str], str]:
    """The libraries and facts for the profile's properties. Staves are parsed only if it names one of theirs."""
    libraries, facts = {"house-properties"}, []
    for stance, names in (("requires", profile.require), ("forbids", profile.forbid)):
        for module in map(base.catalogue.get, names):
            subjects = "lines" if module.kind == "property" else "staves"
            libraries.add(f"house-{subjects}")
            facts += [fact("house", Name(stance), Name(module.name)), fact(f"named_for_{subjects}", Name(module.name))]
    return sorted(libraries), "".join(facts)


def _require_own(check: Module, predicate: str, rules: Set[object]) -> None:
    for rule in rules - {check.name}:
        cause = f'the first argument of {predicate} is the name of its own rule, "{check.name}", not {rule}'
        raise NotalogError(cause, check.source.path)
