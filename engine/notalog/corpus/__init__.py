"""Running one job over many scores: on all cores or a cluster, in a stable order, with a cache."""

from notalog.corpus.discovery import find_scores
from notalog.corpus.job import Job, Outcome
from notalog.corpus.runner import RunOptions, run_corpus

__all__ = ["Job", "Outcome", "RunOptions", "find_scores", "run_corpus"]
