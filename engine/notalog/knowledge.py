"""Every fact that a check or a query may read: the score's own, the musical relations, and the subjects' results.

A subject offers its results by documenting them in facts/vocabulary/SUBJECT.toml and defining
`provide(base, name)`, which returns all facts of one predicate, one a line, in `notalog.SUBJECT.facts`.
The relations of facts/vocabulary/music.THEME.toml come from `notalog.music`.
"""

from collections import defaultdict
from collections.abc import Collection, Iterable, Sequence, Set
from functools import partial
from importlib import import_module

from notalog.compiler.factbase import FactBase, read_by
from notalog.compiler.joins import arguments_of, joins_of, value_of
from notalog.compiler.selection import Row, Selection, Wanted
from notalog.compiler.vocabulary import Predicate, vocabulary
from notalog.score import Score
from notalog.settings import Settings
from notalog.solver.solve import derive
from notalog.solver.source import Source
from notalog.solver.terms import Atoms


def facts_of(base: FactBase, predicate: Predicate) -> str:
    if predicate.group in ("score", "index"):
        return base.facts(predicate.name)
    if predicate.group.startswith("music."):
        return _as_facts(predicate, dict.fromkeys(rows_of(base, predicate.signature)))
    provide = import_module(f"notalog.{predicate.group}.facts").provide
    text: str = base.once(predicate, lambda: provide(base, predicate.name))
    return text


def rows_of(base: FactBase, signature: str, wanted: Wanted | None = None) -> Sequence[Row]:
    """The arguments of a predicate's facts as clingo prints them. Rows that are not `wanted` may be missing."""
    predicate = vocabulary()[signature]
    if predicate.group.startswith("music."):
        rows: Sequence[Row] = import_module("notalog.music").rows(base, predicate, wanted or {})
        return rows
    return base.once((rows_of, signature), lambda: _as_rows(predicate, facts_of(base, predicate)))


def facts_for(base: FactBase, rules: Sequence[Source]) -> str:
    """The facts that these rules can use, whatever is asked of them. No other subject is run."""
    # A rule may have had a predicate of its own before the vocabulary gained that name.
    own = {name for name in _derived_by(rules) & vocabulary().keys() if not vocabulary()[name].extensible}
    return _selected(base, rules, own, None) or ""


def consult(base: FactBase, rules: Sequence[Source], show: Collection[str], given: str = "") -> Atoms:
    """What rules of ours derive from the vocabulary and the `given` facts. The solver is spared if that is nothing."""
    facts = _selected(base, rules, _derived_by(rules), show)
    return defaultdict(list) if facts is None else derive(rules, facts + given, show)


def _derived_by(rules: Sequence[Source]) -> set[str]:
    return {head.signature for source in rules for rule in joins_of(source).rules for head in rule.heads}


def _selected(base: FactBase, rules: Sequence[Source], own: Set[str], show: Collection[str] | None) -> str | None:
    known, programs = vocabulary(), [joins_of(source) for source in rules]
    if not all(each.reliable for each in programs):
        read = (known[name] for name in sorted((read_by(rules) & known.keys()) - own))
        return "".join(f"#defined {each.signature}.\n{facts_of(base, each)}" for each in read)
    statements = [rule for each in programs for rule in each.rules]
    names = ({atom.signature for rule in statements for atom in (*rule.joins, *rule.others)} & known.keys()) - own
    selection = Selection(statements, names, partial(rows_of, base), show)
    if show and selection.fruitless:
        return None
    return "".join(f"#defined {name}.\n{_as_facts(known[name], selection.rows(name))}" for name in sorted(names))


def derived_facts(score: Score, settings: Settings) -> str:
    """Every fact that is not written in the score itself."""
    base = FactBase(score, settings)
    derived = (predicate for predicate in vocabulary().values() if predicate.group != "score")
    return "".join(f"\n% {predicate}\n{facts}" for predicate in derived if (facts := facts_of(base, predicate)))


def _as_facts(predicate: Predicate, rows: Iterable[Row]) -> str:
    pattern = f"{predicate.name}({','.join(['%s'] * len(predicate.arguments))}).\n"
    return "".join([pattern % row for row in rows])


def _as_rows(predicate: Predicate, facts: str) -> list[Row]:
    start, arity = len(predicate.name) + 1, len(predicate.arguments)
    insides = [line[start:-2] for line in facts.split("\n") if line]
    split = [terms if len(terms := inside.split(",")) == arity else arguments_of(inside) for inside in insides]
    return list(zip(*map(_values, zip(*split, strict=True)), strict=True))


def _values(terms: Sequence[str]) -> Sequence[int | str]:
    try:
        return list(map(int, terms))
    except ValueError:
        return [term if term[0] == '"' else value_of(term) for term in terms]
