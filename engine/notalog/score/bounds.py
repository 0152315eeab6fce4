"""Refusing a score that is beyond the limits, whichever format it came from."""

from collections import Counter
from collections.abc import Iterable, Sequence
from itertools import compress
from operator import attrgetter, lt

from notalog import limits
from notalog.errors import NotalogError
from notalog.score.model import Mark, Note, Part, Rest, Score, Wedge
from notalog.score.movements import coarsen
from notalog.score.places import place_of

_ONSET = attrgetter("onset")


def within_limits(score: Score) -> Score:
    """The score, with longer ticks if it needs them to fit the solver's integers."""
    largest = check_so_far(score)
    if largest > limits.MAX_TICKS:
        coarsen(score)
        # Joined movements are refused only where they meet the solver, which some commands never do.
        if len(score.movements) < 2 or score.end <= limits.MAX_TICKS:
            check_ticks(score, _largest_ticks(score))
    return score


def check_so_far(score: Score) -> int:
    """All that can be judged of a score that is still being read. Returns its largest time."""
    check_size(len(score.parts), max((len(part.bars) for part in score.parts), default=0))
    check_notes(sum(len(part.notes) + len(part.rests) for part in score.parts))
    for part in score.parts:
        check_crowding(part, score.resolution, part.wedges)
        _check_overlaps(part, score.resolution)
        _check_voices(part, score.resolution)
        _check_figures(part)
    largest = _largest_ticks(score)
    if largest > limits.MAX_WHOLE_NOTES * score.resolution:
        raise _beyond("its durations, offsets or metres reach", limits.MAX_WHOLE_NOTES, "whole notes")
    return largest


def check_ticks(score: Score, ticks: int) -> None:
    if ticks > limits.MAX_TICKS:
        cause = f"at {score.resolution} ticks to a whole note it is longer than the limit of {limits.MAX_TICKS} ticks"
        hint = "; take one movement at a time" if len(score.movements) > 1 else ""
        raise NotalogError(cause + hint, score.path)


def check_size(parts: int, bars: int) -> None:
    """For readers to call before they make that many."""
    if parts > limits.MAX_PARTS:
        raise _beyond("the score has", limits.MAX_PARTS, "parts")
    if bars > limits.MAX_BARS:
        raise _beyond("the score has", limits.MAX_BARS, "bars")
    if parts * bars > limits.MAX_BARS_IN_ALL:
        raise _beyond("the parts together have", limits.MAX_BARS_IN_ALL, "bars")


def check_joined(parts: int, bars: Sequence[int]) -> None:
    """Every part gets the `bars` of every movement."""
    try:
        check_size(parts, sum(bars))
    except NotalogError as error:
        raise NotalogError(error.cause + "; take one movement at a time" * (len(bars) > 1)) from None


def check_notes(count: int) -> None:
    if count > limits.MAX_NOTES:
        raise _beyond("the score has", limits.MAX_NOTES, "notes and rests")


def check_notes_at_once(count: int) -> None:
    if count > limits.MAX_NOTES_AT_ONCE:
        raise _beyond("a part has", limits.MAX_NOTES_AT_ONCE, "notes at once")


def check_crowding(part: Part, resolution: int, wedges: Sequence[Wedge] = ()) -> None:
    """Whatever starts together is compared in pairs, by readers and by rules."""
    if part.staves > limits.MAX_STAVES:
        raise _beyond(f"{part.label} has", limits.MAX_STAVES, "staves")
    crowds: list[tuple[Sequence[Note | Rest | Mark | Wedge], int, str]] = [
        (part.notes, limits.MAX_NOTES_AT_ONCE, "notes"),
        (part.rests, limits.MAX_NOTES_AT_ONCE, "rests"),
        (part.marks, limits.MAX_MARKS_AT_ONCE, "marks"),
        (wedges, limits.MAX_MARKS_AT_ONCE, "hairpins"),
    ]
    for items, most, name in crowds:
        if len(items) > most:
            [(time, count)] = Counter(map(_ONSET, items)).most_common(1)
            if count > most:
                raise too_crowded(part, resolution, time, most, name)


def too_crowded(part: Part, resolution: int, time: int, most: int, things: str) -> NotalogError:
    return _beyond(_there(part, resolution, time), most, f"{things} at once")


def _check_overlaps(part: Part, resolution: int) -> None:
    notes = list(map(_ONSET, part.notes)), [note.onset + note.duration for note in part.notes]
    lines: list[Mark | Wedge] = [*part.marks, *part.wedges]
    spans = [line.onset for line in lines if line.end is not None], [line.end for line in lines if line.end is not None]
    for (starts, ends), most, name in (
        (notes, limits.MAX_NOTES_AT_ONCE, "notes"),
        (spans, limits.MAX_MARKS_AT_ONCE, "lines"),
    ):
        if (time := _first_overlap(starts, ends, most)) is not None:
            raise too_crowded(part, resolution, time, most, name)


def _first_overlap(starts: list[int], ends: list[int], most: int) -> int | None:
    """When more than `most` first last together: at a start, fewer have ended than that needs."""
    starts, ends = sorted(starts), sorted(ends)
    return next(compress(starts[most:], map(lt, starts[most:], ends)), None)


def _check_voices(part: Part, resolution: int) -> None:
    items: Iterable[Note | Rest] = (*part.notes, *part.rests)
    if len(set(map(attrgetter("voice"), items))) <= limits.MAX_VOICES:
        return
    voices: dict[int, set[str | None]] = {}
    for item in items:
        own = voices.setdefault(item.staff, set())
        own.add(item.voice)
        if len(own) > limits.MAX_VOICES:
            raise _beyond(_there(part, resolution, item.onset), limits.MAX_VOICES, "voices on a staff")


def _check_figures(part: Part) -> None:
    """Each of these becomes an integer in the solver, and some a number of signs to draw."""
    tuplets = {item.tuplet for items in (part.notes, part.rests) for item in items}
    figures: list[tuple[str, Iterable[float], int]] = [
        ("metre", (figure for metre in part.metres for figure in metre[1:]), limits.MAX_BEATS),
        ("tuplet", (figure for tuplet in tuplets for figure in tuplet or ()), limits.MAX_TUPLET),
        ("clef", (figure for clef in part.clefs for figure in (clef.line, clef.octave)), limits.MAX_FIGURE),
        ("key", (key.fifths for key in part.keys), limits.MAX_FIGURE),
        ("key", (alter for key in part.keys for _, alter, _ in key.signs), limits.MAX_ALTER),
        ("transposition", (each.steps for each in part.transpositions), limits.MAX_FIGURE),
    ]
    for name, values, most in figures:
        if (largest := max(map(abs, values), default=0)) > most:
            raise NotalogError(f"a {name} of {part.label} has the figure {largest!s:.20}; the limit is {most:,}")


def _largest_ticks(score: Score) -> int:
    """A head in a chord may outlast the piece, a mark may stand beyond it, and a metre may promise any length."""
    found = [score.end, score.resolution]
    for part in score.parts:
        found.append(max([note.onset + note.duration for note in part.notes], default=0))
        found.append(max([rest.onset + rest.duration for rest in part.rests], default=0))
        found += [max(line.onset, line.end or 0) for lines in (part.marks, part.wedges) for line in lines]
        found += [metre.beats * score.resolution // metre.unit for metre in part.metres]
    return max(found)


def _there(part: Part, resolution: int, time: int) -> str:
    return f"{place_of(Score(resolution, [part]), part, time)}: there are"


def _beyond(subject: str, limit: int, things: str) -> NotalogError:
    return NotalogError(f"{subject} more than the limit of {limit:,} {things}")
