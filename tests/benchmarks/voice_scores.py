"""The real scores on which the voice reader is fitted and measured, stripped of their voices."""

import hashlib
import xml.etree.ElementTree as ET
from collections import Counter
from pathlib import Path
from typing import NamedTuple

import music21

from notalog.compiler import FactBase
from notalog.readers.musicxml import open_document
from notalog.voices import voices_of
from notalog.voices.writing import set_voices
from support import SHARED
from voice_cases import accuracy_tool

_MUSIC21 = Path(music21.__file__).parent / "corpus"
_FROM_MUSIC21 = (
    "schumann_clara schumann_robert schubert joplin cpebach weber verdi beach liliuokalani johnson_j_r handel corelli "
    "schoenberg mozart/k545"
)


class Stripped(NamedTuple):
    share: str
    """`corpus`, `further` or `set aside`."""
    document: object
    truth: dict

    def tally(self, catalogue):
        """What tools/voice_accuracy.py counts when the reader has these modules."""
        base = FactBase(self.document.score)
        base.catalogue = catalogue
        set_voices(self.document, voices_of(base))
        voices = {note.get("id"): note.findtext("voice") for note in self.document.root.iter("note")}
        return Counter(accuracy_tool().count(self.truth, voices))


def stripped_scores():
    """The corpus, then the other scores that have contested links and are no version of an earlier one."""
    tool, seen = accuracy_tool(), []
    corpus = tool.scores([SHARED / "corpus" / "musicxml"])
    others = tool.scores([SHARED / "corpus" / name for name in ("musescore", "pianists", "aligned", "errata")])
    for path in corpus + others + tool.scores([_MUSIC21 / name for name in _FROM_MUSIC21.split()]):
        if not tool.has_stems(root := tool.load(path)):
            continue
        truth = tool.scramble(root)
        document = open_document(ET.tostring(root, encoding="utf-8"))
        runs = _runs_of_pitches(document.score)
        if path in corpus or all(4 * len(runs & other) <= min(len(runs), len(other)) for other in seen):
            seen.append(runs)
            if tool.count(truth, {}):
                yield Stripped("corpus" if path in corpus else _share(path), document, truth)


def _share(path):
    name = "_".join(path.relative_to(_MUSIC21).parts) if path.is_relative_to(_MUSIC21) else path.name
    return "set aside" if hashlib.sha1(name.encode()).digest()[0] % 2 else "further"


def _runs_of_pitches(score, length=12):
    notes = (note for part in score.parts for note in sorted(part.notes, key=lambda note: (note.onset, note.midi)))
    keys = [note.midi for note in notes]
    return {hash(tuple(keys[first : first + length])) for first in range(len(keys) - length)}
