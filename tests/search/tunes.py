"""Random tunes that are known note by note, written out with ties and barlines, and ways to spoil a fragment."""

from typing import NamedTuple

from notalog.rhythm.model import read_pitch
from support import musicxml, note

SCALE = ["C4", "D4", "Eb4", "E4", "F4", "G4"]
SHARP_NAMES = ["C", "C#", "D", "D#", "E", "F", "F#", "G", "G#", "A", "A#", "B"]


class Sung(NamedTuple):
    """Times are in semiquavers."""

    name: str
    onset: int
    length: int

    @property
    def pitch(self):
        return read_pitch(self.name)


def random_tune(chance, count, names=SCALE):
    tune, time = [], 0
    for _ in range(count):
        time += chance.choice([0] * 9 + [2])
        tune.append(Sung(chance.choice(names), time, chance.choice([2, 2, 4, 4, 6, 8])))
        time += tune[-1].length
    return tune


def bars_of(tune):
    bars, time = [""], 0
    for sung in tune:
        for name, end in ((None, sung.onset), (sung.name, sung.onset + sung.length)):
            start = time
            while time < end:
                stop = min(end, time // 16 * 16 + 16)
                ties = '<tie type="stop"/>' * (time > start) + '<tie type="start"/>' * (stop < end)
                bars[-1] += note(name, stop - time, ties if name else "")
                bars += [""] * (stop % 16 == 0)
                time = stop
    return [bar for bar in bars if bar]


def write_tune(path, tune):
    path.write_text(musicxml(*bars_of(tune)))
    return path


def name_of(midi):
    return f"{SHARP_NAMES[midi % 12]}{midi // 12 - 1}"


def spoiled(chance, notes, edits, transposed=True):
    """(midi, length) pairs with so many notes changed, split or merged, and then transposed."""
    notes = list(notes)
    for at in sorted(chance.sample(range(len(notes) - 1), edits), reverse=True):
        (midi, length), edit = notes[at], chance.choice(["change", "split", "merge"])
        if edit == "split":
            notes[at : at + 1] = [(midi, length / 2)] * 2
        elif edit == "merge" and at + 1 < len(notes):
            notes[at : at + 2] = [(midi, length + notes[at + 1][1])]
        else:
            notes[at] = midi + chance.choice([-4, -3, -2, -1, 1, 2, 3, 4]), length
    shift = chance.randint(-5, 6) * transposed
    return [(midi + shift, length) for midi, length in notes]


def typed(notes, timed=True):
    return " ".join(
        name_of(midi) + (f":{length.numerator}/{length.denominator}" if timed else "") for midi, length in notes
    )
