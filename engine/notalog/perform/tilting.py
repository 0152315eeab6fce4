"""Keeping each hairpin's direction when other things than the curve decide how hard a note is struck."""

from bisect import bisect_left, bisect_right
from collections.abc import Mapping, Sequence

from notalog.perform.curve import Curve
from notalog.perform.loudness import LOUDEST, Loudness

_MOST_ROUNDS = 50


def tilts(curve: Curve, chords: Mapping[int, Sequence[int]], loudness: Loudness) -> dict[int, int]:
    """What to add at each onset, so that from its first chord to its last a hairpin moves its way by `least`.

    `chords` has the velocities of those without an accent. Both their mean and their loudest must move; where
    the curve itself moves less, by as much as it does.
    """
    times = sorted(chords)
    added = dict.fromkeys(times, 0)
    spans = []
    for swell in curve.swells:
        start, end, kind = swell.hairpin
        sudden, way = curve.at(end) != curve.before(end), 1 if kind == "cresc" else -1
        under = times[bisect_left(times, start) : bisect_right(times, end - sudden)]
        if under and (written := way * (curve.at(under[-1]) - curve.at(under[0]))) > 0:
            spans.append((under, way, max(1, min(loudness.least, written))))

    def heard(time: int) -> tuple[float, int]:
        struck = [min(max(each + added[time], loudness.softest), LOUDEST) for each in chords[time]]
        return sum(struck) / len(struck), max(struck)

    # Neighbours share a chord, so setting one right may upset the next.
    for _ in range(_MOST_ROUNDS):
        settled = True
        for under, way, least in spans:
            first, last = under[0], under[-1]
            lacking = least - min(
                way * (after - before) for before, after in zip(heard(first), heard(last), strict=True)
            )
            if lacking > 0:
                settled = False
                for time in under:
                    added[time] += way * round((lacking + 1.5) * ((time - first) / (last - first) - 0.5))
        if settled:
            break
    return added
