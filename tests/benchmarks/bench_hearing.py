"""Whether each hairpin of every real score is heard in its direction, judged from the MIDI file."""

import warnings
from collections import Counter

from benchmarks.measure import Row
from hearing import verdicts
from notalog import read_score
from notalog.perform import perform
from support import SHARED


def rows():
    found, softest = Counter(), 127
    for path in sorted((SHARED / "corpus" / "musicxml").glob("*/*")):
        performance = perform(read_score(path), repeats=False)
        softest = min(softest, *(each.velocity for each in performance.notes.values()))
        with warnings.catch_warnings(action="ignore"):
            found += verdicts(performance)
    names = {"plain": "Hairpins", "carrying": "Hairpins that carry others", "twin": "Opposed twins"}
    for kind, means in sorted({key[:2] for key in found}):
        heard, flat, wrong = (found[kind, means, verdict] for verdict in ("heard", "flat", "reversed"))
        measured = f"{heard:,} heard, {flat} flat, {wrong} reversed"
        yield Row(f"{names[kind]}, by {means}", measured, "all", not flat + wrong)
    yield Row("Softest velocity", str(softest), "20 or more", softest >= 20)
