"""The paper's parser on one crowded staff of four voices, with crossings, leading lines and declarations."""

import subprocess
import sys
import tempfile
import time
from dataclasses import replace
from itertools import pairwise
from pathlib import Path

from benchmarks.measure import Row, notalog
from crowded_cases import STRATEGIES, as_musicxml, oracle, random_case, untidy_sketch, untied
from notalog.compiler import FactBase
from notalog.load import parse_score, read_score
from notalog.voices.paper import compare_strategies, parse_staves, staff_properties
from notalog.voices.paper.sketch import staff_sketch
from support import SHARED

BARS = {"small": 580, "large": 5800}


def case_of(size):
    return random_case(1, voices=4, bars=BARS[size], leads=0.04, declarations=0.05)


def chorale_steps(order):
    """Whether each step stays in its part, with a chorale on one staff and soprano and alto stemmed up."""
    for path in sorted((SHARED / "corpus" / "kern" / "bach-chorales").glob("*.krn")):
        score = read_score(path)
        owners = {note.id: index for index, part in enumerate(score.parts) for note in part.notes}
        notes, rests, links = (
            [each for part in score.parts for each in getattr(part, name)] for name in ("notes", "rests", "links")
        )
        for note in notes:
            note.stem = "up" if owners[note.id] < 2 else "down"
        score.parts = [replace(score.parts[0], notes=notes, rests=rests, links=links)]
        for ids in parse_staves(FactBase(score), [order])[0].voices.values():
            yield from (owners[one] == owners[other] for one, other in pairwise(ids))


def untidy_seconds(count):
    """Faulty staves reach the rules that tidy ones leave idle, where a bad join would go unnoticed."""
    sketch = " | ".join(map(untidy_sketch, range(count))).replace("=a", "").replace("=b", "")
    base = FactBase(staff_sketch(sketch))
    start = time.process_time()
    staff_properties(base)
    compare_strategies(base)
    return time.process_time() - start


def rows():
    for order in ("solumExplicitum", "suonaeProximae"):
        steps = list(chorale_steps(order))
        yield Row(f"{order} on five chorales, each on one staff", f"{sum(steps):,} of {len(steps):,} steps right")
    small = case_of("small")
    score = parse_score(as_musicxml(small).encode())
    for strategy in STRATEGIES:
        seconds = []
        for _ in range(3):
            start = time.process_time()
            (staff,) = parse_staves(FactBase(score), strategy)
            seconds.append(time.process_time() - start)
        rate, right = len(small["heads"]) / min(seconds), untied(staff.voices) == oracle(small, *strategy)
        yield Row(" + ".join(strategy), f"{rate:,.0f} heads a second", "10,000, and right", rate >= 10_000 and right)
    few, many = (untidy_seconds(count) for count in (20, 200))
    yield Row("Ten times the faults on one staff", f"{many / few:.1f} times the time", "at most 13", many / few <= 13)
    costs = {}
    with tempfile.TemporaryDirectory() as folder:
        for size in BARS:
            # A child starts with the peak memory of its parent, so the large score is made in another.
            path = Path(folder, f"{size}.musicxml")
            script = f"import sys; sys.path[:] = {sys.path!r}; from {__name__} import write; write(*sys.argv[1:])"
            heads = int(
                subprocess.run([sys.executable, "-c", script, size, path], capture_output=True, check=True).stdout
            )
            costs[size] = cost = notalog("voices", path, "--with", "solumExplicitum", "--format", "json", repeats=1)
            measured = f"{cost}; {heads / cost.seconds:,.0f} heads a second, with start-up and reading"
            name = f"`voices --with solumExplicitum` on {heads:,} heads"
            met = heads / cost.seconds >= 10_000 and cost.megabytes < 1024
            yield Row(name, measured, "10,000 a second, under 1 GB", met) if size == "large" else Row(name, measured)
    growth = costs["large"].seconds / costs["small"].seconds
    yield Row("Ten times the heads", f"{growth:.1f} times the time", "at most 13", growth <= 13)


def write(size, path):
    case = case_of(size)
    Path(path).write_text(as_musicxml(case))
    print(len(case["heads"]))
