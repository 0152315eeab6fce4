"""A score's open questions and their readings; and every combination of modules, with the places where they differ."""

from notalog.interpret.question import Question, Reading
from notalog.interpret.questions import open_questions
from notalog.interpret.search import Difference, Interpretation, Interpretations, Outcome, Rejection, interpret

__all__ = [
    "Difference",
    "Interpretation",
    "Interpretations",
    "Outcome",
    "Question",
    "Reading",
    "Rejection",
    "interpret",
    "open_questions",
]
