"""A profile from a publisher's scores: the strictest one that all of them pass."""

import json
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from notalog.check.findings import house_program, review
from notalog.check.profile import PROFILE_VERSION, Profile, load_profile
from notalog.compiler import FactBase
from notalog.dynamics.reading import read_lines
from notalog.errors import NotalogError
from notalog.knowledge import facts_for
from notalog.resources import shipped_table
from notalog.score import Score
from notalog.settings import Settings
from notalog.solver.solve import derive

_SCALE_CHECK = "level-off-scale"


def _candidates(settings: Settings) -> Profile:
    """Every check that one of the shipped profiles uses. The others need a choice that scores cannot reveal."""
    names = shipped_table("profile-inference.toml")["profiles"]
    checks = [check for name in names for check in load_profile(name).checks]
    return load_profile(settings=settings).changed(select=checks, ignore=[_SCALE_CHECK])


def observe(score: Score, settings: Settings) -> dict[str, Any]:
    """What one score shows of its house's style, as plain data."""
    profile = _candidates(settings)
    base = FactBase(score, profile.settings)
    result = review(base, profile)
    table = shipped_table("profile-inference.toml")
    libraries, asked = house_program(base, Profile(require=(*table["require"], *table["forbid"])))
    rules = base.catalogue.program(*libraries)
    atoms = derive(rules, facts_for(base, rules) + asked, ["judged/3", "has_property/2"])
    holding = set(atoms["has_property"])
    return {
        "broken": sorted({finding.rule for finding in result.findings}),
        "failing": sorted({finding.rule for finding in result.findings if finding.severity != "info"}),
        "unchecked": sorted({rule for rule, _ in result.unchecked}),
        "holds": sorted({name for _, name in holding}),
        "fails": sorted({name for subject, _, name in atoms["judged"] if (subject, name) not in holding}),
        "levels": sorted({level for line in read_lines(base).lines for level in line.levels.values()}),
    }


def infer_profile(observations: Sequence[Mapping[str, Any]], settings: Settings) -> str:
    """The profile as TOML."""
    if not observations:
        raise NotalogError("there is no readable score to infer a profile from")

    def anywhere(key: str) -> set[str]:
        return {name for observation in observations for name in observation[key]}

    default, broken = load_profile().checks, anywhere("broken")
    never_checked = set.intersection(*(set(observation["unchecked"]) for observation in observations))
    select = {*_candidates(settings).checks} - {*default} - broken - never_checked
    levels = shipped_table("lexicon.toml")["levels"]
    scale = [level for level in levels if level in anywhere("levels")]
    # With fewer, the scale would say more about the sample than about the house.
    has_scale = len(scale) >= 3 and not settings.scale
    if has_scale:
        # Hairpins were judged against the usual scale; the narrower one would fail scores that passed.
        select = select - {"hairpin-beyond-scale"} | {_SCALE_CHECK}
    table = shipped_table("profile-inference.toml")
    always, never = anywhere("holds") - anywhere("fails"), anywhere("fails") - anywhere("holds")
    lines = [
        f"version = {PROFILE_VERSION}",
        f'summary = "Inferred from {len(observations)} score{"s" * (len(observations) != 1)}."',
        'extends = "default"',
        _entry("Checks that every score passes.", "select", sorted(select)),
        _entry("Properties that always hold.", "require", sorted(always.intersection(table["require"]))),
        _entry("Properties that never hold.", "forbid", sorted(never.intersection(table["forbid"]))),
        _entry("The levels in use.", "scale", scale if has_scale else settings.scale),
    ]
    if failing := sorted(anywhere("failing") & {*default}):
        lines += ["\n# Default checks that the scores do not pass. Review these: they may be faults.", "[severity]"]
        lines += [f'{name} = "info"' for name in failing]
    return "\n".join(filter(None, lines)) + "\n"


def _entry(comment: str, key: str, names: Iterable[str]) -> str:
    items = "".join(f"    {json.dumps(name, ensure_ascii=False)},\n" for name in names)
    return items and f"\n# {comment}\n{key} = [\n{items}]"
