"""The order of play, which rules/form/ derives from repeats, endings, jumps and a file's own lists."""

from notalog.form.order import Form, Passage, Played, form_of, playing_order

__all__ = ["Form", "Passage", "Played", "form_of", "playing_order"]
