"""Notation styles: a note keeps its sounding pitch, and a style is a view of it."""

from typing import TYPE_CHECKING

from notalog.lazy import on_first_use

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
__getattr__ = on_first_use(
    __name__,
    notation=["Notation", "Written", "WrittenNote", "notate", "notate_pitch"],
    style=["Style", "load_style", "styles"],
    suiting=["suitable_styles"],
)
