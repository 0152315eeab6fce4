"""Beams, which join the short notes that no space divides."""

from notalog.readers.abc.stems import Stem
from notalog.readers.beams import draw_beams, flags
from notalog.score import Note, Rest

Printed = tuple[Stem, list[Note | Rest]]
"""A stem, and the heads or the rest of one of the notes that it is written with."""


def join_beams(printed: list[Printed]) -> None:
    """`printed` is one layer of one bar. Grace notes have beams of their own, and do not break the others."""
    notes: list[list[Note | Rest]] = []
    graces: list[list[Note | Rest]] = []
    spaced, end = False, None
    for stem, items in printed:
        short = flags(items[0].value)
        spaced |= items is not stem.items or (stem.spaced and not (stem.grace and graces))
        if graces and (not stem.grace or stem.spaced or not short):
            _join(graces)
        if not stem.grace:
            if notes and (spaced or not short or items[0].onset != end):
                _join(notes)
            spaced, end = False, items[0].end
        if short:
            (graces if stem.grace else notes).append(items)
    _join(notes)
    _join(graces)


def _join(run: list[list[Note | Rest]]) -> None:
    """Empties the run. A rest stands under a beam only between two notes."""
    heads = [index for index, items in enumerate(run) if isinstance(items[0], Note)]
    if len(heads) > 1:
        group = run[heads[0] : heads[-1] + 1]
        draw_beams([items[0] for items in group], {})
        for items in group:
            for item in items:
                item.beam = group[0][0].id
    run.clear()
