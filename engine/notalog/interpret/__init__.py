"""A score's open questions and their readings; and every combination of modules, with the places where they differ."""

from notalog.interpret.choices import Answer, answer, read_choices, write_choices
from notalog.interpret.question import Question, Reading
from notalog.interpret.questions import open_questions
from notalog.interpret.search import Difference, Interpretation, Interpretations, Outcome, Rejection, interpret

__all__ = [
    "Answer",
    "Difference",
    "Interpretation",
    "Interpretations",
    "Outcome",
    "Question",
    "Reading",
    "Rejection",
    "answer",
    "interpret",
    "open_questions",
    "read_choices",
    "write_choices",
]
