"""Running the examples of measures and strategies for `explain`."""

from notalog.dynamics.analysis import analyse
from notalog.dynamics.wording import describe_group
from notalog.settings import Settings
from notalog.sketch import example_score
from notalog.solver.modules import Module


def run_example(module: Module, example: str, settings: Settings) -> list[str]:
    [analysis, *_] = analyse(example_score(example), [module.name], settings=settings)
    return [describe_group(group) for group in analysis.groups]
