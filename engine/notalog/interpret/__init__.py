"""Every combination of modules that applies to a score, and the places where they differ."""

from notalog.interpret.search import Difference, Interpretation, Interpretations, Outcome, Rejection, interpret

__all__ = ["Difference", "Interpretation", "Interpretations", "Outcome", "Rejection", "interpret"]
