"""Onsets and pitches of the whole MusicXML corpus against partitura: `python -m benchmarks.cross_check` in tests/."""

import warnings
from collections import Counter
from fractions import Fraction

from notalog import read_score
from notalog.score.places import bar_index
from support import SHARED


def disagreements(path):
    """Heads, as (part, onset, written pitch), that only one of the two readers finds; and our count."""
    import partitura

    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        peer = partitura.load_musicxml(str(path))
    score = read_score(path)
    ours = Counter(
        (part.id, score.wholes(note.onset), note.pitch.midi)
        for part in score.parts
        for note in part.notes
        if "unpitched" not in note.signs
    )
    theirs = Counter()
    for part in peer.parts:
        start = part.first_point.t
        for note in part.notes:
            quarters = float(part.quarter_map(note.start.t) - part.quarter_map(start))
            theirs[part.id, Fraction(quarters / 4).limit_denominator(score.resolution), note.midi_pitch] += 1
    only_ours, only_theirs = ours - theirs, theirs - ours
    # partitura keeps a file's rounded tuplets, so heads in their bars may lie a little beside the exact time.
    bars = {(part.id, bar_index(part, note.onset)) for part in score.parts for note in part.notes if note.tuplet}
    for part, onset, pitch in list(only_ours.elements()):
        if (part, bar_index(score.part(part), onset * score.resolution)) not in bars:
            continue
        near = (head for head in +only_theirs if head[::2] == (part, pitch) and abs(head[1] - onset) < Fraction(1, 512))
        if match := next(near, None):
            only_ours[part, onset, pitch] -= 1
            only_theirs[match] -= 1
    return only_ours + only_theirs, ours.total()


def main():
    for path in sorted((SHARED / "corpus" / "musicxml").glob("*/*")):
        differing, heads = disagreements(path)
        first = min(differing, key=lambda head: head[1], default=None)
        print(f"{path.name}: {heads} heads, {differing.total()} unmatched" + (f", from {first}" if first else ""))


if __name__ == "__main__":
    main()
