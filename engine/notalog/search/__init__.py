"""An index of the voices of many scores, and searches in it for melodies, rhythms and words."""

from typing import TYPE_CHECKING

from notalog.lazy import on_first_use
from notalog.search.finding import search
from notalog.search.hits import Hit

if TYPE_CHECKING:
    from notalog.search.page import hits_page
    from notalog.search.passages import passage
    from notalog.search.updating import IndexUpdate, update_index

__all__ = ["Hit", "IndexUpdate", "hits_page", "passage", "search", "update_index"]

# Imported on first use, so that a search loads neither the readers nor the solver.
__getattr__ = on_first_use(__name__, page=["hits_page"], passages=["passage"], updating=["IndexUpdate", "update_index"])
