"""Running the examples of measures, strategies and selections for `explain`."""

from notalog.dynamics.analysis import analyse
from notalog.dynamics.projection import dynamic_sum
from notalog.dynamics.wording import describe_group, describe_hairpins
from notalog.settings import Settings
from notalog.sketch import example_score
from notalog.solver.modules import Module


def run_example(module: Module, example: str, settings: Settings) -> list[str]:
    if module.kind == "selection":
        found = dynamic_sum(example_score(example), settings=settings)
        return [describe_hairpins(found.score, found.line, each) for each in found.selections(module.name)]
    [analysis, *_] = analyse(example_score(example), [module.name], settings=settings)
    return [describe_group(group) for group in analysis.groups]
