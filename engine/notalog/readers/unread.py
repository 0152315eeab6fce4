"""Saying what a file holds that its reader passes over."""

from notalog.score import Guess, Part

# A file of made-up element names would otherwise get a remark for each.
_MOST_KINDS = 50


class Unread:
    """One for each file, so that each kind of thing is told once, at its first place."""

    def __init__(self) -> None:
        self._told: set[str] = set()

    def tell(self, part: Part, what: str, onset: int = 0, *, staff: int = 1, line: int = 0) -> None:
        """`what` completes "the file has ...", as "chord diagrams" does."""
        if what not in self._told and len(self._told) >= _MOST_KINDS:
            what = "yet more kinds of content"
        if what not in self._told:
            self._told.add(what)
            part.guesses.append(Guess("not_read", staff, onset, "", what[:200], line))
