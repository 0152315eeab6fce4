"""Grounding and solving. Only plain data leaves this module."""

import re
import warnings
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import AbstractContextManager, nullcontext
from contextvars import ContextVar

import clingo

from notalog.errors import CallError, NotalogError
from notalog.solver.source import Source
from notalog.solver.terms import Atoms, parse_atoms

_LOCATION = re.compile(r"<block>:(\d+):[\d:-]+: (?:error|info|warning|note): ")
_UNDEFINED = re.compile(r"does not occur in any rule head:\s+([\w']+)")

AROUND_OWN_RULES: ContextVar[Callable[[str], AbstractContextManager[object]]] = ContextVar("own", default=nullcontext)
"""Is given the names of a user's files, and encloses the work on them. A worker limits their time with it."""


class RuleWarning(UserWarning):
    """clingo remarked on a rule. It drops a rule with undefined arithmetic, so no remark is harmless."""


class Solver:
    """A grounded program. `show` lists the `name/arity` to read back; None reads what the rules show."""

    def __init__(
        self, rules: Sequence[Source], facts: str = "", show: Iterable[str] | None = None, options: Sequence[str] = ()
    ) -> None:
        self._rules = rules
        self._remarks: list[str] = []
        self.gave_up = False
        """Whether `models` stopped at a `--solve-limit` among the options, so that there may be more."""
        remarks = self._remarks
        self._control = clingo.Control(list(options), logger=lambda _, message: remarks.append(message))
        shown = "" if show is None else "#show." + "".join(f"#show {name}.#defined {name}." for name in show)
        try:
            self._control.add("base", [], "\n".join(source.bare for source in rules))
            self._control.add("base", [], shown + facts)
            with self._watched():
                self._control.ground([("base", [])])
        except RuntimeError as error:
            errors = [remark for remark in remarks if "error" in remark]
            raise self._located(errors[0] if errors else str(error)) from None
        for remark in remarks:
            self._refuse_if_not_given(remark, facts)
            warnings.warn(str(self._located(remark)), RuleWarning, stacklevel=2)

    def models(self, limit: int = 0) -> Iterator[Atoms]:
        """Answer sets, at most `limit` unless that is 0. Under optimisation each is better than the last."""
        self._control.configuration.solve.models = limit  # type: ignore[union-attr]
        with self._control.solve(yield_=True) as handle:
            found = 0
            for model in handle:
                found += 1
                yield parse_atoms(str(model))
            self.gave_up = not handle.get().exhausted and (not limit or found < limit)

    def best(self) -> Atoms | None:
        """An answer set, optimal if the rules optimise; None if there is none."""
        self._control.configuration.solve.models = "-1"  # type: ignore[union-attr]
        last: list[Sequence[clingo.Symbol]] = []

        def keep(model: clingo.Model) -> None:
            last[:] = [model.symbols(shown=True)]

        with self._watched():
            self._control.solve(on_model=keep)
        # One call prints them all, as a tuple; asking each symbol for its text takes three times as long.
        return parse_atoms(str(clingo.Tuple_(last[0]))[1:-1]) if last else None

    def _watched(self) -> AbstractContextManager[object]:
        own = " and ".join(str(source.path) for source in self._rules if source.own)
        return AROUND_OWN_RULES.get()(own) if own else nullcontext()

    def _refuse_if_not_given(self, remark: str, facts: str) -> None:
        """Vetting lets a user's module read what any module of its subject does. Only now is it known what it gets."""
        own = [source for source in self._rules if source.own]
        if own and (atom := _UNDEFINED.search(remark)):
            from notalog.solver.outline import outline

            where = self._located(remark)
            there = {head.name for source in own for head in outline(source).heads}
            there |= {each.partition("/")[0] for source in self._rules if not source.own for each in source.predicates}
            if any(source.path == where.path for source in own) and atom[1] not in there and atom[1] + "(" not in facts:
                cause = f"a module of this kind is not given {atom[1]}; import a module that derives it"
                raise CallError(cause, where.path, where.line)

    def _located(self, message: str) -> NotalogError:
        """Turn a line of the joined rules back into a file and a line of its own."""
        cause = " ".join(_LOCATION.sub("", message).replace("[#inc_base];", "").split())
        if match := _LOCATION.match(message):
            line = int(match[1])
            for source in self._rules:
                length = source.text.count("\n") + 1
                if line <= length:
                    return NotalogError(cause, source.path, line)
                line -= length
            return NotalogError(cause, self._rules[-1].path)
        return NotalogError(cause)


def derive(rules: Sequence[Source], facts: str = "", show: Iterable[str] | None = None) -> Atoms:
    """What follows from the rules. They should derive their objections and never be unsatisfiable."""
    atoms = Solver(rules, facts, show, ["--single-shot"]).best()
    if atoms is None:
        raise NotalogError("the rules have no answer set: a constraint fails", rules[-1].path if rules else None)
    return atoms
