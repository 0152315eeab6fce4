"""Figures that come back or are doubled with one thing changed, found by hashing each with that thing masked."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import cast

from notalog.compiler import FactBase
from notalog.music.relations import Rows, whole
from notalog.music.twins import LINE, Member, Passage, differences, digest, passages_of, witness
from notalog.music.views import Memo, grouped
from notalog.score import Pitch
from notalog.score.model import STEPS
from notalog.score.speech import pitch_in_words
from notalog.solver.terms import quote

Mask = tuple[tuple[int, ...], int | None, int]


def _masks(pitches: Sequence[int]) -> Iterator[Mask]:
    """Each head, and all heads of each pitch, with the first head outside them and a hash of the intervals from it."""
    alike = grouped(range(len(pitches)), pitches.__getitem__).values()
    terms: Memo[int, list[int]] = Memo(lambda at: [digest((n, each - pitches[at])) for n, each in enumerate(pitches)])
    totals: Memo[int, int] = Memo(lambda at: sum(terms[at]))
    for mask in [*((n,) for n in range(len(pitches))), *(tuple(each) for each in alike if len(each) > 1)]:
        at = next((n for n, masked in enumerate(mask) if n != masked), len(mask))
        if at == len(pitches):
            yield mask, None, 0
        else:
            yield mask, at, totals[at] - sum([terms[at][n] for n in mask])


def _pitch_twins(passages: Sequence[Passage]) -> dict[tuple[tuple[int, ...], int], list[Member]]:
    """Of passages with one rhythm and chords of the same sizes."""
    masks: Memo[tuple[int, ...], list[Mask]] = Memo(lambda pitches: list(_masks(pitches)))
    twins: dict[tuple[tuple[int, ...], int], list[Member]] = defaultdict(list)
    for passage in passages:
        pitches = passage.pitches
        for mask, at, rest in masks[pitches]:
            if at is not None or passage.before:
                anchor = pitches[at] if at is not None else cast(Passage, passage.before).pitches[-1]
                twins[mask, rest].append(Member(passage, pitches[mask[0]] - anchor, anchor))
    return twins


def _moved(pitch: Pitch, steps: int, semitones: int) -> str:
    octave, step = divmod(pitch.height + steps, 7)
    natural = Pitch(STEPS[step], 0, octave)
    return quote(pitch_in_words(natural.step, pitch.midi + semitones - natural.midi))


@whole
def pitch_variant(base: FactBase) -> Rows:
    names: Memo[tuple[Pitch, int, int], str] = Memo(lambda move: _moved(*move))
    for passages in grouped(passages_of(base), lambda each: (each.timing, *map(len, each.chords))).values():
        for (mask, _), twins in _pitch_twins(passages).items() if len(passages) > 1 else ():
            for member, models, (before, after), counts in differences(twins, "transposed") if len(twins) > 1 else ():
                view, heads = member.passage.figure.view, member.passage.heads
                note, distance = heads[mask[0]], cast(int, models[0].reading) - cast(int, member.reading)
                steps = round(distance / LINE)
                move = steps, distance - LINE * steps
                margin = min(before + mask[0], after + len(heads) - 1 - mask[-1])
                seen = (witness(each.passage, each.passage.heads[mask[0]]) for each in models)
                place = view.keys[note.id], view.key, note.onset
                yield *place, *move, names[note.pitch, *move], len(mask), margin, *counts, *seen
