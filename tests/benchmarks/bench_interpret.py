"""`interpret` against `check` on every real score."""

from benchmarks.measure import Row, notalog
from support import SHARED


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
