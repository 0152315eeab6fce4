"""SWI-Prolog, which only this module talks to. There is one for each process, so it always runs in a worker."""

import json
import re
from collections.abc import Sequence
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple

from notalog.compiler import FactBase
from notalog.corpus.job import PassingError
from notalog.corpus.worker import time_limit
from notalog.errors import CallError
from notalog.query.answers import ROLES, pack
from notalog.query.predicates import (
    argument_names,
    compile_facts,
    fact_predicates,
    library_files,
    library_predicates,
)
from notalog.solver.vetting import unknown_predicate

MOST_ANSWERS = 1_000_000

_MISSING = (
    "query needs SWI-Prolog, which was not found. Install it with `sudo apt install swi-prolog-nox` (Debian, Ubuntu), "
    "`brew install swi-prolog` (macOS) or from swi-prolog.org. `query --asp` and all other commands work without it"
)
_NOT_A_GOAL = "this is no goal; write one like `level(Line, Time, Level)`"
_CAUSES = {
    "unbound": "a variable is used before it has a value; put the goal that gives it one first",
    "endless": "the goal ran out of memory and may have no end; look for a rule that calls itself first",
    "too_many": f"the goal has over {MOST_ANSWERS:,} answers and may have no end; try limit(10, (Goal))",
}
_CONTROL = re.compile(r"[\x00-\x09\x0b-\x1f\ud800-\udfff]")


class Program(NamedTuple):
    """A user's file. The text travels with the job, so that workers on other machines need not see the file."""

    path: str
    text: str
    folder: str = ""
    """What the files that it loads are relative to."""


class Plan(NamedTuple):
    variables: list[str]
    facts: list[str]
    """The `name/arity` of the facts that the goal can reach."""


class Engine:
    def __init__(self, programs: Sequence[Program], seconds: float | None) -> None:
        try:
            from pyswip import Prolog
        except Exception:  # pyswip raises errors of several kinds when it finds no library that it can load.
            raise CallError(_MISSING) from None
        self._prolog: Any = Prolog
        self._seconds = seconds
        self._base: FactBase | None = None
        self.compiled: set[str] = set()
        driver = _text(str(Path(__file__).with_name("driver.pl")))
        list(Prolog.query(f"use_module({driver}, [])"))
        self._call(f"start([{','.join(map(_signature, fact_predicates()))}], [{','.join(_roles())}])")
        # As one text, so that the order of the files does not matter.
        library = "".join(path.read_text(encoding="utf-8") for path in library_files())
        self._consult("notalog_library", Program("rules/query", library))
        self._call("open_library")
        for program in programs:
            with time_limit(seconds, f"{program.path} is still loading after {seconds or 0:g} s"):
                self._consult("user", program)

    def plan(self, goal: str) -> Plan:
        """Raises `CallError` for a goal that no score could answer."""
        if not goal.strip(" \t\n."):
            raise CallError("the goal is empty")
        reply = self._call(f"plan({_text(goal)})", check=False)
        if error := reply.get("error"):
            raise CallError(_syntax_error(goal, error) if error["kind"] == "syntax" else _NOT_A_GOAL)
        if reply["unknown"]:
            raise CallError(_unknown(reply["unknown"][-1], reply["own"]))
        return Plan(reply["variables"], reply["facts"])

    def answer(self, base: FactBase, goal: str) -> dict[str, Any]:
        """The packed answers. The facts of a score stay loaded for as long as the same `base` is asked."""
        variables, wanted = self.plan(goal)
        if base is not self._base:
            self.forget()
            self._base = base
        while True:
            for signature in set(wanted) - self.compiled:
                self._call(f"add_facts({_signature(signature)}, {_text(compile_facts(base, signature))})")
                self.compiled.add(signature)
            with time_limit(self._seconds, no_end("the goal", self._seconds)):
                reply = self._call(f"answer({_text(goal)}, {MOST_ANSWERS})")
            if "wanted" not in reply:
                break
            wanted = [reply["wanted"]]
        rows = ((None, dict(zip(variables, values, strict=True)), clues) for values, clues in reply["rows"])
        return pack(base.score, variables, rows)

    def forget(self) -> None:
        self._call("forget_score")
        self._base = None
        self.compiled.clear()

    def _consult(self, module: str, program: Program) -> None:
        name = str(Path(program.folder, Path(program.path).name))
        reply = self._call(f"consult_text({module}, {_text(name)}, {_text(program.text)})", check=False)
        if reply:
            raise CallError(_in_words(reply["error"]), program.path, reply["error"].get("line"))

    def _call(self, entry: str, *, check: bool = True) -> Any:
        [solution] = self._prolog.query(f"notalog_driver:run({entry}, Reply)", maxresult=1)
        reply = json.loads(solution["Reply"].decode(errors="replace"))
        if check and reply and (error := reply.get("error")):
            raise (CallError if error["kind"] in ("unknown", "unbound") else PassingError)(_in_words(error))
        return reply


@cache
def engine(programs: tuple[Program, ...], seconds: float | None) -> Engine:
    """This worker's engine. A worker serves one job, so the arguments never change."""
    return Engine(programs, seconds)


def no_end(subject: str, seconds: float | None) -> str:
    return f"{subject} may have no end: it was stopped at the time limit of {seconds or 0:g} s (see --timeout)"


def _text(text: str) -> str:
    """A Prolog string. All text goes in through here, so that none of it is read as code."""
    escaped = text.replace("\\", "\\\\").replace('"', '\\"').replace("\n", "\\n")
    return '"' + _CONTROL.sub(lambda match: f"\\x{min(ord(match[0]), 0x20):x}\\", escaped) + '"'


def _signature(signature: str) -> str:
    name, _, arity = signature.rpartition("/")
    return f"('{name}')/{arity}"


def _roles() -> list[str]:
    arguments = [
        f"role({_signature(signature)}, {position}, {ROLES[name]})"
        for signature, predicate in {**fact_predicates(), **library_predicates()}.items()
        for position, name in enumerate(predicate.arguments, 1)
        if name in ROLES
    ]
    return arguments + [f"role(variable, '{name}', {role})" for name, role in ROLES.items()]


def _unknown(signature: str, own: Sequence[str] = ()) -> str:
    return unknown_predicate(signature, argument_names(library_predicates() | fact_predicates()), own)


def _in_words(error: dict[str, Any]) -> str:
    text: str = error["text"]
    if error["kind"] == "unknown":
        return _unknown(text)
    return _CAUSES.get(error["kind"], text[:1].lower() + text[1:])


def _syntax_error(goal: str, error: dict[str, Any]) -> str:
    cause = error["text"].removeprefix("Syntax error: ").lower()
    if goal.count("(") != goal.count(")") and '"' not in goal:
        cause = "the brackets do not match"
    before = " ".join(goal[: error.get("position") or 0].split())
    return f"syntax error in the goal{f' after `{before[-40:]}`' if before else ''}: {cause}"
