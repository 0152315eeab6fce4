"""Running the examples of the modules under rules/dynamics/ for `explain`."""

from notalog.dynamics.analysis import analyse
from notalog.dynamics.line_properties import properties
from notalog.dynamics.projection import dynamic_sum
from notalog.dynamics.summary import analysis_rows
from notalog.dynamics.wording import describe_group, describe_hairpins
from notalog.settings import Settings
from notalog.sketch import example_score
from notalog.solver.modules import Module


def run_example(module: Module, example: str, settings: Settings) -> list[str]:
    score = example_score(example)
    if module.kind == "property":
        value = properties(score, settings=settings)[0].values[module.name]
        if isinstance(value, bool):
            return ["holds" if value else "does not hold"]
        return ["undefined" if value is None else str(value)]
    if module.kind == "selection":
        found = dynamic_sum(score, settings=settings)
        return [describe_hairpins(found.score, found.line, each) for each in found.selections(module.name)]
    [analysis, *_] = analyse(score, [] if module.kind == "analysis" else [module.name], settings=settings)
    if module.kind in ("repair", "analysis"):
        return [": ".join(row) for row in analysis_rows(score, analysis)]
    return [describe_group(group) for group in analysis.groups]
