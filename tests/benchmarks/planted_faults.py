"""Faults planted in the real scores, and how many `check` finds: `python -m benchmarks.planted_faults` in tests/.

A fault counts as found if its part and bar get a finding that the clean score did not have. The arguments are a seed
and the names of modules in planting/.
"""

import random
import sys
from collections import Counter
from importlib import import_module
from pkgutil import iter_modules

from lxml import etree

from benchmarks import planting
from notalog.check import check_score
from notalog.load import parse_score
from notalog.readers.musicxml import open_document
from notalog.score.places import bar_index
from support import SHARED

# Faults keep this many bars apart within a part, so that none is credited with another's finding.
DISTANCE = 4
_MODULES = {each.name: import_module(f"{planting.__name__}.{each.name}") for each in iter_modules(planting.__path__)}
GROUPS = {name: module for name, module in _MODULES.items() if hasattr(module, "FAULTS")}
FAULTS = {kind: sites for module in GROUPS.values() for kind, sites in module.FAULTS.items()}


def trials_of(group):
    """The kinds that are planted together. A module may list them as TRIALS, if some would hide others."""
    return getattr(group, "TRIALS", [list(group.FAULTS)])


def places(score, profile):
    parts = {part.id: part for part in score.parts}
    return Counter(
        (found.place.part, bar_index(parts[found.place.part], int(found.place.onset * score.resolution)), found.rule)
        for first in check_score(score, profile)
        for found in first.run or [first]
    )


def plant_faults(document, kinds, rng, each):
    """Plant up to `each` faults of each of these kinds. Returns (kind, part, indices of its bars) for each."""
    planted, taken = [], set()
    for kind in rng.sample(kinds, len(kinds)):
        sites = [(part, *site) for part in document.score.parts for site in FAULTS[kind](part, document.elements)]
        rng.shuffle(sites)
        count = 0
        for part, times, plant in sites:
            bars = {bar_index(part, time) for time in times}
            near = {(part.id, bar) for bar in range(min(bars) - DISTANCE + 1, max(bars) + DISTANCE)}
            if not near & taken:
                plant()
                taken |= {(part.id, bar) for bar in range(min(bars), max(bars) + 1)}
                planted.append((kind, part, bars))
                if (count := count + 1) == each:
                    break
    return planted


def trials(path, rng, each, group):
    """Yields (kind, found, where) for the faults planted in one score."""
    before, profile = None, getattr(group, "PROFILE", "default")
    for kinds in trials_of(group):
        document = open_document(path.read_bytes())
        before = places(document.score, profile) if before is None else before
        if not (planted := plant_faults(document, kinds, rng, each)):
            continue
        new = places(parse_score(etree.tostring(document.root)), profile) - before
        for kind, part, bars in planted:
            near = [(min(abs(bar - own) for own in bars), rule) for name, bar, rule in new if name == part.id]
            distance, rule = min(near, default=(None, "nothing"))
            where = f"{path.name} {part.id} bar {part.bars[min(bars)].label}; nearest is {rule}, {distance} bars off"
            yield kind, distance == 0, where


def main(seed=1, *names):
    groups, tally = [GROUPS[name] for name in names or GROUPS], Counter()
    for path in sorted((SHARED / "corpus" / "musicxml").glob("*/*")):
        for group in groups:
            for kind, found, where in trials(
                path, random.Random(f"{seed} {path.name}"), getattr(group, "EACH", 3), group
            ):
                tally.update({(kind, "planted"): 1, (kind, "found"): found})
                if not found:
                    print(f"missed: {kind}: {where}")
    for kind in (kind for group in groups for kind in group.FAULTS):
        found, planted = tally[kind, "found"], tally[kind, "planted"]
        print(f"| {kind} | {found} of {planted} | {found / max(1, planted):.1%} |")


if __name__ == "__main__":
    main(*sys.argv[1:])
