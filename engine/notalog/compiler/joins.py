"""Which atoms each rule of a program joins, on which variables and constants.

It reads the text itself, since every `check` needs it and clingo's syntax tree takes longer to walk than the rules
take to run. What it does not understand it leaves unconstrained, which only makes more facts load.
"""

import re
from collections.abc import Iterator
from functools import cache
from typing import NamedTuple

from notalog.solver.source import Source

Value = int | str
"""A number, or any other term as clingo prints it."""
Argument = str | frozenset[Value] | None
"""A variable, the constants that may stand here, or None for anything else."""

_STRING = re.compile(r'"(?:[^"\\\n]|\\.)*"')
_END_OF_STATEMENT = re.compile(r"(?<!\.)\.(?!\.)")
_PUNCTUATION = re.compile(r"[(){},;:|]")
_ATOM_START = re.compile(r"(?<![\w#@'])_*[a-z][\w']*|[()]")
_PLAIN_ATOM = re.compile(r"(_*[a-z][\w']*)\s*(?:\((.*)\))?", re.DOTALL)
_VARIABLE = re.compile(r"_*[A-Z][\w']*")
_CONSTANT = re.compile(r"\$\d+|-?(?:0|[1-9]\d*)|_*[a-z][\w']*")
_COMPARISON = re.compile(r"([^<>=!]+)(<=|>=|!=|==?|<|>)([^<>=!]+)")
# Each of these changes what a name or a full stop means.
_NOT_UNDERSTOOD = re.compile(r"#\s*(?:const|program|external|theory|heuristic|edge|project)|:~|&")


class Atom(NamedTuple):
    signature: str
    arguments: tuple[Argument, ...]


class Rule(NamedTuple):
    heads: list[Atom]
    joins: list[Atom]
    """The plain positive atoms of the body, in order."""
    others: list[Atom]
    """Those that are negated, counted, conditional or alternatives."""
    comparisons: list[tuple[Argument, str, Argument]]


class Program(NamedTuple):
    rules: list[Rule]
    reliable: bool
    """Whether facts may be left out on the strength of it."""


@cache
def joins_of(source: Source) -> Program:
    strings: list[str] = []

    def set_aside(match: re.Match[str]) -> str:
        strings.append(match[0])
        return f"${len(strings) - 1}"

    code = _STRING.sub(set_aside, source.bare)
    statements = filter(None, map(str.strip, _END_OF_STATEMENT.split(code)))
    reader = _Reader(strings)
    return Program([reader.rule(each) for each in statements], not _NOT_UNDERSTOOD.search(code))


