"""Asking the spelling rules. Notes in the same situation are one case, so a long score asks few questions."""

import math
from collections.abc import Iterable, Iterator
from fractions import Fraction
from typing import NamedTuple

from notalog.errors import NotalogError
from notalog.notation.maps import Option, PitchMap, RatioMap
from notalog.notation.pitches import at_height, fifths_of
from notalog.solver.catalogue import Catalogue
from notalog.solver.solve import derive

# In cents: a miss under the first is rounding in a file, and the second is the unit in which misses are counted.
_EXACT, _MISS_UNIT = 0.002, 0.02


class Case(NamedTuple):
    map: PitchMap
    midi: float
    key: int = 0
    height: int | None = None
    """Where the score had the note, if that says anything about its name."""
    leads: int = 0
    """1 or -1 if the next note is close above or below."""
    ratio: Fraction | None = None
    """The ratio to C4, where the user gave one."""


def spell(cases: Iterable[Case], catalogue: Catalogue) -> dict[Case, Option]:
    """The chosen option for each case. Those that their style cannot write are left out."""
    chosen: dict[Case, Option] = {}
    open_cases: list[tuple[Case, list[Option]]] = []
    known: dict[tuple[PitchMap, float], list[Option]] = {}
    for case in cases:
        if case.ratio and isinstance(case.map, RatioMap) and (exact := case.map.spell(case.ratio)):
            options = [exact]
        elif not (options := known.get(case[:2], [])):
            options = known[case[:2]] = [each for each in case.map.options(case.midi) if -2 <= each.pitch.octave <= 12]
        if len(options) > 1:
            open_cases.append((case, options))
        elif options:
            chosen[case] = options[0]
    if open_cases:
        rules = catalogue.program(*catalogue.of_kind("spelling"))
        facts = "".join(text for number, pair in enumerate(open_cases) for text in _facts(number, *pair))
        answers: dict[int, int] = dict(derive(rules, facts, ["spelling/2"])["spelling"])
        for number, (case, options) in enumerate(open_cases):
            if answers.get(number, -1) not in range(len(options)):
                raise NotalogError(f"the rules choose no spelling for MIDI {case.midi:g}", rules[-1].path)
            chosen[case] = options[answers[number]]
    return chosen


def _facts(number: int, case: Case, options: list[Option]) -> Iterator[str]:
    yield f"key_centre({number},{case.key},{case.key + case.map.centre})."
    if case.height is not None:
        yield f"written_as({number},{case.height},{round(100 * (case.midi - at_height(case.height).midi))})."
    if case.leads:
        yield f"leads({number},{'up' if case.leads > 0 else 'down'})."
    for index, option in enumerate(options):
        pitch = option.pitch
        yield f"option({number},{index},{pitch.height},{int(pitch.alter)},{fifths_of(pitch)},{option.weight})."
        if option.ratio:
            product, miss = option.ratio.numerator * option.ratio.denominator, 100 * abs(option.midi - case.midi)
            missed = 0 if miss < _EXACT else _tenths_of_bits(1 + miss / _MISS_UNIT)
            yield f"ratio({number},{index},{_tenths_of_bits(product // (product & -product))},{missed})."


def _tenths_of_bits(number: float) -> int:
    return math.ceil(10 * math.log2(number))
