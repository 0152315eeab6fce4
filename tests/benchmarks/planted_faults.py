"""Faults planted in the real scores, and how many `check` finds: `python -m benchmarks.planted_faults` in tests/.

A fault counts as found if its part and bar get a finding that the clean score did not have. The arguments are a seed
and the names of modules in planting/. With --set-aside it plants in other scores, on which no rule was tuned.
"""

import random
import re
import sys
from collections import Counter, defaultdict
from functools import cache
from importlib import import_module
from itertools import product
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
# A kind that was planted less often is planted in further rounds, never twice in one place, while it has places left.
ENOUGH = 40
_MODULES = {each.name: import_module(f"{planting.__name__}.{each.name}") for each in iter_modules(planting.__path__)}
GROUPS = {name: module for name, module in _MODULES.items() if hasattr(module, "FAULTS")}
FAULTS = {kind: sites for module in GROUPS.values() for kind, sites in module.FAULTS.items()}


def trials_of(group):
    """The kinds that are planted together. A module may list them as TRIALS, if some would hide others."""
    return getattr(group, "TRIALS", [list(group.FAULTS)])


def profile_of(group):
    return getattr(group, "PROFILE", "default")


def places(score, profile):
    parts = {part.id: part for part in score.parts}
    return Counter(
        (found.place.part, bar_index(parts[found.place.part], int(found.place.onset * score.resolution)), found.rule)
        for first in check_score(score, profile)
        for found in first.run or [first]
    )


def plant_faults(document, kinds, rng, each, used=None):
    """Plant up to `each` faults of each kind, in places not `used` yet. Returns (kind, part, indices of its bars)."""
    planted, taken, used = [], set(), set() if used is None else used
    for kind in rng.sample(kinds, len(kinds)):
        sites = [(part, *site) for part in document.score.parts for site in FAULTS[kind](part, document.elements)]
        rng.shuffle(sites)
        left = each
        for part, times, plant in sites:
            bars = {bar_index(part, time) for time in times}
            near = {(part.id, bar) for bar in range(min(bars) - DISTANCE + 1, max(bars) + DISTANCE)}
            if not near & taken and (kind, part.id, times) not in used:
                plant()
                used.add((kind, part.id, times))
                taken |= {(part.id, bar) for bar in range(min(bars), max(bars) + 1)}
                planted.append((kind, part, bars))
                if not (left := left - 1):
                    break
    return planted


@cache
def clean_places(path, group):
    return places(parse_score(path.read_bytes()), profile_of(group))


def trials(path, rng, each, group, wanted=FAULTS, used=None):
    """Yields (kind, found, where) for the faults planted in one score."""
    for kinds in filter(None, ([kind for kind in trial if kind in wanted] for trial in trials_of(group))):
        document = open_document(path.read_bytes())
        if not (planted := plant_faults(document, kinds, rng, each, used)):
            continue
        new = places(parse_score(etree.tostring(document.root)), profile_of(group)) - clean_places(path, group)
        for kind, part, bars in planted:
            near = [(min(abs(bar - own) for own in bars), rule) for name, bar, rule in new if name == part.id]
            distance, rule = min(near, default=(None, "nothing"))
            where = f"{path.name} {part.id} bar {part.bars[min(bars)].label}; nearest is {rule}, {distance} bars off"
            yield kind, distance == 0, where


def scores(set_aside):
    def work(path):
        return re.sub(r".*(?=(lc|sq)\d+$)", "", path.stem)

    tuning = sorted((SHARED / "corpus" / "musicxml").glob("*/*"))
    others = (path for name in ("pianists", "musescore") for path in sorted((SHARED / "corpus" / name).glob("*.mxl")))
    return [path for path in others if work(path) not in map(work, tuning)] if set_aside else tuning


def measure(paths, groups, seed):
    """By kind, whether each planted fault was found."""
    results, used, jobs = defaultdict(list), defaultdict(set), list(product(paths, groups))
    turn = 0
    while jobs:
        wanted, fruitful = {kind for kind in FAULTS if len(results[kind]) < ENOUGH}, []
        for path, group in jobs:
            rng = random.Random(f"{seed} {path.name}{f' {turn}' * bool(turn)}")
            made = list(trials(path, rng, getattr(group, "EACH", 3), group, wanted, used[path]))
            fruitful += [(path, group)] * bool(made)
            for kind, found, where in made:
                results[kind].append(found)
                if not found:
                    print(f"missed: {kind}: {where}", flush=True)
        jobs, turn = fruitful, turn + 1
    return results


def main(*arguments):
    seed, *names = [each for each in arguments if each != "--set-aside"] or [1]
    groups, paths = [GROUPS[name] for name in names or GROUPS], scores("--set-aside" in arguments)
    results = measure(paths, groups, seed)
    rows = {kind: results[kind] for group in groups for kind in group.FAULTS}
    rows[f"all kinds, in {len(paths)} scores"] = [found for own in rows.values() for found in own]
    for kind, own in rows.items():
        print(f"| {kind} | {sum(own)} of {len(own)} | {sum(own) / max(1, len(own)):.1%} |")


if __name__ == "__main__":
    main(*sys.argv[1:])
