"""Runs the examples in the headers of rules/perform, which are written as facts."""

from notalog.perform.performance import perform
from notalog.settings import Settings
from notalog.sketch import example_score
from notalog.solver.modules import Module


def run_example(module: Module, example: str, settings: Settings) -> list[str]:
    score = example_score(example)

    if module.kind == "shaping":
        notes = perform(score, [module.name], settings=settings).notes.values()
        usual = perform(score, settings=settings).notes.values()
        return [
            f"{label} {' '.join(str(note.velocity) for note in each)}"
            for label, each in (("usual velocities:", usual), (f"with {module.name}:", notes))
        ]

    def heard(*modules: str) -> str:
        strokes = perform(score, modules, settings=settings)._strokes(score.parts[0])
        return " ".join(f"{each.midi:g}@{round(4 * each.start / score.resolution, 2):g}" for each in strokes)

    return [f"usually {heard()} (MIDI key @ quarter)", f"with {module.name}: {heard(module.name)}"]
