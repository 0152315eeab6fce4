"""Queries written as ASP rules. The answers are the atoms that the rules show."""

from collections.abc import Iterator, Sequence
from typing import Any

from notalog.compiler import FactBase
from notalog.compiler.vocabulary import vocabulary
from notalog.corpus.worker import time_limit
from notalog.errors import CallError, NotalogError
from notalog.knowledge import facts_for
from notalog.query.answers import ROLES, Clues, pack
from notalog.query.predicates import argument_names, compile_facts, fact_predicates, library_predicates
from notalog.query.prolog import no_end
from notalog.solver.outline import Atom, Statement, Value, Variable, outline
from notalog.solver.solve import Solver
from notalog.solver.source import Source
from notalog.solver.terms import Atoms, Term, parse_atoms, render
from notalog.solver.vetting import vet_rules

_VALUE = "Value"


class AspQuery:
    def __init__(self, rules: Sequence[Source]) -> None:
        self._rules = rules
        outlines = [outline(source) for source in rules]
        self._heads: dict[str, tuple[str, ...]] = {}
        self._reads: dict[str, list[Atom]] = {}
        """What the first rule of each predicate reads."""
        for statement in (statement for each in outlines for statement in each.statements):
            for head in statement.heads:
                self._heads.setdefault(head.signature, _columns(head.args))
                self._reads.setdefault(head.signature, statement.reads)
        self._vet()
        self._show = None if any(each.shows for each in outlines) else list(self._heads)
        self._shown = {} if self._show is None else dict(self._heads)
        self._bare_terms = False
        for each in outlines:
            for atom in each.shown_signatures:
                documented = fact_predicates().get(atom.signature)
                names = documented.arguments if documented else _columns(atom.args)
                self._shown[atom.signature] = self._heads.get(atom.signature, names)
            for term, statement in each.shown_terms:
                self._show_term(term, statement)
        if not self._shown and not self._bare_terms:
            raise CallError("these rules derive and show nothing; write one like `loud(L, T) :- level(L, T, ff).`")
        self.variables = list(dict.fromkeys(name for names in self._shown.values() for name in names))
        self.variables += [_VALUE] * (self._bare_terms and _VALUE not in self.variables)

    def answer(self, base: FactBase, seconds: float | None) -> dict[str, Any]:
        # `#show name/2.` reads a predicate too, which the scan for facts would not see.
        shown = (atom for source in self._rules for atom in outline(source).shown_signatures if atom.args)
        others = (atom for atom in shown if atom.signature not in self._heads)
        showing = Source("".join(f":- {atom.name}({','.join('_' * len(atom.args))})." for atom in others))
        read = {atom.signature for source in self._rules for atom in outline(source).reads}
        findings = sorted(read & (fact_predicates().keys() - vocabulary().keys() - self._heads.keys()))
        facts = facts_for(base, [*self._rules, showing])
        facts += "".join(f"#defined {each}.\n{compile_facts(base, each)}" for each in findings)
        with time_limit(seconds, no_end("the query", seconds)):
            try:
                solver = Solver(self._rules, "#show." + facts, self._show)
            except NotalogError as error:
                raise CallError(error.cause, error.path, error.line) from None
            atoms = solver.best()
        return pack(base.score, self.variables, self._rows(atoms) if atoms else ())

    def _vet(self) -> None:
        declared = {signature for source in self._rules for signature in outline(source).declared}
        only_prolog = library_predicates().keys() - fact_predicates().keys() - self._heads.keys() - declared
        for source in self._rules:
            if atom := next((atom for atom in outline(source).reads if atom.signature in only_prolog), None):
                cause = f"{atom.signature} is in the Prolog library; ASP rules can read only the facts"
                raise CallError(cause, source.path, atom.line)
        vet_rules(self._rules, argument_names(fact_predicates()))

    def _show_term(self, term: Value, statement: Statement) -> None:
        if isinstance(term, Term):
            signature = f"{term.name}/{len(term.args)}"
            self._shown[signature], self._reads[signature] = _columns(term.args), statement.reads
        else:
            self._bare_terms = True

    def _rows(self, atoms: Atoms) -> Iterator[tuple[str | None, dict[str, object], Clues]]:
        """Sorted, since the order in which clingo gives atoms depends on what else the process has solved."""
        for name in sorted(atoms):
            steps: dict[str, list[list[tuple[str, int]]]] = {}
            for row in sorted(set(atoms[name]), key=_order):
                signature = f"{name}/{len(row)}"
                if signature not in self._shown:
                    yield None, {_VALUE: render(Term(name, row)) if row else _leaf(name)}, ()
                    continue
                if signature not in steps:
                    steps[signature] = self._roles(signature)
                values = [render(value) if isinstance(value, Term) else value for value in row]
                clues = [[(role, values[index]) for role, index in step] for step in steps[signature]]
                yield name or None, dict(zip(self._shown[signature], values, strict=True)), clues

    def _roles(self, signature: str) -> list[list[tuple[str, int]]]:
        """The role of each argument: from the facts that its rule reads, and failing those from its own name."""
        names, steps = self._shown[signature], []
        for atom in self._reads.get(signature, ()):
            # A predicate that the rules define need not mean what the vocabulary's does.
            if (predicate := fact_predicates().get(atom.signature)) and atom.signature not in self._heads:
                given = (value.name if isinstance(value, Variable) else "" for value in atom.args)
                pairs = zip(predicate.arguments, given, strict=True)
                steps.append([(ROLES[each], names.index(own)) for each, own in pairs if each in ROLES and own in names])
        return [*steps, [(ROLES[name], index) for index, name in enumerate(names) if name in ROLES]]


def _columns(args: Sequence[Value]) -> tuple[str, ...]:
    """For each argument its variable, or its position where it has none of its own."""
    return tuple(
        each.name if isinstance(each, Variable) and args.index(each) == index else str(index + 1)
        for index, each in enumerate(args)
    )


def _order(row: tuple[object, ...]) -> list[tuple[int, object]]:
    return [(0, value) if isinstance(value, int) else (1, render(value)) for value in row]


def _leaf(token: str) -> object:
    return parse_atoms(f"value({token})")["value"][0][0] if token else "()"
