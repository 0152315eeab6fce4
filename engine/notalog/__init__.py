"""Read music notation the way a musician does, and show the reasoning.

The public API is what ``__all__`` lists here and in each subject package; see docs/reference/python.md.
"""

from typing import TYPE_CHECKING

from notalog.lazy import on_first_use
from notalog.score import Score

if TYPE_CHECKING:
    from notalog.errors import NotalogError
    from notalog.load import read_movements, read_score, score_facts
    from notalog.settings import Settings

__all__ = ["NotalogError", "Score", "Settings", "read_movements", "read_score", "score_facts"]

# Imported on first use, so that `notalog --help` loads neither lxml nor clingo.
__getattr__ = on_first_use(
    __name__,
    errors=["NotalogError"],
    load=["read_movements", "read_score", "score_facts"],
    settings=["Settings"],
)


def _notebook_view(score: Score) -> str:
    from notalog.report import score_view

    return score_view(score)


Score._viewer = _notebook_view
