"""`interpret --heard`: our own renderings, and what pianists play at each question."""

import csv
import random
import tempfile
from collections import Counter, defaultdict
from hashlib import sha256
from itertools import combinations
from pathlib import Path
from statistics import fmean

from benchmarks.measure import Row
from notalog import read_score
from notalog.compiler import FactBase
from notalog.interpret.hearing import Recording, with_evidence
from notalog.interpret.questions import questions_of
from rendered import match_text
from support import SHARED


def rows():
    yield from _own_renderings()
    paths = sorted((SHARED / "corpus" / "pianists").glob("*.mxl"))
    aside = [path for path in paths if int(sha256(path.name.encode()).hexdigest(), 16) % 3 == 0]
    yield from _pianists("pieces used to choose", [path for path in paths if path not in aside])
    yield from _pianists("pieces set aside", aside)


def _own_renderings():
    """Every question of a score gets a reading at random, all in one rendering."""
    tallies, chance = {0: Counter(), 4: Counter()}, random.Random(0)
    paths = sorted((SHARED / "corpus" / "musicxml" / "lieder").iterdir())
    with tempfile.TemporaryDirectory() as folder:
        for path in paths:
            base, match = FactBase(read_score(path)), Path(folder, "played.match")
            asked = [each for each in questions_of(base) if each.subject != "voices"]
            picks = {each.number: chance.randrange(len(each.readings)) for each in asked}
            modules = [name for each in asked for name in each.readings[picks[each.number]].modules]
            for noise, tally in tallies.items() if asked else ():
                match.write_text(match_text(base.score, modules, lambda mean, noise=noise: chance.gauss(mean, noise)))
                heard = (each for each in questions_of(base, heard=match) if each.number in picks)
                tally.update(None if each.heard is None else each.heard == picks[each.number] for each in heard)
    for noise, tally in tallies.items():
        measured = f"{tally[True]} named, {tally[None]} undecided, {tally[False]} wrong"
        yield Row(f"Own renderings of {len(paths)} songs, velocities off by {noise}", measured)


def _pianists(title, paths):
    wins, pairs, verdicts = defaultdict(Counter), Counter(), Counter()
    for path in paths:
        base, table = FactBase(read_score(path)), list(csv.DictReader(path.with_suffix(".csv").open()))
        asked = [each for each in questions_of(base) if each.subject == "dynamics"]
        names = [name for name in table[0] if name != "id"]
        played = [{row["id"]: float(row[name]) for row in table if row[name]} for name in names]
        shared = ((row["id"], [one[row["id"]] for one in played if row["id"] in one]) for row in table)
        mean = {note: fmean(each) for note, each in shared if 2 * len(each) >= len(names)}
        for question in with_evidence(base, asked, Recording(mean, Counter())):
            fits = {each.modules[0].partition("@")[0]: each.fit for each in question.readings}
            if (adding := fits.pop("hairpins-carry-over", None)) is not None:
                for name, fit in fits.items():
                    wins[name][fit > adding] += 1
        heard = [with_evidence(base, asked, Recording(one, Counter())) for one in played[:4]]
        for answers in zip(*heard, strict=True):
            verdicts.update(each.clarity for each in answers)
            pairs.update(a.heard == b.heard for a, b in combinations(answers, 2) if None not in (a.heard, b.heard))
    for name, tally in sorted(wins.items()):
        yield Row(f"{name} fits the pianists' mean better than adding up, {title}", f"{tally[True]} of {tally.total()}")
    yield Row(f"Verdicts on single pianists, {title}", ", ".join(f"{n} {name}" for name, n in sorted(verdicts.items())))
    yield Row(f"Two decided pianists agree, {title}", f"{pairs[True]} of {pairs.total()}")
