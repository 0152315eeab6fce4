"""The examples of spelling and fingering modules: `STYLE(PITCH PITCH ...)`."""

from notalog.notation.moving import Move
from notalog.notation.notation import Notation
from notalog.notation.pitch_list import PitchList
from notalog.notation.pitches import parse_pitch, parse_ratio
from notalog.notation.restyle import Restyling
from notalog.notation.source import from_pitches
from notalog.notation.style import load_style
from notalog.settings import Settings
from notalog.solver.catalogue import load_catalogue
from notalog.solver.modules import Module


def run_example(module: Module, example: str, settings: Settings) -> list[str]:
    style, _, pitches = example.removesuffix(")").partition("(")
    source = from_pitches(PitchList([(parse_pitch(word), parse_ratio(word)) for word in pitches.split()]))
    views = Restyling(source, Move(), False, load_catalogue(settings.rules)).views({"": load_style(style)}, {})
    notes = (note.written for note in Notation(source, views, [], False).notes)
    return [", ".join(" ".join([note.name, *note.details()]) for note in notes)]
