"""Where in time each mark, wedge and tempo of a part is written."""

import re
from collections import defaultdict
from collections.abc import Iterator
from functools import partial

from notalog.score import Mark, Part, Tempo
from notalog.score.model import JUMP_KINDS
from notalog.score.places import bar_index
from notalog.writers.musicxml.attributes import is_style
from notalog.writers.musicxml.directions import (
    JUMP_WORDS,
    line_tag,
    write_jump,
    write_mark,
    write_repeat,
    write_stop,
    write_wedge,
)
from notalog.writers.musicxml.harmony import is_figured, write_figures, write_harmony
from notalog.writers.musicxml.layout import Sign, numbered
from notalog.writers.xml import add


def signs_of(part: Part, tempos: list[Tempo]) -> Iterator[Sign]:
    for tempo in tempos:
        yield Sign(tempo.onset, 1, partial(add, tag="sound", tempo=float(tempo.quarters_per_minute)))
    wedges = ((wedge.onset, part.end if wedge.end is None else wedge.end, wedge) for wedge in part.wedges)
    for number, wedge in numbered(wedges):
        yield Sign(wedge.onset, wedge.staff, partial(write_wedge, wedge, number, True))
        if wedge.end is not None:
            yield Sign(wedge.end, wedge.staff, partial(write_wedge, wedge, number, False), wedge.end > wedge.onset)
    jumps = _with_words(part)
    taken = {words.id for _, words, _ in jumps if words}
    for jump, words, said in jumps:
        yield Sign(
            jump.onset, jump.staff, partial(write_jump, jump, words, said), jump.kind in JUMP_WORDS and jump.onset > 0
        )
    lines: dict[str | None, list[tuple[int, int, Mark]]] = defaultdict(list)
    for mark in part.marks:
        if mark.kind not in JUMP_KINDS and mark.id not in taken and not is_style(mark):
            lines[line_tag(mark)].append((mark.onset, mark.end or mark.onset, mark))
    numbers = {mark.id: number for tag, spans in lines.items() if tag for number, mark in numbered(spans)}
    kept = {mark.id for spans in lines.values() for _, _, mark in spans}
    for mark in (mark for mark in part.marks if mark.id in kept):
        yield _sign(part, mark, numbers.get(mark.id))
        if mark.end is not None and mark.id in numbers:
            yield Sign(mark.end, mark.staff, partial(write_stop, mark, numbers[mark.id]), mark.end > mark.onset)


def _sign(part: Part, mark: Mark, number: int | None) -> Sign:
    if is_figured(mark):
        return Sign(mark.onset, mark.staff, partial(write_figures, mark), takes_offset=False, is_figured=True)
    if mark.kind in ("repeat_start", "repeat_end"):
        after_jump = part.bars[bar_index(part, mark.onset)].repeat_after_jump
        return Sign(mark.onset, 1, partial(write_repeat, mark, after_jump), takes_offset=False)
    write = partial(write_harmony, mark) if mark.kind == "harmony" else partial(write_mark, mark, number)
    return Sign(mark.onset, mark.staff, write)


def _with_words(part: Part) -> list[tuple[Mark, Mark | None, bool]]:
    """Each jump or target, the words to write with it, and whether words in its bar say it already."""
    jumps = [mark for mark in part.marks if mark.kind in JUMP_KINDS]
    texts: dict[int, list[Mark]] = defaultdict(list)
    for mark in part.marks if jumps else ():
        if mark.kind == "words":
            for index in {bar_index(part, mark.onset - 1), bar_index(part, mark.onset)}:
                texts[index].append(mark)
    found, taken = [], set[str]()
    for jump in jumps:
        pattern = JUMP_WORDS[jump.kind][1] if jump.kind in JUMP_WORDS else None
        near = [
            mark
            for mark in texts[bar_index(part, jump.onset - 1)]
            if pattern and re.search(f"(?i){pattern}", mark.text)
        ]
        plain = (
            mark for mark in near if mark.end is None and not mark.passes and mark.id not in taken and jump.visible
        )
        words = next((mark for mark in plain if (mark.onset, mark.staff) == (jump.onset, jump.staff)), None)
        taken.update([words.id] if words else [])
        found.append((jump, words, bool(near)))
    return found
