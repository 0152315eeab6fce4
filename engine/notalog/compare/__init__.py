"""What differs between two versions of a score, or between a score and its parts."""

from typing import TYPE_CHECKING

from notalog.compare.comparison import compare
from notalog.compare.results import Comparison, Difference
from notalog.lazy import on_first_use

if TYPE_CHECKING:
    from notalog.compare.page import comparison_page

__all__ = ["Comparison", "Difference", "compare", "comparison_page"]

__getattr__ = on_first_use(__name__, page=["comparison_page"])
