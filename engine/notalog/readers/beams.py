"""The single beams of a beamed group, for formats that write only where the group starts, ends and breaks."""

from collections.abc import Mapping, Sequence
from functools import cache

from notalog.readers.draft import value_names
from notalog.score import Note, Rest


@cache
def flags(value: str | None) -> int:
    """How many flags or beams a note value has."""
    return next((max(0, wholes.denominator.bit_length() - 3) for wholes, n in value_names().items() if n == value), 0)


def draw_beams(group: Sequence[Note | Rest], breaks: Mapping[str, int], *, closed: bool = True) -> None:
    """`group` has one head or rest for each stem; `breaks` says by id how many beams go on after one."""
    stems = [item for place, item in enumerate(group) if isinstance(item, Note) or place in (0, len(group) - 1)]
    counts = [max(1, flags(stem.value)) for stem in stems]
    shared = [min(*counts[place : place + 2], max(1, breaks.get(stem.id, 9))) for place, stem in enumerate(stems)]
    shared[-1] = int(not closed)
    for place, stem in enumerate(stems):
        before, after = shared[place - 1] if place else 0, shared[place]
        # A hook points into its group, and at the dotted note that it completes.
        backward = place and (not after or before > after or (before == after and stems[place - 1].dots))
        roles = ("backward hook" if backward else "forward hook", "begin", "end", "continue")
        stem.beams = tuple(roles[2 * (level < before) + (level < after)] for level in range(counts[place]))
