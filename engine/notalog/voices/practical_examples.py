"""The examples of the practical reader's modules, run for `explain`."""

from notalog.score import place_of
from notalog.settings import Settings
from notalog.solver.modules import Module
from notalog.voices.assignment import assign_voices
from notalog.voices.paper.sketch import staff_sketch
from notalog.voices.practical.reader import ReasonedVoices
from notalog.voices.practical.symbols import name_of


def run_practical_example(module: Module, example: str, settings: Settings) -> list[str]:
    score = staff_sketch(example)
    lines = []
    for staff in assign_voices(score, [module.name], reasons=True, settings=settings):
        items = {item.id: item for found in (staff.part.notes, staff.part.rests) for item in found}
        for voice, ids in staff.voices.items():
            in_time = sorted((items[each] for each in ids + staff.rests[voice]), key=lambda item: item.onset)
            label = f"staff {staff.staff}, {voice}" if staff.part.staves > 1 else voice
            lines.append(f"{label}: {' '.join(map(name_of, in_time))}")
        for link in staff.links if isinstance(staff, ReasonedVoices) else ():
            lines.append(f"{name_of(items[link.start])} to {name_of(items[link.end])}: {link.message}")
        lines += (f"{place_of(score, staff.part, each.onset).bar_and_beat}: {each.message}" for each in staff.remarks)
    return lines
