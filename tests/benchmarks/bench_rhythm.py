"""Scores of the shared corpus as trees and back. The benchmark takes every fifth; run this module for all of them."""

from benchmarks.measure import Row
from notalog.corpus import Job, RunOptions, find_scores, run_corpus
from rhythm.round_trip import survives
from support import SHARED


def rows(every=5):
    outcomes = run_corpus(Job(survives), find_scores([SHARED / "corpus"])[::every], RunOptions(cache=False))
    # A file that is no score is passed over, but a crash is a failure.
    results = [bool(each.value) for each in outcomes if not each.error or _crashed(each.error)]
    measured = f"{sum(results)} of {len(results)}"
    yield Row("Scores that survive the trip to a tree and back", measured, "all", all(results))


def _crashed(error):
    return any(sign in error for sign in ("internal error", "crashed", "time limit", "memory"))


if __name__ == "__main__":
    print(*rows(every=1))
