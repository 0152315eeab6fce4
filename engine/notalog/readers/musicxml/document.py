"""A whole MusicXML document: its parts, read side by side so that their barlines stay together."""

import math
from collections import defaultdict
from dataclasses import dataclass
from fractions import Fraction

from notalog.errors import NotalogError
from notalog.limits import MAX_TICKS
from notalog.readers.draft import TooCoarse
from notalog.readers.musicxml.attributes import read_attributes, read_barline
from notalog.readers.musicxml.directions import read_direction, read_harmony, read_sound
from notalog.readers.musicxml.lines import join_lines
from notalog.readers.musicxml.notes import read_note
from notalog.readers.musicxml.state import PartState, ScoreState, clean, exact_number, integer
from notalog.readers.xml import Element, is_archive, line_of, parse_xml, unpack
from notalog.score import Bar, Part, Score
from notalog.score.bounds import check_crowding, check_size, within_limits
from notalog.score.movements import coarsen
from notalog.score.places import metre_at

MUSICXML_ROOTS = ("score-partwise", "score-timewise")

# Ticks finer than the limit may still have a common divisor, which shows only once all is read.
_FINEST_DRAFT = MAX_TICKS**4
# Page layout and links to other media: nothing that a player reads.
_NOT_NOTATION = ("print", "link", "bookmark", "grouping", "listening")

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
    root = parse_xml(unpack(data)[1] if is_archive(data) else data, keep_layout=True)
    if root.tag not in MUSICXML_ROOTS:
        raise NotalogError(f"not MusicXML: the root element is <{root.tag}>")
    elements: dict[str, Element] = {}
    return Document(root, within_limits(read_musicxml(root, elements)), elements)


def read_musicxml(root: Element, elements: dict[str, Element] | None = None) -> Score:
    resolution = 4 * math.lcm(*{max(1, exact_number(element).numerator) for element in root.iter("divisions")})
    while resolution <= _FINEST_DRAFT:
        try:
            score = _read_score(root, resolution, elements)
        except TooCoarse as error:
            resolution *= error.factor
            continue
        if max(score.end, resolution) > MAX_TICKS:
            coarsen(score)
        if score.resolution <= MAX_TICKS:
            return score
        break
    raise NotalogError(f"its divisions and durations need more than the limit of {MAX_TICKS} ticks to a whole note")


def _read_score(root: Element, resolution: int, elements: dict[str, Element] | None) -> Score:
    measures = _measures_by_part(root)
    if not measures:
        raise NotalogError("the score has no <part>")
    shared = ScoreState(resolution, root, elements)
    entries = {entry.get("id"): entry for entry in root.iterfind("part-list/score-part")}
    states = [_start_part(shared, part_id, entries.get(part_id)) for part_id in measures]
    check_size(len(measures), max(map(len, measures.values())))
    for index in range(max(map(len, measures.values()))):
        playing = [state for state in states if index < len(measures[state.part.id])]
        for state in playing:
            _read_bar(state, *measures[state.part.id][index])
        _align_barlines(playing)
    for state in states:
        check_crowding(state.part, resolution, [end.item for end in state.wedge_ends if end.starts])
        join_lines(state)
        part = state.part
        for changes in (part.metres, part.clefs, part.keys, part.transpositions, part.guesses):
            changes.sort(key=lambda change: change.onset)
    titles = (clean(root.findtext(place)) for place in ("work/work-title", "movement-title"))
    composer = clean(root.findtext("identification/creator[@type='composer']"))
    title = ": ".join(dict.fromkeys(filter(None, titles))) or _credited_title(root)
    return Score(
        resolution, [state.part for state in states], title, composer, sorted(shared.tempos.values()), format="musicxml"
    )


def _credited_title(root: Element) -> str:
    credits = root.findall("credit")
    titled = (credit for credit in credits if clean(credit.findtext("credit-type")) == "title")
    return next((clean(credit.findtext("credit-words")) for credit in titled), "")


