"""Scores as rhythm trees: terms, nested words, timed events and the canonical form."""

from notalog.rhythm.canonical import canonical_form, equivalent
from notalog.rhythm.events import Event, timed_events
from notalog.rhythm.model import Tree
from notalog.rhythm.parsing import parse_term, parse_word
from notalog.rhythm.printing import format_term, format_word
from notalog.rhythm.scores import score_tree

__all__ = [
    "Event",
    "Tree",
    "canonical_form",
    "equivalent",
    "format_term",
    "format_word",
    "parse_term",
    "parse_word",
    "score_tree",
    "timed_events",
]
