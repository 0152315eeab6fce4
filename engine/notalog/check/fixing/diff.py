"""The change to a score's file as a unified diff."""

import io
import re
from collections.abc import Iterator
from difflib import SequenceMatcher
from itertools import pairwise
from typing import Any

_BAR = re.compile(r"<(\w+:)?measure\s|^=")


class _BarByBar(SequenceMatcher[str]):
    """Comparing whole scores takes minutes, as their lines repeat. Fixes keep the bars, so each is compared alone."""

    def __init__(self, before: list[str], after: list[str]) -> None:
        super().__init__()
        self._before, self._after = before, after

    def get_opcodes(self) -> list[Any]:
        steps: list[Any] = []
        for (old, old_end), (new, new_end) in zip(_bars(self._before), _bars(self._after), strict=True):
            one, other = self._before[old:old_end], self._after[new:new_end]
            same = [("equal", 0, len(one), 0, len(one))]
            for kind, a, b, c, d in same if one == other else SequenceMatcher(None, one, other).get_opcodes():
                if steps and steps[-1][0] == kind == "equal":
                    steps[-1] = kind, steps[-1][1], old + b, steps[-1][3], new + d
                else:
                    steps.append((kind, old + a, old + b, new + c, new + d))
        return steps


def _bars(lines: list[str]) -> Iterator[tuple[int, int]]:
    return pairwise([0, *(index for index, line in enumerate(lines) if _BAR.search(line)), len(lines)])


def unified_diff(before: str, after: str, path: str) -> str:
    """Line ends are kept as they are, so that `patch` takes it."""
    old, new = (io.StringIO(text, newline="\n").readlines() for text in (before, after))
    lines = []
    for hunk in _BarByBar(old, new).get_grouped_opcodes():
        (_, start, _, new_start, _), (_, _, end, _, new_end) = hunk[0], hunk[-1]
        lines.append(f"@@ -{start + 1},{end - start} +{new_start + 1},{new_end - new_start} @@\n")
        for kind, a, b, c, d in hunk:
            lines += [(" " if kind == "equal" else "-") + line for line in old[a:b]]
            lines += ["+" + line for line in new[c:d] if kind != "equal"]
    ended = (line if line.endswith("\n") else f"{line}\n\\ No newline at end of file\n" for line in lines)
    return f"--- {path}\n+++ {path}\n{''.join(ended)}" if lines else ""
