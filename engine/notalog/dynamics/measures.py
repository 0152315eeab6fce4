"""Which measure each group gets: one that is named, or the one that a strategy picks."""

from collections.abc import Mapping, Sequence
from fractions import Fraction

from notalog.compiler import FactBase
from notalog.dynamics.ddq import Shape
from notalog.dynamics.scopes import scope_for, scopes_of
from notalog.errors import NotalogError
from notalog.resources import shipped_table
from notalog.solver.chain import Choice, choose
from notalog.solver.modules import Module
from notalog.solver.solve import derive
from notalog.solver.terms import fact, quote

MEASURE_KINDS = ("measure", "strategy")
_LONGEST_GAMMA = 40


def default_measure() -> str:
    return str(shipped_table("dynamics", "defaults.toml")["measure"])


def plan_measures(base: FactBase, chosen: Sequence[Choice]) -> list[Choice]:
    """The choices in the order in which they override each other: one for everywhere, then those for places."""
    everywhere = list({choice.module: choice for choice in chosen if not choice.place}.values())
    if len(everywhere) > 1:
        names = ", ".join(module.name for module in base.catalogue.of_kind(*MEASURE_KINDS))
        raise NotalogError(
            f"{everywhere[0]} and {everywhere[1]} cannot be combined: a group has only one measure. "
            f"Keep one of {names}, or confine each to its own bars with @"
        )
    return [*(everywhere or [choose(default_measure(), base.catalogue)]), *(each for each in chosen if each.place)]


def measures_for(base: FactBase, plan: Sequence[Choice]) -> list[Module]:
    """The measures that a plan can arrive at, simplest first."""
    named = {choice.module for choice in plan}
    every = any(module.kind == "strategy" for module in named)
    return sorted((module for module in base.catalogue.of_kind("measure") if every or module in named), key=_complexity)


def _complexity(measure: Module) -> int:
    value = measure.details.get("complexity", 100)
    if not isinstance(value, int):
        raise NotalogError("complexity is a whole number; those of m1, m2 and mT are 1, 2 and 3", measure.source.path)
    return value


def assign_measures(
    base: FactBase, plan: Sequence[Choice], lines: Mapping[str, tuple[str, Sequence[Shape]]]
) -> dict[tuple[str, int], str]:
    """The measure by line id and group onset. `lines` gives each line's part and groups."""
    assigned: dict[tuple[str, int], str] = {}
    for choice in plan:
        scopes = scopes_of(base, choice.place)
        within = {
            (line_id, shape.onset): shape
            for line_id, (part, shapes) in lines.items()
            if (scope := scope_for(scopes, line_id, part))
            for shape in shapes
            if scope[0] <= shape.hairpins[0].start < scope[1]
        }
        if choice.module.kind == "measure":
            assigned |= dict.fromkeys(within, choice.module.name)
        else:  # A lone hairpin is the same under every measure, so there is nothing to pick for it.
            several = {key: shape for key, shape in within.items() if len(shape.hairpins) > 1}
            assigned |= dict.fromkeys(within, default_measure()) | _picked(base, choice, several)
    return assigned


def _picked(base: FactBase, strategy: Choice, shapes: Mapping[tuple[str, int], Shape]) -> dict[tuple[str, int], str]:
    names = [measure.name for measure in measures_for(base, [strategy])]
    facts = [fact("measure", name, rank) for rank, name in enumerate(names, 1)]
    facts += [
        f'group_case({quote(line_id)},{onset},"{name}",{shape.frame},{shape.contours[name]}).'
        for (line_id, onset), shape in shapes.items()
        for name in names
    ]
    rules = base.catalogue.program(strategy.module)
    given = "#defined group_case/5." + strategy.parameter_facts() + "".join(facts)
    rows = derive(rules, base.facts_for(rules) + given, ["measured_by/3"])["measured_by"]
    picked = {(line_id, onset): str(name) for line_id, onset, name in rows}
    if len(rows) != len(shapes) or picked.keys() != shapes.keys() or not set(picked.values()) <= set(names):
        cause = f"derive one measured_by(Line, Group, Measure) for each group, with Measure among {', '.join(names)}"
        raise NotalogError(cause, strategy.module.source.path)
    return picked


def read_gamma(gamma: Fraction | float | str) -> Fraction:
    text = str(gamma).strip()
    if len(text) > _LONGEST_GAMMA:
        raise NotalogError(f"γ (gamma) is a number above 0 of at most {_LONGEST_GAMMA} characters, such as 3/4")
    try:
        # An exponent could ask for a number of any size.
        return Fraction(text if "e" not in text.lower() else "")
    except (ValueError, ZeroDivisionError):
        raise NotalogError(f"γ (gamma) is a number above 0, such as 2, 0.75 or 3/4, not '{text}'") from None