def _measures_by_part(root: Element) -> dict[str, list[Measure]]:
    listed = [entry.get("id") for entry in root.iterfind("part-list/score-part")]

    def part_id(element: Element, index: int) -> str:
        return element.get("id") or (listed[index] if index < len(listed) else None) or f"P{index + 1}"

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


def _start_part(shared: ScoreState, part_id: str, entry: Element | None) -> PartState:
    state = PartState(shared, Part(part_id))
    if entry is not None:
        state.part.name = clean(entry.findtext("part-name")) or clean(entry.findtext("*/instrument-name"))
        for instrument in entry.iterchildren("midi-instrument"):
            program, key = instrument.find("midi-program"), instrument.find("midi-unpitched")
            if program is not None and clean(program.text) and state.part.program is None:
                state.part.program = min(127, max(0, integer(program) - 1))
            if key is not None and clean(key.text):
                state.drum_keys[instrument.get("id", "")] = min(127, max(0, integer(key) - 1))
    return state


def _read_bar(state: PartState, head: Element, music: Element) -> None:
    start = state.furthest = state.bar_start
    state.move_to(start)
    state.stem_head = None
    state.microtones = {}
    bar = Bar(clean(head.get("number")) or str(len(state.part.bars) + 1), start, start, 0, line=state.line(music))
    bar.implicit, bar.voltas = head.get("implicit") == "yes", state.voltas
    bar.repeat_start, state.repeat_starts_next = state.repeat_starts_next, False
    for child in music[:]:  # type: ignore[index]
        tag = child.tag
        if tag == "note":
            read_note(state, child)
        elif tag == "direction":
            read_direction(state, child)
        elif tag in ("backup", "forward"):
            _move(state, bar, child)
        elif tag == "attributes":
            read_attributes(state, child)
        elif tag == "barline":
            read_barline(state, bar, child)
        elif tag == "sound":
            read_sound(state, child)
        elif tag in ("harmony", "figured-bass"):
            read_harmony(state, child)
        elif isinstance(tag, str) and tag not in _NOT_NOTATION:
            state.guess("unknown_element", child, detail=tag)
    bar.filled = state.furthest - start
    state.part.bars.append(bar)


def _move(state: PartState, bar: Bar, element: Element) -> None:
    children = {child.tag: child for child in element}
    duration = children.get("duration")
    if duration is None:
        raise NotalogError(f"<{element.tag}> has no <duration>", line=line_of(element))
    ticks = state.ticks(duration)
    time = state.time + (ticks if element.tag == "forward" else -ticks)
    if element.tag == "forward":
        given, last = children["staff"].text if "staff" in children else None, state.last_item
        staff = state.staff(element, given) if given else last.staff if last else 1
        bar.gaps = tuple(sorted({*bar.gaps, staff}))
        if last and last.voice and last.onset >= state.bar_start and last.end == state.time:
            bar.gapped_voices = tuple(sorted({*bar.gapped_voices, last.voice}))
    state.move_to(max(time, state.bar_start))
    if time < state.bar_start:
        state.guess("backup_past_barline", element)


def _align_barlines(states: list[PartState]) -> None:
    """Parts in the same metre share their barlines, so a bar lasts as long as its fullest part."""
    together: dict[tuple[int, int, int], list[PartState]] = defaultdict(list)
    for state in states:
        _, beats, unit = metre_at(state.part, state.bar_start)
        common = math.gcd(beats, unit)
        together[state.bar_start, beats // common, unit // common].append(state)
    for (start, beats, unit), group in together.items():
        shared = group[0].shared
        fills = sorted(state.part.bars[-1].filled for state in group)
        length = fills[-1] or shared.whole_ticks(Fraction(beats * shared.resolution, unit))
        # Rounded tuplets overfill a part by a tick or two, which must not push the others off the beat.
        if fills[0] != length and (usual := max(fills, key=fills.count)) and 64 * (length - usual) < shared.resolution:
            length = usual
        for state in group:
            state.part.bars[-1].end = state.bar_start = start + length