class _Reader:
    def __init__(self, strings: list[str]) -> None:
        self.strings = strings

    def rule(self, statement: str) -> Rule:
        rule = Rule([], [], [], [])
        if statement.startswith("#"):
            if shown := re.fullmatch(r"#show\s+([\w']+)\s*/\s*(\d{1,2})", statement):
                rule.others.append(Atom(f"{shown[1]}/{shown[2]}", (None,) * int(shown[2])))
            elif not statement.startswith("#defined"):
                rule.others.extend(self._atoms_in(statement))
            return rule
        head, _, body = statement.partition(":-")
        if plain := self._plain(head):
            rule.heads.extend(plain)
        else:
            self._read_choice(head, rule)
        for group in _split(body, ";"):
            self._read_literals(_split(group, ","), rule)
        return rule

    def _read_choice(self, head: str, rule: Rule) -> None:
        inside = head[head.index("{") + 1 : head.rindex("}")] if "{" in head and "}" in head else head
        for element in (each for group in _split(inside, ";") for each in _split(group, "|")):
            pieces = _split(element, ":")
            # A head aggregate writes its terms first: `#sum { 1, X : chosen(X) : candidate(X) }`.
            chosen = pieces[1:2] if "#" in head.partition("{")[0] else pieces[:1]
            unbound = (atom for piece in chosen for atom in self._atoms_in(piece))
            rule.heads.extend(atom._replace(arguments=(None,) * len(atom.arguments)) for atom in unbound)
            rule.others.extend(atom for piece in pieces[1:] for atom in self._atoms_in(piece))

    def _read_literals(self, literals: list[str], rule: Rule) -> None:
        conditional = False
        for literal in literals:
            conditional = conditional or (":" in literal and len(_split(literal, ":")) > 1)
            plain = [] if conditional else self._plain(literal)
            if len(plain) == 1:
                rule.joins.extend(plain)
            elif not conditional and (compared := _COMPARISON.fullmatch(literal)) and "{" not in literal:
                rule.comparisons.append((self._argument(compared[1]), compared[2], self._argument(compared[3])))
            else:
                rule.others.extend(self._atoms_in(literal))

    def _plain(self, text: str) -> list[Atom]:
        """The atom that is all of this text, or its alternatives."""
        match = _PLAIN_ATOM.fullmatch(text.strip())
        if not match or match[1] == "not" or (match[2] and _closes_early(match[2])):
            return []
        return self._alternatives(match[1], match[2] or "")

    def _alternatives(self, name: str, inside: str) -> list[Atom]:
        lists = [tuple(map(self._argument, _split(each, ","))) for each in _split(inside, ";")] or [()]
        return [Atom(f"{name}/{len(arguments)}", arguments) for arguments in lists]

    def _atoms_in(self, text: str) -> Iterator[Atom]:
        name, start, depth = "", 0, 0
        for token in _ATOM_START.finditer(text):
            if token[0] == "(":
                start, depth = start if depth else token.end(), depth + 1
            elif token[0] == ")":
                depth -= 1
                if depth == 0 and name:
                    yield from self._alternatives(name, text[start : token.start()])
                    name = ""
            elif depth == 0 and text[token.end() :].lstrip().startswith("("):
                name = token[0]
            elif depth == 0 and token[0] != "not":
                yield Atom(f"{token[0]}/0", ())

    def _argument(self, text: str) -> Argument:
        text = text.strip()
        if _VARIABLE.fullmatch(text):
            return text
        pooled = text[1:-1].split(";") if text[:1] == "(" and text[-1:] == ")" else [text]
        constants = [each.strip() for each in pooled]
        if not all(map(_CONSTANT.fullmatch, constants)):
            return None
        return frozenset(self.strings[int(each[1:])] if each[0] == "$" else value_of(each) for each in constants)


def value_of(term: str) -> Value:
    return int(term) if term[-1].isdigit() and term.lstrip("-").isdigit() else term


def arguments_of(inside: str) -> list[str]:
    """The arguments of a fact, from what stands between its brackets."""
    masked = _STRING.sub(lambda match: "_" * len(match[0]), inside)
    cuts = [-1, *_cuts(masked, ","), len(inside)]
    return [inside[cuts[index] + 1 : cuts[index + 1]] for index in range(len(cuts) - 1)]


def _split(text: str, separator: str) -> list[str]:
    """At the separators that no bracket encloses."""
    if separator not in text:
        return [text] if text.strip() else []
    cuts = [-1, *_cuts(text, separator), len(text)]
    return [text[cuts[index] + 1 : cuts[index + 1]] for index in range(len(cuts) - 1)]


def _cuts(text: str, separator: str) -> Iterator[int]:
    depth = 0
    for mark in _PUNCTUATION.finditer(text):
        sign = mark[0]
        if sign in "({":
            depth += 1
        elif sign in ")}":
            depth -= 1
        elif sign == separator and depth == 0:
            yield mark.start()


def _closes_early(inside: str) -> bool:
    """Whether `name(inside)` is more than one term, as `f(X) = g(Y)` is."""
    depth = 0
    for sign in re.findall(r"[()]", inside):
        depth += 1 if sign == "(" else -1
        if depth < 0:
            return True
    return False
