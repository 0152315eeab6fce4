"""A command ends soon after it has read its score, so it need not clear up after the reader."""

import gc
from collections.abc import Iterator
from contextlib import contextmanager

# Of the text. A tree takes ten times as much.
_MOST_BYTES_KEPT = 16 * 2**20

_kept: list[object] = []


@contextmanager
def short_lived() -> Iterator[None]:
    """For the whole of a process. A score is many small objects, which the collector would only scan again."""
    gc.set_threshold(2_000_000, 20, 20)
    _kept.append(_kept)  # As a frozen cycle, it is not even freed on the way out.
    try:
        yield
    finally:
        gc.freeze()


def let_go(tree: object, size: int) -> None:
    """Freeing a symphony's XML takes a tenth of its check, so a short-lived process keeps the first tree."""
    if len(_kept) == 1 and size <= _MOST_BYTES_KEPT:
        _kept.append(tree)
