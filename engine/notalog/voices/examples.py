"""The examples in the headers of the modules under rules/voices/."""

from notalog.compiler import FactBase
from notalog.score import place_of
from notalog.settings import Settings
from notalog.solver.modules import Module
from notalog.voices.paper import parse_staves
from notalog.voices.paper.properties import property_modules, staff_properties
from notalog.voices.paper.sketch import staff_sketch
from notalog.voices.paper.strategy import KIND, PROPERTY
from notalog.voices.practical_examples import run_practical_example


def run_example(module: Module, example: str, settings: Settings) -> list[str]:
    if module.kind not in (KIND, PROPERTY):
        return run_practical_example(module, example, settings)
    score = staff_sketch(example)
    base = FactBase(score, settings)
    if module in property_modules(base):
        found = staff_properties(base)[0]
        value = found.values[module.name]
        places = (place_of(score, found.part, time).bar_and_beat for time in found.places.get(module.name, ()))
        answer = "holds" if value is True else "does not hold" if value is False else str(value)
        return [": ".join(filter(None, (answer, "; ".join(places))))]
    staff = parse_staves(base, [module.name])[0]
    symbols = {rest.id: (rest.onset, "rest") for rest in staff.part.rests}
    symbols |= {note.id: (note.onset, f"{note.pitch.step}{note.pitch.octave}") for note in staff.part.notes}
    voices = (
        f"{voice}: {' '.join(name for _, name in sorted(symbols[each] for each in [*ids, *staff.rests[voice]]))}"
        for voice, ids in staff.voices.items()
    )
    remarks = (f"{place_of(score, staff.part, each.onset).bar_and_beat}: {each.message}" for each in staff.remarks)
    return [*voices, *remarks]
