"""Read music notation the way a musician does, and show the reasoning.

The public API is what ``__all__`` lists here and in each subject package; see docs/python.md.
"""

from importlib import import_module
from typing import TYPE_CHECKING

from notalog.score import Score

if TYPE_CHECKING:
    from notalog.compiler import score_facts
    from notalog.errors import NotalogError
    from notalog.load import read_movements, read_score
    from notalog.settings import Settings

__all__ = ["NotalogError", "Score", "Settings", "read_movements", "read_score", "score_facts"]

# Imported on first use, so that `notalog --help` loads neither lxml nor clingo.
_HOMES = {
    "NotalogError": "errors",
    "Settings": "settings",
    "read_movements": "load",
    "read_score": "load",
    "score_facts": "compiler",
}


def __getattr__(name: str) -> object:
    if name not in _HOMES:
        raise AttributeError(f"module 'notalog' has no attribute {name!r}")
    return getattr(import_module(f"notalog.{_HOMES[name]}"), name)


def _notebook_view(score: Score) -> str:
    from notalog.report import score_view

    return score_view(score)


Score._viewer = _notebook_view
