"""Runs the examples in the headers of rules/mend, which are facts, or ABC in 4/4 counted in eighths."""

from notalog.mend.mending import mend
from notalog.settings import Settings
from notalog.sketch import example_score
from notalog.solver.modules import Module


def run_example(_module: Module, example: str, _settings: Settings) -> list[str]:
    score = example_score(example) if example.endswith(").") else f"X:1\nM:4/4\nL:1/8\nK:C\n{example}\n".encode()
    return [f"bar {bar.bar}: {bar.repairs[0] if bar.repairs else bar.remark}" for bar in mend(score).bars]
