"""The predicates that a query may use: the vocabulary, the findings of `check`, and the Prolog library."""

import re
from collections.abc import Mapping
from functools import cache
from pathlib import Path

from notalog.compiler import FactBase
from notalog.compiler.vocabulary import Predicate, vocabulary
from notalog.knowledge import facts_of
from notalog.resources import shipped
from notalog.solver.terms import Name, fact
from notalog.solver.vetting import Offered

# These cannot be in the vocabulary, since checks read that.
_FINDINGS = (
    Predicate("finding", ("Rule", "Part", "Time", "Message"), "What `notalog check` reports.", "findings"),
    Predicate("rule_severity", ("Rule", "Severity"), "A rule with findings is an error, warning or info.", "findings"),
)
_DOCUMENTED = re.compile(r"^%! (\w+)\((.*)\)\n((?:%  .*\n)+)", re.MULTILINE)


@cache
def fact_predicates() -> dict[str, Predicate]:
    """What is compiled from a score, by `name/arity`."""
    return {**{each.signature: each for each in _FINDINGS}, **vocabulary()}


def library_files() -> list[Path]:
    return sorted(shipped("rules", "query").glob("*.pl"))


@cache
def library_predicates() -> dict[str, Predicate]:
    """What rules/query/ documents in `%!` comments, by `name/arity`."""
    predicates = (
        Predicate(name, tuple(arguments.split(", ")), " ".join(summary.replace("%  ", "").split()), path.stem)
        for path in library_files()
        for name, arguments, summary in _DOCUMENTED.findall(path.read_text(encoding="utf-8"))
    )
    return {predicate.signature: predicate for predicate in predicates}


def compile_facts(base: FactBase, signature: str) -> str:
    if signature in vocabulary():
        return facts_of(base, vocabulary()[signature])
    from notalog.check import check_score

    runs = base.once(compile_facts, lambda: check_score(base.score, settings=base.settings))
    findings = [each for first in runs for each in first.run or [first]]
    if signature == "rule_severity/2":
        facts = [fact("rule_severity", each.rule, Name(each.severity)) for each in findings]
    else:
        ticks = (int(each.place.onset * base.score.resolution) for each in findings)
        facts = [
            fact("finding", each.rule, each.place.part, time, each.message)
            for each, time in zip(findings, ticks, strict=True)
        ]
    return "\n".join(dict.fromkeys(facts)) + "\n"


def argument_names(predicates: Mapping[str, Predicate]) -> Offered:
    return {signature: predicate.arguments for signature, predicate in predicates.items()}
