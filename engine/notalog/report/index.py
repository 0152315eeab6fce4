"""The page that leads to the pages of several scores."""

import os
import re
from collections import Counter
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple
from urllib.parse import quote

from notalog.files import as_markup
from notalog.report.excerpts import plain_page
from notalog.report.findings import SEVERITIES

_LONGEST_NAME = 60


class Listed(NamedTuple):
    path: str
    link: str = ""
    """From the index to the score's page; empty if it has none."""
    title: str = ""
    severities: Sequence[str] = ()
    """That of each finding."""
    trouble: str = ""


def page_names(paths: Sequence[str]) -> list[str]:
    """A file name for each score's page, no two alike even where case does not count."""
    names, taken = [], {"index"}
    for path in paths:
        name = stem = re.sub(r"[^\w.-]+", "-", Path(path).stem)[:_LONGEST_NAME].strip(".-") or "score"
        number = 1
        while name.casefold() in taken:
            name = f"{stem}-{(number := number + 1)}"
        taken.add(name.casefold())
        names.append(f"{name}.html")
    return names


def index_page(scores: Sequence[Listed]) -> str:
    """Those that need most attention come first."""

    def calm(score: Listed) -> list[int]:
        return [not score.trouble, *(-score.severities.count(name) for name in SEVERITIES)]

    total = sum(len(each.severities) for each in scores)
    heads = "".join(f"<th>{words[1].capitalize()}</th>" for words in SEVERITIES.values())
    rows = "\n".join(map(_row, sorted(scores, key=calm)))
    summary = f"{total:,} finding{'s' * (total != 1)} in {len(scores):,} file{'s' * (len(scores) != 1)}."
    return plain_page("Scores", [summary], f"<table><tr><th>Score</th>{heads}</tr>\n{rows}</table>")


def _row(score: Listed) -> str:
    name = as_markup(score.title or Path(score.path).name)
    name = f'<a href="{quote(os.fsencode(score.link))}">{name}</a>' if score.link else name
    notes = "".join(f"<small>{as_markup(text)}</small>" for text in (score.path, score.trouble) if text)
    counts = Counter(score.severities)
    cells = "".join(f"<td>{f'{counts[each]:,}' if score.link else ''}</td>" for each in SEVERITIES)
    return f"<tr><td>{name}{notes}</td>{cells}</tr>"
