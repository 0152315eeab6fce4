"""Logic terms as plain Python data, and their text in the syntax that clingo and Prolog share.

A number is an `int`, a string a `str`, a constant a `Name`, and anything with arguments a `Term`.
"""

import re
from collections import defaultdict
from typing import Any, NamedTuple


class Name(str):
    """A constant such as `cresc`. It equals the string of the same spelling but is written without quotes."""

    __slots__ = ()


class Term(NamedTuple):
    """`name(args)`; a tuple has the name ''."""

    name: str
    args: tuple[Any, ...]


Atoms = defaultdict[str, list[tuple[Any, ...]]]
"""The arguments of each atom in an answer set, by predicate."""

_NEEDS_ESCAPE = re.compile(r'[\x00-\x1f\x7f"\\\ud800-\udfff]')
_ESCAPES = {'"': '\\"', "\\": "\\\\", "\n": "\\n"}
_TOKEN = re.compile(r'"(?:[^"\\]|\\.)*"|[^\s,()"]*\(|\)|[^\s,()"]+')
_CONSTANT = re.compile(r"[a-z][A-Za-z0-9_]*")


def quote(text: str) -> str:
    """A string literal. clingo has no escape for other control characters, so they become spaces."""
    return '"' + _NEEDS_ESCAPE.sub(lambda match: _ESCAPES.get(match[0], " "), text) + '"'


def constant(text: str) -> str:
    """`text` as a constant where it can be one, else as a string, so that it is never read as code."""
    return text if _CONSTANT.fullmatch(text) and text != "not" else quote(text)


def render(term: object) -> str:
    if isinstance(term, str):
        return constant(term) if isinstance(term, Name) else quote(term)
    if isinstance(term, Term):
        lone_tuple = "," if not term.name and len(term.args) == 1 else ""
        return f"{term.name}({','.join(map(render, term.args))}{lone_tuple})"
    if isinstance(term, int):
        return str(int(term))
    raise TypeError(f"not a term: {term!r}")


def fact(predicate: str, *args: object) -> str:
    return f"{predicate}({','.join(map(render, args))})." if args else f"{predicate}."


def parse_atoms(text: str) -> Atoms:
    """Atoms as clingo prints them. This is several times as fast as walking its symbols."""
    atoms: Atoms = defaultdict(list)
    leaves: dict[str, object] = {}
    enclosing: list[tuple[str, list[object]]] = []
    args: list[object] = []
    for token in _TOKEN.findall(text):
        if token == ")":
            name, outer = enclosing.pop()
            if enclosing:
                outer.append(Term(name, tuple(args)))
            else:
                atoms[name].append(tuple(args))
            args = outer
        elif token[-1] == "(":
            enclosing.append((token[:-1], args))
            args = []
        elif not enclosing:
            atoms[token].append(())
        else:
            leaf = leaves.get(token)
            if leaf is None:
                leaf = leaves[token] = _leaf(token)
            args.append(leaf)
    return atoms


def _leaf(token: str) -> object:
    if token[0] == '"':
        return re.sub(r"\\(.)", lambda match: "\n" if match[1] == "n" else match[1], token[1:-1])
    return int(token) if token[-1].isdigit() and token.lstrip("-").isdigit() else Name(token)
