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
    for kind, name in (("plain", "Hairpins"), ("carrying", "Hairpins that carry others")):
        for means in ("expression", "velocity"):
            heard, flat, wrong = (found[kind, means, verdict] for verdict in ("heard", "flat", "reversed"))
            yield Row(f"{name}, by {means}", f"{heard:,} heard, {flat} flat, {wrong} reversed", "all", not flat + wrong)
    yield Row("Softest velocity", str(softest), "20 or more", softest >= 20)
