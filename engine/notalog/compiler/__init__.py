"""From a score to facts and back."""

from notalog.compiler.factbase import FactBase, written_facts

__all__ = ["FactBase", "written_facts"]
