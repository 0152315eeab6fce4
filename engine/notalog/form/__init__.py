"""The order of play, which rules/form/ derives from repeats, endings, jumps and a file's own lists."""

from notalog.form.order import Form as Form
from notalog.form.order import Passage, playing_order
from notalog.form.order import form_of as form_of

# Form and form_of serve the other subjects.
__all__ = ["Passage", "playing_order"]
