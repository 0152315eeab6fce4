"""Imposing maps on a performance, and taking along its offsets, pedal and unmatched notes."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Literal, get_args

from notalog.errors import NotalogError, naming, unknown
from notalog.timing.curves import Warp
from notalog.timing.layout import Node
from notalog.timing.maps import ExpressionMap
from notalog.timing.measures import Articulation, Clock, Touch
from notalog.timing.moving import Mover
from notalog.timing.performance import TimedPerformance
from notalog.timing.played import MAX_SECONDS, Pedal, PlayedNote
from notalog.timing.selection import Need, select

Keep = Articulation | Literal["auto"] | None
"""`auto` is `proportion` for a match file and None, which leaves offsets where they are, for a tree."""


def impose(
    performance: TimedPerformance, *maps: ExpressionMap, keep: Keep = "auto", carry: bool = False
) -> TimedPerformance:
    """A performance with the values of the maps, each at the level that it names.

    `keep` is restored once, after all onsets are set. With `carry`, the notes outside those levels follow along.
    """
    if keep not in ("auto", None, *get_args(Articulation)):
        raise unknown("articulation", str(keep), get_args(Articulation))
    if keep == "auto":
        keep = "proportion" if performance._structure.derived or carry else None
    with naming(performance.path):
        placed = [(each, _objects(performance, each)) for each in maps]
        if of_onsets := [entry for entry in placed if entry[0].of_onsets]:
            _refuse_overlap(of_onsets)
            performance = _with_onsets(performance, of_onsets, keep, carry)
        for each, nodes in placed:
            performance = _with_articulation(performance, each, nodes)
        _refuse_far_times([note.offset for note in performance.notes])
    return performance


def _objects(performance: TimedPerformance, expression_map: ExpressionMap) -> list[Node]:
    sections = expression_map.sections
    need = Need(tuple({section.type for section in sections}), "the map was taken from objects of another type")
    nodes = select(performance._structure, expression_map.level, need)
    if [(node.start, len(node.parts)) for node in nodes] != [(each.start, len(each.points)) for each in sections]:
        raise NotalogError(f"the map does not fit the level '{expression_map.level.name}'; use transfer_map first")
    return nodes


def _refuse_overlap(placed: Sequence[tuple[ExpressionMap, list[Node]]]) -> None:
    owners: dict[int, str] = {}
    for each, nodes in placed:
        held = {note.note: each.level.name for node in nodes for note in node.notes()}
        if shared := held.keys() & owners.keys():
            raise NotalogError(
                f"the levels '{owners[min(shared)]}' and '{each.level.name}' share notes; "
                "they must be separate voices, such as melody and accompaniment"
            )
        owners |= held


def _refuse_far_times(times: Sequence[float]) -> None:
    if not all(abs(time) <= MAX_SECONDS for time in times):
        raise NotalogError(f"this would move a note beyond {MAX_SECONDS:,.0f} seconds; use a factor nearer to 1")


def _with_onsets(
    performance: TimedPerformance,
    placed: Sequence[tuple[ExpressionMap, list[Node]]],
    keep: Articulation | None,
    carry: bool,
) -> TimedPerformance:
    structure = performance._structure
    old = [note.onset for note in performance.notes]
    new = list(old)
    ends = []
    for each, nodes in placed:
        clock = Clock(old, each.estimate)
        mover = Mover(clock, new)
        for node, section in zip(nodes, each.sections, strict=True):
            mover.impose(node, section)
            if carry and section.end.value is not None and (end := clock.next_onset(node)) is not None:
                ends.append((end, section.end.value))
    _refuse_far_times(new)

    inside = [note for _, nodes in placed for node in nodes for note in node.notes()]
    everything = frozenset(range(len(old)))
    loose = everything - {note.note for note in inside} if carry else structure.loose
    confined = all(each.level.bars for each, _ in placed)
    surroundings = Warp([*ends, *((old[index], new[index]) for index in everything - loose)], carry=not confined)
    for index in loose:
        new[index] = surroundings(old[index])

    offsets = [note.offset for note in performance.notes]
    kept = list(offsets)

    def follow(index: int, warp: Warp) -> None:
        played, warped = offsets[index] - old[index], warp(offsets[index]) - warp(old[index])
        kept[index] = new[index] + (played if keep == "duration" or warped <= 0 else warped)

    if keep and new != old:
        before, after = Touch(keep, structure, old), Touch(keep, structure, new)
        level = Warp(((old[note.note], new[note.note]) for note in inside), carry=True)
        for note in inside:
            value = before.of(note, offsets)
            if value is not None and (offset := after.offset(note, value)) is not None:
                kept[note.note] = offset
            elif structure.derived or carry:
                follow(note.note, level)
            elif value is not None:  # The next onset has caught up with it, which leaves no time to take a share of.
                kept[note.note] = new[note.note]
        for index in loose:
            follow(index, surroundings)

    def along(time: float) -> float:
        return max(min(time, 0.0), surroundings(time))  # A pedal set before the first note can wait at zero.

    return replace(
        performance,
        notes=tuple(PlayedNote(new[index], kept[index], *note[2:]) for index, note in enumerate(performance.notes)),
        pedal=tuple(Pedal(along(time), controller, value) for time, controller, value in performance.pedal),
        _other_times=tuple(map(along, performance._other_times)),
    )


def _with_articulation(
    performance: TimedPerformance, expression_map: ExpressionMap, nodes: list[Node]
) -> TimedPerformance:
    kind = expression_map.expression
    if kind == "tempo" or kind == "asynchrony":
        return performance
    touch = Touch(kind, performance._structure, [note.onset for note in performance.notes])
    offsets = [note.offset for note in performance.notes]
    notes = list(performance.notes)
    for node, section in zip(nodes, expression_map.sections, strict=True):
        for part, point in zip(node.parts, section.points, strict=True):
            present = touch.of(part, offsets)
            if present is None or point.value is None or point.value == present:
                continue
            for note in part.notes():
                value = touch.of(note, offsets)
                if value is not None and (offset := touch.offset(note, value + point.value - present)) is not None:
                    notes[note.note] = notes[note.note]._replace(offset=offset)
    return replace(performance, notes=tuple(notes))
