"""Queries written as ASP rules. The answers are the atoms that the rules show."""

import re
import warnings
from collections.abc import Iterator, Sequence
from typing import Any

from notalog.compiler import FactBase
from notalog.compiler.factbase import read_by
from notalog.compiler.vocabulary import vocabulary
from notalog.corpus.job import CallError
from notalog.corpus.worker import time_limit
from notalog.errors import NotalogError
from notalog.query.answers import ROLES, Clues, pack
from notalog.query.predicates import compile_facts, fact_predicates, library_predicates, unknown_predicate
from notalog.query.prolog import no_end
from notalog.solver.solve import RuleWarning, Solver
from notalog.solver.source import Source
from notalog.solver.terms import Atoms, Term, parse_atoms, render

_ARGUMENTS = r"(?:\(((?:[^()]|\((?:[^()]|\([^()]*\))*\))*)\))"
_ATOM = re.compile(rf"(?<![\w#'])([a-z][\w']*){_ARGUMENTS}?")
_SHOWN_SIGNATURE = re.compile(r"\s*#show\s+([a-z][\w']*)\s*/\s*(\d+)\s*")
_SHOWN_TERM = re.compile(rf"\s*#show\s*([a-z][\w']*|){_ARGUMENTS}\s*(?::|$)")
_UNDEFINED = re.compile(r"atom does not occur in any rule head: (.*)|no atoms over signature occur in program: (.*)")
_COMMENT_OR_STRING = re.compile(r'%\*.*?\*%|%[^\n]*|("(?:[^"\\\n]|\\.)*")', re.DOTALL)
_VALUE = "Value"


class AspQuery:
    def __init__(self, rules: Sequence[Source]) -> None:
        self._rules = rules
        self._heads: dict[str, tuple[str, ...]] = {}
        self._statements: dict[str, str] = {}
        self._shown: dict[str, tuple[str, ...]] = {}
        self._bare_terms = False
        statements = [each for source in rules for each in re.split(r"(?<!\.)\.(?!\.)", _code(source))]
        shows = [each for each in statements if each.lstrip().startswith("#show")]
        for statement in statements:
            self._read_rule(statement)
        for statement in shows:
            self._read_show(statement)
        self._show = None if shows else list(self._heads)
        if not shows:
            self._shown = self._heads
        if not self._shown and not self._bare_terms:
            raise CallError("these rules derive and show nothing; write one like `loud(L, T) :- level(L, T, ff).`")
        names = [name for names in self._shown.values() for name in names]
        self.variables = list(dict.fromkeys([*names, *[_VALUE] * self._bare_terms]))

    def answer(self, base: FactBase, seconds: float | None) -> dict[str, Any]:
        # As in plain clingo, rules add to the vocabulary's facts. Findings are not mixed with the rules' own.
        offered = fact_predicates().keys() - (self._heads.keys() - vocabulary().keys())
        read = sorted((read_by(self._rules) | self._shown.keys()) & offered)
        facts = "#show." + "".join(f"#defined {each}.\n{compile_facts(base, each)}" for each in read)
        with time_limit(seconds, no_end("the query", seconds)), warnings.catch_warnings(record=True) as remarks:
            warnings.simplefilter("always", RuleWarning)
            try:
                solver = Solver(self._rules, facts, self._show)
            except NotalogError as error:
                raise CallError(error.cause, error.path, error.line) from None
            atoms = solver.best()
        for remark in remarks:
            self._pass_on(str(remark.message))
        return pack(base.score, self.variables, self._rows(atoms) if atoms else ())

    def _read_rule(self, statement: str) -> None:
        head = statement.partition(":-")[0]
        if head.lstrip().startswith(("#", ":~")):
            return
        for element in re.sub(r":[^;}]*", "", head).split("|"):  # What follows a colon is a condition.
            for name, arguments in _ATOM.findall(element):
                signature, names = _named(name, arguments)
                self._heads.setdefault(signature, names)
                self._statements.setdefault(signature, statement)

    def _read_show(self, statement: str) -> None:
        if match := _SHOWN_SIGNATURE.fullmatch(statement):
            signature, arity = f"{match[1]}/{match[2]}", int(match[2])
            documented = fact_predicates().get(signature)
            names = documented.arguments if documented else tuple(map(str, range(1, min(arity, 99) + 1)))
            self._shown[signature] = self._heads.get(signature, names)
        elif match := _SHOWN_TERM.match(statement):
            signature, names = _named(match[1], match[2])
            self._shown[signature] = names
            self._statements[signature] = statement[match.end() :]
        elif statement.strip() != "#show":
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
        for name, arguments in _ATOM.findall(self._statements.get(signature, "")):
            given = _split(arguments)
            if predicate := fact_predicates().get(f"{name}/{len(given)}"):
                pairs = zip(predicate.arguments, given, strict=True)
                steps.append([(ROLES[each], names.index(own)) for each, own in pairs if each in ROLES and own in names])
        return [*steps, [(ROLES[name], index) for index, name in enumerate(names) if name in ROLES]]

    def _pass_on(self, remark: str) -> None:
        if not (match := _UNDEFINED.search(remark)):
            warnings.warn(remark, stacklevel=2)
            return
        signature = match[2] or min(Source(match[1]).predicates, default=match[1])
        cause = unknown_predicate(signature, fact_predicates().values(), self._heads)
        if signature in library_predicates():
            cause = f"{signature} is in the Prolog library; ASP rules can read only the facts"
        raise CallError(remark[: match.start()] + cause)


def _code(source: Source) -> str:
    """Without comments, and with a `0` in place of each string, so that the arguments can be counted."""
    return _COMMENT_OR_STRING.sub(lambda match: "0" if match[1] else " ", source.text)


def _split(arguments: str) -> list[str]:
    while "(" in arguments and (flat := re.sub(r"\([^()]*\)", "#", arguments)) != arguments:
        arguments = flat
    return [each.strip() for each in arguments.partition(";")[0].split(",") if each.strip()]


def _named(name: str, arguments: str) -> tuple[str, tuple[str, ...]]:
    """An atom's signature, and for each argument its variable, or its position where it has none of its own."""
    given = _split(arguments)
    names = (
        each if re.fullmatch(r"[A-Z][\w']*", each) and given.index(each) == index else str(index + 1)
        for index, each in enumerate(given)
    )
    return f"{name}/{len(given)}", tuple(names)


def _order(row: tuple[object, ...]) -> list[tuple[int, object]]:
    return [(0, value) if isinstance(value, int) else (1, render(value)) for value in row]


def _leaf(token: str) -> object:
    return parse_atoms(f"value({token})")["value"][0][0] if token else "()"
