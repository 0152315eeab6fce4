"""The transformations: extract a map, operate on it, and impose it again."""

import warnings
from dataclasses import replace
from itertools import chain

from notalog.errors import NotalogError, naming
from notalog.timing.comparing import interpolate_maps, transfer_map
from notalog.timing.curves import Warp, between
from notalog.timing.imposing import Keep, impose
from notalog.timing.maps import Expression, ExpressionMap, Ramp, Section, extract, factor_at, sections_of
from notalog.timing.performance import TimedPerformance, TimingWarning
from notalog.timing.scaling import onset_pairs, scale_map, stretch_map
from notalog.timing.selection import Level, Need, as_level, select

# Pianists omit up to a tenth of the notes.
_ALIKE = 0.8
_VOICE = Need(("S",), "only a sequence can be a background or one of two voices")


def scale(
    performance: TimedPerformance,
    expression: Expression,
    level: Level | str,
    factor: float | Ramp,
    *,
    background: Level | str | None = None,
    keep: Keep = "auto",
    estimate: bool = False,
) -> TimedPerformance:
    """Scale an expression at a level: 1 changes nothing, 0 removes it, 2 exaggerates it, -1 inverts it.

    The `background` is stretched along with the onsets, and the articulation `keep` is held as it was.
    """
    old = extract(performance, expression, level, estimate=estimate)
    maps = [scale_map(old, factor)]
    if background is not None:
        behind = _voice_map(performance, "tempo", background, estimate)
        if old.of_onsets:
            maps.append(stretch_map(behind, old, maps[0]))
        else:
            warnings.warn(f"{expression} moves no onsets, so the background stays", TimingWarning, stacklevel=2)
    return impose(performance, *maps, keep=keep)


def scale_intervoice(
    performance: TimedPerformance,
    expression: Expression,
    first: Level | str,
    second: Level | str,
    factor: float | Ramp,
    *,
    reference: float = 0.0,
    keep: Keep = "auto",
    estimate: bool = False,
) -> TimedPerformance:
    """Scale the difference between two voices, round a `reference` that is 0 at the first and 1 at the second."""
    ours, theirs = (_voice_map(performance, expression, level, estimate) for level in (first, second))
    with naming(performance.path):
        return impose(performance, *interpolate_maps(ours, theirs, factor, reference), keep=keep)


def transfer(
    performance: TimedPerformance,
    expression: Expression,
    source: Level | str,
    target: Level | str | None = None,
    *,
    onto: TimedPerformance | None = None,
    factor: float | Ramp = 1.0,
    keep: Keep = "auto",
    estimate: bool = False,
) -> TimedPerformance:
    """Give the `target` level the expression of the `source` level, or with a `factor` below 1 a share of it.

    With `onto`, the target lies in that performance and is by default the same level. Its other notes follow along.
    """
    if target is None and onto is None:
        raise NotalogError("a transfer needs a target: another level, or another performance")
    receiver = onto or performance
    if onto and onto._structure.derived and performance._structure.derived:
        _warn_if_unlike(performance, onto)
    given = either_map(performance, expression, replace(as_level(source), bars=None) if onto else source, estimate)
    own = either_map(receiver, expression, source if target is None else target, estimate)
    with naming(receiver.path):
        taken = transfer_map(given, own)
        if onto and not any(section.known() for section in taken.sections):
            raise NotalogError(f"the source has no {expression} at the score times of the level '{own.level.name}'")
        apart = onto is not None and own.of_onsets and own.sections[0].type == "S"
        if apart:
            taken = _in_place(own, taken)
        shares = (_share(*sections, factor) for sections in zip(own.sections, taken.sections, strict=True))
        return impose(receiver, own.with_sections(shares), keep=keep, carry=apart)


def _voice_map(
    performance: TimedPerformance, expression: Expression, level: Level | str, estimate: bool
) -> ExpressionMap:
    """The map of a level that must be a sequence. Tempo and asynchrony both stand for its onsets."""
    with naming(performance.path):
        select(performance._structure, as_level(level), _VOICE)
    return extract(performance, "tempo" if expression == "asynchrony" else expression, level, estimate=estimate)


def either_map(
    performance: TimedPerformance, expression: Expression, level: Level | str, estimate: bool
) -> ExpressionMap:
    """Asynchrony can be transferred between chords, or between sequences, where it stands for their onsets."""
    if expression != "asynchrony":
        return extract(performance, expression, level, estimate=estimate)
    level = as_level(level)
    with naming(performance.path):
        try:
            nodes = select(performance._structure, level, Need(("P", "ACCIA")))
        except NotalogError:
            nodes = select(performance._structure, level, Need())
    return ExpressionMap(expression, level, estimate, sections_of(performance, nodes, expression, estimate))


def _warn_if_unlike(source: TimedPerformance, target: TimedPerformance) -> None:
    """A theme may lend its timing to a variation, but more often the files are the wrong ones."""
    ours, theirs = (
        {(note.start, note.label) for top in next(each._structure.descriptions()) for note in top.notes()}
        for each in (source, target)
    )
    if (share := len(ours & theirs) / len(theirs)) < _ALIKE:
        message = f"only {share:.0%} of the target's notes are in the source: is it another piece, or other repeats?"
        warnings.warn(message, TimingWarning, stacklevel=3)


def _in_place(own: ExpressionMap, taken: ExpressionMap) -> ExpressionMap:
    """Onsets from another clock: chosen bars keep their span, and what the source does not cover moves along."""
    pairs = sorted(onset_pairs(own, taken))
    (first, early), (last, late) = pairs[0], pairs[-1]
    if own.level.bars:
        if late <= early:
            return own
        taken = taken.with_sections(
            section.changed(lambda _, value: between(value, early, first, late, last)) for section in taken.sections
        )
    warp = Warp(onset_pairs(own, taken), carry=True)

    def filled(was: Section, now: Section) -> Section:
        given = {point.time: point.value for point in chain(now.points, [now.end])}
        return was.changed(lambda point, value: warp(value) if given[point.time] is None else given[point.time])

    return own.with_sections(map(filled, own.sections, taken.sections))


def _share(own: Section, taken: Section, factor: float | Ramp) -> Section:
    *points, end = (
        new._replace(value=new.value + (factor_at(factor, new.time) - 1) * (new.value - old.value))
        if new.value is not None and old.value is not None
        else new
        for old, new in zip((*own.points, own.end), (*taken.points, taken.end), strict=True)
    )
    return replace(taken, points=tuple(points), end=end)
