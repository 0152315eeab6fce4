"""Which of the edits that a `remedy` may ask for can be made in which format."""

from collections.abc import Iterable

from notalog.solver.terms import Term

_LACKING = {
    "musicxml": (),
    "kern": ("add_level", "stop_wedge", "renumber_stop"),
    "mei": ("renumber_stop",),
}
FIXABLE_FORMATS = tuple(_LACKING)


def can_make(edits: Iterable[object], file_format: str | None) -> bool:
    return file_format in _LACKING and not any(
        isinstance(edit, Term) and edit.name in _LACKING[file_format] for edit in edits
    )
