"""The comments that `check --annotate` writes into a score. They are no part of its music."""

import re

OPENING = "notalog:"
# Only the text marks them, since nothing else outlives being saved by a notation program.
_COMMENT = re.compile(rf"\s*{OPENING}\s")


def is_comment(text: str) -> bool:
    return _COMMENT.match(text) is not None
