"""A whole MuseScore file: its staves, read side by side, and what can be settled only at the end."""

import math
import re
from collections.abc import Callable
from itertools import pairwise

from notalog.errors import NotalogError
from notalog.limits import MAX_TICKS
from notalog.readers.accidentals import merge_keys
from notalog.readers.draft import Draft, TooCoarse, read_exactly
from notalog.readers.musescore.attributes import written_key
from notalog.readers.musescore.bars import measures_of, read_bars, read_jumps
from notalog.readers.musescore.container import version_of
from notalog.readers.musescore.details import add_signs
from notalog.readers.musescore.lines import join_lines
from notalog.readers.musescore.measures import read_measure, repeat_signs
from notalog.readers.musescore.metadata import read_metadata
from notalog.readers.musescore.parts import read_groups, read_part
from notalog.readers.musescore.pitches import print_transposed_signs, sound_microtones, sound_ottavas
from notalog.readers.musescore.state import Reading, Staff
from notalog.readers.musescore.stems import draw
from notalog.readers.musescore.values import fields, figure, word
from notalog.readers.xml import Element, line_of
from notalog.score import Bar, Key, Part, Score
from notalog.score.bounds import check_crowding, check_notes, check_size
from notalog.score.details import TupletEnd
from notalog.score.model import CHANGES

_USUAL_TICKS = 3840


def read_musescore(root: Element, elements: dict[str, Element] | None = None, *, style: bytes = b"") -> Score:
    """`elements` is filled with the element of each note, rest, mark and hairpin by id.

    The notes under a bar repeat share the elements of those they repeat. `style` is the .mss file of version 4.
    """
    version, music = version_of(root), root.find("Score")
    if music is None:
        raise NotalogError("the MuseScore file has no <Score>")

    def read(draft: Draft) -> list[Score]:
        if elements is not None:
            elements.clear()
        reading = Reading(draft, music, version, elements)
        reading.division = max(1, figure(fields(music), "Division", 480))
        reading.concert_pitch = (music.findtext("Style/concertPitch") or "").strip() == "1" or bool(
            re.search(rb"<concertPitch>\s*1", style)
        )
        return [_read_score(reading, music)]

    score = _in_usual_ticks(music, read) or read_exactly(read)[0]
    score.format, score.software = "musescore", f"MuseScore {word(fields(root), 'programVersion') or version[0]}"
    return score


def _in_usual_ticks(music: Element, read: Callable[[Draft], list[Score]]) -> Score | None:
    """Most scores fit ticks that can be told beforehand, which saves making them coarser afterwards."""
    tuplets = {element.text or "" for element in music.iter("actualNotes")}
    resolution = math.lcm(_USUAL_TICKS, *(int(text) for text in tuplets if re.fullmatch("[1-9][0-9]?", text)))
    try:
        [score] = read(Draft(resolution, frozenset()))
    except TooCoarse:
        return None
    if max(score.end, resolution) > MAX_TICKS or any(resolution % metre.unit for metre in score.parts[0].metres):
        return None
    for part in score.parts:
        for name in (*CHANGES, "guesses"):
            getattr(part, name).sort(key=lambda change: change.onset)
    return score


def _read_score(reading: Reading, music: Element) -> Score:
    players, contents = music.findall("Part"), music.findall("Staff")
    if not players:
        raise NotalogError("the score has no <Part>")
    check_size(len(players), 0)
    parts = [read_part(reading, element, f"P{number}") for number, element in enumerate(players, 1)]
    if len(contents) != len(reading.staves):
        raise NotalogError(f"the parts have {len(reading.staves)} staves, but there is music for {len(contents)}")
    _read_staves(reading, parts, contents)
    ottavas = join_lines(reading)
    _end_tuplets(reading)
    for staff in reading.staves:
        if staff.number == 1:
            _finish_part(reading, staff)
        draw(reading, staff)
        _end_tremolos(staff)
        if staff.microtonal:
            sound_microtones(staff)
        if staff.number == staff.part.staves and reading.concert_pitch and any(s.fifths for s in staff.sounds):
            print_transposed_signs(staff.part)
    for staff, spans in ottavas.items():
        sound_ottavas(staff, spans)
    score = Score(reading.draft.resolution, parts, tempos=sorted(reading.tempos.values()))
    score.groups = read_groups(reading.staves, [staff for part in players for staff in part.iterchildren("Staff")])
    read_metadata(reading, score, music)
    return score


def _read_staves(reading: Reading, parts: list[Part], contents: list[Element]) -> None:
    for staff, content in zip(reading.staves, contents, strict=True):
        staff.measures = measures_of(content)
        check_size(len(parts), len(staff.measures))
        if not staff.measures:
            raise NotalogError(f"staff {staff.index + 1} has no bars", line=line_of(content))
        if len(staff.measures) != (bars := len(reading.staves[0].measures)):
            cause = f"staff {staff.index + 1} has {len(staff.measures)} bars, but the first has {bars}"
            raise NotalogError(cause, line=line_of(content))
    read_bars(reading, contents[0])
    repeats = [repeat_signs(content, staff.measures) for staff, content in zip(reading.staves, contents, strict=True)]
    for index, common in enumerate(reading.bars):
        for staff in reading.staves:
            if staff.number == 1:
                line = reading.line(staff.measures[index])
                staff.part.bars.append(Bar(common.label, common.start, common.end, 0, common.implicit, line=line))
            read_measure(reading, staff, index, repeats[staff.index].get(index, 0))
        check_notes(sum([len(part.notes) + len(part.rests) for part in parts]))
    read_jumps(reading)
    for part in parts:
        check_crowding(part, reading.draft.resolution)


def _end_tuplets(reading: Reading) -> None:
    for tuplet in reading.tuplets:
        if tuplet.first and tuplet.last:
            tuplet.first.tuplet_ends += (TupletEnd("start", tuplet.level, tuplet.actual, tuplet.normal, tuplet.shown),)
            tuplet.last.tuplet_ends += (TupletEnd("stop", tuplet.level),)
            add_signs(tuplet.first, "tuplet-start")
            add_signs(tuplet.last, "tuplet-stop")


def _end_tremolos(staff: Staff) -> None:
    for layer in staff.layers.values():
        for stem, following in pairwise(layer):
            if stem.heads and (tremolo := stem.heads[0].tremolo) and tremolo.kind == "start" and following.heads:
                following.heads[0].tremolo = tremolo._replace(kind="stop")
                add_signs(following.first, "tremolo")


def _finish_part(reading: Reading, top: Staff) -> None:
    part = top.part
    for bar, common in zip(part.bars, reading.bars, strict=True):
        bar.repeat_start, bar.repeat_times, bar.voltas = common.repeat_start, common.repeat_times, common.voltas
        bar.repeat_after_jump, bar.multi_rest, bar.starts = common.repeat_after_jump, common.multi_rest, common.starts
        if bar.repeat_times:
            bar.barline = "light-heavy"
    if reading.version > 2 and top.measures[-1].find("voice/BarLine") is None:
        part.bars[-1].barline = "light-heavy"
    part.metres = list(reading.metres)
    part.clefs = sorted({clef[:2]: clef for clef in part.clefs}.values())
    shift = top.sounds[0].fifths if reading.concert_pitch else 0
    part.keys[:0] = [Key(0, staff, written_key(0, shift)) for staff in range(1, part.staves + 1)]
    merge_keys(part)
    shown = {each._replace(staff=0) for each in part.signatures}
    if len(part.signatures) == len(shown) * part.staves:
        part.signatures = sorted(shown)
