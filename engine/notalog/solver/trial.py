"""Trying a stranger's program in a child process, since grounding can be neither interrupted nor bounded in ours.

Run as a script, this file is that child: it reads the program, and prints what is wrong with it or nothing.
"""

import operator
import re
import subprocess
import sys
from collections.abc import Callable
from contextlib import suppress

import clingo
from clingo import ast

_MAY_WRAP: dict[ast.BinaryOperator, Callable[[int, int], int]] = {
    ast.BinaryOperator.Plus: operator.add,
    ast.BinaryOperator.Minus: operator.sub,
    ast.BinaryOperator.Multiplication: operator.mul,
    ast.BinaryOperator.Power: lambda base, power: base ** min(power, 32 + power % 2) if power >= 0 else 0,
}
_LARGEST = 2**31 - 1
# The limit is on processor time. The clock only stands in where the system has no such limit.
_CLOCK_FACTOR = 12


def objection_to(program: str, seconds: int, memory: int, atoms: int) -> str | None:
    """Why the program must not be grounded and solved here, if there is a reason. Its mistakes are none."""
    command = [sys.executable, "-P", __file__, str(seconds), str(memory), str(atoms)]
    with suppress(subprocess.TimeoutExpired):
        child = subprocess.run(
            command, input=program.encode(), capture_output=True, timeout=_CLOCK_FACTOR * seconds, check=False
        )
        if child.returncode == 0:
            return child.stdout.decode().strip() or None
    return f"its rules and ranges do not come to an end within the limits of {seconds} s and {memory // 2**20} MB"


class _Checked(ast.Transformer):
    """Hands sums and products to Python, which notices where clingo's integers would wrap."""

    def visit_BinaryOperation(self, term: ast.AST) -> ast.AST:
        term = term.update(**self.visit_children(term))
        if ast.BinaryOperator(term.operator_type) not in _MAY_WRAP:
            return term
        which = ast.SymbolicTerm(term.location, clingo.Number(term.operator_type))
        return ast.Function(term.location, "calculate", [which, term.left, term.right], 1)

    def calculate(self, which: clingo.Symbol, left: clingo.Symbol, right: clingo.Symbol) -> list[clingo.Symbol]:
        if not left.type == right.type == clingo.SymbolType.Number:
            return []
        result = _MAY_WRAP[ast.BinaryOperator(which.number)](left.number, right.number)
        if abs(result) > _LARGEST:
            raise OverflowError(f"its arithmetic on {left} and {right} passes the solver's limit of {_LARGEST}")
        return [clingo.Number(result)]


def _try(program: str, atoms: int, *, checked: bool) -> None:
    control, checker = clingo.Control(["2", "--warn=none"]), _Checked()

    def add(statement: ast.AST) -> None:
        # Most statements are plain facts, and walking through them is slow.
        builder.add(checker(statement) if re.search(r"[-+*]", str(statement)) else statement)

    if checked:
        with ast.ProgramBuilder(control) as builder:
            ast.parse_string(program, add)
    else:
        control.add("base", [], program)
    control.ground([("base", [])], checker)
    if len(control.symbolic_atoms) > atoms:
        raise OverflowError(f"its rules and ranges make more than the limit of {atoms:,} facts")
    control.solve()


def _main(seconds: int, memory: int, atoms: int) -> None:
    with suppress(ImportError):
        import resource

        for kind, most in ((resource.RLIMIT_CPU, seconds), (resource.RLIMIT_AS, memory), (resource.RLIMIT_CORE, 0)):
            with suppress(ValueError, OSError):  # A lower limit is in force already.
                resource.setrlimit(kind, (most, most))
    program = sys.stdin.buffer.read().decode()
    try:
        # Checking is slow and can make a rule unsafe, so the program is first tried as it stands.
        for checked in (False, True):
            with suppress(RuntimeError):
                _try(program, atoms, checked=checked)
    except OverflowError as error:
        sys.stdout.write(str(error))


if __name__ == "__main__":
    _main(*map(int, sys.argv[1:]))
