"""The facts that only properties and styles read."""

from collections import Counter
from collections.abc import Collection, Iterator
from itertools import groupby

from notalog.score import Note
from notalog.voices.paper.encoding import Encoding

_FORMS = {"half": "half", "whole": "whole", "breve": "breve", "long": "breve", "maxima": "breve"}


def style_facts(encoding: Encoding, read: Collection[str]) -> str:
    makers = {"on_staff/2": _staves, "printed/5": _printed, "beam_stem/3": _beam_stems}
    return "".join(line for signature, make in makers.items() if signature in read for line in make(encoding))


def staff_numbers(encoding: Encoding) -> dict[tuple[str, int], int]:
    """A number for each staff, by part id and staff. The layers of one staff have the same."""
    return {strand.layer.key: index for index, strand in enumerate(encoding.strands)}


def _staves(encoding: Encoding) -> Iterator[str]:
    numbers = staff_numbers(encoding)
    for strand, first in zip(encoding.strands, encoding.first_positions, strict=True):
        yield f"on_staff({first}..{first + len(strand.times) - 1},{numbers[strand.layer.key]})."


def _chords(encoding: Encoding) -> Iterator[tuple[int, list[tuple[int, Note]]]]:
    """Each position with its notes and their numbers."""
    for strand, first in zip(encoding.strands, encoding.first_positions, strict=True):
        positions = {time: first + index for index, time in enumerate(strand.times)}
        for onset, heads in groupby(strand.heads, key=lambda head: head.onset):
            symbols = ((encoding.numbers[head], head.symbols[0]) for head in heads)
            yield positions[onset], [(number, note) for number, note in symbols if isinstance(note, Note)]


def _printed(encoding: Encoding) -> Iterator[str]:
    for position, notes in _chords(encoding):
        for number, note in notes if len(notes) > 1 else ():
            form, alter = _FORMS.get(note.value or "", "filled"), round(note.pitch.alter * 100)
            yield f"printed({number},{position},{form},{note.dots},{alter})."


def _beam_stems(encoding: Encoding) -> Iterator[str]:
    beams: dict[str, int] = {}
    for position, notes in _chords(encoding):
        for beam, heads in Counter(note.beam for note in {note.id: note for _, note in notes}.values()).items():
            if beam:
                yield f"beam_stem({beams.setdefault(beam, len(beams))},{position},{heads})."
