import random
import sys
import tempfile
from collections import Counter, defaultdict
from pathlib import Path

from benchmarks.lost_signs import plant, restoring
from benchmarks.measure import EROICA, Row, notalog
from notalog.load import parse_score
from notalog.mend import mend
from notalog.score.places import bar_index
from support import SHARED, musicxml, note

OMR = SHARED / "corpus" / "omr"
_VALUES = {2: "eighth", 4: "quarter", 6: "quarter", 8: "half"}


def staff_rhythms(score):
    """The bars of each staff from the top, since a scan and its truth group staves into parts differently."""
    staves = []
    for part in score.parts:
        bars = defaultdict(set)
        for head in part.notes:
            index = bar_index(part, head.onset)
            times = score.wholes(head.onset - part.bars[index].start), score.wholes(head.duration)
            bars[head.staff, index] |= {times} if head.duration else set()
        staves += [[bars[staff, index] for index in range(len(part.bars))] for staff in range(1, part.staves + 1)]
    return staves


def scanned(paths, common):
    """Wrong bars `before` and `after`, the `edited` ones, and those `spoilt`: without which more would be right."""
    counts = Counter()
    for path in paths:
        mending = mend(path)
        truth = parse_score(path.with_name(path.name.replace(".omr.", ".truth.")).read_bytes())
        versions = map(staff_rhythms, (mending.score, parse_score(mending.musicxml()), truth))
        for before, after, true in zip(*versions, strict=False):
            right = common(after, true)
            counts.update(before=len(true) - common(before, true), after=len(true) - right)
            changed = [i for i in range(len(after)) if before[i] != after[i]] if len(before) == len(after) else []
            counts["spoilt"] += sum(common([*after[:i], before[i], *after[i + 1 :]], true) > right for i in changed)
        counts["edited"] += sum(bool(bar.repairs) for bar in mending.bars)
    return counts


def tune(count, identical):
    """So many bars, of which every tenth has lost a dot; if they are `identical`, all have."""
    chance, bars = random.Random(1), []
    for index in range(count):
        lengths = [6, 2, 4, 4] if identical else chance.sample(chance.choice(([6, 2, 4, 4], [6, 2, 2, 2, 4])), 4)
        lengths += [16 - sum(lengths)] * (sum(lengths) < 16)
        if identical or index % 10 == 5:
            lengths = [4 if length == 6 else length for length in lengths]
            lengths += [2] * (identical and index % 2)
        looks = (f"<type>{_VALUES[length]}</type>{'<dot/>' * (length == 6)}" for length in lengths)
        steps = ("C" if identical else chance.choice("CDEFGAB") for _ in lengths)
        bars.append("".join(note(f"{step}4", *each) for step, *each in zip(steps, lengths, looks, strict=True)))
    return musicxml(*bars)


def accuracy():
    sys.path.append(str(SHARED / "tools"))
    from mended_bars import common, measure_command

    command = f"{sys.executable} -m notalog mend {{input}} -o {{output}}"
    before, after = measure_command(command, OMR / "mozart-k525.omr.musicxml", OMR / "mozart-k525.truth.musicxml")
    yield Row("`mend`: wrong bars in the scan of K. 525, used for tuning", f"{before} to {after}", "80", after <= 80)
    scans, songs = sorted(OMR.glob("saint-saens-*.omr.mei")), sorted((SHARED / "corpus/musicxml/lieder").iterdir())
    for name, some_scans, some_songs in (
        ("used for tuning", scans[::2], songs[::3] + songs[1::3]),
        ("set aside", scans[1::2], songs[2::3]),
    ):
        text = "{0[before]} to {0[after]}; {0[edited]} edited, {0[spoilt]} right ones made wrong"
        yield Row(
            f"`mend`: wrong bars of a staff in Saint-Saëns scans {name}", text.format(scanned(some_scans, common))
        )
        runs = (restoring(song.read_bytes(), count=10, seed=seed) for song in some_songs for seed in (1, 2, 3))
        counts = sum(runs, Counter())
        text = "{0[restored]} of {0[planted]}; {0[mismended]} mended wrongly, {0[spoilt]} right ones made wrong"
        met = 4 * counts["restored"] >= 3 * counts["planted"]
        yield Row(f"`mend` restores lost dots and flags in songs {name}", text.format(counts), "3 of 4", met)


def speed():
    with tempfile.TemporaryDirectory() as folder:
        faulty, output = Path(folder, "faulty.musicxml"), Path(folder, "mended.musicxml")
        faulty.write_bytes(plant(EROICA.read_bytes(), 300)[0])
        for path, name in ((EROICA, "the Eroica movement"), (faulty, "the same with 300 lost dots and flags")):
            check, ours = notalog("check", path), notalog("mend", path, "-o", output)
            ratio = ours.seconds / check.seconds
            met = ratio <= 3 and ours.megabytes < 1024
            yield Row(f"`mend -o` on {name}", f"{ours}; {ratio:.1f} times `check`", "3 times, 1 GB", met)
        for count, identical in ((1000, True), (10_000, True), (10_000, False)):
            costs = []
            for bars in (count // 10, count):
                faulty.write_text(tune(bars, identical))
                costs.append(notalog("mend", faulty, "-o", output, repeats=1))
            ratio = max(long / short for short, long in zip(*costs, strict=True))
            job = f"`mend -o` on {count:,} {'bars of two kinds, half' if identical else 'random bars, a tenth'} faulty"
            yield Row(job, f"{costs[1]}; {ratio:.1f} times the cost of a tenth", "13 times", ratio <= 13)


def rows():
    yield from accuracy()
    yield from speed()
