"""Running the examples of checks for `explain`."""

from notalog.check.findings import run_checks
from notalog.compiler import FactBase
from notalog.settings import Settings
from notalog.sketch import example_score
from notalog.solver.modules import Module


def run_example(module: Module, example: str, settings: Settings) -> list[str]:
    findings = run_checks(FactBase(example_score(example), settings), [module])
    return [f"{finding.place.bar_and_beat}: {finding.message}" for finding in findings] or ["no finding"]
