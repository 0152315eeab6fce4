"""From a score to facts and back."""

from notalog.compiler.factbase import FactBase, score_facts

__all__ = ["FactBase", "score_facts"]
