"""Made-up crowded staves whose voices are known, and the measure of tools/voice_accuracy.py run in this process."""

import importlib.util
import random
import sys
import xml.etree.ElementTree as ET
from collections import Counter
from functools import cache

from notalog.readers.musicxml import open_document
from notalog.voices import assign_voices
from notalog.voices.writing import set_voices
from support import SHARED, backup, musicxml, note

# The lowest note of each voice's register, with middle C at 28, and its stems.
_LAYERS = {2: [(33, "up"), (25, "down")], 3: [(39, "up"), (31, "up"), (23, "down")]}
_BEATS = [[(4, "quarter")], [(2, "eighth")] * 2, [(3, "eighth"), (1, "16th")], [(1, "16th")] * 4]


def counterpoint(heads, voices=2, seed=0, beams=True):
    """MusicXML for one staff of wandering voices, without voice numbers. A note's id is `vVOICE-NUMBER`."""
    rng, bars, written = random.Random(seed), [], 0
    steps = [3] * voices
    while written < heads:
        lines = []
        for voice, (lowest, stem) in enumerate(_LAYERS[voices]):
            line = ""
            for _ in range(4):
                beat = rng.choice(_BEATS) if beams else _BEATS[0]
                for place, (duration, value) in enumerate(beat):
                    steps[voice] = min(7, max(0, steps[voice] + rng.choice([-3, -2, -1, -1, 0, 1, 1, 2, 3])))
                    octave, step = divmod(lowest + steps[voice], 7)
                    role = "begin" if place == 0 else "end" if place == len(beat) - 1 else "continue"
                    looks = f"<type>{value}</type>{'<dot/>' * (duration == 3)}<stem>{stem}</stem>"
                    looks += f"<beam>{role}</beam>" * (len(beat) > 1)
                    written += 1
                    line += note(f"{'CDEFGAB'[step]}{octave}", duration, looks, attributes=f'id="v{voice}-{written}"')
            lines.append(line)
        rng.shuffle(lines)
        bars.append(backup(16).join(lines))
    return musicxml(*bars)


@cache
def accuracy_tool():
    spec = importlib.util.spec_from_file_location("voice_accuracy", SHARED / "tools" / "voice_accuracy.py")
    tool = sys.modules[spec.name] = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(tool)
    return tool


def link_counts(path):
    """The tool's tally for one score."""
    tool = accuracy_tool()
    root = tool.load(path)
    if not tool.has_stems(root):
        return Counter()
    truth = tool.scramble(root)
    document = open_document(ET.tostring(root, encoding="utf-8"))
    set_voices(document, assign_voices(document.score))
    return tool.count(truth, {each.get("id"): each.findtext("voice") for each in document.root.iter("note")})
