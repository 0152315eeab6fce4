"""`P:` fields: in the body they name the parts of a tune, and in the header they give the order of playing."""

import re
from itertools import pairwise

from notalog.errors import NotalogError
from notalog.limits import MAX_BARS
from notalog.readers.abc.tally import Tally
from notalog.readers.abc.text import plain_text
from notalog.readers.abc.tunes import Line
from notalog.score import Guess, Score
from notalog.score.details import Section, Visit


def read_order(text: str, tally: Tally) -> str | None:
    """`A(BC)2.D` as `ABCBCD`; None if the text is no order."""
    text = re.sub(r"[.\s]", "", text)
    if not re.fullmatch(r"(?:\(|[A-Z)]\d*+)++", text):
        return None
    tally.add("symbols", len(text))
    played: list[str] = []
    openings = []
    for sign, figures in re.findall(r"(\D)(\d*)", text):
        if sign == "(":
            openings.append(len(played))
            continue
        if sign == ")" and not openings:
            return None
        start, times = openings.pop() if sign == ")" else len(played), max(1, int(figures[:9] or 1))
        played += sign.strip(")")
        if start + (len(played) - start) * times > MAX_BARS:
            raise NotalogError(f"its order of parts is longer than the limit of {MAX_BARS:,}")
        if times > 1:
            played += played[start:] * (times - 1)
    tally.add("symbols", 4 * len(played))
    return None if openings else "".join(played)


def add_sections(score: Score, labels: dict[int, str], field: Line | None, order: str | None) -> None:
    starts = sorted(onset for onset in labels if onset < score.end)
    score.sections = [Section(start, end, labels[start]) for start, end in pairwise([*starts, score.end])]
    if field is None:
        return
    named: dict[str, Section] = {}
    for section in sorted(score.sections, key=lambda section: len(section.label) > 1):
        named.setdefault(section.label[:1], section)
    if order and named.keys() >= set(order):
        introduction = [Section(0, starts[0], "")] if starts[0] else []
        played = [*introduction, *(named[letter] for letter in order)]
        score.expansion = [Visit(*section, repeats="taken") for section in played]
    else:
        score.parts[0].guesses.append(Guess("order_not_followed", 1, 0, "", plain_text(field.text[:40]), field.number))
