"""Notation styles: a note keeps its sounding pitch, and a style is a view of it."""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from notalog.notation.notation import Notation, Written, WrittenNote, notate, notate_pitch
    from notalog.notation.style import Style, load_style, styles
    from notalog.notation.suiting import suitable_styles

__all__ = [
    "Notation",
    "Style",
    "Written",
    "WrittenNote",
    "load_style",
    "notate",
    "notate_pitch",
    "styles",
    "suitable_styles",
]

# Imported on first use, because every `check` loads this package for one cheap fact.
_HOMES = {"Style": "style", "load_style": "style", "styles": "style", "suitable_styles": "suiting"}


def __getattr__(name: str) -> object:
    if name not in __all__:
        raise AttributeError(f"module 'notalog.notation' has no attribute {name!r}")
    return getattr(import_module(f"notalog.notation.{_HOMES.get(name, 'notation')}"), name)
