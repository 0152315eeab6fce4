"""clingo's complaints about a user's file, in the words of that file. Its own quote rules that it has rewritten."""

import re
from collections import Counter
from collections.abc import Sequence

from clingo import ast

from notalog.errors import NotalogError, nearest
from notalog.solver.source import Source

_PLACE = re.compile(r"<\w+>:(\d+):(\d+)[\d:-]*: \w+: ")
_UNSAFE = re.compile(r"<\w+>:(\d+):[\d:-]+: note: '(.+)' is unsafe")
_VARIABLE = re.compile(r"(?<![\w'])_*[A-Z][\w']*")
_HABITS = {"\\+": "not", "=<": "<=", "=>": ">=", "\\=": "!=", "=\\=": "!=", "=:=": "=", "is": "=", "and": "a comma"}
_HABIT = re.compile(r"\\\+|=<|=>|=?\\=|=:=|\b(?:is|and)\b")


def in_plain_words(remark: str, source: Source, statements: Sequence[ast.AST]) -> NotalogError:
    place = _PLACE.match(remark)
    if not place:
        return NotalogError(" ".join(remark.split()), source.path)
    line, column = int(place[1]), int(place[2])
    if "unsafe variables" in remark:
        begun = [each for each in statements if tuple(each.location.begin[1:]) <= (line, column)]
        return _unsafe(remark, source, begun[-1], line)
    if "syntax error" in remark or "lexer error" in remark:
        return _syntax(source, line, column)
    return NotalogError(remark[place.end() :].partition("\n")[0].rstrip(":"), source.path, line)


def _syntax(source: Source, line: int, column: int) -> NotalogError:
    lines = [*source.bare.encode().split(b"\n"), b""]  # clingo counts columns in bytes.
    here = lines[min(line, len(lines)) - 1]
    start, rest = (piece.decode(errors="replace") for piece in (here[: column - 1], here[column - 1 :]))
    before = (b"\n".join([*lines[: line - 1], b""]).decode() + start).rstrip()
    if not rest.strip():
        return NotalogError("syntax error: the last rule has no full stop", source.path, before.count("\n") + 1)
    rule = re.split(r"(?<!\.)\.(?!\.)", Source(before).code)[-1]
    habit = _HABIT.search(start[-2:] + rest[:3])
    if habit and habit[0] in Source(start + rest).code.replace("(", " ").split() + re.findall(r"\W+", habit[0]):
        hint = f"; write {_HABITS[habit[0]]} for {habit[0]}"
    elif rule.count("(") > rule.count(")") and rest.startswith((".", ":-")):
        hint = "; a bracket before it is not closed"
    elif rest.startswith(":-") and ":-" in rule:
        hint = "; the rule before needs a full stop"
    elif re.match(r"[\w\"]", rest) and re.search(r"[\w)\"]$", before):
        hint = f"; a comma or a full stop is missing after `{before.splitlines()[-1].strip()[-30:]}`"
    else:
        hint = ""
    return NotalogError(f"syntax error at `{' '.join(rest.split())[:30]}`{hint}", source.path, line)


def _unsafe(remark: str, source: Source, statement: ast.AST, line: int) -> NotalogError:
    lines = {name: int(at) for at, name in _UNSAFE.findall(remark) if not name.startswith("#")}
    if not lines:
        line = next((int(at) for at, name in _UNSAFE.findall(remark) if name.startswith("#Anon")), line)
        return NotalogError("_ has no value here; it may stand only in an atom of the body", source.path, line)
    # One that is set equal to a sum lacks a value only because a variable in that sum does.
    assigned = {
        side.name
        for literal in (statement.body if "body" in statement.child_keys else ())
        if literal.ast_type == ast.ASTType.Literal and literal.atom.ast_type == ast.ASTType.Comparison
        for guard in literal.atom.guards
        if guard.comparison == ast.ComparisonOperator.Equal
        for side in (literal.atom.term, guard.term)
        if side.ast_type == ast.ASTType.Variable
    }
    uses = Counter(_VARIABLE.findall(Source(str(statement)).code))
    name = min(lines, key=lambda each: (each in assigned, uses[each]))
    near = nearest(name, [each for each in uses if each not in lines], cutoff=0.7)
    cause = f"{name} has no value: it must stand in an atom of the rule's body that is not negated"
    return NotalogError(cause + (f"; did you mean {near[0]}?" if near else ""), source.path, lines[name])
