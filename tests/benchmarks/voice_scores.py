"""The real scores on which the voice reader is fitted and measured, stripped of their voices."""

import hashlib
from pathlib import Path
from typing import NamedTuple

import music21

from support import SHARED
from voice_cases import accuracy_tool, without_voices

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


def stripped_scores():
    """The corpus, then the other scores that have contested links and are no version of an earlier one."""
    tool, seen = accuracy_tool(), []
    corpus = tool.scores([SHARED / "corpus" / "musicxml"])
    others = tool.scores([SHARED / "corpus" / name for name in ("musescore", "pianists", "aligned", "errata")])
    for path in corpus + others + tool.scores([_MUSIC21 / name for name in _FROM_MUSIC21.split()]):
        if not (stripped := without_voices(path)):
            continue
        document, truth = stripped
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
