"""Every fact that a check or a query may read: the score's own, and what the subjects derive from them.

A subject offers its results by documenting them in facts/vocabulary/SUBJECT.toml and defining
`provide(base, name)`, which returns all facts of one predicate, in `notalog.SUBJECT.facts`.
"""

from collections.abc import Sequence
from importlib import import_module

from notalog.compiler.factbase import FactBase, read_by
from notalog.compiler.vocabulary import Predicate, vocabulary
from notalog.score import Score
from notalog.settings import Settings
from notalog.solver.source import Source


def facts_of(base: FactBase, predicate: Predicate) -> str:
    if predicate.group in ("score", "index"):
        return base.facts(predicate.name)
    provide = import_module(f"notalog.{predicate.group}.facts").provide
    text: str = base.once(predicate, lambda: provide(base, predicate.name))
    return text


def facts_for(base: FactBase, rules: Sequence[Source]) -> str:
    """The facts that these rules read. A subject that they do not mention is never run."""
    known = vocabulary()
    read = (known[signature] for signature in sorted(read_by(rules) & known.keys()))
    return "".join(f"#defined {predicate.signature}.\n{facts_of(base, predicate)}" for predicate in read)


def derived_facts(score: Score, settings: Settings) -> str:
    """Every fact that is not written in the score itself."""
    base = FactBase(score, settings)
    derived = (predicate for predicate in vocabulary().values() if predicate.group != "score")
    return "".join(f"\n% {predicate}\n{facts}" for predicate in derived if (facts := facts_of(base, predicate)))
