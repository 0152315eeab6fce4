"""What a program derives, reads and shows, from clingo's own parse of it."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import lru_cache
from typing import NamedTuple

import clingo
from clingo import ast
from clingo.ast import ASTType

from notalog.errors import NotalogError
from notalog.solver.remarks import in_plain_words
from notalog.solver.source import Source
from notalog.solver.terms import Name, Term


class Variable(NamedTuple):
    name: str


Value = Variable | Term | str | int | None
"""A term as it is written. None stands for one that has to be worked out, and for `_`."""


class Atom(NamedTuple):
    name: str
    args: tuple[Value, ...]
    line: int

    @property
    def signature(self) -> str:
        return f"{self.name}/{len(self.args)}"


@dataclass
class Statement:
    heads: list[Atom] = field(default_factory=list)
    reads: list[Atom] = field(default_factory=list)
    premises: list[Atom] = field(default_factory=list)
    """Those of `reads` that must hold for it to apply."""
    compared: list[tuple[Variable, str, int]] = field(default_factory=list)
    """Each `Variable = constant` or `!=`, with its line."""
    variables: list[str] = field(default_factory=list)
    """Each variable as often as it occurs."""


@dataclass
class Outline:
    statements: list[Statement] = field(default_factory=list)
    declared: set[str] = field(default_factory=set)
    """The signatures after `#defined` and `#external`."""
    shown_signatures: list[Atom] = field(default_factory=list)
    shown_terms: list[tuple[Value, Statement]] = field(default_factory=list)
    constants: set[str] = field(default_factory=set)
    """The names after `#const`."""
    shows: bool = False

    @property
    def heads(self) -> Iterator[Atom]:
        return (head for statement in self.statements for head in statement.heads)

    @property
    def reads(self) -> Iterator[Atom]:
        yield from (atom for statement in self.statements for atom in statement.reads)
        yield from self.shown_signatures


@lru_cache(maxsize=256)
def outline(source: Source) -> Outline:
    """Raises `NotalogError` for a syntax error or a variable without a value. Nothing is grounded."""
    remarks: list[str] = []
    parsed: list[ast.AST] = []
    control = clingo.Control(["--warn=none"], logger=lambda _, message: remarks.append(message))
    try:
        ast.parse_string(source.bare, parsed.append, logger=lambda _, message: remarks.append(message))
        with ast.ProgramBuilder(control) as builder:
            for statement in parsed:
                builder.add(statement)
        control.ground([])
    except RuntimeError as error:
        raise in_plain_words(next((each for each in remarks if "error" in each), str(error)), source, parsed) from None
    reader = _Reader(source)
    try:
        for statement in parsed:
            for each in statement.unpool():
                reader.read(each)
    except RecursionError:
        raise NotalogError("a term is nested too deeply", source.path) from None
    return reader.outline


class _Reader:
    def __init__(self, source: Source) -> None:
        self._source = source
        self.outline = Outline()
        self._now = Statement()

    def read(self, node: ast.AST) -> None:
        self._now, found, kind = Statement(), self.outline, node.ast_type
        found.shows |= kind in (ASTType.ShowSignature, ASTType.ShowTerm)
        if kind == ASTType.Rule:
            self._head(node.head)
        elif kind == ASTType.Defined:
            found.declared.add(f"{'' if node.positive else '-'}{node.name}/{node.arity}")
        elif kind == ASTType.External:
            found.declared.add(self._atom(node.atom.symbol).signature)
        elif kind == ASTType.Definition:
            found.constants.add(node.name)
        elif kind == ASTType.ShowSignature and node.name:
            if node.arity > _MOST_ARGUMENTS:
                raise self._error(f"unknown predicate {node.name}/{node.arity}", node)
            name = ("" if node.positive else "-") + node.name
            found.shown_signatures.append(Atom(name, (None,) * node.arity, _line(node)))
        elif kind == ASTType.ShowTerm:
            found.shown_terms.append((self._value(node.term), self._now))
        elif kind == ASTType.Program and node.name != "base":
            raise self._error(f"the rules under #program {node.name} would never run; leave that line out", node)
        if "body" in node.child_keys:
            for literal in node.body:
                self._body(literal)
                if _is_atom(literal) and literal.sign == ast.Sign.NoSign:
                    self._now.premises.append(self._now.reads[-1])
            found.statements.append(self._now)

    def _head(self, node: ast.AST) -> None:
        kind = node.ast_type
        if _is_atom(node) and node.sign == ast.Sign.NoSign:
            self._now.heads.append(self._atom(node.atom.symbol))
        elif kind == ASTType.ConditionalLiteral:
            self._head(node.literal)
            for literal in node.condition:
                self._body(literal)
        elif kind == ASTType.HeadAggregateElement:
            self._head(node.condition)
        elif kind in (ASTType.Disjunction, ASTType.Aggregate, ASTType.HeadAggregate):
            for element in node.elements:
                self._head(element)
        else:
            self._body(node)

    def _body(self, node: ast.AST) -> None:
        kind = node.ast_type
        if kind == ASTType.SymbolicAtom:
            self._now.reads.append(self._atom(node.symbol))
        elif kind == ASTType.Comparison and len(node.guards) == 1 and node.guards[0].comparison in _EQUALITIES:
            match self._value(node.term), self._value(node.guards[0].term):
                case (Variable() as variable, str(word)) | (str(word), Variable() as variable):
                    self._now.compared.append((variable, word, _line(node.term)))
        elif kind in (ASTType.Variable, ASTType.Function):
            self._value(node)
        else:
            self._children(node)

    def _children(self, node: ast.AST) -> None:
        for key in node.child_keys:
            child = getattr(node, key)
            for each in [child] if isinstance(child, ast.AST) else child or ():
                self._body(each)

    def _atom(self, node: ast.AST) -> Atom:
        if node.ast_type == ASTType.UnaryOperation:
            atom = self._atom(node.argument)
            return atom._replace(name=atom.name[1:] if atom.name[0] == "-" else f"-{atom.name}")
        value = self._value(node)
        name, args = value if isinstance(value, Term) else (str(value), ())
        return Atom(name, args, _line(node))

    def _value(self, node: ast.AST) -> Value:
        kind = node.ast_type
        if kind == ASTType.Variable:
            self._now.variables.append(name := node.name)
            return None if name == "_" else Variable(name)
        if kind == ASTType.SymbolicTerm:
            symbol = node.symbol
            if symbol.type == clingo.SymbolType.Function:
                return Name(symbol.name)
            if symbol.type == clingo.SymbolType.String:
                return str(symbol.string)
            return int(symbol.number) if symbol.type == clingo.SymbolType.Number else None
        if kind != ASTType.Function:
            self._children(node)
            return None
        if node.external:
            raise self._error(f"@{node.name} would call a script, and rules have none", node)
        args = tuple(map(self._value, node.arguments))
        return Term(node.name, args) if args or not node.name else Name(node.name)

    def _error(self, cause: str, node: ast.AST) -> NotalogError:
        return NotalogError(cause, self._source.path, _line(node))


_EQUALITIES = (ast.ComparisonOperator.Equal.value, ast.ComparisonOperator.NotEqual.value)
_MOST_ARGUMENTS = 999


def _is_atom(node: ast.AST) -> bool:
    return bool(node.ast_type == ASTType.Literal and node.atom.ast_type == ASTType.SymbolicAtom)


def _line(node: ast.AST) -> int:
    return int(node.location.begin.line)
