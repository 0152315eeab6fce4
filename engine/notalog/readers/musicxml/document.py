"""A whole MusicXML document: its parts, read side by side so that their barlines stay together."""

from collections import defaultdict
from dataclasses import dataclass

from notalog.errors import NotalogError
from notalog.limits import MAX_NOTES, MAX_TICKS
from notalog.readers.archive import unpack
from notalog.readers.metronome import with_metronomes
from notalog.readers.musicxml.bars import align_barlines, read_bar
from notalog.readers.musicxml.header import read_header
from notalog.readers.musicxml.instruments import follow_instruments, read_part_entry
from notalog.readers.musicxml.lines import join_lines
from notalog.readers.musicxml.outline import OUTLINE
from notalog.readers.musicxml.rounding import resolutions
from notalog.readers.musicxml.state import LinkElements, PartState, ScoreState, clean
from notalog.readers.xml import Element, parse_xml
from notalog.score import Part, Score
from notalog.score.bounds import check_notes, check_size, check_so_far, within_limits
from notalog.score.model import CHANGES
from notalog.score.movements import coarsen

MUSICXML_ROOTS = ("score-partwise", "score-timewise")

# Ticks finer than the limit may still have a common divisor, which shows only once all is read.
_FINEST_DRAFT = MAX_TICKS**4
# From so many notes and rests on, a file is held to the limits while it is read.
_FIRST_CHECK = 50_000

Measure = tuple[Element, Element]
"""The element with the bar's attributes and the one with its music, which differ in a timewise file."""


@dataclass
class Document:
    """A score together with the XML it came from, for commands that write the file back."""

    root: Element
    score: Score
    elements: dict[str, Element]
    """The element of each note, rest, mark and wedge by id. A wedge's stop is under "ID stop"."""


def open_document(data: bytes) -> Document:
    root = parse_xml(unpack(data).score, keep_layout=True)
    if root.tag not in MUSICXML_ROOTS:
        raise NotalogError(f"not MusicXML: the root element is <{root.tag}>")
    elements: dict[str, Element] = {}
    return Document(root, within_limits(read_musicxml(root, elements)), elements)


def read_musicxml(
    root: Element, elements: dict[str, Element] | None = None, links: LinkElements | None = None
) -> Score:
    """`elements` is filled as in a `Document`, and `links` with each slur and the elements of its ends."""
    needed, exact = resolutions(root)
    score = _read_finely(root, exact, elements, links)
    if exact != needed and (score is None or score.end > MAX_TICKS):
        score = _read_finely(root, needed, elements, links)
    if score is None:
        raise NotalogError(f"its divisions and durations need more than the limit of {MAX_TICKS} ticks to a whole note")
    return score


def _read_finely(
    root: Element, resolution: int, elements: dict[str, Element] | None, links: LinkElements | None
) -> Score | None:
    """None if it needs too many ticks."""
    while resolution <= _FINEST_DRAFT:
        shared = ScoreState(resolution, root, elements)
        score = _read_score(root, shared)
        if shared.finer == 1:
            if links is not None:
                links[:] = shared.links
            if max(score.end, resolution) > MAX_TICKS:
                coarsen(score)
            return score if score.resolution <= MAX_TICKS else None
        resolution *= shared.finer
    return None


def _read_score(root: Element, shared: ScoreState) -> Score:
    measures = _measures_by_part(root)
    if not measures:
        raise NotalogError("the score has no <part>")
    entries = {clean(entry.get("id")): entry for entry in root.iterfind("part-list/score-part")}
    check_size(len(measures), max(map(len, measures.values())))
    if sum(len(music) for bars in measures.values() for _, music in bars) > MAX_NOTES:
        check_notes(int(root.xpath("count(*/*/note)")))  # type: ignore[arg-type]
    states = [PartState(shared, Part(part_id)) for part_id in measures]
    for state in states:
        if (entry := entries.get(state.part.id)) is not None:
            read_part_entry(state, entry)
    score = Score(shared.resolution, [state.part for state in states], format="musicxml")
    next_check = _FIRST_CHECK
    for index in range(max(map(len, measures.values()))):
        playing = [state for state in states if index < len(measures[state.part.id])]
        for state in playing:
            read_bar(state, *measures[state.part.id][index])
        align_barlines(playing)
        if (count := sum([len(part.notes) + len(part.rests) for part in score.parts])) > next_check:
            next_check = 3 * count
            check_so_far(score)
    score.tempos = with_metronomes(shared.tempos.values(), shared.metronomes)
    for name in OUTLINE:
        entries_in_score = (
            each for each in shared.outline[name] if max(each.onset, getattr(each, "end", 0)) <= score.end
        )
        setattr(score, name, list(entries_in_score))
    score.movements.sort()
    read_header(root, score, shared.unread)
    for state in states:
        join_lines(state)
        follow_instruments(state)
        for name in (*CHANGES, "guesses"):
            getattr(state.part, name).sort(key=lambda change: change.onset)
    return score


def _measures_by_part(root: Element) -> dict[str, list[Measure]]:
    listed = [clean(entry.get("id")) for entry in root.iterfind("part-list/score-part")]

    def part_id(element: Element, index: int) -> str:
        return clean(element.get("id")) or (listed[index] if index < len(listed) else None) or f"P{index + 1}"

    measures: dict[str, list[Measure]] = defaultdict(list)
    if root.tag == "score-timewise":
        bars = root.findall("measure")
        check_size(len({part.get("id") for part in root.iterfind("measure/part")}), len(bars))
        for number, bar in enumerate(bars):
            for index, part in enumerate(bar.iterchildren("part")):
                found = measures[part_id(part, index)]
                found.extend((skipped, root.makeelement("part")) for skipped in bars[len(found) : number])
                found.append((bar, part))
        return measures
    for index, part in enumerate(root.iterchildren("part")):
        check_size(index + 1, 0)
        name = part_id(part, index)
        while name in measures:
            name += "_"
        measures[name] = [(bar, bar) for bar in part.iterchildren("measure")]
    return measures
