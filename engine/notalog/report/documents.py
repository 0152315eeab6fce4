"""MusicXML in the shape that Verovio draws rightly."""

from bisect import bisect_left, bisect_right
from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from itertools import accumulate, pairwise
from pathlib import Path

from notalog.engraver import times_of
from notalog.errors import NotalogError
from notalog.files import read_bytes
from notalog.readers import opening
from notalog.readers.archive import is_archive
from notalog.readers.musicxml import open_document
from notalog.readers.xml import Element
from notalog.resources import shipped_table
from notalog.score import Bar, Note, Part, Rest, Score
from notalog.score.places import bar_index
from notalog.writers.xml import to_bytes, xml_id

# Verovio loses the second note of a tremolo if each has a tuplet bracket of its own.
_TUPLETS_IN_TREMOLOS = (
    "part/measure/note[notations/ornaments/tremolo[@type='start' or @type='stop']]"
    "[notations/tuplet[@type='start']][notations/tuplet[@type='stop']]/notations/tuplet"
)


def for_verovio(score: Score, root: Element) -> tuple[bytes, dict[str, tuple[int, int, int]]]:
    """The score's MusicXML, which has our ids, and the times that hold its notes in their places."""
    _refuse_crowds(score)
    for tuplet in root.xpath(_TUPLETS_IN_TREMOLOS):  # type: ignore[union-attr]
        tuplet.getparent().remove(tuplet)  # type: ignore[union-attr, arg-type]
    # It also draws the beams of hidden notes, which files use to spell out ornaments.
    events = [each for part in score.parts for each in events_of(part) if each.beam]
    seen = Counter(beam for beam, _ in {(each.beam, each.onset) for each in events if each.visible})
    idle = {each.beam for each in events if not each.visible and seen[each.beam] < 2}
    if unseen := {xml_id(each.id) for each in events if each.beam in idle}:
        for note in [note for note in root.iter("note") if note.get("id") in unseen]:
            note[:] = [child for child in note if child.tag != "beam"]
    # Every bar needs its own room, for its findings and its stretch of the curve.
    for style in root.findall("part/measure/attributes/measure-style[multiple-rest]"):
        style.clear()
    return to_bytes(root), times_of(score, xml_id)


def own_musicxml(score: Score) -> Element | None:
    """The score's file with our ids, if it is MusicXML that holds just this score."""
    if not score.path or score.path == "-" or not Path(score.path).is_file():
        return None
    try:
        data = read_bytes(score.path)
        document = open_document(data) if is_archive(data) or "<score-partwise" in opening(data) else None
    except NotalogError:  # An archive of another format, or a file that has changed since it was read.
        return None
    if not document or document.root.tag != "score-partwise" or document.score != score:
        return None
    for name, element in document.elements.items():
        parent = element.getparent()
        owner = parent if parent is not None and parent.tag == "dynamics" else element
        owner.set("id", xml_id(name))
    return document.root


def events_of(part: Part) -> list[Note | Rest]:
    return [*part.notes, *part.rests]


def with_short_bars(score: Score) -> Score:
    """With unseen barlines in any bar that is too long for a line, or the score itself if it has none.

    Verovio never breaks a bar, and its time for one grows with the square of the notes.
    """
    limits = shipped_table("report", "page.toml")["bar"]
    events = [each for part in score.parts for each in events_of(part)]
    onsets = sorted({each.onset for each in events})
    spans = {(bar.start, bar.end) for part in score.parts for bar in part.bars}
    long = [(start, end) for start, end in spans if _count(onsets, start, end) > limits["longest"]]
    if not long:
        return score
    change = Counter(each.onset + 1 for each in events if each.duration)
    change.subtract(each.end for each in events if each.duration)
    times = sorted({*change, *onsets})
    held = dict(zip(times, accumulate(change[time] for time in times), strict=True))
    cuts = set()
    for start, end in long:
        index, last = bisect_left(onsets, start), bisect_left(onsets, end)
        while last - index > 1.5 * limits["piece"]:
            # Where fewest notes are held, since those have to be drawn as tied ones.
            choices = range(index + limits["piece"], index + limits["piece"] * 3 // 2)
            index = min(choices, key=lambda each: held[onsets[each]])
            cuts.add(onsets[index])
    ordered = sorted(cuts)
    parts = [replace(part, bars=[each for bar in part.bars for each in _pieces(bar, ordered)]) for part in score.parts]
    return replace(score, parts=parts)


def _count(onsets: list[int], start: int, end: int) -> int:
    return bisect_left(onsets, end) - bisect_left(onsets, start)


def _pieces(bar: Bar, cuts: list[int]) -> Iterator[Bar]:
    inside = cuts[bisect_right(cuts, bar.start) : bisect_left(cuts, bar.end)]
    for start, end in pairwise([bar.start, *inside, bar.end]):
        filled = max(0, min(end, bar.start + bar.filled) - start) if inside else bar.filled
        piece = replace(bar, start=start, end=end, filled=filled)
        if start > bar.start:
            piece = replace(piece, implicit=True, repeat_start=False, starts=None)
        yield replace(piece, barline="none", repeat_times=0) if end < bar.end else piece


def _refuse_crowds(score: Score) -> None:
    """What cutting a bar cannot spread, such as one chord of thousands of heads, would take Verovio minutes."""
    most = shipped_table("report", "page.toml")["bar"]["fullest"]
    for part in (part for part in score.parts if part.bars):
        onsets = [each.onset for signs in (part.notes, part.rests, part.marks, part.wedges) for each in signs]
        for index, count in Counter(bar_index(part, onset) for onset in onsets).most_common(1):
            if count > most:
                where = f"bar {part.bars[index].label} of {part.label}"
                raise NotalogError(f"{where} has {count:,} signs in the room of one line; {most:,} can be engraved")
