"""An index of the voices of many scores, and searches in it for melodies, rhythms and words."""

from importlib import import_module
from typing import TYPE_CHECKING

from notalog.search.finding import search
from notalog.search.hits import Hit

if TYPE_CHECKING:
    from notalog.search.page import hits_page
    from notalog.search.passages import passage
    from notalog.search.updating import IndexUpdate, update_index

__all__ = ["Hit", "IndexUpdate", "hits_page", "passage", "search", "update_index"]

# Imported on first use, so that a search loads neither the readers nor the solver.
_HOMES = {"IndexUpdate": "updating", "update_index": "updating", "hits_page": "page", "passage": "passages"}


def __getattr__(name: str) -> object:
    if name not in _HOMES:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(f"{__name__}.{_HOMES[name]}"), name)
