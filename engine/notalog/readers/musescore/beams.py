"""The beams that MuseScore draws. A file holds only the user's changes to the grouping that follows from the metre."""

from collections.abc import Iterator
from functools import cache
from itertools import groupby

from notalog.readers.musescore.state import Reading, Staff, Stem
from notalog.readers.musescore.values import table

_FLAGS = {name: flags for flags, name in enumerate(("eighth", "16th", "32nd", "64th", "128th", "256th", "512th"), 1)}
_FLAGS["1024th"] = 8
# How many beams go on through a break of the inner ones.
_INNER_BREAKS = {"inner16": 1, "inner32": 2}
_ACTIONS = {1: "begin", 2: "inner16", 3: "inner32"}


def groups_of(reading: Reading, staff: Staff, layer: list[Stem]) -> Iterator[list[Stem]]:
    """Every chord of a voice, alone or with the others under its beam."""
    changes = sorted(staff.beam_groups, reverse=True)
    metre: tuple[int, int, dict[int, int]] = (4, 4, {})
    group: list[Stem] = []
    for stem in layer:
        if stem.graces:
            yield from _grace_groups(stem.graces)
        while changes and changes[-1] <= stem.bar:
            metre = staff.beam_groups[changes.pop()]
        mode = stem.beam_mode
        if stem.heads:
            mode = mode if stem.first.value in _FLAGS else "no"
        elif mode is None:
            # A beam passes over a short rest only if the chord after it asks for that.
            mode = "no"
        if group and mode is None:
            mode = stem.beam_mode = _usual_mode(reading, staff, metre, group[-1], stem)
        if group and mode in ("no", "begin"):
            yield group
            group = []
        if mode != "no":
            group.append(stem)
        elif stem.heads:
            yield [stem]
    if group:
        yield group


def _grace_groups(graces: list[Stem]) -> Iterator[list[Stem]]:
    for run in ([each for each in graces if not each.after], [each for each in graces[::-1] if each.after]):
        for _, stems in groupby(run, lambda stem: (stem.first.value in _FLAGS and stem.beam_mode != "no") or stem):
            yield list(stems)


def _usual_mode(
    reading: Reading, staff: Staff, metre: tuple[int, int, dict[int, int]], before: Stem, stem: Stem
) -> str | None:
    item, previous, whole = stem.first, before.first, reading.draft.resolution
    if before.bar != stem.bar or previous.onset + previous.duration != item.onset:
        return "begin"
    beats, unit, own = metre
    bar = reading.bars[stem.bar]
    offset = item.onset - bar.start
    if staff.stretch:
        offset = int(offset * staff.stretch)
    elif bar.implicit or not stem.bar:  # An upbeat is the end of a bar.
        offset += max(0, beats * whole // unit - (bar.end - bar.start))
    place, off_grid = divmod(32 * offset, whole)
    if off_grid:
        return None
    flags = _FLAGS[item.value or ""]
    if flags > 2 and _FLAGS.get(previous.value or "") == 2:
        flags = 2
    actions = (own or _usual_breaks(beats, unit)).get(place, 0)
    if mode := _ACTIONS.get(actions >> 4 * (min(flags, 3) - 1) & 15):
        return mode
    # Eighths run over a beat only among themselves.
    if unit == 4 and not place % 8 and (previous.duration < item.duration or before.tuplet is not stem.tuplet):
        return _ACTIONS.get(actions >> 4 * (min(max(_FLAGS.get(previous.value or "", 1), 2), 3) - 1) & 15)
    return None


@cache
def _usual_breaks(beats: int, unit: int) -> dict[int, int]:
    """By the place in 32nds: what eighths, 16ths and 32nds do there, each a digit as in the file's own `<Groups>`."""
    length = 32 * beats // unit
    beat = max(1, 32 // unit * (3 if unit >= 8 and not beats % 3 else 1))
    eighths, sixteenths = table("beaming").get(f"{beats}/{unit}", ([], []))
    breaks = dict.fromkeys(range(4, length, 4), 0x200)
    breaks |= dict.fromkeys([4 * place for place in sixteenths], 0x110)
    return breaks | dict.fromkeys(
        [4 * place for place in eighths] if eighths or sixteenths else range(0, length, beat), 0x111
    )


def join(group: list[Stem]) -> None:
    """Put two or more chords and rests under a beam."""
    flags = [_FLAGS.get(stem.first.value or "", 1) for stem in group]
    shared = [0]
    for index in range(1, len(group)):
        shared.append(min(flags[index - 1], flags[index], _INNER_BREAKS.get(group[index].beam_mode or "", 8)))
    shared.append(0)
    name = group[0].first.id
    for index, stem in enumerate(group):
        stem.first.beam = name
        stem.first.beams = _roles(flags[index], shared[index], shared[index + 1])
        for note in stem.heads[1:]:
            note.beam = name


@cache
def _roles(flags: int, left: int, right: int) -> tuple[str, ...]:
    hook = "backward hook" if left >= right and left else "forward hook"
    return tuple(
        ("continue" if level < right else "end") if level < left else "begin" if level < right else hook
        for level in range(flags)
    )
