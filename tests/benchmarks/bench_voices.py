import tempfile
from collections import Counter
from pathlib import Path

from benchmarks.measure import Row, notalog
from support import SHARED
from voice_cases import accuracy_tool, counterpoint, link_counts

TARGETS = {"all": 0.94, "steady": 0.98, "crowded": 0.88}


def rows():
    with tempfile.TemporaryDirectory() as folder:
        for voices in (2, 3):
            yield from _speed(Path(folder, "staff.musicxml"), voices)
    tool = accuracy_tool()
    tally = sum(map(link_counts, tool.scores([SHARED / "corpus" / "musicxml"])), Counter())
    for subset, target in TARGETS.items():
        f1 = tool.f1(tally, subset)
        yield Row(f"Voices: F1 on {tally[subset, 'wanted']:,} links ({subset})", f"{f1:.3f}", str(target), f1 >= target)


def _speed(path, voices):
    costs = {}
    for heads in (10_000, 100_000):
        path.write_text(counterpoint(heads, voices))
        costs[heads] = notalog("voices", path, "--format", "json", repeats=2 if heads < 100_000 else 1)
    large = costs[100_000]
    rate, growth = 100_000 / large.seconds, large.seconds / costs[10_000].seconds
    yield Row(
        f"`voices` on 100,000 heads in {voices} random voices on one staff",
        f"{large}; {rate:,.0f} heads a second; {growth:.1f} times as long as 10,000",
        "10,000 a second, at most 13 times, under 1 GB",
        rate >= 10_000 and growth <= 13 and large.megabytes < 1024,
    )
