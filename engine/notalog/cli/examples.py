"""The examples in a module's header, run so that `explain` shows what the rules really do."""

from collections.abc import Callable
from importlib import import_module
from importlib.util import find_spec

from notalog.check.findings import run_checks
from notalog.cli.lines import analysis_rows
from notalog.compiler import FactBase
from notalog.dynamics import analyse, properties
from notalog.errors import naming
from notalog.score import Score
from notalog.settings import Settings
from notalog.sketch import example_score
from notalog.solver.modules import Module

_EXAMPLE_KEYS = ("example", "holds", "fails", "passes")


def run_examples(module: Module, settings: Settings) -> list[tuple[str, list[str]]]:
    """Each example with the lines of its result.

    Kinds that are not run here are run by `run_example(module, example, settings)` in their subject's examples.py.
    """
    given = (module.details.get(key, []) for key in _EXAMPLE_KEYS)
    examples = [str(example) for entry in given for example in (entry if isinstance(entry, list) else [entry])]
    with naming(module.source.path):
        if module.kind in _RUNNERS:
            return [(example, _RUNNERS[module.kind](module, example_score(example), settings)) for example in examples]
        home = f"notalog.{module.subject}"
        if examples and find_spec(home) and find_spec(f"{home}.examples"):
            run = import_module(f"{home}.examples").run_example
            return [(example, run(module, example, settings)) for example in examples]
    return [(example, []) for example in examples]


def _property(module: Module, score: Score, settings: Settings) -> list[str]:
    value = properties(score, settings=settings)[0].values[module.name]
    return [
        "undefined"
        if value is None
        else "holds"
        if value is True
        else "does not hold"
        if value is False
        else str(value)
    ]


def _analysis(module: Module, score: Score, settings: Settings) -> list[str]:
    analysis = analyse(score, [module.name] if module.kind == "repair" else [], settings=settings)[0]
    return [": ".join(row) for row in analysis_rows(score, analysis)]


def _check(module: Module, score: Score, settings: Settings) -> list[str]:
    findings = run_checks(FactBase(score, settings), [module])
    return [f"{finding.place.bar_and_beat}: {finding.message}" for finding in findings] or ["no finding"]


_RUNNERS: dict[str, Callable[[Module, Score, Settings], list[str]]] = {
    "property": _property,
    "repair": _analysis,
    "analysis": _analysis,
    "check": _check,
}
