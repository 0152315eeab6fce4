import random
import tempfile
from pathlib import Path

from benchmarks.measure import EROICA, Row, notalog
from support import EXAMPLES, SHARED

SCORES = (
    ("the Eroica movement", EROICA, ("just", "bp-t")),
    ("Chopin's first ballade, from kern,", SHARED / "corpus" / "kern" / "chopin" / "023-1-BH.krn", ("16th-tone",)),
    ("a score of 15 notes", EXAMPLES / "bohlen-pierce-joy.musicxml", ("just",)),
)


def melody(path, length):
    walk, pitches = random.Random(1), [0]
    while len(pitches) < length:
        pitches.append(min(2400, max(-2000, pitches[-1] + 100 * walk.randint(-5, 5))))
    path.write_text(" ".join(map(str, pitches)))
    return path


def rows():
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        output = ("-o", folder / "out.musicxml")
        for title, path, styles in SCORES:
            check = notalog("check", path, "--no-cache")
            for style in styles:
                cost = notalog("notate", path, "--style", style, *output)
                ratio = cost.seconds / check.seconds
                measured = f"{cost}; {ratio:.1f} times its `check`"
                yield Row(f"`notate` {title} as `{style}`", measured, "2 times", ratio <= 2)
        for style, length in (("31edo", 4000), ("guitar-tab", 400)):
            short, long = (
                notalog("notate", melody(folder / "in.txt", notes), "--style", style, *output, repeats=1)
                for notes in (length, 10 * length)
            )
            ratio = max(long.seconds / short.seconds, long.megabytes / short.megabytes)
            measured = f"{long}; {ratio:.1f} times the cost of a tenth"
            yield Row(f"`notate` {10 * length:,} notes as `{style}`", measured, "13 times", ratio <= 13)
