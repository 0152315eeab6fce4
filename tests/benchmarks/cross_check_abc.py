"""The ABC tunes of music21's corpus against abc2midi: `python -m benchmarks.cross_check_abc [STEP]` in tests/.

The onset and key of every struck note are compared, in written order. abc2midi is given each tune without repeats,
ornaments, staccato and swing, and is told how far accidentals reach. With STEP, one tune in so many is taken.
"""

import re
import subprocess
import sys
import tempfile
from collections import Counter
from importlib.util import find_spec
from pathlib import Path

import mido

from notalog.load import parse_score

TICKS = 4 * 480
# abc2midi starts notes a tick late, and rounds within tuplets.
SLACK = 12


def corpus_tunes():
    corpus = Path(find_spec("music21").origin).with_name("corpus")
    for path in sorted(corpus.rglob("*.abc")):
        text = path.read_text(encoding="latin-1")
        for tune in re.split(r"(?m)^(?=X:)", text)[1:]:
            yield f"{path.relative_to(corpus)} {tune.splitlines()[0]}", tune


def as_written(tune):
    """The tune without what a player adds to the written notes."""
    lines = []
    for line in tune.splitlines():
        if line.startswith("K:"):
            reach = [] if "nobarlines" in tune else ["%%propagate-accidentals octave"]
            lines += [*reach, "%%MIDI chordattack 0", line]
        elif re.match(r"[A-Za-z]:|%", line):
            lines += [] if line[0] in "PRw" else [line]
        else:
            line = re.sub(r'"[^"]*"|![^!\s|]+!|[.~HMPRT]', "", line)
            lines.append(re.sub(r"(:*\[?\|[|\]]*:*|::+|\[(?=\d))(\d[-,\d]*)?", "|", line))
    return "\n".join(lines) + "\n"


def played(tune, folder):
    """(onset, key) of each note that abc2midi strikes."""
    source, target = Path(folder, "tune.abc"), Path(folder, "tune.mid")
    source.write_text(as_written(tune), encoding="latin-1")
    target.unlink(missing_ok=True)
    subprocess.run(["abc2midi", source, "-o", target, "-NGRA", "-NFER", "-NGUI", "-OCC"], capture_output=True)
    notes = []
    for track in mido.MidiFile(target).tracks if target.exists() and target.stat().st_size else ():
        time = 0
        for message in track:
            time += message.time
            if message.type == "note_on" and message.velocity:
                notes.append((time, message.note))
    return notes


def struck(score):
    tied = {link.end for part in score.parts for link in part.links if link.kind == "tie" and link.start}
    notes = (note for part in score.parts for note in part.notes if not note.grace and note.id not in tied)
    return [(note.onset * TICKS // score.resolution, round(note.midi), note.line) for note in notes]


def unmatched(ours, theirs):
    """Our notes that abc2midi lacks, and the number of its own that we lack."""
    free = Counter(theirs)
    missing = []
    for onset, key, line in sorted(ours):
        near = ((onset + offset, key) for offset in sorted(range(-SLACK, SLACK + 1), key=abs))
        if found := next((each for each in near if free[each]), None):
            free[found] -= 1
        else:
            missing.append((onset, key, line))
    return missing, free.total()


def main(step):
    counts = Counter()
    with tempfile.TemporaryDirectory() as folder:
        for name, tune in list(corpus_tunes())[::step]:
            ours = struck(parse_score(tune.encode()))
            missing, extra = unmatched(ours, played(tune, folder))
            counts.update(tunes=1, agreeing=not (missing or extra), notes=len(ours), matched=len(ours) - len(missing))
            if missing or extra:
                line = tune.split("\n")[missing[0][2] - 1] if missing else ""
                print(f"{name}: {len(missing)} only ours, {extra} only abc2midi's; first in: {line}")
    print("{agreeing:,} of {tunes:,} tunes agree in every note; {matched:,} of {notes:,} notes".format_map(counts))


if __name__ == "__main__":
    main(int(sys.argv[1]) if sys.argv[1:] else 1)
