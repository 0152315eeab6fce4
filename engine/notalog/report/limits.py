"""How much a page takes on unasked."""

from notalog.resources import shipped_table


def allowance(what: str, size: int) -> int:
    """How many styles, say, a score of so many heads and rests gets."""
    steps: list[list[int]] = shipped_table("report", "page.toml")["allowance"][what]
    return next(count for least, count in reversed(steps) if size >= least)
