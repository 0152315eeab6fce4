"""Every score of the shared corpus as a tree and back, which takes too long for the tests."""

from benchmarks.measure import Row
from notalog import NotalogError, read_score
from notalog.corpus import find_scores
from rhythm.round_trip import survives
from support import SHARED


def rows():
    results = []
    for path in find_scores([SHARED / "corpus"]):
        try:
            score = read_score(path)
        except NotalogError:
            continue
        results.append(survives(score))
    yield Row(
        "Scores that survive the trip to a tree and back", f"{sum(results)} of {len(results)}", "all", all(results)
    )
