"""`facts` on ten times the music, in each format."""

import re
import tempfile
from pathlib import Path

from benchmarks.measure import Row, notalog
from notalog import read_score, score_facts
from support import EXAMPLES

ADAGIO = EXAMPLES / "beethoven-op13-adagio.musicxml"
# In each format, the run of bars that is repeated.
BARS = {
    ".musicxml": r"(?s)<measure .*</measure>",
    ".mei": r"(?s)<measure .*</measure>",
    ".krn": r"(?ms)^=1.*?(?=^==)",
    ".abc": r"(?m)^(!p!|A,,).*\|(?=\])",
}


def repeated(folder, suffix, times):
    path = Path(folder) / f"{times}{suffix}"
    if suffix == ".lp":
        path.write_text(score_facts(read_score(repeated(folder, ".krn", times))))
        return path

    def copies(bars):
        return "".join(re.sub(r'(id="#?)', rf"\1copy{turn}", bars[0]) for turn in range(times))

    text, found = re.subn(BARS[suffix], copies, ADAGIO.with_suffix(suffix).read_text())
    assert found
    path.write_text(text)
    return path


def rows():
    with tempfile.TemporaryDirectory() as folder:
        for suffix in (*BARS, ".lp"):
            short, long = (notalog("facts", repeated(folder, suffix, times), repeats=1) for times in (50, 500))
            time, memory = long.seconds / short.seconds, long.megabytes / short.megabytes
            measured = f"{long}; {time:.1f} times the time, {memory:.1f} times the memory"
            yield Row(f"`facts` on 2,000 bars of {suffix} against 200", measured, "13 times", max(time, memory) <= 13)
