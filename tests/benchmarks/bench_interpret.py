"""`interpret` against `check` on every real score, and how the commands of dynamics grow with the music."""

import tempfile
from pathlib import Path

from benchmarks.measure import Row, notalog
from support import SHARED, level, musicxml, note, wedge


def rows():
    ratios, peak = {}, 0
    for path in sorted((SHARED / "corpus" / "musicxml").glob("*/*")):
        check = notalog("check", path, "--no-cache", repeats=1)
        interpret = notalog("interpret", path, "--format", "json", repeats=1)
        ratios[path.name], peak = interpret.seconds / check.seconds, max(peak, interpret.megabytes)
    worst = max(ratios, key=ratios.get)
    measured = f"at most {ratios[worst]:.1f} times ({worst}); {peak:.0f} MB"
    met = ratios[worst] <= 5 and peak < 1024
    yield Row(f"`interpret` against `check`, {len(ratios)} scores", measured, "5 times, under 1 GB", met)
    yield from _growth()


def _growth():
    swell = wedge("<") + note() * 3 + wedge("!") + wedge(">") + note() + wedge("!")
    with tempfile.TemporaryDirectory() as folder:
        small, large = Path(folder, "small.xml"), Path(folder, "large.xml")
        for path, times in ((small, 60), (large, 600)):
            path.write_text(musicxml(*[level("p") + swell, swell, level("f") + swell] * times))
        for words in (["interpret"], ["dynamics", "--count"], ["perform", "-o", Path(folder, "out.mid")]):
            one, ten = (notalog(*words, path, repeats=1) for path in (small, large))
            time, memory = ten.seconds / one.seconds, ten.megabytes / one.megabytes
            measured = f"{time:.1f} times the time, {memory:.1f} times the memory"
            yield Row(f"`{words[0]}` on ten times the music", measured, "13 times", max(time, memory) <= 13)
