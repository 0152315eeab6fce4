"""Made-up crowded staves whose voices are known, and the measure of tools/voice_accuracy.py run in this process."""

import random
import xml.etree.ElementTree as ET
from collections import Counter

from notalog.compiler import FactBase
from notalog.readers.musicxml import open_document
from notalog.voices import voices_of
from notalog.voices.writing import set_voices
from support import backup, musicxml, note, shared_tool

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


def accuracy_tool():
    return shared_tool("voice_accuracy")


def without_voices(path):
    """The score as the tool strips it, and the truth. None if it has too few stems to be measured."""
    tool = accuracy_tool()
    if not tool.has_stems(root := tool.load(path)):
        return None
    truth = tool.scramble(root)
    return open_document(ET.tostring(root, encoding="utf-8")), truth


def tally_links(document, truth, catalogue=None):
    """What the tool counts when the reader has these modules, or else ours."""
    base = FactBase(document.score)
    base.catalogue = catalogue or base.catalogue
    set_voices(document, voices_of(base))
    return accuracy_tool().count(truth, {each.get("id"): each.findtext("voice") for each in document.root.iter("note")})


def link_counts(path):
    """The tool's tally for one score."""
    stripped = without_voices(path)
    return tally_links(*stripped) if stripped else Counter()
